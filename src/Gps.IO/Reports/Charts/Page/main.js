const MOST_SUGGESTIONS = 1000;

/** Draws now and whenever the window, its colours or its medium change. Gives a function that asks for one drawing in the next frame. */
function keepDrawn(draw) {
  let isDue = false;
  const redraw = () => {
    if (isDue) return;
    isDue = true;
    requestAnimationFrame(() => {
      isDue = false;
      draw();
    });
  };
  addEventListener("resize", redraw);
  new ResizeObserver(redraw).observe(document.querySelector("header"));
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", redraw);
  // No frame comes between laying the page out for paper and printing it.
  matchMedia("print").addEventListener("change", draw);
  draw();
  return redraw;
}

/** Keeps a variable of the style at the height of something that floats over the page, so that scrolling can allow for it. */
function reserveRoom(floating, variable) {
  new ResizeObserver(() => document.documentElement.style.setProperty(variable, `${floating.offsetHeight}px`)).observe(floating);
}

function startSchedule(model) {
  const view = new View(model);
  const plots = [new Gantt(byId("gantt"), model, view), new Paths(byId("paths"), model, view)];
  const redraw = keepDrawn(() => {
    const operationsInView = view.countOperations();
    for (const plot of plots) {
      plot.draw(operationsInView);
      plot.drawHighlights();
    }
    const machines = model.machineCount ? `, machines ${view.firstMachine} to ${view.lastMachine}` : "";
    byId("range").textContent = `Time ${model.clock.start(view.time.from)} to ${model.clock.end(view.time.to)}${machines}`;
  });

  const jobOf = (operation) => (operation === null ? null : model.jobOf(operation));
  const highlight = (job) => {
    view.selected = job;
    byId("zoom-job").disabled = !job;
    byId("find").setAttribute("aria-invalid", !job && byId("find").value !== "");
    showJobTable(model, job);
    redraw();
  };
  const select = (operation) => {
    byId("find").value = jobOf(operation)?.id ?? "";
    highlight(jobOf(operation));
  };
  const hover = (event, operation) => {
    if (operation === null) hideTooltip();
    else showOperation(event, model, operation);
    if (view.hovered === jobOf(operation)) return;
    view.hovered = jobOf(operation);
    for (const plot of plots) {
      plot.clearOverlay();
      plot.drawHighlights();
    }
  };
  plots.forEach((plot) => followGestures(plot, view, { redraw, hover, select }));
  startToolbar(model, view, redraw, highlight);
  byId("job-close").addEventListener("click", () => select(null));
  reserveRoom(document.querySelector("nav"), "--toolbar");
  reserveRoom(byId("job"), "--panel");
}

function startToolbar(model, view, redraw, highlight) {
  const actions = {
    "time-in": () => view.time.zoom(2),
    "time-out": () => view.time.zoom(0.5),
    "machines-in": () => view.line.zoom(2),
    "machines-out": () => view.line.zoom(0.5),
    "zoom-job": () => view.showJob(view.selected),
    reset: () => view.showAll(),
  };
  for (const [id, act] of Object.entries(actions)) {
    byId(id).addEventListener("click", () => {
      act();
      redraw();
    });
  }

  const find = byId("find");
  byId("ids").append(...model.jobs.slice(0, MOST_SUGGESTIONS).map((job) => new Option(job.id, job.id)));
  find.addEventListener("input", () => {
    const job = model.findJob(find.value);
    if (job && view.hides(job)) view.showJob(job);
    highlight(job);
    const { top, bottom } = byId("paths").getBoundingClientRect();
    const isReadingPaths = top < innerHeight / 2 && bottom > innerHeight / 2;
    if (job && !isReadingPaths) byId("gantt").scrollIntoView();
  });
  find.addEventListener("keydown", (event) => event.key === "Enter" && byId("zoom-job").click());
}

function startProgress(data) {
  byId("progress").hidden = false;
  const plot = new Progress(byId("progress"), data);
  keepDrawn(() => plot.draw());
  plot.element.addEventListener("pointermove", (event) => {
    const point = plot.mark(plot.locate(event));
    if (!point) return hideTooltip();
    showTooltip(event, `From ${exact(point[0])} s`, [[data.objective, plot.show(point[1])], ["Lower bound", plot.show(point[2])]]);
  });
  plot.element.addEventListener("pointerleave", () => {
    plot.mark(null);
    hideTooltip();
  });
}

function startTables({ work, ...others }) {
  for (const [id, table] of Object.entries(others)) new PlanTable(byId(id), table);
  const lists = new PlanTable(byId("work"), work);
  const [number, name] = ["Machine", "Machine name"].map((wanted) => work.columns.findIndex(({ heading }) => heading === wanted));
  if (work.rows) lists.groupBy(number, (row) => row[name] ?? `Machine ${row[number]}`);
}

const data = JSON.parse(byId("data").textContent);
if (data.jobs) startSchedule(new Model(data));
startTables(data.tables);
if (data.trace) startProgress(data);

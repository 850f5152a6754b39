// The tooltip and the highlighted job's table. Users' text goes in as text nodes, never as markup.

const MOST_TABLE_ROWS = 2000;

const byId = (id) => document.getElementById(id);

function element(tag, ...children) {
  const created = document.createElement(tag);
  created.append(...children);
  return created;
}

/** Shows a heading and [name, value] rows beside the pointer, inside the window. */
function showTooltip(event, heading, rows) {
  const tooltip = byId("tooltip");
  const cells = rows.flatMap(([name, value]) => [element("dt", name), element("dd", value)]);
  tooltip.replaceChildren(element("b", heading), element("dl", ...cells));
  tooltip.hidden = false;
  const beside = (pointer, size, room) => `${Math.max(0, pointer + 16 + size < room ? pointer + 16 : pointer - 16 - size)}px`;
  tooltip.style.left = beside(event.clientX, tooltip.offsetWidth, document.documentElement.clientWidth);
  tooltip.style.top = beside(event.clientY, tooltip.offsetHeight, innerHeight);
}

function hideTooltip() {
  byId("tooltip").hidden = true;
}

function jobFacts(model, job) {
  return [
    ["Path", `${model.machineName(job.first)} → ${model.machineName(job.last)}`],
    ...(job.release > 0 ? [["Release", model.show(job.release)]] : []),
    ...(job.weight !== 1 ? [["Weight", exact(job.weight)]] : []),
    ["Finish", model.show(job.completion)],
    ["Total wait", model.show(job.waiting)],
  ];
}

function showOperation(event, model, operation) {
  const job = model.jobs[model.job[operation]];
  showTooltip(event, job.id, [
    ["Machine", model.machineName(model.machine[operation])],
    ["Runs", `${model.show(model.start[operation])} to ${model.show(model.end[operation])}`],
    ["Waits here", model.show(model.waitBefore(operation))],
    ...jobFacts(model, job),
  ]);
}

function showJobTable(model, job) {
  const section = byId("job");
  section.hidden = !job;
  if (!job) return;

  const count = Math.min(job.to - job.from, MOST_TABLE_ROWS);
  const facts = jobFacts(model, job).map((fact) => fact.join(" "));
  if (count < job.to - job.from) facts.push(`The first ${exact(count)} operations are listed`);
  byId("job-id").textContent = job.id;
  section.querySelector(".hint").textContent = facts.join(" · ");
  section.querySelector("tbody").replaceChildren(
    ...Array.from({ length: count }, (_, step) => {
      const operation = job.from + step;
      const [start, end] = [model.start[operation], model.end[operation]];
      const times = [model.waitBefore(operation), start, end, end - start].map((time) => model.show(time));
      const machine = Object.assign(element("td", model.machineName(model.machine[operation])), { className: "text" });
      return element("tr", machine, ...times.map((text) => element("td", text)));
    }),
  );
}

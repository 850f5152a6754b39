const MOST_SEGMENTS = 8000;

// With more operations than this in view, the rings of meetings would hide the lines.
const MOST_WITH_MEETINGS = 1000;

// With more lines than this in view, hardly a name fits.
const MOST_NAMED_LINES = 300;

/** The time-distance view: a job's line slopes while it is worked on, is level while it waits, and crosses those it overtakes. */
class Paths extends LinePlot {
  roomyRow = 46;

  /** The corners of each job that was last drawn. */
  #lines;

  constructor(section, model, view) {
    super(section, model, view);
    const uses = { meeting: model.meetings.arePossible, lag: model.jobs.some((job) => job.lags || job.earliest) };
    for (const [mark, isUsed] of Object.entries(uses)) section.querySelector(`.legend .${mark}`).parentElement.hidden = !isUsed;
  }

  drawJobs(context, operationsInView) {
    const { model, view } = this;
    const stride = Math.ceil(operationsInView / MOST_SEGMENTS) || 1;
    context.lineWidth = operationsInView > 2000 ? 1 : operationsInView > 300 ? 1.5 : 2.25;
    this.#lines = new Map();
    for (const layer of ["downtime", "held"]) this.marks.drawLayer(context, layer);
    for (let index = 0; index < model.jobs.length; index += stride) {
      const job = model.jobs[index];
      if (job.from === job.to || job.completion < view.time.from || model.start[job.from] > view.time.to) continue;
      // Counting only the jobs that are drawn keeps every colour in use, whatever the stride.
      context.strokeStyle = model.data.palette[(index / stride) % model.data.palette.length];
      const line = this.#trace(job);
      if (line.corners.length) this.#lines.set(job, line.corners);
      this.#stroke(context, line);
      if (job.tardiness > 0) this.#drawLateEnd(context, job);
    }
    this.marks.drawLayer(context, "kept");
    const isTwoWay = model.meetings.arePossible;
    if (isTwoWay && operationsInView <= MOST_WITH_MEETINGS) this.#drawMeetings(context);
    if (stride > 1) return `One job in ${exact(stride)} is drawn. Zoom in to see them all.`;
    const crosses = `crosses those that it ${isTwoWay ? "meets or " : ""}overtakes`;
    const advice = isTwoWay && operationsInView > MOST_WITH_MEETINGS ? " Zoom in to see the meetings marked." : "";
    return `A line slopes while its job is worked on, is level while it waits, and ${crosses}.${advice}`;
  }

  drawNames(context) {
    if (this.#lines.size > MOST_NAMED_LINES) return;
    const names = new LineNames(this);
    for (const [job, corners] of this.#lines) names.add(job.id, corners);
    context.textAlign = "center";
    for (const { name, x, y, angle } of names.place((name) => context.measureText(name).width)) {
      context.save();
      context.translate(x, y);
      context.rotate(angle);
      context.fillStyle = this.colours.card;
      const { width } = context.measureText(name);
      context.fillRect(-width / 2 - 1, -NAME_REACH, width + 2, 2 * NAME_REACH);
      context.fillStyle = this.colours.ink;
      context.fillText(name, 0, 0.5);
      context.restore();
    }
  }

  drawHighlight(context, job) {
    if (job.from === job.to) return;
    const [x, y] = [this.x(this.model.start[job.from]), this.y(this.model.entry(job.from))];

    // The wait from the time at which it is ready to its start.
    Object.assign(context, { strokeStyle: this.colours.muted, lineWidth: 1 }).setLineDash([3, 3]);
    context.beginPath();
    context.moveTo(clamp(this.x(this.model.readyAt(job.from)), this.left, this.right), y);
    context.lineTo(clamp(x, this.left, this.right), y);
    context.stroke();
    context.setLineDash([]);
    this.drawOutlined(context, job, this.colours.ink);
  }

  drawOutlined(context, job, outline) {
    const line = this.#trace(job);
    Object.assign(context, { strokeStyle: outline, lineWidth: 5, lineCap: "round" }).stroke(line.solid);
    Object.assign(context, { strokeStyle: job.colour, lineWidth: 2.5 });
    this.#stroke(context, line);
  }

  distanceTo(operation, x, y) {
    const { model } = this;
    const corners = this.#courseOf(operation).map(([time, position]) => [this.x(time), this.y(position)]);
    const distances = corners.slice(1).map(([right, bottom], index) => {
      const [left, top] = corners[index];
      const [width, height] = [right - left, bottom - top];
      const along = clamp(((x - left) * width + (y - top) * height) / (width ** 2 + height ** 2), 0, 1);
      return Math.hypot(left + along * width - x, top + along * height - y);
    });
    const isOnHold = x > this.x(model.end[operation]) && x <= this.x(model.heldUntil(operation));
    return distances.reduce((least, distance) => Math.min(least, distance), isOnHold ? 5 : Infinity);
  }

  /** An operation's way through its machine, as [time, position]. It is level while it pauses. */
  #courseOf(operation) {
    const { model } = this;
    const [entry, exit, work] = [model.entry(operation), model.exit(operation), model.workOf(operation)];
    let done = 0;
    const position = () => entry + ((exit - entry) * done) / work;
    return model.partsOf(operation).flatMap(([start, end]) => {
      const from = position();
      done += end - start;
      return [[start, from], [end, position()]];
    });
  }

  #drawLateEnd(context, job) {
    context.beginPath();
    context.arc(this.x(job.completion), this.y(this.model.exit(job.to - 1)) + (job.reverse ? 2 : -2), 2 * context.lineWidth, 0, 2 * Math.PI);
    Object.assign(context, { fillStyle: this.colours.late }).fill();
  }

  #drawMeetings(context) {
    const { model, view } = this;
    // Both jobs of a meeting may find it.
    const places = new Map();
    for (let machine = view.firstMachine; machine <= view.lastMachine; machine++) {
      for (const operation of model.operationsOn(machine, view.time.from, view.time.to)) {
        const position = model.entry(operation);
        for (const { time } of model.meetings.before(operation)) places.set(`${time} ${position}`, [this.x(time), this.y(position)]);
      }
    }
    Object.assign(context, { strokeStyle: this.colours.ink, lineWidth: 1.25 });
    for (const [x, y] of places.values()) {
      context.beginPath();
      context.arc(x, y, clamp(this.rowHeight / 5, 3, 5), 0, 2 * Math.PI);
      context.stroke();
    }
  }

  #stroke(context, { solid, dotted }) {
    context.stroke(solid);
    if (!dotted) return;
    context.save();
    Object.assign(context, { lineCap: "butt" }).setLineDash([2, 2]);
    context.stroke(dotted);
    context.restore();
  }

  /** The visible part of a job's line: its corners, the path of its work and waits, and that of its lags if it has any. */
  #trace(job) {
    const { model } = this;
    const { start, end, machine } = model;
    const { time, firstMachine, lastMachine } = this.view;
    const line = { corners: [], solid: new Path2D(), dotted: null };
    const lineTo = (moment, position, isLag = false) => {
      const corner = [this.x(moment), this.y(position)];
      if (isLag) {
        // Dots that lie far outside the plot would take long to draw.
        const [from, to] = [line.corners.at(-1)[0], corner[0]].map((x) => clamp(x, this.left - 4, this.right + 4));
        (line.dotted ??= new Path2D()).moveTo(from, corner[1]);
        line.dotted.lineTo(to, corner[1]);
        line.solid.moveTo(...corner);
      } else {
        line.solid.lineTo(...corner);
      }
      line.corners.push(corner);
    };
    const isPast = (operation) => (job.reverse ? machine[operation] < firstMachine : machine[operation] > lastMachine);
    const isAhead = (operation) => (job.reverse ? machine[operation] > lastMachine : machine[operation] < firstMachine);
    for (let operation = job.from; operation < job.to; operation++) {
      const isLast = operation === job.to - 1;
      const next = isLast ? operation : operation + 1;
      if (start[operation] > time.to || isPast(operation)) break;
      if (end[next] < time.from || isAhead(next)) continue;
      if (!line.corners.length) lineTo(start[operation], model.entry(operation));
      for (const corner of job.pauses ? this.#courseOf(operation).slice(1, -1) : []) lineTo(...corner);
      lineTo(end[operation], model.exit(operation));
      if (isLast) break;

      // It passes the machines that it skips at once, and waits before the next, unless it holds this one meanwhile.
      const position = model.heldUntil(operation) > end[operation] ? model.exit(operation) : model.entry(next);
      if (position !== model.exit(operation)) lineTo(end[operation], position);
      if (model.readyAt(next) > end[operation]) lineTo(model.readyAt(next), position, true);
      if (start[next] > model.readyAt(next)) lineTo(start[next], position);
      if (position !== model.entry(next)) lineTo(start[next], model.entry(next));
    }
    return line;
  }
}

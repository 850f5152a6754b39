const MOST_SEGMENTS = 8000;

// With more lines than this in view, hardly a name fits.
const MOST_NAMED_LINES = 300;

/** The time-distance view: a job's line slopes while it is worked on, is level while it waits, and crosses those it overtakes. */
class Paths extends LinePlot {
  roomyRow = 46;

  /** The corners of each job that was last drawn. */
  #lines;

  drawJobs(context, operationsInView) {
    const { model, view } = this;
    const stride = Math.ceil(operationsInView / MOST_SEGMENTS) || 1;
    context.lineWidth = operationsInView > 2000 ? 1 : operationsInView > 300 ? 1.5 : 2.25;
    this.#lines = new Map();
    this.marks.drawLayer(context, "downtime");
    for (let index = 0; index < model.jobs.length; index += stride) {
      const job = model.jobs[index];
      if (job.from === job.to || job.completion < view.time.from || model.start[job.from] > view.time.to) continue;
      // Counting only the jobs that are drawn keeps every colour in use, whatever the stride.
      context.strokeStyle = model.data.palette[(index / stride) % model.data.palette.length];
      const corners = this.#trace(context, job);
      if (corners.length) this.#lines.set(job, corners);
      context.stroke();
      if (job.tardiness > 0) this.#drawLateEnd(context, job);
    }
    this.marks.drawLayer(context, "kept");
    return stride > 1
      ? `One job in ${exact(stride)} is drawn. Zoom in to see them all.`
      : "A line slopes while its job is worked on, is level while it waits, and crosses those that it overtakes.";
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
    const [x, y] = [this.x(this.model.start[job.from]), this.y(this.model.machine[job.from] - 1)];

    // The wait from its release to its start.
    Object.assign(context, { strokeStyle: this.colours.muted, lineWidth: 1 }).setLineDash([3, 3]);
    context.beginPath();
    context.moveTo(clamp(this.x(job.release), this.left, this.right), y);
    context.lineTo(clamp(x, this.left, this.right), y);
    context.stroke();
    context.setLineDash([]);
    this.drawOutlined(context, job, this.colours.ink);
  }

  drawOutlined(context, job, outline) {
    this.#trace(context, job);
    Object.assign(context, { strokeStyle: outline, lineWidth: 5, lineCap: "round" }).stroke();
    Object.assign(context, { strokeStyle: job.colour, lineWidth: 2.5 }).stroke();
  }

  distanceTo(operation, x, y) {
    const [left, top] = [this.x(this.model.start[operation]), this.y(this.model.machine[operation] - 1)];
    const [width, height] = [this.x(this.model.end[operation]) - left, this.rowHeight];
    const along = clamp(((x - left) * width + (y - top) * height) / (width ** 2 + height ** 2), 0, 1);
    return Math.hypot(left + along * width - x, top + along * height - y);
  }

  #drawLateEnd(context, job) {
    context.beginPath();
    context.arc(this.x(job.completion), this.y(this.model.machine[job.to - 1]) - 2, 2 * context.lineWidth, 0, 2 * Math.PI);
    Object.assign(context, { fillStyle: this.colours.late }).fill();
  }

  /** Makes the visible part of a job's line the context's path, and gives its corners. */
  #trace(context, job) {
    const { start, end, machine } = this.model;
    const { time, firstMachine, lastMachine } = this.view;
    const corners = [];
    for (let operation = job.from; operation < job.to; operation++) {
      const isLast = operation === job.to - 1;
      const next = isLast ? operation : operation + 1;
      if (start[operation] > time.to || machine[operation] > lastMachine) break;
      if (end[next] < time.from || machine[next] < firstMachine) continue;
      corners.push([this.x(start[operation]), this.y(machine[operation] - 1)], [this.x(end[operation]), this.y(machine[operation])]);
      if (isLast) break;

      // It passes the machines that it skips at once, and waits before the next.
      if (machine[next] > machine[operation] + 1) corners.push([this.x(end[operation]), this.y(machine[next] - 1)]);
      if (start[next] > time.to) corners.push([this.right + 4, this.y(machine[next] - 1)]);
    }
    context.beginPath();
    for (const corner of corners) context.lineTo(...corner);
    return corners;
  }
}

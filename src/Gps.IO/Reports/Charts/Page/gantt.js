const MOST_BARS = 20000;
const INK_ON_BARS = "#1c2430";
const HOLD_OPACITY = "60";

// The share of a bar's height that a pause keeps.
const PAUSE_HEIGHT = 0.14;

/** A bar for each operation or, where there are too many to tell apart, shading for how busy each machine is. */
class Gantt extends LinePlot {
  roomyRow = 32;

  drawJobs(context, operationsInView) {
    const { model, view } = this;
    if (operationsInView > MOST_BARS) {
      for (const layer of Object.keys(model.layers)) this.marks.drawLayer(context, layer, true);
      for (let machine = view.firstMachine; machine < view.lastMachine && this.rowHeight >= 4; machine++) {
        this.rule(this.left, this.y(machine), this.width, 1, this.colours.card);
      }
      return "The stronger the colour, the busier the machine. Zoom in to see single jobs.";
    }

    const operations = [];
    for (let machine = view.firstMachine; machine <= view.lastMachine; machine++) {
      operations.push(...model.operationsOn(machine, view.time.from, view.time.to));
    }
    for (const operation of operations) this.#drawBar(context, operation, null);
    for (const layer of ["downtime", "held", "changeover", "reverse", "kept", "reordered", "shifted", "late"]) this.marks.drawLayer(context, layer);
    for (const operation of operations) this.#drawName(context, operation);
    return model.count ? "Each bar is one job on one machine." : "There is no work to show.";
  }

  drawHighlight(context, job) {
    this.drawOutlined(context, job, this.colours.ink);
  }

  drawOutlined(context, job, outline) {
    for (let operation = job.from; operation < job.to; operation++) {
      this.#drawBar(context, operation, outline);
      this.#drawName(context, operation);
    }
  }

  distanceTo(operation, x) {
    return Math.max(0, this.x(this.model.start[operation]) - x, x - this.x(this.model.heldUntil(operation)));
  }

  /** A box for each part between its pauses. */
  #boxesOf(operation) {
    return this.model.partsOf(operation).map((part) => this.barOf(this.model.machine[operation], ...part));
  }

  #drawBar(context, operation, outline) {
    const { model } = this;
    const [job, machine, boxes] = [model.jobOf(operation), model.machine[operation], this.#boxesOf(operation)];
    const [end, heldUntil] = [model.end[operation], model.heldUntil(operation)];
    if (heldUntil > end) {
      // Under the stripes, a paler bar shows whose hold it is.
      Object.assign(context, { fillStyle: job.colour + HOLD_OPACITY }).fillRect(...this.barOf(machine, end, heldUntil));
    }
    context.fillStyle = job.colour;
    if (boxes.length > 1) {
      const [left, top, width, height] = this.barOf(machine, model.start[operation], end);
      context.fillRect(left, top + (height * (1 - PAUSE_HEIGHT)) / 2, width, height * PAUSE_HEIGHT);
    }
    for (const box of boxes) context.fillRect(...box);
    for (const box of outline ? boxes : []) this.#drawOutline(context, operation, box, outline);
  }

  // An outlined bar lies over the layers, and must not hide that it is reverse, kept or late.
  #drawOutline(context, operation, [left, top, width, height], outline) {
    const job = this.model.jobOf(operation);
    if (job.reverse) Object.assign(context, { fillStyle: this.colours.ink }).fillRect(left, top, width, height / 6 + 1);
    if (this.model.isKept(operation)) Object.assign(context, { fillStyle: this.colours.card + VEIL_OPACITY }).fillRect(left, top, width, height);
    const edge = job.tardiness > 0 ? height / 6 + 1 : 0;
    Object.assign(context, { fillStyle: this.colours.late }).fillRect(left, top + height - edge, width, edge);
    Object.assign(context, { strokeStyle: outline, lineWidth: 2 }).strokeRect(left, top, width, height);
  }

  #drawName(context, operation) {
    for (const [left, top, width, height] of this.#boxesOf(operation)) {
      const name = height >= 11 && width >= 10 && this.nameWithin(width - 3, this.model.jobOf(operation));
      const fillStyle = this.model.isKept(operation) ? this.colours.ink : INK_ON_BARS;
      if (name) Object.assign(context, { fillStyle, textAlign: "center" }).fillText(name, left + width / 2, top + height / 2 + 0.5);
    }
  }
}

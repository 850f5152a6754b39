const MOST_BARS = 20000;
const INK_ON_BARS = "#1c2430";

/** A bar for each operation or, where there are too many to tell apart, shading for how busy each machine is. */
class Gantt extends LinePlot {
  roomyRow = 32;

  drawJobs(context, operationsInView) {
    const { model, view } = this;
    if (operationsInView > MOST_BARS) {
      this.#shade(context);
      return "The stronger the colour, the busier the machine. Zoom in to see single jobs.";
    }

    for (let machine = view.firstMachine; machine <= view.lastMachine; machine++) {
      for (const operation of model.operationsOn(machine, view.time.from, view.time.to)) {
        this.#drawBar(context, operation, null);
      }
    }
    return model.count ? "Each bar is one job on one machine." : "There is no work to show.";
  }

  drawHighlight(context, job) {
    this.drawOutlined(context, job, this.colours.ink);
  }

  drawOutlined(context, job, outline) {
    for (let operation = job.from; operation < job.to; operation++) this.#drawBar(context, operation, outline);
  }

  distanceTo(operation, x) {
    return Math.max(0, this.x(this.model.start[operation]) - x, x - this.x(this.model.end[operation]));
  }

  #drawBar(context, operation, outline) {
    const { model, rowHeight } = this;
    const job = model.jobs[model.job[operation]];
    const left = Math.max(this.x(model.start[operation]), this.left - 4);
    const span = Math.min(this.x(model.end[operation]), this.right + 4) - left;
    if (span < 0) return;

    // A hairline of background parts a bar from the next.
    const width = span > 4 ? span - 1 : Math.max(span, 0.5);
    const inset = Math.min(4, rowHeight / 8);
    const [top, height] = [this.y(model.machine[operation] - 1) + inset, Math.max(0.5, rowHeight - 2 * inset)];
    context.fillStyle = job.colour;
    context.fillRect(left, top, width, height);
    if (outline) {
      Object.assign(context, { strokeStyle: outline, lineWidth: 2 }).strokeRect(left, top, width, height);
    }
    if (height >= 11 && width >= 10 && context.measureText(job.id).width + 3 <= width) {
      Object.assign(context, { fillStyle: INK_ON_BARS, textAlign: "center" });
      context.fillText(job.id, left + width / 2, top + height / 2 + 0.5);
    }
  }

  /** Paints a small image with a pixel for each machine and slice of time, and stretches it over the plot. */
  #shade(context) {
    const { model, view } = this;
    const machines = view.lastMachine - view.firstMachine + 1;
    const [columns, rows] = [Math.ceil(this.width / 2), Math.min(machines, Math.ceil(this.height))];
    const slice = view.time.span / columns;
    const colour = parseInt(this.colours.busy.trim().slice(1), 16);
    const image = new ImageData(columns, rows);
    for (let row = 0; row < rows; row++) {
      const machine = view.firstMachine + Math.floor((row * machines) / rows);
      let before = model.workUntil(machine, view.time.from);
      for (let column = 0; column < columns; column++) {
        const work = model.workUntil(machine, view.time.from + (column + 1) * slice);
        const pixel = 4 * (row * columns + column);
        image.data[pixel] = colour >> 16;
        image.data[pixel + 1] = (colour >> 8) & 255;
        image.data[pixel + 2] = colour & 255;
        image.data[pixel + 3] = work > before ? 20 + (160 * (work - before)) / slice : 0;
        before = work;
      }
    }

    const small = Object.assign(document.createElement("canvas"), { width: columns, height: rows });
    small.getContext("2d").putImageData(image, 0, 0);
    context.imageSmoothingEnabled = false;
    context.drawImage(small, this.left, this.y(view.firstMachine - 1), this.width, machines * this.rowHeight);
    for (let machine = view.firstMachine; machine < view.lastMachine && this.rowHeight >= 4; machine++) {
      this.rule(this.left, this.y(machine), this.width, 1, this.colours.card);
    }
  }
}

/** The visible part of an axis that runs from 0 to `length`. */
class Extent {
  constructor(length) {
    this.length = Math.max(1, length);
    // Zooming stops at one tick or machine, and before a double runs out of digits.
    this.least = Math.max(1, this.length / 1e12);
    this.show(0, this.length);
  }

  get to() {
    return this.from + this.span;
  }

  show(from, to) {
    this.span = clamp(to - from, this.least, this.length);
    this.from = clamp(from, 0, this.length - this.span);
  }

  /** Magnifies around the point that lies a share of the way along. */
  zoom(factor, share = 0.5) {
    const span = clamp(this.span / factor, this.least, this.length);
    const from = this.from + share * (this.span - span);
    this.show(from, from + span);
  }

  /** Moves by a share of what is visible. */
  pan(share) {
    this.show(this.from + share * this.span, this.to + share * this.span);
  }
}

/** What both charts show. On the line, machine m lies between the positions m - 1 and m. */
class View {
  constructor(model) {
    this.model = model;
    this.time = new Extent(model.makespan);
    this.line = new Extent(model.machineCount);
    this.selected = null;
    this.hovered = null;
  }

  get firstMachine() {
    return Math.floor(this.line.from) + 1;
  }

  get lastMachine() {
    return Math.min(this.model.machineCount, Math.ceil(this.line.to));
  }

  /** About how many operations are in view. */
  countOperations() {
    let count = 0;
    for (let machine = this.firstMachine; machine <= this.lastMachine; machine++) {
      if (this.model.offsets[machine] < this.model.offsets[machine + 1]) {
        count += this.model.operationsOn(machine, this.time.from, this.time.to).length;
      }
    }
    return count;
  }

  showAll() {
    this.time.show(0, this.time.length);
    this.line.show(0, this.line.length);
  }

  showJob(job) {
    const start = job.from < job.to ? this.model.start[job.from] : job.completion;
    const margin = (job.completion - start) / 10;
    this.time.show(start - margin, job.completion + margin);
    this.line.show(job.first - 2, job.last + 1);
  }
}

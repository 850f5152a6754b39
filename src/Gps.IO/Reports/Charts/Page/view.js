/** The visible part of an axis that runs from `start` to `end`. */
class Extent {
  constructor(start, end) {
    this.start = start;
    this.length = Math.max(1, end - start);
    // Zooming stops at one tick or machine, and before a double runs out of digits.
    this.least = clamp(end / 1e12, 1, this.length);
    this.showAll();
  }

  get to() {
    return this.from + this.span;
  }

  show(from, to) {
    this.span = clamp(to - from, this.least, this.length);
    this.from = clamp(from, this.start, this.start + (this.length - this.span));
  }

  showAll() {
    [this.from, this.span] = [this.start, this.length];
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
    this.time = new Extent(model.from, model.to);
    this.line = new Extent(0, model.machineCount);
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
    this.time.showAll();
    this.line.showAll();
  }

  /** Whether any of a job's operations lies outside the view. */
  hides(job) {
    const { model, time } = this;
    const isOnLine = (machine) => machine >= this.firstMachine && machine <= this.lastMachine;
    const ends = [job.from, job.to - 1];
    return job.from < job.to && (model.start[job.from] < time.from || job.completion > time.to || !ends.every((end) => isOnLine(model.machine[end])));
  }

  showJob(job) {
    const start = job.from < job.to ? this.model.start[job.from] : job.completion;
    const margin = (job.completion - start) / 10;
    this.time.show(start - margin, job.completion + margin);
    this.line.show(job.first - 2, job.last + 1);
  }
}

/** Finds where opposing jobs meet: one stands before a machine while the other comes out of it. */
class Meetings {
  /** The longest that any job stays between two machines, which limits every search. */
  #longestStay = 0;

  constructor(model) {
    this.model = model;
    this.arePossible = model.jobs.some((job) => job.reverse) && model.jobs.some((job) => !job.reverse);
    for (let operation = 0; this.arePossible && operation < model.count; operation++) {
      this.#longestStay = Math.max(this.#longestStay, this.#leaves(operation) - model.end[operation]);
    }
  }

  /** The jobs that an operation's job meets just before it, each with the time from which both are there. */
  before(operation) {
    const { model } = this;
    const job = model.jobOf(operation);
    if (!this.arePossible || operation === job.from) return [];
    const arrival = model.end[operation - 1];
    return [...model.operationsOn(model.machine[operation], arrival - this.#longestStay - 1, model.start[operation])]
      .filter((other) => model.jobOf(other).reverse !== job.reverse && model.end[other] <= model.start[operation] && this.#leaves(other) >= arrival)
      .map((other) => ({ job: model.jobOf(other), time: Math.max(arrival, model.end[other]) }));
  }

  /** When a job leaves the place at which an operation ends. It passes the machines that it skips at once. */
  #leaves(operation) {
    const { model } = this;
    const stays = operation + 1 < model.jobOf(operation).to && model.entry(operation + 1) === model.exit(operation);
    return stays ? model.start[operation + 1] : model.end[operation];
  }
}

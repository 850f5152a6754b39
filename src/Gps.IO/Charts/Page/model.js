/**
 * The schedule in flat arrays, with times in ticks. Operations are numbered job by job. `order` lists them machine by
 * machine in the order in which they run, and an index into it is a "place".
 */
class Model {
  constructor(data) {
    this.data = data;
    this.machineCount = data.machineCount;
    const most = data.jobs.reduce((sum, job) => sum + job[5].length, 0);
    this.job = new Int32Array(most);
    this.machine = new Int32Array(most);
    this.start = new Float64Array(most);
    this.end = new Float64Array(most);
    this.count = 0;
    this.jobs = data.jobs.map((row, index) => this.#addJob(row, index));
    [this.from, this.to] = data.axis;
    this.bottleneckJob = this.jobs[data.bottleneck?.job] ?? null;
    this.#sortByMachine();
    this.clock = new Clock(data);
    this.layers = {
      work: this.#spansWhere(() => true),
      downtime: Spans.of(data.downtime),
      changeover: Spans.of(data.changeover),
      kept: this.#spansWhere((operation) => this.isKept(operation)),
      late: this.#spansWhere((operation) => this.jobs[this.job[operation]].tardiness > 0),
    };
  }

  #addJob([id, release, weight, first, times, waits], index) {
    const from = this.count;
    let [now, work] = [release, 0];
    waits.forEach((wait, step) => {
      const time = Array.isArray(times) ? times[step] : times;
      now += wait;
      if (time > 0) {
        this.job[this.count] = index;
        this.machine[this.count] = first + step;
        this.start[this.count] = now;
        this.end[this.count++] = now + time;
      }
      now += time;
      work += time;
    });
    const colour = this.data.palette[index % this.data.palette.length];
    const last = first + waits.length - 1;
    const [due, dueText] = this.data.dues?.[index] ?? [];
    const names = [id, this.data.shortNames?.[index] ?? id];
    const rules = { due, dueText, tardiness: Math.max(0, now - (due ?? now)), family: this.data.families?.[index] };
    return { id, names, release, weight, first, last, colour, from, to: this.count, completion: now, waiting: now - release - work, ...rules };
  }

  #sortByMachine() {
    // Machine m has the places from offsets[m] up to offsets[m + 1].
    const offsets = (this.offsets = new Int32Array(this.machineCount + 2));
    for (let operation = 0; operation < this.count; operation++) offsets[this.machine[operation] + 1]++;
    for (let machine = 1; machine < offsets.length; machine++) offsets[machine] += offsets[machine - 1];

    const free = offsets.slice();
    this.order = new Int32Array(this.count);
    for (let operation = 0; operation < this.count; operation++) this.order[free[this.machine[operation]]++] = operation;

    for (let machine = 1; machine <= this.machineCount; machine++) {
      this.order.subarray(offsets[machine], offsets[machine + 1]).sort((one, other) => this.start[one] - this.start[other]);
    }
  }

  #spansWhere(isWanted) {
    const spans = new Spans();
    for (const operation of this.order) {
      if (isWanted(operation)) spans.add(this.machine[operation], this.start[operation], this.end[operation]);
    }
    return spans;
  }

  /** The first place on a machine that ends after a time, or the one past its last. */
  placeAfter(machine, time) {
    let [low, high] = [this.offsets[machine], this.offsets[machine + 1]];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.end[this.order[middle]] > time) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** A machine's operations that may overlap a stretch of time. */
  operationsOn(machine, from, to) {
    const past = Math.min(this.placeAfter(machine, to) + 1, this.offsets[machine + 1]);
    return this.order.subarray(this.placeAfter(machine, from), past);
  }

  utilisation(machine) {
    return this.layers.work.totalUntil(machine, this.to) / (this.to - this.from);
  }

  isKept(operation) {
    return this.start[operation] < (this.data.now ?? 0);
  }

  /** How long its machine changes over for an operation. */
  changeoverBefore(operation) {
    const [machine, { changeover }] = [this.machine[operation], this.layers];
    const place = this.placeAfter(machine, this.start[operation]);
    const free = place > this.offsets[machine] ? this.end[this.order[place - 1]] : 0;
    return changeover.totalUntil(machine, this.start[operation]) - changeover.totalUntil(machine, free);
  }

  /** How long a job waits before an operation. */
  waitBefore(operation) {
    const job = this.jobs[this.job[operation]];
    return this.start[operation] - (operation === job.from ? job.release : this.end[operation - 1]);
  }

  machineName(machine) {
    return this.data.machineNames?.[machine - 1] ?? String(machine);
  }
}

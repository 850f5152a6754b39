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
    return { id, release, weight, first, last, colour, from, to: this.count, completion: now, waiting: now - release - work };
  }

  #sortByMachine() {
    // Machine m has the places from offsets[m] up to offsets[m + 1].
    const offsets = (this.offsets = new Int32Array(this.machineCount + 2));
    for (let operation = 0; operation < this.count; operation++) offsets[this.machine[operation] + 1]++;
    for (let machine = 1; machine < offsets.length; machine++) offsets[machine] += offsets[machine - 1];

    const free = offsets.slice();
    this.order = new Int32Array(this.count);
    for (let operation = 0; operation < this.count; operation++) this.order[free[this.machine[operation]]++] = operation;

    // workThrough[place] is its machine's work up to and including that place.
    this.workThrough = new Float64Array(this.count);
    for (let machine = 1; machine <= this.machineCount; machine++) {
      let work = 0;
      this.order
        .subarray(offsets[machine], offsets[machine + 1])
        .sort((one, other) => this.start[one] - this.start[other])
        .forEach((operation, index) => {
          this.workThrough[offsets[machine] + index] = work += this.end[operation] - this.start[operation];
        });
    }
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

  /** How long a machine has been busy by a time. */
  workUntil(machine, time) {
    const place = this.placeAfter(machine, time);
    const done = place > this.offsets[machine] ? this.workThrough[place - 1] : 0;
    return done + (place < this.offsets[machine + 1] ? Math.max(0, time - this.start[this.order[place]]) : 0);
  }

  utilisation(machine) {
    return this.workUntil(machine, this.to) / (this.to - this.from);
  }

  /** How long a job waits before an operation. */
  waitBefore(operation) {
    const job = this.jobs[this.job[operation]];
    return this.start[operation] - (operation === job.from ? job.release : this.end[operation - 1]);
  }

  machineName(machine) {
    return this.data.machineNames?.[machine - 1] ?? String(machine);
  }

  /** Ticks in the input's unit. */
  show(ticks) {
    return exact(Number(`${BigInt(Math.round(ticks))}e-${this.data.decimals}`));
  }
}

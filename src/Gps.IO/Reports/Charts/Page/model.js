/**
 * The schedule in flat arrays, with times in ticks. Operations are numbered job by job, in running order. `order` lists
 * them machine by machine in the order in which they run, and an index into it is a "place".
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
    this.meetings = new Meetings(this);
    this.clock = new Clock(data);
    this.closed = Spans.shared(data.closed, data.closedOn);
    this.stations = data.stations.map(([first, last, name, load]) => ({ first, last, name, load }));
    this.layers = {
      work: this.#spansWhere(() => true),
      downtime: Spans.shared(data.downtime, data.downtimeOn),
      held: this.#holds(),
      changeover: Spans.of(data.changeover),
      reverse: this.#spansWhere((operation) => this.jobOf(operation).reverse),
      kept: this.#spansWhere((operation) => this.isKept(operation), data.hasProgress ? data.now : Infinity),
      reordered: Spans.of(data.reordered),
      shifted: Spans.of(data.shifted),
      late: this.#spansWhere((operation) => this.jobOf(operation).tardiness > 0),
    };
  }

  #addJob([id, release, weight, first, times, gaps, { reverse = false, lags, earliest, pauses, after = [], awaits = 0 } = {}], index) {
    const from = this.count;
    let now = release;
    for (let step = 0; step < gaps.length; step++) {
      const place = reverse ? gaps.length - 1 - step : step;
      const time = Array.isArray(times) ? times[place] : times;
      now += gaps[place];
      if (time === 0) continue;
      this.job[this.count] = index;
      this.machine[this.count] = first + place;
      this.start[this.count] = now;
      this.end[this.count++] = now += time + (pauses?.[place] ?? 0);
    }
    now = Math.max(now, awaits);
    const colour = this.data.palette[index % this.data.palette.length];
    const last = first + gaps.length - 1;
    const [due, dueText] = this.data.dues?.[index] ?? [];
    const names = [id, this.data.shortNames?.[index] ?? id];
    const rules = { due, dueText, tardiness: Math.max(0, now - (due ?? now)), families: this.data.families?.[index], reverse, lags, earliest };
    const attributes = this.data.attributes?.[index] ?? [];
    return { id, names, attributes, release, weight, first, last, colour, from, to: this.count, completion: now, pauses, after, awaits, ...rules };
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

    // Work that has really happened may overlap, so a place's reach is the latest end up to it on its machine.
    this.reach = Float64Array.from(this.order, (operation) => this.end[operation]);
    for (let place = 1; place < this.count; place++) {
      if (place > offsets[this.machine[this.order[place]]]) this.reach[place] = Math.max(this.reach[place], this.reach[place - 1]);
    }
  }

  #spansWhere(isWanted, until = Infinity) {
    const spans = new Spans();
    for (const operation of this.order) {
      if (!isWanted(operation)) continue;
      if (!this.jobOf(operation).pauses) spans.add(this.machine[operation], this.start[operation], Math.min(this.end[operation], until));
      else for (const [start, end] of this.partsOf(operation)) spans.add(this.machine[operation], start, Math.min(end, until));
    }
    return spans;
  }

  #holds() {
    const spans = new Spans();
    for (const operation of this.data.flow === "blocking" ? this.order : []) {
      if (this.heldUntil(operation) > this.end[operation]) spans.add(this.machine[operation], this.end[operation], this.heldUntil(operation));
    }
    return spans;
  }

  jobOf(operation) {
    return this.jobs[this.job[operation]];
  }

  /** When a job frees its machine. */
  heldUntil(operation) {
    return this.data.flow === "blocking" && operation + 1 < this.jobOf(operation).to ? this.start[operation + 1] : this.end[operation];
  }

  /** The position on the line at which a job enters an operation's machine. Machine m lies between m - 1 and m. */
  entry(operation) {
    return this.machine[operation] - (this.jobOf(operation).reverse ? 0 : 1);
  }

  /** The position at which it leaves the machine. */
  exit(operation) {
    return this.machine[operation] - (this.jobOf(operation).reverse ? 1 : 0);
  }

  /** The first place on a machine that ends after a time, or the one past its last. */
  placeAfter(machine, time) {
    let [low, high] = [this.offsets[machine], this.offsets[machine + 1]];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.reach[middle] > time) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** A machine's operations that may overlap a stretch of time. */
  operationsOn(machine, from, to) {
    let past = Math.min(this.placeAfter(machine, to) + 1, this.offsets[machine + 1]);
    while (past < this.offsets[machine + 1] && this.start[this.order[past]] < to) past++;
    // The one before may still hold the machine.
    const first = Math.max(this.offsets[machine], this.placeAfter(machine, from) - (this.layers.held.isEmpty ? 0 : 1));
    return this.order.subarray(first, past);
  }

  /** The parts of an operation between its pauses, as [start, end]. */
  partsOf(operation) {
    const whole = [this.start[operation], this.end[operation]];
    return this.timing("pauses", operation) > 0 ? this.closed.outside(this.machine[operation], ...whole) : [whole];
  }

  /** How long an operation takes, without its pauses. */
  workOf(operation) {
    return this.end[operation] - this.start[operation] - this.timing("pauses", operation);
  }

  /** The family of an operation's job on its machine, if that differs from machine to machine. */
  familyOn(operation) {
    const { families, first } = this.jobOf(operation);
    return Array.isArray(families) ? families[this.machine[operation] - first] : "";
  }

  /** A machine's station, unless it stands alone. */
  stationOf(machine) {
    return this.stations.find(({ first, last }) => first < last && first <= machine && machine <= last);
  }

  isKept(operation) {
    // A job that may not wait is fixed as a whole once it has started.
    return this.start[this.data.flow === "no-wait" ? this.jobOf(operation).from : operation] < (this.data.now ?? 0);
  }

  /** "reordered" or "shifted" if an operation has moved since the old plan. */
  changeOf(operation) {
    const start = this.start[operation];
    return ["reordered", "shifted"].find((layer) => !this.layers[layer].within(this.machine[operation], start, start + 0.5).next().done);
  }

  /** The job that has this id or short name, whatever the case; or else the shortest id that begins with it, or contains it. */
  findJob(text) {
    const typed = text.trim().toLowerCase();
    const tests = [(id) => id.startsWith(typed), (id) => id.includes(typed)];
    const shortest = (jobs) => jobs.reduce((best, job) => (!best || job.id.length < best.id.length ? job : best), null);
    if (!typed) return this.jobs.find(({ id }) => text && id === text) ?? null;
    return (
      this.jobs.find(({ id }) => id === text) ??
      shortest(this.jobs.filter(({ names }) => names.some((name) => name.toLowerCase() === typed))) ??
      tests.reduce((found, test) => found ?? shortest(this.jobs.filter(({ id }) => test(id.toLowerCase()))), null)
    );
  }

  /** What has become of an operation that is kept, as [name, text]. */
  stateOf(operation) {
    if (!this.data.hasProgress) return ["Kept", "from the old plan"];
    return ["State", this.end[operation] <= this.data.now ? "done" : this.start[operation] < this.data.now ? "running" : "must follow at once"];
  }

  /** How long its machine changes over for an operation. */
  changeoverBefore(operation) {
    const [machine, { changeover }] = [this.machine[operation], this.layers];
    const place = this.placeAfter(machine, this.start[operation]);
    const free = place > this.offsets[machine] ? this.end[this.order[place - 1]] : 0;
    return changeover.totalUntil(machine, this.start[operation]) - changeover.totalUntil(machine, free);
  }

  /** An operation's entry in its job's "lags", "earliest" or "pauses", or 0. */
  timing(list, operation) {
    const job = this.jobOf(operation);
    return job[list]?.[this.machine[operation] - job.first] ?? 0;
  }

  /** When its job's release, the jobs that it follows, its lag and its earliest time would let an operation start. */
  readyAt(operation) {
    const job = this.jobOf(operation);
    const arrival = operation === job.from ? Math.max(job.release, job.awaits) : this.end[operation - 1] + this.timing("lags", operation);
    // What has really happened may have started sooner.
    return Math.min(this.start[operation], Math.max(arrival, this.timing("earliest", operation) || arrival));
  }

  /** How long a job waits before an operation, once it is ready. */
  waitBefore(operation) {
    return this.start[operation] - this.readyAt(operation);
  }

  totalWait(job) {
    let total = 0;
    for (let operation = job.from; operation < job.to; operation++) total += this.waitBefore(operation);
    return total;
  }

  machineName(machine) {
    return this.data.machineNames?.[machine - 1] ?? String(machine);
  }
}

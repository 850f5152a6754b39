/** Times of machines, such as their downtime. Add them machine by machine, each in order; what overlaps is cut off. */
class Spans {
  #machines = new Map();

  /** From a flat list of machine, start and length. */
  static of(list = []) {
    const spans = new Spans();
    for (let index = 0; index < list.length; index += 3) spans.add(list[index], list[index + 1], list[index + 1] + list[index + 2]);
    return spans;
  }

  /** From flat lists of start and length that machines share, and each machine's place among them. */
  static shared(lists, places) {
    const [spans, own] = [new Spans(), new Spans()];
    lists.forEach((list, place) => {
      for (let index = 0; index < list.length; index += 2) own.add(place, list[index], list[index] + list[index + 1]);
    });
    places.forEach((place, index) => own.#machines.has(place) && spans.#machines.set(index + 1, own.#machines.get(place)));
    return spans;
  }

  get isEmpty() {
    return this.#machines.size === 0;
  }

  add(machine, start, end) {
    if (!this.#machines.has(machine)) this.#machines.set(machine, { starts: [], ends: [], totals: [0] });
    const { starts, ends, totals } = this.#machines.get(machine);
    start = Math.max(start, ends.at(-1) ?? start);
    if (start >= end) return;
    starts.push(start);
    ends.push(end);
    totals.push(totals.at(-1) + end - start);
  }

  /** A machine's spans that overlap a stretch of time, as [start, end]. */
  *within(machine, from, to) {
    const { starts = [], ends = [] } = this.#machines.get(machine) ?? {};
    for (let index = firstAbove(ends, from); starts[index] < to; index++) yield [starts[index], ends[index]];
  }

  /** The parts of a stretch of time between the machine's spans that lie wholly inside it, as [start, end]. */
  outside(machine, from, to) {
    const edges = [from, ...[...this.within(machine, from, to)].filter(([start, end]) => start > from && end < to).flat(), to];
    return edges.flatMap((edge, index) => (index % 2 === 0 && edge < edges[index + 1] ? [[edge, edges[index + 1]]] : []));
  }

  /** About how many `within` gives. */
  count(machine, from, to) {
    const ends = this.#machines.get(machine)?.ends ?? [];
    return firstAbove(ends, to) - firstAbove(ends, from);
  }

  /** How much of a machine's time they have taken by a time. */
  totalUntil(machine, time) {
    const spans = this.#machines.get(machine);
    if (!spans) return 0;
    const index = firstAbove(spans.ends, time);
    return spans.totals[index] + Math.max(0, time - (spans.starts[index] ?? time));
  }
}

/** The first index of a sorted list whose number is greater, or the list's length. */
function firstAbove(numbers, number) {
  let [low, high] = [0, numbers.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (numbers[middle] > number) high = middle;
    else low = middle + 1;
  }
  return low;
}

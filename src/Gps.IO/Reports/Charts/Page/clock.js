const DAY = 86400;
const ROUND_SECONDS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 14400, 21600, 43200];

// In pixels: what "Wed 30 Mar" needs, and what a year adds.
const DAY_ROOM = 76;
const YEAR_ROOM = 32;

/** A round number of seconds that is at least `least`. */
function roundSeconds(least) {
  return least < 1 ? roundStep(least) : (ROUND_SECONDS.find((seconds) => seconds >= least) ?? DAY * roundStep(Math.max(1, least / DAY)));
}

/** Seconds as 1:30:00, or with the form "time-of-day" as 01:30:00. With the form "number", they are no seconds. */
function inForm(form, seconds) {
  if (form === "number") return exact(seconds);
  const [whole, fraction] = seconds.toFixed(7).split(".");
  const pad = (number, digits = 2) => String(Math.floor(number)).padStart(digits, "0");
  const hours = pad(whole / 3600, form === "time-of-day" ? 2 : 1);
  return `${hours}:${pad((whole % 3600) / 60)}:${pad(whole % 60)}${`.${fraction}`.replace(/\.?0+$/, "")}`;
}

/** Shows ticks in the input's form. A "local" is a reading of the line's clock, in milliseconds from 1970. */
class Clock {
  constructor({ clock: { form, title, stretches }, decimals, axis }) {
    Object.assign(this, { form, title, decimals, perSecond: 10 ** decimals });
    this.stretches = stretches.map(([from, opens, offset, cut], index) => ({ from, to: stretches[index + 1]?.[0] ?? axis[1], opens, offset, cut }));
    this.hasDates = stretches.length > 0;
  }

  duration(ticks) {
    return inForm(this.form === "number" ? "number" : "duration", this.#amount(ticks));
  }

  /** When something starts: at closing time, that is the next opening. */
  start(ticks) {
    return this.#moment(ticks, (stretch) => stretch.from <= Math.round(ticks));
  }

  /** When something ends: at closing time, that is the close itself. */
  end(ticks) {
    return this.#moment(ticks, (stretch) => stretch.from < Math.round(ticks));
  }

  /** Round times from `from` to `to`, as [ticks, label, day]. A plain label needs `room` of the `width`. */
  labels(from, to, width, room) {
    const perPixel = (to - from) / width;
    if (this.hasDates) return this.#onCalendar(from, to, perPixel);
    const least = Math.max(1, perPixel * room);
    const step = this.form === "number" ? roundStep(least) : roundSeconds(least / this.perSecond) * this.perSecond;
    return multiples(step, from, to).map((ticks) => [ticks, this.start(ticks)]);
  }

  #amount(ticks) {
    return Number(`${BigInt(Math.round(ticks))}e-${this.decimals}`);
  }

  #local(stretch, ticks) {
    return stretch.opens + (1000 * (ticks - stretch.from)) / this.perSecond;
  }

  #moment(ticks, hasBegun) {
    if (!this.hasDates) return inForm(this.form, this.#amount(ticks));
    const index = Math.max(0, this.stretches.findLastIndex(hasBegun));
    const [before, stretch, after] = [-1, 0, 1].map((step) => this.stretches[index + step]);
    const local = this.#local(stretch, Math.round(ticks));
    const isRepeated = (before && local < this.#local(before, before.to)) || (after && local >= after.opens);
    const text = new Date(Math.round(local)).toISOString().replace("T", " ").replace(/(:00\.000|\.?0*)Z$/, "");
    return isRepeated ? text + stretch.offset : text;
  }

  // The starts of weeks get room first, then those of days, then round times.
  #onCalendar(from, to, perPixel) {
    const last = this.stretches.at(-1);
    const hasYears = this.#local(last, last.to) - this.stretches[0].opens > 365 * DAY * 1000;
    const room = perPixel * (DAY_ROOM + (hasYears ? YEAR_ROOM : 0));
    const step = clamp(roundSeconds(room / this.perSecond), 1, DAY);
    const days = this.#dayStarts(from, to);
    const kept = [];
    for (const mark of [...days.filter((day) => day.startsWeek), ...days, ...this.#multiples(step, from, to)]) {
      if (kept.every((other) => Math.abs(other.ticks - mark.ticks) >= room)) kept.push(mark);
    }

    let dayBefore = null;
    return kept.sort((one, other) => one.ticks - other.ticks).map(({ ticks, local }) => {
      const [weekday, date, month, year, time] = new Date(local).toUTCString().split(/,? /);
      const day = `${weekday} ${Number(date)} ${month}${hasYears ? ` ${year}` : ""}`;
      const label = [ticks, step < 60 ? time : time.slice(0, 5), day === dayBefore ? null : day];
      dayBefore = day;
      return label;
    });
  }

  #dayStarts(from, to) {
    const dayOf = (local) => Math.floor(local / DAY / 1000);
    const opensDay = (stretch, before) => (before ? dayOf(this.#local(before, before.to - 1)) !== dayOf(stretch.opens) : stretch.opens % 900000 === 0);
    const openings = this.stretches
      .filter((stretch, index) => stretch.from >= from && stretch.from <= to && opensDay(stretch, this.stretches[index - 1]))
      .map((stretch) => ({ ticks: stretch.from, local: stretch.opens, startsWeek: stretch.cut === "weekend" }));
    const midnights = this.#multiples(DAY, from, to).map((mark) => ({ ...mark, startsWeek: new Date(mark.local).getUTCDay() === 1 }));
    return [...openings, ...midnights].sort((one, other) => one.ticks - other.ticks);
  }

  /** The working times in view at which the clock shows a multiple of so many seconds. */
  #multiples(seconds, from, to) {
    const [step, marks] = [1000 * seconds, []];
    for (const stretch of this.stretches) {
      const end = this.#local(stretch, Math.min(to, stretch === this.stretches.at(-1) ? stretch.to : stretch.to - 1));
      for (let local = step * Math.ceil(this.#local(stretch, Math.max(from, stretch.from)) / step); local <= end; local += step) {
        marks.push({ ticks: stretch.from + ((local - stretch.opens) / 1000) * this.perSecond, local });
      }
    }
    return marks;
  }
}

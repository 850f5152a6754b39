// Numbers for people to read, the same in every locale.

const numberFormat = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 16 });
const roughFormat = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 12 });

/** A number that came from the data. */
const exact = (number) => numberFormat.format(number);

/** A number that was computed, without the noise in its last digits. */
const rough = (number) => roughFormat.format(number);

const clamp = (number, least, most) => Math.max(least, Math.min(most, number));

/** The least of 1, 2 or 5 times a power of ten that is at least `least`. */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= least);
}

/** The multiples of a step from `from` to `to`. */
function multiples(step, from, to) {
  const first = Math.ceil(from / step);
  const count = Math.floor(to / step) - first + 1;
  return Array.from({ length: clamp(count, 0, 1000) }, (_, index) => (first + index) * step || 0);
}

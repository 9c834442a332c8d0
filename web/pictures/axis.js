/** The steps down a space-time diagram, or the cells across it. All are integers of any size. */

import { brief, fromLog10, log10, tenToThe } from "../parts/numbers.js";

/** @typedef {{value: bigint, label: string}} Tick */

/** Every period up to 10 divides this. */
const PERIODS = 2520n;

/**
 * The first of 1, 2, 5, 10, 20 and so on that is no less than a number.
 * @param {bigint} least
 */
export function roundUnit(least) {
  const power = 10n ** BigInt(String(least).length - 1);
  return [power, 2n * power, 5n * power].find((unit) => unit >= least) ?? 10n * power;
}

/** @param {number} power */
export const powerOfTen = (power) => (power < 3 ? String(10 ** power) : tenToThe(power));

/** @param {bigint} value */
const short = (value) => brief(value).replace(/\.?0+ ×/, " ×");

/** @param {bigint} value */
const size = (value) => (value < 0n ? -value : value);

/**
 * The logarithm, with 0 at 0, and mirrored for the cells left of it.
 * @param {bigint} value
 */
export const toPower = (value) => (value < 0n ? -1 : 1) * log10(size(value) + 1n);

/** @param {number} power */
export const fromPower = (power) => (power < 0 ? -1n : 1n) * (fromLog10(Math.abs(power)) - 1n);

/**
 * Round values from `first` to `last`. Far from 0 they would all read alike, so there they are
 * counted from the first.
 * @param {bigint} first
 * @param {bigint} last
 * @param {number} most
 * @returns {Tick[]}
 */
export function evenTicks(first, last, most) {
  const unit = roundUnit((last - first) / BigInt(most) + 1n);
  const far = size(last) >= 10n ** 9n && size(last) > 100n * unit;
  const start = far ? first : first - (first % unit) + (first % unit > 0n ? unit : 0n);
  const ticks = [];
  for (let value = start; value <= last; value += unit) {
    ticks.push({ value, label: far && value > first ? `+${short(value - first)}` : short(value) });
  }
  return ticks;
}

/**
 * @param {bigint} first
 * @param {bigint} last
 * @param {number} most
 * @returns {Tick[]}
 */
export function powerTicks(first, last, most) {
  const [low, high] = [Math.ceil(toPower(first)), Math.floor(toPower(last))];
  return evenTicks(BigInt(low), BigInt(Math.max(low, high)), most).map(({ value: power }) => ({
    value: power && (power < 0n ? -1n : 1n) * 10n ** size(power),
    label: power ? (power < 0n ? "−" : "") + powerOfTen(Number(size(power))) : "0",
  }));
}

/**
 * @param {bigint} first
 * @param {bigint} last
 * @param {number} count
 */
export const evenly = (first, last, count) =>
  Array.from(
    { length: count },
    (_, at) => first + ((last - first) * BigInt(at)) / BigInt(Math.max(count - 1, 1)),
  );

/**
 * Values whose logarithms are evenly spread. Large ones would all end in zeros, and so show only
 * one cell of any repeating pattern; their last digits count up instead.
 * @param {bigint} first
 * @param {bigint} last
 * @param {number} count
 */
export function logarithmically(first, last, count) {
  const [low, high] = [toPower(first), toPower(last)];
  return Array.from({ length: count }, (_, at) => {
    if (at === 0 || at === count - 1) return at ? last : first;
    const value = fromPower(low + ((high - low) * at) / (count - 1));
    return size(value) < 10n ** 9n ? value : value - (value % PERIODS) + BigInt(at);
  });
}

/**
 * The place of the last value that is not after `value`, or 0.
 * @param {bigint[]} values in rising order
 * @param {bigint} value
 */
export function placeOf(values, value) {
  let [low, high] = [0, values.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (values[middle] > value) high = middle - 1;
    else low = middle;
  }
  return low;
}

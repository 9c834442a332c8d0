/** A span of steps, from `first` to `last`, and the ways to move it within a run. */

import { fromPower, toPower } from "./axis.js";

/** @typedef {{first: bigint, last: bigint}} Span */

const SHORTEST = 8n;
const PARTS = 1_000_000;

/**
 * @param {bigint} value
 * @param {number} factor
 */
export const scaled = (value, factor) =>
  (value * BigInt(Math.round(factor * PARTS))) / BigInt(PARTS);

/**
 * Null stands for the whole run, however long that turns out to be.
 * @param {bigint} first
 * @param {bigint} length
 * @param {bigint} total
 * @returns {Span|null}
 */
export function within(first, length, total) {
  if (length >= total) return null;
  if (first < 0n) return { first: 0n, last: length };
  if (first + length > total) return { first: total - length, last: total };
  return { first, last: first + length };
}

/** @param {Span} span */
export const isShortest = ({ first, last }) => last - first <= SHORTEST;

/**
 * @param {Span} span
 * @param {bigint} step
 */
export const holds = ({ first, last }, step) => first <= step && step <= last;

/**
 * Multiply a span's length by `factor`, and keep step `pivot` where it is.
 * @param {Span} span
 * @param {number} factor
 * @param {bigint} pivot
 * @param {bigint} total
 */
export function zoomed({ first, last }, factor, pivot, total) {
  const before = last - first;
  if (!before) return null;
  const wanted = scaled(before, factor) + (factor > 1 ? 1n : 0n);
  const length = wanted < SHORTEST ? SHORTEST : wanted;
  return within(pivot - ((pivot - first) * length) / before, length, total);
}

/**
 * Whether a span covers enough powers of ten for a logarithmic axis to differ from an even one.
 * @param {Span} span
 */
export const spansPowers = ({ first, last }) => last > 1000n * (first + 1n);

/**
 * Zoom and then pan on a logarithmic axis, where a span's length is counted in powers of ten.
 * @param {Span} span
 * @param {{factor?: number, pivot?: bigint, share?: number}} move `share` is of its length
 * @param {bigint} total
 */
export function movedByPowers({ first, last }, { factor = 1, pivot = first, share = 0 }, total) {
  const [low, high, middle, end] = [first, last, pivot, total].map(toPower);
  const length = (high - low) * factor;
  if (length >= end) return null;
  const wanted = middle - (middle - low) * factor + share * length;
  if (wanted + length >= end) return { first: fromPower(end - length), last: total };
  const start = Math.max(wanted, 0);
  return { first: fromPower(start), last: fromPower(start + length) };
}

/** Which lines of a trace are fetched, and which are copied unless the user says. */

import { lastDigits } from "../parts/numbers.js";

/** Lines are fetched three pages at a time, so that most steps need no new ones. */
const PAGE = 16n;
export const LINES = 3 * Number(PAGE);
/** A run of no more steps than this is copied whole. */
const SHORT_RUN = 200n;

/** @param {bigint} step */
export function firstLine(step) {
  const page = step / PAGE;
  return page ? (page - 1n) * PAGE : 0n;
}

/**
 * @param {bigint} first of the lines in view
 * @param {number} count
 * @param {string|null} total the steps of a run that halts
 * @returns {[bigint, bigint]}
 */
export function usualRange(first, count, total) {
  if (total !== null && total.length < 4 && BigInt(total) <= SHORT_RUN) return [0n, BigInt(total)];
  return [first, first + BigInt(count - 1)];
}

/**
 * The labels of some lines. Only the first step is turned into text, since a huge one takes a while.
 * @param {string} first
 * @param {number} count
 */
export function labels(first, count) {
  const long = first.length > 12;
  const start = Number(long ? first.slice(-6) : first);
  return Array.from({ length: count }, (_, line) =>
    long ? lastDigits(String(1_000_000 + start + line)) : (start + line).toLocaleString("en"),
  );
}

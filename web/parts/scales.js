/** The timeline's arithmetic: which steps are in view, and where each lies on the slider. */

import { brief, fromLog10, log10 } from "./numbers.js";

/** @import { Extent, Level } from "../protocol.js" */

const NOTCHES = 1000n;
export const NARROWEST = 10n;
/** On a longer run's linear timeline, all but the last few powers of ten would be one notch. */
const LONGEST_LINEAR = 10n ** 30n;

// biome-ignore-start lint/complexity/useMathMinMax: Math takes no BigInt
/** @type {(a: bigint, b: bigint) => bigint} */
const min = (a, b) => (a < b ? a : b);
/** @type {(a: bigint, b: bigint) => bigint} */
const max = (a, b) => (a > b ? a : b);
// biome-ignore-end lint/complexity/useMathMinMax: Math takes no BigInt

/**
 * What the user has asked of the timeline: `width` steps in view, and its scale. Null for no wish.
 * @typedef {{width: bigint|null, logarithmic: boolean|null}} Zoom
 */
/** @typedef {ReturnType<typeof stretchOf>} Stretch */

/**
 * The steps in view. They stay where they were for as long as they hold the present one.
 * @param {string|bigint} now
 * @param {string|bigint} furthest the furthest step seen
 * @param {Zoom} zoom
 * @param {bigint|null} before the first step in view until now
 */
export function stretchOf(now, furthest, { width, logarithmic }, before) {
  const step = BigInt(now);
  const total = max(BigInt(furthest), step);
  // As they were given, since long numbers are slow to spell again.
  const last = total === step ? now : furthest;
  const span = min(width ?? total, total);
  const stays = before !== null && before <= step && step <= before + span;
  const from = max(0n, min(stays ? before : step - span / 2n, total - span));
  const log = span === total && (logarithmic ?? total > LONGEST_LINEAR);
  return { now, last, step, total, from, span, log, notches: max(1n, min(span, NOTCHES)) };
}

/** @param {Stretch} stretch */
export function notchOf({ step, from, span, log, notches }) {
  if (!span) return 0n;
  if (!log) return ((step - from) * notches + span / 2n) / span;
  return BigInt(Math.round((log10(step + 1n) / log10(span + 1n)) * Number(notches)));
}

/**
 * @param {Stretch} stretch
 * @param {bigint} notch
 */
export function stepAt({ from, span, log, notches }, notch) {
  if (!log || notch === notches) return from + (span * notch) / notches;
  return fromLog10((log10(span + 1n) * Number(notch)) / Number(notches)) - 1n;
}

/**
 * The width after zooming by ten, or null for the whole run.
 * @param {Stretch} stretch
 * @param {boolean} closer
 */
export function zoomed({ step, total, span, log }, closer) {
  if (!closer) return span * 10n < total ? span * 10n : null;
  // From a logarithmic timeline, the first zoom shows the steps that are as large as this one.
  const whole = log ? min(span, step * 10n + 1n) : span;
  return max(NARROWEST, 10n ** BigInt(String(whole - 1n).length - 1));
}

/**
 * What is known of how a run ends.
 * @param {Extent|null} extent
 * @param {Level} level
 * @param {Stretch} stretch
 */
export function ending(extent, level, { last, total, span }) {
  if (span !== total) return `zoomed to ${brief(span)} steps`;
  if (extent?.outcome === "halts") return `halts at ${brief(extent.steps[level] ?? last)}`;
  if (!total) return "";
  if (extent?.outcome === "never") return `${brief(last)}, and on for ever`;
  if (extent?.outcome === "stopped") return `followed as far as ${brief(last)}`;
  return `still running at ${brief(last)}`;
}

/** The kiosk's decisions that need no page: its idle time, and the patterns to punch. */

const IDLE_SECONDS = 90;
/** A longer delay overflows the browser's timer, which then fires at once. */
const MOST_SECONDS = 2e6;
/** No setting is known that halts later than step 103. */
const HOPELESS = 120;

export const PATTERNS = ["11", "101", "11011"];

/** @param {string|undefined} given */
export const idleSeconds = (given) =>
  Number(given) > 0 ? Math.min(Number(given), MOST_SECONDS) : IDLE_SECONDS;

/**
 * Spare switches punch the last hole again, so the setting for one hole is the one to start from:
 * there, a single flip makes a move.
 * @param {string} pattern
 */
export const solutionFor = (pattern) =>
  `${[...pattern]
    .map((bit) => (bit === "1" ? "1" : ""))
    .join("01")
    .padEnd(14, "1")}0001`;

/**
 * The switches with the first put right that is not as in the solution.
 * @param {string} switches
 * @param {string} pattern
 */
export function helped(switches, pattern) {
  const solution = solutionFor(pattern);
  const agreed = [...switches].findIndex((bit, index) => bit !== solution[index]) + 1;
  return solution.slice(0, agreed) + switches.slice(agreed);
}

/**
 * Where the pattern stands on the tape does not matter.
 * @param {import("../protocol.js").Frame|null} frame
 * @param {string} pattern
 */
export function verdictOn(frame, pattern) {
  if (frame?.ended) return frame.result?.tape === pattern ? "right" : "wrong";
  return Number(frame?.levels.hasenjaeger?.step) >= HOPELESS ? "endless" : null;
}

/** What a word does, by its length. @param {number} length */
export const commandOf = (length) =>
  /** @type {const} */ (["punch", "right", "left", "stop"])[length - 1] ?? "jump";

/** Counts of any size, for people. */

/** @typedef {string|number|bigint} Integer */

const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const LONGEST_PLAIN = 9;
export const LONGEST_EXACT = 30;
/** The digits that a floating-point number holds. */
const PRECISION = 15;
const LONG = 10n ** 2000n;

/**
 * `187,000,000,000`
 * @param {Integer} value
 */
export function exact(value) {
  const [, sign, digits] = /^(-?)(.*)/.exec(String(value)) ?? [];
  const lead = digits.length % 3 || 3;
  return `${sign && "−"}${digits.slice(0, lead)}${digits.slice(lead).replace(/.../g, ",$&")}`;
}

/**
 * The exact value if it fits on a line, or else `2,584,…,079 (1,763 digits)`.
 * @param {Integer} value
 */
export function abridged(value) {
  const text = String(value);
  const length = text.length - Number(text.startsWith("-"));
  if (length <= LONGEST_EXACT) return exact(text);
  const first = exact(text.slice(0, text.length - length + (length % 3 || 3) + 3));
  return `${first},…,${text.slice(-3)} (${exact(length)} digits)`;
}

/** `…123,456`: it is the last digits that a step changes. @param {string} digits */
export const lastDigits = (digits) => `…${digits.slice(-6, -3)},${digits.slice(-3)}`;

/**
 * A number's digits once a little is added. Of a long one, only the last are spelt again.
 * @type {(digits: string, by: number) => string}
 */
export function plus(digits, by) {
  const last = Number(digits.slice(-9)) + (digits.startsWith("-") ? -by : by);
  if (digits.length < 20 || last < 0 || last >= 1e9) return String(BigInt(digits) + BigInt(by));
  return digits.slice(0, -9) + String(last).padStart(9, "0");
}

/**
 * The logarithm of a count that may be too large for a Number.
 * @param {Integer} value
 */
export function log10(value) {
  // Spelling a long number in decimal takes milliseconds, and in hexadecimal next to nothing.
  const base = typeof value === "bigint" && value > LONG ? 16 : 10;
  const digits = base === 16 ? value.toString(16) : String(value);
  const rest = Math.max(0, digits.length - PRECISION);
  return Math.log10(Number.parseInt(digits.slice(0, PRECISION), base)) + rest * Math.log10(base);
}

/**
 * The count nearest to 10 to a power.
 * @param {number} power
 */
export function fromLog10(power) {
  const zeros = Math.max(0, Math.floor(power) - PRECISION);
  return BigInt(Math.round(10 ** (power - zeros))) * 10n ** BigInt(zeros);
}

/**
 * `10¹¹`
 * @param {number} power
 */
export const tenToThe = (power) =>
  `10${[...String(power)].map((digit) => RAISED[Number(digit)]).join("")}`;

/**
 * `1,783`, or `1.87 × 10¹¹` once there are too many digits to take in.
 * @param {Integer} value
 * @returns {string}
 */
export function brief(value) {
  const digits = String(value);
  if (digits.startsWith("-")) return `−${brief(digits.slice(1))}`;
  if (digits.length <= LONGEST_PLAIN) return exact(digits);
  const lead = String(Math.round(Number(digits.slice(0, 4)) / 10));
  return `${lead[0]}.${lead.slice(1, 3)} × ${tenToThe(digits.length + lead.length - 4)}`;
}

/**
 * `1 step`, `46 steps`
 * @param {Integer} value
 * @param {string} noun
 */
export const counted = (value, noun) =>
  `${brief(value)} ${noun}${String(value) === "1" ? "" : "s"}`;

/**
 * The remainder that is never negative, for cells of a circular tape.
 * @param {bigint} value
 * @param {bigint} length
 */
export const wrap = (value, length) => ((value % length) + length) % length;

/**
 * How far `part` is through `whole`, from 0 to 1.
 * @param {bigint} part
 * @param {bigint} whole
 */
export const fraction = (part, whole) => (whole ? Number((part * 100_000n) / whole) / 100_000 : 0);

/** @type {(least: number, value: number, most: number) => number} `least` wins over `most` */
export const clamp = (least, value, most) => Math.max(least, Math.min(value, most));

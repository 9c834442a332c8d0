/** Counts of steps as time, at a speed that the user assumes. */

import { brief, fromLog10, log10, tenToThe } from "../parts/numbers.js";

/** @type {[string, number][]} each with its seconds, the longest first */
const UNITS = [
  ["year", 365.25 * 86_400],
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
  ["second", 1],
  ["millisecond", 1e-3],
  ["microsecond", 1e-6],
];

/**
 * A power of ten, whose exponent may itself be too long to write out.
 * @param {bigint} power
 */
export const tenTo = (power) =>
  power < 10n ** 9n ? tenToThe(Number(power)) : `10^(${brief(roundedDown(String(power)))})`;

/**
 * Three digits, and then zeros. Rounding to the nearest could make a lower bound untrue.
 * @param {string} digits
 */
export const roundedDown = (digits) => digits.slice(0, 3).padEnd(digits.length, "0");

/**
 * @param {string|{power: string}} steps their number, or a vast one as a power of ten
 * @param {number} speed steps a second
 */
export function duration(steps, speed) {
  if (typeof steps !== "string") {
    const perYear = Math.ceil(Math.log10(speed) + Math.log10(UNITS[0][1]));
    return `${tenTo(BigInt(steps.power) - BigInt(perYear))} years`;
  }
  const seconds = steps === "0" ? -Infinity : log10(steps) - Math.log10(speed);
  const unit = UNITS.find(([, length]) => seconds >= Math.log10(length));
  if (!unit) return "under a microsecond";
  const power = seconds - Math.log10(unit[1]);
  const amount = power < 1 ? String(Number((10 ** power).toFixed(1))) : brief(fromLog10(power));
  return `${amount} ${unit[0]}${amount === "1" ? "" : "s"}`;
}

/** A speed as people type it, or null. @param {string} text */
export function readSpeed(text) {
  const speed = Number(text.replace(/,(?=\d{3})|\s/g, "").replace(/^10\^/, "1e"));
  return speed > 0 && Number.isFinite(speed) ? speed : null;
}

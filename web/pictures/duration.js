/** Counts of steps as time, at a speed that the user assumes. */

import { h, setAttribute } from "../parts/dom.js";
import { brief, fromLog10, log10, tenToThe } from "../parts/numbers.js";

/** A guess at a relay's pace. Nobody recorded the device's. */
const FIRST_SPEED = 10;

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

/** @param {() => void} onChange */
export function createSpeed(onChange) {
  let speed = FIRST_SPEED;
  const box = h("input", {
    type: "text",
    inputmode: "decimal",
    value: speed,
    title: "Any number above 0, such as 1e9",
    oninput() {
      const typed = Number(box.value.replace(/,(?=\d{3})|\s/g, "").replace(/^10\^/, "1e"));
      const sound = typed > 0 && Number.isFinite(typed);
      setAttribute(box, "aria-invalid", !sound && "true");
      if (sound) speed = typed;
      onChange();
    },
  });
  return {
    element: h("label", { class: "race-speed aside" }, "Assuming ", box, " steps a second"),
    value: () => speed,
    words: () => `${speed.toLocaleString("en", { maximumSignificantDigits: 6 })} steps a second`,
  };
}

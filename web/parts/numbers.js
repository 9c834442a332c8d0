/** Counts of any size, for people. */

import { copy, h, setAttribute, setText } from "./dom.js";

/** @typedef {string|number|bigint} Integer */

const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const LONGEST_PLAIN = 9;

/**
 * `187,000,000,000`
 * @param {Integer} value
 */
export const exact = (value) =>
  String(value)
    .replace(/\B(?=(\d{3})+$)/g, ",")
    .replace("-", "−");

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

/** A count, with its exact value beside it to copy when the short form is not exact. */
export function createCount() {
  let digits = "";
  const short = h("span", { class: "count-brief" });
  const full = h("button", { type: "button", class: "count-exact", title: "Copy the exact value" });
  full.addEventListener("click", async () => {
    if (!(await copy(digits))) getSelection()?.selectAllChildren(full);
    else setAttribute(full, "data-copied", true);
    setTimeout(() => setAttribute(full, "data-copied", false), 1200);
  });
  return {
    element: h("span", { class: "count" }, short, " ", full),
    /** @param {Integer} value */
    draw(value) {
      digits = String(value);
      setText(short, brief(digits));
      setText(full, digits.length > LONGEST_PLAIN ? exact(digits) : "");
      setAttribute(full, "hidden", digits.length <= LONGEST_PLAIN);
    },
  };
}

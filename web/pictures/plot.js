/** Where the parts of a log-log plot go. It is given logarithms, as step counts can pass 10^308. */

import { clamp } from "../parts/numbers.js";
import { evenTicks, powerOfTen } from "./axis.js";

/**
 * `text` says what a point is, and `open` goes to its moment.
 * @typedef {{x: number, y: number, text?: string, open?: () => void}} Point
 */

/**
 * A `thin` line is no measurement, but a guide or a bound. `tag` is written at its end.
 * @typedef {import("../parts/svg-file.jsx").Key &
 *   {points: Point[], name: string, thin?: boolean, tag?: string}} Line
 */

/**
 * The axes run from 1 to 10 to the power `right`, and between the powers `foot` and `top`.
 * @typedef {{up: string, right: number, foot: number, top: number, lines: Line[],
 *   crossing?: Point|null}} Plot
 */

const MARGIN = { top: 12, right: 14, bottom: 34 };
export const LETTER = 6.2;

/**
 * @param {number} start the axis's first power of ten, a whole one
 * @param {number} end
 * @param {number} most
 * @returns {[number, string][]}
 */
function ticks(start, end, most) {
  if (!start && end < 3 && 3 * end <= most) {
    const values = [1, 2, 5, 10, 20, 50, 100, 200, 500].filter((it) => Math.log10(it) <= end);
    return values.map((value) => [Math.log10(value), String(value)]);
  }
  const powers = evenTicks(BigInt(start), BigInt(Math.floor(end)), Math.max(Math.floor(most), 1));
  return powers.map(({ value }) => [Number(value), powerOfTen(Number(value))]);
}

/**
 * The points of a rising line, as far as the top of the plot.
 * @param {Point[]} points
 * @param {number} top
 */
function below(points, top) {
  const out = points.findIndex(({ y }) => y > top);
  if (out <= 0) return out ? points : [];
  const [from, to] = [points[out - 1], points[out]];
  const x = from.x + ((to.x - from.x) * (top - from.y)) / (to.y - from.y);
  return [...points.slice(0, out), { x, y: top }];
}

/**
 * Points along a line, so close that no label fits between two.
 * @param {Point[]} corners
 */
const along = (corners) =>
  corners.flatMap((to, index) => {
    const from = corners[index - 1] ?? to;
    const count = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / 5) || 1;
    const between = (/** @type {"x"|"y"} */ axis, /** @type {number} */ at) =>
      to[axis] + ((from[axis] - to[axis]) * at) / count;
    return Array.from({ length: count }, (_, at) => ({ x: between("x", at), y: between("y", at) }));
  });

/**
 * @param {Plot} plot
 * @param {{width: number, height: number}} room
 */
export function layOut({ right, foot, top, lines, crossing }, { width, height }) {
  const floor = height - MARGIN.bottom;
  const rungs = ticks(foot, top, (floor - MARGIN.top) / 20);
  const left = 26 + LETTER * Math.max(1, ...rungs.map(([, label]) => label.length));
  const end = width - MARGIN.right;

  /** @param {Point} point */
  const place = ({ x, y, text }) => ({
    x: left + ((end - left) * x) / right,
    y: floor - ((floor - MARGIN.top) * (y - foot)) / (top - foot),
    text,
  });
  const drawn = lines.map((line) => ({ ...line, corners: below(line.points, top).map(place) }));
  const meeting = crossing && crossing.y <= top ? place(crossing) : null;
  const taken = drawn.flatMap(({ corners }) => along(corners));

  /**
   * Words in the nearest place to a point that no line and no other words run through.
   * @param {Point} point
   * @param {string} text
   * @param {string} [colour]
   */
  function tag(point, text, colour) {
    const length = LETTER * text.length;
    const places = [4, 20, -12, 36, -28, 52, -44].flatMap((drop) =>
      [9, -9 - length, -length / 2].map((shift) => ({
        x: clamp(left + 3, point.x + shift, width - length),
        y: clamp(11, point.y + drop, floor - 4),
      })),
    );
    const crossed = (/** @type {Point} */ { x, y }) =>
      taken.filter((it) => it.x > x - 3 && it.x < x + length + 3 && it.y > y - 13 && it.y < y + 5);
    const best = places.reduce((a, b) => (crossed(b).length < crossed(a).length ? b : a));
    taken.push(
      ...along([best, { ...best, x: best.x + length }]).map(({ x, y }) => ({ x, y: y - 4 })),
    );
    return { ...best, text, colour };
  }
  const tags = drawn.flatMap(({ corners, tag: words, colour }) =>
    words ? tag(corners.at(-1) ?? place({ x: 0, y: top }), words, colour) : [],
  );
  return {
    box: { left, end, ceiling: MARGIN.top, floor },
    place,
    columns: ticks(0, right, (end - left) / 44).map(([x, text]) => place({ x, y: 0, text })),
    rows: rungs.map(([y, text]) => place({ x: 0, y, text })),
    lines: drawn,
    tags,
    meeting: meeting && { ...meeting, tag: tag(meeting, meeting.text ?? "") },
  };
}

/** A log-log plot as SVG. It is given logarithms, because step counts can pass 10^308. */

import { svg } from "../parts/dom.js";
import { evenTicks, powerOfTen } from "./axis.js";

/** @import { Key } from "../parts/svg-file.js" */

/**
 * `text` says what a point is, and `open` goes to its moment.
 * @typedef {{x: number, y: number, text?: string, open?: () => void}} Point
 */

/**
 * A `thin` line is no measurement, but a guide or a bound. `tag` is written at its end.
 * @typedef {Key & {points: Point[], name: string, thin?: boolean, tag?: string}} Line
 */

/**
 * The axes run from 1 to 10 to the power `right`, and between the powers `foot` and `top`.
 * @typedef {{across: string, up: string, right: number, foot: number, top: number, lines: Line[],
 *   crossing?: Point|null}} Plot
 */

const MARGIN = { top: 12, right: 14, bottom: 34 };
const LETTER = 6.2;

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
 * @param {Plot} plot
 * @param {{width: number, height: number}} room
 */
export function drawPlot({ across, up, right, foot, top, lines, crossing }, { width, height }) {
  const floor = height - MARGIN.bottom;
  const rungs = ticks(foot, top, (floor - MARGIN.top) / 20);
  const left = 26 + LETTER * Math.max(1, ...rungs.map(([, label]) => label.length));
  const end = width - MARGIN.right;

  /** @param {{x: number, y: number}} point */
  const place = ({ x, y }) => ({
    x: left + ((end - left) * x) / right,
    y: floor - ((floor - MARGIN.top) * (y - foot)) / (top - foot),
  });

  /**
   * Words beside a point, on the side that has room for them.
   * @param {Point} point
   * @param {string} text
   * @param {number} [drop] how far below it
   */
  function tag(point, text, drop) {
    const { x, y } = place(point);
    const before = x + 8 + LETTER * text.length > width;
    const anchor = { x: x + (before ? -9 : 8), "text-anchor": before ? "end" : "start" };
    return svg(
      "text",
      { class: "plot-tag", ...anchor, y: Math.max(y + (drop || (before ? -5 : 4)), 11) },
      text,
    );
  }

  /** @param {Line} line */
  function drawLine({ points, name, colour = "", dash = [], thin, tag: words }) {
    const shown = below(points, top);
    const corners = shown.map(place);
    const path = svg("polyline", {
      points: corners.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" "),
      "stroke-dasharray": dash.join(" ") || null,
    });
    const dots = thin || points.length > 24 ? [] : shown.filter(({ text }) => text).map(place);
    const group = svg(
      "g",
      { class: thin ? "plot-line thin" : "plot-line", "data-line": name },
      path,
      ...dots.map(({ x, y }) => svg("circle", { cx: x, cy: y, r: 2.6 })),
      words && tag(shown.at(-1) ?? { x: 0, y: top }, words),
    );
    group.style.color = colour;
    return group;
  }

  const grid = [
    ...ticks(0, right, (end - left) / 44).flatMap(([power, label]) => {
      const { x } = place({ x: power, y: 0 });
      return [
        svg("path", { class: "axis-grid", d: `M${x} ${MARGIN.top}V${floor}` }),
        svg("text", { x, y: floor + 15, "text-anchor": "middle" }, label),
      ];
    }),
    ...rungs.flatMap(([power, label]) => {
      const { y } = place({ x: 0, y: power });
      return [
        svg("path", { class: "axis-grid", d: `M${left} ${y}H${end}` }),
        svg("text", { x: left - 6, y: y + 4, "text-anchor": "end" }, label),
      ];
    }),
  ];
  const title = { class: "axis-title", "text-anchor": "middle" };
  const upright = `translate(11 ${(floor + MARGIN.top) / 2}) rotate(-90)`;
  const meeting = crossing && crossing.y <= top && place(crossing);
  const element = svg(
    "svg",
    { class: "axes plot", viewBox: `0 0 ${width} ${height}` },
    ...grid,
    svg("path", { class: "axis-line", d: `M${left} ${MARGIN.top}V${floor}H${end}` }),
    svg("text", { ...title, x: (left + end) / 2, y: height - 4 }, across),
    svg("text", { ...title, transform: upright }, LETTER * up.length < floor ? up : "steps"),
    ...lines.map(drawLine),
    meeting &&
      svg(
        "g",
        { class: "plot-crossing" },
        svg("circle", { cx: meeting.x, cy: meeting.y, r: 6 }),
        tag(crossing, crossing.text ?? "", meeting.y + 24 > floor ? -24 : 20),
      ),
  );
  return { element, place };
}

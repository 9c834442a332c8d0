/** A log-log plot of step counts. uPlot is given their logarithms, since they can pass 10^308. */

import "uplot/dist/uPlot.min.css";
import UPlot from "uplot";
import { tenToThe } from "../parts/numbers.js";
import { rem, themed } from "./painter.js";

/** @typedef {{steps: string[], colour: string, dash: number[]}} Line `colour` is a theme's token */

const WHOLE_POWERS = [1, 2, 3, 5, 10, 20, 50, 100, 200];

/** @param {string} digits */
const log10 = (digits) => digits.length + Math.log10(Number(`0.${digits.slice(0, 17)}`));

/** @param {number} power */
const powerOfTen = (power) => (power < 3 ? String(10 ** power) : tenToThe(power));

/**
 * @param {string} label
 * @param {number} size in rem
 * @returns {UPlot.Axis}
 */
function axis(label, size) {
  const font = `${Math.round(0.85 * rem())}px ${themed("--serif")}`;
  return {
    label,
    font,
    labelFont: font,
    size: size * rem(),
    labelSize: 1.25 * rem(),
    space: 2.2 * rem(),
    incrs: WHOLE_POWERS,
    values: (_, powers) => powers.map(powerOfTen),
    stroke: themed("--muted"),
    grid: { stroke: themed("--line"), width: 1 },
    ticks: { show: false },
  };
}

/**
 * Name the guide line, just under the point where it is furthest from the other lines.
 * @param {UPlot} plot
 */
function labelGuide(plot) {
  const [xs, guide, ...others] = plot.data;
  const [right, top] = [plot.scales.x.max ?? 0, plot.scales.y.max ?? 0];
  const height = (/** @type {number} */ at) => (guide[at] ?? 0) - top / 25;
  const clearance = (/** @type {number} */ at) =>
    Math.min(...others.map((line) => Math.abs((line[at] ?? 0) - height(at))));
  const places = [...xs.keys()].filter(
    (at) => height(at) > top / 10 && height(at) < top * 0.9 && xs[at] < 0.95 * right,
  );
  const best = places.sort((a, b) => clearance(b) - clearance(a))[0];
  const power = xs[best] ?? Math.min(right, top / 3) / 2;
  const pen = plot.ctx;
  pen.save();
  pen.font = `600 ${rem() * UPlot.pxRatio}px ${themed("--serif")}`;
  pen.fillStyle = themed("--ink");
  pen.textAlign = "left";
  pen.textBaseline = "top";
  const gap = 4 * UPlot.pxRatio;
  pen.fillText(
    "t³",
    plot.valToPos(power, "x", true) + gap,
    plot.valToPos(3 * power, "y", true) + gap,
  );
  pen.restore();
}

/**
 * Draw some lines against the source's steps, and the guide line t³.
 * @param {HTMLElement} holder
 * @param {string[]} source
 * @param {Line[]} lines
 */
export function drawPlot(holder, source, lines) {
  const xs = source.map(log10);
  const ys = lines.map(({ steps }) => steps.map((step) => (step === "0" ? null : log10(step))));
  const right = Math.max(xs.at(-1) ?? 0, 1);
  const top = Math.max(...ys.map((line) => line.at(-1) ?? 0), 1);
  /** @type {(line: Omit<Line, "steps">, width: number) => UPlot.Series} */
  const series = ({ colour, dash }, width) => ({
    stroke: themed(colour),
    width: (width * rem()) / 16,
    dash: dash.map((length) => (length * UPlot.pxRatio * rem()) / 16),
    pxAlign: 0,
    points: { show: xs.length < 3, fill: themed(colour) },
  });
  const plot = new UPlot(
    {
      width: holder.clientWidth,
      height: holder.clientHeight,
      padding: [rem(), 1.25 * rem(), 0, 0],
      cursor: { show: false },
      legend: { show: false },
      scales: { x: { time: false, range: [0, right] }, y: { range: [0, Math.ceil(top + 0.3)] } },
      axes: [axis("steps of the source, t", 1.6), axis("steps of each level", 2.6)],
      series: [
        {},
        series({ colour: "--ink", dash: [] }, 1),
        ...lines.map((line) => series(line, 2.5)),
      ],
      hooks: { draw: [labelGuide] },
    },
    [xs, xs.map((x) => 3 * x), ...ys],
    holder,
  );
  return {
    destroy: () => plot.destroy(),
    /** The element that covers the plot's area. */
    area: plot.over,
    /**
     * How far across that area a source step lies, from 0 to 1.
     * @param {string} step
     */
    across: (step) => log10(step) / right,
  };
}

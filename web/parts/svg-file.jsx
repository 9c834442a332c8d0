/** A drawing as an SVG file with a title, a legend and notes, which needs no stylesheet. */

import { render } from "preact";
import { h } from "./dom.js";

/** @import { VNode } from "preact" */
/**
 * An entry of a legend: a line if it has a `dash`, a square if only a colour, and else a heading.
 * @typedef {{label: string, colour?: string, dash?: number[]}} Key
 */
/** @typedef {{title: string, legend?: Key[], notes?: string[]}} Labels */

/** The styles that are written into a file. */
const KEPT = `fill stroke stroke-width stroke-dasharray stroke-linejoin paint-order opacity
  font-family font-size font-style font-weight text-anchor dominant-baseline`.split(/\s+/);
/** A state's name may hold characters that XML has no way to write. */
const NOT_XML = /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;
const MARGIN = 20;
const NARROWEST = 560;
/** The width of a letter, in ems. It is generous, because the reader's fonts are not known. */
const LETTER = 0.54;

/** An element that carries its own styles, and nothing that is for the page. @param {VNode} drawing */
function standalone(drawing) {
  const holder = document.body.appendChild(h("div"));
  render(drawing, holder);
  const copy = /** @type {SVGSVGElement} */ (holder.children[0].cloneNode(true));
  const copies = [copy, ...copy.querySelectorAll("*")];
  for (const [index, part] of holder.querySelectorAll("*").entries()) {
    const style = getComputedStyle(part);
    if (style.display === "none") copies[index].remove();
    for (const name of KEPT) copies[index].setAttribute(name, style.getPropertyValue(name));
    for (const name of ["style", "role", "tabindex", "aria-hidden"])
      copies[index].removeAttribute(name);
  }
  holder.remove();
  return copy;
}

/**
 * What stands before a key's label: 12 high, and 24 wide if it is a line and else 12.
 * @param {Omit<Key, "label"> & {transform?: string}} props
 */
export const Sample = ({ colour, dash, transform }) => (
  <path
    d={dash ? "M0 6h24" : "M0 0h12v12H0z"}
    transform={transform}
    style={dash ? { stroke: colour, strokeWidth: "2.5" } : { fill: colour, stroke: "var(--edge)" }}
    stroke-dasharray={dash?.join(" ")}
  />
);

/**
 * The drawing keeps the size of its `viewBox`.
 * @param {VNode} drawing an `svg`
 * @param {Labels} labels
 */
export function svgFile(drawing, { title, legend = [], notes = [] }) {
  const figure = standalone(drawing);
  const { width, height } = figure.viewBox.baseVal;
  const across = Math.max(width, NARROWEST);
  /** @type {VNode[]} set one under another, down the page */
  const parts = [];
  let [x, y] = [0, MARGIN];

  /** @type {(text: string, left: number, size: number, muted: boolean) => void} */
  function write(text, left, size, muted) {
    const font = `${size > 14 ? 600 : 400} ${size}px var(--serif)`;
    const style = { font, fill: muted ? "var(--muted)" : "var(--ink)" };
    parts.push(
      <text x={MARGIN + left} y={y + size} style={style}>
        {text}
      </text>,
    );
  }
  /** @type {(text: string, size: number, muted: boolean) => void} */
  function paragraph(text, size, muted) {
    const letters = Math.floor(across / size / LETTER);
    const lines = new RegExp(`\\S.{0,${letters - 1}}(?= |$)|\\S{${letters}}`, "gu");
    for (const line of text.match(lines) ?? []) {
      write(line, 0, size, muted);
      y += Math.round(1.45 * size);
    }
  }

  paragraph(title, 18, false);
  const place = { x: MARGIN + (across - width) / 2, y: y + 8, width, height };
  for (const [name, value] of Object.entries(place)) figure.setAttribute(name, String(value));
  y += height + 18;
  for (const { label, ...key } of legend) {
    const sample = key.colour ? (key.dash ? 30 : 17) : 0;
    const length = sample + [...label].length * 14 * LETTER + 14;
    if (x && (!sample || x + length > across)) [x, y] = [0, y + 22];
    if (sample) parts.push(<Sample {...key} transform={`translate(${MARGIN + x} ${y + 3})`} />);
    write(label, x + sample, 14, !sample);
    x += length;
  }
  if (legend.length) y += 28;
  for (const note of notes) paragraph(note, 13, true);

  const whole = { width: across + 2 * MARGIN, height: y + MARGIN };
  const file = standalone(
    <svg {...whole} viewBox={`0 0 ${whole.width} ${whole.height}`}>
      <title>{title}</title>
      <rect {...whole} style={{ fill: "var(--card)" }} />
      {parts}
    </svg>,
  );
  file.append(figure);
  const text = new XMLSerializer().serializeToString(file).replace(NOT_XML, "\uFFFD");
  return new Blob([text], { type: "image/svg+xml" });
}

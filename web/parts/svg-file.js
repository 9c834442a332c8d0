/** A drawing as an SVG file with a title, a legend and notes, which needs no stylesheet. */

import { svg } from "./dom.js";

/**
 * An entry of a legend: a line if it has a `dash`, a square if only a colour, and else a heading.
 * @typedef {{label: string, colour?: string, dash?: number[]}} Key
 */
/** @typedef {{title: string, legend?: Key[], notes?: string[]}} Labels */

const PROPERTIES = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linejoin",
  "paint-order",
  "opacity",
  "font-family",
  "font-size",
  "font-style",
  "font-weight",
  "text-anchor",
  "dominant-baseline",
];
/** A state's name may hold characters that XML has no way to write. */
const NOT_XML = /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;
const MARGIN = 20;
const NARROWEST = 560;
/** The width of a letter, in ems. It is generous, because the reader's fonts are not known. */
const LETTER = 0.54;

/**
 * A copy that carries its own styles.
 * @template {SVGElement} Drawing
 * @param {Drawing} drawing
 */
function styled(drawing) {
  const loose = !drawing.isConnected;
  if (loose) document.body.append(drawing);
  const copy = /** @type {Drawing} */ (drawing.cloneNode(true));
  const copies = [copy, ...copy.querySelectorAll("*")];
  for (const [index, part] of [drawing, ...drawing.querySelectorAll("*")].entries()) {
    const style = getComputedStyle(part);
    if (style.display === "none") copies[index].remove();
    for (const name of PROPERTIES) copies[index].setAttribute(name, style.getPropertyValue(name));
    copies[index].removeAttribute("style");
  }
  if (loose) drawing.remove();
  return copy;
}

/**
 * @param {string} text
 * @param {number} letters in a line
 */
const wrapped = (text, letters) =>
  text.match(new RegExp(`\\S.{0,${letters - 1}}(?= |$)|\\S{${letters}}`, "gu")) ?? [];

/**
 * @template {SVGElement} Part
 * @param {Part} part
 * @param {Partial<CSSStyleDeclaration>} style
 */
function painted(part, style) {
  Object.assign(part.style, style);
  return part;
}

/**
 * The sample that stands before a key's label, 24 wide if it is a line and else 12.
 * @param {Key} key
 * @param {number} [x]
 * @param {number} [y] of its middle
 */
function keySample({ colour, dash }, x = 0, y = 6) {
  if (!dash) {
    const square = svg("rect", { x, y: y - 6, width: 12, height: 12 });
    return painted(square, { fill: colour, stroke: "var(--edge)" });
  }
  const line = svg("path", { d: `M${x} ${y}h24` });
  return painted(line, { stroke: colour, strokeWidth: "2.5", strokeDasharray: dash.join(" ") });
}

/** Text and keys, set one under another down a page. */
class Page {
  element = svg("svg");
  y = MARGIN;

  /** @param {number} width */
  constructor(width) {
    this.width = width;
  }

  /**
   * @param {string} text
   * @param {number} x
   * @param {number} size
   * @param {string} ink
   */
  #write(text, x, size, ink) {
    const font = `${size > 14 ? 600 : 400} ${size}px var(--serif)`;
    const line = svg("text", { x, y: this.y + size }, text);
    this.element.append(painted(line, { font, fill: `var(${ink})` }));
  }

  /**
   * @param {string} text
   * @param {number} size
   * @param {string} ink
   */
  paragraph(text, size, ink) {
    for (const line of wrapped(text, Math.floor(this.width / size / LETTER))) {
      this.#write(line, MARGIN, size, ink);
      this.y += Math.round(1.45 * size);
    }
  }

  /** @param {Key[]} keys */
  legend(keys) {
    let x = 0;
    for (const key of keys) {
      const sample = key.colour ? (key.dash ? 30 : 17) : 0;
      const width = sample + [...key.label].length * 14 * LETTER + 14;
      if (x && (!key.colour || x + width > this.width)) [x, this.y] = [0, this.y + 22];
      if (key.colour) this.element.append(keySample(key, MARGIN + x, this.y + 9));
      this.#write(key.label, MARGIN + x + sample, 14, key.colour ? "--ink" : "--muted");
      x += width;
    }
    if (keys.length) this.y += 28;
  }
}

/**
 * The drawing keeps the size of its `viewBox`. It need not be in the document.
 * @param {SVGSVGElement} drawing
 * @param {Labels} labels
 */
export function svgFile(drawing, { title, legend = [], notes = [] }) {
  const { width, height } = drawing.viewBox.baseVal;
  const page = new Page(Math.max(width, NARROWEST));
  page.paragraph(title, 18, "--ink");
  const place = { x: MARGIN + (page.width - width) / 2, y: page.y + 8, width, height };
  page.y += height + 18;
  page.legend(legend);
  for (const note of notes) page.paragraph(note, 13, "--muted");

  const whole = { width: page.width + 2 * MARGIN, height: page.y + MARGIN };
  const ground = painted(svg("rect", whole), { fill: "var(--card)" });
  page.element.prepend(svg("title", {}, title), ground);
  const [file, figure] = [styled(page.element), styled(drawing)];
  const sizes = { ...whole, viewBox: `0 0 ${whole.width} ${whole.height}` };
  for (const [name, value] of Object.entries(sizes)) file.setAttribute(name, String(value));
  for (const [name, value] of Object.entries(place)) figure.setAttribute(name, String(value));
  file.append(figure);
  const text = new XMLSerializer().serializeToString(file).replace(NOT_XML, "\uFFFD");
  return new Blob([text], { type: "image/svg+xml" });
}

/** A drawing in the page as an SVG file that needs no stylesheet. */

import { themed } from "./painter.js";

const PROPERTIES = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "font-family",
  "font-size",
  "font-weight",
  "text-anchor",
  "dominant-baseline",
];
/** A state's name may hold characters that XML has no way to write. */
const NOT_XML = /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;

/** @param {SVGSVGElement} drawing */
export function svgFile(drawing) {
  const copy = /** @type {SVGSVGElement} */ (drawing.cloneNode(true));
  const copies = copy.querySelectorAll("*");
  drawing.querySelectorAll("*").forEach((part, index) => {
    const style = getComputedStyle(part);
    for (const name of PROPERTIES) copies[index].setAttribute(name, style.getPropertyValue(name));
  });
  const { width, height } = drawing.viewBox.baseVal;
  const ground = document.createElementNS(copy.namespaceURI, "rect");
  for (const part of [copy, ground]) {
    part.setAttribute("width", String(width));
    part.setAttribute("height", String(height));
  }
  ground.setAttribute("fill", themed("--card"));
  copy.prepend(ground);
  copy.removeAttribute("style");
  const text = new XMLSerializer().serializeToString(copy).replace(NOT_XML, "\uFFFD");
  return new Blob([text], { type: "image/svg+xml" });
}

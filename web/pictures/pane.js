/** What the panes share: a picture with a column beside it, its legend, and saving it. */

import { messageOf } from "../app/python.js";
import { button, download, h, setAttribute, svg } from "../parts/dom.js";
import { keySample, svgFile } from "../parts/svg-file.js";
import "./pane.css";

/** @import { Child } from "../parts/dom.js" */
/** @import { Key, Labels } from "../parts/svg-file.js" */
/** @import { Session } from "../app/session.js" */

/** The room that a picture has in a file, whatever the size of its pane. */
export const FILE_ROOM = { width: 800, height: 480 };

const LONGEST_TITLE = 48;

/**
 * @param {string} name
 * @param {HTMLElement} picture
 * @param {Child[]} beside
 */
export const pane = (name, picture, ...beside) =>
  h(
    "div",
    { class: `picture ${name}` },
    h("div", { class: "picture-layout" }, picture, h("div", { class: "picture-side" }, ...beside)),
  );

/** @param {Child[]} tools */
export const toolbar = (...tools) => h("div", { class: "picture-tools" }, ...tools);

/** @param {Key} key */
export function drawKey(key) {
  if (!key.colour) return h("span", { class: "key-heading" }, key.label);
  const viewBox = key.dash ? "0 0 24 12" : "0 0 12 12";
  const sample = svg("svg", { viewBox, "aria-hidden": "true" }, keySample(key));
  return h("span", { class: "key" }, sample, key.label);
}

/**
 * The level that the user has chosen.
 * @param {Session} session
 */
export const chosenLevel = (session) =>
  session.state.machine?.levels.find(({ name }) => name === session.level);

/**
 * A picture's title, with the machine's name or its text if that is short, and its input.
 * @param {Session} session
 * @param {string} picture
 */
export function titled({ state: { machine, work } }, picture) {
  const fits = (text = "") => text && text.length <= LONGEST_TITLE && !text.includes("\n");
  const name = [machine?.name, work?.text.trim()].find(fits);
  const input = fits(machine?.input) ? ` on the input ${machine?.input}` : "";
  return name ? `${picture}: ${name}${input}` : picture + input;
}

/** @typedef {Labels & {drawing: SVGSVGElement, name: string}} Figure */

/** @param {Figure} figure */
const saveSvg = (figure) => download(svgFile(figure.drawing, figure), `${figure.name}.svg`);

/**
 * @param {Session} session
 * @param {() => Figure|null|Promise<Figure|null>} figure null while there is nothing to save
 * @param {{label?: string, save?: (figure: Figure) => unknown}} [format]
 */
export function saveButton(session, figure, { label = "SVG", save = saveSvg } = {}) {
  async function onclick() {
    if (element.hasAttribute("aria-busy")) return;
    setAttribute(element, "aria-busy", "true");
    try {
      const made = await figure();
      if (made) await save(made);
    } catch (error) {
      session.set({ error: `The picture could not be saved: ${messageOf(error)}` });
    }
    setAttribute(element, "aria-busy", null);
  }
  const element = button(label, onclick, { title: `Save this picture as ${label}` });
  return element;
}

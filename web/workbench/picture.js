/** The moment on show as a labelled SVG file: the chosen level, and the bottom machine under it. */

import { lowestLevel } from "../app/session.js";
import { openDialog } from "../parts/dialog.js";
import { button, download, h, svg } from "../parts/dom.js";
import { abridged, brief } from "../parts/numbers.js";
import { svgFile } from "../parts/svg-file.js";
import { isBottom, tapeTitle } from "../parts/tapes.js";
import "./picture.css";

/** @import { LevelFrame, LevelInfo, Machine, TapeWindow } from "../protocol.js" */
/** @import { App } from "../app/app.js" */

/** The cells on each side of the head. */
const REACH = 13;
const CELL = 28;
const WIDTH = (2 * REACH + 1) * CELL;
const HEADING = 34;
const TAPE = 84;

/**
 * @param {string} kind
 * @param {number} x
 * @param {number} y
 * @param {string} words
 */
const text = (kind, x, y, words) => svg("text", { class: kind, x, y }, words);

/** @param {TapeWindow} window */
function groups({ head, groups }) {
  const left = BigInt(head) - BigInt(REACH);
  return groups.flatMap(({ first, length, label, kind }) => {
    const from = Math.max(0, Number(BigInt(first) - left)) * CELL;
    const to = Math.min(WIDTH, Number(BigInt(first) + BigInt(length) - left) * CELL);
    if (from >= to) return [];
    const name = kind === "target" ? `◆${label}` : label;
    const line = svg("path", { class: `is-${kind}`, d: `M${from + 2} 37H${to - 2}` });
    const fits = name.length * 7 <= to - from;
    return fits ? [line, text(`label is-${kind}`, (from + to) / 2, 32, name)] : line;
  });
}

/**
 * @param {TapeWindow} window
 * @param {string[]} symbols
 */
function cells({ head, first, cells }, symbols) {
  const start = Number(BigInt(head) - BigInt(first)) - REACH;
  return cells
    .slice(start, start + 2 * REACH + 1)
    .map((symbol, at) =>
      svg(
        "g",
        { class: symbol ? "square marked" : "square" },
        svg("rect", { x: at * CELL, y: 42, width: CELL, height: CELL }),
        text(symbols[symbol].length > 2 ? "long" : "", (at + 0.5) * CELL, 61, symbols[symbol]),
      ),
    );
}

/**
 * @param {Machine} machine
 * @param {LevelInfo} level
 * @param {LevelFrame} now
 * @param {number} top
 */
function drawLevel(machine, level, now, top) {
  const bottom = isBottom(machine, level);
  const tapes = level.tapes.map((name, index) => {
    const { head, length } = now.tapes[name];
    const place = `head on cell ${brief(head)}${length ? ` of a ring of ${brief(length)}` : ""}`;
    const letter = level.tapes.length > 1 ? `${name} · ` : "";
    return svg(
      "g",
      { class: `ink-${name[0]}`, transform: `translate(0 ${HEADING + index * TAPE})` },
      text("name", 0, 14, letter + tapeTitle(machine, level, name)),
      text("place", WIDTH, 14, place),
      ...groups(now.tapes[name]),
      ...cells(now.tapes[name], bottom ? ["0", "1"] : level.symbols),
      svg("path", {
        class: "head",
        d: `M${REACH * CELL} 41h${CELL}v30h${-CELL}zm${CELL / 2} 32l4 5h-8z`,
      }),
    );
  });
  const heading = text("heading", 0, 22, `${level.title}, step ${brief(now.step)}`);
  const state = now.state ? text("place", WIDTH, 22, `state ${now.state}`) : null;
  return svg("g", { transform: `translate(2 ${top})` }, heading, state, ...tapes);
}

/**
 * @param {App} app
 * @param {boolean} both the bottom machine is drawn under the chosen level
 */
function savePicture({ workbench, source }, both) {
  const { machine, frame } = workbench.state;
  if (!machine || !frame) return;
  const drawing = svg("svg", { class: "stage-picture" });
  const notes = [];
  let height = 0;
  for (const level of machine.levels) {
    const now = frame.levels[level.name];
    const wanted = level.name === workbench.level || (both && level === lowestLevel(machine));
    if (!now || !wanted) continue;
    drawing.append(drawLevel(machine, level, now, height));
    height += HEADING + level.tapes.length * TAPE;
    const rule = isBottom(machine, level) && frame.rule ? `Rule ${frame.rule}: ` : "";
    const whose = both ? `${level.title}, step ${abridged(now.step)}. ` : "";
    notes.push(whose + rule + now.sentence);
  }
  drawing.setAttribute("viewBox", `0 0 ${WIDTH + 4} ${height}`);
  const title = source.state.title || machine.name || "A step of the run";
  const legend = [{ label: "the head", colour: "var(--now)", dash: [] }];
  download(svgFile(drawing, { title, legend, notes }), "machine.svg");
}

/** @param {App} app */
export function offerPicture(app) {
  if (app.workbench.atBottom) return savePicture(app, false);
  /**
   * @param {string} label
   * @param {boolean} both
   */
  const choice = (label, both) =>
    button(label, () => {
      dialog.close();
      savePicture(app, both);
    });
  const choices = [choice("This level alone", false), choice("With the bottom machine", true)];
  const dialog = openDialog("Save as SVG", h("p", { class: "picture-choices" }, ...choices));
}

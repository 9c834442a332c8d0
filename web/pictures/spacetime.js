/** A space-time diagram with its choice of level, its buttons and its legend. */

import { button, download, h, setAttribute, uniqueId } from "../parts/dom.js";
import { createDiagram } from "./diagram.js";
import { ZOOM } from "./pointing.js";
import { headColour, palette } from "./sheet.js";

/** @import { Level, LevelInfo, Machine } from "../protocol.js" */
/** @import { Session } from "../app/session.js" */
/** @import { Sheet } from "./sheet.js" */

const MOST_KEYS = 10;

/**
 * The levels with one tape. A three-tape machine that runs by itself shows its work tape.
 * @param {Machine|null} machine
 */
function levelsOf(machine) {
  const levels = machine?.levels ?? [];
  return levels.length > 1 ? levels.slice(0, -1).filter(({ sameAs }) => !sameAs) : levels;
}

/**
 * @param {string} title
 * @param {[string, string][]} keys each a colour and a name
 */
function legendLine(title, keys) {
  const items = keys.slice(0, MOST_KEYS).map(([colour, name]) => {
    const swatch = h("i");
    swatch.style.background = colour;
    return h("span", { class: "swatch" }, swatch, name);
  });
  const more = keys.length - MOST_KEYS;
  return h("p", {}, h("span", {}, title), ...items, more > 0 && h("span", {}, `and ${more} more`));
}

/**
 * @param {Sheet} sheet
 * @param {LevelInfo} level
 */
function legendOf({ rows }, { symbols }) {
  const names = rows.some((row) => row?.spent) ? [...symbols, "spent"] : symbols;
  const colours = palette(symbols.length).map((colour) => `rgb(${colour.join(" ")})`);
  const kinds = new Map(rows.flatMap((row) => (row ? [[row.tone, row.kind]] : [])));
  const tones = [...kinds].sort(([a], [b]) => a - b);
  return [
    legendLine(
      "Cells",
      names.map((name, symbol) => [colours[symbol], name]),
    ),
    legendLine(
      "Head, by state",
      tones.map(([tone, kind]) => [headColour(tone), kind]),
    ),
  ];
}

/**
 * @param {Session} session
 * @param {{only?: Level}} [options] `only` shows one level, with no buttons
 */
export function createSpacetime(session, { only } = {}) {
  let chosen = only;
  const levelOf = () => {
    const levels = levelsOf(session.state.machine);
    return levels.find(({ name }) => name === chosen) ?? levels[0];
  };
  const legend = h("div", { class: "picture-legend" });
  const diagram = createDiagram(session, levelOf, (sheet, level, isWhole) => {
    const room = diagram.room();
    legend.replaceChildren(...legendOf(sheet, level));
    const usable = [room.closer, !isWhole, room.earlier, room.later, !isWhole];
    for (const [at, tool] of tools.entries())
      setAttribute(tool, "aria-disabled", String(!usable[at]));
  });
  const tools = [
    button("+", () => diagram.zoom(1 / ZOOM), { "aria-label": "Zoom the diagram in" }),
    button("−", () => diagram.zoom(ZOOM), { "aria-label": "Zoom the diagram out" }),
    button("↑", () => diagram.pan(-0.5), { "aria-label": "Earlier", title: "Earlier" }),
    button("↓", () => diagram.pan(0.5), { "aria-label": "Later", title: "Later" }),
    button("Whole", diagram.whole, { title: "The whole run" }),
  ];
  if (only) return h("div", { class: "spacetime" }, diagram.element, legend);

  function savePng() {
    const filename = `space-time-${levelOf().name}.png`;
    diagram.canvas.toBlob((blob) => blob && download(blob, filename));
  }

  const choices = h("div", {
    class: "picture-levels",
    role: "radiogroup",
    "aria-label": "Level drawn",
  });
  const group = uniqueId("level");
  session.watch(["machine"], ({ machine }) => {
    const labels = levelsOf(machine).map(({ name, title }) => {
      function onchange() {
        chosen = name;
        diagram.reset();
      }
      const checked = name === levelOf().name;
      return h("label", {}, h("input", { type: "radio", name: group, checked, onchange }), title);
    });
    choices.replaceChildren(...labels);
    choices.hidden = labels.length < 2;
  });

  return h(
    "div",
    { class: "spacetime" },
    h(
      "div",
      { class: "picture-bar" },
      choices,
      h(
        "div",
        { class: "picture-tools" },
        ...tools,
        button("Close up", diagram.closeUp, { title: "A short stretch round the current step" }),
        button("PNG", savePng, { "aria-label": "Export the diagram as PNG" }),
      ),
    ),
    diagram.element,
    legend,
    h(
      "p",
      { class: "aside" },
      "Choose a row to go to that step. Zooming keeps the head in view. ",
      h(
        "span",
        { class: "with-keys" },
        "Keys: ↑ and ↓ point, Enter goes, + and − zoom, as does the wheel.",
      ),
    ),
  );
}

/** Saving any level as text, in its own format or another simulator's. */

import { messageOf } from "../app/python.js";
import { openDialog } from "../parts/dialog.js";
import { button, download, h, setText } from "../parts/dom.js";
import "./save.css";

/** @import { Level } from "../protocol.js" */
/** @import { App } from "../app/app.js" */

/** @type {Record<string, string>} */
export const FORMATS = {
  quintuples: "Quintuples",
  wang: "Wang program",
  standard: "Standard text",
  morphett: "Morphett",
  "turingmachine-io": "turingmachine.io",
  jflap: "JFLAP",
  turingmachinesimulator: "turingmachinesimulator.com",
  tursi: "Tursi",
  nanjing: "Nanjing course",
  sorear: "sorear’s .tm",
  parsimony: "Parsimony’s .tm2",
  "three-tape": "Three-tape machine",
};

/** @param {App} app */
export function showSave({ workbench, source }) {
  const status = h("p");
  const steps = h("ul", { class: "save-instructions" });

  /**
   * @param {Level} level
   * @param {string} format
   */
  async function save(level, format) {
    setText(status, "Writing the text…");
    steps.replaceChildren();
    try {
      const { text, filename, instructions } = await workbench.ask("save", { level, format });
      download(text, filename);
      const next = instructions.length ? " To get the same result in the other tool:" : "";
      setText(status, `Saved as ${filename}.${next}`);
      steps.append(...instructions.map((instruction) => h("li", {}, instruction)));
    } catch (error) {
      setText(status, `Not saved: ${messageOf(error)}`);
    }
  }

  /**
   * @param {string} title
   * @param {string} size
   * @param {HTMLElement[]} buttons
   */
  const row = (title, size, buttons) =>
    h(
      "div",
      { class: "save-level", role: "group", "aria-label": title },
      h("p", {}, h("strong", {}, title), " ", h("span", { class: "aside" }, size)),
      h("div", {}, ...buttons),
    );

  const levels = (workbench.state.machine?.levels ?? []).filter(({ exports }) => exports.length);
  openDialog(
    "Save or export",
    row("Your text", "", [
      button("As typed", () => download(source.state.work.text, "machine.txt")),
    ]),
    ...levels.map(({ name, title, size, exports }) =>
      row(
        title,
        size,
        exports.map((format) => button(FORMATS[format] ?? format, () => save(name, format))),
      ),
    ),
    h("div", { class: "save-status", role: "status" }, status, steps),
  );
}

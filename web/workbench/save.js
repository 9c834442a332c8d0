/** Saving any level as text, in its own format or another simulator's. */

import { messageOf } from "../app/python.js";
import { openDialog } from "../parts/dialog.js";
import { button, download, h, setText } from "../parts/dom.js";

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
  "three-tape": "Three-tape machine",
};

/** @param {App} app */
export function showSave({ workbench, source }) {
  const status = h("p", { role: "status" });

  /**
   * @param {Level} level
   * @param {string} format
   */
  async function save(level, format) {
    setText(status, "Writing the text…");
    try {
      const { text, filename } = await workbench.ask("save", { level, format });
      download(text, filename);
      setText(status, `Saved as ${filename}.`);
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
    status,
  );
}

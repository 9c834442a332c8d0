/** A modal sheet with a title. It leaves the document when it closes. */

import { button, h, uniqueId } from "./dom.js";
import "./dialog.css";

/**
 * @param {string} title
 * @param {import("./dom.js").Child[]} content
 */
export function openDialog(title, ...content) {
  const id = uniqueId("dialog");
  const close = button("×", () => dialog.close(), { class: "close", "aria-label": "Close" });
  const sheet = h("div", { class: "sheet" }, h("h2", { id }, title), close, ...content);
  const dialog = h("dialog", { "aria-labelledby": id, onclose: () => dialog.remove() }, sheet);
  dialog.addEventListener("pointerdown", (event) => {
    if (event.target === dialog) dialog.close();
  });
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

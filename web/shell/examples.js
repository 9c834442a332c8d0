/** The menu of examples, and of the user's own drafts. */

import { listDrafts, removeDraft, writeDraft } from "../app/drafts.js";
import { openDialog } from "../parts/dialog.js";
import { button, h } from "../parts/dom.js";
import "./examples.css";

/** @import { App } from "../app/app.js" */
/** @import { Draft } from "../app/drafts.js" */

const WHEN = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

/**
 * @param {string} title
 * @param {string} line
 * @param {() => void} onclick
 */
const choice = (title, line, onclick) =>
  h(
    "button",
    { type: "button", class: "choice", onclick },
    h("strong", {}, title),
    " ",
    h("span", { class: "aside" }, line),
  );

/**
 * @param {Draft} draft
 * @param {() => void} open
 */
function draftItem(draft, open) {
  const name = draft.work.text.trim().slice(0, 60).replace(/\s+/g, " ");
  const opener = choice(name, WHEN.format(draft.saved), open);
  const remove = button("Remove", toggle, { class: "small" });
  function toggle() {
    opener.disabled = !opener.disabled;
    if (opener.disabled) removeDraft(draft.id);
    else writeDraft(draft);
    remove.textContent = opener.disabled ? "Undo" : "Remove";
  }
  return h("li", { class: "draft" }, opener, remove);
}

/** @param {App} app */
export function showExamples(app) {
  /** @type {App["open"]} */
  const open = (work, options) => {
    dialog.close();
    return app.open(work, options);
  };
  const { target } = app.source.state.work;
  /** @param {import("../protocol.js").Example} example */
  const item = (example) =>
    h(
      "li",
      {},
      choice(example.title, example.watch, () => open({ ...example, target })),
    );
  const groups = [...new Set(app.examples.map(({ group }) => group))].flatMap((name) => [
    name && h("h3", {}, name),
    h("ul", { class: "choices" }, ...app.examples.filter(({ group }) => group === name).map(item)),
  ]);
  const kept = "What you have written is kept under Your drafts, at the end of this list.";
  const drafts = listDrafts().map((draft) => draftItem(draft, () => open(draft.work, { draft })));
  const dialog = openDialog(
    "Examples",
    app.source.state.draft && h("p", { class: "aside" }, kept),
    ...groups,
    drafts.length > 0 && h("h3", {}, "Your drafts"),
    drafts.length > 0 && h("ul", { class: "choices" }, ...drafts),
  );
  dialog.classList.add("wide");
}

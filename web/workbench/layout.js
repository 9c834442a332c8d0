/** How the user has arranged the workbench. None of it is part of the work. */

import { effect } from "@preact/signals";
import { app } from "../app/app.js";
import { Store } from "../app/store.js";

/**
 * @typedef {object} Layout
 * @property {string|null|undefined} tab the open one, or null for none; undefined until chosen
 * @property {boolean} enlarged the pane has the editor's room too
 * @property {boolean} folded the machine underneath is one line
 * @property {"Text"|"Drawing"|null} face the editor's; null until chosen for this work
 * @property {import("../protocol.js").Span|"end"|null} select where the caret is to go
 * @property {string|null} setting the one that is to have the focus
 */

export const layout = new Store(
  /** @type {Layout} */ ({
    tab: undefined,
    enlarged: false,
    folded: false,
    face: null,
    select: null,
    setting: null,
  }),
);

export const titleOf = () => app.state.title || app.workbench.state.machine?.name || "Your machine";

/** Only a Turing machine has a drawing, and a JFLAP file is one. */
export function faceOf() {
  const { machine, arriving } = app.workbench.state;
  if (machine?.kind !== "turing" && app.state.work.text.trim()) return null;
  const drawn =
    machine?.format === "jflap" && !arriving && app.state.work.text.includes("<automaton");
  return layout.state.face ?? (drawn ? "Drawing" : "Text");
}

/** Scroll to what has just opened, which on a phone may be out of sight. @param {Element|null} it */
export function reveal(it) {
  it?.scrollIntoView({ block: "nearest" });
}

/**
 * Put the caret in the text, wherever the editor has been put away.
 * @param {Layout["select"]} select
 */
export function showText(select) {
  app.set({ lecture: false });
  layout.set({ select, face: "Text", enlarged: false });
}

/** @param {string} setting */
export function showSetting(setting) {
  app.set({ lecture: false });
  layout.set({ setting, enlarged: false });
}

let opened = app.state.opened;
effect(() => {
  if (opened === app.state.opened) return;
  opened = app.state.opened;
  layout.set({
    enlarged: false,
    face: null,
    select: app.state.origin === "template" ? "end" : null,
  });
});

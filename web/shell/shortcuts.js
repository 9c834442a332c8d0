/** The keys that drive whichever machine is showing, and the list of them. */

import { isInField } from "../app/files.js";
import { SPEEDS } from "../app/player.js";
import { togglePlay } from "../parts/controls.js";
import { openDialog } from "../parts/dialog.js";
import { h } from "../parts/dom.js";
import "./shortcuts.css";

/** @import { App } from "../app/app.js" */
/** @import { Session } from "../app/session.js" */

/**
 * @param {Session} session
 * @param {number} by
 */
function changeSpeed(session, by) {
  const speed = SPEEDS[SPEEDS.findIndex((other) => other >= session.state.speed) + by];
  if (speed) session.set({ speed });
}

function focusGoTo() {
  /** @type {(selector: string) => HTMLElement|null} */
  const find = (selector) => document.querySelector(selector);
  const box = find(".go-to input");
  if (box && !box.offsetParent) find(".controls .more")?.click();
  box?.focus();
}

/** @type {{keys: string[], shown: string, does: string, run: (session: Session) => unknown}[]} */
const SHORTCUTS = [
  { keys: [" ", "p"], shown: "Space or P", does: "Play or pause", run: togglePlay },
  { keys: ["arrowright"], shown: "→", does: "Step", run: (session) => session.step(1) },
  { keys: ["arrowleft"], shown: "←", does: "Back", run: (session) => session.step(-1) },
  { keys: ["e"], shown: "E", does: "Run to end", run: (session) => session.runToEnd() },
  { keys: ["r"], shown: "R", does: "Reset", run: (session) => session.reset() },
  { keys: ["+", "="], shown: "+", does: "Faster", run: (session) => changeSpeed(session, 1) },
  { keys: ["-"], shown: "−", does: "Slower", run: (session) => changeSpeed(session, -1) },
  { keys: ["g"], shown: "G", does: "Go to a step", run: focusGoTo },
];

const ELSEWHERE = [
  ["?", "This list"],
  ["PageDown, PageUp", "In a lecture, Step and Back; Esc ends it"],
  ["Tab, F9 in the editor", "Complete a name; set or clear a breakpoint"],
  ["← → on a tape", "Look along it; Esc returns to the head"],
  ["↑ ↓ in a listing", "Point at a rule; Enter sets or clears a breakpoint"],
  ["← → on the switches", "Choose one; Space flips it, and 0 or 1 sets it and moves on"],
  ["Enter on the device’s tape", "Punch or mend the middle cell"],
  ["↑ ↓ on the space-time diagram", "Point at a step; Enter goes there, and + and − zoom"],
];

let enabled = true;

export function showShortcuts() {
  const rows = [...SHORTCUTS.map(({ shown, does }) => [shown, does]), ...ELSEWHERE];
  const box = h("input", { type: "checkbox", checked: enabled });
  box.addEventListener("change", () => {
    enabled = box.checked;
  });
  openDialog(
    "Keyboard shortcuts",
    h(
      "dl",
      { class: "keys" },
      ...rows.flatMap(([key, does]) => [h("dt", {}, h("kbd", {}, key)), h("dd", {}, does)]),
    ),
    h("label", { class: "setting" }, box, "Use these shortcuts"),
  );
}

/**
 * Whether the element with the focus has its own use for a key.
 * @param {KeyboardEvent} event
 */
function isTaken(event) {
  const target = event.composedPath()[0];
  if (isInField(event) || document.querySelector("dialog[open]")) return true;
  if (!(target instanceof Element)) return false;
  if (target.matches("select, input[type=number]")) return true;
  if (event.key.startsWith("Arrow")) return target.matches("[type=range], [type=radio]");
  return event.key === " " && target.matches("button, summary, [type=checkbox], [type=radio]");
}

/** @param {App} app */
export function listenForShortcuts(app) {
  addEventListener("keydown", (event) => {
    if (!enabled || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey)
      return;
    if (isTaken(event)) return;
    const shortcut = SHORTCUTS.find(({ keys }) => keys.includes(event.key.toLowerCase()));
    if (event.key === "?") showShortcuts();
    else if (!shortcut || !app.active) return;
    else if (!event.repeat || shortcut.run !== togglePlay) shortcut.run(app.active);
    event.preventDefault();
  });
}

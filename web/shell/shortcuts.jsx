/** The keys that drive whichever machine is showing, and the list of them. */

import { signal } from "@preact/signals";
import { app } from "../app/app.js";
import { SPEEDS } from "../app/player.js";
import { focusGoTo, togglePlay } from "../parts/controls.jsx";
import { Dialog, showDialog } from "../parts/dialog.jsx";
import { Checkbox, Terms } from "../parts/elements.jsx";
import { save } from "../parts/saving.js";
import { isInField } from "./arrivals.js";
import "./shortcuts.css";

/** @import { Session } from "../app/session.js" */

/**
 * @param {Session} session
 * @param {number} by
 */
function changeSpeed(session, by) {
  const speed = SPEEDS[SPEEDS.findIndex((other) => other >= session.state.speed) + by];
  if (speed) session.set({ speed });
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
  ["Ctrl+S", "Save the whole work as a file"],
  ["Ctrl+Z, Ctrl+Shift+Z", "Undo and redo any change, New and Open too"],
  ["PageDown, PageUp", "In a lecture, Step and Back; Esc ends it"],
  ["Tab, F9 in the editor", "Complete a name; set or clear a breakpoint"],
  ["← → on a tape", "Look along it; Esc returns to the head"],
  ["↑ ↓ in a listing", "Point at a rule; Enter sets or clears a breakpoint"],
  ["← → on the switches", "Choose one; Space flips it, and 0 or 1 sets it and moves on"],
  ["Enter on the device’s tape", "Punch or mend the middle cell"],
  ["↑ ↓ on the space-time diagram", "Point at a step; Enter goes there, and + and − zoom"],
];

const enabled = signal(true);

/** @param {{onClose: () => void}} props */
function Shortcuts({ onClose }) {
  const rows = [...SHORTCUTS.map(({ shown, does }) => [shown, does]), ...ELSEWHERE];
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      <Terms class="keys" rows={rows.map(([key, does]) => [<kbd key={key}>{key}</kbd>, does])} />
      <Checkbox checked={enabled.value} set={(on) => Object.assign(enabled, { value: on })}>
        Use these shortcuts
      </Checkbox>
    </Dialog>
  );
}

export const showShortcuts = () => showDialog(Shortcuts);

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

/**
 * What a key does with Ctrl or ⌘. A field has its own undo, but the editor's is the work's.
 * @param {KeyboardEvent} event
 */
function commandOf(event) {
  // On a keyboard with other letters, the key in Z's place does it.
  const key = (/^\P{ASCII}$/u.test(event.key) ? event.code.slice(3) : event.key).toLowerCase();
  const inEditor = /** @type {HTMLElement} */ (event.composedPath()[0]).isContentEditable;
  if (key === "s" && !event.shiftKey) return event.repeat ? () => {} : save;
  if ((isTaken(event) && !inEditor) || app.active !== app.workbench) return null;
  if (key === "z") return event.shiftKey ? app.redo : app.undo;
  return key === "y" ? app.redo : null;
}

/** @param {KeyboardEvent} event */
function shortcutOf(event) {
  const { active } = app;
  if (!enabled.value || isTaken(event)) return null;
  if (event.key === "?") return showShortcuts;
  const { run } = SHORTCUTS.find(({ keys }) => keys.includes(event.key.toLowerCase())) ?? {};
  return run && active ? () => (event.repeat && run === togglePlay) || run(active) : null;
}

export function listenForShortcuts() {
  addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.altKey) return;
    const command = event.ctrlKey || event.metaKey;
    const run = command ? !app.embedded && commandOf(event) : shortcutOf(event);
    if (!run) return;
    event.preventDefault();
    run();
  });
}

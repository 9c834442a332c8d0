/** Completes the names of states and symbols, from the last machine that could be read. */

import {
  acceptCompletion,
  autocompletion,
  completionStatus,
  moveCompletionSelection,
  selectedCompletion,
} from "@codemirror/autocomplete";
import { keymap } from "@codemirror/view";

/** @import { CompletionContext } from "@codemirror/autocomplete" */
/** @import { EditorView } from "@codemirror/view" */
/** @import { Session } from "../app/session.js" */

const NAME = /[\p{L}\p{N}_'.-]*/u;

/** @param {EditorView} view */
function acceptFirst(view) {
  if (completionStatus(view.state) !== "active") return false;
  if (!selectedCompletion(view.state)) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

/** @param {Session} session */
export function completion(session) {
  /** @param {CompletionContext} context */
  function names(context) {
    const { machine } = session.state;
    const typed = context.matchBefore(NAME);
    if (!machine || !typed || context.tokenBefore(["comment"])) return null;
    if (!typed.text && !context.explicit) return null;
    const options = [
      ...machine.states.map((label) => ({ label, detail: "state" })),
      ...machine.levels[0].symbols.map((label) => ({ label, detail: "symbol" })),
    ].filter(({ label }) => label.startsWith(typed.text));
    // A name that is whole already, as a symbol is after one key, needs no list in its way.
    if (!context.explicit && options.some(({ label }) => label === typed.text)) return null;
    return { from: typed.from, options, filter: false };
  }
  return [
    // Nothing is selected at first, so Enter after a new name is still a new line.
    autocompletion({ override: [names], selectOnOpen: false, icons: false, interactionDelay: 0 }),
    keymap.of([{ key: "Tab", run: acceptFirst }]),
  ];
}

/** Breakpoints in the editor's gutter. */

import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { GutterMarker, gutter, keymap, lineNumbers } from "@codemirror/view";
import { h } from "../parts/dom.js";

/** @import { StateEffectType } from "@codemirror/state" */
/** @import { EditorView } from "@codemirror/view" */

class Mark extends GutterMarker {
  toDOM = () => h("span", { className: "cm-breakpoint" });
}
const MARK = new Mark();

/** @type {StateEffectType<number[]>} */
export const setBreakLines = StateEffect.define();

const marks = StateField.define({
  create: () => /** @type {RangeSet<Mark>} */ (RangeSet.empty),
  update(before, { effects, changes, newDoc }) {
    const lines = effects.find((each) => each.is(setBreakLines))?.value;
    if (!lines) return before.map(changes);
    const there = [...new Set(lines)].filter((line) => line > 0 && line <= newDoc.lines);
    return RangeSet.of(
      there.map((line) => MARK.range(newDoc.line(line).from)),
      true,
    );
  },
});

/**
 * The marks and the line numbers. A click on either toggles a breakpoint, as F9 does.
 * @param {(line: number) => unknown} toggle
 */
export function breakpointGutter(toggle) {
  /** @type {(view: EditorView, place: {from: number}) => boolean} */
  const click = ({ state }, { from }) => {
    toggle(state.doc.lineAt(from).number);
    return true;
  };
  const domEventHandlers = { click };
  return [
    marks,
    gutter({
      class: "cm-breakpoints",
      markers: (view) => view.state.field(marks),
      domEventHandlers,
    }),
    lineNumbers({ domEventHandlers }),
    keymap.of([{ key: "F9", run: (view) => click(view, view.state.selection.main) }]),
  ];
}

/** Breakpoints in the editor's gutter. The marks follow the session, and move with the text. */

import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { GutterMarker, gutter, keymap, lineNumbers } from "@codemirror/view";
import { toggleLine } from "../app/breakpoints.js";
import { latest } from "../app/one-at-a-time.js";
import { h } from "./dom.js";

/** @import { EditorState, StateEffectType } from "@codemirror/state" */
/** @import { BlockInfo, EditorView } from "@codemirror/view" */
/** @import { Session } from "../app/session.js" */

class Mark extends GutterMarker {
  toDOM() {
    return h("span", { class: "cm-breakpoint" });
  }
}
const BY_USER = new Mark();
/** The text itself asks for this one, so it goes when the text no longer does. */
const BY_TEXT = new Mark();

/** @type {StateEffectType<RangeSet<Mark>>} */
const setMarks = StateEffect.define();

const marks = StateField.define({
  create: () => /** @type {RangeSet<Mark>} */ (RangeSet.empty),
  update: (before, { effects, changes }) =>
    effects.find((each) => each.is(setMarks))?.value ?? before.map(changes),
});

/**
 * The lines that the user has marked.
 * @param {EditorState} state
 */
export function markedLines(state) {
  const lines = [];
  for (const at = state.field(marks).iter(); at.value; at.next()) {
    if (at.value === BY_USER) lines.push(state.doc.lineAt(at.from).number);
  }
  return lines;
}

/**
 * The marks and the line numbers. A click on either toggles a breakpoint, as F9 does.
 * @param {Session} session
 */
export function breakpointGutter(session) {
  /**
   * @param {EditorView} view
   * @param {Pick<BlockInfo, "from">} place
   */
  function toggle({ state }, { from }) {
    toggleLine(session, state.doc.lineAt(from).number);
    return true;
  }
  const domEventHandlers = { click: toggle };
  return [
    marks,
    gutter({
      class: "cm-breakpoints",
      markers: (view) => view.state.field(marks),
      domEventHandlers,
    }),
    lineNumbers({ domEventHandlers }),
    keymap.of([{ key: "F9", run: (view) => toggle(view, view.state.selection.main) }]),
  ];
}

/**
 * @param {EditorView} view
 * @param {Session} session
 */
export function followBreakpoints(view, session) {
  const mark = latest(async () => {
    await session.settled();
    const { machine, work, breakpoints } = session.state;
    if (!machine) return;
    const top = machine.levels[0].name;
    const rows = breakpoints[top] ?? [];
    if (!rows.length && !view.state.field(marks).size) return;
    const lines = rows.length ? await session.ask("ruleLines", {}) : [];
    const { doc } = view.state;
    if (!doc.eq(view.state.toText(work?.text ?? ""))) return;
    const given = new Set(machine.breakpoints[top]);
    const byLine = new Map(rows.map((row) => [lines[row], given.has(row) ? BY_TEXT : BY_USER]));
    const placed = [...byLine].flatMap(([line, kind]) =>
      line ? kind.range(doc.line(line).from) : [],
    );
    view.dispatch({ effects: setMarks.of(RangeSet.of(placed, true)) });
  });
  session.watch(["breakpoints"], () => mark());
}

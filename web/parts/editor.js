/** CodeMirror, showing the source's text with the core's diagnostics and the running rule. */

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, keymap, placeholder } from "@codemirror/view";
import { isBlur } from "../app/session.js";
import { completion } from "./completion.js";
import { breakpointGutter, followBreakpoints, markedLines } from "./editor-breakpoints.js";
import { highlighting } from "./highlight.js";

/** @import { StateEffectType, Text } from "@codemirror/state" */
/** @import { Span } from "../protocol.js" */
/** @import { App } from "../app/app.js" */

/** In fast play a rule is marked only once it has been in use this long. */
const STEADY_MS = 200;

/** @type {StateEffectType<{from: number, to: number}|null>} */
const setRunning = StateEffect.define();
const RUNNING = Decoration.mark({ class: "cm-running" });

const running = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, docChanged }) {
    const effect = effects.find((each) => each.is(setRunning));
    if (!effect) return docChanged ? Decoration.none : marks;
    const { from = 0, to = 0 } = effect.value ?? {};
    return from < to ? Decoration.set(RUNNING.range(from, to)) : Decoration.none;
  },
  provide: (field) => EditorView.decorations.from(field),
});

const theme = EditorView.theme({
  "&": { position: "absolute !important", inset: "0", color: "var(--ink)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.6" },
  ".cm-content": { caretColor: "var(--ink)", padding: "0.5em 0" },
  ".cm-gutters": { background: "var(--card)", color: "var(--muted)", border: "none" },
  ".cm-gutter-lint": { width: "1em" },
  ".cm-gutter-lint .cm-gutterElement": { padding: "0.4em 0.1em" },
  ".cm-lint-marker": { width: "0.8em", height: "0.8em" },
  ".cm-breakpoints, .cm-lineNumbers": { cursor: "pointer" },
  ".cm-breakpoints": { width: "1em" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "1.3em", padding: "0" },
  ".cm-lineNumbers .cm-gutterElement:hover": { color: "var(--now)" },
  ".cm-breakpoint": {
    display: "block",
    width: "0.7em",
    height: "0.7em",
    margin: "0.45em 0 0 0.25em",
    borderRadius: "50%",
    background: "var(--now)",
  },
  ".cm-line": { paddingLeft: "0" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--mono)", minWidth: "9rem" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": {
    background: "var(--ink)",
    color: "var(--paper)",
  },
  ".cm-placeholder": { color: "var(--muted)" },
  ".cm-running": { background: "var(--now-wash)", boxShadow: "0 2px var(--now)" },
  ".cm-tooltip": { background: "var(--card)", border: "1px solid var(--edge)", maxWidth: "24rem" },
});

/**
 * The core counts columns in code points, and CodeMirror in UTF-16 units.
 * @param {Text} doc
 * @param {number} number
 * @param {number} column
 */
function offsetOf(doc, number, column) {
  if (number > doc.lines) return doc.length;
  const { from, text } = doc.line(Math.max(1, number));
  let units = 0;
  for (let seen = 1; seen < column && units < text.length; seen++) {
    units += (text.codePointAt(units) ?? 0) > 0xffff ? 2 : 1;
  }
  return from + units;
}

/**
 * @param {Text} doc
 * @param {Span} span
 */
function rangeOf(doc, { line, column, endLine, endColumn }) {
  const from = offsetOf(doc, line, column);
  return { from, to: Math.max(from, offsetOf(doc, endLine, endColumn)) };
}

/**
 * @param {HTMLElement} holder
 * @param {App} app
 */
export function mountEditor(holder, { source, workbench }) {
  const language = new Compartment();
  let format = "";
  let marked = "";

  const onEdit = EditorView.updateListener.of(({ docChanged, changes, startState, state }) => {
    if (!docChanged) return;
    const { from: start, to: end } = startState.selection.main;
    let replaced = end > 0 && end - start === startState.doc.length;
    changes.iterChangedRanges((from, to) => {
      replaced ||= to > 0 && to - from === startState.doc.length;
    });
    marked = "";
    source.editText(state.doc.toString(), { replaced, lines: replaced ? [] : markedLines(state) });
  });

  const freshState = () =>
    EditorState.create({
      doc: source.state.work.text,
      extensions: [
        breakpointGutter(workbench),
        lintGutter(),
        completion(workbench),
        history(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        placeholder("Type, paste or drop a Turing machine or a Wang program."),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Machine text", tabindex: "0" }),
        language.of(highlighting(format)),
        running,
        theme,
        onEdit,
      ],
    });

  // In a shadow root CodeMirror's styles need no inline sheet, which the page's policy forbids.
  const root = holder.attachShadow({ mode: "open" });
  const view = new EditorView({ state: freshState(), root, parent: root });

  /**
   * Scroll the editor alone; CodeMirror's own way would move the page too.
   * @param {number} position
   */
  function bringIntoView(position) {
    view.requestMeasure({
      key: running,
      read: () => {
        const { top, bottom } = view.lineBlockAt(Math.min(position, view.state.doc.length));
        const { scrollTop, clientHeight } = view.scrollDOM;
        const hidden = bottom < scrollTop + 20 || top > scrollTop + clientHeight - 30;
        return hidden ? top - clientHeight / 3 : null;
      },
      write: (top) => {
        if (top !== null) view.scrollDOM.scrollTop = top;
      },
    });
  }

  source.on(["opened"], () => {
    marked = "";
    view.setState(freshState());
    view.scrollDOM.scrollTop = 0;
  });

  workbench.watch(["machine"], ({ machine }) => {
    if (!machine || machine.format === format) return;
    format = machine.format;
    view.dispatch({ effects: language.reconfigure(highlighting(format)) });
  });

  workbench.watch(["diagnostics"], ({ diagnostics }) => {
    const placed = diagnostics
      .filter(({ field }) => field === "text")
      .map(({ severity, message, span }) => ({
        severity,
        message,
        ...rangeOf(view.state.doc, span),
      }));
    view.dispatch(setDiagnostics(view.state, placed));
  });

  followBreakpoints(view, workbench);

  let inUse = { key: "", since: 0 };
  /** @param {Span|null|undefined} span */
  function isSteady(span) {
    const key = JSON.stringify(span);
    if (key !== inUse.key) inUse = { key, since: performance.now() };
    return performance.now() - inUse.since > STEADY_MS;
  }

  workbench.watch(["frame", "work", "playing"], (state) => {
    const { frame, work, cause } = state;
    const flickers = !isSteady(frame?.span) && isBlur(state);
    const span = work?.text === source.state.work.text && !flickers ? frame?.span : null;
    const key = JSON.stringify(span ?? null);
    if (key === marked) return;
    marked = key;
    const range = span ? rangeOf(view.state.doc, span) : null;
    view.dispatch({ effects: setRunning.of(range) });
    if (range && cause !== "load" && !view.hasFocus) bringIntoView(range.from);
  });

  /** @param {Span} span */
  function select(span) {
    const { from, to } = rangeOf(view.state.doc, span);
    view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    view.focus();
  }

  return {
    select,

    /**
     * Change as little as gives a new text, so that undo and the breakpoints are kept.
     * @param {string} text
     * @param {Span} span to select afterwards
     */
    amend(text, span) {
      const [before, after] = [view.state.doc.toString(), view.state.toText(text).toString()];
      const most = Math.min(before.length, after.length);
      let [from, tail] = [0, 0];
      while (from < most && before[from] === after[from]) from++;
      while (from + tail < most && before.at(-tail - 1) === after.at(-tail - 1)) tail++;
      const insert = after.slice(from, after.length - tail);
      view.dispatch({ changes: { from, to: before.length - tail, insert } });
      select(span);
    },

    /** Put the caret at the end of the text. */
    focus() {
      view.dispatch({ selection: { anchor: view.state.doc.length } });
      view.focus();
    },
  };
}

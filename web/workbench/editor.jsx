/** CodeMirror, showing the work's text with the core's diagnostics and the running rule. */

import { defaultKeymap } from "@codemirror/commands";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, StateEffect, StateField, Transaction } from "@codemirror/state";
import { Decoration, EditorView, keymap, placeholder } from "@codemirror/view";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { app } from "../app/app.js";
import { breakLines } from "../app/breakpoints.js";
import { isBlur } from "../app/session.js";
import { highlighting } from "../parts/highlight.js";
import { useAsk } from "../parts/hooks.js";
import { painted } from "../runtime/moments.js";
import { completion } from "./completion.js";
import { theme } from "./editor-theme.js";
import { breakpointGutter, setBreakLines } from "./gutter.js";
import { layout, reveal } from "./layout.js";
import { asEdited, offsetOf, smallestChange, withChanges } from "./text.js";

/** @import { StateEffectType, Text } from "@codemirror/state" */
/** @import { Span } from "../protocol.js" */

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

const language = new Compartment();

/**
 * @param {Text} doc
 * @param {Span} span
 */
function rangeOf(doc, { line, column, endLine, endColumn }) {
  const [from, to] = [
    [line, column],
    [endLine, endColumn],
  ].map(([number, at]) => {
    if (number > doc.lines) return doc.length;
    const { from, text } = doc.line(Math.max(1, number));
    return from + offsetOf(text, at);
  });
  return { from, to: Math.max(from, to) };
}

/** @param {import("@codemirror/view").ViewUpdate} update */
async function sendEdit({ docChanged, changes, startState, transactions }) {
  if (!docChanged || transactions[0].annotation(Transaction.remote)) return;
  /** @type {import("./text.js").Change[]} */
  const made = [];
  changes.iterChanges((from, to, _, __, text) => made.push({ from, to, insert: text.toString() }));
  const { length } = startState.doc;
  const whole = [startState.selection.main, ...made].some(({ from, to }) => to - from === length);
  const { text, from } = withChanges(app.state.work.text, made);
  const { state } = app.workbench;
  const [own, input] = [state.machine?.ownInput, app.state.work.input];
  await app.edit({ text }, { typing: true, replaced: whole && length > 0, from });
  // On a phone, what is wrong with a pasted text is said below the edge of the screen.
  if (transactions[0].isUserEvent("input.paste")) {
    painted().then(() => reveal(document.querySelector(".diagnostics:has(.error)")));
  }
  // Whichever was changed last is meant: an input typed into the text takes the box's place.
  const written = !whole && state.machine?.ownInput && state.machine.ownInput !== own;
  const unchanged = state.work?.text === app.state.work.text && app.state.work.input === input;
  if (written && unchanged && state.work?.text === text) app.edit({ input: null }, { amend: true });
}

/** Undo and redo are of the whole work, so the editor has no history of its own. */
const freshState = () =>
  EditorState.create({
    doc: app.state.work.text,
    extensions: [
      breakpointGutter((line) => app.toggleBreakpoint({ line })),
      lintGutter(),
      completion(app.workbench),
      keymap.of(defaultKeymap),
      EditorView.domEventHandlers({
        // The opening example invites a paste, which is to take its place.
        paste(_, view) {
          if (app.state.work.text !== app.examples[0].text) return;
          view.dispatch({ selection: { anchor: 0, head: view.state.doc.length } });
        },
        // A menu's Undo, and a phone's, come this way.
        beforeinput({ inputType }) {
          const act = { historyUndo: app.undo, historyRedo: app.redo }[inputType];
          return Boolean(act?.());
        },
      }),
      placeholder("Type, paste or drop a Turing machine or a Wang program."),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Machine text", tabindex: "0" }),
      EditorView.updateListener.of(sendEdit),
      language.of([]),
      running,
      theme,
    ],
  });

/**
 * Marks the rule in use, and scrolls the editor to it. CodeMirror's way would move the page too.
 * @param {{view: EditorView}} props
 */
function Running({ view }) {
  const { state } = app.workbench;
  const key = JSON.stringify(state.frame?.span);
  const since = useMemo(() => performance.now(), [key]);
  const flickers = isBlur(state) && performance.now() - since < STEADY_MS;
  const span = state.work?.text === app.state.work.text && !flickers && state.frame?.span;
  useLayoutEffect(() => {
    const range = span ? rangeOf(view.state.doc, span) : null;
    view.dispatch({ effects: setRunning.of(range) });
    if (!range || state.cause === "load" || view.hasFocus) return;
    view.requestMeasure({
      key: running,
      read: () => view.lineBlockAt(Math.min(range.from, view.state.doc.length)),
      write: ({ top, bottom }) => {
        const { scrollTop, clientHeight } = view.scrollDOM;
        const hidden = bottom < scrollTop + 20 || top > scrollTop + clientHeight - 30;
        if (hidden) view.scrollDOM.scrollTop = top - clientHeight / 3;
      },
    });
  }, [span && key, state.machine, app.state.opened]);
  return null;
}

export function Editor() {
  const { work, opened } = app.state;
  const { machine, diagnostics, work: loaded } = app.workbench.state;
  const { select } = layout.state;
  const holder = useRef(/** @type {HTMLDivElement|null} */ (null));
  const view = useMemo(() => {
    // In a shadow root CodeMirror's styles need no inline sheet, which the page's policy forbids.
    const root = document.createElement("div").attachShadow({ mode: "open" });
    return new EditorView({ root, parent: root });
  }, []);

  useLayoutEffect(() => {
    holder.current?.append(/** @type {ShadowRoot} */ (view.root).host);
    return () => view.destroy();
  }, []);

  // Before any effect marks it.
  useMemo(() => {
    view.setState(freshState());
    view.scrollDOM.scrollTop = 0;
  }, [opened]);

  useLayoutEffect(() => {
    const changes = smallestChange(view.state.doc.toString(), asEdited(work.text));
    if (changes.from === changes.to && !changes.insert) return;
    const caret = { selection: { anchor: changes.from + changes.insert.length } };
    const shown = view.hasFocus && { ...caret, scrollIntoView: true };
    view.dispatch({ changes, annotations: Transaction.remote.of(true), ...shown });
  }, [work.text]);

  // Some formats mark breakpoints in the text itself.
  const rows = machine?.breakpoints[machine.levels[0].name];
  const { answer: lines } = useAsk(app.workbench, "ruleLines", rows ? {} : null);
  useLayoutEffect(() => {
    const own = (loaded?.text === work.text && lines && rows?.map((row) => lines[row])) || [];
    view.dispatch({ effects: setBreakLines.of([...breakLines(work), ...own]) });
  }, [work, loaded, lines, opened]);

  useLayoutEffect(() => {
    view.dispatch({ effects: language.reconfigure(highlighting(machine?.format ?? "")) });
  }, [machine?.format, opened]);

  useLayoutEffect(() => {
    const placed = diagnostics
      .filter(({ field }) => field === "text")
      .map(({ severity, message, span }) => ({
        severity,
        message,
        ...rangeOf(view.state.doc, span),
      }));
    view.dispatch(setDiagnostics(view.state, placed));
  }, [diagnostics]);

  useLayoutEffect(() => {
    if (!select) return;
    const { doc } = view.state;
    const { from, to } =
      select === "end" ? { from: doc.length, to: doc.length } : rangeOf(doc, select);
    reveal(holder.current);
    view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    view.focus();
    layout.set({ select: null });
  }, [select]);

  return (
    <div class="editor-root" ref={holder}>
      <Running view={view} />
    </div>
  );
}

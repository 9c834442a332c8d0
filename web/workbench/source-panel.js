/** The user's side of the workbench: the editor, the input, what is wrong, and the result. */

import { isRefused } from "../app/session.js";
import { button, h, plainInput, setAttribute, setText } from "../parts/dom.js";
import { brief, counted } from "../parts/numbers.js";
import { reader, slideTime } from "../parts/stage.js";
import { createTape } from "../parts/tape.js";
import { painted } from "../runtime/moments.js";
import { FORMATS, showSave } from "./save.js";
import "./source-panel.css";

/** @import { Diagnostic, Span } from "../protocol.js" */
/** @import { App } from "../app/app.js" */

const MOST_LISTED = 20;

/**
 * @param {string} label
 * @param {(value: string) => void} onEdit
 */
function textBox(label, onEdit) {
  const box = plainInput({
    oninput: () => onEdit(box.value),
  });
  return { box, element: h("label", { class: "field" }, label, box) };
}

/** @param {App} app */
function createSettings({ source, workbench }) {
  const input = textBox("Input", (value) => source.editSettings({ input: value }));
  const start = textBox("Start state", (value) => source.editSettings({ start: value || null }));
  input.box.placeholder = "a blank tape";
  start.box.placeholder = "as the text says";
  const format = h(
    "select",
    { onchange: () => source.editSettings({ format: format.value || null }) },
    h("option", { value: "" }, "Detect it"),
    ...Object.entries(FORMATS).map(([value, title]) => h("option", { value }, title)),
  );
  const found = h("summary");
  const more = h(
    "details",
    { class: "format" },
    found,
    h("div", {}, h("label", { class: "field" }, "Format", format), start.element),
  );

  /**
   * @param {HTMLInputElement|HTMLSelectElement} control
   * @param {string} value
   */
  function fill(control, value) {
    if (control.value !== value) control.value = value;
  }

  function draw() {
    const { work } = source.state;
    const { machine, diagnostics } = workbench.state;
    const mistakes = diagnostics.filter(({ severity }) => severity === "error");
    const read = workbench.state.work?.text === work.text;
    // The text's own input is shown only once it is known, and never over the user's typing.
    if (work.input != null) fill(input.box, work.input);
    else if (document.activeElement !== input.box)
      fill(input.box, read ? (machine?.input ?? "") : "");
    if (work.start != null || document.activeElement !== start.box)
      fill(start.box, work.start ?? "");
    fill(format, work.format ?? "");
    setText(
      found,
      mistakes.length || !machine ? "Format and start" : `Read as ${machine.formatTitle}`,
    );
    setAttribute(
      input.box,
      "aria-invalid",
      mistakes.some(({ field }) => field === "input") && "true",
    );
    setAttribute(
      start.box,
      "aria-invalid",
      mistakes.some(({ field }) => field === "start") && "true",
    );
  }
  source.on(["opened"], draw);
  workbench.watch(["machine", "work", "diagnostics"], draw);
  return { input, start, more };
}

/**
 * @param {App} app
 * @param {(diagnostic: Diagnostic) => void} goTo
 */
function createDiagnostics({ workbench }, goTo) {
  const list = h("ul", { class: "diagnostics" });

  /** @param {Diagnostic} diagnostic */
  function item(diagnostic) {
    const { severity, field, span, message } = diagnostic;
    const place = field === "text" ? `line ${span.line}` : field;
    const kind = severity === "error" ? "Error" : severity === "warning" ? "Warning" : "Note";
    const where = button(`${kind} at ${place}, column ${span.column}`, () => goTo(diagnostic), {
      class: "link",
    });
    return h("li", { class: severity }, where, ": ", message);
  }

  workbench.watch(["diagnostics", "machine"], ({ diagnostics, machine }) => {
    const mistakes = diagnostics.filter(({ severity }) => severity === "error");
    const all = [...mistakes, ...diagnostics.filter(({ severity }) => severity !== "error")];
    const unlisted = all.length - MOST_LISTED;
    list.replaceChildren(
      ...all.slice(0, MOST_LISTED).map(item),
      unlisted > 0 ? h("li", {}, `And ${brief(unlisted)} more, marked in the text.`) : "",
      ...(mistakes.length ? [] : (machine?.notes ?? [])).map((note) => h("li", {}, note)),
    );
  });
  return h("div", { "aria-live": "polite" }, list);
}

/** @param {App} app */
function createResult({ workbench }) {
  const tape = h("code", { tabindex: 0, role: "group", "aria-label": "Final tape" });
  const facts = h("p", { class: "aside" });
  const element = h("div", { class: "result" }, h("h3", {}, "Result"), tape, facts);
  workbench.watch(["frame", "diagnostics"], (state) => {
    const result = !isRefused(state) && state.frame?.result;
    setAttribute(element, "hidden", !result);
    if (!result) return;
    const verdict = result.accepted === null ? "" : result.accepted ? "Accepted. " : "Rejected. ";
    const place =
      result.first === null
        ? "Blank"
        : `${counted(result.length, "cell")} from cell ${brief(result.first)}`;
    setText(tape, result.tape);
    setText(facts, `${verdict}${place}; head on cell ${brief(result.head)}.`);
  });
  return element;
}

/**
 * A Turing machine's own tape, which the bottom machine's W looks nothing like.
 * @param {App} app
 */
function createOwnTape({ workbench }) {
  const read = reader(workbench, "source", "W");
  const tape = createTape({ name: "W", label: "Your tape", look: "symbols", read });
  const where = h("p", { class: "aside" });
  const element = h("div", { class: "own-tape" }, where, tape.element);
  workbench.watch(["machine", "frame", "diagnostics"], (state) => {
    const { machine, frame } = state;
    const running = !frame?.result && !isRefused(state);
    const now = machine?.kind === "turing" && machine.table && running && frame?.levels.source;
    setAttribute(element, "hidden", !now);
    if (!now) return;
    setText(where, `Your tape at step ${brief(now.step)}, in state ${now.state}`);
    tape.draw(now.tapes.W, { symbols: machine.levels[0].symbols, slideMs: slideTime(state) });
  });
  return element;
}

/** @param {App} app */
export function createSourcePanel(app) {
  const { source, workbench } = app;
  const heading = h("h2");
  const watch = h("p", { class: "watch" });
  const holder = h("div", { class: "editor" });
  const { input, start, more } = createSettings(app);

  /** @type {((span: Span) => void)|undefined} */
  let select;
  // CodeMirror is the page's largest script, so the first draw does not wait for it.
  app.during(
    painted().then(async () => {
      select = (await import("../parts/editor.js")).mountEditor(holder, app);
    }),
  );

  /** @param {Diagnostic} diagnostic */
  function goTo({ field, span }) {
    if (field === "text") return select?.(span);
    more.open ||= field === "start";
    const { box } = field === "input" ? input : start;
    box.focus();
    box.setSelectionRange(span.column - 1, span.endColumn - 1);
  }

  function drawTitle() {
    setText(heading, source.state.title || workbench.state.machine?.name || "Your machine");
    setText(watch, source.state.watch);
  }
  source.watch(["title", "watch"], drawTitle);
  workbench.watch(["machine"], drawTitle);

  const widen = button(
    "Widen",
    () => setText(widen, holder.classList.toggle("widened") ? "Narrow" : "Widen"),
    { class: "link widen", title: "Change the editor’s width" },
  );

  return h(
    "section",
    { class: "source-panel", "aria-label": "Your machine" },
    h(
      "div",
      { class: "panel-head" },
      heading,
      button("Save", () => showSave(app), { class: "small" }),
    ),
    watch,
    holder,
    h("div", { class: "under-editor" }, widen, input.element),
    more,
    createDiagnostics(app, goTo),
    createOwnTape(app),
    createResult(app),
  );
}

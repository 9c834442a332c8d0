/** The user's side of the workbench: the editor, the input, what is wrong, and the tests. */

import { button, h, plainInput, setAttribute, setText } from "../parts/dom.js";
import { brief } from "../parts/numbers.js";
import { painted } from "../runtime/moments.js";
import { FORMATS, showSave } from "./save.js";
import { createSyntax } from "./syntax.js";
import { createTests } from "./tests.js";
import "./source-panel.css";

/** @import { Diagnostic, Frame } from "../protocol.js" */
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
function createDiagnostics({ source, workbench }, goTo) {
  const list = h("ul", { class: "diagnostics" });

  /** @param {Diagnostic} diagnostic */
  function item(diagnostic) {
    const { severity, field, span, message, offer } = diagnostic;
    const place = field === "text" ? `line ${span.line}` : field;
    const kind = severity === "error" ? "Error" : severity === "warning" ? "Warning" : "Note";
    const where = button(`${kind} at ${place}, column ${span.column}`, () => goTo(diagnostic), {
      class: "link",
    });
    const readAs = () => source.editSettings({ format: offer });
    const offered =
      offer && button(`Read it as ${FORMATS[offer] ?? offer}`, readAs, { class: "small" });
    return h("li", { class: severity }, where, ": ", message, " ", offered);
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
  return h("div", { class: "diagnostics-holder", "aria-live": "polite" }, list);
}

/** @param {App} app */
export function createSourcePanel(app) {
  const { source, workbench } = app;
  const heading = h("h2");
  const watch = h("p", { class: "watch" });
  const holder = h("div", { class: "editor" });
  const { input, start, more } = createSettings(app);

  // CodeMirror is the page's largest script, so the first draw does not wait for it.
  const editor = painted().then(async () =>
    (await import("../parts/editor.js")).mountEditor(holder, app),
  );
  app.during(editor);
  source.on(["opened"], async () => {
    if (!source.isTemplate) return;
    holder.scrollIntoView({ block: "nearest" });
    (await editor).focus();
  });

  /** @param {NonNullable<Frame["missing"]>} missing */
  async function addRule(missing) {
    const { text, start, format } = source.state.work;
    const added = await app.call("addRule", { text, start, format, ...missing });
    app.set({ lecture: false });
    if (text === source.state.work.text) (await editor).amend(added.text, added.span);
  }

  /** @param {Diagnostic} diagnostic */
  function goTo({ field, span }) {
    if (field === "text") return editor.then(({ select }) => select(span));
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

  const syntax = createSyntax(app);
  const save = button("Save", () => showSave(app), { class: "small" });
  const element = h(
    "section",
    { class: "source-panel", "aria-label": "Your machine" },
    h("div", { class: "panel-head" }, heading, syntax.opener, save),
    watch,
    holder,
    createDiagnostics(app, goTo),
    syntax.card,
    h("div", { class: "under-editor" }, input.element, widen),
    createTests(app),
    more,
  );
  return {
    element,
    addRule: (/** @type {Parameters<typeof addRule>[0]} */ missing) => app.during(addRule(missing)),
  };
}

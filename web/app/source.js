/** What the user is working on: its text, settings and tests, and keeping them as a draft. */

import {
  isStored,
  newDraftId,
  readDraft,
  recoverDraft,
  removeDraft,
  WRITER,
  writeDraft,
} from "./drafts.js";
import { Store } from "./store.js";

/** @import { Construction, Example, Level, Link, Target, Work } from "../protocol.js" */
/** @import { App } from "./app.js" */
/** @import { Draft } from "./drafts.js" */

/**
 * `origin` says where a text came from, if not from an example, a link or a draft.
 * @typedef {{at?: string|null, level?: Level|null, title?: string, watch?: string, draft?: Draft,
 *   origin?: "outside"|"template"}} Opened
 */

/**
 * @typedef {object} SourceState
 * @property {Work} work as typed, mistakes and all
 * @property {string} tests their lines
 * @property {number} opened counts the works opened, which replace the editor's text
 * @property {boolean} levelGiven the work came with its level, as examples, links and drafts do
 * @property {string} title
 * @property {string} watch a line on what to watch
 * @property {Draft|null} draft null until the user changes an example or a link
 */

const TYPING_PAUSE_MS = 150;

/**
 * A work with its own fields and no others.
 * @param {Work} work
 * @returns {Work}
 */
function tidy({ text, input = null, start = null, format = null, target, construction }) {
  const unusual = construction === "unary" && { construction };
  return { text, input, start, format, target: target ?? "hasenjaeger", ...unusual };
}

/**
 * Whether two texts have most of their lines in common.
 * @param {string[]} texts
 */
function resembles(...texts) {
  const [one, other] = texts.map((text) => new Set(text.match(/\S.*/g)));
  const shared = [...one].filter((line) => other.has(line)).length;
  return 2 * shared > Math.max(one.size, other.size);
}

/** @extends {Store<SourceState>} */
export class Source extends Store {
  #app;
  /** The input was typed after the text, so it may be meant for the text that comes next. */
  #inputIsNewer = false;
  /** @type {Work|null} what the text last replaced, in case it or a version of it comes back */
  #replaced = null;
  /** The work began as the template, and its tests are still the samples. */
  isTemplate = false;
  #warned = false;

  /**
   * @param {App} app
   * @param {Example} example
   */
  constructor(app, example) {
    const { title, watch } = example;
    const work = tidy(example);
    super({ work, tests: "", opened: 0, levelGiven: true, title, watch, draft: null });
    this.#app = app;
    app.workbench.on(["level"], () => this.#keepLevel());
    addEventListener("storage", () => this.#keepFromOtherTabs());
  }

  /**
   * @param {Link} given
   * @param {Opened} [options]
   */
  open(given, { at = null, title, watch, draft, origin, level = (draft ?? given).level } = {}) {
    const work = tidy(given);
    /** @type {Partial<Example>} */
    const example = (!draft && this.#app.examples.find(({ text }) => text === work.text)) || {};
    this.#inputIsNewer = false;
    this.#replaced = null;
    this.isTemplate = origin === "template";
    this.#app.dismiss(({ problem }) => Boolean(problem));
    this.set({
      work,
      tests: (draft ?? given).tests ?? "",
      opened: this.state.opened + 1,
      levelGiven: origin !== "outside",
      title: title ?? example.title ?? "",
      watch: watch ?? ((example.input ?? null) === work.input ? (example.watch ?? "") : ""),
      draft: draft ?? null,
    });
    const { workbench } = this.#app;
    const { opened } = this.state;
    workbench.set({ level: level ?? null, arriving: work.text !== workbench.state.work?.text });
    return workbench.load(work, { at }).finally(() => {
      if (opened === this.state.opened) workbench.set({ arriving: false });
    });
  }

  /**
   * The user typed. When the whole text is replaced, the old one stays behind as its own draft,
   * and the settings that belonged to it go with it, until a text much like it is put in.
   * The tests are kept for the new text.
   * @param {string} text
   * @param {{replaced?: boolean, lines?: number[]}} [how] `lines` have breakpoints
   */
  editText(text, { replaced = false, lines = [] } = {}) {
    const input = this.#inputIsNewer ? this.state.work.input : null;
    this.#inputIsNewer &&= text === "";
    if (replaced) this.set({ draft: null, levelGiven: false });
    if (replaced && this.isTemplate) this.set({ tests: "" });
    this.set({ title: "", watch: "" });
    const earlier = [replaced ? this.state.work : null, this.#replaced];
    const version = earlier.find((work) => work && resembles(text, work.text));
    if (replaced) this.#replaced = this.state.work;
    if (version) {
      const { input, start, format } = version;
      this.#replaced = null;
      return this.#edit({ text, input, start, format }, { lines });
    }
    this.#edit(replaced ? { text, input, start: null, format: null } : { text }, { lines });
  }

  /** @param {Pick<Work, "input"|"start"|"format">} settings */
  editSettings(settings) {
    this.#replaced = null;
    if ("input" in settings) this.#inputIsNewer = true;
    this.set({ watch: "" });
    this.#edit(settings, { keepBreakpoints: true });
  }

  /** @param {string} tests */
  editTests(tests) {
    this.isTemplate = false;
    this.set({ tests });
    this.#keepEdit();
  }

  /**
   * Put the same computation on the other bottom machine, at the same step of the source.
   * @param {Target} target
   */
  retarget(target) {
    return this.#reroute({ target }, this.#sameStep());
  }

  /**
   * Compile the same computation the other way.
   * @param {Construction} construction
   * @param {string} [at]
   */
  reconstruct(construction, at = this.#sameStep()) {
    return this.#reroute({ construction }, at);
  }

  /** Store the work as a draft. */
  keep() {
    const { work, tests, draft: before } = this.state;
    const id = before && this.#isUntouched(before) ? before.id : newDraftId();
    const { level } = this.#app.workbench.state;
    const draft = { id, saved: Date.now(), writer: WRITER, work, level, tests };
    if (work.text.trim() || tests) writeDraft(draft);
    else removeDraft(id);
    this.set({ draft });
    if (isStored(draft) || this.#warned) return;
    this.#warned = true;
    this.#app.notify("This browser will not keep your text once this tab is closed. Use Save.");
  }

  /**
   * A draft that another tab has changed since is that tab's; this one carries on in a copy.
   * @param {Draft} draft
   */
  #isUntouched({ id, saved }) {
    return (readDraft(id)?.saved ?? saved) === saved;
  }

  #keepFromOtherTabs() {
    const { draft } = this.state;
    if (!draft || this.#isUntouched(draft)) return;
    const recovered = recoverDraft(draft);
    if (recovered.id !== draft.id) this.set({ draft: recovered });
  }

  /** Choosing a level is no edit, so it makes no draft and leaves a draft's time alone. */
  #keepLevel() {
    const { draft: before } = this.state;
    const { level } = this.#app.workbench.state;
    if (!before || (before.level ?? null) === level) return;
    const draft = { ...before, level };
    if (readDraft(draft.id)?.saved === draft.saved) writeDraft(draft);
    this.set({ draft });
  }

  #keepEdit() {
    const before = this.state.draft?.id;
    this.keep();
    if (this.state.draft?.id !== before) this.#app.address.push();
  }

  #sameStep() {
    const { machine, frame } = this.#app.workbench.state;
    const top = machine?.levels[0].name;
    return !top || frame?.ended ? "end" : `${top}:${frame?.levels[top]?.step ?? 0}`;
  }

  /**
   * @param {Partial<Work>} changes
   * @param {string} at
   */
  #reroute(changes, at) {
    this.set({ work: tidy({ ...this.state.work, ...changes }), watch: "" });
    if (this.state.draft) this.keep();
    return this.#app.workbench.load(this.state.work, { at, keepBreakpoints: true });
  }

  /**
   * @param {Partial<Work>} changes
   * @param {import("./session.js").LoadOptions} options
   */
  #edit(changes, options) {
    this.set({ work: { ...this.state.work, ...changes } });
    this.#keepEdit();
    this.#app.workbench.load(this.state.work, { ...options, delay: TYPING_PAUSE_MS });
  }
}

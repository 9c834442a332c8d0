/** The text in the workbench's editor: where it came from, and keeping it as a draft. */

import { newDraftId, readDraft, removeDraft, writeDraft } from "./drafts.js";
import { Store } from "./store.js";

/** @import { Example, Target, Work } from "../protocol.js" */
/** @import { App, Opening } from "./app.js" */
/** @import { Draft } from "./drafts.js" */

/** @typedef {{at?: string|null, title?: string, watch?: string, draft?: Draft}} Opened */

/**
 * @typedef {object} SourceState
 * @property {Work} work as typed, mistakes and all
 * @property {number} opened counts the works opened, which replace the editor's text
 * @property {string} title
 * @property {string} watch a line on what to watch
 * @property {Draft|null} draft null until the user changes an example or a link
 */

const TYPING_PAUSE_MS = 150;

/**
 * A work with every field present and no others.
 * @param {Work} work
 * @returns {Required<Work>}
 */
function tidy({ text, input = null, start = null, format = null, target }) {
  return { text, input, start, format, target: target ?? "hasenjaeger" };
}

/** @extends {Store<SourceState>} */
export class Source extends Store {
  #app;
  #opening;
  /** The input was typed after the text, so it may be meant for the text that comes next. */
  #inputIsNewer = false;
  #warned = false;

  /**
   * @param {App} app
   * @param {Opening} opening
   */
  constructor(app, { example, machine, frame }) {
    const { title, watch } = example;
    super({ work: tidy(example), opened: 0, title, watch, draft: null });
    this.#app = app;
    this.#opening = example;
    app.workbench.adopt(this.state.work, machine, frame);
  }

  /**
   * @param {Work} given
   * @param {Opened} [options]
   */
  open(given, { at = null, title, watch, draft } = {}) {
    const work = tidy(given);
    /** @type {Partial<Example>} */
    const example = (!draft && this.#app.examples.find(({ text }) => text === work.text)) || {};
    this.#inputIsNewer = false;
    this.#app.dismiss(({ problem }) => Boolean(problem));
    this.#app.workbench.set({ level: null });
    this.set({
      work,
      opened: this.state.opened + 1,
      title: title ?? example.title ?? "",
      watch: watch ?? ((example.input ?? null) === work.input ? (example.watch ?? "") : ""),
      draft: draft ?? null,
    });
    return this.#app.workbench.load(work, { at });
  }

  openFirstExample() {
    return this.open(this.#opening);
  }

  /**
   * The user typed. When the whole text is replaced, the old one stays behind as its own draft,
   * and the settings that belonged to it go with it.
   * @param {string} text
   * @param {boolean} replaced
   */
  editText(text, replaced) {
    const input = this.#inputIsNewer ? this.state.work.input : null;
    this.#inputIsNewer &&= text === "";
    if (replaced) this.set({ draft: null });
    this.set({ title: "", watch: "" });
    this.#edit(replaced ? { text, input, start: null, format: null } : { text });
  }

  /** @param {Pick<Work, "input"|"start"|"format">} settings */
  editSettings(settings) {
    if ("input" in settings) this.#inputIsNewer = true;
    this.set({ watch: "" });
    this.#edit(settings);
  }

  /**
   * Put the same computation on the other bottom machine, at the same step of the source.
   * @param {Target} target
   */
  retarget(target) {
    const { frame } = this.#app.workbench.state;
    const at = frame?.ended ? "end" : `source:${frame?.levels.source?.step ?? 0}`;
    this.set({ work: { ...this.state.work, target }, watch: "" });
    if (this.state.draft) this.keep();
    this.#app.workbench.load(this.state.work, { at });
  }

  /** Store the work as a draft. */
  keep() {
    const { work, draft: before } = this.state;
    // A draft that another tab has changed since is that tab's; this one carries on in a copy.
    const ours = before && (readDraft(before.id)?.saved ?? before.saved) === before.saved;
    const draft = { id: ours ? before.id : newDraftId(), saved: Date.now(), work };
    this.set({ draft });
    if (!work.text.trim()) removeDraft(draft.id);
    else if (!writeDraft(draft) && !this.#warned) {
      this.#warned = true;
      this.#app.notify("This browser will not keep your text after a reload. Use Save to keep it.");
    }
  }

  /** @param {Partial<Work>} changes */
  #edit(changes) {
    const before = this.state.draft?.id;
    this.set({ work: { ...this.state.work, ...changes } });
    this.keep();
    if (this.state.draft?.id !== before) this.#app.address.push();
    this.#app.workbench.load(this.state.work, { delay: TYPING_PAUSE_MS });
  }
}

/** Changing the workbench's work: each change is undoable, kept as a draft, and loaded. */

import { batch } from "@preact/signals";
import { carry } from "./breakpoints.js";
import { isStored, keepDraft } from "./drafts.js";
import { Undo } from "./undo.js";
import { captionOf, sameRun, sameWork, withAnotherText, workOf } from "./work.js";

/** @import { Work } from "../protocol.js" */
/** @import { App } from "./app.js" */
/** @import { Held } from "./arrival.js" */

const TYPING_PAUSE_MS = 150;

export class Editing {
  #app;
  /** @type {Undo<Held>} */
  #undo = new Undo();
  /** The input was typed after the text, so it may be meant for the text that comes next. */
  #inputIsNewer = false;
  /** @type {string[]} lines that were cut with their breakpoints */
  #lost = [];
  /** @type {Map<string, import("./drafts.js").Draft>} each draft as this tab last wrote it */
  #drafts = new Map();
  #warned = false;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
  }

  /** @returns {Held} */
  get held() {
    const { origin, draft } = this.#app.state;
    return { work: this.#app.record(), origin, draft };
  }

  /** The tests that the user gave, as against the template's samples. */
  get ownTests() {
    const { tests } = this.#app.state.work;
    return tests === this.#app.template.tests ? null : tests;
  }

  /**
   * Show another work. The one before stays as a draft, if it was one, and can be had by undo.
   * @param {Held} held
   * @param {boolean} [undoable]
   */
  open(held, undoable = true) {
    if (undoable) this.#undo.note(this.held);
    const { workbench, state } = this.#app;
    this.keep();
    this.#inputIsNewer = false;
    this.#lost = [];
    return batch(() => {
      const arriving = held.work.text !== workbench.state.work?.text;
      workbench.set({ level: held.work.level ?? null, arriving });
      this.#hold(held);
      this.#app.set({ opened: state.opened + 1 });
      return workbench.load(held.work, { at: held.work.at });
    });
  }

  /**
   * @param {Partial<Work>} changes
   * @param {object} [how]
   * @param {boolean} [how.typing] more may follow at once, and is the same step of undo
   * @param {boolean} [how.replaced] the whole text was, so the old one stays as its own draft
   * @param {number} [how.from] where the change of text begins, if that is known
   * @param {boolean} [how.amend] it completes the last change, and is no step of undo
   * @param {string|null} [how.at] the position to go to, if the run changes
   * @returns {Promise<unknown>}
   */
  async edit(changes, { typing = false, replaced = false, amend = false, from, at } = {}) {
    const before = this.held;
    const { text = before.work.text } = changes;
    let kept = before.work;
    if (replaced) {
      const earlier = this.#undo.past.slice(-2).map(({ work }) => work);
      kept = withAnotherText({ ...kept, tests: this.ownTests }, text, earlier.reverse());
      if (this.#inputIsNewer) kept = { ...kept, input: before.work.input };
    }
    if (text !== kept.text) {
      const { breakpoints, lost } = carry(kept, text, { from, lost: this.#lost });
      kept = { ...kept, breakpoints };
      this.#lost = lost;
    }
    // A branch belongs to one machine on one input, by whatever route.
    const { choices, target, construction } = kept;
    const changed = { ...kept, ...changes, choices, target, construction };
    if (!sameRun(changed, kept)) kept = { ...kept, choices: null };
    const work = workOf({ ...kept, ...changes, at: at ?? this.#sameStep(changes) });
    if (sameWork(work, before.work)) return at ? this.#app.workbench.seek(at) : null;

    if ("input" in changes || "text" in changes) {
      this.#inputIsNewer = "input" in changes || (this.#inputIsNewer && !text);
    }
    if (!amend) this.#undo.note(before, typing ? Object.keys(changes).join() : "");
    const draft = replaced && before.work.text.trim() ? null : before.draft;
    if (!draft) this.#app.address.leave();
    this.#app.address.unread = false;
    const origin = replaced ? "outside" : before.origin;
    return this.#change({ work, origin, draft }, true, typing ? TYPING_PAUSE_MS : 0);
  }

  /** @param {"past"|"future"} side */
  async revert(side) {
    const now = this.held;
    const held = this.#undo.take(side, now);
    if (!held) return;
    this.#lost = [];
    this.#app.workbench.set({ level: held.work.level ?? null });
    // The draft as it is now, lest its own later version be taken for another tab's.
    const draft = held.draft && (this.#drafts.get(held.draft.id) ?? held.draft);
    await this.#change({ ...held, draft }, Boolean(draft), 0);
  }

  /**
   * Store the work with its position, if it is a draft.
   * @param {boolean} [anyway] make it one
   */
  keep(anyway = false) {
    const app = this.#app;
    if (!anyway && !app.state.draft) return;
    // Some browsers would otherwise delete the drafts after a week with no visit.
    if (!this.#drafts.size) navigator.storage?.persist?.().catch(() => {});
    const draft = keepDraft(app.record(), app.state.draft);
    this.#drafts.set(draft.id, draft);
    app.set({ draft });
    if (isStored(draft) || this.#warned) return;
    this.#warned = true;
    app.notify("This browser will not keep your text once this tab is closed. Use Save.");
  }

  /**
   * @param {Held} held
   * @param {boolean} kept
   * @param {number} delay
   */
  #change(held, kept, delay) {
    const { workbench, state } = this.#app;
    const stopped = !workbench.state.busy && !sameRun(workbench.state.work, state.work);
    const same = sameRun(held.work, state.work) && !stopped;
    return batch(() => {
      this.#hold(held);
      const done = same
        ? workbench.amendWork(held.work)
        : workbench.load(held.work, { at: held.work.at, delay });
      this.keep(kept);
      return done;
    });
  }

  /** @param {Held} held */
  #hold(held) {
    const caption = captionOf(held.work, this.#app.examples);
    this.#app.set({ ...held, ...caption, canUndo: this.#undo.past.length > 0 });
  }

  /**
   * Another route is the same computation, so it keeps the source's step.
   * @param {Partial<Work>} changes
   */
  #sameStep(changes) {
    const { machine, frame } = this.#app.workbench.state;
    if (!machine || !("target" in changes || "construction" in changes)) return null;
    const top = machine.levels[0].name;
    return frame?.ended ? "end" : `${top}:${this.#app.workbench.stepOf(top)}`;
  }
}

/** The address bar and the history, which follow the page's state. */

import { effect } from "@preact/signals";
import { after } from "../runtime/moments.js";
import { entryOf } from "./arrival.js";
import { isOverwritten, isStored } from "./drafts.js";
import { latest } from "./latest.js";
import { withStorage } from "./storage.js";

/** @import { App } from "./app.js" */
/** @import { Entry } from "./arrival.js" */

const SETTLE_MS = 250;
const RETRY_MS = 2000;
/** A longer text is left out of the address; Share still makes its link. */
const LONGEST_TEXT = 200_000;
const TAB = "hasenjaeger.entry";

export class Address {
  #app;
  #writing = latest();
  /** A new entry is due, which the browser has refused so far. */
  #owed = false;
  /** The address holds a link that has not been opened, and must stay there for a reload. */
  unread = false;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    /** An embedded page has no history of its own, and a kiosk stores nothing. */
    this.silent = app.embedded || app.kiosk;
  }

  /**
   * What this tab held when it last left. The history's entry would not do for a reload: it lags,
   * and Chromium drops it when the address changes while a reload is under way.
   */
  lastVisit() {
    const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (
      performance.getEntriesByType("navigation")
    );
    /** @type {Entry|null} */
    const tab = withStorage((area) => JSON.parse(area.getItem(TAB) ?? ""), "sessionStorage");
    return { reloaded: arrival?.type === "reload", tab };
  }

  follow() {
    if (this.silent) return;
    const app = this.#app;
    effect(() => {
      const { active, state } = app;
      if (active?.state.playing || active?.state.busy || state.tasks) return this.#writing.stop();
      const { text, at, level } = app.record(active ?? undefined);
      const untouched = state.view === "workbench" && state.work === app.opening && !at && !level;
      const linked = text.length <= LONGEST_TEXT && !(untouched && !location.hash);
      this.#writing((signal) => this.#replace(linked, signal));
    });
    addEventListener("storage", () => this.#keepIfOverwritten());
    addEventListener("pagehide", () => {
      app.editing.keep();
      withStorage((area) => {
        area.removeItem(TAB); // The new one may not fit.
        if (!this.unread) area.setItem(TAB, JSON.stringify(entryOf(app.editing.held, true)));
      }, "sessionStorage");
    });
  }

  /**
   * Close this entry of the history, and start another.
   * @param {string} [fragment] until it is brought up to date
   */
  leave(fragment = "") {
    if (this.silent) return;
    this.#writing.stop();
    const { view, presented } = this.#app.state;
    const left = presented[view]?.params ? this.bare(view) : location.hash;
    if (!this.unread) this.#write("replaceState", this.#entry(), left);
    this.unread = false;
    this.#owed = !this.#write("pushState", null, fragment);
  }

  /**
   * A link to a view, with no machine.
   * @param {string} view
   */
  bare(view, params = this.#app.state.presented[view]?.params) {
    if (!view || view === "workbench") return "";
    return `#${new URLSearchParams({ v: "1", view, ...params })}`;
  }

  #keepIfOverwritten() {
    const { draft } = this.#app.state;
    if (draft && isOverwritten(draft)) this.#app.editing.keep();
  }

  #entry() {
    const { held } = this.#app.editing;
    const long = held.work.text.length > LONGEST_TEXT;
    return entryOf(held, !long || !held.draft || !isStored(held.draft));
  }

  /**
   * @param {boolean} linked the work goes in the address
   * @param {AbortSignal} signal
   */
  async #replace(linked, signal) {
    const app = this.#app;
    await after(SETTLE_MS);
    if (signal.aborted || this.unread) return;
    app.editing.keep();
    const link = linked ? await app.link({}, signal).catch(() => null) : null;
    const fragment = link?.fragment ?? (app.state.draft ? "" : location.hash);
    while (!signal.aborted) {
      if (this.#write(this.#owed ? "pushState" : "replaceState", this.#entry(), fragment)) {
        this.#owed = false;
        return;
      }
      await after(RETRY_MS);
    }
  }

  /**
   * @param {"pushState"|"replaceState"} how
   * @param {Entry|null} entry
   * @param {string} fragment
   * @returns {boolean} false if the browser rations the writes, or a sandbox has no history
   */
  #write(how, entry, fragment) {
    try {
      history[how](entry, "", location.href.replace(/#.*/s, "") + fragment);
      return true;
    } catch {
      return false;
    }
  }
}

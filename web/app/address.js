/** The address bar: it follows the user's work, and the page follows it. */

import { isStored, listDrafts, readDraft, recoverDraft } from "./drafts.js";
import { messageOf } from "./python.js";
import { withStorage } from "./storage.js";

/** @import { Link } from "../protocol.js" */
/** @import { App } from "./app.js" */
/** @import { Draft } from "./drafts.js" */

/**
 * What a history entry remembers beside its address, which cannot hold a text with a mistake.
 * `at` belongs to the draft as it was when `saved`, and `copy` is that draft, in case the stored
 * one is written over or was never stored.
 * @typedef {{draft: string, saved: number, at: string|null, copy?: Draft}|null} Entry
 */

const SETTLE_MS = 250;
/** A longer text is left out of the address; Share still makes its link. */
const LONGEST_TEXT = 200_000;
const LAST_ENTRY = "hasenjaeger.entry";

/**
 * @param {"pushState"|"replaceState"} how
 * @param {Entry} entry
 * @param {string} fragment
 */
function write(how, entry, fragment) {
  try {
    history[how](entry, "", location.href.replace(/#.*/s, "") + fragment);
  } catch {
    // A sandboxed frame has no history to write, and some browsers ration the writes.
  }
}

/**
 * When the address changes while a reload is under way, Chromium loads the older address and drops
 * the entry. So the tab keeps the entry that it left with.
 */
function keepEntryOverReloads() {
  const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (
    performance.getEntriesByType("navigation")
  );
  if (arrival?.type === "reload" && !history.state) {
    const entry = withStorage((tab) => JSON.parse(tab.getItem(LAST_ENTRY) ?? ""), "sessionStorage");
    if (entry) write("replaceState", entry, location.hash);
  }
  addEventListener("pagehide", () =>
    withStorage((tab) => {
      tab.removeItem(LAST_ENTRY); // The new one may not fit.
      tab.setItem(LAST_ENTRY, JSON.stringify(history.state));
    }, "sessionStorage"),
  );
}

export class Address {
  #app;
  #timer = 0;
  /** Counts changes of mind, so that a slow answer about an old one is dropped. */
  #writes = 0;
  #visits = 0;
  #following = 0;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
  }

  /** @param {string} fragment that the page was opened with */
  begin(fragment) {
    const app = this.#app;
    if (!app.embedded) keepEntryOverReloads();
    const draft = fragment || history.state ? undefined : listDrafts()[0];
    if (draft) {
      app.source.open(draft.work, { draft });
      write("replaceState", this.#entry(), "");
    } else if (fragment || history.state) this.follow(fragment, history.state);
    addEventListener("popstate", ({ state }) => this.follow(location.hash, state));
    app.onActive(["frame", "playing"], () => {
      if (app.active?.state.cause !== "restore") this.#replaceSoon();
    });
    app.workbench.on(["level"], () => this.#replaceSoon());
    app.source.on(["draft"], ({ draft }) => {
      // These cannot wait. An unstored text outlives a reload only in the entry, and beside a copy
      // from an earlier visit this visit's writing would pass for another tab's.
      const { draft: id, copy = draft } = history.state ?? {};
      if (draft && draft.id === id && (!isStored(draft) || copy.writer !== draft.writer)) {
        write("replaceState", this.#entry(), location.hash);
      }
      this.#replaceSoon();
    });
  }

  /** Start a new entry in the history for what is showing now. */
  push() {
    this.#visits++;
    if (this.#app.embedded) return;
    write("pushState", this.#entry(), this.#bareFragment());
    this.#replaceSoon();
  }

  /**
   * The link to what is showing.
   * @param {{embed?: boolean}} [options]
   */
  async link({ embed = false } = {}) {
    const { view, presented } = this.#app.state;
    const work = this.#app.active?.state.work;
    if (!work || presented[view]?.params) {
      return { fragment: this.#bareFragment() + (embed ? "&embed=1" : ""), long: false };
    }
    const { active, workbench, source } = this.#app;
    const shown =
      active === workbench
        ? { level: workbench.atBottom ? null : workbench.level, tests: source.state.tests }
        : { view };
    return this.#app.call("makeLink", { ...work, ...shown, at: this.#position(), embed });
  }

  /**
   * Show what a link holds. A bad one leaves the page as it was, with a notice.
   * @param {string} fragment
   * @param {Entry} [entry]
   */
  async follow(fragment, entry = null) {
    clearTimeout(this.#timer);
    this.#writes++;
    this.#following++;
    this.#app.workbench.dropRecording();
    if (/[#&][mz]=/.test(fragment)) this.#app.workbench.set({ arriving: true });
    await this.#app.during(this.#open(fragment, entry, ++this.#visits));
    if (--this.#following === 0) this.#app.workbench.set({ arriving: false });
  }

  /**
   * Follow a link that was pasted, as a new entry in the history.
   * @param {string} fragment
   */
  go(fragment) {
    write("pushState", null, fragment);
    return this.follow(fragment);
  }

  /**
   * @param {string} fragment
   * @param {Entry} entry
   * @param {number} visit
   */
  async #open(fragment, entry, visit) {
    const app = this.#app;
    const params = new URLSearchParams(fragment.slice(1));
    const draft = entry && (entry.copy ? recoverDraft(entry.copy) : readDraft(entry.draft));
    if (draft || fragment.length <= 1) {
      app.reveal("workbench");
      const at = draft?.saved === entry?.saved ? entry?.at : null;
      return draft ? app.source.open(draft.work, { draft, at }) : app.source.open(app.examples[0]);
    }
    const named = params.get("view") ?? "";
    const view = Object.hasOwn(app.views, named) ? named : "workbench";
    const bare =
      params.get("v") === "1" && params.has("view") && !params.has("m") && !params.has("z");
    const mounted = app.reveal(view);
    const link = bare ? null : await this.#read(fragment);
    await mounted;
    if (visit !== this.#visits) return;

    // Play may have been pressed while Python was loading, and is meant for this machine.
    const playing = app.active?.state.playing && visit === 1;
    const handler = app.linkHandler(view);
    if (handler) await handler(link, params);
    else if (link) await this.#openInWorkbench(link);
    if (playing && visit === this.#visits) app.active?.play();
  }

  /** @param {string} fragment */
  async #read(fragment) {
    try {
      return await this.#app.call("readLink", { fragment });
    } catch (error) {
      throw new Error(`This link could not be opened: ${messageOf(error)}`);
    }
  }

  /** @param {Link} link */
  async #openInWorkbench(link) {
    const { source, workbench } = this.#app;
    await source.open(link, { at: link.at });
    const mistake = workbench.state.diagnostics.find(({ severity }) => severity === "error");
    if (mistake) throw new Error(`The machine in this link has a mistake: ${mistake.message}`);
  }

  #position() {
    const at = this.#app.active?.state.frame?.at ?? null;
    return at?.endsWith(":0") ? null : at;
  }

  /** @returns {Entry} */
  #entry() {
    const { source, workbench, state } = this.#app;
    const { draft, work } = source.state;
    if (!draft || state.view !== "workbench") return null;
    const at = workbench.state.work === work ? this.#position() : null;
    const copied = work.text.trim() && (work.text.length <= LONGEST_TEXT || !isStored(draft));
    return { draft: draft.id, saved: draft.saved, at, ...(copied && { copy: draft }) };
  }

  /** A link to the view that is showing, with no machine. */
  #bareFragment() {
    const { view, presented } = this.#app.state;
    if (view === "workbench") return "";
    return `#${new URLSearchParams({ v: "1", view, ...presented[view]?.params })}`;
  }

  #replaceSoon() {
    clearTimeout(this.#timer);
    const turn = ++this.#writes;
    if (this.#app.embedded || this.#app.active?.state.playing) return;
    this.#timer = setTimeout(() => this.#replace(turn), SETTLE_MS);
  }

  /** @param {number} turn */
  async #replace(turn) {
    const { active, source, workbench } = this.#app;
    if (this.#following || active?.state.busy) return this.#replaceSoon();
    const unread = active === workbench && workbench.state.work !== source.state.work;
    const fits = !unread && (active?.state.work?.text.length ?? 0) <= LONGEST_TEXT;
    const link = fits ? await this.link().catch(() => null) : null;
    if (turn !== this.#writes) return;
    const entry = this.#entry();
    write("replaceState", entry, link?.fragment ?? (entry ? "" : location.hash));
  }
}

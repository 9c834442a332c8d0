/** The one way in, for links, Back, examples, files and drafts. A newer call aborts the older. */

import { initialFragment } from "../runtime/edition.js";
import { painted } from "../runtime/moments.js";
import { firstHeld, heldBy, placeOf } from "./arrival.js";
import { listDrafts } from "./drafts.js";
import { areMany, readFile } from "./files.js";
import { latest } from "./latest.js";
import { messageOf } from "./python.js";
import { sameWork, workOf } from "./work.js";

/** @import { Work } from "../protocol.js" */
/** @import { App } from "./app.js" */
/** @import { Entry, Held, Origin } from "./arrival.js" */
/** @import { Draft } from "./drafts.js" */

/**
 * @typedef {{work: Work, origin?: Origin} | {draft: Draft} | {files: {name: string, file: File}[]}
 *   | {view: string, params?: Record<string, string>} | {fragment: string}
 *   | {entry: Entry|null, first?: boolean}} Destination
 * An `entry` is the history's, and is where the address bar already is.
 */

const KEEP_TESTS = "Use them here";

export class Navigation {
  #app;
  #newest = latest();

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
  }

  /** Open what the page was opened with, and follow the history from then on. */
  begin() {
    addEventListener("popstate", ({ state }) => this.go({ entry: state }));
    this.#app.address.follow();
    return this.go({ entry: history.state, first: true });
  }

  /**
   * What needs no reading shows at once, even before Python is up.
   * @param {Destination} to
   * @returns {Promise<void>} a failure becomes a notice
   */
  go(to) {
    const app = this.#app;
    this.#newest.stop();
    app.dismiss(({ problem, action }) => problem || action?.label === KEEP_TESTS);
    if ("files" in to && !areMany(to.files)) {
      return app.during(this.#newest((signal) => this.#openFile(to.files[0].file, signal)));
    }
    if ("fragment" in to) app.address.leave(to.fragment);
    else if ("view" in to) app.address.leave(app.address.bare(to.view, to.params));
    else if (!("entry" in to)) app.address.leave(app.address.bare("files" in to ? "marking" : ""));
    return app.during(this.#arrive(to));
  }

  /** @param {Destination} to */
  async #arrive(to) {
    if ("view" in to) return this.#show(to.view, to.params);
    if ("work" in to) return this.#openWork(to.work, to.origin ?? "link");
    if ("draft" in to) return this.#open({ work: to.draft.work, origin: "draft", draft: to.draft });
    if ("files" in to) {
      this.#app.set({ files: to.files });
      return this.#show("marking");
    }
    if ("fragment" in to) return this.#follow(to.fragment);
    return to.first ? this.#first(to.entry) : this.#return(to.entry);
  }

  /** @param {Entry|null} entry */
  async #first(entry) {
    const app = this.#app;
    const fragment = initialFragment();
    const { view, bare } = placeOf(fragment);
    const linked = !bare && !app.views[view].links;
    const visit = { linked, entry, drafts: listDrafts, ...app.address.lastVisit() };
    const held = app.embedded || app.kiosk ? null : firstHeld(visit);
    // The opening example can be shown at any step before Python is up.
    const recorded = held && !held.draft && sameWork(held.work, app.opening);
    if (recorded) app.workbench.set({ level: held.work.level ?? null });
    const opened = recorded
      ? held.work.at && app.workbench.seek(held.work.at)
      : held && app.editing.open(held, false);
    // This makes a copy if another tab has written over the draft.
    app.editing.keep();
    await Promise.all([opened, held && linked ? this.#show(view) : this.#follow(fragment, true)]);
  }

  /** @param {Entry|null} entry */
  async #return(entry) {
    const app = this.#app;
    app.address.unread = false;
    const held = placeOf(location.hash).view === "workbench" ? heldBy(entry, false) : null;
    if (!held && location.hash) return this.#follow(location.hash);
    const { work, draft } = app.state;
    if (held && sameWork(held.work, work) && held.draft?.id === draft?.id) {
      return this.#show("workbench");
    }
    return this.#open(held ?? { work: app.opening, origin: "example", draft: null });
  }

  /**
   * Show what a link holds. A bad one leaves the page as it was, and stays in the address.
   * @param {string} fragment
   */
  async #follow(fragment, first = false) {
    const app = this.#app;
    const { view, params, bare } = placeOf(fragment);
    const shown = this.#show(view, params);
    if (bare) return shown;
    const own = app.views[view].links;
    const { opened } = app.state;
    app.address.unread = true;
    if (!own) app.workbench.set({ arriving: true });
    await this.#newest(async (signal) => {
      const link = await app.call("readLink", { fragment }, { signal }).catch((error) => {
        throw new Error(`This link could not be opened: ${messageOf(error)}`);
      });
      await shown;
      signal.throwIfAborted();
      app.address.unread = false;
      // Play may have been pressed while Python was loading, and is meant for this machine.
      const playing = first && app.active?.state.playing;
      if (own) {
        app.set({ link });
        await painted();
      } else await this.#load(workOf(link), "link", !first);
      if (playing && !signal.aborted) app.active?.play();
      const { diagnostics } = app.workbench.state;
      const mistake = !own && diagnostics.find(({ severity }) => severity === "error");
      if (mistake) throw new Error(`The machine in this link has a mistake: ${mistake.message}`);
    }).finally(() => {
      if (app.state.opened === opened) app.workbench.set({ arriving: false });
    });
  }

  /**
   * @param {File} file
   * @param {AbortSignal} signal
   */
  async #openFile(file, signal) {
    const { work, notes } = await readFile(file, signal);
    signal.throwIfAborted();
    this.#app.address.leave();
    const opened = this.#openWork(work, "outside");
    for (const note of notes) this.#app.notify(`${file.name}: ${note}`);
    await opened;
  }

  /**
   * @param {Work} work
   * @param {Origin} origin
   */
  #openWork(work, origin) {
    return Promise.all([this.#load(workOf(work), origin), this.#show("workbench")]);
  }

  /**
   * One who opens a file is trying another machine on the same tests. Others are offered them.
   * @param {Work} work
   * @param {Origin} origin
   */
  #load(work, origin, undoable = true) {
    const app = this.#app;
    const tests = work.tests ? null : app.editing.ownTests;
    const outside = origin === "outside";
    const whole = outside && tests ? workOf({ ...work, tests }) : work;
    const loaded = app.editing.open({ work: whole, origin, draft: null }, undoable);
    if (outside) app.editing.keep(true);
    else if (tests) {
      const run = () => app.edit({ tests });
      app.notify("This machine has no tests. The last one had some.", {
        action: { label: KEEP_TESTS, run },
      });
    }
    return loaded;
  }

  /** @param {Held} held */
  #open(held) {
    return Promise.all([this.#app.editing.open(held), this.#show("workbench")]);
  }

  /**
   * @param {string} view
   * @param {Record<string, string>} [params] if not those that the view last had
   */
  async #show(view, params) {
    const app = this.#app;
    const { state } = app;
    // A kiosk has no shell, and no way in or out but a new visit.
    if ((view === "kiosk") !== app.kiosk) return location.reload();
    if (view !== state.view) app.active?.pause();
    // The files to mark are gone after a reload.
    const name = view === "marking" && !state.files ? "workbench" : view;
    app.set({ view: name, params: params ?? state.presented[name]?.params ?? {}, link: null });
    await app.views[name].load();
    await painted();
  }
}

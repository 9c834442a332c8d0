/** The one owner of the page's state: the work, the view that is showing, its sessions, notices. */

import { untracked } from "@preact/signals";
import { call } from "../runtime/core.js";
import { initialFragment } from "../runtime/edition.js";
import { Address } from "./address.js";
import { placeOf } from "./arrival.js";
import { Editing } from "./editing.js";
import { Navigation } from "./navigation.js";
import { messageOf } from "./python.js";
import { Recording } from "./recording.js";
import { Session } from "./session.js";
import { Store } from "./store.js";
import { captionOf, positionOf, sameRun, workOf, workOfExample } from "./work.js";

/** @import { Level, Link, Opening, Work } from "../protocol.js" */
/** @import { Held } from "./arrival.js" */

/**
 * A view is fetched when it is first shown. With `links`, it takes the machine of a link to it.
 * @typedef {Record<string, {title?: string, links?: boolean, element: Element, load: () => unknown}>} Views
 */
/** @typedef {{session: Session|null, params: Record<string, string>|null}} Presented */
/** @typedef {{message: string, problem?: boolean, action?: {label: string, run: () => void}}} Notice */

/**
 * @typedef {object} AppState
 * @property {string} title the work's
 * @property {string} watch a line on what to watch in an example
 * @property {number} opened counts the works opened
 * @property {boolean} canUndo
 * @property {string} view
 * @property {Record<string, string>} params the address's other fields, such as a chapter
 * @property {Link|null} link the machine that a link gave a view other than the workbench
 * @property {{name: string, file: File}[]|null} files that came together, to be marked
 * @property {Partial<Record<string, Presented>>} presented
 * @property {number} tasks work in hand that belongs to no session, such as reading a link
 * @property {Notice[]} notices
 * @property {boolean} lecture the machine fills the screen, in large type
 */

/** @extends {Store<Held & AppState>} */
export class App extends Store {
  /** @type {Views} */
  views = {};
  /** @type {Map<string, Session>} */
  #sessions = new Map();
  call = call;

  /** @param {Opening} opening */
  constructor({ examples, template, machine, frames }) {
    const work = workOfExample(examples[0]);
    const { view, params, embed } = placeOf(initialFragment());
    super({
      work,
      origin: "example",
      draft: null,
      ...captionOf(work, examples),
      opened: 0,
      canUndo: false,
      view,
      params,
      link: null,
      files: null,
      presented: {},
      tasks: 0,
      notices: [],
      lecture: false,
    });
    this.embedded = embed;
    this.kiosk = view === "kiosk";
    this.examples = examples;
    /** The work that the page holds before any other is opened. */
    this.opening = work;
    this.template = workOf({ ...template, level: "source" });
    this.workbench = this.session("workbench");
    this.workbench.adopt(work, machine, new Recording(frames));
    this.present("workbench", this.workbench);
    this.editing = new Editing(this);
    this.address = new Address(this);
    this.navigation = new Navigation(this);
  }

  /** @type {Navigation["go"]} */
  navigate = (to) => untracked(() => this.navigation.go(to));

  /** @type {Editing["edit"]} */
  edit = (changes, how) => untracked(() => this.editing.edit(changes, how));

  undo = () => this.editing.revert("past");

  redo = () => this.editing.revert("future");

  /** Rewrite the text as quintuples, with the settings in it. */
  convert = () => {
    const { work } = this.state;
    const converted = call("toQuintuples", { work });
    return this.during(converted.then((it) => sameRun(work, this.state.work) && this.edit(it)));
  };

  /**
   * Set a breakpoint on a row of a listing or on every rule in a line, or else clear it.
   * @param {{line: number} | {level: Level, row: number}} where
   */
  async toggleBreakpoint(where) {
    const { workbench } = this;
    await workbench.settled();
    const { work } = this.state;
    try {
      if (workbench.state.work?.text !== work.text) {
        throw new Error("Mend the mistake first: until then the lines and the rules do not match.");
      }
      const params = { ...where, breakpoints: work.breakpoints };
      const breakpoints = await workbench.ask("toggleBreakpoint", params);
      if (this.state.work === work) await this.edit({ breakpoints });
      else await this.toggleBreakpoint(where);
    } catch (error) {
      workbench.set({ error: messageOf(error) });
    }
  }

  /**
   * A session's whole record, with its level and position: what a link, a draft and a file spell.
   * @returns {Work}
   */
  record(session = this.workbench) {
    const { work: loaded, level, frame, cause, busy } = session.state;
    const work = session === this.workbench ? this.state.work : (loaded ?? this.state.work);
    // Until a work is running, and has got there, it is at the position that it came with.
    const there = loaded === work && !(busy && cause === "load");
    const at = there && frame ? positionOf(frame) : work.at;
    return workOf({ ...work, level, at: at?.endsWith(":0") ? null : at });
  }

  /**
   * The link to what is showing.
   * @param {Partial<Link>} [fields] to add to it
   * @param {AbortSignal} [signal]
   */
  async link(fields = {}, signal = undefined) {
    const { view, presented } = this.state;
    const { active } = this;
    if (!active?.state.work || presented[view]?.params) {
      return { fragment: this.address.bare(view) + (fields.embed ? "&embed=1" : ""), long: false };
    }
    const shown = active === this.workbench ? {} : { view };
    return call("makeLink", { link: { ...this.record(active), ...shown, ...fields } }, { signal });
  }

  /**
   * The session of this name, made when first asked for.
   * @param {string} name
   */
  session(name) {
    const session = this.#sessions.get(name) ?? new Session(name);
    this.#sessions.set(name, session);
    return session;
  }

  /** The session that the keys, the address, Save and Share act on. */
  get active() {
    return this.state.presented[this.state.view]?.session ?? null;
  }

  /**
   * Say which machine a view shows. With `params`, its links hold those and no machine.
   * @param {string} view
   * @param {Session|null} session
   * @param {Record<string, string>|null} [params]
   */
  present(view, session, params = null) {
    const presented = untracked(() => this.state.presented);
    if (presented[view]?.session !== session) presented[view]?.session?.pause();
    this.set({ presented: { ...presented, [view]: { session, params } } });
  }

  /**
   * Count the page as busy until some work is done. Its failure becomes a notice.
   * @param {Promise<unknown>} work
   */
  async during(work) {
    this.set({ tasks: untracked(() => this.state.tasks) + 1 });
    await work.catch((error) => this.notify(messageOf(error), { problem: true }));
    this.set({ tasks: this.state.tasks - 1 });
  }

  /**
   * @param {string} message
   * @param {Omit<Notice, "message">} [options]
   */
  notify(message, options = {}) {
    const others = untracked(() => this.state.notices).filter((it) => it.message !== message);
    this.set({ notices: [...others, { message, ...options }] });
  }

  /** @param {(notice: Notice) => boolean} which */
  dismiss(which) {
    this.set({ notices: untracked(() => this.state.notices).filter((notice) => !which(notice)) });
  }
}

export const app = new App(JSON.parse(document.getElementById("opening")?.textContent ?? ""));

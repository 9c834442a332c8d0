/** What every view shares: the sessions, the view that is showing, and notices. */

import { Address } from "./address.js";
import { messageOf, python } from "./python.js";
import { Recording } from "./recording.js";
import { Session } from "./session.js";
import { Source } from "./source.js";
import { Store } from "./store.js";

/** @import { Example, Link, Machine } from "../protocol.js" */

/** @typedef {string} View a name in the list of views that main.js gives */
/** @typedef {{examples: Example[], machine: Machine, frames: import("./recording.js").Packed}} Opening */
/** @typedef {Record<View, {title: string, mount: (element: HTMLElement) => unknown}>} Views */
/** @typedef {(link: Link|null, params: URLSearchParams) => unknown} LinkHandler */
/** @typedef {{session: Session|null, params: Record<string, string>|null}} Presented */
/** @typedef {{message: string, problem?: boolean, action?: {label: string, run: () => void}}} Notice */

/**
 * @typedef {object} AppState
 * @property {View} view
 * @property {Partial<Record<View, Presented>>} presented
 * @property {number} tasks work in hand that belongs to no session, such as reading a link
 * @property {Notice[]} notices
 * @property {boolean} lecture the machine fills the screen, in large type
 */

/** @extends {Store<AppState>} */
export class App extends Store {
  /** @type {Map<string, Session>} */
  #sessions = new Map();
  /** @type {Map<View, {element: HTMLElement, mounted: Promise<unknown>}>} */
  #elements = new Map();
  /** @type {Map<View, LinkHandler>} */
  #linkHandlers = new Map();

  /** @param {{opening: Opening, embedded: boolean, views: Views}} options */
  constructor({ opening, embedded, views }) {
    super({ view: "workbench", presented: {}, tasks: 0, notices: [], lecture: false });
    this.views = views;
    this.embedded = embedded;
    this.examples = opening.examples;
    this.call = python.call.bind(python);
    this.workbench = this.session("workbench");
    this.source = new Source(this, opening.examples[0]);
    this.workbench.adopt(this.source.state.work, opening.machine, new Recording(opening.frames));
    this.present("workbench", this.workbench);
    this.address = new Address(this);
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

  /** The session that the keys, the address and Share act on. */
  get active() {
    return this.state.presented[this.state.view]?.session ?? null;
  }

  /**
   * Say which machine a view shows. With `params`, its links hold those and no machine.
   * @param {View} view
   * @param {Session|null} session
   * @param {Record<string, string>|null} [params]
   */
  present(view, session, params = null) {
    const before = this.state.presented[view]?.session;
    if (before !== session) before?.pause();
    this.set({ presented: { ...this.state.presented, [view]: { session, params } } });
  }

  /**
   * Follow a value of whichever session is active.
   * @param {(keyof import("./session.js").SessionState)[]} keys
   * @param {() => void} listener also called when another session becomes the active one
   */
  onActive(keys, listener) {
    let stop = this.active?.on(keys, listener);
    this.on(["view", "presented"], () => {
      stop?.();
      stop = this.active?.on(keys, listener);
      listener();
    });
  }

  /**
   * A view's element, and a promise of its being mounted. It is mounted when first asked for.
   * @param {View} name
   */
  view(name) {
    let view = this.#elements.get(name);
    if (!view) {
      const element = document.createElement("div");
      element.className = `view view-${name}`;
      const mount = async () => this.views[name].mount(element);
      view = { element, mounted: this.during(mount()) };
      this.#elements.set(name, view);
    }
    return view;
  }

  /**
   * Go to a view, as a new entry in the history.
   * @param {View} view
   */
  show(view) {
    const changed = view !== this.state.view;
    const mounted = this.reveal(view);
    if (changed) this.address.push();
    return mounted;
  }

  /**
   * Go to a view and leave the history alone.
   * @param {View} view
   */
  reveal(view) {
    if (view !== this.state.view) this.active?.pause();
    this.set({ view });
    return this.view(view).mounted;
  }

  /**
   * Open a work in the workbench. The user's draft is kept.
   * @param {Link} work
   * @param {import("./source.js").Opened} [options]
   * @returns {Promise<boolean>} whether it could be read
   */
  open(work, options) {
    this.reveal("workbench");
    const loaded = this.source.open(work, options);
    this.address.push();
    return loaded;
  }

  /**
   * Take the links that name a view. `link` is null when the link holds no machine.
   * @param {View} view
   * @param {LinkHandler} handler
   */
  onLink(view, handler) {
    this.#linkHandlers.set(view, handler);
  }

  /** @param {View} view */
  linkHandler(view) {
    return this.#linkHandlers.get(view);
  }

  /**
   * Count the page as busy until some work is done. Its failure becomes a notice.
   * @param {Promise<unknown>} work
   */
  async during(work) {
    this.set({ tasks: this.state.tasks + 1 });
    try {
      await work;
    } catch (error) {
      this.notify(messageOf(error), { problem: true });
    }
    this.set({ tasks: this.state.tasks - 1 });
  }

  /**
   * @param {string} message
   * @param {Omit<Notice, "message">} [options]
   */
  notify(message, options = {}) {
    const others = this.state.notices.filter((notice) => notice.message !== message);
    this.set({ notices: [...others, { message, ...options }] });
  }

  /** @param {(notice: Notice) => boolean} which */
  dismiss(which) {
    this.set({ notices: this.state.notices.filter((notice) => !which(notice)) });
  }
}

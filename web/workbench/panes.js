/** The tabs under the chosen level. Each pane is made when it is first opened, and then kept. */

import { Store } from "../app/store.js";
import { button, h, setAttribute, setText, uniqueId } from "../parts/dom.js";
import { listenForChoosing } from "./choices.js";
import { createListings } from "./listings.js";
import "./panes.css";

/** @import { App } from "../app/app.js" */
/** @import { Session } from "../app/session.js" */
/** @import { Loaders } from "./index.js" */

const TABS = /** @type {const} */ (["States", "Listing", "Space-time", "Cost"]);
/** With more tapes than this, a pane has room only if the user asks for it. */
const MOST_TAPES = { usually: 3, lecturing: 1 };

/** @typedef {typeof TABS[number]} Tab */
/**
 * `alone`: a lecturer has put the bottom machine away.
 * @typedef {{tab: Tab|null, enlarged: boolean, alone: boolean}} LayoutState
 */

/**
 * Which tab is open. Until the user says, a level above the bottom shows its states.
 * @extends {Store<LayoutState>}
 */
export class Layout extends Store {
  #chosen = false;

  /** @param {App} app */
  constructor(app) {
    super({ tab: null, enlarged: false, alone: false });
    const { workbench, embedded } = app;
    const follow = () => {
      if (this.#chosen || embedded) return;
      const { machine } = workbench.state;
      const most =
        app.state.lecture && !this.state.alone ? MOST_TAPES.lecturing : MOST_TAPES.usually;
      const tapes = machine?.levels.find(({ name }) => name === workbench.level)?.tapes ?? [];
      const tab = workbench.atBottom || tapes.length > most ? null : "States";
      this.set({ tab, enlarged: Boolean(tab) && this.state.enlarged });
    };
    workbench.on(["machine", "level"], follow);
    this.on(["alone"], follow);
    app.on(["lecture"], () => {
      this.set({ enlarged: false, alone: false });
      follow();
    });
    app.source.on(["opened"], () => this.set({ enlarged: false }));
  }

  /** @param {Tab|null} tab */
  open(tab) {
    this.#chosen = true;
    this.set({ tab, enlarged: Boolean(tab) && this.state.enlarged });
  }
}

/**
 * @param {App} app
 * @param {Layout} layout
 * @param {Loaders["pictures"]} pictures
 */
export function createPanes(app, layout, pictures) {
  const session = app.workbench;
  /** @type {Record<Tab, () => Promise<HTMLElement>>} */
  const makers = {
    States: async () => (await pictures()).states(session),
    Listing: async () => createListings(session, layout),
    "Space-time": async () => (await pictures()).spacetime(session),
    Cost: async () => (await pictures()).cost(session, app),
  };
  const id = uniqueId("pane");
  const tabs = TABS.map((tab) =>
    button(tab, () => layout.open(tab), {
      role: "tab",
      id: `${id}-tab-${tab}`,
      "aria-controls": `${id}-${tab}`,
    }),
  );
  const panes = TABS.map((tab) =>
    h("div", {
      class: "pane",
      role: "tabpanel",
      tabindex: 0,
      id: `${id}-${tab}`,
      "aria-labelledby": `${id}-tab-${tab}`,
    }),
  );
  const list = h("div", { role: "tablist", "aria-label": "Pictures and listings" }, ...tabs);
  listenForChoosing(list);
  const enlarge = button("", () => layout.set({ enlarged: !layout.state.enlarged }), {
    class: "link enlarge",
  });
  /** @param {MouseEvent} event */
  function onClose({ detail }) {
    if (!detail) tabs[0].focus(); // This button, which a key pressed, is about to go.
    layout.open(null);
  }
  const close = button("×", onClose, { class: "close", "aria-label": "Close the tab" });

  /** @type {Set<Tab>} */
  const made = new Set();
  layout.on(["tab"], ({ tab }) => {
    if (!tab || made.has(tab)) return;
    made.add(tab);
    app.during(makers[tab]().then((content) => panes[TABS.indexOf(tab)].append(content)));
  });
  layout.watch(["tab", "enlarged"], ({ tab, enlarged }) => {
    for (const [index, name] of TABS.entries()) {
      setAttribute(tabs[index], "aria-selected", String(name === tab));
      setAttribute(tabs[index], "tabindex", name === (tab ?? TABS[0]) ? 0 : -1);
      panes[index].hidden = name !== tab;
    }
    setText(enlarge, enlarged ? "Shrink" : "Enlarge");
    enlarge.hidden = close.hidden = !tab;
  });
  return h("div", { class: "panes" }, h("div", { class: "tabs" }, list, enlarge, close), ...panes);
}

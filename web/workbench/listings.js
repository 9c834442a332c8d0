/** The chosen level's listing beside its neighbour's. Pointing at a rule lights its relations. */

import { latest } from "../app/one-at-a-time.js";
import { h } from "../parts/dom.js";
import { createListing } from "./listing.js";

/** @import { Level, Machine } from "../protocol.js" */
/** @import { Session } from "../app/session.js" */
/** @import { Layout } from "./panes.js" */

const HINT = "Point at a rule to light what it came from and became. Its circle sets a breakpoint.";

/**
 * @param {Session} session
 * @param {Layout} layout
 */
export function createListings(session, layout) {
  const row = h("div", { class: "listings" });
  /** @type {Map<Level, ReturnType<typeof createListing>>} */
  let listings = new Map();
  /** @type {Machine|null} */
  let built = null;

  const point = latest(async (/** @type {Level} */ level, /** @type {number|null} */ pointed) => {
    const related = pointed === null ? null : await session.ask("related", { level, row: pointed });
    for (const [name, listing] of listings) {
      listing.light(name === level ? [] : (related?.rows[name] ?? []));
    }
    session.set({ lit: related?.cells ?? [] });
  });

  /** @param {Machine} machine */
  function build(machine) {
    const all = machine.levels.filter(({ name, sameAs }) => !sameAs || name === session.level);
    const first = Math.min(
      all.findIndex(({ name }) => name === session.level),
      all.length - 2,
    );
    const shown = layout.state.enlarged || first < 0 ? all : all.slice(first, first + 2);
    if (machine === built && shown.map(({ name }) => name).join() === [...listings.keys()].join())
      return;
    built = machine;
    listings = new Map(shown.map((level) => [level.name, createListing(session, level, point)]));
    row.replaceChildren(...[...listings.values()].map(({ element }) => element));
  }

  function draw() {
    const { machine, frame, lit } = session.state;
    if (layout.state.tab !== "Listing") {
      if (lit.length) session.set({ lit: [] });
    } else if (machine && frame) {
      build(machine);
      for (const [name, listing] of listings) listing.follow(frame.levels[name]?.row ?? null);
    }
  }

  session.watch(["machine", "frame", "level", "breakpoints"], draw);
  layout.watch(["tab", "enlarged"], draw);
  return h("div", { class: "listings-pane" }, row, h("p", { class: "aside listings-hint" }, HINT));
}

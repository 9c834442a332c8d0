/** The chain: a row for each level, and under them the listings that the user opens. */

import { latest } from "../app/latest.js";
import { button, h, setAttribute, setText } from "../parts/dom.js";
import { createCount } from "../parts/numbers.js";
import { reader, slideTime } from "../parts/stage.js";
import { createTape } from "../parts/tape.js";
import { createListing } from "./listing.js";
import "./chain.css";

/** @import { Level, LevelFrame, LevelInfo, Machine } from "../protocol.js" */
/** @import { Session } from "../app/session.js" */

/** @type {Partial<Record<Level, string>>} */
const ABOUT = {
  source: "What you wrote.",
  binary: "The same, with two symbols.",
  nonerasing: "Never erases: it copies its whole tape for each step above.",
  wang: "Four instructions, and a pair of cells for each cell above.",
  hasenjaeger: "Reads the program off this tape, P.",
  "one-state": "Reads the program off this tape, P.",
};

/** @type {Partial<Record<Level, string>>} */
const ALREADY = { binary: "binary", nonerasing: "non-erasing", wang: "a Wang program" };

/**
 * @param {Machine} machine
 * @param {LevelInfo} level
 */
function about({ levels }, level) {
  if (levels.length === 1) return "";
  const below = levels.slice(levels.indexOf(level) + 1);
  const end = below.findIndex(({ sameAs }) => !sameAs);
  const same = below.slice(0, end < 0 ? undefined : end).map(({ name }) => ALREADY[name]);
  const already = same.length ? ` It is already ${same.join(" and ")}.` : "";
  return `${ABOUT[level.name]}${already}`;
}

/**
 * @param {Session} session
 * @param {Machine} machine
 * @param {LevelInfo} level
 * @param {() => void} toggleListing
 */
function createRow(session, machine, level, toggleListing) {
  const bottom = level.name === "hasenjaeger" || level.name === "one-state";
  const name = bottom ? "P" : "W";
  const tape = createTape({
    name,
    label: `${level.title}, ${bottom ? "program tape" : "tape"}`,
    look: bottom ? "bits" : "symbols",
    read: reader(session, level.name, name),
  });
  const count = createCount();
  const rule = h("p", { class: "level-rule" });
  const opener = button("Listing", toggleListing, {
    class: "small",
    "aria-label": `Listing of ${level.title}`,
  });
  const element = h(
    "li",
    { class: "level", "data-level": level.name, hidden: Boolean(level.sameAs) },
    h(
      "div",
      { class: "level-name" },
      h("h3", {}, level.title, " ", h("span", { class: "aside" }, level.size)),
      h("p", { class: "aside" }, about(machine, level)),
    ),
    tape.element,
    h(
      "div",
      { class: "level-now" },
      h("p", { class: "level-step" }, h("span", { class: "aside" }, "step "), count.element),
      rule,
    ),
    opener,
  );
  return {
    level,
    element,
    opener,
    program: bottom ? tape : null,
    /**
     * @param {LevelFrame} now
     * @param {boolean} seen
     */
    draw(now, seen) {
      setAttribute(element, "data-step", now.step);
      if (!seen || level.sameAs) return;
      count.draw(now.step);
      setText(rule, now.rule);
      const symbols = bottom ? undefined : level.symbols;
      tape.draw(now.tapes[name], { symbols, slideMs: slideTime(session.state) });
    },
  };
}

/** @param {Session} session */
export function createChain(session) {
  const list = h("ol", { class: "levels" });
  const shelf = h("div", { class: "listings" });
  const hint = h(
    "p",
    { class: "aside" },
    "Point at a rule to light what it came from and what it became. Its circle sets a breakpoint.",
  );
  const heading = h("h2", {}, "The chain");
  const lead = h("p", { class: "lead" });
  const element = h("section", { class: "chain band" }, heading, lead, list, shelf, hint);

  /** @type {ReturnType<typeof createRow>[]} */
  let rows = [];
  /** @type {Map<Level, ReturnType<typeof createListing>>} */
  const listings = new Map();
  /** @type {Set<Level>} */
  const open = new Set();
  /** @type {Set<Element>} during play, only these are drawn */
  const inView = new Set();
  const observer = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) {
      if (isIntersecting) inView.add(target);
      else inView.delete(target);
    }
    draw();
  });

  const point = latest(async (/** @type {Level} */ level, /** @type {number|null} */ row) => {
    const related = row === null ? null : await session.ask("related", { level, row });
    for (const [name, listing] of listings) {
      listing.light(name === level ? [] : (related?.rows[name] ?? []));
    }
    rows.at(-1)?.program?.light(related?.cells ?? []);
  });

  function drawListings() {
    const shown = rows.filter(({ level }) => open.has(level.name) && !level.sameAs);
    for (const { level, opener } of rows) {
      setAttribute(opener, "aria-expanded", String(open.has(level.name)));
      if (!open.has(level.name)) listings.delete(level.name);
    }
    shelf.replaceChildren(
      ...shown.map(({ level }) => {
        const listing = listings.get(level.name) ?? createListing(session, level, point);
        listings.set(level.name, listing);
        return listing.element;
      }),
    );
    hint.hidden = shown.length === 0;
  }

  /** @param {Level} level */
  function toggleListing(level) {
    if (!open.delete(level)) open.add(level);
    drawListings();
    draw();
    listings.get(level)?.element.scrollIntoView({ block: "nearest" });
  }

  /** @type {Machine|null} */
  let built = null;

  /** @param {Machine} machine */
  function build(machine) {
    built = machine;
    rows = machine.levels.map((level) =>
      createRow(session, machine, level, () => toggleListing(level.name)),
    );
    list.replaceChildren(...rows.map((row) => row.element));
    observer.disconnect();
    inView.clear();
    for (const part of [...list.children, shelf]) observer.observe(part);
    const alone = machine.levels.length === 1;
    setText(
      lead,
      alone
        ? "This machine runs by itself."
        : "Each machine simulates the one above it. All are shown at the same moment.",
    );
    listings.clear();
    drawListings();
  }

  function draw() {
    const { machine, frame, playing } = session.state;
    if (!machine || !frame) return;
    if (machine !== built) build(machine);
    const seen = (/** @type {Element} */ part) => !playing || inView.has(part);
    for (const row of rows) {
      const now = frame.levels[row.level.name];
      if (now) row.draw(now, seen(row.element));
      if (now && seen(shelf)) listings.get(row.level.name)?.follow(now.row);
    }
  }

  session.watch(["machine", "frame", "playing", "breakpoints"], draw);
  return element;
}

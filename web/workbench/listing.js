/** One level's program, of any length. Only the rows in view are fetched and drawn. */

import { toggleRow } from "../app/breakpoints.js";
import { latest } from "../app/one-at-a-time.js";
import { h, pool, setAttribute, setText, uniqueId } from "../parts/dom.js";
import "./listing.css";

/** @import { Level, LevelInfo, ListingRow } from "../protocol.js" */
/** @import { Session } from "../app/session.js" */

/** The rows fetched beyond each end of those in view. */
const SPARE = 28;
/** Browsers limit an element's height, so a longer listing scrolls several rows to a pixel. */
const TALLEST = 200_000;

/**
 * @param {Session} session
 * @param {LevelInfo} level
 * @param {(level: Level, row: number|null) => void} onPoint
 */
export function createListing(session, level, onPoint) {
  const id = uniqueId("listing");
  let shown = Math.min(1, level.rows);
  let lastFirst = level.rows - shown;
  const rows = h("div", { class: "listing-rows" });
  const spacer = h("div", { class: "listing-spacer" }, rows);
  const scroller = h(
    "div",
    {
      class: "listing-scroller",
      role: "listbox",
      tabindex: 0,
      "aria-multiselectable": "true",
      "aria-label": `${level.title}: selected rules are breakpoints`,
    },
    spacer,
  );
  const footnote = h("p", { class: "aside listing-footnote" });
  spacer.style.setProperty("--rows", String(Math.min(level.rows, TALLEST)));
  scroller.style.setProperty("--shown", String(shown));

  let first = 0;
  /** @type {number|null} */
  let current = null;
  /** @type {number|null} */
  let pointed = null;
  /** @type {[number, number][]} */
  let lit = [];
  /** @type {Map<number, ListingRow>} */
  let known = new Map();
  /** Where we last put the scroll bar, to tell our scrolling from the user's. */
  let placed = 0;

  const travel = () => scroller.scrollHeight - scroller.clientHeight;

  const fetchRows = latest(async () => {
    const from = Math.max(0, first - SPARE);
    const count = Math.min(shown + 2 * SPARE, level.rows - from);
    const found = await session.ask("listing", { level: level.name, first: from, count });
    known = new Map(found.map((row) => [row.row, row]));
    rows.style.setProperty("--label", `${Math.max(...found.map(({ label }) => label.length))}ch`);
    paint();
  });

  const blankRow = () =>
    h(
      "div",
      { role: "option", "aria-setsize": level.rows },
      h("span", { class: "listing-stop", title: "Breakpoint" }),
      h("span", { class: "listing-label" }),
      h("span", { class: "listing-text" }),
      h("span", { class: "listing-note" }),
    );

  function paint() {
    const stops = session.state.breakpoints[level.name] ?? [];
    pool(rows, shown, blankRow).forEach((option, index) => {
      const row = first + index;
      const { label = "…", text = "", note = "" } = known.get(row) ?? {};
      const related = lit.some(([from, to]) => from <= row && row < to);
      setAttribute(option, "id", `${id}-${row}`);
      setAttribute(option, "class", `listing-row${related || row === pointed ? " lit" : ""}`);
      setAttribute(option, "aria-posinset", row + 1);
      setAttribute(option, "aria-selected", String(stops.includes(row)));
      setAttribute(option, "aria-current", row === current && "step");
      setAttribute(option, "title", `${label} ${text} ${note}`);
      setText(option.children[1], label);
      setText(option.children[2], text);
      setText(option.children[3], note);
    });
    setText(footnote, known.get(pointed ?? current ?? -1)?.note ?? "");
    const active = pointed !== null && pointed >= first && pointed < first + shown;
    setAttribute(scroller, "aria-activedescendant", active && `${id}-${pointed}`);
  }

  function draw() {
    paint();
    if (shown && !(known.has(first) && known.has(first + shown - 1))) fetchRows();
  }

  /** @param {number} row */
  function scrollToRow(row) {
    first = Math.max(0, Math.min(row, lastFirst));
    scroller.scrollTop = lastFirst && (first / lastFirst) * travel();
    placed = scroller.scrollTop;
  }

  /**
   * @param {number|null} row
   * @param {number} above the rows to leave above it, if it has to be scrolled to
   */
  function bringIntoView(row, above) {
    if (row !== null && (row < first || row >= first + shown)) {
      scrollToRow(row - Math.min(above, shown - 1));
    }
    draw();
  }

  /** @param {number|null} row */
  function point(row) {
    if (row === pointed) return;
    pointed = row;
    paint();
    onPoint(level.name, row);
  }

  /** @param {Event} event */
  function rowAt({ target }) {
    const option = target instanceof Element && target.closest("[role=option]");
    return option ? first + [...rows.children].indexOf(option) : null;
  }

  scroller.addEventListener("scroll", () => {
    if (scroller.scrollTop === placed || !travel()) return;
    placed = scroller.scrollTop;
    first = Math.max(0, Math.min(Math.round((placed / travel()) * lastFirst), lastFirst));
    draw();
  });
  scroller.addEventListener("pointermove", (event) => point(rowAt(event)));
  scroller.addEventListener("pointerleave", ({ pointerType }) => {
    if (pointerType === "mouse") point(null);
  });
  scroller.addEventListener("blur", () => point(null));
  scroller.addEventListener("click", (event) => {
    const row = rowAt(event);
    point(row);
    if (row !== null && event.target instanceof Element && event.target.matches(".listing-stop")) {
      toggleRow(session, level.name, row);
    }
  });
  scroller.addEventListener("keydown", (event) => {
    /** @type {Record<string, number>} */
    const moves = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -shown,
      PageDown: shown,
      Home: -Infinity,
      End: Infinity,
    };
    const from = pointed ?? current ?? first;
    if (event.key === "Enter" || event.key === " ") toggleRow(session, level.name, from);
    else if (event.key in moves) {
      const row = Math.max(0, Math.min(from + moves[event.key], level.rows - 1));
      point(row);
      bringIntoView(row, row > from ? shown - 1 : 0);
    } else return;
    event.preventDefault();
  });

  const room = h("div", {}, scroller);
  new ResizeObserver(([{ contentRect }]) => {
    const height = rows.firstElementChild?.clientHeight;
    if (!height) return;
    shown = Math.min(Math.max(1, Math.floor((contentRect.height - 2) / height)), level.rows);
    lastFirst = level.rows - shown;
    scroller.style.setProperty("--shown", String(shown));
    scrollToRow((current ?? 0) - Math.floor(shown / 3));
    draw();
  }).observe(room);

  draw();
  return {
    element: h("div", { class: "listing" }, h("h3", {}, level.title), room, footnote),

    /** @param {number|null} row the rule about to fire */
    follow(row) {
      const moved = row !== current;
      current = row;
      bringIntoView(moved && pointed === null && !lit.length ? row : null, Math.floor(shown / 3));
    },

    /** @param {[number, number][]} ranges of rows, half-open */
    light(ranges) {
      lit = ranges;
      bringIntoView(ranges[0]?.[0] ?? null, 1);
    },
  };
}

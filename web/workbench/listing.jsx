/** One level's program, of any length. Only the rows in view are fetched and drawn. */

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { app } from "../app/app.js";
import { onKeys, upAndDown } from "../parts/dom.js";
import { useAsk, useSize } from "../parts/hooks.js";
import { clamp } from "../parts/numbers.js";
import "./listing.css";

/** Rows are fetched in blocks of this many, with one to spare at each end. */
const BLOCK = 28;
/** Browsers limit an element's height, so a longer listing scrolls several rows to a pixel. */
const TALLEST = 200_000;

/**
 * @typedef {object} ListingProps
 * @property {import("../app/session.js").Session} session
 * @property {import("../protocol.js").LevelInfo} level
 * @property {number|null} pointed
 * @property {[number, number][]} [lit] half-open ranges of rows
 * @property {(row: number|null) => void} onPoint
 */

/** @param {ListingProps} props */
export function Listing({ session, level, pointed, lit, onPoint }) {
  const current = session.now(level.name)?.row ?? null;
  const stops = session.state.breakpoints[level.name] ?? [];
  const scroller = useRef(/** @type {HTMLDivElement|null} */ (null));
  const [shown, setShown] = useState(Math.min(1, level.rows));
  const [top, setTop] = useState(0);
  /** Where we last put the scroll bar, to tell our scrolling from the user's. */
  const placed = useRef(0);
  const widest = useRef({ label: 0, text: 0 }).current;
  const lastFirst = level.rows - shown;
  const first = clamp(0, top, lastFirst);

  const from = Math.max(0, Math.floor(first / BLOCK) - 1) * BLOCK;
  const count = shown + 3 * BLOCK;
  const { answer } = useAsk(session, "listing", { level: level.name, first: from, count });
  /** @param {number} row */
  const known = (row) => answer?.[row - (answer[0]?.row ?? 0)];
  for (const { label, text } of answer ?? []) {
    widest.label = Math.max(widest.label, label.length);
    widest.text = Math.max(widest.text, text.length);
  }

  /**
   * @param {number|null} row
   * @param {number} above the rows to leave above it, if it has to be scrolled to
   */
  function bringIntoView(row, above) {
    const box = scroller.current;
    if (!box || row === null || (row >= first && row < first + shown)) return;
    const to = clamp(0, row - Math.min(above, shown - 1), lastFirst);
    box.scrollTop = lastFirst && (to / lastFirst) * (box.scrollHeight - box.clientHeight);
    placed.current = box.scrollTop;
    setTop(to);
  }

  useLayoutEffect(() => {
    if (pointed === null && !lit?.length) bringIntoView(current, Math.floor(shown / 3));
  }, [current, shown]);
  useLayoutEffect(() => bringIntoView(lit?.[0]?.[0] ?? null, 1), [lit]);
  useSize(
    () => scroller.current?.parentElement,
    ({ contentRect, target }) => {
      const height = target.querySelector(".listing-row")?.clientHeight;
      const fit = height && Math.max(1, Math.floor((contentRect.height - 2) / height));
      if (fit) setShown(Math.min(fit, level.rows));
    },
  );

  /** @param {{currentTarget: Element}} event */
  function onScroll({ currentTarget: { scrollTop, scrollHeight, clientHeight } }) {
    if (scrollTop === placed.current || scrollHeight === clientHeight) return;
    placed.current = scrollTop;
    setTop(Math.round((scrollTop / (scrollHeight - clientHeight)) * lastFirst));
  }

  /** @param {number} row */
  const toggle = (row) => app.toggleBreakpoint({ level: level.name, row });

  const here = pointed ?? current ?? first;
  /** @param {number} by */
  const move = (by) => () => {
    const row = clamp(0, here + by, level.rows - 1);
    onPoint(row);
    bringIntoView(row, by > 0 ? shown - 1 : 0);
  };
  const onKeyDown = onKeys({
    ...upAndDown(move, shown),
    Enter: () => toggle(here),
    " ": () => toggle(here),
  });

  /** @param {number} row */
  function option(row) {
    const { label = "…", text = "", note = "" } = known(row) ?? {};
    const related = row === pointed || lit?.some(([from, to]) => from <= row && row < to);
    const point = () => row !== pointed && onPoint(row);
    return (
      <div
        id={`listing-${level.name}-${row}`}
        class={related ? "listing-row lit" : "listing-row"}
        title={`${label} ${text} ${note}`}
        aria-current={row === current ? "step" : undefined}
        {...{ role: "option", onPointerMove: point, onClick: point }}
        {...{
          "aria-setsize": level.rows,
          "aria-posinset": row + 1,
          "aria-selected": stops.includes(row),
        }}
      >
        <span class="listing-stop" title="Breakpoint" {...{ onClick: () => toggle(row) }} />
        <span class="listing-label">{label}</span>
        <span class="listing-text">{text}</span>
        <span class="listing-note">{note}</span>
      </div>
    );
  }

  const active = pointed !== null && pointed >= first && pointed < first + shown;
  const sizes = { "--rows": Math.min(level.rows, TALLEST), "--shown": shown };
  return (
    <div class="listing" style={{ ...sizes, "--label": widest.label, "--text": widest.text }}>
      <h3>{level.title}</h3>
      <div>
        <div
          ref={scroller}
          class="listing-scroller"
          role="listbox"
          tabIndex={0}
          aria-multiselectable="true"
          aria-label={`${level.title}: selected rules are breakpoints`}
          aria-activedescendant={active ? `listing-${level.name}-${pointed}` : undefined}
          onScroll={onScroll}
          onKeyDown={onKeyDown}
          onBlur={() => onPoint(null)}
          onPointerLeave={({ pointerType }) => pointerType === "mouse" && onPoint(null)}
        >
          <div class="listing-spacer">
            <div class="listing-rows">
              {Array.from({ length: shown }, (_, at) => option(first + at))}
            </div>
          </div>
        </div>
      </div>
      <p class="aside listing-footnote">{known(pointed ?? current ?? -1)?.note}</p>
    </div>
  );
}

/** A tape of any machine: cells under a fixed head, with labelled stretches above them. */

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { distance, paintCells, underHead, visible } from "./cells.js";
import { motionAllowed } from "./dom.js";
import { Button } from "./elements.jsx";
import { useAnswer, useSize } from "./hooks.js";
import { abridged, clamp, wrap } from "./numbers.js";
import { usePanning } from "./panning.js";
import "./tape.css";

/** @import { TapeWindow } from "../protocol.js" */

/**
 * @typedef {object} TapeProps
 * @property {string} name P, C, W, A or B, which gives the colour
 * @property {string} label for a screen reader
 * @property {TapeWindow} window the frame's, round the head
 * @property {string[]} [symbols]
 * @property {"bits"|"punched"|"symbols"} [look]
 * @property {number} [slideMs]
 * @property {[string, string][]} [lit] half-open ranges of cells to light; the first is shown
 * @property {boolean} [hook] carry `data-tape` and `data-head`
 * @property {(first: string, count: number) => Promise<TapeWindow>} [read] lets the user scroll
 * @property {(cell: bigint) => unknown} [onPick] a cell was clicked, or chosen with Enter. If the
 *   cells are then numbered anew, it resolves to the shift, and a scrolled tape stays in place
 */

/** Cells drawn beyond each edge, which is also the longest move that slides. */
const MARGIN = 2;

/** @param {TapeProps} props */
export function Tape({ name, label, window, symbols = ["0", "1"], look = "bits", ...rest }) {
  const { slideMs = 0, lit = [], hook = false, read, onPick } = rest;
  const strip = useRef(/** @type {HTMLDivElement|null} */ (null));
  const before = useRef(window);
  const [{ reach, cellWidth }, setSize] = useState({ reach: 12, cellWidth: 28 });
  /** The cell in the middle, once the user has scrolled away from the head. */
  const [panned, panTo] = useState(/** @type {bigint|null} */ (null));
  const anchor = lit.length ? BigInt(lit[0][0]) + BigInt(Math.max(0, reach - MARGIN - 4)) : panned;
  const head = BigInt(window.head);
  const count = 2 * reach + 1;

  const { answer } = useAnswer(async () => {
    if (anchor === null || !read) return null;
    return { centre: anchor, cells: await read(String(anchor - BigInt(reach)), count) };
  }, [anchor, reach, anchor !== null && window]);
  const { centre, cells } = (anchor !== null && answer) || { centre: head, cells: window };
  const away = distance(cells, BigInt(cells.head), centre);

  useSize(
    () => strip.current?.parentElement,
    ({ contentRect, target }) => {
      const width = target.lastElementChild?.getBoundingClientRect().width;
      if (!contentRect.width || !width) return;
      setSize({ reach: Math.ceil(contentRect.width / width / 2) + MARGIN, cellWidth: width });
    },
  );

  useLayoutEffect(() => {
    if (!strip.current) return;
    paintCells(strip.current, cells, { left: centre - BigInt(reach), count, symbols, lit, hook });
    const moved = Number(distance(window, head, BigInt(before.current.head)));
    before.current = window;
    if (!slideMs || anchor !== null || !moved || Math.abs(moved) > MARGIN || !motionAllowed())
      return;
    const translate = [`${moved * cellWidth}px`, "0"];
    strip.current.animate({ translate }, { duration: slideMs, easing: "ease-out" });
  });

  /** @param {number} offset from the middle */
  async function pick(offset) {
    const shift = await onPick?.((anchor ?? head) + BigInt(offset));
    if (typeof shift === "number") panTo((cell) => (cell === null ? null : cell + BigInt(shift)));
  }
  const { onKeyDown, ...gestures } = usePanning({
    cellWidth,
    pan: read && ((by) => panTo((cell) => (by === null ? null : (cell ?? head) + BigInt(by)))),
    pick: onPick && pick,
  });

  /** @param {{currentTarget: Element, detail: number}} event */
  function follow({ currentTarget, detail }) {
    if (!detail) currentTarget.parentElement?.focus(); // This button, which a key pressed, is about to go.
    panTo(null);
  }

  const under = visible(symbols[underHead(window)] ?? "?");
  return (
    <div
      class={`tape tape-${look} ink-${name}`}
      role="group"
      tabindex={read || onPick ? 0 : undefined}
      aria-label={`${label}: head on cell ${abridged(window.head)}, reading ${under}`}
      data-tape={hook ? name : null}
      data-head={hook ? window.head : null}
      onKeyDown={(event) => event.target === event.currentTarget && onKeyDown(event)}
    >
      <div class="tape-track" aria-hidden="true" {...gestures}>
        <div class="tape-strip" ref={strip}>
          <div class="tape-groups" />
          <div class="tape-cells" />
        </div>
        <div
          class={away > reach || away < -reach ? "tape-head unseen" : "tape-head"}
          style={{ "--away": clamp(-count, Number(away), count) }}
        />
      </div>
      {panned !== null && !lit.length && (
        <Button class="tape-follow" onClick={follow}>
          Cell {abridged(window.length ? wrap(centre, BigInt(window.length)) : centre)} · return to
          the head
        </Button>
      )}
    </div>
  );
}

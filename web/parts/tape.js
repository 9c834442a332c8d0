/** A tape of any machine: cells under a fixed head, with labelled stretches above them. */

import { latest } from "../app/one-at-a-time.js";
import { button, h, motionAllowed, pool, setAttribute, setText } from "./dom.js";
import { abridged, wrap } from "./numbers.js";
import { listenForPanning } from "./panning.js";
import "./tape.css";

/** @import { TapeWindow } from "../protocol.js" */

/**
 * @typedef {object} TapeOptions
 * @property {string} name P, C, W, A or B, which gives the colour
 * @property {string} label for a screen reader
 * @property {"bits"|"punched"|"symbols"} [look]
 * @property {boolean} [hook] carry `data-tape` and `data-head`
 * @property {(first: string, count: number) => Promise<TapeWindow>} [read] lets the user scroll
 * @property {(cell: bigint) => void} [onPick] a cell was clicked, or chosen with Enter
 */

/** Cells drawn beyond each edge, which is also the longest move that slides. */
const MARGIN = 2;

/**
 * The symbol under the head, in a window that holds it.
 * @param {TapeWindow} window
 */
export const underHead = ({ cells, head, first }) => cells[Number(BigInt(head) - BigInt(first))];

/** @param {TapeOptions} options */
export function createTape({ name, label, look = "bits", hook = false, read, onPick }) {
  const groups = h("div", { class: "tape-groups" });
  const cells = h("div", { class: "tape-cells" });
  const strip = h("div", { class: "tape-strip" }, groups, cells);
  const head = h("div", { class: "tape-head" });
  const track = h("div", { class: "tape-track", "aria-hidden": "true" }, strip, head);
  const follow = button("", () => panTo(null), { class: "tape-follow", hidden: true });
  const element = h(
    "div",
    {
      class: `tape tape-${look} ink-${name}`,
      role: "group",
      tabindex: read || onPick ? 0 : null,
      "data-tape": hook && name,
    },
    track,
    follow,
  );

  /** @type {TapeWindow|null} the frame's window */
  let now = null;
  /** @type {bigint|null} the cell in the middle, when the user has scrolled away from the head */
  let anchor = null;
  /** @type {[bigint, bigint][]} */
  let lit = [];
  let symbols = ["0", "1"];
  let reach = 12;
  let cellWidth = 28;

  const middle = () => anchor ?? BigInt(now?.head ?? 0);

  /**
   * @param {TapeWindow} window
   * @param {bigint} centre
   */
  function paint(window, centre) {
    const length = window.length === null ? null : BigInt(window.length);
    const left = centre - BigInt(reach);
    const offset = Number(left - BigInt(window.first));
    const count = 2 * reach + 1;
    pool(cells, count, () => h("span")).forEach((cell, index) => {
      const symbol = window.cells[offset + index];
      const place = length ? wrap(left + BigInt(index), length) : left + BigInt(index);
      const text = symbol === undefined ? "" : (symbols[symbol] ?? "?");
      let kind = symbol ? "cell marked" : "cell";
      if (text.length > 2) kind += " long";
      if (length && place === 0n) kind += " seam";
      if (lit.some(([from, to]) => from <= place && place < to)) kind += " lit";
      setText(cell, text);
      setAttribute(cell, "class", kind);
      if (hook) setAttribute(cell, "data-cell", String(place));
    });
    paintGroups(window, left, count);

    let away = BigInt(window.head) - centre;
    if (length) away = wrap(away + length / 2n, length) - length / 2n;
    setAttribute(head, "hidden", away > reach || away < -reach);
    head.style.setProperty("--away", String(away));
    setAttribute(follow, "hidden", anchor === null || lit.length > 0);
    if (anchor !== null) {
      setText(
        follow,
        `Cell ${abridged(length ? wrap(centre, length) : centre)} · return to the head`,
      );
    }
  }

  /**
   * @param {TapeWindow} window
   * @param {bigint} left
   * @param {number} count
   */
  function paintGroups(window, left, count) {
    const shown = window.groups.flatMap((group) => {
      const start = BigInt(group.first) - left;
      const from = Math.max(0, Number(start));
      const to = Math.min(count, Number(start + BigInt(group.length)));
      return from < to ? [{ group, from, to }] : [];
    });
    pool(groups, shown.length, () => h("span")).forEach((span, index) => {
      const { group, from, to } = shown[index];
      setText(span, group.label);
      setAttribute(span, "class", `group group-${group.kind}`);
      span.style.setProperty("--from", String(from));
      span.style.setProperty("--cells", String(to - from));
    });
  }

  const fetchAndPaint = latest(async () => {
    if (anchor === null || !read) return;
    const centre = anchor;
    const window = await read(String(centre - BigInt(reach)), 2 * reach + 1);
    if (anchor !== null) paint(window, centre);
  });

  function repaint() {
    if (!now) return;
    if (anchor === null || !read) paint(now, middle());
    else fetchAndPaint();
  }

  /** @param {bigint|null} cell */
  function panTo(cell) {
    if (cell === null && document.activeElement === follow) element.focus();
    anchor = cell;
    repaint();
  }

  /**
   * @param {TapeWindow} before
   * @param {TapeWindow} after
   * @param {number} duration
   */
  function slide(before, after, duration) {
    let moved = BigInt(after.head) - BigInt(before.head);
    if (after.length !== null) {
      const length = BigInt(after.length);
      moved = wrap(moved + length / 2n, length) - length / 2n;
    }
    if (moved === 0n || moved > MARGIN || moved < -MARGIN) return;
    const translate = [`${Number(moved) * cellWidth}px`, "0"];
    strip.animate({ translate }, { duration, easing: "ease-out" });
  }

  new ResizeObserver(([{ contentRect }]) => {
    if (!contentRect.width) return;
    cellWidth = head.getBoundingClientRect().width || cellWidth;
    reach = Math.ceil(contentRect.width / cellWidth / 2) + MARGIN;
    repaint();
  }).observe(track);

  listenForPanning(element, track, {
    cellWidth: () => cellWidth,
    pan: read && ((by) => panTo(by === null ? null : middle() + BigInt(by))),
    pick: onPick && ((offset) => onPick(middle() + BigInt(offset))),
  });

  return {
    element,

    /**
     * @param {TapeWindow} window
     * @param {{symbols?: string[], slideMs?: number}} [how]
     */
    draw(window, { symbols: names = ["0", "1"], slideMs = 0 } = {}) {
      const before = now;
      now = window;
      symbols = names;
      repaint();
      if (before && slideMs && anchor === null && motionAllowed()) slide(before, window, slideMs);
      const under = symbols[underHead(window)];
      setAttribute(
        element,
        "aria-label",
        `${label}: head on cell ${abridged(window.head)}, reading ${under}`,
      );
      setAttribute(element, "data-head", hook && window.head);
    },

    /**
     * Keep a scrolled tape in place when its cells are numbered anew.
     * @param {number} by
     */
    renumber(by) {
      if (anchor !== null) anchor += BigInt(by);
    },

    /**
     * Light some half-open ranges of cells and show the first. With none, follow the head again.
     * @param {[string, string][]} ranges
     */
    light(ranges) {
      lit = ranges.map(([from, to]) => [BigInt(from), BigInt(to)]);
      panTo(lit.length ? lit[0][0] + BigInt(Math.max(0, reach - MARGIN - 4)) : null);
    },
  };
}

/** Paints a tape's cells and their labels by hand, since they change on every frame. */

import { h, pool, setAttribute, setText } from "./dom.js";
import { plus, wrap } from "./numbers.js";

/** @import { TapeWindow } from "../protocol.js" */

/**
 * The symbol under the head, in a window that holds it.
 * @param {TapeWindow} window
 */
export const underHead = ({ cells, head, first }) => cells[Number(BigInt(head) - BigInt(first))];

/**
 * A symbol as it is shown. A space would look like no symbol at all.
 * @param {string} symbol
 */
export const visible = (symbol) => (symbol.trim() ? symbol : "␣");

/**
 * How far a cell is to the right of another. On a circle it is the shorter way round.
 * @param {TapeWindow} window
 * @param {bigint} cell
 * @param {bigint} other
 */
export function distance({ length }, cell, other) {
  const half = BigInt(length ?? 0) / 2n;
  return length === null ? cell - other : wrap(cell - other + half, BigInt(length)) - half;
}

/**
 * @param {Element} strip holds the labels and then the cells
 * @param {TapeWindow} window
 * @param {{left: bigint, count: number, symbols: string[], lit: [string, string][], hook: boolean}} how
 */
export function paintCells(strip, window, { left, count, symbols, lit, hook }) {
  const [span, length] = [h("span"), BigInt(window.length ?? 0)];
  const offset = Number(left - BigInt(window.first));
  const ranges = lit.map((range) => range.map(BigInt));
  pool(strip.children[1], count, span).forEach((cell, index) => {
    const symbol = window.cells[offset + index];
    const place = length ? wrap(left + BigInt(index), length) : left + BigInt(index);
    const text = symbol === undefined ? "" : visible(symbols[symbol] ?? "?");
    let kind = symbol ? "cell marked" : "cell";
    if (text.length > 2) kind += " long";
    if (length && place === 0n) kind += " seam";
    if (ranges.some(([from, to]) => from <= place && place < to)) kind += " lit";
    setText(cell, text);
    setAttribute(cell, "class", kind);
    if (hook)
      setAttribute(cell, "data-cell", length ? String(place) : plus(window.first, offset + index));
  });

  const groups = groupsIn(window, left, count);
  pool(strip.children[0], groups.length, span).forEach((group, index) => {
    const { label, kind, from, to } = groups[index];
    setText(group, label);
    setAttribute(group, "class", `group group-${kind}`);
    // Not by custom properties, which cost the browser twice as much to restyle.
    group.style.left = `${(100 * from) / count}%`;
    group.style.right = `${100 - (100 * to) / count}%`;
  });
}

/**
 * The labelled stretches that reach into `count` cells from `left`, cut to fit them.
 * @param {TapeWindow} window
 * @param {bigint} left
 * @param {number} count
 */
export function groupsIn({ first, groups }, left, count) {
  const offset = Number(left - BigInt(first));
  return groups.flatMap(({ start, end, label, kind }) => {
    const [from, to] = [Math.max(0, start - offset), Math.min(count, end - offset)];
    return from < to ? [{ label, kind, from, to }] : [];
  });
}

/**
 * Between a work's text, which is kept byte for byte, and the editor's copy of it, in which every
 * line ends with one \n.
 */

import { shared } from "../app/breakpoints.js";

/** @typedef {{from: number, to: number, insert: string}} Change */

const LINE_END = /\r\n|\r|\n/;

/** @param {string} text */
export const asEdited = (text) => text.replace(/\r\n?/g, "\n");

/**
 * Make in a text the changes that were made in its copy. New lines end as its first one does.
 * @param {string} text
 * @param {Change[]} changes in order, and placed in the copy as it was before any of them
 * @returns {{text: string, from: number}} the new text, and where it first differs
 */
export function withChanges(text, changes) {
  const end = LINE_END.exec(text)?.[0] ?? "\n";
  let [inCopy, inText] = [0, 0];
  /** @param {number} place in the copy, at or after the last one */
  function reach(place) {
    for (; inCopy < place; inCopy++) inText += text.startsWith("\r\n", inText) ? 2 : 1;
    return inText;
  }
  const pieces = changes.flatMap(({ from, to, insert }) => {
    const kept = text.slice(inText, reach(from));
    reach(to);
    return [kept, insert.replaceAll("\n", end)];
  });
  return { text: pieces.join("") + text.slice(inText), from: pieces[0]?.length ?? 0 };
}

/**
 * The one change that turns a text into another, and touches least. It splits no character.
 * @param {string} before
 * @param {string} after
 * @returns {Change}
 */
export function smallestChange(before, after) {
  let [from, tail] = shared(before, after);
  if (/[\ud800-\udbff]/.test(before[from - 1] ?? "")) from--;
  if (tail && /[\udc00-\udfff]/.test(before.at(-tail) ?? "")) tail--;
  return { from, to: before.length - tail, insert: after.slice(from, after.length - tail) };
}

/**
 * A column of a line as an offset. The core counts code points from 1, and the page UTF-16 units.
 * @param {string} line
 * @param {number} column
 */
export function offsetOf(line, column) {
  let units = 0;
  for (let seen = 1; seen < column && units < line.length; seen++) {
    units += (line.codePointAt(units) ?? 0) > 0xffff ? 2 : 1;
  }
  return units;
}

/**
 * A work's breakpoints, such as "7,12:9,wang:40": a line of the text, a line and a column, or a
 * level and a row. The core says which rules they name. Here they follow the text as it changes.
 */

/** @import { Work } from "../protocol.js" */

/** @param {Work} work */
const placesIn = ({ breakpoints }) =>
  (breakpoints?.split(",") ?? [])
    .filter((mark) => /^\d/.test(mark))
    .map((mark) => mark.split(":").map(Number));

/** @param {Work} work */
export const breakLines = (work) => [...new Set(placesIn(work).map(([line]) => line))];

/** @param {string} text */
const linesOf = (text) => text.split(/\r\n|\r|\n/);

/** A line as it would be with no indent, and not commented out. @param {string} line */
const gist = (line) => line.replace(/^(?:[\s#;%]|\/\/|<!--)+|(?:\s|-->)+$/g, "");

/**
 * How many items two lists share at their starts, up to `most`, and then at their ends.
 * @param {ArrayLike<string>} one
 * @param {ArrayLike<string>} other
 */
export function shared(one, other, most = Infinity) {
  const shorter = Math.min(one.length, other.length);
  let [start, end] = [0, 0];
  while (start < Math.min(shorter, most) && one[start] === other[start]) start++;
  while (start + end < shorter && one[one.length - 1 - end] === other[other.length - 1 - end])
    end++;
  return [start, end];
}

/**
 * Where a line went: with its neighbours, or else to the changed line that is most like it.
 * @param {string[]} before
 * @param {string[]} after
 * @param {number} line from 0
 * @param {number} [unchanged] lines
 * @returns {number} -1 if it is gone
 */
function whereIs(before, after, line, unchanged) {
  const [start, end] = shared(before, after, unchanged);
  if (line < start) return line;
  if (line >= before.length - end) return line + after.length - before.length;
  const [old, now] = [before, after].map((all) => all.slice(start, all.length - end).map(gist));
  const own = old[line - start];
  const twins = now.flatMap((other, index) => (other === own ? index : []));
  const rank = old.slice(0, line - start).filter((other) => other === own).length;
  if (twins.length) return start + (twins[rank] ?? twins[0]);
  const known = new Set(old);
  const likeness = now.map((other) => {
    if (!other || known.has(other)) return -1;
    return other.includes(own) ? Infinity : shared(own, other).reduce((a, b) => a + b);
  });
  const best = likeness.reduce((most, each, index) => (each > likeness[most] ? index : most), 0);
  const enough = old.length === 1 ? 0 : own.length / 2;
  return likeness[best] >= enough ? start + best : -1;
}

/**
 * Where a place in a text went, if the change is wholly before or after it.
 * @param {string[]} before
 * @param {string[]} after
 * @param {number[]} place its line and column, from 1
 * @param {number} [from] the first character that changed, if known
 */
function shifted(before, after, [line, column], from) {
  const [one, other] = [before, after].map((lines) => [...lines.join("\n")]);
  const offset = [...[...before.slice(0, line - 1), ""].join("\n")].length + column - 1;
  const [start, end] = shared(one, other, from);
  if (offset >= start && offset < one.length - end) return null;
  const upTo = other.slice(0, offset < start ? offset : offset + other.length - one.length);
  return [linesOf(upTo.join("")).length, upTo.length - upTo.lastIndexOf("\n")];
}

/**
 * The breakpoints for a work's next text. Those of lower levels go, as their rows have changed.
 * @param {Work} work
 * @param {string} text
 * @param {object} [more]
 * @param {number} [more.from] where the change begins, which equal lines would leave in doubt
 * @param {string[]} [more.lost] lines that were cut with a breakpoint, in case they come back
 */
export function carry(work, text, { from, lost = [] } = {}) {
  if (!work.breakpoints && !lost.length) return { breakpoints: null, lost };
  const [before, after] = [work.text, text].map(linesOf);
  const unchanged = from === undefined ? from : linesOf(work.text.slice(0, from)).length - 1;
  /** @type {number[][]} */
  const places = [];
  /** @type {string[]} */
  const gone = [];
  for (const [line, column] of placesIn(work).filter(([line]) => line <= before.length)) {
    const now = whereIs(before, after, line - 1, unchanged);
    const [was, is] = [before[line - 1], after[now]];
    if (!column && now >= 0) places.push([now + 1]);
    else if (column && is?.includes(was.trim())) {
      places.push([now + 1, column + is.indexOf(was.trim()) - was.search(/\S/)]);
    } else {
      const moved = column ? shifted(before, after, [line, column], from) : null;
      if (moved || now >= 0) places.push(moved ?? [now + 1, column]);
      else gone.push(gist(was));
    }
  }
  const count = (/** @type {string[]} */ lines, /** @type {string} */ own) =>
    lines.filter((line) => gist(line) === own).length;
  for (const own of lost) {
    const back = own && count(after, own) > count(before, own);
    const [start] = shared(before, after, unchanged);
    const line = after.findIndex((other, index) => index >= start && gist(other) === own);
    if (back && line >= 0) places.push([line + 1]);
    else gone.push(own);
  }
  return { breakpoints: [...new Set(places.map((it) => it.join(":")))].join() || null, lost: gone };
}

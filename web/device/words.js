/** Where the words round the ring of switches lie. */

/** @import { SwitchWord } from "../protocol.js" */

/**
 * Each switch's piece of its word's bracket, so that a word can run round the ring, or on to the
 * next row of a narrow screen. The middle piece has the word's label and place.
 * @param {SwitchWord[]} words
 * @param {number} count of switches
 * @param {number} head
 * @returns {({kind: string, label?: string, place?: number}|undefined)[]}
 */
export function brackets(words, count, head) {
  const pieces = Array(count).fill(undefined);
  for (const [place, { label, first, length }] of words.entries()) {
    const cells = Array.from({ length }, (_, offset) => (first + offset + count) % count);
    const whole = `${length % 2 ? "" : " even"}${cells.includes(head) ? " current" : ""}`;
    for (const [offset, cell] of cells.entries()) {
      const kind = `word${offset ? "" : " begins"}${offset < length - 1 ? "" : " ends"}${whole}`;
      pieces[cell] = offset === (length - 1) >> 1 ? { kind, label, place } : { kind };
    }
  }
  return pieces;
}

/**
 * @param {string} bits
 * @param {number} index
 */
export const flipped = (bits, index) =>
  `${bits.slice(0, index)}${1 - Number(bits[index])}${bits.slice(index + 1)}`;

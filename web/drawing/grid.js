/** What is on the paper, found by where it is. */

/** @import { Point } from "./shapes.js" */
/** @typedef {Point & {width?: number, height?: number}} Part a box, or a point */
/** @typedef {number|string} Owner an arrow's number or a state's name */

const CELL = 48;
const ROW = 8191;

/** @param {number} length */
const cellOf = (length) => Math.floor(length / CELL);

export class Grid {
  /** @type {Map<number, {x: number, y: number, across: number, down: number, owner: Owner}[]>} */
  #cells = new Map();

  /** @type {(part: Part, owner: Owner) => void} */
  add({ x, y, width = 0, height = 0 }, owner) {
    const [across, down] = [width / 2, height / 2];
    const entry = { x, y, across, down, owner };
    for (let row = cellOf(y - down); row <= cellOf(y + down); row++) {
      for (let column = cellOf(x - across); column <= cellOf(x + across); column++) {
        const key = row * ROW + column;
        if (!this.#cells.get(key)?.push(entry)) this.#cells.set(key, [entry]);
      }
    }
  }

  /** @type {(part: Part, owner: Owner) => void} */
  remove({ x, y, width = 0, height = 0 }, owner) {
    for (let row = cellOf(y - height / 2); row <= cellOf(y + height / 2); row++) {
      for (let column = cellOf(x - width / 2); column <= cellOf(x + width / 2); column++) {
        const cell = this.#cells.get(row * ROW + column) ?? [];
        const index = cell.findIndex((entry) => entry.owner === owner);
        if (index >= 0) cell.splice(index, 1);
      }
    }
  }

  /**
   * Adds to `found` the owners of what is less than `across` and `down` from a point.
   * @type {(at: Point, across: number, down: number, found?: Owner[]) => Owner[]}
   */
  near({ x, y }, across, down, found = []) {
    for (let row = cellOf(y - down); row <= cellOf(y + down); row++) {
      for (let column = cellOf(x - across); column <= cellOf(x + across); column++) {
        const cell = this.#cells.get(row * ROW + column);
        for (let index = 0; cell && index < cell.length; index++) {
          const it = cell[index];
          if (Math.abs(it.x - x) >= it.across + across) continue;
          if (Math.abs(it.y - y) < it.down + down && !found.includes(it.owner)) {
            found.push(it.owner);
          }
        }
      }
    }
    return found;
  }
}

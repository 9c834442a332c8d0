/** The pixels of one tape in a space-time diagram. Rows are steps, and columns are cells. */

import { h } from "../parts/dom.js";
import { clamp } from "../parts/numbers.js";
import { evenly, logarithmically, placeOf } from "./axis.js";
import { themed } from "./looks.js";

/** @import { SpacetimeRow } from "../protocol.js" */

/** @typedef {{x: number, width: number, rows: number, rowHeight: number, unit: number}} Room
 *   in the canvas's pixels, of which `unit` make a sixteenth of a rem */

const MOST_COLUMNS = 1400;
/** Cells that are far apart are slow to read. */
const MOST_FAR_COLUMNS = 300;
export const LARGEST_CELL = 40;
/** How much wider than tall a cell may be drawn. */
const MOST_STRETCH = 6;
/** More symbols than this could not be told apart by shade alone. */
const MOST_GREYS = 4;
const HUES = [16, 212, 140, 305, 44, 182, 262, 342, 84, 198];

/** @param {number} tone */
export function headColour(tone) {
  const hue = HUES[tone % HUES.length] + 17 * Math.floor(tone / HUES.length);
  return `hsl(${hue % 360} 60% 55%)`;
}

/**
 * How much ink a symbol has. The blank has none.
 * @param {number} symbol
 * @param {number} symbols
 */
const shade = (symbol, symbols) =>
  symbol ? 0.82 - (0.62 * (symbol - 1)) / Math.max(symbols - 2, 1.5) : 0;

/** @param {string} token of a colour written as #rrggbb */
const channels = (token) =>
  [1, 3, 5].map((at) => Number.parseInt(themed(token).slice(at, at + 2), 16));

/**
 * Red, green and blue for each symbol, and last for a spent cell.
 * @param {number} symbols
 */
export function palette(symbols) {
  const [paper, ink] = [channels("--card"), channels("--ink")];
  const colours = Array.from({ length: symbols }, (_, symbol) => {
    const tinted = symbol && symbols > MOST_GREYS;
    const share = tinted ? [0.14, 0.27, 0.42][symbol % 3] : shade(symbol, symbols);
    // Steps of the golden angle keep any two hues apart.
    const tint = (/** @type {number} */ at) =>
      tinted ? 34 * Math.cos(2.4 * symbol + 2.094 * at) : 0;
    const mixed = paper.map((value, at) => value + (ink[at] - value) * share + tint(at));
    return mixed.map((value) => Math.round(clamp(0, value, 255)));
  });
  return [...colours, channels("--strip")];
}

/**
 * The least stride that fits. It shares no factor with 6, so that pairs, triples and most
 * repeating patterns keep their look when sampled.
 * @param {bigint} cells
 * @param {number} columns
 */
function strideFor(cells, columns) {
  let stride = (cells - 1n) / BigInt(columns) + 1n;
  while (stride % 2n === 0n || stride % 3n === 0n) stride++;
  return stride;
}

/**
 * Evenly spaced cells that cover a half-open range, and go on beyond it to fill the room.
 * @param {bigint} low
 * @param {bigint} high
 * @param {Room} room
 */
function evenCells(low, high, { width, rowHeight, unit }) {
  const far = high - low > 10n ** 9n;
  const stride = strideFor(high - low, Math.min(width, far ? MOST_FAR_COLUMNS : MOST_COLUMNS));
  const needed = Number((high - low - 1n) / stride) + 1;
  const widest = Math.min(MOST_STRETCH * rowHeight + 10 * unit, LARGEST_CELL * unit);
  const count = Math.max(needed, Math.floor(width / widest));
  const first = low - BigInt((count - needed) >> 1) * stride;
  return evenly(first, first + BigInt(count - 1) * stride, count);
}

export class Strip {
  /** @type {(SpacetimeRow["tapes"][number] & {state: string, tone: number})[]} */
  #rows = [];
  #colours;
  #pixels;

  /**
   * @param {{name: string, first: string, end: string}} tape the cells that the head works on
   * @param {boolean} logarithmic time is, so the cells are too if they are many
   * @param {number[][]} colours
   * @param {Room} room
   */
  constructor({ name, first, end }, logarithmic, colours, room) {
    const [low, high] = [BigInt(first), BigInt(end)];
    this.name = name;
    this.room = room;
    this.logarithmic = logarithmic && high - low > room.width;
    this.cells = this.logarithmic
      ? logarithmically(low, high - 1n, Math.min(room.width, MOST_FAR_COLUMNS))
      : evenCells(low, high, room);
    this.columnWidth = room.width / this.cells.length;
    this.#colours = colours;
    this.#pixels = new ImageData(this.cells.length, room.rows);
  }

  /** Whether some cells are left out. */
  get sampled() {
    return this.cells[this.cells.length - 1] - this.cells[0] >= this.cells.length;
  }

  /**
   * Until they come, the rows below take the same pixels.
   * @param {number} index
   * @param {SpacetimeRow["tapes"][number]} tape
   * @param {SpacetimeRow} row
   */
  put(index, tape, { state, tone }) {
    const { data, width, height } = this.#pixels;
    const colours = this.#colours;
    const [length, start] = [4 * width, 4 * width * index];
    tape.symbols.forEach((symbol, column) => {
      const colour = colours[symbol && column < tape.spent ? colours.length - 1 : symbol];
      const at = start + 4 * column;
      [data[at], data[at + 1], data[at + 2], data[at + 3]] = [colour[0], colour[1], colour[2], 255];
    });
    this.#rows[index] = { ...tape, state, tone };
    for (let below = index + 1; below < height && !this.#rows[below]; below++) {
      data.copyWithin(length * below, start, start + length);
    }
  }

  /** @param {CanvasRenderingContext2D} pen */
  draw(pen) {
    const { x, width, rows } = this.room;
    const small = h("canvas", { width: this.cells.length, height: rows });
    small.getContext("2d")?.putImageData(this.#pixels, 0, 0);
    pen.save();
    pen.translate(x, 0);
    pen.imageSmoothingEnabled = false;
    pen.drawImage(small, 0, 0, width, pen.canvas.height);
    this.#rule(pen);
    this.#heads(pen);
    pen.restore();
  }

  /**
   * Part the cells where they are large enough to count.
   * @param {CanvasRenderingContext2D} pen
   */
  #rule(pen) {
    const { columnWidth } = this;
    const { width, rows, rowHeight, unit } = this.room;
    if (Math.min(columnWidth, rowHeight) < 6 * unit) return;
    pen.fillStyle = themed("--line");
    for (let column = 1; column < this.cells.length; column++) {
      pen.fillRect(Math.round(column * columnWidth) - 1, 0, 1, pen.canvas.height);
    }
    for (let row = 1; row < rows; row++) pen.fillRect(0, Math.round(row * rowHeight) - 1, width, 1);
  }

  /**
   * In a large cell the head leaves a margin, which shows the symbol under it, and bears its
   * state's name if that fits. In a small one it is drawn larger than the cell.
   * @param {CanvasRenderingContext2D} pen
   */
  #heads(pen) {
    const { columnWidth } = this;
    const { rowHeight, unit } = this.room;
    const least = Math.round(2 * unit);
    const [width, height] = [columnWidth, rowHeight].map((side) =>
      side >= 12 * unit && rowHeight > 3 * unit
        ? Math.round(side) - 2 * Math.round(side / 6)
        : Math.max(Math.round(side), least),
    );
    pen.font = `600 ${Math.round(0.6 * height)}px ${themed("--mono")}`;
    pen.strokeStyle = themed("--ink");
    pen.textAlign = "center";
    pen.textBaseline = "middle";
    this.#rows.forEach(({ head, state, tone }, index) => {
      const column = placeOf(this.cells, BigInt(head));
      const x = Math.round((column + 0.5) * columnWidth - width / 2);
      const y = Math.round((index + 0.5) * rowHeight - height / 2);
      pen.fillStyle = headColour(tone);
      pen.fillRect(x, y, width, height);
      if (this.#colours.length > MOST_GREYS + 1 && height > 3 * unit)
        pen.strokeRect(x, y, width, height);
      if (height < 14 * unit || pen.measureText(state).width > width) return;
      pen.fillStyle = "#000";
      pen.fillText(state, x + width / 2, y + height * 0.54);
    });
  }
}

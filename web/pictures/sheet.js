/** The pixels of a space-time diagram. Rows are steps and columns are cells, both whole pixels. */

import { h } from "../parts/dom.js";
import { rem, themed } from "./painter.js";

/** @import { SpacetimeRow } from "../protocol.js" */
/** @import { Span } from "./span.js" */

const MOST_ROWS = 480;
const MOST_COLUMNS = 1400;
/** How much wider than tall a cell may be drawn. */
const MOST_STRETCH = 6;
const HUES = [38, 250, 150, 325, 85, 200, 290, 5, 120, 225];

/** @param {number} tone */
export function headColour(tone) {
  const hue = HUES[tone % HUES.length] + 17 * Math.floor(tone / HUES.length);
  return `oklch(0.68 0.15 ${hue})`;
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
  const shades = Array.from({ length: symbols }, (_, symbol) => shade(symbol, symbols));
  const mix = (/** @type {number} */ share) =>
    paper.map((value, at) => Math.round(value + (ink[at] - value) * share));
  return [...shades.map(mix), channels("--strip")];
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

export class Sheet {
  /** @type {(SpacetimeRow|undefined)[]} */
  rows;
  #colours;
  #pixels;

  /**
   * @param {Span} span
   * @param {[string, string]} cells a half-open range, which is widened to fill the sheet
   * @param {number} symbols
   * @param {{width: number, height: number}} room in CSS pixels
   */
  constructor(span, cells, symbols, room) {
    const [low, high] = cells.map(BigInt);
    const [width, height] = [room.width, room.height].map((px) =>
      Math.floor(px * devicePixelRatio),
    );
    const largest = Math.round(2.5 * rem() * devicePixelRatio);
    const steps = span.last - span.first + 1n;
    const finest = Math.ceil(height / MOST_ROWS);
    const rows = Math.min(Number(steps), Math.floor(height / finest));

    this.span = span;
    this.rowHeight = Math.min(Math.floor(height / rows), largest);
    this.steps = Array.from(
      { length: rows },
      (_, row) => span.first + ((steps - 1n) * BigInt(row)) / BigInt(Math.max(rows - 1, 1)),
    );
    this.stride = strideFor(high - low, Math.min(width, MOST_COLUMNS));
    const needed = Number((high - low - 1n) / this.stride) + 1;
    const widest = Math.min(MOST_STRETCH * this.rowHeight + (largest >> 2), largest);
    this.columnWidth = Math.max(1, Math.min(Math.floor(width / needed), widest));
    this.columns = Math.floor(width / this.columnWidth);
    this.first = low - BigInt((this.columns - needed) >> 1) * this.stride;
    this.rows = this.steps.map(() => undefined);
    this.#colours = palette(symbols);
    this.#pixels = new ImageData(this.columns, rows);
  }

  /** Whether some steps are left out. */
  get sampled() {
    return BigInt(this.steps.length) <= this.span.last - this.span.first;
  }

  /** The rows from coarse to fine, so that the whole picture shows early and then sharpens. */
  order() {
    const coarseness = (/** @type {number} */ row) => (row | 32) & -(row | 32);
    return [...this.steps.keys()].sort((a, b) => coarseness(b) - coarseness(a));
  }

  /**
   * Until they come, the rows below take the same pixels.
   * @param {number} index
   * @param {SpacetimeRow} row
   */
  put(index, row) {
    const { data } = this.#pixels;
    const colours = this.#colours;
    const [length, start] = [4 * this.columns, 4 * this.columns * index];
    row.symbols.forEach((symbol, column) => {
      const colour = colours[symbol && column < row.spent ? colours.length - 1 : symbol];
      const at = start + 4 * column;
      [data[at], data[at + 1], data[at + 2], data[at + 3]] = [colour[0], colour[1], colour[2], 255];
    });
    this.rows[index] = row;
    for (let below = index + 1; below < this.rows.length && !this.rows[below]; below++) {
      data.copyWithin(length * below, start, start + length);
    }
  }

  /**
   * The last row whose step is not after `step`.
   * @param {bigint} step
   */
  rowOf(step) {
    const after = this.steps.findIndex((other) => other > step);
    return after < 0 ? this.steps.length - 1 : Math.max(after - 1, 0);
  }

  /** @param {HTMLCanvasElement} canvas */
  drawOn(canvas) {
    const { columns, columnWidth, rowHeight, rows } = this;
    const small = h("canvas", { width: columns, height: rows.length });
    small.getContext("2d")?.putImageData(this.#pixels, 0, 0);
    canvas.width = columns * columnWidth;
    canvas.height = rows.length * rowHeight;
    canvas.style.width = `${canvas.width / devicePixelRatio}px`;
    const pen = canvas.getContext("2d");
    if (!pen) return;
    pen.imageSmoothingEnabled = false;
    pen.drawImage(small, 0, 0, canvas.width, canvas.height);
    this.#rule(pen);
    this.#heads(pen);
  }

  /**
   * Part the cells where they are large enough to count.
   * @param {CanvasRenderingContext2D} pen
   */
  #rule(pen) {
    const { columnWidth, rowHeight } = this;
    const { width, height } = pen.canvas;
    if (Math.min(columnWidth, rowHeight) < 4 * devicePixelRatio) return;
    pen.fillStyle = themed("--line");
    for (let x = columnWidth; x < width; x += columnWidth) {
      pen.fillRect(x - 1, 0, 1, height);
    }
    for (let y = rowHeight; y < height; y += rowHeight) {
      pen.fillRect(0, y - 1, width, 1);
    }
  }

  /**
   * In a large cell the head leaves a margin, which shows the symbol under it, and bears its
   * state's name if that fits. In a small one it is drawn larger than the cell.
   * @param {CanvasRenderingContext2D} pen
   */
  #heads(pen) {
    const { columnWidth, rowHeight } = this;
    const least = Math.round(3 * devicePixelRatio);
    const [width, height] = [columnWidth, rowHeight].map((side) =>
      side >= 4 * least && rowHeight > least
        ? side - 2 * Math.round(side / 6)
        : Math.max(side, least),
    );
    pen.font = `600 ${Math.round(0.6 * height)}px ${themed("--mono")}`;
    pen.textAlign = "center";
    pen.textBaseline = "middle";
    /** @type {string[]} */
    const colours = [];
    this.rows.forEach((row, index) => {
      if (!row) return;
      const column = Number((BigInt(row.head) - this.first) / this.stride);
      const x = column * columnWidth + ((columnWidth - width) >> 1);
      colours[row.tone] ??= headColour(row.tone);
      pen.fillStyle = colours[row.tone];
      const y = index * rowHeight + ((rowHeight - height) >> 1);
      pen.fillRect(x, y, width, height);
      if (height < 5 * least || pen.measureText(row.state).width > width) return;
      pen.fillStyle = "#000";
      pen.fillText(row.state, x + width / 2, y + height * 0.54);
    });
  }
}

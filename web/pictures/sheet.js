/** A space-time diagram of some steps: a strip of pixels for each tape. */

import { evenly, evenTicks, logarithmically, placeOf, powerTicks } from "./axis.js";
import { LETTER } from "./plot.js";
import { holds } from "./span.js";
import { headColour, LARGEST_CELL, palette, Strip } from "./strip.js";

/** @import { Session } from "../app/session.js" */
/** @import { Key } from "../parts/svg-file.jsx" */
/** @import { LevelInfo, SpacetimeRow, SpacetimeTape } from "../protocol.js" */
/** @import { Span } from "./span.js" */

/** @typedef {{level: LevelInfo, span: Span, logarithmic: boolean}} Subject what a sheet shows */
/** @typedef {{width: number, height: number, unit: number}} Room
 *   in sixteenths of a rem, each `unit` pixels of the canvas */

const MOST_ROWS = 480;
/** A step with hundreds of digits is slow to reach. */
const MOST_FAR_ROWS = 120;
const MOST_KEYS = 16;
/** Rows asked for at once. During play they are few, so that no step has to wait. */
const BATCH = 16;
const PLAYING_BATCH = 2;
/** Lengths on the axes. */
const LINE = 19;
export const GAP = 14;

/**
 * @param {string} heading
 * @param {Key[]} keys
 * @returns {Key[]}
 */
const listed = (heading, keys) => [
  { label: keys.length > MOST_KEYS ? `${heading} (${MOST_KEYS} of ${keys.length})` : heading },
  ...keys.slice(0, MOST_KEYS),
];

export class Sheet {
  /** @type {(SpacetimeRow|undefined)[]} */
  rows;
  #colours;

  /**
   * @param {Subject} subject
   * @param {SpacetimeTape[]} tapes
   * @param {Room} room
   */
  constructor({ level, span, logarithmic }, tapes, room) {
    const { first, last } = span;
    const { unit } = room;
    const top = tapes.length > 1 ? LINE : 6;
    const tallest = Math.floor((room.height - top - LINE) * unit);
    const most = Math.min(tallest, last > 10n ** 60n ? MOST_FAR_ROWS : MOST_ROWS);
    const rows = logarithmic || last - first >= most ? most : Number(last - first) + 1;
    const rowHeight = Math.min(tallest / rows, LARGEST_CELL * unit);

    this.level = level;
    this.span = span;
    this.logarithmic = logarithmic;
    this.room = room;
    this.steps = (logarithmic ? logarithmically : evenly)(first, last, rows);
    this.rows = this.steps.map(() => undefined);
    const marks = Math.max(Math.floor((rows * rowHeight) / unit / 30), 1);
    this.ticks = (logarithmic ? powerTicks : evenTicks)(first, last, marks);
    this.#colours = palette(level.symbols.length);

    const longest = Math.max(0, ...this.ticks.map(({ label }) => label.length));
    const left = Math.round(LINE + 8 + LETTER * longest);
    const pitch = Math.floor(((room.width - left - 2 + GAP) / tapes.length) * unit);
    const width = Math.max(pitch - Math.round(GAP * unit), 2);
    this.strips = tapes.map((tape, at) => {
      const place = { x: at * pitch, width, rows, rowHeight, unit };
      return new Strip(tape, logarithmic, this.#colours, place);
    });
    /** Where the pixels lie among the axes. */
    this.box = {
      x: left,
      y: top,
      width: ((tapes.length - 1) * pitch + width) / unit,
      height: Math.round(rows * rowHeight) / unit,
    };
  }

  /**
   * An empty sheet that is wide enough for all that the heads visit.
   * @param {Session} session
   * @param {Subject} subject
   * @param {Room} room
   */
  static async of(session, subject, room) {
    const { level, span } = subject;
    const ends = { first: String(span.first), last: String(span.last) };
    const tapes = await session.ask("spacetimeCells", { level: level.name, ...ends });
    return new Sheet(subject, tapes, room);
  }

  /**
   * Fetch the rows from coarse to fine, so that the whole picture shows early and then sharpens.
   * It yields after each batch.
   * @param {Session} session
   */
  async *fill(session) {
    const coarseness = (/** @type {number} */ row) => (row | 32) & -(row | 32);
    const order = [...this.steps.keys()].sort((a, b) => coarseness(b) - coarseness(a));
    const cells = this.strips.map((strip) => strip.cells.map((cell) => cell.toString(16)));
    while (order.length) {
      const batch = order.splice(0, session.state.playing ? PLAYING_BATCH : BATCH);
      const steps = batch.map((index) => String(this.steps[index]));
      const rows = await session.ask("spacetimeRows", { level: this.level.name, steps, cells });
      rows.forEach((row, at) => {
        this.rows[batch[at]] = row;
        for (const [tape, strip] of this.strips.entries())
          strip.put(batch[at], row.tapes[tape], row);
      });
      yield;
    }
  }

  /**
   * Where a row lies among the axes.
   * @param {number} row
   */
  boxOf(row) {
    const height = this.box.height / this.steps.length;
    return { ...this.box, y: this.box.y + row * height, height };
  }

  /** The row that shows a step, if it is in the span. @param {bigint} step */
  rowOf(step) {
    return holds(this.span, step) ? placeOf(this.steps, step) : null;
  }

  /** What is left out, in words. */
  get sampling() {
    const { first, last } = this.span;
    const rows = this.steps.length <= last - first && `${this.steps.length} of the steps`;
    const columns = this.strips.find(({ sampled }) => sampled)?.cells.length;
    const parts = [rows, columns && `${columns} of the cells`].filter(Boolean);
    return parts.length ? `Sampled: ${parts.join(" and ")}.` : "";
  }

  /** @returns {Key[]} */
  get legend() {
    const rows = this.rows.filter((row) => row !== undefined);
    const spent = rows.some(({ tapes }) => tapes.some((tape) => tape.spent));
    const names = spent ? [...this.level.symbols, "spent"] : this.level.symbols;
    const cells = names.map((label, at) => ({
      label,
      colour: `rgb(${this.#colours[at].join(" ")})`,
    }));
    const heads = [...new Map(rows.map(({ tone, kind }) => [tone, kind]))]
      .sort(([a], [b]) => a - b)
      .map(([tone, label]) => ({ label, colour: headColour(tone) }));
    return [...listed("Cells", cells), ...listed("Head, by state", heads)];
  }

  /** @param {HTMLCanvasElement} canvas */
  drawOn(canvas) {
    canvas.width = Math.round(this.box.width * this.room.unit);
    canvas.height = Math.round(this.box.height * this.room.unit);
    const pen = canvas.getContext("2d");
    if (pen) for (const strip of this.strips) strip.draw(pen);
  }
}

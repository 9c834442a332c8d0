/** The sizes and outlines of a diagram's parts. Its font is monospaced, so nothing is measured. */

/** @import { Diagram, DrawnArrow } from "../protocol.js" */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & {width: number, height: number}} Box its `x` and `y` are its middle */
/** @typedef {Map<string, Point>} Places */

export const LINE = 16;
export const START_MARK = 14;
/** Scales: that of a diagram shown in part, and the least at which any, or a small one, is whole. */
export const LEGIBLE = { usual: 0.85, part: 0.765, whole: 0.69 };
const STATE_HEIGHT = 38;
const NAME_LETTER = 8.4;
const LABEL_LETTER = 7.8;
const LONGEST_NAME = 20;
const LONGEST_LABEL = 48;
const MOST_LINES = 24;
const TIP = 9;
const WIDE = /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}\p{Emoji_Presentation}]/gu;
/** States this far apart have room for a label between them. */
const APART = 140;

/** Whether a diagram is worth more care, and smaller labels, to show it whole.
 * @param {Pick<Diagram, "states"|"arrows">} diagram */
export const isSmall = ({ states, arrows }) => states.length <= 15 && arrows.length <= 30;

/**
 * @param {string} text
 * @param {number} [longest]
 */
export function shortened(text, longest = LONGEST_NAME) {
  const letters = [...text];
  return letters.length > longest ? `${letters.slice(0, longest - 1).join("")}…` : text;
}

/** @param {string} text */
const lettersIn = (text) => [...text].length + 0.8 * (text.match(WIDE)?.length ?? 0);

/**
 * @param {string} name
 * @param {Point} [at]
 * @returns {Box}
 */
export function stateBox(name, { x, y } = { x: 0, y: 0 }) {
  const width = Math.max(STATE_HEIGHT, lettersIn(shortened(name)) * NAME_LETTER + 20);
  return { x, y, width, height: STATE_HEIGHT };
}

/**
 * The lines of an arrow's label. If its rules are too many, the last line is for the `lit` one.
 * @param {DrawnArrow} arrow
 * @returns {{text: string, rule: number|null}[]}
 */
export function linesOf({ rules }, lit = -1) {
  const lines = rules.map(({ label }, rule) => ({ text: shortened(label, LONGEST_LABEL), rule }));
  if (lines.length <= MOST_LINES) return lines.filter(({ text }) => text);
  const shown = lines.slice(0, MOST_LINES - 1);
  const more = { text: `+${lines.length - shown.length} more`, rule: null };
  return [...shown, lit >= shown.length ? lines[lit] : more];
}

/** @param {DrawnArrow} arrow */
export function labelSize(arrow) {
  const lines = linesOf(arrow);
  const letters = Math.max(0, ...lines.map(({ text }) => lettersIn(text)));
  return { width: letters && letters * LABEL_LETTER + 6, height: lines.length * LINE };
}

/** @type {(one: Point, other: Point) => number} */
export const distance = (one, other) => Math.sqrt((one.x - other.x) ** 2 + (one.y - other.y) ** 2);

/** @type {(from: Point, angle: number, length: number) => Point} */
export const toward = ({ x, y }, angle, length) => ({
  x: x + length * Math.cos(angle),
  y: y + length * Math.sin(angle),
});

/** @type {(one: Point, other: Point, share?: number) => Point} */
export const midway = (one, other, share = 0.5) => ({
  x: one.x + share * (other.x - one.x),
  y: one.y + share * (other.y - one.y),
});

/** @type {(from: Point, to: Point) => number} */
export const bearing = (from, to) => Math.atan2(to.y - from.y, to.x - from.x);

/**
 * How far a point is outside a state's rounded outline. It is negative within.
 * @type {(state: Box, point: Point) => number}
 */
export function outside({ x, y, width, height }, point) {
  const across = Math.max(Math.abs(point.x - x) - (width - height) / 2, 0);
  return Math.sqrt(across ** 2 + (point.y - y) ** 2) - height / 2;
}

/** @type {(one: Box, other: Box) => number} the area that they share */
export function overlap(one, other) {
  const across = (one.width + other.width) / 2 - Math.abs(one.x - other.x);
  const down = (one.height + other.height) / 2 - Math.abs(one.y - other.y);
  return across > 0 && down > 0 ? across * down : 0;
}

/** @type {(box: Point & Partial<Box>, by: number) => Box} */
export const grown = ({ x, y, width = 0, height = 0 }, by) => ({
  x,
  y,
  width: width + 2 * by,
  height: height + 2 * by,
});

/**
 * The least box that holds some boxes and points.
 * @param {(Point & Partial<Box>)[]} parts
 * @returns {Box}
 */
export function around(parts) {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width = 0, height = 0 } of parts.length ? parts : [{ x: 0, y: 0 }]) {
    left = Math.min(left, x - width / 2);
    right = Math.max(right, x + width / 2);
    top = Math.min(top, y - height / 2);
    bottom = Math.max(bottom, y + height / 2);
  }
  return {
    x: (left + right) / 2,
    y: (top + bottom) / 2,
    width: right - left,
    height: bottom - top,
  };
}

/**
 * All of a diagram, with a margin.
 * @param {Pick<Diagram, "states">} diagram
 * @param {Places} places
 * @param {{label: Box, points: Point[]}[]} routes
 */
export function extentOf({ states }, places, routes) {
  const boxes = states.map(({ name, start }) => {
    const box = stateBox(name, places.get(name));
    return start ? { ...box, x: box.x - START_MARK / 2, width: box.width + START_MARK } : box;
  });
  return grown(around([...boxes, ...routes.flatMap((it) => [it.label, around(it.points)])]), 6);
}

/** A box as the attributes of a `rect`. @param {Box} box */
export const corners = ({ x, y, width, height }) => ({
  x: x - width / 2,
  y: y - height / 2,
  width,
  height,
});

/** @param {Point[]} points */
export const spelt = (...points) =>
  points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(" ");

/** @type {(from: Point, tip: Point) => string} */
export function arrowhead(from, tip) {
  const barbs = [-0.4, 0.4].map((side) => toward(tip, bearing(tip, from) + side, TIP));
  return `M${spelt(tip, ...barbs)}Z`;
}

/**
 * The state to go to from one place by an arrow key: the nearest, with a liking for straight on.
 * @param {Places} places
 * @param {Point} from
 * @param {number} angle
 */
export function nextToward(places, from, angle) {
  const ahead = [...places].flatMap(([name, point]) => {
    const straight = Math.cos(bearing(from, point) - angle);
    return point !== from && straight > 0.1
      ? [{ name, far: distance(from, point) / straight }]
      : [];
  });
  return ahead.sort((one, other) => one.far - other.far)[0]?.name;
}

/**
 * The nearest place to a point that is well apart from every state.
 * @param {Places} places
 * @param {Point} [centre]
 */
export function freeNear(places, centre = { x: 100, y: 100 }) {
  for (let ring = 0; ; ring++) {
    const steps = 8 * ring || 1;
    for (let step = 0; step < steps; step++) {
      const { x, y } = toward(centre, (2 * Math.PI * step) / steps, ring * (APART + 10));
      const point = { x: Math.round(x), y: Math.round(y) };
      if ([...places.values()].every((other) => distance(other, point) >= APART)) return point;
    }
  }
}

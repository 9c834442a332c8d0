/** The ways that one arrow could go, and the spots where its label could stand. */

import { clamp } from "../parts/numbers.js";
import { arrowhead, bearing, distance, midway, outside, spelt, toward } from "./shapes.js";

/** @import { Box, Point } from "./shapes.js" */
/**
 * A label at `share` of the way along a curve: on it, or to the side that is `turn` from its left.
 * @typedef {{cost: number, share: number, turn: number|null}} Spot
 */
/**
 * A Bézier curve. Ways come in order of `cost`, and so do their spots.
 * @typedef {{cost: number, handles: Point[], spots: Spot[]}} Way
 */

const BENDS = [0, 18, 34, 54, 78, 108, 145, 200];
const FINE_BENDS = [0, 18, 34, 52, 64, 77, 92, 112, 145, 200];
/**
 * How far along a bend's handles are, and how far out each is. A wide one may turn early, or at one
 * end, to clear its ends' neighbours without going far out.
 */
const FORMS = [
  [0.36, 4 / 3, 4 / 3],
  [0.1, 4 / 3, 4 / 3],
  [0.12, 1.9, 0.5],
  [0.12, 0.5, 1.9],
];
const ALONG = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];
/** In eighths of a turn: up first, and left, where the start's mark is, last. */
const LOOP_SIDES = [-2, 2, 0, -1, 1, -3, 3, 4];
const LOOP_REACHES = [52, 84, 120];
const LOOP_SPOTS = [0, -1, 1, -2, 2].map((side) => ({
  cost: 18 * Math.abs(side),
  share: 0.5 + side / 9,
  turn: 0,
}));
/** The distance between the points of a line that are checked. On a long line it is more. */
const SAMPLE = 11;

/** @type {(handles: Point[], t: number) => Point} */
function along(handles, t) {
  const s = 1 - t;
  const p = s * s * s;
  const q = 3 * s * s * t;
  const r = 3 * s * t * t;
  const u = t * t * t;
  return {
    x: p * handles[0].x + q * handles[1].x + r * handles[2].x + u * handles[3].x,
    y: p * handles[0].y + q * handles[1].y + r * handles[2].y + u * handles[3].y,
  };
}

/** @param {Point[]} handles */
const lengthOf = (handles) =>
  distance(handles[0], handles[1]) +
  distance(handles[1], handles[2]) +
  distance(handles[2], handles[3]);

/**
 * Where a line from within a state towards a point crosses its outline.
 * @type {(state: Box, point: Point, from?: Point) => Point}
 */
function rim(state, point, from = state) {
  const angle = bearing(from, point);
  const step = { x: Math.cos(angle), y: Math.sin(angle) };
  const at = { x: from.x, y: from.y };
  // A step of the distance to the outline cannot pass it.
  for (let short = 1.7 - outside(state, at); short > 0.2; short = 1.7 - outside(state, at)) {
    at.x += short * step.x;
    at.y += short * step.y;
  }
  return at;
}

/** @param {Point[]} handles */
export function pointsOf(handles) {
  const length = lengthOf(handles);
  const count = Math.min(Math.ceil(Math.min(length, 400 + length / 3) / SAMPLE) + 1, 300);
  const points = [];
  for (let index = 0; index <= count; index++) points.push(along(handles, index / count));
  return points;
}

/** A curve and its arrowhead as SVG paths. @param {Point[]} handles */
export function pathsOf(handles) {
  const [first, ...rest] = handles;
  return {
    line: `M${spelt(first)}C${spelt(...rest)}`,
    tip: arrowhead(along(handles, 1 - Math.min(7 / lengthOf(handles), 0.5)), handles[3]),
  };
}

/**
 * @param {Box} from
 * @param {Box} to
 * @param {{paired: boolean, width: number, inView: boolean}} arrow whether another comes back, so
 *   that each keeps to its own left; its label's width; and whether all of it is likely to be seen
 * @returns {Generator<Way>}
 */
export function* curves(from, to, { paired, width, inView }) {
  const [ahead, length] = [bearing(from, to), distance(from, to)];
  const [left, stretch] = [ahead - Math.PI / 2, inView ? 1 : Math.max(1, length / 600)];
  // A long arrow's label stays near its state, so that the two can be in view together.
  const best = inView || length < 420 ? 0.5 : 140 / length;
  const shares = best < 0.5 ? [best, 0.65 * best, 1.5 * best, 0.35, 0.5, 0.65, 0.8] : ALONG;
  // A label is plainly an arrow's when it is on it, if enough of the arrow is left to see.
  const isLong = length > (from.width + to.width) / 2 + width * Math.abs(Math.cos(ahead)) + 50;
  /** @param {number} outer */
  const spotsFor = (outer) =>
    shares
      .flatMap((share) => {
        const cost = 40 * Math.abs(share - best);
        const beside = [
          { cost: cost + 4, share, turn: outer },
          { cost: cost + (paired ? 44 : 7), share, turn: outer + Math.PI },
        ];
        const isClear = isLong && Math.min(share, 1 - share) * length > width / 2 + 30;
        return isClear ? [{ cost: cost + (paired ? 8 : 0), share, turn: null }, ...beside] : beside;
      })
      .sort((one, other) => one.cost - other.cost);
  const [leftward, rightward] = [spotsFor(0), spotsFor(Math.PI)];

  for (const size of inView && length > 420 ? FINE_BENDS : BENDS) {
    // A bend is the slighter for being long, to one who sees all of it.
    const cost = 0.6 * size * Math.sqrt(stretch) * (inView ? Math.min(1, 320 / length) : 1);
    if (!size) {
      if (paired) continue;
      const [start, end] = [rim(from, to), rim(to, from)];
      const handles = [start, midway(start, end, 1 / 3), midway(start, end, 2 / 3), end];
      // A label reads best above a straight line, and outside a bend.
      yield { cost, handles, spots: Math.sin(left) <= 0 ? leftward : rightward };
      continue;
    }
    const isWide = size > 50;
    for (const [turn, early, late] of FORMS.slice(0, isWide ? (inView ? 4 : 2) : 1)) {
      for (const bend of paired ? [size] : [size, -size]) {
        const out = toward(midway(from, to, turn), left, early * bend * stretch);
        const back = toward(midway(to, from, turn), left, late * bend * stretch);
        const handles = [rim(from, out), out, back, rim(to, back)];
        yield { cost, handles, spots: bend > 0 ? leftward : rightward };
      }
    }
  }
}

/**
 * @param {Box} state
 * @returns {Generator<Way>}
 */
export function* loops(state) {
  for (const [further, reach] of LOOP_REACHES.entries()) {
    for (const [rank, eighths] of LOOP_SIDES.entries()) {
      const angle = (eighths * Math.PI) / 4;
      const shift = (Math.round(Math.cos(angle)) * (state.width - state.height)) / 2;
      const centre = { x: state.x + shift, y: state.y };
      const [out, back] = [toward(centre, angle - 0.5, reach), toward(centre, angle + 0.5, reach)];
      const handles = [rim(state, out, centre), out, back, rim(state, back, centre)];
      yield { cost: 40 * further + 3 * rank, handles, spots: LOOP_SPOTS };
    }
  }
}

/** @param {number} part */
const clamped = (part) => clamp(-1, 4 * part, 1);

/** @type {(handles: Point[], spot: Spot, size: {width: number, height: number}) => Box} */
export function labelAt(handles, { share, turn }, { width, height }) {
  const at = along(handles, share);
  if (turn === null) return { x: at.x, y: at.y, width, height };
  // Its nearest corner or edge touches the curve.
  const angle = bearing(at, along(handles, share + 0.001)) - Math.PI / 2 + turn;
  const across = Math.cos(angle);
  const gap = 2 + (Math.abs(across) < 0.25 ? (Math.abs(across) * width) / 6 : 0);
  return {
    x: at.x + gap * across + (clamped(across) * width) / 2,
    y: at.y + gap * Math.sin(angle) + (clamped(Math.sin(angle)) * height) / 2,
    width,
    height,
  };
}

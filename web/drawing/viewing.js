/** Which part of a diagram is in view. Lengths on the screen are pixels. */

import { clamp } from "../parts/numbers.js";

/** @import { Room } from "./placing.js" */
/** @import { Box } from "./shapes.js" */
/** @typedef {{x: number, y: number, k: number}} View the diagram's origin, and its scale */

/**
 * All of a diagram if it fits at a scale of `least` or more, and else the part round `focus`, at
 * the scale `part`.
 * @param {Box} bounds
 * @param {Room} room
 * @param {{least: number, most: number, part?: number, focus?: Box}} limits
 * @returns {View}
 */
export function fitted(bounds, room, { least, most, part = least, focus = bounds }) {
  const whole = Math.min(room.width / bounds.width, room.height / bounds.height);
  const k = whole < least ? part : Math.min(whole, most);
  /** @type {(axis: "x"|"y", side: "width"|"height") => number} */
  function origin(axis, side) {
    const slack = Math.max(bounds[side] - room[side] / k, 0) / 2;
    const middle = clamp(bounds[axis] - slack, focus[axis], bounds[axis] + slack);
    return room[side] / 2 - k * middle;
  }
  return { x: origin("x", "width"), y: origin("y", "height"), k };
}

/**
 * The view after the least move that shows a box, or that view itself if it does already.
 * @param {View} view
 * @param {Box} box
 * @param {Room} room
 * @returns {View}
 */
export function revealing(view, box, room) {
  /** @type {(axis: "x"|"y", side: "width"|"height") => number} */
  function shift(axis, side) {
    const middle = view[axis] + view.k * box[axis] - room[side] / 2;
    const slack = Math.max(room[side] - view.k * box[side], 0) / 2;
    // It goes a little further than it must, so that the next state may be in view too.
    return Math.abs(middle) <= slack + 1 ? 0 : Math.sign(middle) * slack * 0.6 - middle;
  }
  const [across, down] = [shift("x", "width"), shift("y", "height")];
  return across || down ? { x: view.x + across, y: view.y + down, k: view.k } : view;
}

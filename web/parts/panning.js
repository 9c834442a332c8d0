/** The gestures that move along a tape: drag, sideways wheel, and keys. */

import { useRef } from "preact/hooks";
import { onKeys, prevent } from "./dom.js";

/** @typedef {PointerEvent & {currentTarget: Element}} Pointing */

const DRAG_PX = 5;

/**
 * `pan` takes a number of cells, or null for the head. `pick` takes cells from the middle.
 * @param {{cellWidth: number, pan?: (by: number|null) => void, pick?: (offset: number) => void}} tape
 */
export function usePanning({ cellWidth, pan, pick }) {
  const press = useRef({ start: 0, last: 0, dragged: false, spare: 0 }).current;

  /** @param {number} pixels */
  function panBy(pixels) {
    const cells = press.spare + pixels / cellWidth;
    press.spare = cells % 1;
    if (Math.trunc(cells)) pan?.(Math.trunc(cells));
  }

  const by = (/** @type {number|null} */ cells) => pan && (() => pan(cells));
  return {
    onKeyDown: onKeys({
      ArrowLeft: by(-1),
      ArrowRight: by(1),
      PageUp: by(-20),
      PageDown: by(20),
      Escape: by(null),
      Enter: pick && (() => pick(0)),
    }),
    // A click must not take the focus, or the arrow keys would stop stepping the machine.
    onMouseDown: prevent,
    /** @param {Pointing} event */
    onPointerDown({ button, clientX, currentTarget, pointerId }) {
      if (button !== 0) return;
      Object.assign(press, { start: clientX, last: clientX, dragged: false });
      currentTarget.setPointerCapture(pointerId);
    },
    /** @param {Pointing} event */
    onPointerMove({ clientX, currentTarget, pointerId }) {
      if (!currentTarget.hasPointerCapture(pointerId)) return;
      press.dragged ||= Math.abs(clientX - press.start) > DRAG_PX;
      panBy(press.last - clientX);
      press.last = clientX;
    },
    /** @param {Pointing} event */
    onPointerUp({ clientX, currentTarget, pointerId }) {
      if (press.dragged || !currentTarget.hasPointerCapture(pointerId)) return;
      const { left, width } = currentTarget.getBoundingClientRect();
      pick?.(Math.round((clientX - left - width / 2) / cellWidth));
    },
    /** @param {WheelEvent} event */
    onWheel(event) {
      const sideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
      if (!pan || !(sideways || event.shiftKey)) return;
      event.preventDefault();
      panBy(sideways ? event.deltaX : event.deltaY);
    },
  };
}

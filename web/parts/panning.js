/** The gestures that move along a tape: drag, sideways wheel, and keys. */

import { useRef } from "preact/hooks";

/** @typedef {PointerEvent & {currentTarget: Element}} Pointing */

const DRAG_PX = 5;
/** @type {Record<string, number|null>} */
const KEYS = { ArrowLeft: -1, ArrowRight: 1, PageUp: -20, PageDown: 20, Escape: null };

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

  return {
    /** @param {KeyboardEvent} event */
    onKeyDown(event) {
      if (event.target !== event.currentTarget) return;
      if (event.altKey || event.ctrlKey || event.metaKey) return;
      if (pan && event.key in KEYS) pan(KEYS[event.key]);
      else if (pick && event.key === "Enter") pick(0);
      else return;
      event.preventDefault();
    },
    // A click must not take the focus, or the arrow keys would stop stepping the machine.
    onMouseDown: (/** @type {Event} */ event) => event.preventDefault(),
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

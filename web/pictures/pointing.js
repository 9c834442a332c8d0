/** The pointer, the wheel and the keys on a space-time diagram. */

/**
 * @typedef {object} Gestures
 * @property {(row: number|null) => void} point
 * @property {(rows: number) => void} nudge move the pointed row
 * @property {() => void} go to the pointed row
 * @property {(factor: number) => boolean} zoom false if it can go no further
 * @property {(share: number) => void} pan by a share of the height
 * @property {(clientY: number) => number} rowAt
 */

export const ZOOM = 4;
const DRAG_PX = 5;
/** A wheel that has just scrolled the page goes on scrolling it. */
const SCROLLING_MS = 400;

/**
 * @param {HTMLElement} element
 * @param {Gestures} gestures
 */
export function listenForPointing(element, { point, nudge, go, zoom, pan, rowAt }) {
  /** @type {number|null} */
  let heldAt = null;
  let dragged = false;
  let scrolledAt = -Infinity;

  element.addEventListener("pointerdown", ({ pointerType, pointerId, button, clientY }) => {
    dragged = false;
    if (pointerType === "touch" || button) return;
    heldAt = clientY;
    element.setPointerCapture(pointerId);
  });
  element.addEventListener("lostpointercapture", () => {
    heldAt = null;
  });
  element.addEventListener("pointermove", ({ pointerType, clientY }) => {
    if (pointerType !== "touch") point(rowAt(clientY));
    if (heldAt === null || Math.abs(clientY - heldAt) < DRAG_PX) return;
    pan((heldAt - clientY) / element.clientHeight);
    heldAt = clientY;
    dragged = true;
  });
  element.addEventListener("click", ({ clientY }) => {
    if (dragged) return;
    point(rowAt(clientY));
    go();
  });
  element.addEventListener("pointerleave", ({ pointerType }) => {
    if (pointerType !== "touch") point(null);
  });
  element.addEventListener("blur", () => point(null));

  addEventListener("wheel", (event) => {
    if (!event.defaultPrevented) scrolledAt = event.timeStamp;
  });
  element.addEventListener(
    "wheel",
    (event) => {
      if (!event.deltaY || event.timeStamp - scrolledAt < SCROLLING_MS) return;
      const pixels = event.deltaY * (event.deltaMode ? 33 : event.ctrlKey ? 4 : 1);
      point(rowAt(event.clientY));
      const zoomed = zoom(2 ** Math.max(-2, Math.min(pixels / 100, 2)));
      if (zoomed || event.ctrlKey) event.preventDefault();
    },
    { passive: false },
  );

  /** @type {Record<string, () => unknown>} */
  const keys = {
    ArrowUp: () => nudge(-1),
    ArrowDown: () => nudge(1),
    PageUp: () => nudge(-20),
    PageDown: () => nudge(20),
    Home: () => nudge(-Infinity),
    End: () => nudge(Infinity),
    Enter: go,
    "+": () => zoom(1 / ZOOM),
    "=": () => zoom(1 / ZOOM),
    "-": () => zoom(ZOOM),
  };
  element.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !(event.key in keys)) return;
    event.preventDefault();
    keys[event.key]();
  });
}

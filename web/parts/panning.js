/** The gestures that move along a tape: drag, sideways wheel, and keys. */

const DRAG_PX = 5;
/** @type {Record<string, number|null>} */
const KEYS = { ArrowLeft: -1, ArrowRight: 1, PageUp: -20, PageDown: 20, Escape: null };

/**
 * `pan` takes a number of cells, or null for the head. `pick` takes cells from the middle.
 * @param {HTMLElement} element takes the keys
 * @param {HTMLElement} track takes the pointer
 * @param {{cellWidth: () => number, pan?: (by: number|null) => void,
 *   pick?: (offset: number) => void}} tape
 */
export function listenForPanning(element, track, { cellWidth, pan, pick }) {
  let spare = 0;
  /** @type {{start: number, last: number, dragged: boolean}|null} */
  let press = null;

  /** @param {number} pixels */
  function panBy(pixels) {
    spare += pixels / cellWidth();
    const whole = Math.trunc(spare);
    spare -= whole;
    if (whole) pan?.(whole);
  }

  element.addEventListener("keydown", (event) => {
    if (event.target !== element || event.altKey || event.ctrlKey || event.metaKey) return;
    if (pan && event.key in KEYS) pan(KEYS[event.key]);
    else if (pick && event.key === "Enter") pick(0);
    else return;
    event.preventDefault();
  });

  // A click must not take the focus, or the arrow keys would stop stepping the machine.
  track.addEventListener("mousedown", (event) => event.preventDefault());
  track.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    press = { start: event.clientX, last: event.clientX, dragged: false };
    track.setPointerCapture(event.pointerId);
  });
  track.addEventListener("pointermove", (event) => {
    if (!press) return;
    press.dragged ||= Math.abs(event.clientX - press.start) > DRAG_PX;
    panBy(press.last - event.clientX);
    press.last = event.clientX;
  });
  track.addEventListener("pointerup", (event) => {
    const { left, width } = track.getBoundingClientRect();
    if (press?.dragged === false) {
      pick?.(Math.round((event.clientX - left - width / 2) / cellWidth()));
    }
  });
  track.addEventListener("lostpointercapture", () => {
    press = null;
  });
  track.addEventListener(
    "wheel",
    (event) => {
      const sideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
      if (!pan || !(sideways || event.shiftKey)) return;
      event.preventDefault();
      panBy(sideways ? event.deltaX : event.deltaY);
    },
    { passive: false },
  );
}

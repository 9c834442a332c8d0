/** The line between the editor and the machine, which a pointer or the arrow keys move. */

import { signal } from "@preact/signals";
import { withStorage } from "../app/storage.js";

const KEY = "hasenjaeger.divider.v1";
/** The editor's share of the width, in percent. */
const [LEAST, MOST] = [18, 50];
/** @type {Record<string, number>} */
const MOVES = { ArrowLeft: -2, ArrowRight: 2, Home: -100, End: 100 };

const dragged = signal(Number(withStorage((kept) => kept.getItem(KEY))) || 0);

/** @param {boolean} drawing which needs more room, until the user says how much */
export const shareOf = (drawing) =>
  Math.max(LEAST, Math.min(dragged.value || (drawing ? 42 : 29), MOST));

/** @param {number} share 0 for the usual one */
function move(share) {
  dragged.value = share && Math.max(LEAST, Math.min(share, MOST));
  withStorage((kept) => kept.setItem(KEY, String(dragged.value)));
}

/** @param {{share: number}} props */
export function Divider({ share }) {
  /** @param {PointerEvent & {currentTarget: Element}} event */
  function onPointerMove({ currentTarget, pointerId, clientX }) {
    const bench = currentTarget.parentElement?.getBoundingClientRect();
    if (!bench || !currentTarget.hasPointerCapture(pointerId)) return;
    const middle = clientX - bench.left - currentTarget.clientWidth / 2;
    move(Math.max(1, (100 * middle) / bench.width));
  }
  /** @param {KeyboardEvent} event */
  function onKeyDown(event) {
    if (event.key !== "Enter" && !(event.key in MOVES)) return;
    event.preventDefault();
    move(event.key === "Enter" ? 0 : Math.max(1, share + MOVES[event.key]));
  }
  return (
    <div
      class="divider"
      role="separator"
      tabindex={0}
      title="Drag to change the editor’s width"
      aria-label="The editor’s width"
      aria-orientation="vertical"
      aria-controls="source"
      aria-valuemin={LEAST}
      aria-valuemax={MOST}
      aria-valuenow={Math.round(share)}
      onMouseDown={(event) => event.preventDefault()}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={onPointerMove}
      onKeyDown={onKeyDown}
      onDblClick={() => move(0)}
    />
  );
}

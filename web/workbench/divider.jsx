/** The line between the editor and the machine, which a pointer or the arrow keys move. */

import { signal } from "@preact/signals";
import { withStorage } from "../app/storage.js";
import { onKeys, prevent } from "../parts/dom.js";
import { clamp } from "../parts/numbers.js";

const KEY = "hasenjaeger.divider.v1";
/** The editor's share of the width, in percent. */
const [LEAST, MOST] = [18, 50];

const dragged = signal(Number(withStorage((kept) => kept.getItem(KEY))) || 0);

/** @param {boolean} drawing which needs more room, until the user says how much */
export const shareOf = (drawing) => clamp(LEAST, dragged.value || (drawing ? 42 : 29), MOST);

/** @param {number} share 0 for the usual one */
function move(share) {
  dragged.value = share && clamp(LEAST, share, MOST);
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
  const onKeyDown = onKeys({
    ArrowLeft: () => move(share - 2),
    ArrowRight: () => move(share + 2),
    Home: () => move(LEAST),
    End: () => move(MOST),
    Enter: () => move(0),
  });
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
      onMouseDown={prevent}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={onPointerMove}
      onKeyDown={onKeyDown}
      onDblClick={() => move(0)}
    />
  );
}

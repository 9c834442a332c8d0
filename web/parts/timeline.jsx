/** Where the run is: the step count, a timeline that zooms by tens, and the "go to" box. */

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button, Checkbox, Count, Form, PlainInput } from "./elements.jsx";
import { abridged, brief } from "./numbers.js";
import { ending, NARROWEST, notchOf, stepAt, stretchOf, zoomed } from "./scales.js";

/** @import { Signal } from "@preact/signals" */
/** @import { Session } from "../app/session.js" */
/** @import { Zoom } from "./scales.js" */

/**
 * @param {Session} session
 * @param {Zoom} zoom
 * @param {bigint|null} from
 */
function inView({ state: { extent, progress }, level, stepOf }, zoom, from = null) {
  const furthest = (progress?.steps ?? extent?.steps)?.[level] ?? "0";
  return stretchOf(stepOf(), furthest, zoom, from);
}

/** @param {{session: Session, zoom: Zoom, hook: boolean}} props */
export function Timeline({ session, zoom, hook }) {
  const { frame, extent, playing, busy } = session.state;
  const [dragging, setDragging] = useState(false);
  const slider = useRef(/** @type {HTMLInputElement|null} */ (null));
  const last = useRef({ zoom, stretch: inView(session, zoom) });
  // While a seek is on its way the thumb stays where the user put it.
  const held = dragging || (busy && !playing && document.activeElement === slider.current);
  const from = last.current.zoom === zoom ? last.current.stretch.from : null;
  if (!held) last.current = { zoom, stretch: inView(session, zoom, from) };
  const { stretch } = last.current;

  useLayoutEffect(() => {
    // Neighbouring notches may be one step, and the arrow keys must be able to get past them.
    if (held || !slider.current) return;
    const stays = stepAt(stretch, BigInt(slider.current.value)) === stretch.step;
    if (!stays || !stretch.span) slider.current.value = String(notchOf(stretch));
  });

  /** @param {string} notch */
  function seek(notch) {
    const wanted = stepAt(stretch, BigInt(notch));
    const atHalt = extent?.outcome === "halts" && String(wanted) === extent.steps[session.level];
    session.seek(atHalt ? "end" : `${session.level}:${wanted}`);
  }

  const drop = () => setDragging(false);
  return (
    <div class="timeline">
      <div class="timeline-ends">
        <p class="position">
          <span class="aside">step </span>
          <Count value={session.stepOf()} />
          {Object.entries((hook && frame?.levels) || {}).map(([level, { step }]) => (
            <span key={level} hidden data-level={level} data-step={step} />
          ))}
        </p>
        <span class="timeline-end">
          {stretch.log && "log scale, "}
          {ending(extent, session.level, stretch)}
        </span>
      </div>
      <input
        ref={slider}
        type="range"
        max={String(stretch.notches)}
        aria-label="Timeline"
        aria-valuetext={
          playing ? "playing" : `step ${abridged(stretch.now)} of ${brief(stretch.last)}`
        }
        onInput={({ currentTarget }) => seek(currentTarget.value)}
        onPointerDown={() => setDragging(true)}
        onPointerUp={drop}
        onPointerCancel={drop}
        onBlur={drop}
      />
    </div>
  );
}

/** @param {{session: Session, zoom: Signal<Zoom>}} props */
export function ZoomSettings({ session, zoom }) {
  const stretch = inView(session, zoom.value);
  /** @param {Partial<Zoom>} change */
  function set(change) {
    zoom.value = { ...zoom.value, ...change };
  }
  return (
    <>
      <Checkbox checked={stretch.log} set={(logarithmic) => set({ logarithmic, width: null })}>
        Logarithmic timeline
      </Checkbox>
      <div class="setting zoom">
        Zoom
        {[false, true].map((closer) => (
          <Button
            key={closer}
            aria-label={`Zoom the timeline ${closer ? "in" : "out"}`}
            aria-disabled={closer ? stretch.span <= NARROWEST : stretch.span === stretch.total}
            onClick={() => set({ width: zoomed(stretch, closer) })}
          >
            {closer ? "+" : "−"}
          </Button>
        ))}
      </div>
    </>
  );
}

/** @param {{session: Session}} props */
export function GoTo({ session }) {
  const box = useRef(/** @type {HTMLInputElement|null} */ (null));
  useLayoutEffect(() => box.current?.form?.reset(), [session.state.machine]);
  function submit() {
    const typed = box.current?.value.trim();
    if (typed) session.seek(/:|^end$/.test(typed) ? typed : `${session.level}:${typed}`);
  }
  return (
    <Form class="go-to" submit={submit}>
      <PlainInput
        ref={box}
        aria-label="Go to step"
        placeholder="Go to step"
        title="Such as 1,000 or 1e20 or wang:7, and then Enter"
        enterkeyhint="go"
      />
    </Form>
  );
}

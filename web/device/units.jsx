/** The cabinet's moving parts. They have no words of their own, so that the kiosk can use them. */

import { useLayoutEffect, useRef } from "preact/hooks";
import { underHead } from "../parts/cells.js";
import { Dial } from "../parts/dial.jsx";
import { motionAllowed } from "../parts/dom.js";
import { Lamps } from "../parts/stage.jsx";
import { Tape } from "../parts/tape.jsx";
import { Caption, slideTime } from "../parts/tapes.jsx";
import "./cabinet.css";
import "./relays.css";
import "./punch.css";

/** @import { ComponentChildren } from "preact" */
/** @import { Session } from "../app/session.js" */
/** @import { TapeProps } from "../parts/tape.jsx" */

/**
 * Hear of each step that is taken in sight: what it did, and how long that may take to draw.
 * @param {Session} session
 * @param {(did: "punch"|"turn"|"relay", duration: number) => void} onStep
 */
export function useSteps(session, onStep) {
  const now = session.now("hasenjaeger");
  const last = useRef(now);
  useLayoutEffect(() => {
    const before = last.current;
    last.current = now;
    if (!now || !before || before.step === now.step) return;
    if (!["step", "play"].includes(session.state.cause)) return;
    const [was, is] = [before.tapes, now.tapes];
    const punched = was.W.head === is.W.head && underHead(was.W) < underHead(is.W);
    const did = punched ? "punch" : was.C.head === is.C.head ? "relay" : "turn";
    onStep(did, motionAllowed() ? slideTime(session.state) : 0);
  }, [now]);
}

/**
 * A part of the cabinet under its engraved name, which is a tape's letter, or Q.
 * @param {{name: string, title: string, detail: string, children: ComponentChildren}} props
 */
export const Unit = ({ children, ...caption }) => (
  <div class={`unit unit-${caption.name} ink-${caption.name}`}>
    <Caption {...caption} />
    {children}
  </div>
);

const BANK = Array.from({ length: 16 }, (_, index) => (
  <g key={index} transform={`translate(${(index % 8) * 44 + 4} ${(index >> 3) * 50 + 3})`}>
    <rect class="relay-case" width="36" height="44" rx="3" />
    <path class="relay-iron" d="M29 11V38H7M15 14V38" />
    <rect class="relay-coil" x="8" y="18" width="14" height="16" rx="1.5" />
    <path class="relay-turns" d="M8 22l14-2M8 25.5l14-2M8 29l14-2M8 32.5l14-2" />
    <path class="relay-armature" d="M29 11L7 7" />
  </g>
));

/**
 * The paper does not say which relay does what, so they all move together.
 * @param {{session: Session}} props
 */
export function ControlUnit({ session }) {
  const bank = useRef(/** @type {SVGSVGElement|null} */ (null));
  useSteps(session, (_, duration) => {
    for (const armature of (duration && bank.current?.querySelectorAll(".relay-armature")) || []) {
      armature.animate({ rotate: ["0deg", "-18deg", "0deg"] }, duration);
    }
  });
  const now = session.now("hasenjaeger");
  return (
    <div class="control-unit">
      <svg ref={bank} class="relays" viewBox="0 0 352 100" aria-hidden="true">
        {BANK}
      </svg>
      {now && <Lamps table={session.state.machine?.table ?? null} state={now.state} />}
    </div>
  );
}

/** @param {{session: Session}} props */
export function Selector({ session }) {
  const now = session.now("hasenjaeger");
  if (!now) return <div class="dial" />;
  return <Dial window={now.tapes.C} slideMs={slideTime(session.state)} hook />;
}

/** @param {{session: Session} & Pick<TapeProps, "label"|"read"|"onPick">} props */
export function PunchedTape({ session, ...tape }) {
  const punch = useRef(/** @type {HTMLDivElement|null} */ (null));
  useSteps(session, (did, duration) => {
    if (did !== "punch" || !duration || !punch.current) return;
    const [pin, chad] = punch.current.children;
    pin.animate({ translate: ["0 0", "0 1.5rem", "0 0"] }, { duration, easing: "ease-in-out" });
    chad.animate(
      { translate: ["0 0", "0.5rem 2.5rem"], rotate: ["0deg", "80deg"], opacity: [1, 0] },
      { delay: duration / 2, duration: 2.5 * duration, easing: "ease-in" },
    );
  });
  const [window, slideMs] = [session.now("hasenjaeger")?.tapes.W, slideTime(session.state)];
  return (
    <div class="punched">
      {window && <Tape name="W" look="punched" hook {...{ window, slideMs, ...tape }} />}
      <div class="punch" aria-hidden="true" ref={punch}>
        <span class="punch-pin" />
        <span class="punch-chad" />
      </div>
    </div>
  );
}

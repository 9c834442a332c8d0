/** The circular tapes drawn round: C as a rotary selector, and the whole of P as a ring. */

import { useLayoutEffect, useRef } from "preact/hooks";
import { distance } from "./cells.js";
import { motionAllowed, pool, setAttribute, setText } from "./dom.js";
import { abridged, fraction, tenToThe, wrap } from "./numbers.js";
import "./dial.css";

/** @import { Jump, TapeWindow } from "../protocol.js" */

/** A longer tape shows only the contacts near its head, and turns under a fixed wiper. */
const MOST_CONTACTS = 30;
const NEAR = 9;
const NEAR_PITCH = 16;
const RADIUS = 50;
const CONTACT = document.createElementNS("http://www.w3.org/2000/svg", "g");
CONTACT.innerHTML = "<circle/><text/>";

/**
 * A bank of contacts, and a wiper on the head's cell.
 * @param {{window: TapeWindow, slideMs?: number, label?: string, hook?: boolean}} props
 */
export function Dial({ window, slideMs = 0, label = "Counter C", hook = false }) {
  const contacts = useRef(/** @type {SVGGElement|null} */ (null));
  const length = BigInt(window.length ?? window.cells.length);
  const head = BigInt(window.head);
  const before = useRef(head);
  const whole = length <= Math.min(MOST_CONTACTS, window.cells.length);
  const count = whole ? Number(length) : 2 * NEAR + 1;
  const pitch = whole ? 360 / count : NEAR_PITCH;
  const turn = whole ? Number(head) * pitch : 0;
  /** @param {bigint} cell */
  const bit = (cell) => window.cells[Number(wrap(cell - BigInt(window.first), length))];

  useLayoutEffect(() => {
    const bank = /** @type {SVGGElement} */ (contacts.current);
    pool(bank, count, CONTACT).forEach((contact, i) => {
      const place = whole ? i : i - NEAR;
      const cell = wrap(whole ? BigInt(i) : head + BigInt(place), length);
      const angle = (place * pitch * Math.PI) / 180;
      const [x, y] = [Math.sin(angle), -Math.cos(angle)].map((v) => (v * RADIUS).toFixed(2));
      setAttribute(contact, "transform", `translate(${x} ${y})`);
      setAttribute(contact, "class", bit(cell) ? "contact marked" : "contact");
      setAttribute(contact, "data-cell", hook && String(cell));
      setAttribute(contact.children[0], "r", Math.min(6.5, pitch * 0.41));
      setText(contact.children[1], String(bit(cell)));
    });
    const moved = Number(distance(window, head, before.current));
    before.current = head;
    if (!slideMs || !moved || Math.abs(moved) > 2 || !motionAllowed()) return;
    const rotate = [`${whole ? turn - moved * pitch : moved * pitch}deg`, `${turn}deg`];
    const turning = whole ? bank.nextElementSibling : bank;
    turning?.animate({ rotate }, { duration: slideMs, easing: "ease-out" });
  }, [window]);

  // The hub has the count, which is the head's distance from the counter's 0.
  const reading = window.head.length > 6 ? `≥${tenToThe(window.head.length - 1)}` : window.head;
  return (
    <div
      class="dial ink-C"
      role="img"
      aria-label={`${label}: head on cell ${abridged(window.head)}, reading ${bit(head)}`}
      data-tape={hook ? "C" : null}
      data-head={hook ? window.head : null}
    >
      <svg viewBox="-64 -64 128 128" aria-hidden="true">
        <circle class="dial-plate" r="62.5" />
        <circle class="dial-inner" r="37" />
        {!whole && <path class="dial-gap" d="M-19 46.3A50 50 0 0 0 19 46.3" />}
        <g ref={contacts} />
        <g class="dial-wiper" style={{ rotate: `${turn}deg` }}>
          <path d="M-3.2 0L-1 -40H1L3.2 0L2.4 24H-2.4Z" />
          <circle class="dial-brush" cy={-RADIUS} r="9" />
        </g>
        <circle class="dial-hub" r="17" />
        <text class="dial-reading" font-size={Math.min(15, 50 / reading.length)}>
          {reading}
        </text>
      </svg>
    </div>
  );
}

/**
 * Where P's head is and, in a jump, where it is going: `forwards` or back, as the machine does it.
 * @param {{window: TapeWindow, jump: Jump|null, forwards: boolean}} props
 */
export function Ring({ window, jump, forwards }) {
  const length = BigInt(window.length ?? 1);
  const [here, there] = [BigInt(window.head), BigInt(jump?.to ?? 0)];
  const [from, to] = forwards ? [here, there] : [there, here];
  /** @param {bigint} cell */
  const turns = (cell) => fraction(wrap(cell, length), length);
  // The head overshoots a target by one cell, which is not a whole turn still to go.
  const left = wrap(to - from, length) > BigInt(jump?.stepsLeft ?? 0) ? 0 : turns(to - from);
  return (
    <div class="ring ink-P">
      <svg viewBox="-64 -64 128 128" aria-hidden="true">
        <circle class="ring-track" r="48" />
        <path class="ring-seam" d="M0 -60V-36" />
        <g visibility={jump?.taken ? undefined : "hidden"}>
          <circle
            class="ring-route"
            r="48"
            pathLength="1"
            stroke-dasharray={`${left} 1`}
            style={{ rotate: `${turns(from) - 0.25}turn` }}
          />
          <path
            class="ring-target"
            d="M0 -55L7 -48L0 -41L-7 -48Z"
            style={{ rotate: `${turns(there)}turn` }}
          />
        </g>
        <circle class="ring-head" cy="-48" r="6" style={{ rotate: `${turns(here)}turn` }} />
        <text class="ring-name">P</text>
      </svg>
    </div>
  );
}

/** The whole of P as a ring: where the head is and, in a jump, where it is going. */

import { h, setAttribute, svg } from "./dom.js";
import { fraction, wrap } from "./numbers.js";

/** @import { Jump, TapeWindow } from "../protocol.js" */

const RADIUS = 48;

export function createRing() {
  const route = svg("circle", { class: "ring-route", r: RADIUS, pathLength: 1 });
  const target = svg("path", { class: "ring-target", d: "M0 -55L7 -48L0 -41L-7 -48Z" });
  const head = svg("circle", { class: "ring-head", cy: -RADIUS, r: 6 });
  const face = svg(
    "svg",
    { viewBox: "-64 -64 128 128", "aria-hidden": "true" },
    svg("circle", { class: "ring-track", r: RADIUS }),
    svg("path", { class: "ring-seam", d: "M0 -60V-36" }),
    route,
    target,
    head,
    svg("text", { class: "ring-name" }, "P"),
  );
  return {
    element: h("div", { class: "ring ink-P" }, face),

    /**
     * @param {TapeWindow} window
     * @param {Jump|null} jump
     * @param {boolean} forwards the machine reaches a jump's target by going forwards
     */
    draw(window, jump, forwards) {
      const length = BigInt(window.length ?? 1);
      const here = BigInt(window.head);
      /** @param {bigint} cell */
      const turns = (cell) => fraction(wrap(cell, length), length);
      head.style.rotate = `${turns(here)}turn`;
      for (const part of [route, target])
        setAttribute(part, "visibility", !jump?.taken && "hidden");
      if (!jump?.taken) return;
      const there = BigInt(jump.to);
      const [from, to] = forwards ? [here, there] : [there, here];
      // The head overshoots a target by one cell, which is not a whole turn still to go.
      const left = wrap(to - from, length) > BigInt(jump.stepsLeft) ? 0 : turns(to - from);
      target.style.rotate = `${turns(there)}turn`;
      route.style.rotate = `${turns(from) - 0.25}turn`;
      setAttribute(route, "stroke-dasharray", `${left} 1`);
    },
  };
}

/** The live part of Wang's tape under each construction, to one scale, at the current step. */

import { latest } from "../app/one-at-a-time.js";
import { h, setAttribute, setText, svg } from "../parts/dom.js";
import { counted } from "../parts/numbers.js";
import { ownStep } from "./chart.js";
import { tenTo } from "./duration.js";

/** @import { Session } from "../app/session.js" */
/** @import { WorkTape } from "./protocol.js" */

/** Enough to cross the widest pane. */
const CELLS = 400;
/** A cell's width, in sixteenths of a rem. */
const PITCH = 3;

function createWorkTape() {
  const [ground, marks] = [svg("rect", { height: 1 }), svg("path")];
  const viewBox = `0 0 ${CELLS} 1`;
  const drawing = svg("svg", { viewBox, preserveAspectRatio: "none" }, ground, marks);
  drawing.style.width = `${(CELLS * PITCH) / 16}rem`;
  const caption = h("p", { class: "aside" });
  const strip = h("div", { class: "work-strip", "aria-hidden": "true" }, drawing);
  return {
    element: h("div", { class: "work-tape" }, strip, caption),
    /** @param {WorkTape} tape */
    draw({ cells, length, power, holds }) {
      setAttribute(ground, "width", cells.length);
      setAttribute(marks, "d", cells.map((bit, at) => (bit ? `M${at} .2h1v.6h-1Z` : "")).join(""));
      const size = power ? `over ${tenTo(BigInt(power))} cells` : counted(length, "cell");
      setText(caption, `Tape now: ${size}${holds && `, ${holds}`}`);
    },
  };
}

/**
 * @param {Session} session
 * @param {() => boolean} inView
 */
export function createWorkTapes(session, inView) {
  const [unary, copying] = [createWorkTape(), createWorkTape()];
  /** @type {string|null} */
  let drawnAt = null;
  const refresh = latest(async () => {
    drawnAt = ownStep(session);
    const tapes = await session.ask("raceTapes", { count: CELLS });
    unary.draw(tapes.unary);
    copying.draw(tapes.copying);
  });
  session.watch(["frame"], () => {
    if (drawnAt !== null && drawnAt !== ownStep(session) && inView()) refresh();
  });
  session.on(["machine"], () => {
    drawnAt = null;
  });
  return { elements: { unary: unary.element, copying: copying.element }, refresh };
}

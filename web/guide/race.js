/** The race of the chapter on the price, under a slider for the length of its input. */

import { h, setAttribute, setText } from "../parts/dom.js";
import { ERASER } from "./chapters.js";

/** @import { Session } from "../app/session.js" */
/** @import { Race } from "../pictures/protocol.js" */
/** @import { Setting } from "./exhibit.js" */

const LONGEST = 40;
/** The axes stay still while the race is close, so that the lines are seen to move. */
const AXES = { right: Math.log10(LONGEST + 10), foot: 2, top: 12 };

/**
 * @param {Session} session
 * @param {Setting} setting
 */
export function race(session, { app, pictures, scene, show }) {
  /** @type {Race[][]} */
  const races = [];
  const cost = pictures.createCost(session, {
    family() {
      const { example, input = "" } = scene.state;
      if (session.state.work?.text !== ERASER) return null;
      return { ...AXES, races, chosen: example ? undefined : races[input.length - 1] };
    },
    open(construction, at) {
      const { work, level } = session.state;
      if (construction === "copying") session.seek(at);
      else if (work) app.open({ ...work, construction }, { at, level });
    },
  });
  /** The race in view comes first. */
  async function quiet() {
    await session.until(["frame", "busy"], ({ frame, busy }) => Boolean(frame) && !busy);
    await cost.drawn();
  }

  /** Every length is raced ahead of time, so that the curves need not wait for a load. */
  async function raceEachLength() {
    const ahead = app.session("guide races");
    for (let length = 1; length <= LONGEST; length++) {
      await quiet();
      if (!(await ahead.load({ text: ERASER, input: "1".repeat(length) }, { at: "end" }))) return;
      await quiet();
      races.push(await ahead.ask("race", {}));
      cost.redraw();
    }
  }
  // If the core fails, the race in view says so.
  raceEachLength().catch(() => {});

  const slider = h("input", {
    type: "range",
    min: 1,
    max: LONGEST,
    "aria-label": "n, the number of ones",
    oninput() {
      const plot = cost.shown() === "wang" ? "wang" : "bottom";
      show({ input: "1".repeat(slider.valueAsNumber), plot });
    },
  });
  const [name, value] = [h("span"), h("b")];
  const row = h("p", { class: "part-slider" }, name, slider, value);
  scene.watch(["example", "input"], ({ example, input = "" }) => {
    const other = app.examples.find((it) => it.name === example);
    if (!other) slider.value = String(input.length);
    setText(name, other?.title ?? "Rubbing out n ones");
    setText(value, other ? "" : `n = ${input.length}`);
    setAttribute(row, "data-idle", Boolean(other));
  });
  scene.on(["example", "input", "plot"], ({ plot = "bottom" }) => cost.show(plot));
  return h("div", { class: "part-race" }, row, cost.element);
}

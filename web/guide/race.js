/** The race of the chapter on the price, under a slider for the length of its input. */

import { h, setAttribute, setText } from "../parts/dom.js";
import { ERASER } from "./chapters.js";

/** @import { Session } from "../app/session.js" */
/** @import { Setting } from "./exhibit.js" */

const LONGEST = 40;
/** The axes stay still while the race is close, so that the lines are seen to move. */
const AXES = { right: Math.log10(LONGEST + 10), foot: 2, top: 12 };

/**
 * @param {Session} session
 * @param {Setting} setting
 */
export function race(session, { app, pictures, scene, show }) {
  const cost = pictures.createCost(session, {
    axes: () => (session.state.work?.text === ERASER ? AXES : null),
    open(construction, at) {
      const { work, level } = session.state;
      if (construction === "copying") session.seek(at);
      else if (work) app.open({ ...work, construction }, { at, level });
    },
  });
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
    setText(name, other?.title ?? `${ERASER} on n ones`);
    setText(value, other ? "" : `n = ${input.length}`);
    setAttribute(row, "data-idle", Boolean(other));
  });
  scene.on(["example", "input", "plot"], ({ plot = "bottom" }) => cost.show(plot));
  return h("div", { class: "part-race" }, row, cost.element);
}

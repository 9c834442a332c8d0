/** The workbench: the user's text, the bottom machine, its rules, and the chain between them. */

import { isRefused, lowestLevel } from "../app/session.js";
import { createChain } from "./chain.js";
import { createControls } from "./controls.js";
import { button, h, setAttribute, setText } from "./dom.js";
import { createHooper, createTargetSwitch } from "./hooper.js";
import { brief } from "./numbers.js";
import { createNarration } from "./outcome.js";
import { createRulesPanel } from "./rules-panel.js";
import { createSourcePanel } from "./source-panel.js";
import { createStage } from "./stage.js";

/** @import { Extent, Machine } from "../protocol.js" */
/** @import { App } from "../app/app.js" */

/** More steps than anyone would sit through one by one. */
const LONG_RUN = 100_000;

/**
 * @param {Machine} machine
 * @param {Extent|null} extent
 */
function whatItIs(machine, extent) {
  if (!machine.table) return "This machine is too large to compile, so it runs by itself.";
  if (machine.rewired) return "A three-tape machine, wired your own way.";
  if (machine.kind === "three-tape") return "Table 1, running on the tapes that you gave it.";
  const small =
    lowestLevel(machine).name === "one-state" ? "One state and four tapes" : "Fourteen rules";
  const steps = extent?.steps[lowestLevel(machine).name] ?? 0;
  if (extent?.outcome === "halts" && Number(steps) > LONG_RUN) {
    return `${small} take ${brief(steps)} steps for this. Speed up, or step by a higher level.`;
  }
  return `${small} can run any program. Press Play to watch them run this one.`;
}

/** @param {App} app */
function createPlacard({ workbench, desk }) {
  const words = h("span");
  const again = button("Read it again", () => workbench.load(desk.state.work), { class: "link" });
  const title = h("strong", { class: "placard-title" });
  const line = h("p", { class: "placard" }, title, words, " ", again);
  desk.watch(["title"], (state) => setText(title, state.title));
  workbench.watch(["machine", "diagnostics", "busy", "extent"], (state) => {
    const { machine, busy, work, extent } = state;
    const refused = isRefused(state);
    const stopped = !refused && !busy && work !== desk.state.work;
    const why = refused ? "Your text has a mistake." : "Reading your text was stopped.";
    const stale = `${why} This is the last machine that could be read.`;
    setText(words, refused || stopped ? stale : machine ? whatItIs(machine, extent) : "");
    setAttribute(line, "class", refused || stopped ? "placard stale" : "placard");
    setAttribute(again, "hidden", !stopped);
  });
  return line;
}

/** @param {App} app */
function createRules(app) {
  if (app.embedded) return createRulesPanel(app.workbench, null);
  const device = () => import("../device/index.js");
  const panel = createRulesPanel(app.workbench, {
    rewire: () => app.during(device().then(({ rewire }) => rewire(app))),
    restore: () => app.during(device().then(({ restoreTable1 }) => restoreTable1(app))),
  });
  panel.append(createTargetSwitch(app));
  return panel;
}

/**
 * The pictures are mounted when the reader first scrolls near them.
 * @param {App} app
 */
function createPictures(app) {
  const element = h("div", { class: "pictures-slot" });
  const observer = new IntersectionObserver(
    (entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      app.during(import("../pictures/index.js").then(({ mount }) => mount(element, app)));
    },
    { rootMargin: "100px" },
  );
  observer.observe(element);
  return element;
}

/** @param {App} app */
export function createWorkbench(app) {
  const session = app.workbench;
  const full = !app.embedded;
  return h(
    "div",
    { class: "workbench" },
    h(
      "div",
      { class: "bench" },
      h(
        "section",
        { class: "exhibit", "aria-label": "The machine" },
        full && createPlacard(app),
        createStage(session, { hook: true }),
        createNarration(session),
      ),
      createRules(app),
      createControls(session, { compact: !full, hook: !full }),
      full && createSourcePanel(app),
    ),
    full && createChain(session),
    full && createHooper(session),
    full && createPictures(app),
  );
}

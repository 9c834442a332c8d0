/** The workbench: the user's text, the bottom machine, its rules, and the chain between them. */

import { isRefused, lowestLevel } from "../app/session.js";
import { createControls } from "../parts/controls.js";
import { button, h, setAttribute, setText } from "../parts/dom.js";
import { createHooper, createTargetSwitch } from "../parts/hooper.js";
import { brief } from "../parts/numbers.js";
import { createNarration } from "../parts/outcome.js";
import { createRulesPanel } from "../parts/rules-panel.js";
import { createStage } from "../parts/stage.js";
import { createChain } from "./chain.js";
import { createSourcePanel } from "./source-panel.js";
import "./workbench.css";

/** @import { Extent, Machine } from "../protocol.js" */
/** @import { App } from "../app/app.js" */

/**
 * What the workbench borrows from other views, each fetched when it is first needed.
 * @typedef {object} Loaders
 * @property {() => Promise<Record<"rewire"|"restoreTable1", (app: App) => Promise<unknown>>>} device
 * @property {() => Promise<{mount: (element: HTMLElement, app: App) => void}>} pictures
 */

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
function createPlacard({ workbench, source }) {
  const words = h("span");
  const again = button("Read it again", () => workbench.load(source.state.work), { class: "link" });
  const title = h("strong", { class: "placard-title" });
  const line = h("p", { class: "placard" }, title, words, " ", again);
  source.watch(["title"], (state) => setText(title, state.title));
  workbench.watch(["machine", "diagnostics", "busy", "extent"], (state) => {
    const { machine, busy, work, extent } = state;
    const refused = isRefused(state);
    const stopped = !refused && !busy && work !== source.state.work;
    const why = refused ? "Your text has a mistake." : "Reading your text was stopped.";
    const stale = `${why} This is the last machine that could be read.`;
    setText(words, refused || stopped ? stale : machine ? whatItIs(machine, extent) : "");
    setAttribute(line, "class", refused || stopped ? "placard stale" : "placard");
    setAttribute(again, "hidden", !stopped);
  });
  return line;
}

/**
 * @param {App} app
 * @param {Loaders} loaders
 */
function createRules(app, { device }) {
  if (app.embedded) return createRulesPanel(app.workbench, null);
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
 * @param {Loaders} loaders
 */
function createPictures(app, { pictures }) {
  const element = h("div", { class: "pictures-slot" });
  const observer = new IntersectionObserver(
    (entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      app.during(pictures().then(({ mount }) => mount(element, app)));
    },
    { rootMargin: "100px" },
  );
  observer.observe(element);
  return element;
}

/**
 * @param {App} app
 * @param {Loaders} loaders
 */
export function createWorkbench(app, loaders) {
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
      createRules(app, loaders),
      createControls(session, { compact: !full, hook: !full }),
      full && createSourcePanel(app),
    ),
    full && createChain(session),
    full && createHooper(session),
    full && createPictures(app, loaders),
  );
}

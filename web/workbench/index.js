/** The workbench: the user's text, the chosen level, and the bottom machine with its rules. */

import { createControls } from "../parts/controls.js";
import { button, h, setAttribute, setText } from "../parts/dom.js";
import { createNarration } from "../parts/outcome.js";
import { createRulesPanel } from "../parts/rules-panel.js";
import { createOffer, createStaleness } from "./advice.js";
import { createExhibit } from "./exhibit.js";
import { createHooper } from "./hooper.js";
import { createIntro } from "./intro.js";
import { createAloneSwitch, createLecture } from "./lecture.js";
import { createLevels } from "./levels.js";
import { createPanes, Layout } from "./panes.js";
import { offerPicture } from "./picture.js";
import { createRoute } from "./route.js";
import { createSourcePanel } from "./source-panel.js";
import "./arriving.css";
import "./workbench.css";

/** @import { App } from "../app/app.js" */
/** @import { Session } from "../app/session.js" */

/**
 * What the workbench borrows from other views, each fetched when it is first needed.
 * @typedef {(session: Session, app?: any) => HTMLElement} Pane
 * @typedef {object} Loaders
 * @property {() => Promise<Record<"rewire"|"restoreTable1", (app: App) => Promise<unknown>>>} device
 * @property {() => Promise<Record<"states"|"spacetime"|"cost", Pane>>} pictures
 */

/**
 * @param {App} app
 * @param {Loaders["device"]} device
 */
function createRules(app, device) {
  if (app.embedded) return createRulesPanel(app.workbench, null);
  const panel = createRulesPanel(app.workbench, {
    rewire: () => app.during(device().then(({ rewire }) => rewire(app))),
    restore: () => app.during(device().then(({ restoreTable1 }) => restoreTable1(app))),
  });
  panel.append(createRoute(app));
  return panel;
}

/**
 * The machine's name and the way to its text, for where the editor is out of view.
 * @param {App} app
 * @param {HTMLElement} panel
 */
function createTitle({ source }, panel) {
  const title = h("span");
  const edit = button("Edit the text", () => panel.scrollIntoView(), { class: "link" });
  source.watch(["title"], (state) => setText(title, state.title));
  return h("p", { class: "bench-title" }, title, edit);
}

/**
 * @param {App} app
 * @param {Layout} layout
 */
function createTools(app, layout) {
  const picture = button("Save as SVG", () => offerPicture(app), {
    class: "link",
    title: "A labelled picture of the tapes as they are now",
  });
  return h("div", { class: "tools" }, createAloneSwitch(app, layout), picture, createLecture(app));
}

/**
 * @param {App} app
 * @param {Loaders} loaders
 */
export function createWorkbench(app, { device, pictures }) {
  const session = app.workbench;
  const full = !app.embedded;
  const layout = new Layout(app);
  const panel = full ? createSourcePanel(app) : null;
  const { chosen, under } = createExhibit(session, layout);
  const bench = h(
    "div",
    { class: "bench" },
    panel?.element,
    full && createIntro(app),
    h("div", { class: "level-row" }, createLevels(session)),
    full && createTools(app, layout),
    panel &&
      h(
        "div",
        { class: "advices" },
        createTitle(app, panel.element),
        createStaleness(app),
        createOffer(app),
      ),
    chosen,
    createNarration(session, { addRule: panel?.addRule }),
    full && createPanes(app, layout, pictures),
    under,
    createRules(app, device),
  );
  layout.watch(["tab", "enlarged", "alone"], ({ tab, enlarged, alone }) => {
    setAttribute(bench, "data-alone", alone);
    setAttribute(bench, "data-pane", tab && (enlarged ? "enlarged" : "open"));
  });
  session.watch(["arriving"], ({ arriving }) => setAttribute(bench, "data-arriving", arriving));

  /** On a narrow screen the editor is below the machine, and a run would go by unseen. */
  function onRun() {
    const [text, tapes] = [panel?.element, chosen].map((part) => part?.getBoundingClientRect());
    if (!text || !tapes || text.top < tapes.bottom) return;
    const editing = text.top < innerHeight && text.bottom > innerHeight / 2;
    if (editing && tapes.top < 0) scrollTo(0, 0);
  }
  const controls = createControls(session, { compact: !full, onRun });
  return h("div", { class: "workbench" }, bench, full && createHooper(session), controls);
}

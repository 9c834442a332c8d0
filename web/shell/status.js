/** What the page says of itself: loading, notices, `data-state`, and speech for screen readers. */

import { python } from "../app/python.js";
import { drawSoon } from "../app/store.js";
import { button, byId, h, setAttribute, setText } from "../parts/dom.js";
import { brief, exact } from "../parts/numbers.js";
import { outcomeOf, sentenceOf } from "../parts/outcome.js";
import { lateScripts } from "../runtime/late-scripts.js";

/** @import { App, Notice } from "../app/app.js" */
/** @import { Frame } from "../protocol.js" */

/** A step with more digits than this is rounded in speech. */
const LONGEST_SPOKEN = 30;

/** @param {App} app */
function stateOf(app) {
  const { status } = python.state;
  if (lateScripts.failure) return "error";
  if (status !== "up") return status === "failed" ? "error" : "loading";
  if (app.active?.state.playing) return "playing";
  return app.active?.state.busy || app.state.tasks ? "busy" : "ready";
}

/**
 * Work shows at once, but `ready` waits until its result is drawn.
 * @param {App} app
 */
export function reflectState(app) {
  const write = () => setAttribute(document.documentElement, "data-state", stateOf(app));
  function update() {
    if (stateOf(app) === "ready") drawSoon(write);
    else write();
  }
  python.on(["status"], update);
  lateScripts.onChange(update);
  app.on(["tasks"], update);
  app.onActive(["busy", "playing"], update);
}

export function mountLoading() {
  const bar = h("progress", { "aria-label": "Loading Python" });
  const label = h("span", { class: "aside" });
  const holder = byId("loading");
  holder.append(bar, label);
  python.watch(["status", "label", "fraction"], (state) => {
    holder.hidden = state.status !== "loading";
    setAttribute(bar, "value", state.fraction);
    setText(label, holder.hidden ? "" : state.label);
  });
}

/** @returns {Notice|null} what the page could not load, and the way to mend that */
function loadingFailure() {
  const { status, label } = python.state;
  if (lateScripts.failure === "replaced") {
    const message =
      "The site has been updated, and this page needs a reload. Your drafts are kept.";
    return { message, problem: true, action: { label: "Reload", run: () => location.reload() } };
  }
  if (status !== "failed" && !lateScripts.failure) return null;
  const message =
    status === "failed"
      ? `The machine cannot run without Python. ${label}`
      : "Part of this page could not be downloaded.";
  function run() {
    lateScripts.retry();
    if (status === "failed") python.start();
  }
  return { message, problem: true, action: { label: "Retry", run } };
}

/** @param {App} app */
export function mountNotices(app) {
  const failure = h("div");
  const others = h("div");
  byId("notices").append(failure, others);

  /**
   * @param {Notice} notice
   * @param {boolean} closable
   */
  function draw(notice, closable) {
    const { message, problem, action } = notice;
    const dismiss = () => app.dismiss((other) => other === notice);
    return h(
      "div",
      { class: problem ? "notice problem" : "notice", role: problem ? "alert" : "status" },
      h("p", {}, message),
      action && button(action.label, action.run),
      closable && button("×", dismiss, { class: "close", "aria-label": "Dismiss" }),
    );
  }

  function drawFailure() {
    const notice = loadingFailure();
    failure.replaceChildren(notice ? draw(notice, false) : "");
  }
  python.watch(["status"], drawFailure);
  lateScripts.onChange(drawFailure);
  app.watch(["notices"], ({ notices }) => {
    others.replaceChildren(...notices.map((notice) => draw(notice, true)));
  });
}

/**
 * Speak each single step and the halt. Play is silent until it stops.
 * @param {App} app
 */
export function announceSteps(app) {
  const announcer = byId("announcer");
  /** @type {Frame|null} */
  let spoken = null;
  app.onActive(["busy", "playing", "frame"], () => {
    if (!app.active) return;
    const { state, level, waiting } = app.active;
    const { frame, cause, playing } = state;
    if (waiting || playing || !frame || frame === spoken || cause === "restore") return;
    spoken = frame;
    if (cause === "load") return setText(announcer, "");
    const outcome = outcomeOf(state);
    const step = frame.levels[level]?.step ?? "0";
    const count = step.length > LONGEST_SPOKEN ? brief(step) : exact(step);
    const end = outcome
      ? ` ${outcome.headline} ${outcome.detail} ${outcome.tapes.join(", ").slice(0, 80)}`
      : "";
    setText(announcer, `Step ${count}. ${sentenceOf(app.active)}${end}`);
  });
}

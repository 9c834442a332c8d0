/** The buttons, speed and timeline that drive a session. */

import { SPEEDS } from "../app/player.js";
import { python } from "../app/python.js";
import { button, copy, download, h, setAttribute, setText } from "./dom.js";
import { icon } from "./icons.js";
import { brief, counted } from "./numbers.js";
import { createGoTo, createTimeline } from "./timeline.js";
import "./controls.css";

/** @import { Session } from "../app/session.js" */

/**
 * Whether the main button says Pause.
 * @param {Session} session
 */
const canPause = ({ state }) => state.playing || state.progress !== null;

/** @param {Session} session */
export const togglePlay = (session) => (canPause(session) ? session.pause() : session.play());

/**
 * @param {Session} session
 * @param {() => void} onRun
 */
function createButtons(session, onRun) {
  /**
   * @param {string} label
   * @param {Parameters<typeof icon>[0]} picture
   * @param {string} key
   * @param {() => void} onclick
   */
  const make = (label, picture, key, onclick) =>
    h(
      "button",
      { type: "button", title: `Key: ${key}`, onclick },
      icon(picture),
      h("span", {}, label),
    );
  const play = make("Play", "play", "Space", () => {
    if (!canPause(session)) onRun();
    togglePlay(session);
  });
  play.className = "primary";
  let pausing = false;
  session.watch(["playing", "progress"], () => {
    if (canPause(session) === pausing) return;
    pausing = !pausing;
    play.children[0].replaceWith(icon(pausing ? "pause" : "play"));
    setText(play.children[1], pausing ? "Pause" : "Play");
  });
  return h(
    "div",
    { class: "transport" },
    make("Reset", "reset", "R", () => session.reset()),
    make("Back", "back", "←", () => session.step(-1)),
    play,
    make("Step", "step", "→", () => session.step(1)),
    make("Run to end", "end", "E", () => {
      onRun();
      session.runToEnd();
    }),
  );
}

/** @param {Session} session */
function createSpeed(session) {
  const slider = h("input", {
    type: "range",
    "aria-label": "Speed",
    max: SPEEDS.length - 1,
    oninput: () => session.set({ speed: SPEEDS[slider.valueAsNumber] }),
  });
  const shown = h("span", { class: "speed-value", "aria-hidden": "true" });
  session.watch(["speed"], ({ speed }) => {
    const finite = Number.isFinite(speed);
    slider.value = String(SPEEDS.findIndex((other) => other >= speed));
    setText(shown, finite ? `${brief(speed).replace("1.00 × ", "")} / s` : "fastest");
    const spoken = finite ? `${counted(speed, "step")} a second` : "as fast as possible";
    setAttribute(slider, "aria-valuetext", spoken);
  });
  return h("label", { class: "setting speed" }, h("span", {}, "Speed"), slider, shown);
}

/** @param {Session} session */
function createReverse(session) {
  const box = h("input", {
    type: "checkbox",
    onchange: () => session.set({ reverse: box.checked }),
  });
  session.watch(["reverse"], ({ reverse }) => {
    box.checked = reverse;
  });
  return h("label", { class: "setting" }, box, h("span", {}, "Reverse"));
}

/**
 * Every count of a frame in full, a line each.
 * @param {import("../app/session.js").SessionState} state
 */
function figures({ machine, frame }) {
  const levels = (machine?.levels ?? []).flatMap(({ name, title }) => {
    const { step, tapes } = frame?.levels[name] ?? { step: "0", tapes: {} };
    const heads = Object.entries(tapes).map(([tape, { head }]) => `  head of ${tape}: ${head}`);
    return [title, `  step: ${step}`, ...heads];
  });
  const marks = frame?.result ? [`Cells that are not blank: ${frame.result.marks}`] : [];
  return [...levels, ...marks, ""].join("\n");
}

/** @param {Session} session */
function createCopier(session) {
  const label = "Copy exact figures";
  async function onclick() {
    const text = figures(session.state);
    if (!(await copy(text))) return download(text, "figures.txt");
    setText(copier, "Copied");
    setTimeout(() => setText(copier, label), 1200);
  }
  const copier = button(label, onclick, { class: "small", title: "Every level’s step and heads" });
  return copier;
}

/**
 * Long work's progress, or why a command was refused.
 * @param {Session} session
 */
function createActivity(session) {
  const bar = h("progress", { "aria-label": "Progress" });
  const label = h("span");
  const working = h("p", { class: "working" }, bar, label);
  const refusal = h("p", { class: "refusal", role: "alert" });
  session.watch(["progress", "error"], ({ progress, error }) => {
    setText(refusal, python.state.status === "up" ? error : "");
    setAttribute(working, "hidden", !progress);
    if (!progress) return;
    const reached = progress.steps?.[session.level];
    setAttribute(bar, "value", progress.fraction);
    setText(label, reached ? `${progress.label} · step ${brief(reached)}` : progress.label);
  });
  return h("div", { class: "activity" }, working, refusal);
}

/**
 * `compact` leaves out the "go to" box and the further settings. `hook` puts `data-level` and
 * `data-step` in the document, for a view that has them nowhere else. `onRun` hears of Play and
 * Run to end.
 * @param {Session} session
 * @param {{compact?: boolean, hook?: boolean, onRun?: () => void}} [options]
 */
export function createControls(session, { compact = false, hook = false, onRun = () => {} } = {}) {
  const timeline = createTimeline(session, hook);
  const element = h(
    "div",
    { class: compact ? "controls compact" : "controls", role: "group", "aria-label": "Controls" },
    createActivity(session),
    createButtons(session, onRun),
    timeline.element,
    createSpeed(session),
  );
  if (compact) return element;
  const more = button(
    "",
    () => setAttribute(more, "aria-expanded", String(element.classList.toggle("expanded"))),
    {
      class: "more",
      "aria-label": "More controls",
      title: "More controls",
      "aria-expanded": "false",
    },
  );
  more.append(icon("more"));
  const settings = h(
    "div",
    { class: "settings" },
    createReverse(session),
    ...timeline.settings,
    createCopier(session),
  );
  element.append(createGoTo(session), more, settings);
  return element;
}

/** Lecture mode: the machine alone, in large type, stepped by a presenter's clicker. */

import { button, setText } from "../parts/dom.js";
import "./lecture.css";

/** @import { App } from "../app/app.js" */

/** @type {Record<string, number>} */
const STEPS = { PageDown: 1, PageUp: -1 };

/**
 * The switch that gives the bottom machine's room to the chosen level and its pictures.
 * @param {App} app
 * @param {import("./panes.js").Layout} layout
 */
export function createAloneSwitch({ workbench }, layout) {
  const toggle = button("", () => layout.set({ alone: !layout.state.alone }), {
    class: "link alone",
    // The focus stays where it was, so that Space goes on playing.
    onmousedown: (event) => event.preventDefault(),
  });
  layout.watch(["alone"], ({ alone }) => setText(toggle, alone ? "Show both" : "Only this level"));
  workbench.watch(["machine", "level"], () => {
    toggle.hidden = workbench.atBottom;
  });
  return toggle;
}

/** @param {App} app */
export function createLecture(app) {
  const root = document.documentElement;
  const leave = () => app.set({ lecture: false });
  const toggle = button("Lecture", () => app.set({ lecture: !app.state.lecture }), {
    class: "link",
  });

  app.on(["lecture"], ({ lecture }) => {
    root.classList.toggle("lecture", lecture);
    setText(toggle, lecture ? "End lecture" : "Lecture");
    scrollTo(0, 0);
    // Space is to play, and must not press this button again.
    if (lecture) toggle.blur();
    else toggle.focus();
    // Where the browser has no full screen, or refuses it, the window will do.
    if (lecture) root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  });
  app.on(["view"], leave);
  document.addEventListener("fullscreenchange", () => document.fullscreenElement || leave());

  /** @param {KeyboardEvent} event */
  function onKey(event) {
    if (!app.state.lecture || document.querySelector("dialog[open]")) return;
    if (event.key === "Escape") return leave();
    if (!(event.key in STEPS) || event.ctrlKey || event.metaKey || event.altKey) return;
    app.workbench.step(STEPS[event.key]);
    event.preventDefault();
    event.stopPropagation();
  }
  // A clicker must work whatever has the focus, though tapes and sliders have uses for its keys.
  addEventListener("keydown", onKey, true);
  return toggle;
}

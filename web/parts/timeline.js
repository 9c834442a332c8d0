/** Where the run is: the step count, a timeline that zooms by tens, and the "go to" box. */

import { button, h, plainInput, pool, setAttribute, setText } from "./dom.js";
import { brief, createCount, exact } from "./numbers.js";

/** @import { Session } from "../app/session.js" */

const NOTCHES = 1000n;
const NARROWEST = 10n;

// biome-ignore-start lint/complexity/useMathMinMax: Math takes no BigInt
/** @type {(a: bigint, b: bigint) => bigint} */
const min = (a, b) => (a < b ? a : b);
/** @type {(a: bigint, b: bigint) => bigint} */
const max = (a, b) => (a > b ? a : b);
// biome-ignore-end lint/complexity/useMathMinMax: Math takes no BigInt

/**
 * @param {Session} session
 * @param {boolean} hook
 */
export function createPosition(session, hook) {
  const count = createCount();
  const hooks = h("span", { hidden: true });
  session.watch(["frame", "level"], ({ frame }) => {
    count.draw(frame?.levels[session.level]?.step ?? 0);
    const levels = hook ? Object.entries(frame?.levels ?? {}) : [];
    pool(hooks, levels.length, () => h("span")).forEach((span, index) => {
      setAttribute(span, "data-level", levels[index][0]);
      setAttribute(span, "data-step", levels[index][1].step);
    });
  });
  return h(
    "p",
    { class: "position" },
    h("span", { class: "aside" }, "step "),
    count.element,
    hooks,
  );
}

/** @param {Session} session */
function createGoTo(session) {
  const box = plainInput({
    "aria-label": "Go to step",
    placeholder: "Go to step",
    title: "Such as 1,000 or 1e20 or wang:7",
  });
  /** @param {SubmitEvent} event */
  function onsubmit(event) {
    event.preventDefault();
    const typed = box.value.trim();
    if (typed) session.seek(/:|^end$/.test(typed) ? typed : `${session.level}:${typed}`);
  }
  return h("form", { class: "go-to", onsubmit }, box, h("button", { type: "submit" }, "Go"));
}

/**
 * @param {Session} session
 * @param {boolean} compact
 */
export function createTimeline(session, compact) {
  /** @type {bigint|null} the steps in view when zoomed in */
  let width = null;
  let from = 0n;
  let span = 0n;
  let total = 0n;
  let step = 0n;
  let dragging = false;

  const slider = h("input", { type: "range", "aria-label": "Timeline", oninput: seek });
  slider.addEventListener("pointerdown", () => {
    dragging = true;
  });
  for (const type of ["pointerup", "pointercancel", "blur"]) {
    slider.addEventListener(type, () => {
      dragging = false;
    });
  }
  const start = h("span");
  const end = h("span");
  const zoomOut = button("−", () => zoom(false), { "aria-label": "Zoom the timeline out" });
  const zoomIn = button("+", () => zoom(true), { "aria-label": "Zoom the timeline in" });
  const ends = h("div", { class: "timeline-ends" }, start, end);

  function seek() {
    const notches = BigInt(slider.max);
    const wanted = from + (span * BigInt(slider.value)) / notches;
    const atHalt = wanted === total && session.state.extent?.outcome === "halts";
    const halt = session.state.extent?.steps[session.level];
    session.seek(atHalt && String(wanted) === halt ? "end" : `${session.level}:${wanted}`);
  }

  /** @param {boolean} closer */
  function zoom(closer) {
    if (closer) width = max(NARROWEST, 10n ** BigInt(String(span - 1n).length - 1));
    else if (width) width = width * 10n < total ? width * 10n : null;
    if (width) from = step - width / 2n;
    draw();
  }

  function draw() {
    const { frame, extent, busy, playing } = session.state;
    // While a seek is on its way the thumb stays where the user put it.
    if (dragging || (busy && !playing && document.activeElement === slider)) return;
    step = BigInt(frame?.levels[session.level]?.step ?? 0);
    total = max(BigInt(extent?.steps[session.level] ?? 0), step);
    span = min(width ?? total, total);
    if (step < from || step > from + span) from = step - span / 2n;
    from = max(0n, min(from, total - span));
    const notches = max(1n, min(span, NOTCHES));
    setAttribute(slider, "max", String(notches));
    const notch = String(span ? ((step - from) * notches + span / 2n) / span : 0);
    if (slider.value !== notch) slider.value = notch;
    if (!playing) setAttribute(slider, "aria-valuetext", `step ${exact(step)} of ${exact(total)}`);
    setAttribute(zoomIn, "aria-disabled", String(span <= NARROWEST));
    setAttribute(zoomOut, "aria-disabled", String(span === total));

    const last = from + span;
    const halts = extent?.outcome === "halts" && String(last) === extent.steps[session.level];
    setText(start, span === total ? "0" : exact(from));
    if (last < total) setText(end, `+ ${brief(span)}`);
    else if (halts) setText(end, `halts at ${brief(last)}`);
    else if (extent?.outcome === "halts" || !last) setText(end, "");
    else if (extent?.outcome === "never") setText(end, `${brief(last)}, and on for ever`);
    else setText(end, `still running at ${brief(last)}`);
  }

  session.on(["machine", "level"], () => {
    width = null;
  });
  session.watch(["frame", "extent", "level", "busy", "playing"], draw);
  slider.addEventListener("pointerup", draw);

  return h(
    "div",
    { class: "timeline" },
    h("div", { class: "timeline-track" }, slider, ends),
    !compact && h("div", { class: "zoom" }, zoomOut, zoomIn),
    !compact && createGoTo(session),
  );
}

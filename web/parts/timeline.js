/** Where the run is: the step count, a timeline that zooms by tens, and the "go to" box. */

import { button, h, plainInput, pool, setAttribute, setText } from "./dom.js";
import { abridged, brief, createCount, fromLog10, log10 } from "./numbers.js";

/** @import { Extent, Level } from "../protocol.js" */
/** @import { Session } from "../app/session.js" */

const NOTCHES = 1000n;
const NARROWEST = 10n;
/** On a longer run's linear timeline, all but the last few powers of ten would be one notch. */
const LONGEST_LINEAR = 10n ** 30n;

// biome-ignore-start lint/complexity/useMathMinMax: Math takes no BigInt
/** @type {(a: bigint, b: bigint) => bigint} */
const min = (a, b) => (a < b ? a : b);
/** @type {(a: bigint, b: bigint) => bigint} */
const max = (a, b) => (a > b ? a : b);
// biome-ignore-end lint/complexity/useMathMinMax: Math takes no BigInt

/**
 * Between a slider's notches and the steps from 0 to `span`.
 * @typedef {(value: bigint, span: bigint, notches: bigint) => bigint} Conversion
 * @type {Record<"linear"|"logarithmic", {notch: Conversion, step: Conversion}>}
 */
const SCALES = {
  linear: {
    notch: (step, span, notches) => (step * notches + span / 2n) / span,
    step: (notch, span, notches) => (span * notch) / notches,
  },
  logarithmic: {
    notch: (step, span, notches) =>
      BigInt(Math.round((log10(step + 1n) / log10(span + 1n)) * Number(notches))),
    step: (notch, span, notches) =>
      notch === notches
        ? span
        : fromLog10((log10(span + 1n) * Number(notch)) / Number(notches)) - 1n,
  },
};

/**
 * @param {Session} session
 * @param {boolean} hook
 */
function createPosition(session, hook) {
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
  const label = h("span", { class: "aside" }, "step ");
  return h("p", { class: "position" }, label, count.element, hooks);
}

/** @param {Session} session */
export function createGoTo(session) {
  const box = plainInput({
    "aria-label": "Go to step",
    placeholder: "Go to step",
    title: "Such as 1,000 or 1e20 or wang:7, and then Enter",
    enterkeyhint: "go",
  });
  /** @param {SubmitEvent} event */
  function onsubmit(event) {
    event.preventDefault();
    const typed = box.value.trim();
    if (typed) session.seek(/:|^end$/.test(typed) ? typed : `${session.level}:${typed}`);
  }
  session.on(["machine"], () => {
    box.value = "";
  });
  return h("form", { class: "go-to", onsubmit }, box);
}

/**
 * What is known of how a run ends.
 * @param {Extent|null} extent
 * @param {Level} level
 * @param {bigint} total the furthest step seen
 */
function ending(extent, level, total) {
  if (extent?.outcome === "halts") return `halts at ${brief(extent.steps[level] ?? total)}`;
  if (!total) return "";
  if (extent?.outcome === "never") return `${brief(total)}, and on for ever`;
  if (extent?.outcome === "stopped") return `followed as far as ${brief(total)}`;
  return `still running at ${brief(total)}`;
}

/**
 * The timeline under the step count, and the `settings` that change its scale.
 * @param {Session} session
 * @param {boolean} hook
 */
export function createTimeline(session, hook) {
  /** @type {bigint|null} the steps in view when zoomed in */
  let width = null;
  /** @type {boolean|null} null until the user says */
  let logarithmic = null;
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
  const end = h("span", { class: "timeline-end" });
  const zoomOut = button("−", () => zoom(false), { "aria-label": "Zoom the timeline out" });
  const zoomIn = button("+", () => zoom(true), { "aria-label": "Zoom the timeline in" });
  const logBox = h("input", { type: "checkbox" });
  logBox.addEventListener("change", () => {
    logarithmic = logBox.checked;
    width = null;
    draw();
  });

  const scale = () => (logBox.checked ? SCALES.logarithmic : SCALES.linear);

  function seek() {
    const wanted = from + scale().step(BigInt(slider.value), span, BigInt(slider.max));
    const { extent } = session.state;
    const atHalt = extent?.outcome === "halts" && String(wanted) === extent.steps[session.level];
    session.seek(atHalt ? "end" : `${session.level}:${wanted}`);
  }

  /** @param {boolean} closer */
  function zoom(closer) {
    // From a logarithmic timeline, the first zoom shows the steps that are as large as this one.
    const whole = logBox.checked ? min(span, step * 10n + 1n) : span;
    if (closer) width = max(NARROWEST, 10n ** BigInt(String(whole - 1n).length - 1));
    else if (width) width = width * 10n < total ? width * 10n : null;
    if (width) from = step - width / 2n;
    draw();
  }

  function draw() {
    const { frame, extent, playing, progress } = session.state;
    step = BigInt(frame?.levels[session.level]?.step ?? 0);
    // While a seek is on its way the thumb stays where the user put it.
    if (dragging || (session.waiting && !playing && document.activeElement === slider)) return;
    total = max(BigInt((progress?.steps ?? extent?.steps)?.[session.level] ?? 0), step);
    span = min(width ?? total, total);
    if (step < from || step > from + span) from = step - span / 2n;
    from = max(0n, min(from, total - span));
    logBox.checked = span === total && (logarithmic ?? total > LONGEST_LINEAR);
    const notches = max(1n, min(span, NOTCHES));
    setAttribute(slider, "max", String(notches));
    // Neighbouring notches may be one step, and the arrow keys must be able to get past them.
    const stays = slider.value && scale().step(BigInt(slider.value), span, notches) === step - from;
    if (!stays) slider.value = String(span ? scale().notch(step - from, span, notches) : 0);
    if (!playing)
      setAttribute(slider, "aria-valuetext", `step ${abridged(step)} of ${brief(total)}`);
    setAttribute(zoomIn, "aria-disabled", String(span <= NARROWEST));
    setAttribute(zoomOut, "aria-disabled", String(span === total));
    const whole = `${logBox.checked ? "log scale, " : ""}${ending(extent, session.level, total)}`;
    setText(end, span === total ? whole : `zoomed to ${brief(span)} steps`);
  }

  session.on(["machine", "level"], () => {
    width = null;
  });
  session.watch(["frame", "extent", "level", "busy", "playing", "progress"], draw);
  slider.addEventListener("pointerup", draw);

  const ends = h("div", { class: "timeline-ends" }, createPosition(session, hook), end);
  return {
    element: h("div", { class: "timeline" }, ends, slider),
    settings: [
      h("label", { class: "setting" }, logBox, "Logarithmic timeline"),
      h("div", { class: "setting zoom" }, "Zoom", zoomOut, zoomIn),
    ],
  };
}

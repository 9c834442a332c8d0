/** Words in the prose that light a part of the figure: pointed at, focused, or pressed to stay. */

import { h, setAttribute } from "../parts/dom.js";

/** @import { Session } from "../app/session.js" */
/** @import { Child } from "../parts/dom.js" */

/** @typedef {{selector: string, each?: (number: string) => string, colour?: string}} Target */

/** @param {number[]} places in a state's 13 instructions, from 0 */
const inEachState = (...places) =>
  places
    .map((place) => `.instructions > :nth-child(13n + ${place + 1}):not(:last-child) code`)
    .join();

/**
 * What each name in chapters.js lights. A word has its part's `colour`, which is a theme's token.
 * Numbers after a name pick out `each` of some rows.
 * @type {Record<string, Target>}
 */
const TARGETS = {
  P: { selector: ".stage-P", colour: "--P" },
  C: { selector: ".stage-dial", colour: "--C" },
  W: { selector: ".stage-W", colour: "--W" },
  A: { selector: ".stage-A", colour: "--C" },
  B: { selector: ".stage-B", colour: "--B" },
  ring: { selector: ".stage-ring", colour: "--P" },
  state: { selector: ".stage-state" },
  rules: { selector: ".part-rules" },
  rule: { selector: "[data-rule][aria-current]", each: (number) => `[data-rule="${number}"]` },
  program: { selector: ".instructions" },
  place: { selector: "", each: (place) => `.instructions > :nth-child(${+place + 1}) code` },
  tape: { selector: ".part-source" },
  table: { selector: ".part-table table" },
  pairs: { selector: ".part-wang" },
  test: { selector: inEachState(0, 1) },
  on0: { selector: `${inEachState(2, 3, 4, 5, 6, 7)}, .part-table .on-0`, colour: "--C" },
  on1: { selector: `${inEachState(8, 9, 10, 11, 12)}, .part-table .on-1`, colour: "--B" },
  triples: { selector: ".part-nonerasing" },
  live: { selector: ".part-nonerasing :is(.group-live, .group-head)", colour: "--W" },
  fence: { selector: ".part-nonerasing .group-fence" },
  diagram: { selector: ".diagram" },
  slider: { selector: ".part-slider" },
  unary: { selector: "[data-line=unary]", colour: "--B" },
  chain: { selector: "[data-line=copying]", colour: "--P" },
  workTapes: { selector: ".work-tape" },
};

/**
 * @param {Session} session
 * @param {HTMLElement} figure
 * @returns {(name: string, children: Child[]) => HTMLElement} makes a word
 */
export function createLighting(session, figure) {
  /** @typedef {{word: HTMLElement, selector: string, colour: string}} Lamp */
  /** @type {Lamp|null} */
  let pointed = null;
  /** @type {Lamp|null} */
  let pressed = null;

  function light() {
    const lit = pointed ?? pressed;
    for (const part of figure.querySelectorAll("[data-lit]")) part.removeAttribute("data-lit");
    if (!lit) return;
    figure.style.setProperty("--word", lit.colour);
    for (const part of figure.querySelectorAll(lit.selector)) part.setAttribute("data-lit", "");
  }
  // The parts draw first, since they began to watch first.
  session.watch(["machine", "frame"], () => (pointed ?? pressed) && light());

  return (name, children) => {
    const [kind, ...numbers] = name.split(" ");
    const { selector, each, colour = "--ink" } = TARGETS[kind];
    /** @param {boolean} on */
    function point(on) {
      pointed = on ? lamp : null;
      light();
    }
    const word = h(
      "button",
      {
        type: "button",
        class: "lighting",
        "aria-pressed": "false",
        "aria-description": "Lights this part of the figure",
        onpointerenter: ({ pointerType }) => point(pointerType !== "touch"),
        onpointerleave: () => point(false),
        onfocus: () => point(word.matches(":focus-visible")),
        onblur: () => point(false),
        onclick() {
          if (pressed) setAttribute(pressed.word, "aria-pressed", "false");
          pressed = pressed === lamp ? null : lamp;
          setAttribute(word, "aria-pressed", String(pressed === lamp));
          light();
        },
      },
      ...children,
    );
    const picked = each && numbers.length ? numbers.map(each).join() : selector;
    const lamp = { word, selector: picked, colour: `var(${colour})` };
    word.style.setProperty("--word", lamp.colour);
    return word;
  };
}

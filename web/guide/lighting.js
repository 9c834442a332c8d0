/** What the words in the prose light in the figure. */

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

/** @param {string} name of a target, with any numbers after it */
export function lampOf(name) {
  const [kind, ...numbers] = name.split(" ");
  const { selector, each, colour = "--ink" } = TARGETS[kind];
  const picked = each && numbers.length ? numbers.map(each).join() : selector;
  return { selector: picked, colour: `var(${colour})` };
}

/**
 * Keep a part of a figure lit as it is drawn anew, and in view if the figure has to scroll.
 * @param {HTMLElement} figure
 * @param {string} name
 * @returns {() => void} puts it out
 */
export function light(figure, name) {
  const { selector, colour } = lampOf(name);
  const putOut = () => {
    for (const part of figure.querySelectorAll("[data-lit]")) part.removeAttribute("data-lit");
  };
  function draw() {
    putOut();
    const parts = [...figure.querySelectorAll(selector)];
    for (const part of parts) part.setAttribute("data-lit", "");
    return parts;
  }
  figure.style.setProperty("--word", colour);
  const boxes = draw().map((part) => part.getBoundingClientRect());
  const { top, bottom } = figure.getBoundingClientRect();
  const below = Math.max(0, ...boxes.map((box) => box.bottom + 4 - bottom));
  figure.scrollTop += Math.min(below, ...boxes.map((box) => (box.height ? box.top - top : below)));
  const observer = new MutationObserver(draw);
  observer.observe(figure, {
    subtree: true,
    childList: true,
    attributeFilter: ["class", "aria-current"],
  });
  return () => {
    observer.disconnect();
    putOut();
    figure.scrollTop = 0;
  };
}

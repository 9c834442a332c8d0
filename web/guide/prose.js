/** A chapter's text as elements. */

import { button, h, setAttribute } from "../parts/dom.js";

/** @import { Child } from "../parts/dom.js" */
/** @import { Chapter, Scene, Sights } from "./chapters.js" */

/**
 * What the text can do to its figure.
 * @typedef {object} Figure
 * @property {(name: string, children: Child[]) => HTMLElement} word makes a word that lights a part
 * @property {(change: Scene) => void} show
 */

const MARKUP = /(\[[^\]]+\]\([^)]+\)|`[^`]+`|\*[^*]+\*)/;

/**
 * @param {string} text
 * @param {Figure} figure
 * @returns {Child[]}
 */
export const inline = (text, figure) =>
  text.split(MARKUP).map((piece, index) => {
    if (index % 2 === 0) return piece;
    const [words, name] = piece.slice(1, -1).split("](");
    if (name) return figure.word(name, inline(words, figure));
    return h(piece.startsWith("`") ? "code" : "em", {}, words);
  });

/**
 * @param {string|[string, string][]} block
 * @param {Figure} figure
 */
function drawBlock(block, figure) {
  if (typeof block === "string") return h("p", {}, ...inline(block, figure));
  const entries = block.flatMap(([term, meaning]) => [
    h("dt", {}, ...inline(term, figure)),
    h("dd", {}, ...inline(meaning, figure)),
  ]);
  return h("dl", {}, ...entries);
}

/**
 * @param {Chapter} chapter
 * @param {Figure} figure
 */
export function drawProse({ body, note }, figure) {
  const element = h("div", { class: "chapter-prose" });

  /**
   * @param {Sights} sights
   * @param {Element} passage which is marked while one of them is the last shown
   */
  function drawSights(sights, passage) {
    const buttons = Object.entries(sights).map(([label, change]) => {
      const show = button(label, () => {
        for (const old of element.querySelectorAll("[aria-current]")) {
          old.removeAttribute("aria-current");
        }
        for (const marked of [passage, show]) setAttribute(marked, "aria-current", "true");
        figure.show(change);
      });
      return show;
    });
    const group = { class: "sights", role: "group", "aria-label": "Show me" };
    return h("div", group, h("span", { class: "aside" }, "Show me"), ...buttons);
  }

  for (const block of body) {
    const last = element.lastElementChild;
    if (typeof block === "string" || Array.isArray(block)) {
      element.append(h("div", { class: "passage" }, drawBlock(block, figure)));
    } else last?.append(drawSights(block, last));
  }
  const heading = h("strong", {}, "Beside the paper. ");
  if (note) element.append(h("p", { class: "chapter-note" }, heading, ...inline(note, figure)));
  return element;
}

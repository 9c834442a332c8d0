/** A chapter's text as elements. */

import { h } from "../parts/dom.js";

/** @import { Chapter } from "./chapters.js" */

/** @param {string} text */
export const inline = (text) =>
  text.split(/(`[^`]+`|\*[^*]+\*)/).map((piece, index) => {
    if (index % 2 === 0) return piece;
    return h(piece.startsWith("`") ? "code" : "em", {}, piece.slice(1, -1));
  });

/** @param {Chapter["body"][number]} block */
function drawBlock(block) {
  if (typeof block === "string") return h("p", {}, ...inline(block));
  const entries = block.flatMap(([term, meaning]) => [
    h("dt", { class: /^[PCW]$/.test(term) && `ink-${term}` }, term),
    h("dd", {}, ...inline(meaning)),
  ]);
  return h("dl", {}, ...entries);
}

/** @param {Chapter} chapter */
export function drawProse({ body, note }) {
  return h(
    "div",
    { class: "chapter-prose" },
    ...body.map(drawBlock),
    note &&
      h("p", { class: "chapter-note" }, h("strong", {}, "Beside the paper. "), ...inline(note)),
  );
}

/** The row of levels: it shows each one's step, and chooses what is large and what a step is. */

import { h, setAttribute, setText } from "../parts/dom.js";
import { brief } from "../parts/numbers.js";
import { listenForChoosing } from "./choices.js";
import "./levels.css";

/** @import { Session } from "../app/session.js" */

/** @param {Session} session */
export function createLevels(session) {
  const row = h("div", { class: "levels", role: "radiogroup", "aria-label": "Level" });
  listenForChoosing(row);
  let names = "";

  session.watch(["machine", "level"], ({ machine }) => {
    const levels = machine?.levels ?? [];
    // The buttons outlast a machine with the same levels, and so keep the focus.
    if (names !== levels.map(({ name }) => name).join()) {
      names = levels.map(({ name }) => name).join();
      row.replaceChildren(
        ...levels.map(({ name }) =>
          h(
            "button",
            {
              type: "button",
              role: "radio",
              "data-level": name,
              onclick: () => session.choose(name),
            },
            h("span", { class: "level-name" }),
            h("span", { class: "level-step", "aria-hidden": "true" }),
          ),
        ),
      );
    }
    for (const [index, { name, short, title, size, sameAs }] of levels.entries()) {
      const choice = row.children[index];
      const chosen = name === session.level;
      setText(choice.children[0], short);
      setAttribute(choice, "title", `${title}, ${size}`);
      setAttribute(choice, "hidden", Boolean(sameAs) && !chosen);
      setAttribute(choice, "aria-checked", String(chosen));
      setAttribute(choice, "tabindex", chosen ? 0 : -1);
    }
  });

  session.watch(["machine", "frame"], ({ machine, frame }) => {
    for (const [index, { name }] of (machine?.levels ?? []).entries()) {
      const step = frame?.levels[name]?.step ?? "0";
      setAttribute(row.children[index], "data-step", step);
      setText(row.children[index].children[1], `step ${brief(step)}`);
    }
  });
  return row;
}

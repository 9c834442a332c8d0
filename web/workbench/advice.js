/** The line above the machine: that it is not the editor's text, or the offer of its own level. */

import { isRefused } from "../app/session.js";
import { withStorage } from "../app/storage.js";
import { button, h, setAttribute, setText } from "../parts/dom.js";

/** @import { App } from "../app/app.js" */

const ANSWER_KEY = "hasenjaeger.own-level.v1";

/** @param {App} app */
export function createStaleness({ workbench, source }) {
  const words = h("span");
  const again = button("Read it again", () => workbench.load(source.state.work), { class: "link" });
  const line = h("p", { class: "advice stale" }, words, " ", again);
  workbench.watch(["machine", "diagnostics", "busy"], (state) => {
    const refused = isRefused(state);
    const stopped = !refused && !state.busy && state.work !== source.state.work;
    const why = refused ? "Your text has a mistake." : "Reading your text was stopped.";
    setText(words, `${why} This is the last machine that could be read.`);
    setAttribute(line, "hidden", !refused && !stopped);
    setAttribute(again, "hidden", !stopped);
  });
  return line;
}

/**
 * A Turing machine's steps are far apart at the bottom, so its own level is offered, once. The
 * answer then holds for every machine that comes with no level of its own.
 * @param {App} app
 */
export function createOffer({ workbench, source }) {
  /** @type {string|null} */
  let answer = withStorage((storage) => storage.getItem(ANSWER_KEY));

  function ownLevel() {
    const { machine, work } = workbench.state;
    const open = machine?.kind === "turing" && machine.levels.length > 1 && workbench.atBottom;
    return open && work === source.state.work ? machine.levels[0].name : null;
  }

  /** @param {"yes"|"no"} given */
  function remember(given) {
    answer = given;
    withStorage((storage) => storage.setItem(ANSWER_KEY, given));
    const level = ownLevel();
    if (level && given === "yes") workbench.choose(level);
    line.hidden = true;
  }

  const line = h(
    "p",
    { class: "advice offer" },
    h("span", {}, "Each step of your machine takes a great many down here."),
    button("Watch your own machine", () => remember("yes"), { class: "small primary" }),
    button("Stay here", () => remember("no"), { class: "small" }),
  );

  /** The user has been to another level since this work was opened, and so knows the way. */
  let moved = false;
  source.on(["opened"], () =>
    queueMicrotask(() => {
      moved = false;
    }),
  );
  workbench.on(["level"], () => {
    moved = true;
  });
  workbench.on(["machine"], () => {
    const level = ownLevel();
    if (level && answer === "yes" && !moved && !source.state.levelGiven) workbench.choose(level);
  });
  workbench.watch(["machine", "level", "diagnostics"], () => {
    line.hidden = Boolean(answer) || moved || !ownLevel();
  });
  return line;
}

/** The challenge: the setting that runs longest on a blank tape, and then halts. */

import { withStorage } from "../app/storage.js";
import { button, h, setAttribute, setText } from "../parts/dom.js";
import { counted } from "../parts/numbers.js";
import { showRun } from "./cabinet.js";

/** @import { Score } from "./protocol.js" */
/** @import { DeviceSession } from "./session.js" */
/** @typedef {Extract<Score, {outcome: "halts"}>} Halt */

const KEY = "hasenjaeger.challenge.v1";

/** @returns {Halt|null} */
function recall() {
  const best = withStorage((storage) => JSON.parse(storage.getItem(KEY) ?? ""));
  const sound =
    /^[01]{18}$/.test(best?.switches) && [best.steps, best.marks].every(Number.isInteger);
  return sound ? { ...best, outcome: "halts" } : null;
}

/**
 * Where storage is blocked, the best lasts as long as the page.
 * @param {Halt} best
 */
function remember({ switches, steps, marks }) {
  withStorage((storage) => storage.setItem(KEY, JSON.stringify({ switches, steps, marks })));
}

/** @param {Score|null} score */
function inWords(score) {
  if (!score) return "none yet";
  if (score.outcome === "halts")
    return `${counted(score.steps, "step")}, ${counted(score.marks, "mark")}`;
  return score.outcome === "never" ? "never halts" : "no halt in sight";
}

/**
 * @param {string} title
 * @param {string} action
 * @param {(switches: string) => void} onTry
 */
function createScore(title, action, onTry) {
  let switches = "";
  const figure = h("strong");
  const bar = h("span");
  const use = button(action, () => onTry(switches), { class: "small" });
  const track = h("span", { class: "score-bar" }, bar);
  return {
    element: h("li", { class: "score" }, h("p", {}, h("span", {}, title), " ", figure), track, use),

    /**
     * @param {Score|null} score
     * @param {number} longest
     */
    draw(score, longest) {
      switches = score?.switches ?? "";
      setText(figure, inWords(score));
      setAttribute(use, "disabled", !score);
      bar.style.width = `${score?.outcome === "halts" ? (100 * score.steps) / longest : 0}%`;
    },
  };
}

/**
 * The score in a line, to keep beside the switches.
 * @param {DeviceSession} session
 * @param {HTMLElement} challenge
 */
export function createStanding(session, challenge) {
  const words = h("span");
  const more = button("A challenge", () => challenge.focus(), { class: "link" });
  const element = h("p", { class: "standing", hidden: true }, more, words);
  session.board.on(["setting"], ({ setting }) => {
    if (setting?.record.outcome !== "halts") return;
    const { score, record } = setting;
    const fate = score.outcome === "halts" ? `halts at step ${score.steps}` : "does not halt";
    setText(words, `On a blank tape this setting ${fate}. The best known lasts ${record.steps}.`);
    element.hidden = setting.words === null;
  });
  return element;
}

/** @param {DeviceSession} session */
export function createChallenge(session) {
  let best = recall();
  /** The first setting and the record were handed to the visitor, so neither is their own. */
  const given = new Set([session.board.state.switches]);

  /** @param {string} switches */
  function tryOnBlank(switches) {
    session.adjust({ switches, tape: "" });
    showRun(session);
  }

  const current = createScore("These switches", "Watch them", tryOnBlank);
  const yours = createScore("Your best", "Watch yours", tryOnBlank);
  const known = createScore("Best known", "Reveal it", (switches) => {
    given.add(switches);
    tryOnBlank(switches);
  });
  const rewired = h(
    "p",
    { class: "aside", hidden: true },
    "Scores are for Table 1, not your wiring.",
  );

  session.board.on(["setting"], ({ setting }) => {
    if (setting?.record.outcome !== "halts") return;
    const { score, record } = setting;
    if (
      score.outcome === "halts" &&
      !given.has(score.switches) &&
      score.steps > (best?.steps ?? 0)
    ) {
      best = score;
      remember(best);
    }
    const longest = Math.max(record.steps, best?.steps ?? 0);
    current.draw(score, longest);
    yours.draw(best, longest);
    known.draw(record, longest);
    rewired.hidden = setting.words !== null;
  });

  return h(
    "section",
    { "aria-label": "A challenge", tabindex: -1 },
    h("h2", {}, "A challenge"),
    h(
      "p",
      {},
      "Of the 262,144 settings, which runs longest on a blank tape and still halts? The machine " +
        "has halted when it stands in q1 on a marked cell, at the start of a word 0001.",
    ),
    h("ul", { class: "scores" }, current.element, yours.element, known.element),
    rewired,
  );
}

/** The challenge: the setting that runs longest on a blank tape, and then halts. */

import { useLayoutEffect, useState } from "preact/hooks";
import { app } from "../app/app.js";
import { withStorage } from "../app/storage.js";
import { Button } from "../parts/elements.jsx";
import { counted } from "../parts/numbers.js";
import { showRun } from "./programming.jsx";

/** @import { Score, Scores } from "../protocol.js" */
/** @import { Board } from "./board.js" */

const KEY = "hasenjaeger.challenge.v1";
/** A setting that was handed to the visitor is not their own, even if they come back to it. */
const given = new Set();

/** @returns {Score|null} */
function recall() {
  const best = withStorage((storage) => JSON.parse(storage.getItem(KEY) ?? ""));
  const sound =
    /^[01]{18}$/.test(best?.switches) && [best.steps, best.marks].every(Number.isInteger);
  return sound ? { ...best, outcome: "halts" } : null;
}

/** @param {Score|null} score */
function inWords(score) {
  if (!score) return "none yet";
  const { outcome, steps, marks } = score;
  if (outcome === "halts") return `${counted(steps, "step")}, ${counted(marks, "mark")}`;
  return outcome === "never" ? "never halts" : "no halt in sight";
}

/**
 * The score in a line, to keep beside the switches.
 * @param {{scores: Scores}} props
 */
export function Standing({ scores: { score, record } }) {
  const fates = { halts: `halts at step ${score.steps}`, never: "never halts" };
  return (
    <p class="standing">
      <Button class="link" onClick={() => document.getElementById("challenge")?.focus()}>
        A challenge
      </Button>
      On a blank tape this setting {{ ...fates, unknown: "has no halt in sight" }[score.outcome]}.
      The best known lasts {record.steps}.
    </p>
  );
}

/** @param {{board: Board, scores: Scores|null}} props */
export function Challenge({ board, scores }) {
  const { score = null, record = null } = scores ?? {};
  const [best, setBest] = useState(recall);
  if (!board.state.own) given.add(board.state.switches);

  /** Where storage is blocked, the best lasts as long as the page. @param {Score|null} to */
  function keep(to) {
    setBest(to);
    withStorage((area) => (to ? area.setItem(KEY, JSON.stringify(to)) : area.removeItem(KEY)));
  }
  useLayoutEffect(() => {
    if (score && !given.has(score.switches) && score.steps > (best?.steps ?? 0)) keep(score);
  }, [score]);

  /** @param {Score} shown */
  function watch({ switches }) {
    const own = switches === board.state.switches && board.state.own;
    app.during(board.amend({ switches, tape: "" }, own).then(() => showRun(board)));
  }

  const longest = Math.max(record?.steps ?? 1, best?.steps ?? 0);
  const rows = /** @type {const} */ ([
    ["These switches", "Watch them", score],
    ["Your best", "Watch yours", best],
    ["Best known", "Reveal it", record],
  ]);
  return (
    <section id="challenge" aria-label="A challenge" tabindex={-1}>
      <h2>A challenge</h2>
      <p>
        Of the 262,144 settings, which runs longest on a blank tape and still halts? The machine has
        halted when it stands in q1 on a marked cell, at the start of a word 0001.
      </p>
      <ul class="scores">
        {rows.map(([title, action, it]) => (
          <li key={title} class="score">
            <p>
              <span>{title}</span> <strong>{inWords(it)}</strong>
            </p>
            <span class="score-bar" style={{ "--part": (it?.steps ?? 0) / longest }} />
            <Button class="small" disabled={!it} onClick={() => it && watch(it)}>
              {action}
            </Button>
          </li>
        ))}
      </ul>
      <Button class="link aside" hidden={!best} onClick={() => keep(null)}>
        Forget your best
      </Button>
      <p class="aside" hidden={!board.session.state.machine?.rewired}>
        Scores are for Table 1, not your wiring.
      </p>
    </section>
  );
}

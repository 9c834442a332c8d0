/** A nondeterministic machine: its tree of branches, and the rules on offer at a choice. */

import { useComputed } from "@preact/signals";
import { useRef } from "preact/hooks";
import { app } from "../app/app.js";
import { Button } from "../parts/elements.jsx";
import { useAsk, useSize } from "../parts/hooks.js";
import { clamp } from "../parts/numbers.js";
import { endOf, inOrder, OUTCOMES, remark, withChoice } from "./branches.js";
import "./branches.css";

/** @import { Session } from "../app/session.js" */
/** @import { Limb } from "../protocol.js" */

/** @param {{session: Session}} props */
export function Branches({ session }) {
  const { machine } = session.state;
  const page = useComputed(() => session.state.frame?.choice?.page).value;
  const made = useComputed(() => session.state.frame?.choice?.made).value;
  const { answer, error, stale } = useAsk(session, "branches", machine?.branch ? {} : null, page);
  const scroller = useRef(/** @type {HTMLDivElement|null} */ (null));
  useSize(() => scroller.current, reveal, [answer, made]);
  if (!machine?.branch) return null;

  /**
   * @param {Limb} limb
   * @param {number[]} path the choices that lead to its end
   */
  function branch(limb, path) {
    const run = () =>
      limb.taken
        ? session.seek(endOf(limb))
        : app.edit({ choices: path.join() }, { at: endOf(limb) });
    const opening = path.length ? `after ${path.length} choices` : "start";
    const said = remark(limb);
    return (
      <li key={limb.number} class={limb.taken ? "taken" : ""}>
        <Button
          class="limb small"
          aria-current={limb.taken && path.length === made ? "step" : undefined}
          aria-label={`${limb.number ? `Choice ${path.length}, rule ${limb.number}: ${limb.rule}` : opening} ${said}`.trim()}
          onClick={run}
        >
          {limb.number ? limb.rule : opening}
        </Button>
        {limb.limbs.length > 0 && (
          <ul>{inOrder(limb).map((next) => branch(next, [...path, next.number]))}</ul>
        )}
        {said && <span class={`remark ${limb.ending}`}>{said}</span>}
      </li>
    );
  }

  return (
    <div class="branches" ref={scroller}>
      <p>
        {machine.branch.says}{" "}
        <span class="aside">
          The search is done at the top: Hasenjaeger’s machine only checks the branch. Click a rule
          to run another.
        </span>
      </p>
      <div class="branch-tree" aria-busy={stale}>
        {error || (answer && <ul aria-label="Branches">{branch(answer.root, answer.before)}</ul>)}
      </div>
    </div>
  );
}

/**
 * Scroll the tree, and not the page, to the limb that the run is on and those next to it.
 * @param {{target: Element}} entry
 */
function reveal({ target: tree }) {
  const limb = tree.querySelector("[aria-current]")?.getBoundingClientRect();
  if (!limb) return;
  const { left, right, top, bottom } = tree.getBoundingClientRect();
  tree.scrollBy(
    Math.min(0, limb.left - left) || Math.max(0, limb.right + limb.width - right),
    Math.min(0, limb.top - top) || clamp(0, limb.bottom + limb.height - bottom, limb.top - top),
  );
}

/** @param {{session: Session}} props */
export function Choice({ session }) {
  const { machine, frame } = session.state;
  if (!machine?.branch || !frame) return null;
  const { outcome, choices } = machine.branch;
  const { made = 0, rules = [], taken = 0 } = frame.choice ?? {};

  /** @param {number} number */
  function take(number) {
    const at = `source:${BigInt(session.stepOf("source")) + 1n}`;
    if (number === taken) session.seek(at);
    else app.edit({ choices: withChoice(choices, made, number) }, { at });
  }

  return (
    <div class="choice">
      <span class="aside">
        {OUTCOMES[outcome]}{" "}
        {outcome === "chosen" && (
          <Button class="link" onClick={() => app.edit({ choices: null })}>
            Search instead
          </Button>
        )}
      </span>
      {rules.length > 0 && (
        <span role="group" aria-label={`Choice ${made + 1}`}>
          Take
          {rules.map((rule, at) => (
            <Button
              key={at}
              class="small"
              aria-pressed={at + 1 === taken}
              onClick={() => take(at + 1)}
            >
              {rule}
            </Button>
          ))}
        </span>
      )}
    </div>
  );
}

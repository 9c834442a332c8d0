/** Why the run never halts, with the two steps to compare. */

import { useComputed } from "@preact/signals";
import { useState } from "preact/hooks";
import { Button } from "../parts/elements.jsx";
import { useAsk } from "../parts/hooks.js";
import { abridged } from "../parts/numbers.js";
import { Configuration } from "./configuration.jsx";

/** @typedef {{session: import("../app/session.js").Session, onCompare?: () => void}} Props */

/**
 * `onCompare` is called on going to one of the two steps, so that the Trace tab can be opened.
 * @param {Props} props
 */
export function Proof({ session, onCompare }) {
  const endless = useComputed(() => session.state.extent?.outcome === "never").value;
  const { machine } = session.state;
  const [openFor, setOpenFor] = useState(/** @type {unknown} */ (null));
  const open = openFor === machine;
  const toggle = () => setOpenFor(open ? null : machine);
  if (!endless) return null;
  return (
    <>
      <Button class="disclosure proof-toggle" aria-expanded={open} onClick={toggle}>
        Proof
      </Button>
      {open && <Argument {...{ session, onCompare }} />}
    </>
  );
}

/** @param {Props} props */
function Argument({ session, onCompare }) {
  const { answer, error, stale } = useAsk(session, "proof", {});
  if (stale || !answer) return <p class="proof">{error || "Working…"}</p>;
  const { level, claim, rule, check, compared } = answer;

  /** @param {string} step */
  function compare(step) {
    session.choose(level);
    session.seek(`${level}:${step}`);
    onCompare?.();
  }
  return (
    <div class="proof">
      <p>{claim}</p>
      {rule && (
        <p class="proof-lines">
          <span>C(n) =</span>{" "}
          <span>
            <Configuration of={rule} />
          </span>
        </p>
      )}
      <p>{check}</p>
      <p class="proof-lines">
        {compared.map(({ step, configuration }) => (
          <>
            <Button class="link" onClick={() => compare(step)}>
              Step {abridged(step)}
            </Button>{" "}
            <span>
              <Configuration of={configuration} />
            </span>{" "}
          </>
        ))}
      </p>
    </div>
  );
}

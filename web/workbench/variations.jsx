/** Other ways down the chain: the bottom machine, the construction, the wiring, and Hooper's branch. */

import { useState } from "preact/hooks";
import { app } from "../app/app.js";
import { Asides, Button, Count, Headings } from "../parts/elements.jsx";
import { useAsk } from "../parts/hooks.js";
import { hasDial } from "../parts/tapes.jsx";
import { reveal } from "./layout.js";
import "./variations.css";

/** @import { ComponentChildren } from "preact" */

/** @type {Record<string, string>} */
const TARGETS = { hasenjaeger: "Hasenjaeger’s", "one-state": "One-state" };
const CONSTRUCTIONS = { copying: "Copying, as in the paper", unary: "Unary, in Wang’s manner" };
const MOST_BREACHES = 4;
const RESTRICTIONS = [
  "Every jump is followed by an L or an R.",
  "Every jump lands on an L or an R.",
  "No M marks a cell that is already marked.",
];

/** @param {{field: "target"|"construction", label: string, options: Record<string, string>}} props */
const Route = ({ field, label, options }) => (
  <fieldset>
    <legend class="aside">{label}</legend>
    {Object.entries(options).map(([value, title], index) => (
      <label key={value} class="setting">
        <input
          type="radio"
          name={field}
          checked={app.state.work[field] ? app.state.work[field] === value : !index}
          onChange={() => app.edit({ [field]: value })}
        />
        {title}
      </label>
    ))}
  </fieldset>
);

/**
 * A fold whose content is asked of the core while it is open and the machine is at rest.
 * @template {"compare"|"restrictions"} Name
 * @param {{title: string, method: Name,
 *   children: (answer: import("../protocol.js").Methods[Name][1]) => ComponentChildren}} props
 */
function Asked({ title, method, children }) {
  const [open, setOpen] = useState(false);
  const [last] = useState({ answer: /** @type {any} */ (null) });
  const { busy, playing, frame } = app.workbench.state;
  const asking = open && !busy && !playing;
  const params = /** @type {any} */ (asking ? {} : null);
  const { answer, error, stale } = useAsk(app.workbench, method, params, asking && frame);
  last.answer = answer ?? last.answer;
  return (
    <details class="fold" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{title}</summary>
      <div class="fold-body" aria-busy={stale || !asking}>
        {error || (last.answer ? children(last.answer) : "Working it out…")}
      </div>
    </details>
  );
}

const COSTS = /** @type {const} */ ([
  ["Wang instructions", "instructions"],
  ["Cells of P", "cells"],
  ["Steps so far", "steps"],
]);

const Hooper = () => (
  <section class="hooper">
    <h3>Hooper’s branch</h3>
    <p class="aside">
      The chain can also end in a machine with one state and four tapes. Its table is ours, built to
      the paper’s description of Hooper’s machine.
    </p>
    <Asked title="What it costs on each machine" method="compare">
      {(costs) => (
        <table class="costs">
          <caption class="aside">
            Counted to the last step that both have simulated. Run to the end for the whole cost.
          </caption>
          <Headings of={["", ...costs.map(({ target }) => TARGETS[target])]} />
          {COSTS.map(([title, key]) => (
            <tr key={key}>
              <th scope="row">{title}</th>
              {costs.map((cost) => (
                <td key={cost.target}>
                  <Count value={cost[key]} />
                </td>
              ))}
            </tr>
          ))}
        </table>
      )}
    </Asked>
    <Asked title="Hooper’s three restrictions" method="restrictions">
      {(breaches) => (
        <ol class="restrictions">
          {RESTRICTIONS.map((rule, index) => {
            const found = breaches.filter(({ restriction }) => restriction === index + 1);
            const kept = index === 2 ? "Kept so far; only a run can show this one." : "Kept.";
            return (
              <li key={rule}>
                {rule}{" "}
                <strong class={found.length ? "broken" : "kept"}>
                  {found.length ? "Broken." : kept}
                </strong>
                <Asides lines={found.slice(0, MOST_BREACHES).map(({ message }) => message)} />
                {found.length > MOST_BREACHES && <p class="aside">And in other places.</p>}
              </li>
            );
          })}
        </ol>
      )}
    </Asked>
  </section>
);

/** @param {{onRewire: () => void}} props */
export function Variations({ onRewire }) {
  const { machine } = app.workbench.state;
  const { target, construction } = app.state.work;
  const compiled = machine?.kind !== "three-tape";
  return (
    <div class="variations-panel" ref={reveal}>
      {(compiled || target) && <Route field="target" label="Bottom machine" options={TARGETS} />}
      {(machine?.kind === "turing" || construction) && (
        <Route field="construction" label="Construction" options={CONSTRUCTIONS} />
      )}
      {machine && hasDial(machine) && (
        <p class="aside rewire">
          <Button class="small" onClick={onRewire}>
            Rewire
          </Button>{" "}
          Change the rules of the table itself.
        </p>
      )}
      {compiled && machine?.table && <Hooper />}
    </div>
  );
}

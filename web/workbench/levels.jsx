/** The row of levels: it shows each one's step, and chooses what is large and what a step is. */

import { Button } from "../parts/elements.jsx";
import { brief } from "../parts/numbers.js";
import { Choices } from "./choices.jsx";
import "./levels.css";

/** @param {{session: import("../app/session.js").Session}} props */
export function Levels({ session }) {
  const { machine, frame } = session.state;
  return (
    <Choices class="levels" role="radiogroup" label="Level">
      {machine?.levels.map(({ name, short, title, size, sameAs }) => {
        const chosen = name === session.level;
        const step = frame?.levels[name]?.step ?? "0";
        return (
          <Button
            key={name}
            role="radio"
            title={`${title}, ${size}`}
            hidden={Boolean(sameAs) && !chosen}
            tabindex={chosen ? 0 : -1}
            aria-checked={chosen}
            data-level={name}
            data-step={step}
            onClick={() => session.choose(name)}
          >
            <span class="level-name">{short}</span>
            <span class="level-step" aria-hidden="true">
              <span>step </span>
              {brief(step)}
            </span>
          </Button>
        );
      })}
    </Choices>
  );
}

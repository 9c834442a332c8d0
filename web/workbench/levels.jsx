/** The row of levels: it shows each one's step, and chooses what is large and what a step is. */

import { brief } from "../parts/numbers.js";
import { Choices } from "./choices.jsx";
import "./levels.css";

/** @param {{session: import("../app/session.js").Session}} props */
export function Levels({ session }) {
  /** @param {import("../protocol.js").Level} name */
  function more(name) {
    const { short, title, size, sameAs } = session.levelNamed(name) ?? {};
    return {
      title: `${title}, ${size}`,
      hidden: Boolean(sameAs) && name !== session.level,
      "data-level": name,
      "data-step": session.stepOf(name),
      children: (
        <>
          <span class="level-name">{short}</span>
          <span class="level-step" aria-hidden="true">
            <span>step </span>
            {brief(session.stepOf(name))}
          </span>
        </>
      ),
    };
  }
  const names = session.state.machine?.levels.map(({ name }) => name) ?? [];
  const choices = { names, chosen: session.level, choose: session.choose, more };
  return <Choices class="levels" role="radiogroup" label="Level" {...choices} />;
}

/** The sentence on what this step does, and under it the outcome once there is one. */

import { isRefused } from "../app/session.js";
import { outcomeOf, words } from "./outcome.js";
import "./outcome.css";

/**
 * The children follow the outcome, as what can be done about it.
 * @param {{session: import("../app/session.js").Session,
 *   children?: import("preact").ComponentChildren}} props
 */
export function Narration({ session, children }) {
  const { frame } = session.state;
  // An earlier text's result would be taken for this one's.
  const found = isRefused(session.state) ? null : outcomeOf(session.state);
  const kind = found ? `${frame?.ended ? " ended" : ""}${frame?.halted ? " halted" : ""}` : "";
  return (
    <div class={`narration${kind}`}>
      <p class="sentence">{words(session)}</p>
      {found && (
        <div class="outcome" data-accepted={String(frame?.result?.accepted)}>
          <strong>{found.headline}</strong>{" "}
          <span>{found.detail.replaceAll(" × ", "\u00a0×\u00a0")}</span>{" "}
          {found.tapes.map((tape, index, { length }) => (
            <code
              key={index}
              class="outcome-tape"
              tabindex={0}
              role="group"
              aria-label={length > 1 ? `Final tape ${index + 1}` : "Final tape"}
            >
              {tape}
            </code>
          ))}{" "}
          {children}
        </div>
      )}
    </div>
  );
}

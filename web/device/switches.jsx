/** The row of switches that is P, with the head on one and the words that they spell below. */

import { useState } from "preact/hooks";
import { app } from "../app/app.js";
import { Button } from "../parts/elements.jsx";
import { useAnswer } from "../parts/hooks.js";
import { brackets, flipped } from "./words.js";
import "./switches.css";

/** @import { Session } from "../app/session.js" */
/** @import { SwitchWord } from "../protocol.js" */

/** @param {string} switches */
export const useSpelling = (switches) =>
  useAnswer((signal) => app.call("spellSwitches", { switches }, { signal }), [switches]).answer;

export const Toggle = () => (
  <span class="toggle">
    <span class="lever" />
  </span>
);

/**
 * With no `onSet` they are only to be looked at.
 * @param {{session: Session, bits: string, words: SwitchWord[], onSet?: (bits: string) => void,
 *   say: {switch: (number: number) => string, switches: (head: number) => string},
 *   children?: import("preact").ComponentChildren}} props
 */
export function Switches({ session, bits, words, onSet, say, children }) {
  const head = Number(session.state.frame?.levels.hasenjaeger?.tapes.P.head ?? 0);
  /** The one switch that Tab stops at. */
  const [stop, setStop] = useState(0);

  /**
   * @param {KeyboardEvent & {currentTarget: Element}} event
   * @param {number} index
   */
  function onKeyDown(event, index) {
    const { key, currentTarget } = event;
    const next = index + 1;
    const goal = { ArrowLeft: index - 1, ArrowRight: next, Home: 0, End: -1, 0: next, 1: next }[
      key
    ];
    if (goal === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if ("01".includes(key) && key !== bits[index]) onSet?.(flipped(bits, index));
    const all = currentTarget.closest(".switches")?.querySelectorAll("button");
    all?.[(goal + bits.length) % bits.length].focus();
  }

  return (
    <div
      class="switches"
      role="toolbar"
      aria-label={say.switches(head + 1)}
      data-tape="P"
      data-head={head}
      // A click must not take the focus, or Space and the arrows would stop driving the machine.
      onMouseDown={(event) => event.preventDefault()}
    >
      {brackets(words, bits.length, head).map((piece, index) => (
        <div key={index} class={index === head ? "switch read" : "switch"}>
          <span class="switch-number" aria-hidden="true">
            {index + 1}
          </span>
          <Button
            role="switch"
            aria-label={say.switch(index + 1)}
            aria-checked={bits[index] === "1"}
            disabled={!onSet}
            tabindex={index === stop ? 0 : -1}
            onClick={() => onSet?.(flipped(bits, index))}
            onFocus={() => setStop(index)}
            onKeyDown={(event) => onKeyDown(event, index)}
          >
            <Toggle />
            <span class="switch-bit" data-cell={index}>
              {bits[index]}
            </span>
          </Button>
          <span class={piece?.kind ?? "word unseen"} aria-hidden="true">
            <span data-place={piece?.place}>{piece?.label}</span>
          </span>
        </div>
      ))}
      {children}
    </div>
  );
}

/** The row of switches that is P, with the head on one and the words that they spell below. */

import { useState } from "preact/hooks";
import { onKeys, prevent } from "../parts/dom.js";
import { Button } from "../parts/elements.jsx";
import { useCall } from "../parts/hooks.js";
import { brackets, flipped } from "./words.js";
import "./switches.css";

/** @import { Session } from "../app/session.js" */
/** @import { SwitchWord } from "../protocol.js" */

/** @param {string} switches */
export const useSpelling = (switches) => useCall("spellSwitches", { switches }).answer;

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

  /** @type {(to: number, bit?: string) => (event: KeyboardEvent & {currentTarget: Element}) => void} */
  const go =
    (to, bit = bits[stop]) =>
    ({ currentTarget }) => {
      if (bit !== bits[stop]) onSet?.(flipped(bits, stop));
      currentTarget.querySelectorAll("button")[(to + bits.length) % bits.length].focus();
    };
  const moves = { ArrowLeft: go(stop - 1), ArrowRight: go(stop + 1), Home: go(0), End: go(-1) };

  return (
    <div
      class="switches"
      role="toolbar"
      aria-label={say.switches(head + 1)}
      data-tape="P"
      data-head={head}
      // A click must not take the focus, or Space and the arrows would stop driving the machine.
      onMouseDown={prevent}
      onKeyDown={onKeys({ ...moves, 0: go(stop + 1, "0"), 1: go(stop + 1, "1") })}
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

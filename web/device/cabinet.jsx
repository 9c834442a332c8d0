/** The cabinet: switches, relays and lamps, the selector, and the tape under its punch. */

import { useState } from "preact/hooks";
import { Checkbox } from "../parts/elements.jsx";
import { brief } from "../parts/numbers.js";
import { reader } from "../parts/tapes.jsx";
import { Sound } from "./sound.js";
import { Switches, Toggle, useSpelling } from "./switches.jsx";
import { ControlUnit, PunchedTape, Selector, Unit, useSteps } from "./units.jsx";

/** @import { Board } from "./board.js" */

const KEY = Object.entries({ M: "1", R: "01", L: "001", "a jump": "000…1" });
const REWIRED = "With the table rewired, the switches are only bits for your rules to read.";
const SAY = {
  switch: (/** @type {number} */ number) => `Switch ${number}`,
  switches: (/** @type {number} */ head) => `Program P: head on switch ${head}`,
};
const sound = new Sound();

/** @param {{session: Board["session"]}} props */
function Clicks({ session }) {
  const [on, setOn] = useState(false);
  useSteps(session, (did) => sound.play(did));
  return (
    <Checkbox checked={on} set={(to) => setOn(sound.allow(to))}>
      Relay clicks
    </Checkbox>
  );
}

/** @param {{board: Board, children: import("preact").ComponentChildren}} props */
export function Cabinet({ board, children }) {
  const { session } = board;
  const rewired = session.state.machine?.rewired;
  const spelling = useSpelling(board.state.switches);
  const { words, remark } = (!rewired && spelling) || { words: [], remark: "" };
  const [spoken, speak] = useState("");

  /** @param {string} bits */
  function onSet(bits) {
    sound.play("switch");
    board.flip(bits);
  }

  /** @param {bigint} cell */
  async function onPick(cell) {
    const done = await board.punch(cell);
    if (!done) return;
    sound.play("punch");
    const place = brief(cell + BigInt(done.shift));
    speak(`Cell ${place} of the starting tape is ${done.marked ? "punched" : "blank"}.`);
    return done.shift;
  }

  return (
    <div class="cabinet">
      <div class="nameplate">
        <h2>The device</h2>
        <p class="aside">A schematic from the paper’s description</p>
        <Clicks session={session} />
      </div>
      <Unit name="P" title="Program" detail="Flip any of the 18 switches">
        <div class="switch-board">
          <Switches {...{ session, words, onSet }} bits={board.state.switches} say={SAY}>
            <div class="unconnected" aria-hidden="true">
              <Toggle />
              <Toggle />
              <span class="aside">not wired</span>
            </div>
          </Switches>
          <p class="reading" role="status">
            {rewired ? REWIRED : words.length > 0 && "Round the ring they spell"}{" "}
            <code>{words.map(({ label }) => label).join(", ")}</code>{" "}
            <span class="remark">{remark}</span>
          </p>
          <p class={rewired ? "word-key aside unseen" : "word-key aside"}>
            {KEY.map(([name, bits]) => (
              <span key={name}>
                <code>{bits}</code> is {name}{" "}
              </span>
            ))}
          </p>
          {children}
        </div>
      </Unit>
      <Unit name="Q" title="Control" detail="16 relays hold the table">
        <ControlUnit session={session} />
      </Unit>
      <Unit name="C" title="Counter" detail="18 places">
        <Selector session={session} />
      </Unit>
      <Unit name="W" title="Work tape" detail="Pick a cell to punch or mend it">
        <PunchedTape
          session={session}
          label="Work tape W (Enter punches or mends the middle cell)"
          read={reader(session, "hasenjaeger", "W")}
          onPick={onPick}
        />
        <p class="visually-hidden" role="status">
          {spoken}
        </p>
      </Unit>
    </div>
  );
}

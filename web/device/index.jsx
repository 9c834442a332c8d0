/** The device as it was built: a cabinet to play with, and three things to try on it. */

import { useLayoutEffect, useState } from "preact/hooks";
import { app } from "../app/app.js";
import { messageOf } from "../app/python.js";
import { Controls } from "../parts/controls.jsx";
import { download } from "../parts/dom.js";
import { Button } from "../parts/elements.jsx";
import { useCall } from "../parts/hooks.js";
import { Narration } from "../parts/narration.jsx";
import { RulesPanel } from "../parts/rules.jsx";
import { Board } from "./board.js";
import { Cabinet } from "./cabinet.jsx";
import { Challenge, Standing } from "./challenge.jsx";
import { notifyHere } from "./notices.js";
import { ProgramForm, TapeForm } from "./programming.jsx";
import { editWiring } from "./wiring.jsx";
import "./device.css";

export { restoreTable1, rewire } from "./rewiring.js";

/**
 * A machine that is too large for the device still runs in the workbench.
 * @param {Board} board
 * @param {import("../protocol.js").Work} work
 */
const follow = (board, work) =>
  board.open(work).then(
    (notes) => notes.forEach(notifyHere),
    (refusal) =>
      app.notify(`The machine in this link cannot go on the device: ${messageOf(refusal)}.`, {
        problem: true,
        action: { label: "Open it in the workbench", run: () => app.navigate({ work }) },
      }),
  );

export function View() {
  const [board] = useState(() => new Board());
  const { session } = board;
  const { switches } = board.state;
  const link = app.state.view === "device" && app.state.link;
  useLayoutEffect(() => app.present("device", session), []);
  useLayoutEffect(() => void (link && follow(board, link)), [link]);
  const { answer: scores } = useCall("scoreSwitches", app.embedded ? null : { switches });

  /** @param {import("../protocol.js").Wiring|"Table 1"} wiring */
  async function wire(wiring) {
    await board.amend({ wiring });
    // The browser's Back then returns to the wiring that was there before.
    app.address.leave();
  }
  /** @param {(work: import("../protocol.js").Work) => unknown} use */
  const withWork = (use) => () =>
    app.during(session.settled().then(() => use(app.record(session))));

  return (
    <>
      <div class="device">
        <section class="device-exhibit" aria-label="The device">
          <Cabinet board={board}>{!app.embedded && <ProgramForm board={board} />}</Cabinet>
          <Narration session={session} />
        </section>
        <RulesPanel
          session={session}
          onRewire={() => app.during(editWiring(session, wire))}
          onRestore={() => app.during(wire("Table 1"))}
        >
          {scores && !session.state.machine?.rewired && <Standing scores={scores} />}
        </RulesPanel>
        <Controls session={session} compact={app.embedded} hook />
      </div>
      {!app.embedded && (
        <div class="device-labels">
          <Challenge board={board} scores={scores} />
          <section aria-label="Program it">
            <h2>Program it</h2>
            <p>
              M marks the cell, R and L move the head, and J(x) goes to instruction x if the cell is
              marked, counting from 0. Each zero after a jump’s first three takes it one word
              further back. Type a program in the box under the switches; a short one is padded to
              fill all 18.
            </p>
            <TapeForm board={board} />
          </section>
          <section aria-label="About this drawing">
            <h2>About this drawing</h2>
            <p>
              Gisbert Hasenjaeger built Turing machines from relays and selectors in the 1960s. His
              family gave this one to the Heinz Nixdorf MuseumsForum in Paderborn, and Rainer
              Glaschick traced Table 1 from its wiring.
            </p>
            <p>
              The paper lists its parts: 16 relays, 20 switches of which 18 are connected, two
              selectors that make a ring of 18 places, and a tape that cannot be erased. The layout,
              the single dial, the lamps, the moving parts and the sounds are ours.
            </p>
            <p class="take-away">
              <Button onClick={withWork(({ text }) => download(text, "device.txt"))}>
                Save as text
              </Button>
              <Button onClick={withWork((work) => app.navigate({ work }))}>
                Edit in the workbench
              </Button>
            </p>
          </section>
        </div>
      )}
    </>
  );
}

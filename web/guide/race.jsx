/** The race of the chapter on the price, under a slider for the length of its input. */

import { signal } from "@preact/signals";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { app } from "../app/app.js";
import { when } from "../app/store.js";
import { Cost } from "../pictures/index.jsx";
import { ERASER } from "./chapters.js";
import { LONGEST_RACE } from "./scenes.js";

/** @import { Session } from "../app/session.js" */

/** The axes stay still while the race is close, so that the lines are seen to move. */
const AXES = { right: Math.log10(LONGEST_RACE + 10), foot: 2, top: 12 };
const raced = signal(/** @type {import("../protocol.js").Methods["race"][1][]} */ ([]));

/**
 * Every length is raced ahead of time, so that the curves need not wait for a load.
 * @param {Session} session in view, which comes first
 * @param {AbortSignal} stop
 */
async function raceEachLength(session, stop) {
  const ahead = app.session("guide races");
  while (raced.value.length < LONGEST_RACE) {
    await when(() => Boolean(session.state.frame) && !session.state.busy);
    const input = "1".repeat(raced.value.length + 1);
    if (stop.aborted || !(await ahead.load({ text: ERASER, input }, { at: "end" }))) return;
    const races = await ahead.ask("race", {});
    if (!stop.aborted) raced.value = [...raced.value, races];
  }
}

/** @param {import("./figure.js").Figure} figure */
export function Race({ session, scene, choice, choose, setChoice }) {
  useLayoutEffect(() => {
    const stop = new AbortController();
    // If the core fails, the race in view says so.
    raceEachLength(session, stop.signal).catch(() => {});
    return () => stop.abort();
  }, []);
  const other = app.examples.find(({ name }) => name === scene.example);
  const n = scene.input?.length ?? 0;
  const plot = /** @type {const} */ (["wang", "levels"]).find((it) => it === scene.plot);
  const races = raced.value;
  const chosen = other ? undefined : races[n - 1];
  const family = useMemo(() => ({ ...AXES, races, chosen }), [races, chosen]);

  /**
   * @param {import("../protocol.js").Construction} construction
   * @param {string} at
   */
  function open(construction, at) {
    if (construction === "copying") session.seek(at);
    else app.navigate({ work: { ...app.record(session), construction, at } });
  }
  return (
    <div class="part-race">
      <p class="part-slider" data-idle={other ? "" : null}>
        <span>{other?.title ?? "Rubbing out n ones"}</span>
        <input
          type="range"
          min={1}
          max={LONGEST_RACE}
          value={n || 1}
          aria-label="n, the number of ones"
          onInput={({ currentTarget }) =>
            choose({ n: currentTarget.value, plot: plot === "wang" ? plot : undefined })
          }
        />
        <b>{!other && `n = ${n}`}</b>
      </p>
      <Cost
        session={session}
        plot={plot ?? "bottom"}
        onPlot={(to) => setChoice({ ...choice, plot: to })}
        family={session.state.work?.text === ERASER ? family : null}
        open={open}
      />
    </div>
  );
}

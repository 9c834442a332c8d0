/** Learns how long a run is, for the timeline, while nothing else is asked of its session. */

/** @import { Machine } from "../protocol.js" */
/** @import { Session } from "./session.js" */

const IDLE_MS = 120;

/** @param {Session} session */
export function scoutWhenIdle(session) {
  /** @type {Machine|null} */
  let scouted = null;
  /** @type {AbortController|null} */
  let scouting = null;
  session.on(["busy", "playing"], ({ busy, playing, machine, extent }) => {
    scouting?.abort();
    if (busy || playing || machine === scouted || extent?.outcome !== "unknown") return;
    scouting = new AbortController();
    const { signal } = scouting;
    setTimeout(async () => {
      // Without an answer the timeline merely ends at the furthest step seen.
      const found = await session.ask("scout", {}, { signal }).catch(() => null);
      if (!found || signal.aborted) return;
      scouted = machine;
      session.set({ extent: found });
    }, IDLE_MS);
  });
}

/** Learns how long a run is, for the timeline, while nothing else is asked of its session. */

/** @import { Machine } from "../protocol.js" */
/** @import { Session } from "./session.js" */

const IDLE_MS = 120;

/** @param {Session} session */
export function exploreWhenIdle(session) {
  /** @type {Machine|null} */
  let explored = null;
  /** @type {AbortController|null} */
  let exploring = null;
  session.on(["busy", "playing"], ({ busy, playing, machine, extent }) => {
    exploring?.abort();
    if (busy || playing || machine === explored || extent?.outcome !== "unknown") return;
    exploring = new AbortController();
    const { signal } = exploring;
    setTimeout(async () => {
      // Without an answer the timeline merely ends at the furthest step seen.
      const found = await session.ask("explore", {}, { signal }).catch(() => null);
      if (!found || signal.aborted) return;
      explored = machine;
      session.set({ extent: found });
    }, IDLE_MS);
  });
}

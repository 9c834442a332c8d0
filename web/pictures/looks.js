/** What a picture depends on beside its run: the theme, its room, and how much of the run is known. */

import { computed, signal } from "@preact/signals";
import { useMemo, useState } from "preact/hooks";
import { when } from "../app/store.js";
import { unit } from "../parts/dom.js";
import { useSize } from "../parts/hooks.js";

/** @import { Session } from "../app/session.js" */

const scheme = matchMedia("(prefers-color-scheme: dark)");
export const dark = signal(scheme.matches);
scheme.addEventListener("change", () => {
  dark.value = scheme.matches;
});

/** @param {string} token such as "--ink" */
export const themed = (token) =>
  getComputedStyle(document.documentElement).getPropertyValue(token).trim();

/**
 * An element's size in a drawing's units, or null while it is not showing.
 * @param {{current: HTMLElement|null}} ref
 */
export function useRoom(ref) {
  const [room, setRoom] = useState(/** @type {{width: number, height: number}|null} */ (null));
  useSize(
    () => ref.current,
    ({ contentRect: { width, height } }) =>
      setRoom(width ? { width: width / unit(), height: height / unit() } : null),
  );
  return room;
}

/**
 * A value that changes when more of the run is known, but not during play.
 * @param {Session} session
 */
export function useKnown(session) {
  return useMemo(() => {
    let known = "";
    return computed(() => {
      if (!session.state.playing) known = JSON.stringify(session.state.extent);
      return known;
    });
  }, [session]).value;
}

/**
 * A picture asks the core only in the gaps between the user's commands.
 * @param {Session} session
 * @param {AbortSignal} stop
 */
export async function gap(session, stop) {
  if (session.state.playing) await new Promise(requestAnimationFrame);
  await when(() => !session.state.busy);
  stop.throwIfAborted();
}

/** The step of the machine's first level. @param {Session} session */
export const ownStep = (session) => session.stepOf(session.state.machine?.levels[0].name);

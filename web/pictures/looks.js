/** What a picture depends on beside its run: the theme, its room, and how much of the run is known. */

import { computed, signal } from "@preact/signals";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { when } from "../app/store.js";

/** @import { Session } from "../app/session.js" */

const scheme = matchMedia("(prefers-color-scheme: dark)");
export const dark = signal(scheme.matches);
scheme.addEventListener("change", () => {
  dark.value = scheme.matches;
});

/** @param {string} token such as "--ink" */
export const themed = (token) =>
  getComputedStyle(document.documentElement).getPropertyValue(token).trim();

/** The pixels in one unit of a drawing. Sixteen make a rem, which grows on a projector. */
export const unit = () =>
  Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;

/**
 * An element's size in those units, or null while it is not showing.
 * @param {{current: HTMLElement|null}} ref
 */
export function useRoom(ref) {
  const [room, setRoom] = useState(/** @type {{width: number, height: number}|null} */ (null));
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect: box }]) =>
      setRoom(box.width ? { width: box.width / unit(), height: box.height / unit() } : null),
    );
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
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

/** @param {Session} session */
export const chosenLevel = (session) =>
  session.state.machine?.levels.find(({ name }) => name === session.level);

/** The step of the machine's first level. @param {Session} session */
export const ownStep = ({ state: { machine, frame } }) =>
  (machine && frame?.levels[machine.levels[0].name]?.step) ?? "0";

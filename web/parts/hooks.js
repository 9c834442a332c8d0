/** What components need of things that are not components: the core's answers, and plain DOM. */

import { computed, untracked } from "@preact/signals";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { latest } from "../app/latest.js";
import { messageOf } from "../app/python.js";
import { isBlur } from "../app/session.js";
import { call } from "../runtime/core.js";

/** @import { Session } from "../app/session.js" */
/** @import { Methods } from "../protocol.js" */
/** @typedef {WindowEventMap & DocumentEventMap} Events */
/**
 * The last answer stands until the next one comes, and `stale` says so.
 * @template Answer
 * @typedef {{answer: Answer|null, error: string, stale: boolean}} Answered
 */

/**
 * The answer to a question, which is asked again whenever one of `about` changes.
 * @template Answer
 * @param {(signal: AbortSignal) => Promise<Answer>|null} ask null when there is nothing to ask
 * @param {unknown[]} about
 * @returns {Answered<Answer>}
 */
export function useAnswer(ask, about) {
  const asked = useMemo(() => ({}), about);
  const [got, setGot] = useState({ answer: /** @type {Answer|null} */ (null), error: "", to: {} });
  const newest = useMemo(latest, []);
  useLayoutEffect(() => {
    newest(async (signal) => setGot({ answer: await ask(signal), error: "", to: asked })).catch(
      (error) => setGot({ answer: null, error: messageOf(error), to: asked }),
    );
  }, [asked]);
  useLayoutEffect(() => newest.stop, []);
  return { answer: got.answer, error: got.error, stale: got.to !== asked };
}

/**
 * A method's answer, which follows its parameters. Without them nothing is asked.
 * @type {<Name extends keyof Methods>(method: Name, params: Methods[Name][0]|null) =>
 *   Answered<Methods[Name][1]>}
 */
export const useCall = (method, params) =>
  useAnswer((signal) => params && call(method, params, { signal }), Object.values(params ?? {}));

/**
 * The same about a session's machine. It follows that too, and `more`.
 * @type {<Name extends keyof Methods>(session: Session, method: Name,
 *   params: Omit<Methods[Name][0], "session">|null, ...more: unknown[]) => Answered<Methods[Name][1]>}
 */
export const useAsk = (session, method, params, ...more) =>
  useAnswer(
    (signal) => session.state.machine && params && session.ask(method, params, { signal }),
    [session.state.machine, !params, ...more, ...Object.values(params ?? {})],
  );

/**
 * What `read` gives of a session. In play that is too fast for the eye, it follows only so often.
 * @type {<Value>(session: Session, read: () => Value, ms: number, about?: unknown[]) => Value}
 */
export function useCalm(session, read, ms, about = []) {
  const calm = useMemo(() => computed(() => (isBlur(session.state) ? null : read())), about).value;
  const [, tick] = useState({});
  useLayoutEffect(() => {
    const timer = calm === null ? setInterval(() => tick({}), ms) : 0;
    return () => clearInterval(timer);
  }, [calm === null]);
  return calm ?? untracked(read);
}

/**
 * Hear of an element's size before it is painted: at first, when it changes, and when `about` does.
 * @param {() => Element|null|undefined} find
 * @param {(entry: ResizeObserverEntry) => void} onSize
 * @param {unknown[]} [about]
 */
export function useSize(find, onSize, about = []) {
  useLayoutEffect(() => {
    const [element, observer] = [find(), new ResizeObserver(([entry]) => onSize(entry))];
    if (element) observer.observe(element);
    return () => observer.disconnect();
  }, about);
}

/**
 * Listen on the window, ahead of whatever has the focus, for as long as there are listeners.
 * @param {false|{[Type in keyof Events]?: (event: Events[Type]) => unknown}} listeners
 */
export function useWindow(listeners) {
  useLayoutEffect(() => {
    const stop = new AbortController();
    for (const [type, listener] of Object.entries(listeners || {})) {
      addEventListener(type, /** @type {any} */ (listener), { capture: true, signal: stop.signal });
    }
    return () => stop.abort();
  }, [!listeners]);
}

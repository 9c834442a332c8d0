/** What components need of things that are not components: the core's answers, and plain DOM. */

import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { latest } from "../app/latest.js";

/**
 * The answer to a question, which is asked again whenever one of `about` changes. The last answer
 * stands until the next one comes, and `stale` says so.
 * @template Answer
 * @param {(signal: AbortSignal) => Promise<Answer>|null} ask null when there is nothing to ask
 * @param {unknown[]} about
 * @returns {{answer: Answer|null, error: string, stale: boolean}}
 */
export function useAnswer(ask, about) {
  const asked = useMemo(() => ({}), about);
  const [got, setGot] = useState({ answer: /** @type {Answer|null} */ (null), error: "", to: {} });
  const newest = useMemo(latest, []);
  useLayoutEffect(() => {
    newest(async (signal) => {
      try {
        setGot({ answer: await ask(signal), error: "", to: asked });
      } catch (error) {
        if (signal.aborted) return;
        setGot({ answer: null, error: /** @type {Error} */ (error).message, to: asked });
      }
    });
  }, [asked]);
  useLayoutEffect(() => newest.stop, []);
  return { answer: got.answer, error: got.error, stale: got.to !== asked };
}

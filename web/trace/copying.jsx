/** Copying a range of a trace. */

import { useState } from "preact/hooks";
import { Button, PlainInput, useCopy } from "../parts/elements.jsx";
import { useAnswer } from "../parts/hooks.js";
import { labels } from "./range.js";

/** @typedef {{first: string, last: string, format: "configurations"|"latex"}} Asked */

/**
 * An end of `range` that is empty stands for the `usual` one.
 * @param {{session: import("../app/session.js").Session, range: string[],
 *   setRange: (range: string[]) => void, usual: bigint[]}} props
 */
export function Copying({ session, range, setRange, usual }) {
  const [copied, copy] = useCopy();
  const [asked, ask] = useState(/** @type {Asked|null} */ (null));
  // Some browsers forbid copying after a wait. The text is then shown, for the user to copy.
  const {
    answer: uncopied,
    error,
    stale,
  } = useAnswer(
    async (signal) => {
      if (!asked) return null;
      const text = await session.ask("traceText", { ...asked, level: session.level }, { signal });
      return (await copy(text)) ? null : text;
    },
    [asked],
  );
  const ends = usual.map(String);

  /** @param {Asked["format"]} format */
  function start(format) {
    const [first, last] = range.map((typed, end) => typed.trim() || ends[end]);
    ask({ first, last, format });
  }
  /** @type {(end: number, label: string) => import("preact").VNode} */
  const field = (end, label) => (
    <PlainInput
      aria-label={label}
      value={range[end]}
      placeholder={labels(ends[end], 1)[0]}
      set={(value) => {
        setRange(end ? [range[0], value] : [value, range[1]]);
        ask(null);
      }}
    />
  );
  return (
    <div class="trace-copying">
      <span>Steps</span> {field(0, "First step to copy")} <span>to</span>{" "}
      {field(1, "Last step to copy")}
      <Button class="small" onClick={() => start("configurations")}>
        Copy text
      </Button>
      <Button class="small" onClick={() => start("latex")}>
        Copy LaTeX
      </Button>
      <span role="status" class={error && !stale ? "trace-problem" : "aside"}>
        {asked && (stale ? "Working…" : copied ? "Copied" : error && `Not copied: ${error}.`)}
      </span>
      {uncopied && !stale && (
        <textarea
          readOnly
          aria-label="The trace, to copy"
          value={uncopied}
          onFocus={({ currentTarget }) => currentTarget.select()}
        />
      )}
    </div>
  );
}

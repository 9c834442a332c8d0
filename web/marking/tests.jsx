/** The table of tests: each row has an input, what is expected of it, and what the machine gave. */

import { useId, useLayoutEffect, useMemo, useState } from "preact/hooks";
import { app } from "../app/app.js";
import { isRefused } from "../app/session.js";
import { showDialog } from "../parts/dialog.jsx";
import { Asides, Button, Headings, PlainInput } from "../parts/elements.jsx";
import { useAnswer } from "../parts/hooks.js";
import { exact } from "../parts/numbers.js";
import { after } from "../runtime/moments.js";
import { Differ } from "./differ.jsx";
import { BLANK, boxesOf, lineOf, linesOf, pastedLines, replaced, verdictOf } from "./rows.js";
import "./tests.css";

/** @import { TestResults, TestRow } from "../protocol.js" */

const TYPING_PAUSE_MS = 80;
/** All tests get this many steps first, so that one that loops holds up no other. */
const FIRST_STEPS = 10_000;
/** All tests run and are counted, but a browser cannot hold any number of boxes. */
const MOST_ROWS = 500;

/** The tests' results, which follow the work. `running` is true until the slow ones are in. */
function useResults() {
  const { text, start, format, blank, accept, tape, tests } = app.state.work;
  const work = { text, start, format, blank, accept, tape, tests };
  const about = [...Object.values(work), isRefused(app.workbench.state, "text")];
  const first = useAnswer(async (signal) => {
    if (!tests || about.at(-1)) return null;
    await after(TYPING_PAUSE_MS);
    return app.call("runTests", { work, maxSteps: FIRST_STEPS }, { signal });
  }, about);
  const slow = !first.stale && !!first.answer?.rows.some((row) => row.outcome === "undecided");
  const full = useAnswer(
    (signal) => (slow ? app.call("runTests", { work }, { signal }) : null),
    [first.answer, slow],
  );
  const running = slow && full.stale;
  const results = (slow && !running && full.answer) || first.answer;
  return { results, running, busy: first.stale || running, error: first.error || full.error };
}

/** @param {{onRun?: () => void}} props called when a test's run has been opened */
export function Tests({ onRun }) {
  const { work, opened } = app.state;
  const lines = linesOf(work.tests);
  const { results, running, busy, error } = useResults();
  const [open, setOpen] = useState(false);
  const [focused, setFocused] = useState(-1);
  const choices = `expected-${useId()}`;
  useLayoutEffect(() => setOpen(Boolean(work.tests)), [opened]);
  useLayoutEffect(() => setOpen(open || Boolean(work.tests)), [Boolean(work.tests)]);

  const rows = results?.rows ?? [];
  const byLine = useMemo(() => new Map(rows.map((row) => [row.line - 1, row])), [results]);
  // An emptied row goes once the focus has left it. The last row is for a new test.
  const filled = [...lines.keys()].filter((index) => lines[index].trim() || index === focused);
  const shown = [...filled.slice(0, MOST_ROWS), Math.max(lines.length, focused)];
  const passed = rows.filter((row) => row.passed).length;
  const all = passed === rows.length;
  const broken = rows.find((row) => row.outcome === "error");
  const notes = [
    error,
    broken && `Test ${shown.indexOf(broken.line - 1) + 1 || broken.line}: ${broken.got}`,
    filled.length > MOST_ROWS && `only the first ${MOST_ROWS} are listed`,
    ...(results?.warnings.slice(0, 3) ?? []),
  ];
  return (
    <details
      class="tests"
      open={open}
      aria-busy={busy || undefined}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>
        Tests{" "}
        <span class={`tests-tally ${all ? "passed" : "failed"}`} role="status">
          {rows.length > 0 && `${all ? "✓" : "✗"} ${exact(passed)} of ${exact(rows.length)} pass`}
        </span>
      </summary>
      {!!results?.states.length && <Accepting key={work.text} states={results.states} />}
      <div class="tests-scroller">
        <table onFocusOut={() => setFocused(-1)}>
          <Headings of={["Given", "Expected", "Actual"]} />
          <tbody>
            {shown.map((index, place) => (
              <Row
                key={index}
                {...{ lines, index, choices, running, onRun }}
                number={place + 1}
                row={lines[index]?.trim() ? byLine.get(index) : undefined}
                read={results?.lines[index] === lines[index]}
                onFocus={() => setFocused(index)}
              />
            ))}
          </tbody>
        </table>
        <datalist id={choices}>
          {["accept", "reject", BLANK, "never halts"].map((value) => (
            <option key={value} value={value} />
          ))}
        </datalist>
      </div>
      <Asides class="tests-note" lines={notes} />
      <Button class="link aside" onClick={() => showDialog(Differ)}>
        Compare with another machine…
      </Button>
    </details>
  );
}

/**
 * @param {object} props
 * @param {string[]} props.lines
 * @param {number} props.index of its line
 * @param {number} props.number
 * @param {TestRow} [props.row]
 * @param {boolean} props.read whether the results are of this very line
 * @param {boolean} props.running
 * @param {string} props.choices the id of what may be expected
 * @param {() => void} props.onFocus
 * @param {() => void} [props.onRun]
 */
function Row({ lines, index, number, row, read, running, choices, onFocus, onRun }) {
  const line = lines[index] ?? "";
  // A box keeps what was typed in it, spaces and all, for as long as that is the line.
  const [typed, setTyped] = useState(/** @type {string[]|null} */ (null));
  const boxes = typed && lineOf(typed) === line ? typed : boxesOf(line, read ? row : undefined);
  const verdict = row && verdictOf(row, running);
  const hints = line ? ["empty", "halts"] : ["add a test", "accept, 101…"];

  /** @param {number} column @param {string} value */
  function type(column, value) {
    const now = boxes.map((box, place) => (place === column ? value : box));
    setTyped(now);
    app.edit({ tests: replaced(lines, index, [lineOf(now)]) }, { typing: true });
  }
  /** @param {ClipboardEvent} event */
  function onPaste(event) {
    const pasted = pastedLines(event.clipboardData?.getData("text/plain") ?? "");
    if (!pasted) return;
    event.preventDefault();
    app.edit({ tests: replaced(lines, index, line ? [line, ...pasted] : pasted) });
  }
  /** @param {KeyboardEvent & {currentTarget: Element}} event */
  function onKeyDown({ key, currentTarget }) {
    if (key !== "Enter") return;
    currentTarget.closest("tr")?.nextElementSibling?.querySelector("input")?.focus();
  }
  function openRun() {
    const top = app.workbench.state.machine?.levels[0].name;
    if (top) app.workbench.choose(top);
    app.edit({ input: row?.input, choices: null });
    onRun?.();
  }
  const skipped = read && !row && line;
  return (
    <tr class={skipped ? "skipped" : undefined}>
      {boxes.map((value, column) => (
        <td key={column}>
          <PlainInput
            {...{ value, onFocus, onPaste, onKeyDown }}
            list={column ? choices : undefined}
            enterkeyhint="next"
            aria-label={`Test ${number}, ${column ? "expected" : "given"}`}
            placeholder={skipped ? "" : hints[column]}
            set={(to) => type(column, to)}
          />
        </td>
      ))}
      <td>
        {skipped && "not a test"}
        {verdict && (
          <Button
            class={`link ${verdict.kind}`}
            title={`${verdict.why.replace(/[.?]?$/, (mark) => mark || ".")} Open this run.`}
            onClick={openRun}
          >
            {verdict.words}
          </Button>
        )}
      </td>
    </tr>
  );
}

/**
 * The question that a test's verdict waits for.
 * @param {{states: TestResults["states"]}} props
 */
function Accepting({ states }) {
  const [chosen, setChosen] = useState(/** @type {string[]} */ ([]));
  /** @param {string} state */
  const toggle = (state) =>
    setChosen(states.filter((each) => chosen.includes(each) !== (each === state)));
  return (
    <fieldset class="tests-accepting">
      <legend>Which states accept?</legend>
      {states.map((state) => (
        <Button
          key={state}
          class="small"
          aria-pressed={chosen.includes(state)}
          onClick={() => toggle(state)}
        >
          {state}
        </Button>
      ))}
      <Button
        class="small primary"
        hidden={!chosen.length}
        onClick={() => app.edit({ accept: chosen.join(",") })}
      >
        Use {chosen.length > 1 ? "these" : "this"}
      </Button>
    </fieldset>
  );
}

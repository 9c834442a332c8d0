/** Marking: what the files are marked by, and a row for each. */

import { useLayoutEffect, useMemo } from "preact/hooks";
import { app } from "../app/app.js";
import { FileChooser } from "../parts/chooser.jsx";
import { download } from "../parts/dom.js";
import { Asides, Button, Form, Headings, PlainInput, Select } from "../parts/elements.jsx";
import { counted, exact } from "../parts/numbers.js";
import { marker } from "./marker.js";
import { Cells, Expected, Inputs } from "./shared.jsx";
import "./marking.css";

/** @import { Mark, MarkingSettings } from "../protocol.js" */

const TAPES = [
  ["", "Each file’s own"],
  ["two-way", "Endless both ways"],
  ["one-way", "A left end, where the head stays"],
  ["one-way-halt", "A left end, where it halts"],
];

/** @param {Mark} mark */
const isPerfect = ({ error, passed, of }) => !error && passed === of;

export function View() {
  const { files } = app.state;
  useLayoutEffect(() => marker.arrive(files ?? []), [files]);
  const { entries, doing } = marker.state;
  return (
    <section class="marking" aria-busy={Boolean(doing)}>
      <header>
        <h2>Mark {doing === "unpacking" ? "files" : counted(entries.length, "file")}</h2>
        <p class="aside">Nothing leaves this browser.</p>
        <FileChooser class="link aside" folder take={(files) => marker.take(files)}>
          Choose a folder instead…
        </FileChooser>
      </header>
      <SchemeForm />
      <div class="marking-results">
        <Status />
        <Marks />
      </div>
    </section>
  );
}

function SchemeForm() {
  const { scheme, used, entries, open, doing, marks } = marker.state;
  const { settings } = scheme;
  /** @param {keyof MarkingSettings} name */
  const bound = (name) => ({
    value: settings[name],
    set: (/** @type {string} */ to) => marker.change({ settings: { ...settings, [name]: to } }),
  });
  const stopped = scheme === used && marks.length < entries.length;
  return (
    <Form class="marking-scheme" submit={marker.start}>
      <label class="field">
        Tests, one a line
        <textarea
          class="marking-text"
          rows={8}
          spellcheck={false}
          autocapitalize="off"
          placeholder={"aabb -> accept\naab -> reject\n1011 -> 1100"}
          value={scheme.tests}
          onInput={({ currentTarget }) => marker.change({ tests: currentTarget.value })}
        />
      </label>
      <label class="field">
        Model answer
        <Select
          options={[
            ["", "None: only the tests"],
            ["open", `The open machine${open.title && `: ${open.title}`}`],
            ...entries.map(({ name }, index) => [String(index), name]),
          ]}
          value={String(scheme.model)}
          set={(to) => marker.chooseModel(to === "" || to === "open" ? to : Number(to))}
        />
      </label>
      {scheme.model !== "" && (
        <Inputs inputs={scheme.inputs} set={(inputs) => marker.change({ inputs })} />
      )}
      <details>
        <summary>Settings for every file</summary>
        <label class="field">
          Blank
          <PlainInput placeholder="each file’s own" {...bound("blank")} />
        </label>
        <label class="field">
          Accepting states
          <PlainInput placeholder="each file’s own" {...bound("accept")} />
        </label>
        <label class="field">
          Tape
          <Select options={TAPES} {...bound("tape")} />
        </label>
      </details>
      <button
        type="submit"
        class={scheme === used && !stopped ? undefined : "primary"}
        disabled={!entries.length}
        onClick={(event) => {
          if (!doing) return;
          event.preventDefault();
          marker.stop();
        }}
      >
        {doing ? "Stop" : stopped ? "Go on" : used ? "Mark again" : "Mark"}
      </button>
    </Form>
  );
}

function Status() {
  const { entries, marks, doing, fraction, error, warnings, scheme, used } = marker.state;
  const perfect = marks.filter(isPerfect).length;
  const rest = entries.length - marks.length;
  const save = async () => download(await app.call("marksAsCsv", { marks }), "marks.csv");
  const resting = used
    ? `${exact(perfect)} of ${counted(marks.length, "file")} passed every test.`
    : entries.length
      ? "Write some tests or choose a model answer, and press Mark."
      : "There are no files here, other than hidden ones.";
  const words = {
    unpacking: "Reading the files…",
    model: "Running the model answer…",
    marking: "Marking…",
    "": resting + (used && rest ? ` Stopped with ${exact(rest)} to go.` : ""),
  }[doing];
  const done = doing === "marking" ? (marks.length + fraction) / entries.length : fraction;
  return (
    <>
      <div class="marking-status">
        <p role="status">{words}</p>
        {doing && <progress value={done} aria-label={words} />}
        {marks.length > 0 && (
          <Button class="small" onClick={() => app.during(save())}>
            Save as CSV
          </Button>
        )}
      </div>
      {error && (
        <p class="failed" role="alert">
          ✗ {error}
        </p>
      )}
      {used && used !== scheme && <p class="aside">These marks are from before your changes.</p>}
      <Asides lines={warnings.map((warning) => `Model answer: ${warning}`)} />
    </>
  );
}

function Marks() {
  const { entries, marks } = marker.state;
  return (
    <table class="marks" hidden={!entries.length}>
      <Headings of={["File", "Score", "Shortest failing input", "Notes"]} />
      <tbody>
        {entries.map(({ name }, index) => (
          <Row key={index} {...{ name, index }} mark={marks[index]} />
        ))}
      </tbody>
    </table>
  );
}

/** @param {{name: string, index: number, mark?: Mark}} props */
function Row({ name, index, mark }) {
  return useMemo(() => {
    const failure = mark?.failures[0];
    const notes = mark ? [mark.same_as && `The same as ${mark.same_as}`, ...mark.warnings] : [];
    const open = () => getSelection()?.isCollapsed !== false && app.during(marker.open(index));
    return (
      <tr onClick={open}>
        <th scope="row">
          <Button class="link">{name}</Button>
        </th>
        <td class={mark && (isPerfect(mark) ? "passed" : "failed")}>
          {mark && `${isPerfect(mark) ? "✓" : "✗"} ${exact(mark.passed)} of ${exact(mark.of)}`}
        </td>
        <td>
          {mark?.error}
          {failure && (
            <>
              <Cells text={failure.input} empty="the empty input" /> →{" "}
              <Cells text={failure.got} empty="a blank tape" />
              <span class="aside">
                , expected <Expected failure={failure} />
              </span>
            </>
          )}
        </td>
        <td class="aside">
          {notes
            .filter(Boolean)
            .slice(0, 4)
            .map((note) => (
              <p key={note}>{note}</p>
            ))}
        </td>
      </tr>
    );
  }, [name, index, mark]);
}

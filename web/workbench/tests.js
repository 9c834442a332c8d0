/** The table of tests: each row has an input, what is expected of it, and what the machine gave. */

import { Tests } from "../app/tests.js";
import { h, plainInput, pool, setAttribute, setText, uniqueId } from "../parts/dom.js";
import { counted, exact } from "../parts/numbers.js";
import "./tests.css";

/** @import { TestRow } from "../protocol.js" */
/** @import { App } from "../app/app.js" */

const ARROW = "->";
/** An empty box expects only a halt, so a blank tape has to be asked for in words. */
const BLANK = "blank tape";
/** All tests run and are counted, but a browser cannot hold any number of boxes. */
const MOST_ROWS = 500;

/** @param {string} line */
function boxesOf(line) {
  const at = line.lastIndexOf(ARROW);
  if (at < 0) return [line.trim(), ""];
  return [line.slice(0, at).trim(), line.slice(at + ARROW.length).trim() || BLANK];
}

/** @param {string[]} boxes */
const lineOf = ([input, expected]) =>
  (expected ? `${input} ${ARROW} ${expected === BLANK ? "" : expected}` : input).trim();

/**
 * @param {TestRow} row
 * @param {boolean} running
 */
function verdictOf({ actual, passed, halted, steps, state, error, compared }, running) {
  if (error) return { kind: "failed", words: "✗ error", why: error };
  if (!halted && running) return { kind: "", words: "running…", why: "" };
  if (!halted)
    return {
      kind: "failed",
      words: "✗ no halt",
      why: `Still running after ${counted(steps, "step")}`,
    };
  const why = `Halted in ${state} after ${counted(steps, "step")}`;
  // A word that was meant as a verdict is taken for a tape, and the row should say so.
  const what = !passed && actual && compared === "tape" ? "tape " : "";
  return {
    kind: passed ? "passed" : "failed",
    words: `${passed ? "✓" : "✗"} ${what}${actual || BLANK}`,
    why,
  };
}

/** @param {App} app */
export function createTests(app) {
  const { source, workbench } = app;
  const results = new Tests(app);
  /** @type {string[]} a row's line is empty while nothing is typed in it */
  let lines = [];
  const choices = h(
    "datalist",
    { id: uniqueId("expected") },
    ...["accept", "reject", BLANK].map((value) => h("option", { value })),
  );
  const body = h("tbody");
  const tally = h("span", { class: "tests-tally", role: "status" });
  const problem = h("p", { class: "aside" });
  const titles = ["Given", "Expected", "Actual"].map((title) => h("th", { scope: "col" }, title));
  const table = h("table", {}, h("thead", {}, h("tr", {}, ...titles)), body);
  const element = h(
    "details",
    { class: "tests" },
    h("summary", {}, "Tests ", tally),
    h("div", { class: "tests-scroller" }, table, choices),
    problem,
  );

  /** @param {HTMLTableRowElement} row */
  const boxesIn = (row) => [...row.querySelectorAll("input")];

  /**
   * @param {HTMLTableRowElement} row
   * @param {string[]} replacements for its line
   */
  function edit(row, replacements) {
    lines.splice(row.sectionRowIndex, 1, ...replacements);
    source.editTests(lines.join("\n").trimEnd());
    drawRows();
  }

  /** @param {HTMLTableRowElement} row */
  function openRun(row) {
    const top = workbench.state.machine?.levels[0].name;
    if (top) workbench.choose(top);
    source.editSettings({ input: boxesIn(row)[0].value.trim() });
    scrollTo(0, 0);
  }

  function newRow() {
    const oninput = () => edit(row, [lineOf(boxesIn(row).map(({ value }) => value.trim()))]);
    /** @param {ClipboardEvent} event */
    function onpaste(event) {
      const pasted = event.clipboardData?.getData("text/plain").trim() ?? "";
      if (!pasted.includes("\n") && !pasted.includes(ARROW)) return;
      event.preventDefault();
      const kept = lines[row.sectionRowIndex] ? [lines[row.sectionRowIndex]] : [];
      edit(row, [...kept, ...pasted.split(/\s*[\r\n]\s*/)]);
      drawRows(true);
    }
    /** @param {KeyboardEvent} event */
    function onkeydown({ key, target }) {
      if (key === "Enter" && target instanceof HTMLInputElement) {
        row.nextElementSibling?.querySelector("input")?.focus();
      }
    }
    /** @type {HTMLTableRowElement} */
    const row = h(
      "tr",
      { oninput, onpaste, onkeydown },
      h("td", {}, plainInput({ enterkeyhint: "next" })),
      h("td", {}, plainInput({ list: choices.id, enterkeyhint: "next" })),
      h("td", {}, h("button", { type: "button", class: "link", onclick: () => openRun(row) })),
    );
    return row;
  }

  /** @param {boolean} [all] even the row that is being typed in */
  function drawRows(all = false) {
    const count = Math.min(lines.length + Number(lines.at(-1) !== ""), MOST_ROWS);
    for (const [index, row] of pool(body, count, newRow).entries()) {
      const values = boxesOf(lines[index] ?? "");
      const typing = !all && row.contains(document.activeElement);
      for (const [column, box] of boxesIn(row).entries()) {
        if (!typing && box.value !== values[column]) box.value = values[column];
        setAttribute(box, "aria-label", `Test ${index + 1}, ${column ? "expected" : "given"}`);
        const hints = lines[index] ? ["empty", "halts"] : ["add a test", "accept, 101…"];
        setAttribute(box, "placeholder", hints[column]);
      }
    }
    drawResults();
  }

  function drawResults() {
    const { rows, status, error } = results.state;
    const byLine = new Map(rows.map((row) => [row.line, row]));
    for (const [index, opener] of body.querySelectorAll("button").entries()) {
      const found = lines[index] && byLine.get(index + 1);
      const verdict = found ? verdictOf(found, status === "longer") : null;
      setAttribute(opener, "hidden", !verdict);
      setAttribute(opener, "class", `link ${verdict?.kind ?? ""}`);
      setAttribute(opener, "title", `${verdict?.why ?? ""}. Open this run.`);
      setText(opener, verdict?.words ?? "");
    }
    const passed = rows.filter((row) => row.passed).length;
    setAttribute(element, "aria-busy", status !== "done" && "true");
    setAttribute(tally, "class", `tests-tally ${passed === rows.length ? "passed" : "failed"}`);
    const mark = passed === rows.length ? "✓" : "✗";
    setText(tally, rows.length ? `${mark} ${exact(passed)} of ${exact(rows.length)} pass` : "");
    const broken = rows.find((row) => row.error);
    const unlisted = lines.length > MOST_ROWS ? `Only the first ${MOST_ROWS} are listed.` : "";
    setText(problem, error || (broken ? `Test ${broken.line}: ${broken.error}` : unlisted));
  }

  /** Take tests that did not come from this table. */
  function take() {
    const { tests } = source.state;
    if (tests === lines.join("\n").trimEnd()) return;
    lines = tests ? tests.split(/\r\n?|\n/) : [];
    element.open ||= Boolean(tests);
    drawRows(true);
  }
  source.on(["tests"], take);
  source.on(["opened"], ({ tests }) => {
    element.open = Boolean(tests);
  });
  results.watch(["rows", "status", "error"], drawResults);
  drawRows();
  return element;
}

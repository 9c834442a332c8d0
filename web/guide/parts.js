/** The live views that a chapter can put together. Each follows a session. */

import { latest } from "../app/one-at-a-time.js";
import { h, setAttribute, setText } from "../parts/dom.js";
import { brief } from "../parts/numbers.js";
import { createNarration } from "../parts/outcome.js";
import { createLiveRuleTable, LEGEND, OUR_TABLE } from "../parts/rule-table.js";
import { createStage, reader, slideTime } from "../parts/stage.js";
import { createTape } from "../parts/tape.js";
import { MEANINGS } from "./chapters.js";
import { race } from "./race.js";

/** @import { Level } from "../protocol.js" */
/** @import { Session } from "../app/session.js" */
/** @import { Setting } from "./exhibit.js" */

/** @typedef {keyof typeof PARTS} PartName */

/**
 * @param {Session} session
 * @param {Level} name
 */
const levelOf = (session, name) => session.state.machine?.levels.find((it) => it.name === name);

/** @param {Session} session */
const stage = (session) =>
  h("div", { class: "part-stage" }, createStage(session, { hook: true }), createNarration(session));

/** @param {Session} session */
function rules(session) {
  const title = h("h3");
  const legend = h("p", { class: "aside" }, LEGEND);
  const ours = h("p", { class: "aside" }, OUR_TABLE);
  session.watch(["machine"], ({ machine }) => {
    setText(title, machine?.table?.title ?? "");
    ours.hidden = !levelOf(session, "one-state");
  });
  const table = createLiveRuleTable(session, { hook: true });
  return h("div", { class: "part-rules" }, title, table, legend, ours);
}

/**
 * One level's tape, under a title and its step.
 * @param {Session} session
 * @param {Level} name
 * @param {{title: string, look?: "punched"|"symbols", beside?: HTMLElement}} options
 */
function levelTape(session, name, { title, look = "symbols", beside }) {
  const tape = createTape({ name: "W", label: title, look, read: reader(session, name, "W") });
  const step = h("span", { class: "aside" });
  session.watch(["frame"], (state) => {
    const [level, now] = [levelOf(session, name), state.frame?.levels[name]];
    if (!level || !now) return;
    setText(step, `step ${brief(now.step)}`);
    tape.draw(now.tapes.W, { symbols: level.symbols, slideMs: slideTime(state) });
  });
  const head = h("div", { class: "part-head" }, h("h3", {}, title), step, beside);
  return h("div", { class: `part-${name} part-${look}` }, head, tape.element);
}

/**
 * The Turing machine's next rule.
 * @param {Session} session
 */
function sourceRule(session) {
  const rule = h("code");
  session.watch(["frame"], ({ frame }) => setText(rule, frame?.levels.source?.rule ?? ""));
  return rule;
}

/**
 * What the copying machine is doing, as its listing says.
 * @param {Session} session
 */
function purpose(session) {
  const words = h("em");
  const describe = latest(async () => {
    const now = session.state.frame?.levels.nonerasing;
    if (!now) return;
    if (now.row === null) return setText(words, now.rule);
    const [{ note }] = await session.ask("listing", {
      level: "nonerasing",
      first: now.row,
      count: 1,
    });
    setText(words, note);
  });
  session.watch(["frame"], () => describe());
  return words;
}

/**
 * A Wang program's next instruction, in words.
 * @param {Session} session
 */
function instruction(session) {
  const sentence = h("p", { class: "sentence part-sentence" });
  session.watch(["frame"], ({ frame }) => {
    if (!frame) return;
    const { jump, halted, levels } = frame;
    const outcome = jump?.taken
      ? "marked, so the jump is taken"
      : "blank, so the jump is not taken";
    const next = jump ? `The cell is ${outcome}.` : MEANINGS[levels.source?.rule.at(-1) ?? ""];
    setText(sentence, halted ? "The program has run off its end, so it has halted." : next);
  });
  return sentence;
}

/**
 * A short Wang program, whole, with its next instruction lit. Compiled ones have a row a state.
 * @param {Session} session
 * @param {Level} name
 */
function program(session, name) {
  const list = h("ol", { class: `instructions instructions-${name}`, start: 0 });
  function light() {
    const row = session.state.frame?.levels[name]?.row;
    for (const [place, item] of [...list.children].entries()) {
      setAttribute(item, "aria-current", place === row && "step");
    }
  }
  const fetchRows = latest(async () => {
    const count = levelOf(session, name)?.rows;
    if (!count) return;
    const rows = await session.ask("listing", { level: name, first: 0, count });
    const items = rows.map(({ label, text, note }) =>
      h(
        "li",
        { class: note && "opens" },
        h("span", { class: "instruction-note", "data-place": note && label }, note),
        h("code", {}, text),
        h("span", { class: "instruction-place" }, label),
      ),
    );
    list.replaceChildren(...items);
    list.classList.toggle("few", count < 9);
    light();
  });
  session.watch(["machine"], () => fetchRows());
  session.watch(["frame"], light);
  return h("div", { class: "part-program" }, h("h3", {}, "Wang B program"), list);
}

/**
 * A binary Turing machine's table, with the rule about to fire lit.
 * @param {Session} session
 */
function table(session) {
  const body = h("tbody");
  /** @type {Map<number, HTMLElement>} */
  const cells = new Map();
  function light() {
    const now = session.state.frame?.levels.source?.row;
    for (const [row, cell] of cells) setAttribute(cell, "aria-current", row === now && "step");
  }
  const fetchRules = latest(async () => {
    if (!session.state.machine) return;
    const { states, edges } = await session.ask("stateGraph", { level: "source" });
    const rows = states.map(({ id, name, final }) => {
      const rules = edges
        .filter(({ from }) => from === id)
        .flatMap(({ rules, to }) => rules.map((rule) => ({ ...rule, next: states[to].name })))
        .sort((a, b) => a.row - b.row);
      const written = rules.map(({ row, text, next }, read) => {
        const cell = h("td", { class: `on-${read}` }, `${text.split("→ ")[1]} ${next}`);
        cells.set(row, cell);
        return cell;
      });
      return !final && h("tr", {}, h("th", { scope: "row" }, name), ...written);
    });
    body.replaceChildren(...rows.filter((row) => row !== false));
    light();
  });
  session.watch(["machine"], () => fetchRules());
  session.watch(["frame"], light);
  const heads = ["state", "on a 0", "on a 1"].map((name, column) =>
    h("th", { scope: "col", class: column > 0 && `on-${column - 1}` }, name),
  );
  const head = h("thead", {}, h("tr", {}, ...heads));
  const label = "The Turing machine’s table: what it writes, its move and its next state";
  return h("div", { class: "part-table" }, h("table", { "aria-label": label }, head, body));
}

/** @satisfies {Record<string, (session: Session, setting: Setting) => HTMLElement>} */
export const PARTS = {
  stage,
  rules,
  table,
  instruction,
  race,
  sourceProgram: (session) => program(session, "source"),
  wangProgram: (session) => program(session, "wang"),
  sourceTape: (session) =>
    levelTape(session, "source", { title: "Turing machine", beside: sourceRule(session) }),
  punchedTape: (session) => levelTape(session, "source", { title: "Its tape", look: "punched" }),
  copyingTape: (session) =>
    levelTape(session, "nonerasing", { title: "Non-erasing machine", beside: purpose(session) }),
  wangTape: (session) => levelTape(session, "wang", { title: "Wang’s tape" }),
  copyingDiagram: (session, { pictures }) => pictures.spacetime(session, { bare: true }),
};

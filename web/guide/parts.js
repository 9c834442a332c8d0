/** The live views that a chapter can put together. Each follows a session. */

import { latest } from "../app/latest.js";
import { createGrowth } from "../pictures/growth.js";
import { createSpacetime } from "../pictures/spacetime.js";
import { h, setAttribute, setText } from "../views/dom.js";
import { OUR_TABLE } from "../views/hooper.js";
import { brief } from "../views/numbers.js";
import { createNarration } from "../views/outcome.js";
import { createLiveRuleTable } from "../views/rule-table.js";
import { createStage, reader, slideTime } from "../views/stage.js";
import { createTape } from "../views/tape.js";

/** @import { Level, LevelInfo, Machine } from "../protocol.js" */
/** @import { Session } from "../app/session.js" */

/** @typedef {keyof typeof PARTS} PartName */

/**
 * The workbench calls the source "yours", which a chapter's is not.
 * @param {Machine} machine
 * @param {LevelInfo} level
 */
function titleOf({ kind }, { name, title }) {
  if (name !== "source") return title;
  return kind === "wang" ? "Wang B program" : "Turing machine";
}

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
  const legend = h("p", { class: "aside" }, "L, R: move. 1: mark. _: rest. *: either bit.");
  const ours = h("p", { class: "aside" }, OUR_TABLE);
  session.watch(["machine"], ({ machine }) => {
    setText(title, machine?.table?.title ?? "");
    ours.hidden = !levelOf(session, "one-state");
  });
  const table = createLiveRuleTable(session, { hook: true });
  return h("div", { class: "part-rules" }, title, table, legend, ours);
}

/**
 * One level's tape, under its name and the rule that it is about to use.
 * @param {Session} session
 * @param {Level} name
 */
function levelTape(session, name) {
  const read = reader(session, name, "W");
  const tape = createTape({ name: "W", label: `The ${name} level’s tape`, look: "symbols", read });
  const [title, step, rule] = [h("h3"), h("span", { class: "aside" }), h("code")];
  session.watch(["frame"], (state) => {
    const [level, now] = [levelOf(session, name), state.frame?.levels[name]];
    if (!state.machine || !level || !now) return;
    setText(
      title,
      level.name === "wang" || state.machine.kind === "wang"
        ? "Its tape"
        : titleOf(state.machine, level),
    );
    setText(step, `step ${brief(now.step)}`);
    setText(rule, now.rule);
    tape.draw(now.tapes.W, { symbols: level.symbols, slideMs: slideTime(state) });
  });
  const head = h("div", { class: "part-head" }, title, step, rule);
  return h("div", { class: `part-tape part-${name}` }, head, tape.element);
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
        h("span", { class: "instruction-note" }, note),
        h("code", {}, text),
        h("span", { class: "instruction-place" }, label),
      ),
    );
    list.replaceChildren(...items);
    light();
  });
  session.watch(["machine"], () => fetchRows());
  session.watch(["frame"], light);
  return h("div", {}, h("h3", {}, "Wang B program"), list);
}

/**
 * Each level's step count.
 * @param {Session} session
 */
function tally(session) {
  const list = h("dl", { class: "tally" });
  session.watch(["frame"], ({ machine, frame }) => {
    if (!machine || !frame) return;
    const entries = machine.levels
      .filter(({ sameAs }) => !sameAs)
      .map((level) => {
        const steps = brief(frame.levels[level.name]?.step ?? 0);
        return h("div", {}, h("dt", {}, titleOf(machine, level)), h("dd", {}, steps));
      });
    list.replaceChildren(...entries);
  });
  return h("div", {}, h("h3", {}, "Steps so far"), list);
}

/** @satisfies {Record<string, (session: Session) => HTMLElement>} */
export const PARTS = {
  stage,
  rules,
  tally,
  growth: (session) => createGrowth(session, titleOf),
  sourceProgram: (session) => program(session, "source"),
  wangProgram: (session) => program(session, "wang"),
  sourceTape: (session) => levelTape(session, "source"),
  copyingTape: (session) => levelTape(session, "nonerasing"),
  wangTape: (session) => levelTape(session, "wang"),
  copyingDiagram: (session) => createSpacetime(session, { only: "nonerasing" }),
};

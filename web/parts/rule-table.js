/** The rule table of any bottom machine, with the rule about to fire lit. */

import { lowestLevel } from "../app/session.js";
import { h, setAttribute, setText } from "./dom.js";
import { exact } from "./numbers.js";
import { underHead } from "./tape.js";
import "./rule-table.css";

/** @import { RuleTable, TapeWindow } from "../protocol.js" */
/** @import { Session } from "../app/session.js" */

export const LEGEND = "L, R: move. 1: punch. _: rest. *: either bit.";
export const OUR_TABLE =
  "This table is ours, not Hooper’s. The paper describes his machine but prints no table, so we built one to that description.";

/** A longer table shows the page that holds the lit rule. */
const PAGE = 16;
/** @type {Record<string, string>} */
const ROLES = { state: "in", read: "reads", act: "does", next: "then" };

/**
 * `cell` may supply a cell's content, such as a control that edits it. Rows count from 0.
 * @param {{hook?: boolean, cell?: (text: string, row: number, column: number) => Node|string,
 *   page?: number}} [options]
 */
export function createRuleTable({ hook = false, cell, page = PAGE } = {}) {
  const caption = h("caption", { class: "visually-hidden" });
  const head = h("thead");
  const body = h("tbody");
  const more = h("p", { class: "aside" });
  const element = h("div", { class: "rules" }, h("table", {}, caption, head, body), more);
  /** @type {RuleTable|null} */
  let shown = null;
  let first = 0;
  /** @type {HTMLTableRowElement|undefined} */
  let lit;

  /**
   * @param {RuleTable} table
   * @param {number} index
   */
  function columnClass({ columns }, index) {
    const { role, tape } = columns[index];
    const opens = columns[index - 1]?.role !== role;
    return `${role}${tape ? ` ink-${tape[0]}` : ""}${opens ? " opens" : ""}`;
  }

  /** @param {RuleTable} table */
  function build(table) {
    const { columns, rows } = table;
    const roles = [...new Set(columns.map(({ role }) => role))].map((role) => {
      const colspan = columns.filter((column) => column.role === role).length;
      return h("th", { colspan, class: "opens" }, ROLES[role] ?? role);
    });
    const labels = columns.map(({ label }, index) =>
      h("th", { scope: "col", class: columnClass(table, index) }, label),
    );
    setText(caption, table.title);
    head.replaceChildren(
      h("tr", { class: "roles" }, h("th", { rowspan: 2, scope: "col" }, "rule"), ...roles),
      h("tr", {}, ...labels),
    );
    body.replaceChildren(...rows.slice(first, first + page).map((_, i) => row(table, first + i)));
    const last = Math.min(first + page, rows.length);
    setText(more, `Rules ${exact(first + 1)} to ${exact(last)} of ${exact(rows.length)}`);
    more.hidden = rows.length <= page;
  }

  /**
   * @param {RuleTable} table
   * @param {number} index
   */
  function row(table, index) {
    const { cells, meaning } = table.rows[index];
    const newState =
      table.columns[0].role === "state" && table.rows[index - 1]?.cells[0] !== cells[0];
    return h(
      "tr",
      { "data-rule": hook && index + 1, class: newState && "opens", title: meaning || null },
      h("th", { scope: "row" }, String(index + 1)),
      ...cells.map((text, column) =>
        h(
          "td",
          { class: `${columnClass(table, column)}${/^[*_–-]$/.test(text) ? " idle" : ""}` },
          cell ? cell(text, index, column) : h("span", {}, text),
        ),
      ),
    );
  }

  return {
    element,

    /**
     * @param {RuleTable} table
     * @param {number|null} rule the number of the rule about to fire
     * @param {Record<string, TapeWindow>} [tapes] to show the bits under the heads in the lit row
     */
    draw(table, rule, tapes = {}) {
      const kept = table === shown ? first : 0;
      const wanted = rule && table.rows.length > page ? Math.floor((rule - 1) / page) * page : kept;
      if (table !== shown || wanted !== first) {
        shown = table;
        first = wanted;
        build(table);
      }
      const next = rule ? body.rows[rule - 1 - first] : undefined;
      for (const [index, { role, tape }] of table.columns.entries()) {
        const chip = role === "read" && !cell && next?.cells[index + 1].firstElementChild;
        const window = tape && tapes[tape];
        if (chip && window) setAttribute(chip, "data-bit", underHead(window));
      }
      if (next === lit) return;
      if (lit) setAttribute(lit, "aria-current", null);
      if (next) setAttribute(next, "aria-current", "true");
      lit = next;
    },
  };
}

/**
 * A rule table that follows a session.
 * @param {Session} session
 * @param {Parameters<typeof createRuleTable>[0]} [options]
 */
export function createLiveRuleTable(session, options) {
  const { element, draw } = createRuleTable(options);
  const holder = h("div");
  session.watch(["machine", "frame"], ({ machine, frame }) => {
    if (!machine?.table) return element.remove();
    draw(machine.table, frame?.rule ?? null, frame?.levels[lowestLevel(machine).name]?.tapes);
    if (!element.parentNode) holder.append(element);
  });
  return holder;
}

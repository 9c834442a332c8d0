/** The rule table with a control in every cell. */

import { button, h, plainInput, setAttribute } from "../parts/dom.js";
import { createRuleTable } from "../parts/rule-table.js";

/** @import { RuleTable } from "../protocol.js" */
/** @typedef {RuleTable["columns"][number]} Column */

const PAGE = 40;
const REMOVE = { label: "×", tape: null, role: "drop" };

/** @param {Column} column */
function choicesOf({ role, tape }) {
  if (role === "read") return ["0", "1", "*"];
  return tape === "W" ? ["L", "R", "1", "_"] : ["L", "R", "_"];
}

/** @param {Column} column */
function titleOf({ role, tape }) {
  if (!tape) return role === "state" ? "state" : "next state";
  return `${tape} ${role === "read" ? "reads" : "does"}`;
}

/**
 * A box for a state's name.
 * @param {string} name
 * @param {(name: string) => void} onChange
 */
export function nameBox(name, onChange) {
  const box = plainInput({
    value: name,
    oninput: () => onChange(box.value.trim()),
  });
  return box;
}

/**
 * @param {string[]} choices
 * @param {string} chosen
 * @param {(choice: string) => void} onChange
 */
function choiceBox(choices, chosen, onChange) {
  const options = choices.map((choice) => h("option", { selected: choice === chosen }, choice));
  const box = h("select", { onchange: () => onChange(box.value) }, ...options);
  return box;
}

/**
 * @param {Column[]} columns
 * @param {string[][]} rules edited in place
 * @param {() => void} onChange
 */
export function createWiringTable(columns, rules, onChange) {
  const view = createRuleTable({ cell, page: PAGE });
  const earlier = button("Earlier rules", () => draw(first - PAGE), { class: "small" });
  const later = button("Later rules", () => draw(first + PAGE), { class: "small" });
  const pager = h("div", { class: "wiring-row" }, earlier, later);
  let first = 0;
  /** @type {number[]} */
  let flagged = [];

  const rows = () => [...view.element.querySelectorAll("tbody tr")];

  /**
   * @param {string} text
   * @param {number} row
   * @param {number} index
   */
  function cell(text, row, index) {
    const column = columns[index];
    if (!column) return button("×", () => remove(row), { "aria-label": `Remove rule ${row + 1}` });
    /** @param {string} value */
    function change(value) {
      rules[row][index] = value;
      onChange();
    }
    const box = column.tape ? choiceBox(choicesOf(column), text, change) : nameBox(text, change);
    setAttribute(box, "aria-label", `Rule ${row + 1}: ${titleOf(column)}`);
    return box;
  }

  /** @param {number} wanted a row of the page to show */
  function draw(wanted) {
    const row = Math.max(0, Math.min(wanted, rules.length - 1));
    first = row - (row % PAGE);
    const table = {
      title: "The rules",
      columns: [...columns, REMOVE],
      rows: rules.map((rule) => ({ cells: [...rule, ""], meaning: "" })),
    };
    // Lighting a rule turns to its page, but here none is about to fire.
    view.draw(table, row + 1);
    view.draw(table, null);
    pager.hidden = rules.length <= PAGE;
    flag(flagged);
  }

  /** @param {number[]} numbers of the rules that are at fault */
  function flag(numbers) {
    flagged = numbers;
    for (const [offset, row] of rows().entries()) {
      const wrong = numbers.includes(first + offset + 1);
      row.classList.toggle("clash", wrong);
      for (const box of row.querySelectorAll(".read select")) {
        setAttribute(box, "aria-invalid", wrong && "true");
      }
    }
  }

  /**
   * @param {number} row
   * @param {"input"|"button"} control
   */
  function focus(row, control) {
    draw(row);
    const shown = rows()[Math.min(row, rules.length - 1) - first];
    (shown?.querySelector(control) ?? element).focus();
  }

  /** @param {number} row */
  function remove(row) {
    rules.splice(row, 1);
    focus(row, "button");
    onChange();
  }

  const element = h("div", { class: "wiring-table", tabindex: -1 }, view.element, pager);
  draw(0);
  return {
    element,
    flag,

    /** @param {number|undefined} number */
    goTo: (number) => number && focus(number - 1, "input"),

    /** @param {string[]} situation the state and the three bits that the new rule is for */
    add(situation) {
      rules.push([...situation, "_", "_", "_", situation[0]]);
      focus(rules.length - 1, "input");
      onChange();
    },
  };
}

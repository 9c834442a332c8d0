/** The sheet in which the visitor edits a three-tape machine's table. */

import { latest } from "../app/one-at-a-time.js";
import { messageOf } from "../app/python.js";
import { openDialog } from "../parts/dialog.js";
import { button, h, setAttribute, setText } from "../parts/dom.js";
import { counted } from "../parts/numbers.js";
import { LEGEND } from "../parts/rule-table.js";
import { createWiringTable, nameBox } from "./wiring-table.js";

/** @import { App } from "../app/app.js" */
/** @import { Session } from "../app/session.js" */
/** @import { Change, Verdict, Wiring } from "./protocol.js" */

/**
 * Edits that were closed without being used are there when the sheet is next opened.
 * @type {WeakMap<Session, {from: string, wiring: Wiring}>}
 */
const unfinished = new WeakMap();

/** @param {Verdict} verdict */
function describe({ error, gaps, gap }) {
  if (error) return `${error[0].toUpperCase()}${error.slice(1)}.`;
  if (!gap) return "Every state has a rule for all that it can read, so the machine never sticks.";
  const [state, p, c, w] = gap;
  const others = gaps > 1 ? `, and in ${counted(gaps - 1, "other case")}` : "";
  return `With no rule to follow, it stops in state ${state} reading ${p}, ${c} and ${w}${others}.`;
}

const HINT = `Change any cell; a new name makes a new state. ${LEGEND}`;
const COMPILED = "The tapes stay as your program set them, but will no longer be read as one.";

/**
 * @param {App} app
 * @param {Session} session
 * @param {(wiring: Change["wiring"]) => Promise<void>} use
 */
export async function editWiring(app, session, use) {
  session.pause();
  await session.settled();
  const wired = await session.ask("wiring", {}).catch((error) => {
    throw new Error(`This machine cannot be rewired: ${messageOf(error)}.`);
  });
  const { machine } = session.state;
  if (!machine?.table) return;
  const from = JSON.stringify(wired);
  const kept = unfinished.get(session);
  const wiring = kept?.from === from ? kept.wiring : wired;
  unfinished.set(session, { from, wiring });

  const verdict = h("p", { class: "verdict", role: "status" });
  /** @type {string[]|null} */
  let gap = null;
  /** @param {Verdict} found */
  function show(found) {
    gap = found.gap;
    setText(verdict, describe(found));
    setAttribute(verdict, "class", found.error ? "verdict wrong" : "verdict");
    table.flag(found.clash);
  }
  const check = latest(async () => show(await app.call("checkWiring", wiring)));
  const table = createWiringTable(machine.table.columns, wiring.rules, check);
  const start = nameBox(wiring.start, (name) => {
    wiring.start = name;
    check();
  });

  /** A new rule fills a gap if there is one, and else begins a new state. */
  function add() {
    const taken = new Set(wiring.rules.map(([state]) => state));
    let number = taken.size + 1;
    while (taken.has(`q${number}`)) number++;
    const empty = gap && !taken.has(gap[0]) ? gap[0] : `q${number}`;
    table.add(gap && taken.has(gap[0]) ? gap : [empty, "*", "*", "*"]);
  }

  /** @param {Change["wiring"]} chosen */
  async function finish(chosen) {
    try {
      await use(chosen);
      unfinished.delete(session);
      dialog.close();
    } catch (error) {
      const found = await app.call("checkWiring", wiring);
      show({ ...found, error: messageOf(error) });
      table.goTo(found.clash.at(-1));
    }
  }

  const dialog = openDialog(
    "Rewire the table",
    h("p", { class: "aside" }, HINT, machine.kind !== "three-tape" && ` ${COMPILED}`),
    table.element,
    h(
      "div",
      { class: "wiring-row" },
      button("Add a rule", add, { class: "small" }),
      h("label", { class: "setting" }, "Start in state", start),
    ),
    h(
      "div",
      { class: "wiring-foot" },
      verdict,
      h(
        "div",
        { class: "wiring-row" },
        button("Restore Table 1", () => app.during(finish("Table 1"))),
        button("Use this wiring", () => app.during(finish(wiring)), { class: "primary" }),
      ),
    ),
  );
  dialog.classList.add("wiring");
  await check();
}

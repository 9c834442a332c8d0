/** The control unit: a lamp for each state, and the bank of relays. */

import { h, pool, setAttribute, setText, svg } from "../parts/dom.js";

/** @import { RuleTable } from "../protocol.js" */

const RELAYS = 16;
const ACROSS = 8;
const [WIDTH, HEIGHT] = [44, 50];
const MOST_LAMPS = 6;

/** @param {number} index */
function relay(index) {
  const [x, y] = [(index % ACROSS) * WIDTH, Math.floor(index / ACROSS) * HEIGHT];
  return svg(
    "g",
    { transform: `translate(${x + 4} ${y + 3})` },
    svg("rect", { class: "relay-case", width: 36, height: 44, rx: 3 }),
    svg("path", { class: "relay-iron", d: "M29 11V38H7M15 14V38" }),
    svg("rect", { class: "relay-coil", x: 8, y: 18, width: 14, height: 16, rx: 1.5 }),
    svg("path", { class: "relay-turns", d: "M8 22l14-2M8 25.5l14-2M8 29l14-2M8 32.5l14-2" }),
    svg("path", { class: "relay-armature", d: "M29 11L7 7" }),
  );
}

export function createRelays() {
  const lamps = h("div", { class: "lamps", role: "img" });
  const bank = svg(
    "svg",
    {
      class: "relays",
      viewBox: `0 0 ${ACROSS * WIDTH} ${(RELAYS / ACROSS) * HEIGHT}`,
      "aria-hidden": "true",
    },
    ...Array.from({ length: RELAYS }, (_, index) => relay(index)),
  );
  /** @type {RuleTable|null} */
  let wired = null;
  /** @type {string[]} */
  let states = [];

  return {
    element: h(
      "div",
      { class: "control-unit" },
      bank,
      h("div", { class: "state-lamps" }, lamps, h("p", { class: "aside" }, "the state")),
    ),

    /**
     * @param {RuleTable} table
     * @param {string} state
     */
    draw(table, state) {
      if (table !== wired) {
        wired = table;
        const named = (/** @type {number} */ column) => table.rows.map((row) => row.cells[column]);
        states = [...new Set([...named(0), ...named(table.columns.length - 1)])];
      }
      const shown = states.length <= MOST_LAMPS && states.includes(state) ? states : [state];
      pool(lamps, shown.length, () => h("span")).forEach((lamp, index) => {
        setText(lamp, shown[index]);
        setAttribute(lamp, "class", shown[index] === state ? "lamp on" : "lamp");
      });
      setAttribute(lamps, "aria-label", `State ${state}`);
    },

    /**
     * The paper does not say which relay does what, so they all move together.
     * @param {number} duration
     */
    pulse(duration) {
      for (const armature of bank.querySelectorAll(".relay-armature")) {
        armature.animate({ rotate: ["0deg", "-18deg", "0deg"] }, duration);
      }
    },
  };
}

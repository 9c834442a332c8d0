/** The row of switches that is P, with the head above and the words that they spell below. */

import { h, setAttribute, setText } from "../parts/dom.js";
import { wrap } from "../parts/numbers.js";

/** @import { Word } from "./protocol.js" */
/** @import { DeviceSession } from "./session.js" */
/** @import { Sound } from "./sound.js" */

/** The paper counts 20 switches, of which 18 are connected. */
const UNCONNECTED = 2;

const lever = () => h("span", { class: "toggle" }, h("span", { class: "lever" }));

/**
 * @param {number} index
 * @param {() => void} onclick
 */
function createSwitch(index, onclick) {
  const bit = h("span", { class: "switch-bit", "data-cell": index });
  const control = h(
    "button",
    { type: "button", role: "switch", "aria-label": `Switch ${index + 1}`, onclick },
    lever(),
    bit,
  );
  const label = h("span");
  const word = h("span", { "aria-hidden": "true" }, label);
  const number = h("span", { class: "switch-number", "aria-hidden": "true" }, String(index + 1));
  return {
    element: h("div", { class: "switch" }, number, control, word),
    control,
    bit,
    word,
    label,
  };
}

/**
 * Each switch carries its own piece of its word's bracket, so a word can run round the ring, or
 * on to the next row of a narrow screen.
 * @param {ReturnType<typeof createSwitch>[]} switches
 * @param {Word[]} words
 * @param {number} head
 */
function drawWords(switches, words, head) {
  for (const { word, label } of words.length ? [] : switches) {
    setAttribute(word, "class", "word unseen");
    setText(label, "");
  }
  for (const [place, { label, first, length }] of words.entries()) {
    const cells = Array.from({ length }, (_, offset) =>
      Number(wrap(BigInt(first + offset), BigInt(switches.length))),
    );
    for (const [offset, cell] of cells.entries()) {
      const middle = offset === Math.floor((length - 1) / 2);
      const classes = [
        "word",
        offset === 0 && "begins",
        offset === length - 1 && "ends",
        length % 2 === 0 && "even",
        cells.includes(head) && "current",
      ];
      setAttribute(switches[cell].word, "class", classes.filter(Boolean).join(" "));
      setAttribute(switches[cell].label, "data-place", middle && String(place));
      setText(switches[cell].label, middle ? label : "");
    }
  }
}

/**
 * Which word is which instruction, for as long as the table is Table 1.
 * @param {DeviceSession} session
 */
function createKey({ board }) {
  const words = Object.entries({ M: "1", R: "01", L: "001", "a jump": "000…1" });
  const entries = words.map(([name, bits]) => h("span", {}, h("code", {}, bits), ` is ${name} `));
  const element = h("p", { class: "word-key aside" }, ...entries);
  board.watch(["setting"], ({ setting }) => {
    element.classList.toggle("unseen", setting?.words === null);
  });
  return element;
}

/** @param {DeviceSession} session */
function createReading({ board }) {
  const lead = h("span");
  const program = h("code");
  const remark = h("span", { class: "remark" });
  board.watch(["setting"], ({ setting }) => {
    if (!setting) return;
    const { words } = setting;
    const rewired = "With the table rewired, the switches are only bits for your rules to read.";
    setText(lead, !words ? rewired : words.length ? "Round the ring they spell" : "");
    setText(program, words?.map(({ label }) => label).join(", ") ?? "");
    setText(remark, setting.remark);
  });
  return h("p", { class: "reading", role: "status" }, lead, " ", program, " ", remark);
}

/**
 * @param {DeviceSession} session
 * @param {Sound} sound
 * @param {HTMLElement|null} form
 */
export function createSwitches(session, sound, form) {
  const { board } = session;
  const switches = [...board.state.switches].map((_, index) =>
    createSwitch(index, () => set(index, board.state.switches[index] === "1" ? "0" : "1")),
  );

  /**
   * @param {number} index
   * @param {string} bit
   */
  function set(index, bit) {
    const bits = board.state.switches;
    if (bits[index] === bit) return;
    sound.play("switch");
    session.adjust({ switches: bits.slice(0, index) + bit + bits.slice(index + 1) });
  }

  /** @param {number} chosen the one switch that Tab stops at */
  function rove(chosen) {
    for (const [index, { control }] of switches.entries()) {
      control.tabIndex = index === chosen ? 0 : -1;
    }
  }

  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    const index = switches.findIndex(({ control }) => control === event.target);
    const next = index + 1;
    /** @type {Record<string, number>} */
    const goals = { ArrowLeft: index - 1, ArrowRight: next, Home: 0, End: -1, 0: next, 1: next };
    if (!(event.key in goals) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (event.key === "0" || event.key === "1") set(index, event.key);
    const goal = (goals[event.key] + switches.length) % switches.length;
    rove(goal);
    switches[goal].control.focus();
  }

  const spare = h(
    "div",
    { class: "unconnected", "aria-hidden": "true" },
    ...Array.from({ length: UNCONNECTED }, lever),
    h("span", { class: "aside" }, "not wired"),
  );
  const row = h(
    "div",
    {
      class: "switches",
      role: "toolbar",
      "data-tape": "P",
      onkeydown,
      // A click must not take the focus, or Space and the arrows would stop driving the machine.
      onmousedown: (event) => event.preventDefault(),
    },
    ...switches.map(({ element }) => element),
    spare,
  );
  rove(0);

  function draw() {
    const head = Number(session.state.frame?.levels.hasenjaeger?.tapes.P.head ?? 0);
    for (const [index, { element, control, bit }] of switches.entries()) {
      const on = board.state.switches[index];
      setAttribute(element, "class", index === head ? "switch read" : "switch");
      setAttribute(control, "aria-checked", String(on === "1"));
      setText(bit, on);
    }
    drawWords(switches, board.state.setting?.words ?? [], head);
    setAttribute(row, "data-head", String(head));
    setAttribute(row, "aria-label", `Program P: head on switch ${head + 1}`);
  }
  session.watch(["frame"], draw);
  board.on(["switches", "setting"], draw);

  return h("div", { class: "switch-board" }, row, createReading(session), createKey(session), form);
}

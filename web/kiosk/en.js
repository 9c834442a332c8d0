/** All that the kiosk says in English. de.js has the same fields. */

/** @typedef {typeof en} Words */
/** @typedef {{steps: string, rules: string, commands: string, switches: string}} Figures */

export const en = {
  code: "en",
  language: "English",
  languages: "Language",
  title: "Hasenjaeger’s machine",
  invitation: "14 rules. Any program.",
  touch: "Touch the screen to try it",
  waiting: "One moment. The machine is starting.",
  choose: "What would you like to do?",
  story:
    "Gisbert Hasenjaeger built this machine in the 1960s. It has only 14 rules. With enough " +
    "switches, tape and time, it could work out anything that a computer can.",
  menu: "Menu",
  start: "Start",
  pause: "Pause",
  step: "One step",
  again: "Again",
  next: "Next",
  back: "Back",
  steps: (/** @type {string} */ step) => `Step ${step}`,

  P: "Program",
  Q: "Relays",
  C: "Counter",
  W: "Paper tape",
  switch: (/** @type {number} */ number) => `Switch ${number}`,
  switches: (/** @type {number} */ head) => `The program. The machine is reading switch ${head}.`,
  ring: "The program: a long ring of zeros and ones",
  state: (/** @type {string} */ state) => `The lamp ${state} is lit.`,
  counter: (/** @type {string} */ count) => `The counter shows ${count}.`,
  tape: (/** @type {boolean} */ hole) =>
    `The paper tape. There is ${hole ? "a" : "no"} hole under the punch.`,
  commands: { punch: "hole", right: "right", left: "left", stop: "stop", jump: "jump" },

  rule: (/** @type {number} */ number) => `Rule ${number}`,
  rules: [
    "It reads a 1. That means: punch a hole.",
    "It reads a 1. There is a hole already, so it reads on.",
    "It reads a 0. A longer command begins.",
    "It has read 01. That means: one place to the right.",
    "A second 0. The counter turns to remember it.",
    "It has read 001. That means: one place to the left.",
    "A third 0. This command is a jump.",
    "No hole here, so no jump. It reads past the zeros.",
    "No hole here, so no jump. On to the next command.",
    "A hole, so it will jump. The counter counts how far.",
    "The jump begins. Now it reads backwards.",
    "It goes back, past a 0.",
    "One command further back. The counter counts down.",
    "The counter is at 0. The jump is almost over.",
  ],
  stopped: "This is the stop command. The program is done.",
  blur: "Too fast to read!",

  watch: {
    title: "Watch it run",
    teaser: "See how it reads its switches and punches holes.",
    heading: "The switches are the program",
    says:
      "This program punches a hole, walks past the holes that are there, and punches the next " +
      "free place. Press Start.",
    done: (/** @type {string} */ steps) =>
      `Done in ${steps} steps! It found the free place, with nothing but its 14 rules.`,
  },

  punch: {
    title: "Punch a pattern",
    teaser: "Set the switches and write your own program.",
    heading: "Can you punch this pattern?",
    pattern: (/** @type {string} */ bits) =>
      [...bits].map((bit) => (bit === "1" ? "hole" : "gap")).join(", "),
    says: "Tap a switch to flip it. 1 punches a hole. 01 goes one place right. Then press Start.",
    right: "Well done! That is the pattern.",
    all: "Well done! You have punched all three patterns.",
    wrong: "That is a different pattern. Remember: 1 punches, and 01 goes right.",
    endless: "This program does not stop. End it with a hole and then 0001.",
    help: "Help me",
    another: "Next pattern",
  },

  home: {
    title: "Take it home",
    says: "Point a phone’s camera at this code. Your program opens there.",
    code: "A QR code with your program",
    close: "Close",
  },

  turing: {
    title: "Turn a table into a program",
    teaser: "See how this machine can stand in for another.",
    table: "The Turing machine’s table",
    heads: ["state", "on a 0", "on a 1"],
    rule: (/** @type {string} */ write, /** @type {string} */ move, /** @type {string} */ next) =>
      `${write}, ${move === "R" ? "right" : "left"}, ${next === "Z" ? "stop" : next}`,
    tape: "Its tape",
    program: "The commands",
    stages: [
      {
        heading: "1. This is a Turing machine",
        says: (/** @type {Figures} */ { rules, steps }) =>
          `It is a table of ${rules} rules. Each says what to write, which way to go, and which row ` +
          `comes next. It stops after ${steps} steps.`,
      },
      {
        heading: "2. Each row becomes 13 commands",
        says: (/** @type {Figures} */ { steps }) =>
          "M punches, L and R move, and J jumps. Each 1 is now written as 11, and each 0 as 10. " +
          `The same work takes ${steps} steps.`,
      },
      {
        heading: "3. The commands become switches",
        says: (/** @type {Figures} */ { commands, switches, steps }) =>
          `The ${commands} commands need ${switches} switches. The real machine has only 18. After ` +
          `${steps} steps the answer is the same: two holes for each 1.`,
      },
    ],
  },
};

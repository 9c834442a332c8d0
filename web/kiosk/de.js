/** All that the kiosk says in German. A model wrote it; no native speaker has checked it. */

/** @type {import("./en.js").Words} */
export const de = {
  code: "de",
  language: "Deutsch",
  languages: "Sprache",
  title: "Hasenjaegers Maschine",
  invitation: "14 Regeln. Jedes Programm.",
  touch: "Berühre den Bildschirm und probiere es aus",
  waiting: "Einen Moment. Die Maschine startet.",
  choose: "Was möchtest du machen?",
  story:
    "Gisbert Hasenjaeger hat diese Maschine in den 1960er-Jahren gebaut. Sie hat nur 14 Regeln. " +
    "Mit genug Schaltern, Papier und Zeit könnte sie alles berechnen, was ein Computer kann.",
  menu: "Menü",
  start: "Start",
  pause: "Pause",
  step: "Ein Schritt",
  again: "Von vorn",
  next: "Weiter",
  back: "Zurück",
  steps: (step) => `Schritt ${step}`,

  P: "Programm",
  Q: "Relais",
  C: "Zähler",
  W: "Lochstreifen",
  switch: (number) => `Schalter ${number}`,
  switches: (head) => `Das Programm. Die Maschine liest Schalter ${head}.`,
  ring: "Das Programm: ein langer Ring aus Nullen und Einsen",
  state: (state) => `Die Lampe ${state} leuchtet.`,
  counter: (count) => `Der Zähler steht auf ${count}.`,
  tape: (hole) => `Der Lochstreifen. Unter der Stanze ist ${hole ? "ein" : "kein"} Loch.`,
  commands: { punch: "Loch", right: "rechts", left: "links", stop: "Stopp", jump: "Sprung" },

  rule: (number) => `Regel ${number}`,
  rules: [
    "Sie liest eine 1. Das heißt: ein Loch stanzen.",
    "Sie liest eine 1. Hier ist schon ein Loch, also liest sie weiter.",
    "Sie liest eine 0. Ein längerer Befehl beginnt.",
    "Sie hat 01 gelesen. Das heißt: ein Feld nach rechts.",
    "Eine zweite 0. Der Zähler dreht sich und merkt sie sich.",
    "Sie hat 001 gelesen. Das heißt: ein Feld nach links.",
    "Eine dritte 0. Dieser Befehl ist ein Sprung.",
    "Kein Loch, also kein Sprung. Sie überliest die Nullen.",
    "Kein Loch, also kein Sprung. Weiter zum nächsten Befehl.",
    "Ein Loch, also springt sie. Der Zähler zählt, wie weit.",
    "Der Sprung beginnt. Jetzt liest sie rückwärts.",
    "Sie geht zurück, an einer 0 vorbei.",
    "Einen Befehl weiter zurück. Der Zähler zählt herunter.",
    "Der Zähler steht auf 0. Der Sprung ist fast geschafft.",
  ],
  stopped: "Das ist der Stopp-Befehl. Das Programm ist fertig.",
  blur: "Zu schnell zum Mitlesen!",

  watch: {
    title: "Schau ihr zu",
    teaser: "Sieh, wie sie ihre Schalter liest und Löcher stanzt.",
    heading: "Die Schalter sind das Programm",
    says:
      "Dieses Programm stanzt ein Loch, geht an den fertigen Löchern vorbei und locht das " +
      "nächste freie Feld. Drücke auf Start.",
    done: (steps) =>
      `Fertig nach ${steps} Schritten! Sie hat das freie Feld gefunden, nur mit ihren 14 Regeln.`,
  },

  punch: {
    title: "Stanze ein Muster",
    teaser: "Stelle die Schalter und schreibe dein eigenes Programm.",
    heading: "Schaffst du dieses Muster?",
    pattern: (bits) => [...bits].map((bit) => (bit === "1" ? "Loch" : "Lücke")).join(", "),
    says: "Tippe auf einen Schalter. 1 stanzt ein Loch. 01 geht ein Feld nach rechts. Drücke dann auf Start.",
    right: "Super! Das ist das Muster.",
    all: "Super! Du hast alle drei Muster gestanzt.",
    wrong: "Das ist ein anderes Muster. Denk daran: 1 stanzt, 01 geht nach rechts.",
    endless: "Dieses Programm hört nicht auf. Ans Ende gehören ein Loch und dann 0001.",
    help: "Hilf mir",
    another: "Nächstes Muster",
  },

  home: {
    title: "Mitnehmen",
    says: "Halte eine Handykamera auf diesen Code. Dann öffnet sich dort dein Programm, auf Englisch.",
    code: "Ein QR-Code mit deinem Programm",
    close: "Schließen",
  },

  turing: {
    title: "Mach aus einer Tabelle ein Programm",
    teaser: "Sieh, wie diese Maschine eine andere nachmacht.",
    table: "Die Tabelle der Turingmaschine",
    heads: ["Zustand", "bei 0", "bei 1"],
    rule: (write, move, next) =>
      `${write}, ${move === "R" ? "rechts" : "links"}, ${next === "Z" ? "Stopp" : next}`,
    tape: "Ihr Band",
    program: "Die Befehle",
    stages: [
      {
        heading: "1. Das ist eine Turingmaschine",
        says: ({ rules, steps }) =>
          `Sie ist eine Tabelle mit ${rules} Regeln. Jede sagt: was schreiben, wohin gehen, mit ` +
          `welcher Zeile weitermachen. Nach ${steps} Schritten hält sie an.`,
      },
      {
        heading: "2. Aus jeder Zeile werden 13 Befehle",
        says: ({ steps }) =>
          "M stanzt, L und R gehen nach links und rechts, J springt. Aus jeder 1 wird 11, aus " +
          `jeder 0 wird 10. Dieselbe Arbeit dauert jetzt ${steps} Schritte.`,
      },
      {
        heading: "3. Aus den Befehlen werden Schalter",
        says: ({ commands, switches, steps }) =>
          `Die ${commands} Befehle brauchen ${switches} Schalter. Die echte Maschine hat nur 18. Nach ` +
          `${steps} Schritten kommt dasselbe heraus: zwei Löcher für jede 1.`,
      },
    ],
  },
};

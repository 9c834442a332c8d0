/** The guide's words. tests/page/test_guide.py checks their figures against the machines. */

/** @import { Page } from "./scenes.js" */

/**
 * In a text, `backticks` make code, *stars* make emphasis, and [words](name) light a part of the
 * figure that lighting.js knows by that name. A list of pairs is a key. Sights belong to the
 * paragraph or key before them. `short` is its name in the row of chapters, and `note` says where
 * we complete or correct the paper.
 * @typedef {Page & {short: string, title: string, lead: string, note?: string}} Chapter
 */

/** The machine of the race, which rubs out its input. */
export const ERASER = "1RZ0RA";

/** @type {Record<string, string>} */
export const MEANINGS = {
  L: "Move the head one cell left.",
  R: "Move the head one cell right.",
  M: "Mark the cell under the head.",
};

/** @type {Chapter[]} */
export const CHAPTERS = [
  {
    short: "Device",
    title: "Hasenjaeger’s device",
    lead: "This machine has just [14 rules](rules), and it can run any program. Press Play, and watch one rule light up for each step.",
    body: [
      "Gisbert Hasenjaeger built it in the 1960s from 16 relays and two rotary selectors, and never published how it worked. His family gave it to the Heinz Nixdorf MuseumsForum in Paderborn, and Rainer Glaschick traced the wiring. He found [four states](state) and three tapes:",
      [
        ["[P](P)", "holds the program, on a ring of 18 switches."],
        ["[C](C)", "counts, by turning away from its only 0."],
        ["[W](W)", "is the work tape. A mark on it is there for good."],
      ],
      "[A rule](rule) looks at the state and the three bits under the heads. Then it moves some heads, perhaps makes a mark, and picks the next state. On this page, [P](P) and [C](C) grow as long as a program needs.",
      {
        "The first mark": { at: "hasenjaeger:1" },
        Counting: { at: "hasenjaeger:8" },
        "The result": { at: "end" },
      },
      "This guide follows the paper by Turlough Neary, Damien Woods, Niall Murphy and Rainer Glaschick, *Wang’s B machines are efficiently universal, as is Hasenjaeger’s small universal electromechanical toy*.",
    ],
    scene: { example: "wang" },
    parts: ["stage", "rules"],
    speed: 2,
  },
  {
    short: "Wang",
    title: "Wang’s four instructions",
    lead: "The programs on P are in a tiny language that Hao Wang described in 1957. It has [one tape](tape) and four instructions.",
    body: [
      [
        ...Object.entries(MEANINGS),
        ["J(x)", "If that cell is marked, jump to instruction x. If it is blank, carry on."],
      ],
      "[Instructions](program) are numbered from 0, and a program halts when it runs off its end. Notice what is missing: there is no way to rub a mark out.",
      "This is Wang’s own example, with an `M` of ours at the end. It looks for the next blank to the right. The loop is [`R, J(1)`](place 1 2): move right, and if there is a mark, do it again. On the tape `011` it is done after 10 steps.",
      { "A jump taken": { at: "source:2" }, "More marks": { input: "0111111" } },
      "It seems far too little to compute with. Yet 38 instructions can turn three marks, `10101`, into four, or any number into the next. Wang proved that a long enough list can do whatever any computer can.",
      { "Adding one": { example: "add-one" } },
    ],
    scene: { example: "wang" },
    parts: ["sourceProgram", "punchedTape", "instruction"],
    level: "source",
    speed: 2,
  },
  {
    short: "Reading",
    title: "Reading a program off P",
    lead: "Each instruction is a word on [P](P): some zeros, and then a one. To tell which it is, the machine counts the zeros.",
    body: [
      [
        ["1", "is `M`. It takes 1 step."],
        ["01", "is `R`. It takes 2 steps."],
        ["001", "is `L`. It takes 3 steps."],
        ["0001", "is a jump, and so is every longer word."],
      ],
      { "Reading R": { at: "wang:1" } },
      "A word starts in [state q1](state), and its first zero leads to q2. There is no state to spare for the second zero, so the machine borrows the counter: it turns [C](C) one notch, and C now reads 1. That is all that tells `L` from `R`.",
      { "C remembers a zero": { at: "hasenjaeger:11" } },
      "A third zero means a jump. [C](C) turns home, and state q3 looks at [W](W). Here the cell is blank, so the jump is not taken, and [rules 8 and 9](rule 8 9) slide to the end of its word.",
      { "A jump not taken": { at: "hasenjaeger:6" } },
    ],
    note: "The paper writes a jump’s word as 0000ʸ1. Only the last of those zeros is repeated: it means three zeros, then y more, then a one.",
    scene: { text: "M, R, J(0), L, M" },
    parts: ["stage", "rules"],
    speed: 1,
  },
  {
    short: "Jumping",
    title: "How a jump is counted on C",
    lead: "A jump’s word holds no address. Its extra zeros say how many words to go back, and [the dial](C) counts them off.",
    body: [
      "Here `J(1)` stands at place 2, one word after its target, so it has one extra zero: `00001`. The cell on [W](W) is marked, so the jump is taken.",
      "*Winding up.* [C](C) turns one notch for each extra zero, and one more for the closing one. That makes 2.",
      { "Winding up": { at: "hasenjaeger:6" } },
      "*Winding down.* In [state q4](state) the head runs backwards along [P](P). Every word ends in a single one, so each one that it meets is another word, and C turns a notch towards home.",
      { "Winding down": { at: "hasenjaeger:12" } },
      "*Landing.* When [C](C) shows its 0, the head has gone just too far, and [rules 14 and 2](rule 14 2) bring it to the target. That rule 2 looks like an `M`, but the cell is marked already, so it does no harm. The whole jump took 14 steps.",
      { Landing: { at: "hasenjaeger:15" } },
      "And a jump forwards? P is [a ring](ring), so the machine goes backwards the long way round.",
    ],
    scene: { example: "wang", at: "hasenjaeger:3" },
    parts: ["stage", "rules"],
    speed: 1,
  },
  {
    short: "Halting",
    title: "Halting without stopping",
    lead: "None of the [14 rules](rules) says “stop”. This program has finished, but press Step and the machine carries on.",
    body: [
      "Every program on [P](P) is closed by one more word, `0001`: a jump that goes back no words at all, and so lands on itself.",
      "The machine reads it, winds [C](C) up, winds it down, and stands exactly where it stood 10 steps before. [The rules](rule 3 5 7 11 12 13 14 2) are always 3, 5, 7, 11, 12, 12, 12, 13, 14 and 2, and none of them touches [W](W). The answer stays on the tape for as long as you care to watch.",
      {
        "Inside the loop": { at: "hasenjaeger:51" },
        "Once round": { at: "hasenjaeger:56" },
        "A trillion times round": { at: "hasenjaeger:10000000000046" },
      },
      "There is a catch. A jump is only taken on a marked cell. On a blank one the machine would slip past the closing word, come round [the ring](ring), and start the program again. That is why our programs end with `M`.",
    ],
    note: "The paper asks for that final `M`; if your program lacks one, we add it and tell you. We also fix the moment of the halt: the step at which the closing word is first due. Here it is step 46.",
    scene: { example: "wang", at: "end" },
    parts: ["stage", "rules"],
    speed: 4,
  },
  {
    short: "Turing",
    title: "A Turing machine in 13 instructions a state",
    lead: "So the device runs Wang’s programs. The paper’s new idea is a quick way to turn a Turing machine into one.",
    body: [
      "A Turing machine is [a table](table): in this state, reading this symbol, write that, move, and go to that state. For now, take one that never erases.",
      "Each of [its cells](tape) becomes a pair on [Wang’s tape](pairs), `10` for a 0 and `11` for a 1. A pair’s first cell is marked as soon as the head arrives, so a jump from there is always taken.",
      "Each state becomes a row of 13 instructions. [Two](test) look at the pair’s second cell. [Six](on0) do the rule for a 0, and [five](on1) the rule for a 1, each ending with a jump to the next state’s row. Spare `M`s pad the rows to one length.",
      { "Reading a 0": { at: "wang:1" }, "Reading a 1": { at: "wang:17" } },
      "So a step costs 8 instructions on a 0 and 7 on a 1, however long the tape is. This machine’s 6 steps become 47 for Wang, and 1,783 for Hasenjaeger.",
      { "The result": { at: "end" } },
    ],
    note: "In section 3, case 2, the paper once calls `10` the code for a 1. It is the code for a 0.",
    scene: { example: "bb2" },
    parts: ["table", "sourceTape", "wangProgram", "wangTape"],
    level: "wang",
    speed: 2,
  },
  {
    short: "Copying",
    title: "Computing without erasing",
    lead: "Most Turing machines do erase. How do you rub out a mark that is there for good? You make a fresh copy without it.",
    body: [
      "[Each cell](tape) becomes [three](triples), with room to say where the head is, and to be crossed out later:",
      [
        ["010", "is a live 0, and `110` has the head on it."],
        ["001", "is a live 1, and `101` has the head on it."],
        ["011", "is the fence between a tape and its copy."],
        ["111", "is spent: it has been copied."],
      ],
      "The machine spends the first [live cell](live), carries its symbol past [the fence](fence), writes it down, and walks back for the next. When it carries the head’s cell, it writes what the rule asks for instead. One whole copy is one step of the machine above.",
      { "Half a copy": { at: "nonerasing:62" }, "One mark gone": { at: "source:1" } },
      "In [the picture](diagram), time runs downwards. The coloured dashes are the head on its trips, and the live tape creeps to the right. Just 3 steps above take 398 here.",
      { "Both gone": { at: "source:2" } },
    ],
    note: "The paper only sketches this machine, and credits the result to Zykin (1963). The fence, the spent cells and the table of rules are ours.",
    scene: { example: "copy" },
    parts: ["sourceTape", "copyingTape", "copyingDiagram"],
    level: "nonerasing",
    speed: 15,
  },
  {
    short: "Price",
    title: "The price: cubic, not exponential",
    lead: "Now the chain is whole. What does it cost? Race it against the older way: unary, in Wang’s manner.",
    body: [
      "This one-state machine, `1RZ0RA`, rubs out [n ones](slider). [Unary](unary) keeps the tape as two numbers, with a mark for each unit, so one more cell *doubles* a number and makes a step four times as dear. [The chain](chain) has only one more cell to copy. Slide n, and watch [the two tapes](workTapes).",
      { "n = 4": { input: "1111" }, "n = 5": { input: "11111" } },
      "The dotted lines join the finishes for every n, and [unary’s](unary) curves up. Within one run its line is level, because the first step, on the largest number, is most of the cost.",
      "[Unary](unary) wins small races. Counting Wang’s steps, it loses from n = 8. On Hasenjaeger’s machine it holds out until n = 15, because its program is short and its busy jumps go back only two words. There it even wins the 4-state busy beaver, by 6.31 × 10⁹ steps to 1.71 × 10¹¹.",
      {
        "n = 8": { input: "1".repeat(8), plot: "wang" },
        "n = 15": { input: "1".repeat(15) },
        "BB(4)": { example: "bb4", at: "end" },
      },
      "After that there is no contest. The 5-state busy beaver halts after 47,176,870 steps. By [the chain](chain), Hasenjaeger’s machine needs 7.44 × 10²² to follow it. In [unary](unary), the count has more than 7,000 digits.",
      { "n = 40": { input: "1".repeat(40) }, "BB(5)": { example: "bb5", at: "end" } },
      "The chain is never worse than *cubic*. In t steps a machine can reach about t cells. A copy takes a trip for each, and each trip passes them all: t² steps. There are t copies to make, so the total grows like t³, a slope of 3. The levels below only multiply that by a constant.",
      { "A slope of 3": { example: "sweep", at: "source:10000", plot: "levels" } },
      "The busy beaver’s slope is only 2. It sweeps to and fro, so in t steps it reaches only about √t cells. A copy then costs about t, and t copies cost t².",
      { "A slope of 2": { example: "bb5", at: "end", plot: "levels" } },
    ],
    note: "Wang compiled recursive functions, and gave no step-by-step simulation. Unary numbers, and copying in place of erasing, are his; joining them up in this way is ours. It is lean, so it flatters the old way.",
    scene: { text: ERASER, input: "1".repeat(18) },
    parts: ["race"],
    level: "source",
    speed: 2,
  },
  {
    short: "Hooper",
    title: "Hooper’s machine",
    lead: "Could fewer states do? Hooper found a universal machine with only one. It pays with a fourth tape.",
    body: [
      "With no states to remember in, it keeps notes on two counters, [A](A) and [B](B), which it can rewrite. [P](P) only turns forwards, so a jump counts the words to skip ahead. Our version has [10 rules](rules).",
      { "Counting a jump": { at: "one-state:9" }, "Skipping ahead": { at: "one-state:17" } },
      "Hooper’s machine runs Wang programs too, if they keep three restrictions: a move follows every jump, every jump lands on a move, and no cell is marked twice. The paper pads each state from 13 instructions to 54 to keep them. That is one more constant, so this machine also runs in cubic time.",
      { "A Turing machine": { example: "bb2" } },
      "That is the whole story. *The paper* has each of its claims with a run that shows it. Or write a machine of your own in the workbench, and watch every level of the chain run it at once.",
    ],
    note: "The paper describes Hooper’s machine but prints no table, so this table is ours, not his. It also says that every jump already lands on a move, but the jump to the halt does not. We end the program with `R, L` to mend that.",
    scene: { example: "wang", target: "one-state" },
    parts: ["stage", "rules"],
    speed: 2,
  },
];

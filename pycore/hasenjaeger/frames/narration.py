"""One plain sentence on what the next step does, and why."""

from __future__ import annotations

from typing import Final

from ..machines import three_tape
from ..machines.three_tape import TABLE_1, Device, ThreeTapeMachine
from ..machines.wang import spell
from ..timeline.moment import Moment
from .listings import counted
from .subject import Json, Subject

_HASENJAEGER: Final = (
    "P reads 1, the whole word for M, so the blank cell of W is marked.",
    "P reads 1, the whole word for M, but the cell of W is marked already, so only P moves on.",
    "P reads a 0, so this word is not M; the machine moves on to see what follows.",
    "P reads 1 after one 0, the word for R, so W’s head moves right.",
    "P reads a second 0, so this word is not R; C leaves its 0 to remember that.",
    "P reads 1 after two 0s, the word for L, so W’s head moves left and C returns to its 0.",
    "P reads a third 0, so this word is {jump}; C returns to its 0, ready to count.",
    "W’s cell is blank, so {jump} is not taken, and this 0 is passed without counting.",
    "The word for {jump} ends, and as W’s cell is blank the next word’s turn comes.",
    "W’s cell is marked, so {jump} is taken: C counts this 0 as one more word to go back.",
    "The word for {jump} ends, so C counts once more and P turns back to find the target.",
    "P rewinds over a 0, with {count} still to pass.",
    "P rewinds over the 1 that ends a word, so C counts down from {c}.",
    "C is back at its 0, so P has gone just past the target and turns forward again.",
)
_LANDING: Final = "P passes the 1 just before the jump’s target; it looks like an M, but is none."
_ONE_STATE: Final = (
    "P reads 1, the whole word for R, so W’s head moves right.",
    "P reads a 0, so this word is not R; the counters swap their bits to remember that.",
    "P reads 1 after one 0, the word for L, so W’s head moves left and the counters swap back.",
    "P reads a second 0, so this word is M or a jump; the counters move on to a blank cell.",
    "P reads 1 after two 0s, the word for M, so the blank cell of W is marked.",
    "P reads 1 after two 0s, the word for M, but the cell of W is marked already.",
    "This word is {jump} and W’s cell is blank, so the counters note just this word to skip.",
    "W’s cell is marked, so {jump} is taken: the counters count this 0 as a word to skip.",
    "P skips a 0, with {count} still to pass.",
    "P skips the 1 that ends a word, so the counters count down from {c}.",
)
_COUNTED: Final = "The word for {jump} ends, so the counters turn back and the skipping begins."


def sentence(subject: Subject, moment: Moment, rule: int | None) -> str:
    chain, now = subject.chain, moment.bottom
    if isinstance(chain.program.machine, Device):
        assert isinstance(now, three_tape.Configuration)
        return _literal(chain.program.machine.machine, now, rule, moment.halted)
    if not (chain.words and now and rule):
        return "The machine has halted." if moment.halted else "Only your own machine is running."
    word = chain.words.word(moment.upper["wang"].state)
    if moment.ended and not moment.into:
        return (
            f"Halted: the next word is the closing {spell(word.instruction)}, "
            "which jumps to itself for ever and changes nothing."
        )
    jumping = isinstance(word.instruction, int)
    if isinstance(now, three_tape.Configuration):
        text, count = _LANDING if jumping and rule == 2 else _HASENJAEGER[rule - 1], now.c.head
    else:
        text, count = _COUNTED if jumping and rule == 6 else _ONE_STATE[rule - 1], now.a.head
    name = spell(word.instruction)
    return text.format(jump=f"the jump {name}", c=f"{count:,}", count=counted(count, "word end"))


def _literal(
    machine: ThreeTapeMachine, now: three_tape.Configuration, number: int | None, halted: bool
) -> str:
    """Nothing is assumed of the tapes, so this says only what the rule does."""
    bits = f"{now.p.symbol}, {now.c.symbol} and {now.w.symbol}"
    reads = f"state {now.state} with P, C and W reading {bits}"
    if number is None:
        return f"The machine has stopped, because there is no rule for {reads}."
    if halted and now.state == TABLE_1.start and not now.p.symbol:
        return "Halted: the machine is in q1 on a marked cell, at the start of a word 0001."
    rule, ways = (
        machine.rules[number - 1],
        {"L": "moves left", "R": "moves right", "1": "is marked"},
    )
    acts = [
        f"{tape} {ways[act]}" for tape, act in zip("PCW", rule[4:7], strict=True) if act in ways
    ]
    acts.append(f"the state {'stays' if rule.next == rule.state else 'becomes'} {rule.next}")
    listed = " and ".join(filter(None, [", ".join(acts[:-1]), acts[-1]]))
    return f"In {reads}, rule {number} applies: {listed}."


def jump(subject: Subject, moment: Moment) -> Json | None:
    """The jump that the bottom machine is making."""
    words = subject.chain.words
    if not words:
        return None
    now = moment.upper["wang"]
    word = words.word(now.state)
    if not isinstance(word.instruction, int):
        return None
    left = words.cost(word.place, now.tape.symbol) - moment.into
    return {
        "label": spell(word.instruction),
        "taken": bool(now.tape.symbol),
        "to": str(words.first(word.instruction)),
        "stepsLeft": str(left),
        "end": str(moment.position._replace(step=moment.position.step + left)),
    }

"""A machine with one state, two symbols and four tapes.

The paper describes Hooper's machine but does not print its table. This table is ours, built to
that description: a work tape W, a one-way circular program tape P, and two counters A and B.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Final, NamedTuple

from .tape import Tape
from .three_tape import MOVES, matches


class Rule(NamedTuple):
    """P moves right on every step, and A and B move together."""

    read_a: str
    read_b: str
    read_p: str
    read_w: str
    write_a: str
    write_b: str
    move_counters: str
    act_w: str


RULES: Final = (
    Rule("1", "0", "1", "*", "1", "0", "_", "R"),
    Rule("1", "0", "0", "*", "0", "1", "_", "_"),
    Rule("0", "1", "1", "*", "1", "0", "_", "L"),
    Rule("0", "1", "0", "*", "1", "0", "R", "_"),
    Rule("0", "0", "1", "0", "0", "0", "L", "1"),
    Rule("0", "0", "1", "1", "0", "0", "L", "_"),
    Rule("0", "0", "0", "0", "1", "1", "_", "_"),
    Rule("0", "0", "0", "1", "1", "1", "R", "_"),
    Rule("1", "1", "0", "*", "1", "1", "_", "_"),
    Rule("1", "1", "1", "*", "0", "0", "L", "_"),
)
_NUMBERS: Final = {read: n for n, rule in enumerate(RULES, 1) for read in matches(rule[:4])}


@dataclass
class Configuration:
    p: Tape
    a: Tape
    b: Tape
    w: Tape
    state: str = "q1"

    @property
    def tapes(self) -> dict[str, Tape]:
        return {"P": self.p, "A": self.a, "B": self.b, "W": self.w}


def rule_number(now: Configuration) -> int:
    """The rule about to fire. There is one for all 16 readings."""
    return _NUMBERS[now.a.symbol, now.b.symbol, now.p.symbol, now.w.symbol]


def step(now: Configuration) -> None:
    rule = RULES[rule_number(now) - 1]
    now.a.write(int(rule.write_a))
    now.b.write(int(rule.write_b))
    if rule.act_w == "1":
        now.w.write(1)
    now.p.move(1)
    now.a.move(MOVES[rule.move_counters])
    now.b.move(MOVES[rule.move_counters])
    now.w.move(MOVES[rule.act_w])

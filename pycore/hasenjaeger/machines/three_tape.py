"""The three-tape machines (Q, f, start) of the paper's section 4. Table 1 is one of them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Final, NamedTuple

from .tape import Tape

MOVES: Final = {"L": -1, "R": 1, "_": 0, "1": 0}


class Rule(NamedTuple):
    """A row of the table, in the paper's columns and spelling.

    A read is "0", "1" or "*". A tape moves "L" or "R" or rests "_"; W can also be marked, "1".
    """

    state: str
    read_p: str
    read_c: str
    read_w: str
    move_p: str
    move_c: str
    act_w: str
    next: str


class OverlapError(ValueError):
    """Two rules, numbered from 1, apply to the same state and bits but do different things."""

    def __init__(self, first: int, second: int, state: str, read: tuple[int, ...]) -> None:
        p, c, w = read
        super().__init__(
            f"rules {first} and {second} both apply in state {state} when P, C and W read "
            f"{p}, {c} and {w}, but they disagree; change what one of them reads"
        )
        self.first = first
        self.second = second


def matches(reads: Sequence[str]) -> list[tuple[int, ...]]:
    """Every combination of bits that some reads of "0", "1" and "*" stand for."""
    return list(product(*((0, 1) if read == "*" else (int(read),) for read in reads)))


@dataclass(frozen=True)
class ThreeTapeMachine:
    """Raises OverlapError when made, unless its rules are a function."""

    rules: tuple[Rule, ...]
    start: str = "q1"

    def __post_init__(self) -> None:
        _ = self.numbers

    @cached_property
    def numbers(self) -> dict[tuple[str, tuple[int, ...]], int]:
        """The number of the rule for each state and bits on P, C and W."""
        numbers: dict[tuple[str, tuple[int, ...]], int] = {}
        for number, rule in enumerate(self.rules, 1):
            for read in matches(rule[1:4]):
                first = numbers.setdefault((rule.state, read), number)
                if self.rules[first - 1][4:] != rule[4:]:
                    raise OverlapError(first, number, rule.state, read)
        return numbers

    @cached_property
    def states(self) -> list[str]:
        """The start, and then the others as the rules name them."""
        named = (name for rule in self.rules for name in (rule.state, rule.next))
        return list(dict.fromkeys([self.start, *named]))

    def rule_number(self, now: Configuration) -> int | None:
        """The rule about to fire, if there is one."""
        return self.numbers.get((now.state, (now.p.symbol, now.c.symbol, now.w.symbol)))


TABLE_1: Final = ThreeTapeMachine(
    (
        Rule("q1", "1", "*", "0", "R", "_", "1", "q1"),
        Rule("q1", "1", "*", "1", "R", "_", "_", "q1"),
        Rule("q1", "0", "*", "*", "R", "_", "_", "q2"),
        Rule("q2", "1", "0", "*", "R", "_", "R", "q1"),
        Rule("q2", "0", "0", "*", "R", "R", "_", "q2"),
        Rule("q2", "1", "1", "*", "R", "L", "L", "q1"),
        Rule("q2", "0", "1", "*", "R", "L", "_", "q3"),
        Rule("q3", "0", "*", "0", "R", "_", "_", "q3"),
        Rule("q3", "1", "*", "0", "R", "_", "_", "q1"),
        Rule("q3", "0", "*", "1", "R", "R", "_", "q3"),
        Rule("q3", "1", "*", "1", "L", "R", "_", "q4"),
        Rule("q4", "0", "1", "*", "L", "_", "_", "q4"),
        Rule("q4", "1", "1", "*", "L", "L", "_", "q4"),
        Rule("q4", "*", "0", "*", "R", "_", "_", "q1"),
    )
)


@dataclass(frozen=True)
class Device:
    """A three-tape machine with its two read-only circular tapes, whose heads start on cell 0."""

    machine: ThreeTapeMachine
    p: bytes
    c: bytes


def counter(length: int) -> bytes:
    """The paper's C: a single 0, then ones."""
    return b"\0" + b"\1" * (length - 1)


@dataclass
class Configuration:
    state: str
    p: Tape
    c: Tape
    w: Tape

    @property
    def tapes(self) -> dict[str, Tape]:
        return {"P": self.p, "C": self.c, "W": self.w}


def step(machine: ThreeTapeMachine, now: Configuration) -> bool:
    """Take one step, or return False if no rule applies."""
    number = machine.rule_number(now)
    if number is None:
        return False
    rule = machine.rules[number - 1]
    if rule.act_w == "1":
        now.w.write(1)
    now.p.move(MOVES[rule.move_p])
    now.c.move(MOVES[rule.move_c])
    now.w.move(MOVES[rule.act_w])
    now.state = rule.next
    return True


def is_table_1(machine: ThreeTapeMachine) -> bool:
    """Whether a machine does just what Table 1 does, however its rules are ordered or split."""

    def function(machine: ThreeTapeMachine) -> object:
        actions = {read: machine.rules[n - 1][4:] for read, n in machine.numbers.items()}
        return machine.start, actions

    return function(machine) == function(TABLE_1)

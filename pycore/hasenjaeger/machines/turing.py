"""Turing machines with one tape: as people write them, and binary (the paper's Definition 3)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Final, NamedTuple

from .ends import ONE_WAY_HALT, TWO_WAY, Ends
from .tape import Tape

LEFT: Final = -1
STAY: Final = 0
RIGHT: Final = 1
MOVE_NAMES: Final = {LEFT: "L", STAY: "S", RIGHT: "R"}
#: The low bits of a binary state's two packed rules: what they write and where they move.
Shape = tuple[int, int]


class Rule(NamedTuple):
    write: int
    move: int
    next: int


@dataclass(frozen=True)
class TuringMachine:
    """Any alphabet, stay moves and missing rules. It halts, taking no step, where it has no rule.

    States and symbols are numbers, which index `states` and `symbols` for their names. Symbol 0 is
    the blank. `accepting` is None where the format has no notion of acceptance.
    """

    states: Sequence[str]
    symbols: Sequence[str]
    rules: Sequence[Mapping[int, Rule]]
    start: int = 0
    accepting: frozenset[int] | None = None

    def rule(self, state: int, symbol: int) -> Rule | None:
        return self.rules[state].get(symbol)


@dataclass(frozen=True)
class BinaryMachine:
    """Two symbols, no stay move and no missing rule. State 0 starts, and the last state halts.

    Compiled machines have millions of rules, so each is packed into one number, at index
    2 * state + symbol of `table`.
    """

    table: Sequence[int]
    states: Sequence[str]

    @staticmethod
    def pack(write: int, move: int, next_state: int) -> int:
        return next_state << 2 | write << 1 | (move == RIGHT)

    @cached_property
    def halt(self) -> int:
        return len(self.table) // 2

    @property
    def erases(self) -> bool:
        """Whether any rule writes 0 over 1."""
        return any(not code & 2 for code in self.table[1::2])

    def shape(self, state: int) -> Shape:
        return self.table[2 * state] & 3, self.table[2 * state + 1] & 3

    def rule(self, state: int, symbol: int) -> Rule | None:
        if state >= self.halt:
            return None
        code = self.table[2 * state + symbol]
        return Rule(code >> 1 & 1, RIGHT if code & 1 else LEFT, code >> 2)


@dataclass
class Configuration:
    """A state, or the place of a Wang program's next instruction, and a tape."""

    state: int
    tape: Tape

    @property
    def tapes(self) -> dict[str, Tape]:
        return {"W": self.tape}


def falls(tape: Tape, move: int) -> bool:
    """Whether a move would take the head left of cell 0."""
    return move == LEFT and tape.head == 0


def step(machine: TuringMachine | BinaryMachine, now: Configuration, ends: Ends = TWO_WAY) -> bool:
    """Take one step, or return False if the machine has halted."""
    rule = machine.rule(now.state, now.tape.symbol)
    if rule is None:
        return False
    at_end = ends != TWO_WAY and falls(now.tape, rule.move)
    if at_end and ends == ONE_WAY_HALT:
        return False
    now.tape.write(rule.write)
    now.tape.move(STAY if at_end else rule.move)
    now.state = rule.next
    return True

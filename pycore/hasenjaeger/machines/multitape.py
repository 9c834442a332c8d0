"""Turing machines with several tapes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Final, NamedTuple

from .ends import ONE_WAY_HALT, TWO_WAY, Ends
from .tape import Tape
from .turing import falls

MOST_TAPES: Final = 8


class Rule(NamedTuple):
    """For each tape: the symbols that it matches, what it writes (None keeps), and its move.

    Wildcards stay as sets, since written out they would grow as a power of the number of tapes.
    """

    state: int
    reads: tuple[frozenset[int], ...]
    writes: tuple[int | None, ...]
    moves: tuple[int, ...]
    next: int


@dataclass(frozen=True)
class Table:
    """Rules for tapes that share one alphabet. The other fields are as in a TuringMachine."""

    tapes: int
    states: Sequence[str]
    symbols: Sequence[str]
    rules: Sequence[Rule]
    start: int = 0
    accepting: frozenset[int] | None = None

    @cached_property
    def rows(self) -> list[list[int]]:
        """For each state, the places of its rules in `rules`."""
        rows: list[list[int]] = [[] for _ in self.states]
        for row, rule in enumerate(self.rules):
            rows[rule.state].append(row)
        return rows

    def matching(self, state: int, symbols: Sequence[int]) -> list[int]:
        """The places of the rules that match."""
        return [
            row
            for row in self.rows[state]
            if all(map(frozenset.__contains__, self.rules[row].reads, symbols))
        ]


@dataclass(frozen=True)
class MultitapeMachine(Table):
    """The first rule that matches fires. It halts, taking no step, where none does."""

    def row(self, state: int, symbols: Sequence[int]) -> int | None:
        """The place of the rule that fires."""
        for row in self.rows[state]:
            if all(map(frozenset.__contains__, self.rules[row].reads, symbols)):
                return row
        return None


@dataclass
class Configuration:
    """The input is on the first tape. Every other head starts on its own cell 0."""

    state: int
    work: list[Tape]

    @property
    def tapes(self) -> dict[str, Tape]:
        return {f"W{number + 1}" if number else "W": tape for number, tape in enumerate(self.work)}

    @property
    def symbols(self) -> list[int]:
        """Those under the heads."""
        return [tape.symbol for tape in self.work]


def blocked(rule: Rule, now: Configuration, ends: Ends) -> bool:
    """Whether a left end keeps a rule from firing."""
    return ends == ONE_WAY_HALT and any(map(falls, now.work, rule.moves))


def fire(rule: Rule, now: Configuration, ends: Ends) -> bool:
    if blocked(rule, now, ends):
        return False
    for tape, write, move in zip(now.work, rule.writes, rule.moves, strict=True):
        if write is not None:
            tape.write(write)
        if ends == TWO_WAY or not falls(tape, move):
            tape.move(move)
    now.state = rule.next
    return True


def step(machine: MultitapeMachine, now: Configuration, ends: Ends = TWO_WAY) -> bool:
    """Take one step, or return False if the machine has halted."""
    row = machine.row(now.state, now.symbols)
    return row is not None and fire(machine.rules[row], now, ends)

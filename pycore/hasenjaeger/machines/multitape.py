"""Turing machines with several tapes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Final, NamedTuple

from .tape import Tape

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
class MultitapeMachine:
    """The first rule that matches fires. It halts, taking no step, where none does.

    All tapes share one alphabet. The other fields are as in a TuringMachine.
    """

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


def step(machine: MultitapeMachine, now: Configuration) -> bool:
    """Take one step, or return False if the machine has halted."""
    row = machine.row(now.state, [tape.symbol for tape in now.work])
    if row is None:
        return False
    rule = machine.rules[row]
    for tape, write, move in zip(now.work, rule.writes, rule.moves, strict=True):
        if write is not None:
            tape.write(write)
        tape.move(move)
    now.state = rule.next
    return True

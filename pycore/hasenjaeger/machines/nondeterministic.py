"""Turing machines that guess, with any number of tapes. A list of choices picks one branch."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..refusal import Refusal
from . import multitape
from .ends import TWO_WAY, Ends


@dataclass(frozen=True)
class NondeterministicMachine(multitape.Table):
    """Every rule that matches may fire. Where several do, that is a choice, in their order."""


@dataclass
class Configuration(multitape.Configuration):
    #: How many choices have been made.
    made: int = 0


def chosen(
    machine: NondeterministicMachine, now: Configuration, choices: Sequence[int]
) -> tuple[list[int], int | None]:
    """The rows that match, and the one to take. Choices count from 1; after the list, the first."""
    rows = machine.matching(now.state, now.symbols)
    if len(rows) < 2 or now.made >= len(choices):
        return rows, next(iter(rows), None)
    if not 1 <= (choice := choices[now.made]) <= len(rows):
        raise Refusal(
            f"choice {now.made + 1:,} is {choice}, but there state {machine.states[now.state]} "
            f"has rules 1 to {len(rows)} to choose from"
        )
    return rows, rows[choice - 1]


def step(
    machine: NondeterministicMachine,
    now: Configuration,
    choices: Sequence[int] = (),
    ends: Ends = TWO_WAY,
) -> bool:
    """Take one step along a branch, or return False if it has halted."""
    rows, row = chosen(machine, now, choices)
    if row is None or not multitape.fire(machine.rules[row], now, ends):
        return False
    now.made += len(rows) > 1
    return True

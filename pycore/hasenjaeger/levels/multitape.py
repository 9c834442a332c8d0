"""Turing machines with several tapes, and those that guess, as levels."""

from __future__ import annotations

from collections.abc import Container, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

from ..machines import multitape, nondeterministic
from ..machines.multitape import MultitapeMachine
from ..machines.nondeterministic import NondeterministicMachine
from ..machines.program import Program
from ..machines.runs import runs_of
from ..refusal import Refusal
from .moment import Moment
from .rules import RulesLevel, RulesTelling
from .saving import Saving, written

C = TypeVar("C", bound=multitape.Configuration)


@dataclass(frozen=True, eq=False)
class _Tapes(RulesLevel[C]):
    """The rows are in the order of the text."""

    machine: MultitapeMachine | NondeterministicMachine

    @property
    def rows(self) -> int:
        return len(self.machine.rules)

    @property
    def states(self) -> Sequence[str]:
        return self.machine.states

    @property
    def symbols(self) -> Sequence[str]:
        return self.machine.symbols

    @property
    def accepting(self) -> frozenset[int] | None:
        return self.machine.accepting

    def rows_of(self, state: int) -> list[int]:
        return self.machine.rows[state]

    def at(self, row: int) -> multitape.Rule:
        return self.machine.rules[row]

    @cached_property
    def telling(self) -> RulesTelling[Any]:
        return RulesTelling(self)

    @cached_property
    def saving(self) -> TapesSaving:
        return TapesSaving(self)


class TapesSaving(Saving[_Tapes[Any]]):
    """Formats give an input for the first tape only."""

    @cached_property
    def _fits(self) -> bool:
        return not any(runs_of(tape).marks() for tape in self.level.start.work[1:])

    @cached_property
    def formats(self) -> list[str]:
        return super().formats if self._fits else []

    def program(self) -> Program:
        level = self.level
        if not self._fits:
            raise Refusal(f"no format holds the level {level.name}; choose a lower level")
        return Program(level.machine, *written(level.start.work[0]), level.ends)


@dataclass(frozen=True, eq=False)
class MultitapeLevel(_Tapes[multitape.Configuration]):
    machine: MultitapeMachine

    def step(self, now: multitape.Configuration) -> bool:
        return multitape.step(self.machine, now, self.ends)

    def matched(self, moment: Moment) -> int | None:
        now = self.now(moment)
        return self.machine.row(now.state, now.symbols)


@dataclass(frozen=True, eq=False)
class NondeterministicLevel(_Tapes[nondeterministic.Configuration]):
    """One branch of a nondeterministic machine."""

    machine: NondeterministicMachine
    #: None takes each first choice, but does not speak for the other branches.
    choices: tuple[int, ...] | None

    def step(self, now: nondeterministic.Configuration) -> bool:
        return nondeterministic.step(self.machine, now, self.choices or (), self.ends)

    def options(self, moment: Moment) -> list[int]:
        """The rows that match."""
        now = self.now(moment)
        return self.machine.matching(now.state, now.symbols)

    def matched(self, moment: Moment) -> int | None:
        return nondeterministic.chosen(self.machine, self.now(moment), self.choices or ())[1]

    def accepted(self, moment: Moment, accepting: Container[int] | None = None) -> bool | None:
        accepted = super().accepted(moment, accepting)
        return None if self.choices is None and not accepted else accepted

    @cached_property
    def telling(self) -> NondeterministicTelling:
        return NondeterministicTelling(self)


class NondeterministicTelling(RulesTelling[NondeterministicLevel]):
    def sentence(self, moment: Moment) -> str:
        rows, row = self.level.options(moment), self.level.current(moment)
        if len(rows) < 2 or row is None:
            return super().sentence(moment)
        return f"It takes rule {rows.index(row) + 1} of {len(rows)}. {super().sentence(moment)}"

    def option(self, row: int, now: nondeterministic.Configuration) -> str:
        """A rule that matches, with the symbols that it reads now in place of any wildcard."""
        reads = tuple(frozenset([symbol]) for symbol in now.symbols)
        return self.spelt(self.level.at(row)._replace(reads=reads))

    def halt(self, moment: Moment) -> str:
        verb = {None: "halts", True: "accepts", False: "rejects"}[self.level.accepted(moment)]
        return f"This branch {verb}"

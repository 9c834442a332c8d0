"""What the levels of all Turing machines share, whatever their tapes."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Final, TypeVar

from ..digits import counted
from ..machines.ends import ONE_WAY, TWO_WAY, Ends
from ..machines.multitape import Rule
from ..machines.tape import Tape
from ..machines.turing import LEFT, MOVE_NAMES, RIGHT, STAY, falls
from .level import Level
from .moment import Moment
from .telling import Arrow, Telling, listed

C = TypeVar("C")
_MOVING: Final = {LEFT: "moves left", STAY: "stays", RIGHT: "moves right"}


@dataclass(frozen=True, eq=False)
class RulesLevel(Level[C]):
    """A row for each rule."""

    kind = "turing"

    ends: Ends = field(default=TWO_WAY, kw_only=True)

    @property
    @abstractmethod
    def accepting(self) -> frozenset[int] | None: ...

    @abstractmethod
    def rows_of(self, state: int) -> Sequence[int]: ...

    @abstractmethod
    def at(self, row: int) -> Rule:
        """A row's rule, in the form that serves any number of tapes."""

    @abstractmethod
    def matched(self, moment: Moment) -> int | None:
        """The row that is about to fire, unless a left end keeps it from that."""

    @cached_property
    def running(self) -> int:
        """How many states have rules."""
        return sum(bool(self.rows_of(state)) for state in range(len(self.states)))

    def current(self, moment: Moment) -> int | None:
        return None if self.fell(moment) else self.matched(moment)

    def fell(self, moment: Moment) -> bool:
        """Whether it halts because a head would leave its tape."""
        if self.ends in (TWO_WAY, ONE_WAY) or (row := self.matched(moment)) is None:
            return False
        return any(map(falls, moment.tapes(self.name).values(), self.at(row).moves))

    def accepted(self, moment: Moment, accepting: Container[int] | None = None) -> bool | None:
        if self.fell(moment):
            return False
        accepting = accepting if self.accepting is None else self.accepting
        return None if accepting is None else self.number(moment) in accepting


L = TypeVar("L", bound=RulesLevel[Any])


class RulesTelling(Telling[L]):
    @property
    def size(self) -> str:
        """As with busy beavers, the states that only halt are counted apart."""
        level, tapes = self.level, len(self.level.start.tapes)
        halting = len(level.states) - level.running
        states = counted(level.running, "state") + f" + {halting:,} halting" * bool(halting)
        parts = [counted(tapes, "tape")] * (tapes > 1)
        return ", ".join([*parts, states, counted(len(level.symbols), "symbol")])

    def label(self, row: int) -> str:
        return self.level.states[self.level.at(row).state]

    def text(self, row: int) -> str:
        return self.spelt(self.level.at(row))

    def spelt(self, rule: Rule) -> str:
        return f"{self._action(rule)}{' ' * min(len(rule.moves), 2)}{self.level.states[rule.next]}"

    def arrows(self, state: int) -> Iterator[Arrow]:
        for row in self.level.rows_of(state):
            rule = self.level.at(row)
            yield Arrow(rule.next, row, self._action(rule))

    def _action(self, rule: Rule) -> str:
        reads = [self._any_of(each) for each in rule.reads]
        writes = [
            read if write is None else self.symbols[write]
            for read, write in zip(reads, rule.writes, strict=True)
        ]
        moves = " ".join(MOVE_NAMES[move] for move in rule.moves)
        return f"{' '.join(reads)} → {' '.join(writes)}{' ' * min(len(reads), 2)}{moves}"

    def _any_of(self, symbols: frozenset[int]) -> str:
        if len(symbols) == len(self.symbols) > 1:
            return "any"
        return "|".join(self.symbols[symbol] for symbol in sorted(symbols))

    def sentence(self, moment: Moment) -> str:
        level, tapes = self.level, moment.tapes(self.level.name)
        state, row = level.state(moment), level.current(moment)
        read = listed([self.symbols[tape.symbol] for tape in tapes.values()])
        if row is None:
            return self.halt(moment) + self._why(moment, state, read)
        rule = level.at(row)
        going = f"goes to {level.states[rule.next]}"
        going = f"keeps state {state}" if rule.next == rule.state else going
        each = list(zip(tapes.items(), rule.writes, rule.moves, strict=True))
        if len(each) == 1:
            (_, tape), write, move = each[0]
            acts = [*self._writing("writes", tape, write), self._moving(tape, move), going]
            return f"In state {state} it reads {read}, so it {listed(acts)}."
        acts = []
        for (name, tape), write, move in each:
            done = self._writing("gets", tape, write) + [self._moving(tape, move)] * (move != STAY)
            acts += [f"{name} {listed(done)}"] * bool(done)
        return f"In state {state} it reads {read}: {'; '.join([*acts, f'it {going}'])}."

    def halt(self, moment: Moment) -> str:
        """The words that open the sentence on a halt."""
        return {None: "Halted", True: "Accepted", False: "Rejected"}[self.level.accepted(moment)]

    def _why(self, moment: Moment, state: str, read: str) -> str:
        level = self.level
        if level.fell(moment):
            return f": in state {state}, reading {read}, it would move left of cell 0."
        if level.accepted(moment) or not level.rows_of(level.number(moment)):
            return f" in state {state}."
        return f": state {state} has no rule for reading {read}."

    def _writing(self, verb: str, tape: Tape, write: int | None) -> list[str]:
        return [] if write is None or write == tape.symbol else [f"{verb} {self.symbols[write]}"]

    def _moving(self, tape: Tape, move: int) -> str:
        held = self.level.ends == ONE_WAY and falls(tape, move)
        return "stays at the left end" if held else _MOVING[move]

"""Turing machines with one tape, as levels."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from ..machines import multitape
from ..machines.lazy import Lazy
from ..machines.program import Program
from ..machines.turing import (
    LEFT,
    MOVE_NAMES,
    RIGHT,
    STAY,
    BinaryMachine,
    Configuration,
    Rule,
    TuringMachine,
    step,
)
from .level import OneTape, Section
from .moment import Moment
from .output import Output
from .rules import RulesLevel, RulesTelling
from .saving import Saving, json_ending, json_list, written


@dataclass(frozen=True, eq=False)
class _Turing(RulesLevel[Configuration], OneTape):
    machine: TuringMachine | BinaryMachine

    @property
    def states(self) -> Sequence[str]:
        return self.machine.states

    def rule(self, state: int, read: int) -> Rule | None:
        return self.machine.rule(state, read)

    def step(self, now: Configuration) -> bool:
        return step(self.machine, now, self.ends)

    def matched(self, moment: Moment) -> int | None:
        return OneTape.current(self, moment)

    def at(self, row: int) -> multitape.Rule:
        state, read = self.key(row)
        write, move, then = self.rule(state, read) or (read, STAY, state)
        return multitape.Rule(state, (frozenset([read]),), (write,), (move,), then)

    @cached_property
    def telling(self) -> RulesTelling[_Turing]:
        return RulesTelling(self)


@dataclass(frozen=True, eq=False)
class TuringLevel(_Turing):
    """A row for each rule that there is, by state and then by symbol."""

    machine: TuringMachine

    @cached_property
    def _firsts(self) -> list[int]:
        """Each state's first row."""
        return [0, *accumulate(map(len, self.machine.rules))]

    @property
    def rows(self) -> int:
        return self._firsts[-1]

    @property
    def symbols(self) -> Sequence[str]:
        return self.machine.symbols

    @property
    def accepting(self) -> frozenset[int] | None:
        return self.machine.accepting

    def rows_of(self, state: int) -> range:
        return range(self._firsts[state], self._firsts[state + 1])

    def row(self, state: int, read: int) -> int:
        return self._firsts[state] + sorted(self.machine.rules[state]).index(read)

    def key(self, row: int) -> tuple[int, int]:
        state = bisect_right(self._firsts, row) - 1
        return state, sorted(self.machine.rules[state])[row - self._firsts[state]]

    def marked_rows(self, keys: Iterable[tuple[int, int]]) -> list[int]:
        return sorted(self.row(*key) for key in keys if self.rule(*key))

    @cached_property
    def saving(self) -> TuringSaving:
        return TuringSaving(self)


class TuringSaving(Saving[TuringLevel]):
    def program(self) -> Program:
        level = self.level
        return Program(level.machine, *written(level.start.tape), level.ends)


@dataclass(frozen=True, eq=False)
class BinaryLevel(_Turing):
    """Two rows a state, for reading 0 and 1."""

    machine: BinaryMachine
    #: Its sections, if the stage that made it knows of longer patterns than single states.
    patterns: Callable[[], Iterable[Section]] | None = None

    @property
    def rows(self) -> int:
        return len(self.machine.table)

    @property
    def accepting(self) -> None:
        return None

    @cached_property
    def running(self) -> int:
        return self.machine.halt

    def rows_of(self, state: int) -> range:
        return range(2 * state, min(2 * state + 2, self.rows))

    def row(self, state: int, read: int) -> int:
        return 2 * state + read

    def key(self, row: int) -> tuple[int, int]:
        return divmod(row, 2)

    def sections(self) -> Iterable[Section]:
        if self.patterns:
            return self.patterns()
        states = range(self.machine.halt + 1)
        return self.as_sections(states, states, dict.fromkeys((LEFT, RIGHT), 1))

    def as_sections(
        self, firsts: Sequence[int], entries: Sequence[int], exits: Mapping[int, int]
    ) -> Iterator[Section]:
        """For a lower program with a section for each state, which rules jump to at `entries`.

        `exits` has the number of such jumps in a rule, by its move.
        """
        codes, jumps = iter(self.machine.table), (exits[LEFT], exits[RIGHT])
        for first, own, on_0, on_1 in zip(firsts, entries, codes, codes, strict=False):
            far_0, far_1 = entries[on_0 >> 2] - own, entries[on_1 >> 2] - own
            # A jump's word is longer for going forward, so the ways belong to the pattern.
            pattern = (far_0 > 0) << 5 | (far_1 > 0) << 4 | (on_0 & 3) << 2 | on_1 & 3
            yield pattern, first, jumps[on_0 & 1] * far_0 + jumps[on_1 & 1] * far_1
        yield None, firsts[self.machine.halt], 0

    @cached_property
    def saving(self) -> BinarySaving:
        return BinarySaving(self)


class BinarySaving(Saving[BinaryLevel]):
    def _rules(self, state: int) -> dict[int, Rule]:
        return {bit: rule for bit in (0, 1) if (rule := self.level.rule(state, bit))}

    def program(self) -> Program:
        level = self.level
        machine = TuringMachine(level.states, level.symbols, Lazy(len(level.states), self._rules))
        return Program(machine, *written(level.start.tape))

    def least(self) -> int:
        # A rule names its next state, and a symbol and a move, with something after each.
        return self.sampled(lambda row: len(self.level.states[self.level.at(row).next]) + 5)

    def as_json(self) -> Output:
        def pieces() -> Iterator[str]:
            yield '{"rules": '
            yield from json_list(
                [
                    [write, MOVE_NAMES[move], then]
                    for write, move, then in self._rules(state).values()
                ]
                for state in range(self.level.machine.halt)
            )
            yield ', "names": '
            yield from json_list(self.level.states)
            yield json_ending(self.level.start.tape)

        return Output(pieces, least=lambda: len('[0, "L", 0], ') * self.level.rows)

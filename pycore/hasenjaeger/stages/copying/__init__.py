"""From `binary` to `nonerasing`, by Lemma 5 (Zykin): each step copies the tape, with its change."""

from __future__ import annotations

from functools import lru_cache
from typing import Final

from ...engine.machine import Beside, StepCost
from ...levels.level import Heading
from ...levels.telling import Annotations
from ...levels.turing import BinaryLevel
from ...machines.lazy import Lazy
from ...machines.runs import runs_of
from ...machines.turing import Configuration
from ...tasks import Task
from ..costs import Costs, Meter
from ..stage import Below, Stage
from .round_trips import SPENT_TRIPLES, RoundTrips
from .sets import EXITS, PURPOSES, Sets
from .triples import Triples, spent_cells, stretches

NONERASING: Final = Heading(
    "nonerasing",
    "Non-erasing machine",
    "Non-erasing",
    "It never turns a 1 back into a 0. Where it would have to, it copies the whole tape.",
)


class Copying(Below):
    upper: BinaryLevel
    lower: BinaryLevel
    COUNTS = (SPENT_TRIPLES,)
    EFFORT = 1

    @classmethod
    def of(cls, upper: BinaryLevel, target: str) -> Stage:
        return (cls if upper.machine.erases else NoCopying)(upper, target)

    def compile(self) -> Task[BinaryLevel]:
        yield None
        upper = self.upper
        self.sets = sets = Sets(upper.machine)
        self._trips = lru_cache(maxsize=8)(lambda costs: RoundTrips(sets, self.lower, costs))
        tape = Triples(runs_of(upper.start.tape), upper.start.tape.head).tape()
        entries = Lazy(len(sets.firsts), sets.fetch)
        return BinaryLevel(
            NONERASING,
            Configuration(0, tape),
            sets.machine,
            lambda: upper.as_sections(sets.firsts, list(entries), EXITS),
            annotations=Annotations(
                note=lambda row: PURPOSES[self._part(row // 2)[1]],
                stretches=stretches,
                spent=lambda moment: spent_cells(self.lower.now(moment).tape),
                part=lambda moment: self._part(self.lower.number(moment)),
            ),
        )

    def _part(self, state: int) -> tuple[int, str]:
        name = self.sets.origin(state)[1].split(".")[0]
        return list(PURPOSES).index(name), name

    def rows(self, row: int) -> list[int]:
        return [
            2 * state + read for state in self.sets.carriers(*divmod(row, 2)) for read in (0, 1)
        ]

    def owner(self, row: int) -> int:
        return self.sets.origin(row // 2)[0]

    def weight(self, costs: Costs, state: int, read: int, beside: Beside) -> StepCost:
        return self._trips(costs).weight(state, read, beside)

    def potential(self, costs: Costs, state: int) -> int:
        return costs.potential(self.lower, self.sets.start(state))

    def enter(self, now: Configuration, meter: Meter, inside: bool) -> Configuration:
        triples = Triples(runs_of(now.tape), now.tape.head, meter.counts[SPENT_TRIPLES])
        if inside and now.state < self.upper.machine.halt:
            return self._trips(meter.costs).enter(now.state, triples, meter)
        return Configuration(self.sets.start(now.state), triples.tape())


class NoCopying(Below):
    """A binary machine that never erases is its own non-erasing machine."""

    upper: BinaryLevel
    lower: BinaryLevel

    def compile(self) -> Task[BinaryLevel]:
        yield None
        return BinaryLevel(NONERASING, self.upper.start, self.upper.machine, same=True)

    def owner(self, row: int) -> int:
        return row // 2

    def weight(self, costs: Costs, state: int, read: int, beside: Beside) -> StepCost:
        return costs.weight(self.lower, state, read, beside)

    def potential(self, costs: Costs, state: int) -> int:
        return costs.potential(self.lower, state)

    def enter(self, now: Configuration, meter: Meter, inside: bool) -> Configuration:
        return now

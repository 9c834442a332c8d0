"""What the stages to the two bottom machines share."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Container
from itertools import pairwise
from typing import Any, ClassVar, Final

from ...engine.machine import Beside, StepCost
from ...levels.tables import TableLevel
from ...levels.telling import Annotations
from ...levels.wang import WangLevel
from ...machines.tape import Tape
from ...machines.turing import LEFT, Configuration
from ...machines.wang import Instruction
from ...tasks import Task
from ..costs import HITS, Costs, Meter
from ..stage import Below
from .program_tape import ProgramTape

#: The bottom machine's steps since it began the Wang instruction that it is in.
INTO: Final = "into"


class Words(Below):
    upper: WangLevel
    lower: TableLevel[Any]
    COUNTS = (INTO,)
    EFFORT = 2
    LENGTHS: ClassVar[dict[str, int]]
    #: The way that P's head moves to reach a jump's target.
    TRAVELS: ClassVar[int]
    #: The rows that fire on the way, for a 0 and for a 1 on P.
    PASSING: ClassVar[tuple[int, int]]

    def __init__(self, upper: WangLevel, target: str) -> None:
        super().__init__(upper, target)
        self.n = upper.rows
        self.p = ProgramTape(upper.instructions, self._length)

    @abstractmethod
    def jump_length(self, place: int, target: int) -> int:
        """The length of the word for J(target) at a place."""

    @abstractmethod
    def steps(self, place: int, instruction: Instruction, taken: bool) -> int:
        """An instruction's weight: its cost, less the way along P to the next word to be run.

        That way is counted in the direction TRAVELS, and never round the ring.
        """

    @abstractmethod
    def encode(self, now: Configuration, steps: int = 0) -> Any:
        """The bottom machine when it is `steps` into the instruction that comes next."""

    @abstractmethod
    def level(self, annotations: Annotations) -> TableLevel[Any]: ...

    def _length(self, place: int, instruction: Instruction) -> int:
        if isinstance(instruction, int):
            return self.jump_length(place, instruction)
        return self.LENGTHS[instruction]

    def compile(self) -> Task[TableLevel[Any]]:
        yield from self.p.measure(self.upper.sections(), self.TRAVELS)
        return self.level(Annotations(spent=self.upper.telling.spent))

    def cost(self, place: int, marked: int) -> int:
        """The bottom machine's steps for an instruction, given the bit under W's head."""
        _, instruction, first, length = self.p.word(place)
        if not (marked and isinstance(instruction, int)):
            return length
        way = self.TRAVELS * (self.p.first(instruction) - first)
        return self.steps(place, instruction, True) + way

    def weight(self, costs: Costs, state: int, read: int, beside: Beside) -> StepCost:
        instruction, name = self.p.instruction(state), self.lower.name
        taken = bool(read) and isinstance(instruction, int)
        weight = costs.one[name] * self.steps(state, instruction, taken)
        if costs.watch and costs.watch.level == name:
            key = name, instruction, read
            if (hits := costs.known.get(key)) is None:
                hits = self._hits(state, read, self.cost(state, read), costs.watch.rows)
                if isinstance(instruction, str):
                    costs.known[key] = hits
            weight += costs.one[HITS] * hits
        return weight, None

    def potential(self, costs: Costs, state: int) -> int:
        return costs.one[self.lower.name] * self.TRAVELS * self.p.first(state)

    def enter(self, now: Configuration, meter: Meter, inside: bool) -> Any:
        costs, name, marked, steps = meter.costs, self.lower.name, now.tape.symbol, 0
        rows = costs.watch.rows if costs.watch and costs.watch.level == name else None

        def cost(steps: int) -> list[int]:
            hits = self._hits(now.state, marked, steps, rows) if rows else 0
            return costs.unpack(costs.one[name] * steps + costs.one[HITS] * hits)

        if inside and now.state < self.n:
            steps = meter.spend_most(cost, self.cost(now.state, marked) - 1)
        # The closing jump loops for ever, unless a text wrongly said that it ends on a mark.
        elif inside and marked and name in meter.limits and not rows:
            steps = meter.room(name) % self.cost(now.state, marked)
            meter.counts[name] = meter.limits[name]
        meter.counts[INTO] = steps
        return self.encode(now, steps)

    def _hits(self, place: int, marked: int, steps: int, rows: Container[int]) -> int:
        """How many of an instruction's first steps are by some rows."""
        now = Configuration(place, Tape.of([marked]))
        length, cost, hits = self.p.word(place).length, self.cost(place, marked), 0
        edges = {0, 1, 2, 3, length - 1, length, max(cost - 2, 0), cost - 1}
        for first, end in pairwise([*sorted(edge for edge in edges if edge < steps), steps]):
            bottom, many = self.encode(now, first), end - first
            if first < length or many == 1:
                hits += many * (self.lower.row(bottom) in rows)
                continue
            cell = bottom.p.head + (1 - many) * (self.TRAVELS == LEFT)
            ones = self.p.ones_before(cell + many) - self.p.ones_before(cell)
            hits += (many - ones) * (self.PASSING[0] in rows) + ones * (self.PASSING[1] in rows)
        return hits

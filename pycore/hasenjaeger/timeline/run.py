"""A chain's run in the engine, and the way down from there to any step of a lower level."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from ..engine.series import Differences
from ..engine.simulation import Simulation
from ..levels.moment import Moment, Position
from ..stages.chain import Chain
from ..stages.costs import Meter, Watch
from ..tasks import Task


class Recurrence(NamedTuple):
    """Rounds that repeat for ever: each level's step at their `start`, and its steps in each.

    The engine's proof would also have held for so many `earlier` rounds.
    """

    start: dict[str, int]
    costs: dict[str, Differences]
    earlier: int


class ChainRun:
    """Its moments have no level above the engine's. `past_halt` is for one that goes on."""

    def __init__(self, chain: Chain, watch: Watch | None = None, past_halt: bool = False) -> None:
        self.level, self.costs, self._below = chain.simulated, chain.costs(watch), chain.below
        self._above = {stage.upper.name for stage in chain.above}
        level, names = self.level, self.costs.names
        rows = partial(self.costs.own, level.name)
        machine, start = level.simulated(partial(self.costs.step, level), rows)  # type: ignore[arg-type]
        machine = (past_halt and level.past_halt(rows)) or machine
        if self.costs.apart is None:
            machine.cost_effort *= 50
        self.simulation = Simulation(
            machine, start.state, start.tape, len(names), names.index(level.name)
        )

    def explored(self, level: str) -> int:
        return self.simulation.counts[self.costs.names.index(level)]

    @property
    def endless(self) -> Recurrence | None:
        if not (found := self.simulation.endless):
            return None
        names = self.costs.names
        costs = {name: found.costs.get(count, (0, 0, 0, 0)) for count, name in enumerate(names)}
        return Recurrence(dict(zip(names, found.counts, strict=True)), costs, found.earlier)

    def covers(self, position: Position) -> bool:
        """Whether a seek there needs no more exploring."""
        return self.simulation.known or self.explored(position.level) >= position.step

    def at(self, position: Position) -> Task[Moment | None]:
        """The moment at which a level completes a step, or halts short of it."""
        level, step = position
        if level not in self._above:
            return self.last({level: step}, level)
        return self.last({level: step - 1} if step else {self.level.name: 0}, level, step > 0)

    def last(
        self, limits: Mapping[str, int], level: str, one_more: bool = False
    ) -> Task[Moment | None]:
        """The last moment within some limits that is between two steps of a level, or of the
        engine's level if that is lower. None if the run is never seen to pass them."""
        numbered = {self.costs.names.index(name): limit for name, limit in limits.items()}
        if not (reached := (yield from self.simulation.seek(numbered, one_more))):
            return None
        now = self.level.configuration(reached.state, reached.tape)
        meter = Meter(self.costs, reached.counts, limits)
        moment = Moment({self.level.name: now}, meter.counts)
        inside = level not in self._above
        for stage in self._below:
            inside = inside and stage.upper.name != level
            now = moment.configurations[stage.lower.name] = stage.enter(now, meter, inside)
        return moment

"""What a step of any level adds to the counts, and spending such costs within limits."""

from __future__ import annotations

from collections.abc import Callable, Container, Mapping, Sequence, Set
from typing import Any, Final, NamedTuple, Protocol

from ..engine.counts import one, unpack
from ..engine.machine import Beside, StepCost
from ..engine.series import largest
from ..levels.level import Level, OneTape

#: Counts the steps that a watch is for.
HITS: Final = "hits"
_MOST_REMEMBERED: Final = 4096


class Watch(NamedTuple):
    """Some rows of a level. With `marked`, only their steps that read a mark are meant.

    Rows that are not given as a set must be the same in all states of one pattern.
    """

    level: str
    rows: Container[int]
    marked: bool = False


class _Stage(Protocol):
    @property
    def upper(self) -> Level[Any]: ...
    @property
    def lower(self) -> Level[Any]: ...
    @property
    def COUNTS(self) -> Sequence[str]: ...


class Counting(_Stage, Protocol):
    """What costs need of a stage above the engine."""

    def completes(self, row: int) -> int | None: ...
    def counted(self, row: int) -> Mapping[str, int]: ...


class Weighing(_Stage, Protocol):
    """What they need of one below it."""

    def owner(self, row: int) -> int | None: ...
    def weight(self, costs: Costs, state: int, read: int, beside: Beside) -> StepCost: ...
    def potential(self, costs: Costs, state: int) -> int: ...


class Costs:
    """Costs are packed. A watch is of the level that the engine runs, or of one below it."""

    def __init__(
        self, level: str, above: Sequence[Counting], below: Sequence[Weighing], watch: Watch | None
    ) -> None:
        self.level, self.watch = level, watch
        self._above = above
        self._below: dict[str, Weighing] = {stage.upper.name: stage for stage in below}
        # The counts that grow fastest come first, which keeps a quadratic's coefficients short.
        self.names: list[str] = [
            name for stage in below for name in (stage.lower.name, *stage.COUNTS)
        ]
        self.names += [HITS, level]
        self.names += [name for stage in above for name in (stage.upper.name, *stage.COUNTS)]
        self.one = {name: one(place) for place, name in enumerate(self.names)}
        #: For the stages to keep the costs of their patterns in.
        self.known: dict[object, int] = {}
        self._plain: dict[tuple[str, int, int, Beside], list[int]] = {}
        #: The states with watched rows below them, or None for all. They do not weigh what others
        #: of their pattern do.
        self.apart: set[int] | None = set()
        if watch and isinstance(watch.rows, Set):
            name, rows = watch.level, set(watch.rows)
            for stage in reversed(below):
                if stage.lower.name == name and self.apart is not None:
                    owners = {state for row in rows if (state := stage.owner(row)) is not None}
                    name, rows = stage.upper.name, {2 * state for state in owners}
                    self.apart = owners or None

    def alike(self, *states: int) -> bool:
        return self.apart is not None and self.apart.isdisjoint(states)

    def unpack(self, cost: int) -> list[int]:
        return unpack(cost, len(self.names))

    def own(self, level: str, row: int, read: int) -> int:
        """A step in the counts of its own level, and of those above if the engine runs it."""
        cost, watch = self.one[level], self.watch
        if watch and watch.level == level and row in watch.rows and (read or not watch.marked):
            cost += self.one[HITS]
        for stage in reversed(self._above) if level == self.level else ():
            if (upper := stage.completes(row)) is None:
                break
            cost += self.one[stage.upper.name]
            cost += sum(self.one[name] * count for name, count in stage.counted(row).items())
            row = upper
        return cost

    def weight(self, level: OneTape, state: int, read: int, beside: Beside) -> StepCost:
        own = self.own(level.name, level.row(state, read), read)
        if not (stage := self._below.get(level.name)):
            return own, None
        constant, quadratic = stage.weight(self, state, read, beside)
        return own + constant, quadratic

    def potential(self, level: OneTape, state: int) -> int:
        stage = self._below.get(level.name)
        return stage.potential(self, state) if stage else 0

    def step(self, level: OneTape, state: int, read: int, beside: Beside = (0, 0)) -> StepCost:
        constant, quadratic = self.weight(level, state, read, beside)
        rule = level.rule(state, read)
        if rule and rule.next != state:
            constant += self.potential(level, rule.next) - self.potential(level, state)
        return constant, quadratic

    def plain(self, level: OneTape, state: int, read: int, beside: Beside = (0, 0)) -> list[int]:
        """A step's cost unpacked, where it is a constant. Seeks take the same steps many times."""
        if not (cost := self._plain.get(key := (level.name, state, read, beside))):
            if len(self._plain) == _MOST_REMEMBERED:
                self._plain.clear()
            cost = self._plain[key] = self.unpack(self.step(level, state, read, beside)[0])
        return cost


class Meter:
    """Adds costs to some counts, for as long as those stay within their limits."""

    def __init__(self, costs: Costs, counts: Sequence[int], limits: Mapping[str, int]) -> None:
        self.costs, self.limits = costs, limits
        self.counts = dict(zip(costs.names, counts, strict=True))
        self._limited = [(costs.names.index(name), name) for name in limits]

    def room(self, name: str) -> int:
        return self.limits[name] - self.counts[name]

    def spend(self, cost: Sequence[int]) -> bool:
        if fits := all(cost[place] <= self.room(name) for place, name in self._limited):
            self._add(cost)
        return fits

    def spend_most(
        self, cost: Callable[[int], Sequence[int]], most: int, kinks: Sequence[int] = ()
    ) -> int:
        """Pay for as many things as fit, up to `most`, and return how many that is."""

        def part(place: int) -> Callable[[int], int]:
            return lambda things: cost(things)[place]

        for place, name in self._limited:
            most = largest(part(place), self.room(name), most, kinks)
        self._add(cost(most))
        return most

    def _add(self, cost: Sequence[int]) -> None:
        for name, more in zip(self.costs.names, cost, strict=True):
            self.counts[name] += more

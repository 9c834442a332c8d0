"""The endless part of a run that repeats. Any number of its periods can be passed at once."""

from __future__ import annotations

from functools import cached_property

from ..stages.live import Fold
from ..work import Work
from .engine import Engine
from .lanes import NARROW, WIDE, Counts, Meter
from .position import MOST_DIGITS
from .quadratic import series
from .repeats import Lookout
from .run import Run
from .stop import Stop
from .tops import Top


class Tail:
    """`top` counts in wide lanes, and `end` is the lookout's snapshot one period later."""

    def __init__(self, top: Top, lookout: Lookout, end: Run) -> None:
        assert lookout.shift is not None
        self.engine = Engine(top)
        self.shift = lookout.shift
        self.start = lookout.snapshot
        self.period = NARROW.unpack(end.total - self.start.total)[top.lane]
        self.change = end.census.plus(self.start.census, -1)
        # Each period leaves the same segment behind, just beyond the cells that it sees.
        at = lookout.low if self.shift > 0 else lookout.high + 1
        segment = end.live().read(min(at, at + self.shift), abs(self.shift))
        self.fold = Fold(at, segment)
        self._costs: list[int] = []

    @cached_property
    def reason(self) -> str:
        if not self.shift:
            return "it comes back to a configuration that it has been in, and so repeats for ever"
        side = "right" if self.shift > 0 else "left"
        return f"it runs off to the {side} over blank tape, repeating the same moves for ever"

    def _period(self, periods: int, total: int, limits: Counts) -> Work[Run]:
        """Run a later period on the first one's tape, with the census that it would have."""
        run = self.start.copy()
        run.census, run.total = run.census.plus(self.change, periods), total
        while not self.engine.advance(run, limits):
            self.engine.learn(run)
            yield
        return run

    def locate(self, limits: Counts) -> Work[Stop | None]:
        """None if no limit is ever reached."""
        if not self._costs:
            costs = []
            for periods in range(3):
                run = yield from self._period(periods, 0, {self.engine.top.lane: self.period})
                costs.append(run.total)
            self._costs = costs
        first, second, third = self._costs
        per_period = WIDE.unpack(first)
        if not any(per_period[lane] for lane in limits):
            return None
        meter = Meter(WIDE, WIDE.pack(NARROW.unpack(self.start.total)), limits)
        periods = meter.spend_most(
            lambda count: series(first, second, third, count), 10**MOST_DIGITS * 2
        )
        run = yield from self._period(periods, meter.total, limits)
        return Stop(self.engine, run, periods * self.shift, self.fold._replace(times=periods))

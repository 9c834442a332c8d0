"""Seeking: the exact moment at any position, forward or back."""

from __future__ import annotations

from functools import cached_property

from ..machines.three_tape import Device
from ..machines.turing import TuringMachine
from ..stages.chain import Chain, Level
from ..work import Work, finish
from .course import Course
from .descent import descend
from .lanes import lane_of
from .moment import Moment
from .position import Position


class Timeline:
    def __init__(self, chain: Chain) -> None:
        self.chain = chain
        self.course = Course(chain)

    @cached_property
    def _past_halt(self) -> Course:
        return Course(self.chain, halts=False)

    @cached_property
    def _totals(self) -> dict[Level, int]:
        return finish(self.end()).steps

    @property
    def never_halts(self) -> str | None:
        """The reason, if that has been found so far."""
        return self.course.tail.reason if self.course.tail else None

    def explored(self) -> dict[Level, int]:
        """The steps at the end, or else the furthest reached so far."""
        if self.course.halted:
            return self._totals
        counts = self.course.explored
        return {level: counts[lane_of(level)] for level in self.chain.levels}

    def frontier(self) -> Position:
        """The last of the top level's steps that has been explored."""
        level = self.chain.levels[0]
        return Position(level, self.explored()[level])

    def explore(self) -> Work[None]:
        """Run on until the machine halts, or it is clear that it never will."""
        while not self.course.known:
            self.course.explore()
            yield

    def seek(self, position: Position) -> Work[Moment]:
        level, step = position
        stop = yield from self.course.reach(position)
        moment = descend(stop, {lane_of(level): step}, level)
        if moment.steps[level] < step:
            if not isinstance(self.chain.program.machine, Device):
                return (yield from self.end())
            moment = descend((yield from self._past_halt.reach(position)), {}, level)
            moment.halted = moment.ended = True
        return (yield from self._with_source(moment))

    def end(self) -> Work[Moment]:
        """Every level's halt, or the step at which it is clear that there is none."""
        yield from self.explore()
        if self.course.tail:
            return (yield from self.seek(self.frontier()))
        stop = yield from self.course.locate({})
        assert stop
        return (yield from self._with_source(descend(stop, {}, self.chain.levels[-1])))

    def _with_source(self, moment: Moment) -> Work[Moment]:
        """Show the source at the last step that it completed."""
        source = self.chain.program.machine
        if isinstance(source, Device):
            return moment
        now = moment.upper.get("source")
        if now is None or (not isinstance(source, TuringMachine) and moment.ended):
            stop = yield from self.course.reach(Position("source", moment.steps["source"]))
            earlier = descend(stop, {}, "source")
            now = moment.upper["source"] = earlier.upper["source"]
            moment.used, moment.source_live = earlier.used, earlier.live
        if isinstance(source, TuringMachine):
            moment.halted = source.rule(now.state, now.tape.symbol) is None
        else:
            moment.halted = now.state == len(source.instructions)
        return moment

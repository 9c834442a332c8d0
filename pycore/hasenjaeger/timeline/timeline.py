"""Seeking: the exact moment at any position, forward or back."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from ..digits import readable
from ..levels.moment import Moment, Position
from ..refusal import Bug, Refusal
from ..stages.chain import Chain
from ..tasks import Task, finish
from .run import ChainRun


class Timeline:
    def __init__(self, chain: Chain) -> None:
        self.chain = chain
        #: For each level above the engine's, the step that was last decoded.
        self._decoded: dict[str, tuple[int, Any]] = {}

    @cached_property
    def run(self) -> ChainRun:
        return ChainRun(self.chain)

    @cached_property
    def _past_halt(self) -> ChainRun:
        return ChainRun(self.chain, past_halt=True)

    @cached_property
    def _totals(self) -> dict[str, int]:
        return finish(self.end()).steps

    @property
    def halts(self) -> bool:
        """Whether a halt has been found so far."""
        return self.run.simulation.halted

    @property
    def never_halts(self) -> str | None:
        """The reason, if that has been proved so far."""
        if not (endless := self.run.simulation.endless) or not (rounds := self.run.endless):
            return None
        # With several tapes on one, the engine's machine sweeps where the source only repeats.
        top, own = (rounds.costs[each.name][1] for each in (self.chain.top, self.run.level))
        return "it repeats the same moves for ever" if own and not top else endless.reason

    @property
    def stopped(self) -> str | None:
        """Why the run cannot be followed further, if it cannot."""
        return self.run.simulation.stopped

    def explored(self) -> dict[str, int]:
        """The steps at the end, or else the furthest reached so far."""
        if self.halts:
            return self._totals
        return {level: self.run.explored(level) for level in self.chain.levels}

    def frontier(self) -> Position:
        """The last of the top level's steps that has been explored."""
        return Position(self.chain.top.name, self.run.explored(self.chain.top.name))

    def near_frontier(self) -> Position:
        """A little before that: just after a checkpoint, and so quick to seek."""
        name, step = self.frontier()
        previous = self.run.simulation.previous[self.run.costs.names.index(name)]
        return Position(name, min(previous + 1, step))

    def _run_for(self, position: Position) -> ChainRun:
        beyond = self.halts and position.step > self.run.explored(position.level)
        return self._past_halt if beyond and self.chain.simulated.goes_on else self.run

    def reaches(self, position: Position) -> bool:
        """Whether a position can be sought with no more exploring."""
        run = self._run_for(position)
        lost = run.simulation.stopped and position.step > run.explored(position.level)
        return run.covers(position) and not lost

    def explore(self, *positions: Position) -> Task[None]:
        """Run on to the first of some positions, or until there is nothing left to find out."""
        while not any(self._run_for(each).covers(each) for each in positions):
            run = self._run_for(positions[0]) if positions else self.run
            if run.simulation.known:
                return
            run.simulation.explore()
            yield None

    def start(self) -> Moment:
        starts = {name: level.start for name, level in self.chain.levels.items()}
        counts = [*starts, *(name for stage in self.chain.stages for name in stage.COUNTS)]
        return self._judged(Moment(starts, dict.fromkeys(counts, 0)))

    def seek(self, position: Position) -> Task[Moment]:
        """A position past a level's halt is the end of the run."""
        level, step = position
        if not step:
            return self.start()
        yield from self.explore(position)
        run = self._run_for(position)
        if not self.reaches(position):
            raise Refusal(
                f"this machine can be followed to step {readable(run.explored(level))} of the "
                f"level {level}, and no further: {run.simulation.stopped}"
            )
        moment = yield from self._completed((yield from run.at(position)), position)
        if run is not self.run:
            moment.halted = moment.ended = True
        if moment.counts[level] == step:
            return moment
        if self.halts and moment.counts[level] < step and self.chain.levels[level].halted(moment):
            return (yield from self.end())
        raise Bug(f"a seek to {position} landed on step {readable(moment.counts[level])}")

    def end(self) -> Task[Moment]:
        """Every level's halt, or else the furthest step that had to be, or could be, explored."""
        yield from self.explore()
        if not self.halts:
            return (yield from self.seek(self.frontier()))
        found = yield from self.run.last({}, self.chain.bottom.name)
        moment = yield from self._completed(found, "the end")
        if not moment.ended:
            raise Bug(f"a seek to the end landed on {moment.position}, which is no halt")
        return moment

    def _completed(self, moment: Moment | None, goal: object) -> Task[Moment]:
        """With each upper level at the last step that it completed."""
        if not moment:
            raise Bug(f"a seek to {goal} found nothing")
        found = moment.configurations
        for stage in reversed(self.chain.above):
            name, step = stage.upper.name, moment.counts[stage.upper.name]
            if self._decoded.get(name, (None,))[0] != step:
                now = stage.decode(found[stage.lower.name], moment.counts)
                self._decoded[name] = step, now or (yield from self._earlier(Position(name, step)))
            found[name] = self._decoded[name][1]
        moment.configurations = {name: found[name] for name in self.chain.levels}
        return self._judged(moment)

    def _earlier(self, position: Position) -> Task[Any]:
        """The configuration of an upper level that is now in the middle of a step."""
        if not position.step:
            return self.chain.levels[position.level].start
        if moment := (yield from self.run.at(position)):
            now = self.chain.simulated.now(moment)
            for stage in reversed(self.chain.above):
                now = now and stage.decode(now, moment.counts)
                if now and (stage.upper.name, moment.counts[position.level]) == position:
                    return now
        raise Bug(f"the configuration at {position} could not be decoded")

    def _judged(self, moment: Moment) -> Moment:
        moment.halted, moment.ended = (
            self.chain.top.halted(moment),
            self.chain.bottom.halted(moment),
        )
        return moment

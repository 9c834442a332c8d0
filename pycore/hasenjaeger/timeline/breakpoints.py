"""Breakpoints. The engine counts the steps that use a watched row, so finding the next one, or the
last, is a seek in that count, however far off it is."""

from __future__ import annotations

from collections.abc import Iterable

from ..levels.moment import Moment, Position
from ..stages.costs import HITS, Watch
from ..tasks import Task
from .run import ChainRun
from .timeline import Timeline

#: A level, and a moment at which one of its watched rules is about to fire.
Hit = tuple[str, Moment]


class Breakpoints:
    def __init__(self, timeline: Timeline, watches: Iterable[Watch] = ()) -> None:
        self.timeline = timeline
        self._runs = [(watch, ChainRun(timeline.chain, watch)) for watch in watches]

    def first(self, now: Moment | None, until: Moment | None) -> Task[Hit | None]:
        """The first hit after `now`, up to `until`. With no `now`, one at step 0 counts too."""
        found = None
        for watch, run in self._runs:
            step = now.counts[watch.level] + 1 if now else 0
            if moment := (yield from self._next(watch, run, step, until)):
                found, until = (watch.level, moment), moment
        return found

    def last(self, now: Moment, since: Moment | None = None) -> Task[Hit | None]:
        """The last hit before `now`, back to `since` or else to step 0."""
        found = None
        for watch, run in self._runs:
            moment = yield from self._previous(watch, run, now)
            if moment and not (since and moment.position.step < since.position.step):
                found, since = (watch.level, moment), moment
        return found

    def _next(
        self, watch: Watch, run: ChainRun, step: int, until: Moment | None
    ) -> Task[Moment | None]:
        name = watch.level
        if until and until.counts[name] < step:
            return None
        if not (before := (yield from run.at(Position(name, step)))):
            return None
        limits = {HITS: before.counts[HITS]} | dict([until.position] if until else [])
        last = yield from run.last(limits, name)
        if not last or last.counts[name] < step:
            return None
        return (yield from self._hit(watch, last.counts[name]))

    def _previous(self, watch: Watch, run: ChainRun, now: Moment) -> Task[Moment | None]:
        name = watch.level
        if now.ended:
            now = yield from self.timeline.end()
        # The step that a level is in the middle of began before now.
        begun = yield from self._hit(watch, now.counts[name])
        if begun and begun.position != now.position:
            return begun
        here = yield from run.at(Position(name, now.counts[name]))
        if not here or not here.counts[HITS]:
            return None
        last = yield from run.last({HITS: here.counts[HITS] - 1}, name)
        return last and (yield from self._hit(watch, last.counts[name]))

    def _hit(self, watch: Watch, step: int) -> Task[Moment | None]:
        """The moment of a step, if the rule that is then about to fire is watched."""
        level = self.timeline.chain.levels[watch.level]
        moment = yield from self.timeline.seek(Position(level.name, step))
        hit = not level.halted(moment) and level.current(moment) in watch.rows
        return (
            moment if hit and (not watch.marked or moment.tapes(level.name)["W"].symbol) else None
        )

"""Breakpoints. The engine counts the steps that use a watched row, so finding the next one is a
seek in that count, however far off it is."""

from __future__ import annotations

from collections.abc import Iterable

from ..levels.moment import Moment, Position
from ..stages.costs import HITS, Watch
from ..tasks import Task
from .run import Run
from .timeline import Timeline


class Breakpoints:
    def __init__(self, timeline: Timeline, watches: Iterable[Watch] = ()) -> None:
        self.timeline = timeline
        self._runs = [(watch, Run(timeline.chain, watch)) for watch in watches]

    def first(self, now: Moment | None, until: Moment | None) -> Task[tuple[str, Moment] | None]:
        """The first moment after `now`, up to `until`, at which a watched rule is about to fire."""
        found = None
        for watch, run in self._runs:
            step = now.counts[watch.level] + 1 if now else 0
            if moment := (yield from self._next(watch, run, step, until)):
                found, until = (watch.level, moment), moment
        return found

    def _next(self, watch: Watch, run: Run, step: int, until: Moment | None) -> Task[Moment | None]:
        name, level = watch.level, self.timeline.chain.levels[watch.level]
        if until and until.counts[name] < step:
            return None
        if not (before := (yield from run.at(Position(name, step)))):
            return None
        limits = {HITS: before.counts[HITS]} | dict([until.position] if until else [])
        last = yield from run.last(limits, name)
        if not last or last.counts[name] < step:
            return None
        moment = yield from self.timeline.seek(Position(name, last.counts[name]))
        hit = not level.halted(moment) and level.current(moment) in watch.rows
        return moment if hit and (not watch.marked or moment.tapes(name)["W"].symbol) else None

"""Breakpoints. The `hits` lane counts the steps that use a watched row, so finding the next one is
a seek in that lane, however far off it is."""

from __future__ import annotations

from collections.abc import Iterable

from ..stages.chain import Level
from ..work import Work
from .course import Course
from .descent import descend
from .lanes import Lane, lane_of
from .moment import Moment
from .position import Position
from .prices import Watch
from .timeline import Timeline


class Breakpoints:
    def __init__(self, timeline: Timeline, watches: Iterable[Watch] = ()) -> None:
        self.timeline = timeline
        self._courses = {watch: Course(timeline.chain, watch) for watch in watches}

    def first(self, now: Moment, until: Moment | None) -> Work[tuple[Level, Moment] | None]:
        """The first moment after `now`, up to `until`, at which a watched rule is about to fire."""
        found = None
        for watch, course in self._courses.items():
            if self.timeline.chain.words and lane_of(watch.level) == "bottom":
                step = yield from self._next_rule(course, watch, now, until)
            else:
                hit = yield from next_hit(course, watch.level, now.steps[watch.level] + 1, until)
                step = hit.steps[watch.level] if hit else None
            if step is not None:
                moment = yield from self.timeline.seek(Position(watch.level, step))
                if not until or moment.position.step <= until.position.step:
                    found, until = (watch.level, moment), moment
        return found

    def _next_rule(
        self, course: Course, watch: Watch, now: Moment, until: Moment | None
    ) -> Work[int | None]:
        """The bottom level's hits are counted by instruction, so this looks inside them."""
        words = self.timeline.chain.words
        assert words
        moment: Moment | None = now
        while moment and not moment.ended:
            wang, start = moment.upper["wang"], now.into + 1 if moment is now else 0
            turn = words.next_use(wang.state, wang.tape.symbol, start, watch.rows)
            if turn is not None:
                return moment.steps[watch.level] - moment.into + turn
            moment = yield from next_hit(course, "wang", moment.steps["wang"] + 1, until)
        return None


def next_hit(course: Course, level: Level, step: int, until: Moment | None) -> Work[Moment | None]:
    """The first moment, from a level's `step` on, at which its next step is a hit."""
    hits = yield from _hits_before(course, Position(level, step))
    limits: dict[Lane, int] = {"hits": hits}
    if until:
        limits[lane_of(until.position.level)] = until.position.step
    stop = yield from course.locate(limits)
    if stop is None:
        return None
    moment = descend(stop, limits, level)
    later = yield from _hits_before(course, Position(level, moment.steps[level] + 1))
    return moment if later > hits else None


def _hits_before(course: Course, position: Position) -> Work[int]:
    stop = yield from course.reach(position)
    return descend(stop, {lane_of(position.level): position.step}, position.level).hits

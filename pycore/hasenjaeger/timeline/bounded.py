"""Going to a position or to the end, but giving up after some steps or some work."""

from __future__ import annotations

from typing import Final

from ..work import Work
from .moment import Moment
from .position import Position
from .timeline import Timeline

#: Slices of work for a run that has no step limit. They are counted, not timed, so that the
#: result is the same on every computer.
MOST_SLICES: Final = 4000


def run(
    timeline: Timeline, at: Position | None, max_steps: int | None
) -> Work[tuple[Moment, bool]]:
    """The moment reached, and whether it is the one wanted. `max_steps` counts the top level's."""
    top, course = timeline.chain.levels[0], timeline.course
    cap = None if max_steps is None else Position(top, max_steps)

    def near(position: Position | None) -> bool:
        return position is not None and (
            course.known or timeline.explored()[position.level] > position.step
        )

    for slices, _ in enumerate(timeline.explore()):
        if near(at) or near(cap) or (not cap and slices >= MOST_SLICES):
            break
        yield
    goal = None
    if at and near(at):
        goal = yield from timeline.seek(at)
    elif course.halted:
        goal = yield from timeline.end()
    if goal and (not cap or goal.steps[top] <= cap.step):
        return goal, True
    stop = yield from timeline.seek(cap or timeline.frontier())
    if stop.halted:
        return (yield from timeline.seek(at) if at else timeline.end()), True
    return stop, False

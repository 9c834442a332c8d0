"""Going to a position or to the end, but giving up after some steps or some work."""

from __future__ import annotations

from itertools import islice
from time import process_time
from typing import Final

from ..levels.moment import Moment, Position
from ..tasks import Task
from .timeline import Timeline

#: For a run that has no step limit. Most runs use up the slices first, and then give the same
#: result on every computer. But slices differ in length, so the processor's time is limited too.
MOST_SLICES: Final = 4000
MOST_SECONDS: Final = 10


def run(
    timeline: Timeline, at: Position | None, max_steps: int | None
) -> Task[tuple[Moment, bool]]:
    """The moment reached, and whether it is the one wanted. `max_steps` counts the top level's."""
    top = timeline.chain.top.name
    cap = None if max_steps is None else Position(top, max_steps)
    exploring = timeline.explore(*filter(None, [at, cap]))
    yield from exploring if cap else _for_a_while(exploring)
    goal = yield from _goal(timeline, at)
    if goal and (not cap or goal.counts[top] <= cap.step):
        return goal, True
    last = yield from timeline.seek(cap if cap and timeline.reaches(cap) else timeline.frontier())
    if last.halted and not last.ended:
        # The lower levels have only a few steps left.
        yield from timeline.explore()
        return (yield from _goal(timeline, at)) or last, True
    return last, last.ended and not at


def _for_a_while(task: Task[None]) -> Task[None]:
    deadline = process_time() + MOST_SECONDS
    for done in islice(task, MOST_SLICES):
        if process_time() > deadline:
            return
        yield done


def _goal(timeline: Timeline, at: Position | None) -> Task[Moment | None]:
    if at:
        return (yield from timeline.seek(at)) if timeline.reaches(at) else None
    return (yield from timeline.end()) if timeline.halts else None

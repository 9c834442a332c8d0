"""How much of a run a picture covers. A picture never runs the machine further by itself."""

from __future__ import annotations

from ..refusal import Refusal
from ..stages.chain import Level
from ..timeline.moment import Moment
from ..timeline.position import Position
from ..timeline.timeline import Timeline
from ..work import Work


def horizon(timeline: Timeline, endless: int) -> Work[dict[Level, int]]:
    """Each level's steps at the halt, or as far as is known.

    A run that repeats for ever is known all the way, and is cut after `endless` top steps.
    """
    if not timeline.never_halts:
        return timeline.explored()
    top, explored = timeline.frontier()
    return (yield from timeline.seek(Position(top, max(explored, endless)))).steps


def visit(timeline: Timeline, level: Level, step: int) -> Work[Moment]:
    """Seek within the horizon, as one slice of work."""
    if not timeline.never_halts and step > timeline.explored()[level]:
        raise Refusal(f"the run is not known as far as step {step:,} of {level}")
    yield
    return (yield from timeline.seek(Position(level, step)))

"""Which steps of a run a picture looks at. It never runs the machine further by itself."""

from __future__ import annotations

from math import log2

from ..digits import readable
from ..levels.moment import Moment, Position
from ..refusal import Refusal
from ..tasks import Task
from ..timeline.timeline import Timeline


def known(timeline: Timeline, endless: int) -> Task[dict[str, int]]:
    """Each level's steps at the halt, or as far as is known.

    A run that repeats for ever is known all the way, and is cut after `endless` top steps.
    """
    if not timeline.never_halts:
        return timeline.explored()
    top, explored = timeline.frontier()
    return (yield from timeline.seek(Position(top, max(explored, endless)))).steps


def visit(timeline: Timeline, level: str, step: int) -> Task[Moment]:
    """Seek within what is known, as one slice of work."""
    if not timeline.never_halts and step > timeline.explored()[level]:
        raise Refusal(f"the run is not known as far as step {readable(step)} of {level}")
    yield None
    return (yield from timeline.seek(Position(level, step)))


def spread(last: int, count: int) -> list[int]:
    """About `count` steps from 1 to `last`, evenly spread in their logarithms."""
    steps = {last}
    for place in range(count if last else 0):
        power = log2(last) * place / count
        shift = max(int(power) - 50, 0)
        steps.add(round(2 ** (power - shift)) << shift)
    return sorted(steps)

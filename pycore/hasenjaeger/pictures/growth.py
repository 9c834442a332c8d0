"""The theorem, measured: each level's steps against the top's, and the slope of their logs."""

from __future__ import annotations

from collections.abc import Sequence
from math import isqrt, log
from typing import Final

from ..tasks import Task
from ..timeline.timeline import Timeline
from .sampling import spread, visit

SAMPLES: Final = 48

Sample = dict[str, int]


def sample(timeline: Timeline, last: int) -> Task[list[Sample]]:
    """Every level's steps at some of the top's, from 1 to `last`."""
    samples = []
    for step in filter(None, spread(last, SAMPLES)):
        samples.append((yield from visit(timeline, timeline.chain.top.name, step)).steps)
    return samples


def fitted(samples: Sequence[Sample], top: str) -> list[Sample]:
    """The right half of the plot. The first steps say more about the input than about growth."""
    return [each for each in samples if each[top] >= isqrt(samples[-1][top])]


def slope(samples: Sequence[Sample], top: str, level: str) -> float | None:
    """The least-squares slope of log(steps of `level`) on log(steps of `top`), given two points."""
    points = [(log(each[top]), log(each[level])) for each in samples if each[level]]
    if len(points) < 2:
        return None
    mean = sum(x for x, _ in points) / len(points)
    return sum((x - mean) * y for x, y in points) / sum((x - mean) ** 2 for x, _ in points)

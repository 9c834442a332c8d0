"""The theorem, measured: each level's steps against the source's, and the slope of their logs."""

from __future__ import annotations

from collections.abc import Sequence
from math import isqrt, log
from typing import Final

from ..stages.chain import Level
from ..timeline.timeline import Timeline
from ..work import Work
from .horizon import visit

SAMPLES: Final = 48

Sample = dict[Level, int]


def sample(timeline: Timeline, last: int) -> Work[list[Sample]]:
    """Every level's steps at some of the source's from 1 to `last`, evenly spread in their logs."""
    steps = {min(round(last ** (place / SAMPLES)), last) for place in range(SAMPLES)} | {last}
    samples = []
    for step in sorted(steps - {0}):
        samples.append((yield from visit(timeline, "source", step)).steps)
    return samples


def fitted(samples: Sequence[Sample]) -> list[Sample]:
    """The right half of the plot. The first steps say more about the input than about growth."""
    return [each for each in samples if each["source"] >= isqrt(samples[-1]["source"])]


def slope(samples: Sequence[Sample], level: Level) -> float | None:
    """The least-squares slope of log(steps of `level`) on log(source steps), given two points."""
    points = [(log(each["source"]), log(each[level])) for each in samples if each[level]]
    if len(points) < 2:
        return None
    mean = sum(x for x, _ in points) / len(points)
    return sum((x - mean) * y for x, y in points) / sum((x - mean) ** 2 for x, _ in points)


def as_csv(samples: Sequence[Sample], levels: Sequence[Level]) -> str:
    rows = [levels, *([str(each[level]) for level in levels] for each in samples)]
    return "".join(",".join(row) + "\r\n" for row in rows)

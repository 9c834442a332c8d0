"""The engine's inductive rule, as a configuration C(n) that becomes C(n + 1)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Final, NamedTuple

from ..engine.series import sum_of
from ..levels.level import Level
from ..levels.moment import Position
from ..refusal import Bug
from ..tasks import Task
from ..timeline.run import Recurrence
from ..timeline.timeline import Timeline
from .lines import Line, Width, line
from .writing import abridged

#: So many rounds on, every run that grows is a power, and stands out from the cells round it.
_FAR: Final = 10**6
_WIDTH: Final = Width(0, 400)


class Linear(NamedTuple):
    """The number `slope` · n + `constant`."""

    slope: int
    constant: int

    def at(self, n: int) -> int:
        return self.slope * n + self.constant

    def __str__(self) -> str:
        terms = [f"{abridged(self.slope) * (self.slope > 1)}n"] * bool(self.slope)
        return "+".join(terms + [abridged(self.constant)] * bool(self.constant or not terms))


class Induction(NamedTuple):
    """C(n) is `shape`, with these `exponents` for its powers from left to right.

    It becomes C(n + 1) in `steps`, for every n from 0 up. The run is at C(`n`) at step `first`.
    """

    level: Level[Any]
    shape: Line
    exponents: list[Linear]
    steps: Linear
    n: int
    first: int


def induction(timeline: Timeline, rounds: Recurrence) -> Task[Induction]:
    """The exponents are linear in the round's number, so two rounds give them."""
    level = _highest_alike(timeline)
    first, costs = rounds.start[level.name], rounds.costs[level.name]
    lines = []
    for number in (_FAR, _FAR + 1):
        moment = yield from timeline.seek(Position(level.name, first + sum_of(costs, number)))
        lines.append(line(level, moment, _WIDTH))
    (blocks, old), (next_blocks, new) = (zip(*_runs(each), strict=True) for each in lines)
    if blocks != next_blocks:
        raise Bug("two rounds of the rule that was proved do not look alike")
    exponents = [Linear(b - a, a - (b - a) * _FAR) for a, b in zip(old, new, strict=True) if a > 1]
    # Count from the smallest configuration for which the rule is proved, and can be written.
    n = min([rounds.earlier, *(constant // slope for slope, constant in exponents if slope)])
    return Induction(
        level,
        lines[0],
        [Linear(each.slope, each.at(-n)) for each in exponents],
        Linear(costs[1], costs[0] - n * costs[1]),
        max(n, 0),
        first + sum_of(costs, max(-n, 0)),
    )


def _highest_alike(timeline: Timeline) -> Level[Any]:
    """The engine's level, or one above it that is the same step for step."""
    chain = timeline.chain
    level: Level[Any] = chain.simulated
    for stage in reversed(chain.above):
        if not level.same:
            break
        level = stage.upper
    return level


def _runs(configuration: Line) -> Iterator[tuple[str, int]]:
    for track in configuration.tracks:
        yield from (*track.left.runs, (track.head, 1), *track.right.runs)

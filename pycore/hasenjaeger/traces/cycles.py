"""Cycles, in the source's own steps and cells. They are checked by plain steps."""

from __future__ import annotations

from typing import Any, Final, NamedTuple

from ..levels.level import Level
from ..levels.moment import Moment, Position
from ..levels.multitape import NondeterministicLevel
from ..levels.rules import RulesLevel
from ..machines.ends import TWO_WAY
from ..machines.runs import period as period_of
from ..machines.runs import runs_of
from ..machines.tape import Tape
from ..refusal import Bug
from ..tasks import Task
from ..timeline.timeline import Timeline
from .steps import alone

#: No longer period is stepped through, to find a shorter one and how far back the heads go.
LONGEST_STEPPED = 200_000
#: For no longer period is the cycle's first step looked for.
LONGEST_TRACED: Final = 4000
_SLICE: Final = 1024


class Cycle(NamedTuple):
    """After step `first`, every `period` steps repeat with each work tape's head moved `shifts`.

    In a period, a head that moves on goes no more than `behind` cells the other way, if known.
    """

    first: int
    period: int
    shifts: list[int]
    behind: list[int] | None


def cycle(timeline: Timeline, first: int, period: int) -> Task[Cycle]:
    """The shortest and earliest cycle, given that the engine has proved one."""
    level = timeline.chain.top
    start = yield from timeline.seek(Position(level.name, first))
    if period > LONGEST_STEPPED:
        later = yield from timeline.seek(Position(level.name, first + period))
        pairs = zip(_work_tapes(level, start), _work_tapes(level, later), strict=True)
        return Cycle(first, period, [new.head - old.head for old, new in pairs], None)
    period = yield from _shortest(level, start, period)
    found = yield from _checked(level, start, period)
    if not found:
        raise Bug(f"the steps from {Position(level.name, first)} are not the cycle that was proved")
    # A cycle that holds from one step holds from all later ones. Most begin early.
    low, reach = 0, 1
    while low < found.first and period <= LONGEST_TRACED:
        step = min(low + reach - 1, (low + found.first) // 2)
        moment = yield from timeline.seek(Position(level.name, step))
        if earlier := (yield from _checked(level, moment, period)):
            found = earlier
        else:
            low, reach = step + 1, 2 * reach
    return found


def _shortest(level: Level[Any], start: Moment, period: int) -> Task[int]:
    """The least divisor of a period after which the states and symbols come again."""
    moment, letters = alone(level, start), dict[object, int]()
    now, history = level.now(moment), []
    for step in range(period):
        seen = now.state, *((tape.symbol, tape.length and tape.head) for tape in now.tapes.values())
        history.append(chr(letters.setdefault(seen, len(letters))))
        level.step(now)
        if step % _SLICE == _SLICE - 1:
            yield None
    return period_of("".join(history))


def _checked(level: Level[Any], start: Moment, period: int) -> Task[Cycle | None]:
    """The cycle, if one period's steps prove it."""
    moment = alone(level, start)
    before, now, tapes = level.now(start), level.now(moment), _work_tapes(level, moment)
    visited = [{tape.head} for tape in tapes]
    for step in range(period):
        level.step(now)
        for cells, tape in zip(visited, tapes, strict=True):
            cells.add(tape.head)
        if step % _SLICE == _SLICE - 1:
            yield None
    circles = zip(before.tapes.values(), now.tapes.values(), strict=True)
    if now.state != before.state or any(
        old.length and old.head != new.head for old, new in circles
    ):
        return None
    if isinstance(level, NondeterministicLevel) and before.made < min(
        now.made, len(level.choices or ())
    ):
        return None
    has_end = isinstance(level, RulesLevel) and level.ends != TWO_WAY
    shifts, behind = [], []
    for old, new, cells in zip(_work_tapes(level, start), tapes, visited, strict=True):
        shift, low, high = new.head - old.head, min(cells), max(cells)
        if not _moved(old, new, low, high) or (has_end and shift and (shift < 0 or not low)):
            return None
        shifts.append(shift)
        behind.append(old.head - low if shift > 0 else high - old.head if shift else 0)
    return Cycle(start.counts[level.name], period, shifts, behind)


def _moved(old: Tape, new: Tape, low: int, high: int) -> bool:
    """Whether the cells that were visited have moved with the head, and only blanks lie ahead."""
    shift, count, runs = new.head - old.head, high + 1 - low, runs_of(old)
    ahead = runs.marks() - runs.marks(high + 1) if shift > 0 else runs.marks(low) if shift else 0
    return not ahead and list(old.read(low, count)) == list(new.read(low + shift, count))


def _work_tapes(level: Level[Any], moment: Moment) -> list[Tape]:
    return [tape for tape in moment.tapes(level.name).values() if not tape.length]

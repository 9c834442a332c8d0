"""A level's steps one after another. They are plain steps, so a long tape costs them nothing."""

from __future__ import annotations

from collections.abc import Iterator
from copy import deepcopy
from typing import Any

from ..levels.level import Level
from ..levels.moment import Moment, Position
from ..levels.tables import TableLevel
from ..tasks import Task, finish
from ..timeline.timeline import Timeline

#: Reading a tape takes longer the more has been written on it, so now and then a seek starts anew.
STEPS_TO_A_SEEK = 1024


def alone(level: Level[Any], moment: Moment) -> Moment:
    """One level of a moment, as a copy that may be stepped."""
    shared = {id(tape.cells): tape.cells for tape in moment.tapes(level.name).values()}
    now = deepcopy(level.now(moment), shared)
    return Moment({level.name: now}, {level.name: moment.counts[level.name]})


def up_to_the_halt(timeline: Timeline, first: Position, count: int) -> Task[int]:
    """How many of so many steps are not past the halt. A bottom machine has steps after it."""
    yield from timeline.explore(Position(first.level, first.step + count))
    if not timeline.halts:
        return count
    return max(min(count, timeline.explored()[first.level] + 1 - first.step), 0)


def steps_from(timeline: Timeline, level: Level[Any], start: Moment) -> Iterator[Moment]:
    """The level alone at each step, until it has no more. Each holds only until the next."""
    name, moment, taken = level.name, alone(level, start), 0
    while True:
        yield moment
        following, taken = Position(name, moment.counts[name] + 1), taken + 1
        stepped = level.step(level.now(moment))
        if not stepped and not isinstance(level, TableLevel):
            return
        moment.counts[name] = following.step
        # A table's halt may be only a convention, after which the timeline goes on.
        if not stepped or (taken % STEPS_TO_A_SEEK == 0 and not timeline.stopped):
            moment = alone(level, finish(timeline.seek(following)))
            if moment.counts[name] != following.step:
                return

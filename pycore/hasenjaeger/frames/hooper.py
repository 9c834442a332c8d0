"""Hooper's branch: which restrictions a program breaks, and what each bottom machine costs."""

from __future__ import annotations

from collections.abc import Container
from typing import TypedDict

from ..digits import decimal, readable
from ..levels.moment import Moment, Position
from ..levels.wang import WangLevel
from ..refusal import Refusal
from ..stages.chain import Target
from ..stages.costs import Watch
from ..stages.words.restrictions import Breach, breaches
from ..tasks import Task
from ..timeline.breakpoints import Breakpoints
from ..timeline.timeline import Timeline


class BottomCost(TypedDict):
    """A bottom machine's steps to some point, its cells on P, and its program's instructions."""

    target: Target
    steps: str
    cells: str
    instructions: str


class _Marks(Container[int]):
    """The places of a program's M instructions."""

    def __init__(self, level: WangLevel) -> None:
        self.instructions = level.instructions

    def __contains__(self, place: object) -> bool:
        return isinstance(place, int) and self.instructions[place] == "M"


def restrictions(timeline: Timeline, until: Moment) -> Task[list[Breach]]:
    """The third restriction is checked as far as a moment, and its first breach is given."""
    if not (words := timeline.chain.words):
        raise Refusal("this machine has no Wang program to check")
    wang = words.upper
    found = yield from breaches(wang.machine)
    remarks = Breakpoints(timeline, [Watch(wang.name, _Marks(wang), marked=True)])
    hit = yield from remarks.first(None, until)
    if hit and (step := hit[1].counts[wang.name] + 1) <= until.counts[wang.name]:
        place = wang.now(hit[1]).state
        says = f"M at place {place} finds its cell already marked, at Wang step {readable(step)}."
        found.append(Breach(3, place, says))
    return found


def cost(timeline: Timeline, moment: Moment) -> Task[BottomCost]:
    """What a timeline's bottom machine needs to reach the same point as a moment of the other's."""
    chain = timeline.chain
    if not (words := chain.words):
        raise Refusal("this machine has no Wang program to run on another machine")
    # The lowest level that is the same for both targets.
    level = chain.below[-2:][0].upper.name
    goal = timeline.end() if moment.ended else timeline.seek(Position(level, moment.counts[level]))
    return {
        "target": chain.target,
        "steps": decimal((yield from goal).position.step),
        "cells": str(words.p.length),
        "instructions": str(words.n),
    }

"""Hooper's branch: which restrictions a program breaks, and what each bottom machine costs."""

from __future__ import annotations

from ..refusal import Refusal
from ..stages.chain import Level
from ..stages.restrictions import Breach, breaches
from ..timeline.breakpoints import next_hit
from ..timeline.course import Course
from ..timeline.moment import Moment
from ..timeline.position import Position
from ..timeline.prices import Watch
from ..work import Work
from .subject import Json, Subject


def restrictions(subject: Subject, until: Moment) -> Work[list[Breach]]:
    """The third restriction is checked as far as a moment, and its first breach is given."""
    words = subject.chain.words
    if not words:
        raise Refusal("this machine has no Wang program to check")
    found = yield from breaches(words.program)
    course = Course(subject.chain, Watch("wang", remarks=True))
    hit = yield from next_hit(course, "wang", 0, until)
    if hit and hit.steps["wang"] < until.steps["wang"]:
        place, step = hit.upper["wang"].state, hit.steps["wang"] + 1
        message = f"M at place {place} finds its cell already marked, at Wang step {step:,}."
        found.append(Breach(3, place, message))
    return found


def cost(subject: Subject, moment: Moment) -> Work[Json]:
    """What a subject's bottom machine needs to reach the same point as a moment of the other's."""
    words = subject.chain.words
    if not words:
        raise Refusal("this machine has no Wang program to run on another machine")
    if moment.ended:
        there = yield from subject.timeline.end()
    else:
        level: Level = "nonerasing" if subject.chain.sequences else "wang"
        there = yield from subject.timeline.seek(Position(level, moment.steps[level]))
    return {
        "target": subject.chain.target,
        "steps": str(there.position.step),
        "cells": str(words.length),
        "instructions": str(words.n),
    }

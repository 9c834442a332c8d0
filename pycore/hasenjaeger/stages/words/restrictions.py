"""Hooper's restrictions on Wang programs (section 5). The third can only be seen in a run."""

from __future__ import annotations

from typing import Final, NamedTuple

from ...machines.wang import WangProgram, spell
from ...tasks import Task

MOST_OF_EACH: Final = 10


class Breach(NamedTuple):
    restriction: int
    place: int
    message: str


def breaches(program: WangProgram) -> Task[list[Breach]]:
    """The first few places that break restriction 1, and those that break restriction 2."""
    instructions = program.instructions
    found: dict[int, list[Breach]] = {1: [], 2: []}
    for place, target in enumerate(instructions):
        if place % 2048 == 2047:
            yield None
        if not isinstance(target, int):
            continue
        for restriction, other, verb in ((1, place + 1, "is followed by"), (2, target, "lands on")):
            there = spell(instructions[other]) if other < len(instructions) else "the end"
            if there not in ("L", "R") and len(found[restriction]) < MOST_OF_EACH:
                message = f"J({target}) at place {place} {verb} {there}, not L or R."
                found[restriction].append(Breach(restriction, place, message))
        if all(len(each) == MOST_OF_EACH for each in found.values()):
            break
    return found[1] + found[2]

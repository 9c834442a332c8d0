"""A moment as the JSON of `hasenjaeger run`."""

from __future__ import annotations

from typing import Final

from ..timeline.moment import Moment
from .result import result
from .subject import Json, Subject
from .windows import tapes_of

#: A machine that runs off for ever can have a tape that is too long to write out.
MOST_CELLS: Final = 10_000_000


def report(subject: Subject, moment: Moment, radius: int) -> Json:
    found = result(subject, moment, 0)
    tape = result(subject, moment, MOST_CELLS).tape if found.length <= MOST_CELLS else None
    levels = {}
    for level, listing in subject.listings.items():
        entry: Json = {"step": str(moment.steps[level]), "state": listing.state(moment)}
        if level not in moment.upper:
            row = listing.current(moment)
            entry["rule"] = None if row is None else row + 1
        entry["tapes"] = {
            name: {
                "head": str(cells.head),
                **({"length": str(cells.length)} if cells.length else {}),
                "cells": subject.spell(level, cells.window(radius)),
            }
            for name, cells in tapes_of(moment, level).items()
        }
        levels[level] = entry
    never = subject.timeline.never_halts
    return {
        "halted": moment.halted,
        **({"never_halts": never} if never else {}),
        "result": {
            "state": found.state,
            "accepted": found.accepted,
            "tape": tape,
            "first": None if found.first is None else str(found.first),
            "head": str(found.head),
        },
        "levels": levels,
    }

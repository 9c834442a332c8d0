"""A moment as the JSON of `hasenjaeger run`."""

from __future__ import annotations

from typing import Any, Final

from ..digits import decimal
from ..levels.moment import Moment
from ..levels.tables import TableLevel
from .compiled import Compiled
from .result import Result

Json = dict[str, Any]

#: A longer tape is not written out.
MOST_CELLS: Final = 10_000_000


def result_json(result: Result) -> Json:
    tapes = [
        {
            "tape": tape.text(MOST_CELLS) if tape.length <= MOST_CELLS else None,
            "first": None if tape.first is None else decimal(tape.first),
            "head": decimal(tape.head),
        }
        for tape in result.tapes.values()
    ]
    found = {"state": result.state, "accepted": result.accepted, **tapes[0]}
    return found | {"marks": decimal(result.marks)} | ({"tapes": tapes} if tapes[1:] else {})


def report(compiled: Compiled, moment: Moment, radius: int) -> Json:
    levels = {}
    for name, level in compiled.chain.levels.items():
        entry: Json = {"step": decimal(moment.counts[name]), "state": level.state(moment)}
        if isinstance(level, TableLevel):
            row = level.current(moment)
            entry["rule"] = None if row is None else row + 1
        entry["tapes"] = {
            letter: {
                "head": decimal(tape.head),
                **({"length": decimal(tape.length)} if tape.length else {}),
                "cells": level.telling.spell(tape.window(radius)),
            }
            for letter, tape in moment.tapes(name).items()
        }
        levels[name] = entry
    reasons = {"never_halts": compiled.timeline.never_halts, "stopped": compiled.timeline.stopped}
    result = result_json(Result(compiled.chain.top, moment))
    if branch := compiled.branch:
        result["choices"] = branch["choices"]
        if branch["outcome"] == "undecided":
            # That one branch never halts says nothing of the others.
            reasons = {"stopped": branch["says"]}
    return {
        "halted": moment.halted,
        **{name: reason for name, reason in reasons.items() if reason},
        "result": result,
        "levels": levels,
    }

"""What the page draws: a machine's description, and a frame for each moment."""

from __future__ import annotations

from typing import Any, Final

from ..digits import decimal
from ..formats import FORMATS, Span
from ..levels.level import Json, Level
from ..levels.moment import Moment, Position
from ..tasks import finish
from ..timeline.timeline import Timeline
from .compiled import Compiled
from .result import Result

RADIUS: Final = 48
RESULT_CELLS: Final = 2000
MOST_STATES: Final = 2000


def describe(compiled: Compiled) -> Json:
    chain, document, top = compiled.chain, compiled.document, compiled.chain.top
    marked = top.marked_rows(document.breakpoints)
    return {
        "kind": top.kind,
        "format": document.format,
        "formatTitle": FORMATS[document.format],
        "name": document.name,
        "input": document.input,
        "construction": chain.construction if top.kind == "turing" else None,
        "states": list(top.states[:MOST_STATES]) if top.kind == "turing" else [],
        "levels": [
            {
                "name": level.name,
                "title": level.title,
                "short": level.short,
                "about": level.about,
                "tapes": list(level.tapes),
                "size": level.size,
                "sameAs": above if level.same else None,
                "rows": level.rows,
                "symbols": list(level.symbols),
                "exports": level.formats(),
            }
            for above, level in zip([None, *chain.levels], chain.levels.values(), strict=False)
        ],
        "table": chain.bottom.table,
        "rewired": top.rewired,
        "notes": chain.notes,
        "breakpoints": {top.name: marked} if marked else {},
    }


def extent(timeline: Timeline) -> Json:
    outcomes = {"halts": timeline.halts, "never": timeline.never_halts, "stopped": timeline.stopped}
    return {
        "outcome": next(filter(outcomes.get, outcomes), "unknown"),
        "reason": timeline.never_halts or timeline.stopped or "",
        "steps": {level: decimal(step) for level, step in timeline.explored().items()},
    }


def frame(compiled: Compiled, moment: Moment, stopped_by: str | None = None) -> Json:
    return _frame(compiled, moment) | {
        "extent": extent(compiled.timeline),
        "breakpoint": stopped_by,
    }


def preview(compiled: Compiled) -> Json:
    """A machine that has only its top level so far, at its start."""
    unknown = {"outcome": "unknown", "reason": "", "steps": {compiled.chain.top.name: "0"}}
    first = _frame(compiled, compiled.timeline.start()) | {"extent": unknown, "breakpoint": None}
    return {"machine": describe(compiled), "frame": first}


def _frame(compiled: Compiled, moment: Moment) -> Json:
    top, bottom = compiled.chain.top, compiled.chain.bottom
    levels = {name: _level(level, moment) for name, level in compiled.chain.levels.items()}
    row, rule = levels[top.name]["row"], levels[bottom.name]["row"]
    where = None if row is None else compiled.document.span(*top.key(row))
    return {
        "at": str(moment.position),
        "levels": levels,
        "rule": rule + 1 if bottom.table and rule is not None else None,
        "sentence": levels[bottom.name]["sentence"],
        "jump": bottom.jump(moment),
        "span": where and span(where),
        "halted": moment.halted,
        "ended": moment.ended,
        "result": _result(top, moment) if moment.halted else None,
        "missing": _missing(compiled, moment) if moment.halted else None,
    }


def _level(level: Level[Any], moment: Moment) -> Json:
    row = level.current(moment)
    return {
        "step": decimal(moment.counts[level.name]),
        "state": level.state(moment),
        "row": row,
        "rule": "halted" if row is None else f"{level.label(row)}: {level.text(row)}",
        "sentence": level.sentence(moment),
        "tapes": {
            name: window(level, moment, name, tape.head - RADIUS, 2 * RADIUS + 1)
            for name, tape in moment.tapes(level.name).items()
        },
    }


def window(level: Level[Any], moment: Moment, name: str, first: int, count: int) -> Json:
    tape = moment.tapes(level.name)[name]
    return {
        "head": decimal(tape.head),
        "length": decimal(tape.length) if tape.length else None,
        "first": decimal(first),
        "cells": list(tape.read(first, count)),
        "groups": [
            {"first": decimal(cell), "length": str(length), "label": label, "kind": kind}
            for cell, length, label, kind in level.groups(moment, name, first, count)
        ],
    }


def _result(top: Level[Any], moment: Moment) -> Json:
    result = Result(top, moment)
    return result.as_json(
        [
            {
                "tape": tape.text(RESULT_CELLS),
                "runs": tape.as_runs() if tape.length > RESULT_CELLS else None,
                "length": decimal(tape.length),
                **tape.place(),
            }
            for tape in result.tapes.values()
        ]
    )


def _missing(compiled: Compiled, moment: Moment) -> Json | None:
    """In some formats a missing rule takes a step into `halt`, by a rule with no span."""
    top, step = compiled.chain.top, moment.counts[compiled.chain.top.name]
    if not (reading := top.reading(moment)) or top.accepted(moment):
        return None
    if step and reading["state"] == "halt":
        before = finish(compiled.timeline.seek(Position(top.name, step - 1)))
        if not compiled.document.span(*top.key(top.current(before) or 0)):
            return top.reading(before)
    return reading if top.has_rules(moment) else None


def span(where: Span) -> Json:
    return {
        "line": where.line,
        "column": where.column,
        "endLine": where.end_line,
        "endColumn": where.end_column,
    }

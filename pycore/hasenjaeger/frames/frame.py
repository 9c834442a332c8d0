"""What the page draws: a machine's description, and a frame for each moment."""

from __future__ import annotations

from typing import Final

from ..formats import FORMATS, Span
from ..machines.three_tape import Device, is_table_1
from ..machines.turing import TuringMachine
from ..stages.chain import Level
from ..timeline.moment import Moment
from .export import formats_for
from .listings import SourceListing, TableListing
from .narration import jump, sentence
from .result import result
from .subject import Json, Subject
from .tables import rule_table
from .windows import tapes_of, window

RADIUS: Final = 48
RESULT_CELLS: Final = 2000


def describe(subject: Subject) -> Json:
    chain, document, machine = subject.chain, subject.document, subject.chain.program.machine
    levels = chain.levels
    top, bottom = subject.listings[levels[0]], subject.listings[levels[-1]]
    breakpoints = {}
    if isinstance(top, SourceListing) and document.breakpoints:
        pairs = [pair for pair in document.breakpoints if top.machine.rule(*pair)]
        breakpoints["source"] = sorted(top.row(*pair) for pair in pairs)
    kind = "turing" if isinstance(machine, TuringMachine) else "wang"
    return {
        "kind": "three-tape" if isinstance(machine, Device) else kind,
        "format": document.format,
        "formatTitle": FORMATS[document.format],
        "name": document.name,
        "input": document.input,
        "levels": [
            {
                "name": level,
                "title": listing.title,
                "size": listing.size,
                "sameAs": levels[place - 1] if chain.same_as_above(level) else None,
                "rows": listing.rows,
                "symbols": subject.symbols(level),
                "exports": formats_for(subject, level),
            }
            for place, (level, listing) in enumerate(subject.listings.items())
        ],
        "table": rule_table(bottom.machine) if isinstance(bottom, TableListing) else None,
        "rewired": isinstance(machine, Device) and not is_table_1(machine.machine),
        "notes": chain.notes,
        "breakpoints": breakpoints,
    }


def extent(subject: Subject) -> Json:
    timeline = subject.timeline
    outcome = "halts" if timeline.course.halted else "never" if timeline.never_halts else "unknown"
    return {
        "outcome": outcome,
        "reason": timeline.never_halts or "",
        "steps": {level: str(step) for level, step in timeline.explored().items()},
    }


def frame(subject: Subject, moment: Moment, stopped_by: Level | None = None) -> Json:
    levels = {level: _level(subject, moment, level) for level in subject.chain.levels}
    top, row = subject.chain.levels[0], levels[moment.position.level]["row"]
    rule = row + 1 if moment.bottom and row is not None else None
    return {
        "at": str(moment.position),
        "levels": levels,
        "rule": rule,
        "sentence": sentence(subject, moment, rule),
        "jump": jump(subject, moment),
        "span": _span(subject, levels[top]["row"]),
        "halted": moment.halted,
        "ended": moment.ended,
        "result": _result(subject, moment) if moment.halted else None,
        "extent": extent(subject),
        "breakpoint": stopped_by,
    }


def _level(subject: Subject, moment: Moment, level: Level) -> Json:
    listing = subject.listings[level]
    row = listing.current(moment)
    return {
        "step": str(moment.steps[level]),
        "state": listing.state(moment),
        "row": row,
        "rule": "halted" if row is None else f"{listing.label(row)}: {listing.text(row)}",
        "tapes": {
            name: window(
                subject, moment, level, name, range(tape.head - RADIUS, tape.head + RADIUS + 1)
            )
            for name, tape in tapes_of(moment, level).items()
        },
    }


def _result(subject: Subject, moment: Moment) -> Json:
    fields = result(subject, moment, RESULT_CELLS)._asdict()
    return {name: str(value) if type(value) is int else value for name, value in fields.items()}


def _span(subject: Subject, row: int | None) -> Json | None:
    if row is None:
        return None
    listing = subject.listings[subject.chain.levels[0]]
    found = subject.document.span(
        *(listing.pair(row) if isinstance(listing, SourceListing) else (row, 0))
    )
    return span(found) if found else None


def span(where: Span) -> Json:
    return {
        "line": where.line,
        "column": where.column,
        "endLine": where.end_line,
        "endColumn": where.end_column,
    }

"""The methods that look at a session's machine and position without changing them."""

from __future__ import annotations

from typing import Final, TypedDict

from ..digits import integer
from ..formats.writing import EXPORTS, TURING
from ..frames import hooper, relations
from ..frames.compiled import Compiled
from ..frames.frame import TapeWindow, window
from ..levels.names import LevelName
from ..refusal import Refusal
from ..stages.chain import TARGETS, compile_chain
from ..tasks import Task
from ..work import Work
from .session import Session


class ListingRow(TypedDict):
    row: int
    label: str
    text: str
    note: str


class Restriction(TypedDict):
    """One of Hooper's restrictions, and a place in the Wang program that breaks it."""

    restriction: int
    place: int
    message: str


class Exported(TypedDict):
    """`type` is its media type, and `instructions` are what the user must do in the other tool."""

    text: str
    filename: str
    type: str
    instructions: list[str]


def cells(session: Session, level: LevelName, tape: str, first: str, count: int) -> TapeWindow:
    chosen = session.compiled.level(level)
    if tape not in chosen.start.tapes:
        raise Refusal(f"this level has no tape {tape}")
    return window(chosen, session.moment, tape, integer(first), count)


def listing(session: Session, level: LevelName, first: int, count: int) -> list[ListingRow]:
    chosen = session.compiled.level(level)
    told = chosen.telling
    return [
        {"row": row, "label": told.label(row), "text": told.text(row), "note": told.note(row)}
        for row in range(max(first, 0), min(first + count, chosen.rows))
    ]


def rule_lines(session: Session) -> list[int]:
    """A rule that is not in the text has line 0."""
    document, top = session.compiled.document, session.compiled.chain.top
    spans = (document.span(*top.key(row)) for row in range(top.rows))
    return [span.line if span else 0 for span in spans]


def related(session: Session, level: LevelName, row: int) -> Task[relations.Related]:
    """What a row came from and became."""
    chosen = session.compiled.level(level)
    if not 0 <= row < chosen.rows:
        return {"rows": {}, "cells": []}
    return (yield from relations.related(session.compiled.chain, chosen.name, row))


def compare(session: Session) -> Task[list[hooper.BottomCost]]:
    """What reaching this position costs on each bottom machine."""
    compiled, moment, rival = session.compiled, session.moment, session.rival
    costs = {compiled.chain.target: (yield from hooper.cost(compiled.timeline, moment))}
    other = next(target for target in TARGETS if target not in costs)
    if not rival:
        chain = yield from compile_chain(compiled.chain.program, other, compiled.chain.construction)
        rival = Compiled(compiled.document, chain, compiled.search)
    if session.compiled is compiled:
        session.rival = rival
    costs[other] = yield from hooper.cost(rival.timeline, moment)
    return [costs[target] for target in TARGETS]


def restrictions(session: Session) -> Task[list[Restriction]]:
    """Those that the Wang level breaks, the third up to this position."""
    found = yield from hooper.restrictions(session.compiled.timeline, session.moment)
    return [{"restriction": number, "place": at, "message": says} for number, at, says in found]


def save(
    session: Session, level: LevelName, format: str, work: Work | None = None
) -> Task[Exported]:
    """A level as text. `work` names the file, and places the source's states."""
    compiled, work = session.compiled, work or Work("")
    output = compiled.export(level, format, work.places)
    export = EXPORTS[format or TURING[0]]
    # Named apart from the user's own file, and from the other levels and formats.
    ending = ".".join(filter(None, [level, format * (export.extension == "txt"), export.extension]))
    return {
        "text": (yield from output.text()),
        "filename": work.filename(ending, compiled.document.name),
        "type": export.media_type,
        "instructions": list(output.instructions),
    }


METHODS: Final = {"ruleLines": rule_lines} | {
    method.__name__: method for method in (cells, listing, related, compare, restrictions, save)
}

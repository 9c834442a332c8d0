"""The methods that look at a session's machine and position without changing them."""

from __future__ import annotations

import re
from typing import Final

from ..digits import integer
from ..frames import hooper, relations
from ..frames.compiled import Compiled
from ..frames.frame import window
from ..levels.level import Json
from ..refusal import Refusal
from ..stages.chain import TARGETS
from ..tasks import Task
from .session import Session

_EXTENSIONS: Final = {"turingmachine-io": "yaml"}


def cells(session: Session, level: str, tape: str, first: str, count: int) -> Json:
    chosen = session.compiled.level(level)
    if tape not in chosen.tapes:
        raise Refusal(f"this level has no tape {tape}")
    return window(chosen, session.moment, tape, integer(first), count)


def listing(session: Session, level: str, first: int, count: int) -> list[Json]:
    rows = session.compiled.level(level)
    return [
        {"row": row, "label": rows.label(row), "text": rows.text(row), "note": rows.note(row)}
        for row in range(max(first, 0), min(first + count, rows.rows))
    ]


def rule_lines(session: Session) -> list[int]:
    """A rule that is not in the text has line 0."""
    document, top = session.compiled.document, session.compiled.chain.top
    spans = (document.span(*top.key(row)) for row in range(top.rows))
    return [span.line if span else 0 for span in spans]


def related(session: Session, level: str, row: int) -> Task[Json]:
    chosen = session.compiled.level(level)
    if not 0 <= row < chosen.rows:
        return {"rows": {}, "cells": []}
    return (yield from relations.related(session.compiled.chain, chosen.name, row))


def compare(session: Session) -> Task[list[Json]]:
    compiled, moment, rival = session.compiled, session.moment, session.rival
    costs = {compiled.chain.target: (yield from hooper.cost(compiled.timeline, moment))}
    other = next(target for target in TARGETS if target not in costs)
    rival = rival or (yield from Compiled.of(compiled.document, other, compiled.chain.construction))
    if session.compiled is compiled:
        session.rival = rival
    costs[other] = yield from hooper.cost(rival.timeline, moment)
    return [costs[target] for target in TARGETS]


def restrictions(session: Session) -> Task[list[Json]]:
    found = yield from hooper.restrictions(session.compiled.timeline, session.moment)
    return [breach._asdict() for breach in found]


def save(session: Session, level: str, format: str) -> Task[Json]:
    name, chosen = session.compiled.document.name, session.compiled.level(level)
    output = chosen.as_text(name, format)
    stem = "-".join(re.findall(r"\w+", name.lower()))[:60] or "machine"
    return {
        "text": (yield from output.text()),
        "filename": f"{stem}-{chosen.name}.{_EXTENSIONS.get(format, 'txt')}",
        "instructions": list(output.instructions),
    }


METHODS: Final = {"ruleLines": rule_lines} | {
    method.__name__: method for method in (cells, listing, related, compare, restrictions, save)
}

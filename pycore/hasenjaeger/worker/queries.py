"""The methods that look at a session's machine and position without changing them."""

from __future__ import annotations

import re
from typing import Final

from ..frames import hooper, relations
from ..frames.export import as_text
from ..frames.subject import Json, Subject
from ..frames.windows import tapes_of, window
from ..refusal import Refusal
from ..stages.chain import TARGETS
from ..timeline.position import read_level
from ..work import Work
from .session import Session

_EXTENSIONS: Final = {"turingmachine-io": "yaml"}


def cells(session: Session, level: str, tape: str, first: str, count: int) -> Json:
    chosen = read_level(level, session.subject.chain.levels)
    if tape not in tapes_of(session.moment, chosen):
        raise Refusal(f"this level has no tape {tape}")
    return window(
        session.subject, session.moment, chosen, tape, range(int(first), int(first) + count)
    )


def listing(session: Session, level: str, first: int, count: int) -> list[Json]:
    rows = session.subject.listings[read_level(level, session.subject.chain.levels)]
    return [
        {"row": row, "label": rows.label(row), "text": rows.text(row), "note": rows.note(row)}
        for row in range(max(first, 0), min(first + count, rows.rows))
    ]


def related(session: Session, level: str, row: int) -> Work[Json]:
    subject = session.subject
    chosen = read_level(level, subject.chain.levels)
    if not 0 <= row < subject.listings[chosen].rows:
        return {"rows": {}, "cells": []}
    return (yield from relations.related(subject, chosen, row))


def compare(session: Session) -> Work[list[Json]]:
    subject, moment, rival = session.subject, session.moment, session.rival
    costs = {subject.chain.target: (yield from hooper.cost(subject, moment))}
    other = next(target for target in TARGETS if target not in costs)
    rival = rival or (yield from Subject.compile(subject.document, other))
    if session.subject is subject:
        session.rival = rival
    costs[other] = yield from hooper.cost(rival, moment)
    return [costs[target] for target in TARGETS]


def restrictions(session: Session) -> Work[list[Json]]:
    found = yield from hooper.restrictions(session.subject, session.moment)
    return [breach._asdict() for breach in found]


def save(session: Session, level: str, format: str) -> Work[Json]:
    subject = session.subject
    chosen = read_level(level, subject.chain.levels)
    text = yield from as_text(subject, chosen, format).text()
    stem = "-".join(re.findall(r"\w+", subject.document.name.lower()))[:60] or "machine"
    return {"text": text, "filename": f"{stem}-{chosen}.{_EXTENSIONS.get(format, 'txt')}"}


METHODS: Final = {
    method.__name__: method for method in (cells, listing, related, compare, restrictions, save)
}

"""What a row of one level came from above, and what it became below."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypedDict

from ..levels.names import LevelName
from ..stages.chain import Chain
from ..tasks import Task


class Related(TypedDict):
    """Half-open ranges of each level's rows, and of P's cells."""

    rows: dict[LevelName, list[tuple[int, int]]]
    cells: list[tuple[str, str]]


def related(chain: Chain, level: LevelName, row: int) -> Task[Related]:
    """A Wang instruction becomes no rows of the bottom machine, but cells of P."""
    rows, words = {level: {row}}, chain.words
    stages = [stage for stage in chain.stages if stage is not words]
    for stage in stages:
        if (upper := rows.get(stage.upper.name)) is not None:
            rows[stage.lower.name] = {new for old in upper for new in stage.rows(old)}
    for stage in reversed(stages):
        if stage.lower.name in rows and stage.upper.name not in rows:
            rows[stage.upper.name] = yield from stage.origins(rows[stage.lower.name])
    spans = {each: _spans(found) for each, found in rows.items()}
    if not words:
        return {"rows": spans, "cells": []}
    first, places = words.p.first, spans.get(words.upper.name, [])
    return {"rows": spans, "cells": [(str(first(a)), str(first(b))) for a, b in places]}


def _spans(rows: Iterable[int]) -> list[tuple[int, int]]:
    spans: list[tuple[int, int]] = []
    for row in sorted(rows):
        first = spans.pop()[0] if spans and spans[-1][1] == row else row
        spans.append((first, row + 1))
    return spans

"""What a row of one level came from above, and what it became below."""

from __future__ import annotations

from collections.abc import Iterable

from ..levels.level import Json
from ..stages.chain import Chain
from ..tasks import Task


def related(chain: Chain, level: str, row: int) -> Task[Json]:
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
    cells = []
    if words:
        cells = [
            [str(words.p.first(at)) for at in span] for span in spans.get(words.upper.name, [])
        ]
    return {"rows": spans, "cells": cells}


def _spans(rows: Iterable[int]) -> list[list[int]]:
    spans: list[list[int]] = []
    for row in sorted(rows):
        if spans and spans[-1][1] == row:
            spans[-1][1] += 1
        else:
            spans.append([row, row + 1])
    return spans

"""What a row of one level came from above, and what it became below."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise

from ..stages.chain import Level
from ..work import Work
from .listings import SourceListing
from .subject import Json, Subject

Rows = set[int]


def related(subject: Subject, level: Level, row: int) -> Work[Json]:
    chain, words = subject.chain, subject.chain.words
    levels = [each for each in chain.levels if each != chain.target or not words]
    rows: dict[Level, Rows] = {level: {row}}
    if words and level in levels:
        at = levels.index(level)
        for upper, lower in pairwise(levels[at:]):
            rows[lower] = {new for old in rows[upper] for new in _below(subject, upper, old)}
        for lower, upper in pairwise(levels[at::-1]):
            rows[upper] = yield from _above(subject, lower, rows[lower])
    spans = {each: _spans(found) for each, found in rows.items()}
    cells = []
    if words:
        cells = [[str(words.first(at)) for at in span] for span in spans.get("wang", [])]
    return {"rows": spans, "cells": cells}


def _spans(rows: Iterable[int]) -> list[list[int]]:
    spans: list[list[int]] = []
    for row in sorted(rows):
        if spans and spans[-1][1] == row:
            spans[-1][1] += 1
        else:
            spans.append([row, row + 1])
    return spans


def _below(subject: Subject, level: Level, row: int) -> Iterable[int]:
    chain, listing = subject.chain, subject.listings[level]
    if isinstance(listing, SourceListing) and chain.blocks:
        return chain.blocks.rows(*listing.pair(row))
    state, bit = divmod(row, 2)
    if level == "binary" and chain.copying:
        return [2 * each + read for each in chain.copying.carriers(state, bit) for read in (0, 1)]
    if level == "nonerasing" and (sequences := chain.sequences):
        edges = (sequences.on_0_place, sequences.on_1_place, sequences.size)
        return range(state * sequences.size + edges[bit], state * sequences.size + edges[bit + 1])
    return [row]


def _above(subject: Subject, level: Level, rows: Rows) -> Work[Rows]:
    """A row that serves both of a state's rules comes from both."""
    chain, source = subject.chain, subject.listings["source"]
    if level == "binary":
        found = set()
        for row in range(source.rows):
            if not rows.isdisjoint(_below(subject, "source", row)):
                found.add(row)
            if row % 256 == 255:
                yield
        return found
    if level == "wang" and chain.sequences:
        upper: Level = "nonerasing"
        states = {row // chain.sequences.size for row in rows}
    elif level == "nonerasing" and chain.copying:
        upper, states = "binary", {chain.copying.origin(row // 2)[0] for row in rows}
    else:
        return {row for row in rows if level != "wang" or row < source.rows}
    candidates = {2 * state + bit for state in states for bit in (0, 1)}
    candidates = {row for row in candidates if row < subject.listings[upper].rows}
    exact = {row for row in candidates if not rows.isdisjoint(_below(subject, upper, row))}
    return exact or candidates

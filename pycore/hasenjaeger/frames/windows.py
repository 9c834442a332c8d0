"""Windows on the tapes, with their cells grouped into words, triples, pairs or blocks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..machines.tape import Tape
from ..machines.wang import spell
from ..stages.chain import Level
from ..stages.triples import DUE, EMPTY, FENCE, LIVE, SPENT, join
from ..stages.words import Words
from ..timeline.moment import Moment
from .subject import Json, Subject

_TRIPLES = {
    EMPTY: ("", "empty"),
    DUE: ("head due", "empty"),
    FENCE: ("fence", "fence"),
    SPENT: ("spent", "spent"),
    **{triple: (str(bit), "live") for bit, triple in enumerate(LIVE)},
    **{triple | DUE: (f"head {bit}", "head") for bit, triple in enumerate(LIVE)},
}


def tapes_of(moment: Moment, level: Level) -> dict[str, Tape]:
    if level in moment.upper:
        return {"W": moment.upper[level].tape}
    assert moment.bottom
    return moment.bottom.tapes


def window(subject: Subject, moment: Moment, level: Level, name: str, cells: range) -> Json:
    tape, first, count = tapes_of(moment, level)[name], cells.start, cells.stop - cells.start
    chain = subject.chain
    groups: Iterator[Json] = iter(())
    if name == "P" and chain.words:
        groups = _words(chain.words, moment, first, count)
    elif level == "nonerasing" and chain.copying:
        groups = (
            _group(cell, 3, *_TRIPLES[join(bits)[0]]) for cell, bits in _cut(tape, first, count, 3)
        )
    elif level == "wang" and chain.sequences:
        groups = (
            _group(cell, 2, *((str(bit), "pair") if visited else ("", "unvisited")))
            for cell, (visited, bit) in _cut(tape, first, count, 2)
        )
    elif level == "binary" and chain.blocks and chain.blocks.width > 1:
        groups = _blocks(tape, first, count, chain.blocks.width, chain.blocks.source.symbols)
    return {
        "head": str(tape.head),
        "length": str(tape.length) if tape.length else None,
        "first": str(first),
        "cells": list(tape.read(first, count)),
        "groups": list(groups),
    }


def _group(first: int, length: int, label: str, kind: str) -> Json:
    return {"first": str(first), "length": str(length), "label": label, "kind": kind}


def _cut(tape: Tape, first: int, count: int, size: int) -> Iterator[tuple[int, Sequence[int]]]:
    starts = range(first - first % size, first + count, size)
    bits = tape.read(starts.start, len(starts) * size)
    return ((cell, bits[at * size : (at + 1) * size]) for at, cell in enumerate(starts))


def _blocks(tape: Tape, first: int, count: int, size: int, names: Sequence[str]) -> Iterator[Json]:
    for cell, bits in _cut(tape, first, count, size):
        symbol = int("".join(map(str, bits)), 2)
        # A block that is half written may be no symbol at all.
        yield _group(cell, size, names[symbol] if symbol < len(names) else "", "block")


def _words(words: Words, moment: Moment, first: int, count: int) -> Iterator[Json]:
    place = moment.upper["wang"].state
    kinds = {words.word(place).instruction: "target", place: "current"}
    for cell, word in words.between(first, count):
        label, kind = spell(word.instruction), kinds.get(word.place, "word")
        yield _group(cell, word.length, label, kind)

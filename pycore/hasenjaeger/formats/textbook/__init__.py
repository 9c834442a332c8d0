"""Machines as textbooks, slides and homework write them: five words a rule, amid anything.

markup.py strips a text and words.py splits its lines. notes.py sorts those into rules (lines.py,
tables.py), declarations, slips and prose. columns.py decides what a rule's words mean, and
machine.py builds the machine. The time is linear in the text's length.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..shared.document import Document
from ..shared.signs import Signs
from ..shared.source import Given, Source

#: It has none: ../reading.py tries it on what the other readers refuse.
SIGNS: Signs = {}
SYNTAX = (
    ("δ(q0, a) = (q1, b, R)", "In state q0, reading a: go to q1, write b, move right."),
    ("q0 a -> q1 b R\nq0 -> q1: a → b, R", "The same. Tables, Markdown and LaTeX are read too."),
    ("L  R  S", "Move left, move right, stay. Where there is no rule, the machine halts."),
    ("δ(q0, {a, b}) = {(q0, x, R), (q1, y, L)}", "For each of two symbols, two choices."),
    ("(state, read) → (write, move, next)", "A header, for rules in another order."),
    (
        "start: q0\naccept: q4\nblank: B",
        "Or as sets: F = {q4}, Σ = {a, b}, Γ = {a, b, B}.",
    ),
    ("input: aabb\ntape: one-way", "The input, and a tape with a left end."),
    ("# note", "A comment. Sentences between the rules are skipped too."),
)


def read(source: Source, given: Given) -> Document:
    # Imported only now, since every text that is opened imports this module.
    from .machine import build
    from .notes import Notes

    return build(Notes(source), given)


def with_rule(text: str, state: str, symbols: Sequence[str]) -> Iterator[tuple[str, str, str]]:
    from .adding import with_rule

    return with_rule(text, state, symbols)

"""The result of reading a text."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

from ...machines.program import Program
from .diagnostics import Diagnostic, Span
from .source import Input, Piece


@dataclass(frozen=True)
class Document:
    """A program, and what its text said besides.

    `input` is the input in use, as it would be typed, and `split` reads any other in that notation.
    `span(state, symbol)` finds a rule in the user's text. A Wang instruction is `span(place, 0)`,
    and a rule of a three-tape machine or of one with several tapes is `span(row, 0)`.
    `breakpoints` holds the (state, symbol) of each rule after which the text asks for a pause.
    """

    program: Program
    format: str
    name: str
    input: str
    diagnostics: list[Diagnostic]
    span: Callable[[int, int], Span | None] = field(compare=False, repr=False)
    split: Callable[[Piece], Input] = field(compare=False, repr=False)
    breakpoints: frozenset[tuple[int, int]] = frozenset()

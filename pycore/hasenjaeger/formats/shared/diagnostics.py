"""What is said about a text, and where in it."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice
from typing import Literal, NamedTuple

Severity = Literal["error", "warning", "info"]
Field = Literal["text", "input", "start", "blank", "accept", "tape"]


class Span(NamedTuple):
    """Lines and columns count from 1, columns in code points. The end is just past the stretch."""

    line: int
    column: int
    end_line: int
    end_column: int


class Diagnostic(NamedTuple):
    """`field` says what the span is in: the machine's text, or a setting given beside it.

    `offer` names a format in which the text can be read after all, or better.
    """

    severity: Severity
    message: str
    span: Span = Span(1, 1, 1, 1)
    field: Field = "text"
    offer: str | None = None

    def __str__(self) -> str:
        return f"{self.span.line}:{self.span.column}: {self.message}"


class InputError(ValueError):
    """The text describes no machine. `diagnostics` holds the error, then what else was noticed."""

    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        self.diagnostics = list(diagnostics)
        super().__init__(self.diagnostics)

    def __str__(self) -> str:
        return str(next(each for each in self.diagnostics if each.severity == "error"))


def printable(text: str) -> str:
    """Text on one line, with escapes for the characters that a terminal would obey or hide."""
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def quote(text: str) -> str:
    """Some of the user's text, fit to stand in a message."""
    shown = printable(text if len(text) <= 40 else text[:40] + "…")
    return f"'{shown}'" if '"' in shown else f'"{shown}"'


def some(names: Iterable[str]) -> str:
    """The first few names, for a message."""
    listed = list(islice(names, 9))
    return ", ".join(map(quote, listed[:8])) + (", …" if len(listed) > 8 else "")

"""Reading and writing machines as text. Each format has a module, imported when first needed."""

from __future__ import annotations

from collections.abc import Iterator
from importlib import import_module
from typing import Final, Protocol, cast

from ..machines.program import Program
from .cleaning import check_size, decode, drop_underline, plain_spaces, unfence
from .detection import detect
from .diagnostics import Diagnostic, Field, InputError, Span, quote
from .document import Document
from .source import Given, Piece, Source

__all__ = [
    "FORMATS",
    "WRITABLE",
    "Diagnostic",
    "Document",
    "InputError",
    "Span",
    "decode",
    "fits",
    "lines",
    "read",
    "size",
    "write",
]

FORMATS: Final = {
    "quintuples": "Quintuples",
    "wang": "Wang program",
    "standard": "bbchallenge standard text",
    "morphett": "Morphett",
    "turingmachine-io": "turingmachine.io",
    "jflap": "JFLAP",
    "turingmachinesimulator": "turingmachinesimulator.com",
    "three-tape": "Three-tape machine",
}
WRITABLE: Final = ("quintuples", "wang", "three-tape", "morphett", "turingmachine-io", "standard")


class _Format(Protocol):
    """A format's module. Only those in WRITABLE have `fits` and `lines`."""

    def read(self, source: Source, given: Given) -> Document: ...
    def fits(self, program: Program) -> bool: ...
    def lines(self, program: Program, name: str, comment: str) -> Iterator[str]: ...


def _module(format: str) -> _Format:
    return cast(_Format, import_module(f".{format.replace('-', '_')}", __name__))


def read(
    text: str, *, input: str | None = None, start: str | None = None, format: str | None = None
) -> Document:
    """The machine in a text, or InputError. `input` and `start` replace the text's own."""
    check_size(text)
    source = plain_spaces(Source(text))
    if format and format not in FORMATS:
        raise source.error(f"there is no format {quote(format)}; choose from {', '.join(FORMATS)}")
    unfence(source)
    drop_underline(source)

    def beside(value: str, field: Field) -> Piece:
        box = plain_spaces(Source(value, field, source.diagnostics))
        return Piece(box, box.text.rstrip("\n"), 0)

    given = Given(
        None if input is None else beside(input, "input"),
        beside(start, "start").strip() if start and start.strip("\ufeff").strip() else None,
    )
    return _module(format or detect(source)).read(source, given)


def fits(program: Program, format: str) -> bool:
    """Whether the format can hold this program, with its input."""
    return format in WRITABLE and _module(format).fits(program)


def lines(program: Program, format: str, *, name: str = "", comment: str = "") -> Iterator[str]:
    """The text in pieces, made as they are asked for. Raises ValueError unless it `fits`."""
    if not fits(program, format):
        raise ValueError(f"this machine cannot be written as {FORMATS.get(format, quote(format))}")
    return _module(format).lines(program, name, comment)


def write(program: Program, format: str, *, name: str = "", comment: str = "") -> str:
    return "".join(lines(program, format, name=name, comment=comment))


def size(program: Program, format: str, *, name: str = "", comment: str = "") -> int:
    """The text's exact size in bytes of UTF-8, found without holding it."""
    return sum(map(len, map(str.encode, lines(program, format, name=name, comment=comment))))

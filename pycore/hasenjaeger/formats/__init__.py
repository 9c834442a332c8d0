"""Reading and writing machines as text. registry.py lists the readers, writing.py the writers."""

from __future__ import annotations

from collections.abc import Sequence

from .reading import read_any, read_as
from .registry import FORMATS
from .shared.cleaning import check_size, decode, plain_spaces
from .shared.diagnostics import Diagnostic, Field, InputError, Span, quote
from .shared.document import Document
from .shared.source import Given, Piece, Source
from .writing import WRITABLE, fits, instructions, lines, size, write

__all__ = [
    "FORMATS",
    "WRITABLE",
    "Diagnostic",
    "Document",
    "InputError",
    "Span",
    "decode",
    "fits",
    "instructions",
    "lines",
    "read",
    "size",
    "write",
]


def read(
    text: str,
    *,
    input: str | None = None,
    start: str | None = None,
    format: str | None = None,
    blank: str | None = None,
    accept: str | None = None,
    tape: str | None = None,
    symbols: Sequence[str] | None = None,
) -> Document:
    """The machine in a text, or InputError. The settings replace the text's own.

    `symbols` join a Turing machine's alphabet, as if the input held them.
    """
    check_size(text)
    source = plain_spaces(Source(text))
    if format and format not in FORMATS:
        raise source.error(f"there is no format {quote(format)}; choose from {', '.join(FORMATS)}")

    def beside(value: str, field: Field) -> Piece:
        box = plain_spaces(Source(value, field, source.diagnostics))
        return Piece(box, box.text.rstrip("\n"), 0)

    def setting(value: str | None, field: Field) -> Piece | None:
        piece = beside(value or "", field)
        if field == "blank" and piece.text == " ":
            return piece
        return piece.strip() if piece.text.strip() else None

    given = Given(
        None if input is None else beside(input, "input"),
        setting(start, "start"),
        symbols or (),
        setting(blank, "blank"),
        setting(accept, "accept"),
        setting(tape, "tape"),
    )
    return read_as(format, source, given) if format else read_any(source, given)

"""Reading and writing machines as text. registry.py lists the formats."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..machines.program import Program
from .detection import detect
from .registry import FORMATS, WRITABLE, module
from .shared.cleaning import (
    check_size,
    decode,
    drop_underline,
    plain_spaces,
    refuse_colour_codes,
    unfence,
)
from .shared.diagnostics import Diagnostic, Field, InputError, Span, quote
from .shared.document import Document
from .shared.source import Given, Piece, Source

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
    symbols: Sequence[str] | None = None,
) -> Document:
    """The machine in a text, or InputError. `input` and `start` replace the text's own.

    `symbols` join a Turing machine's alphabet, as if the input held them.
    """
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
        symbols or (),
    )
    if format:
        return module(format).read(source, given)
    cleaned = source.text
    try:
        format = detect(source)
        return module(format).read(source, given)
    except InputError as error:
        from .tools.morphett import has_rule

        refuse_colour_codes(Source(cleaned))
        # Morphett skips the lines that it cannot read, so a look-alike opens in its format too.
        first = error.diagnostics[0]
        if format != "morphett" and has_rule(Source(cleaned)):
            message = f"{first.message} (or choose the format morphett, which skips bad lines)"
            error.diagnostics[0] = first._replace(message=message, offer="morphett")
        raise


def fits(program: Program, format: str) -> bool:
    """Whether the format can hold this program, with its input."""
    return format in WRITABLE and module(format).fits(program)


def lines(program: Program, format: str, *, name: str = "", comment: str = "") -> Iterator[str]:
    """The text in pieces, made as they are asked for. Raises ValueError unless it `fits`."""
    if not fits(program, format):
        raise ValueError(f"this machine cannot be written as {FORMATS.get(format, quote(format))}")
    return module(format).lines(program, name, comment)


def instructions(program: Program, format: str) -> list[str]:
    """What to do with the written text in the other tool, to get the same run. Often nothing."""
    writer = module(format)
    return writer.instructions(program) if hasattr(writer, "instructions") else []


def write(program: Program, format: str, *, name: str = "", comment: str = "") -> str:
    return "".join(lines(program, format, name=name, comment=comment))


def size(program: Program, format: str, *, name: str = "", comment: str = "") -> int:
    """The text's exact size in bytes of UTF-8, found without holding it."""
    return sum(map(len, map(str.encode, lines(program, format, name=name, comment=comment))))

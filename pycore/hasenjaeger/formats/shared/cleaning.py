"""Undoing what editors, word processors and chat do to a file."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from itertools import islice

from .diagnostics import Diagnostic, InputError, quote
from .limits import TEXT_LIMIT
from .source import Source

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32-LE"),
    (codecs.BOM_UTF32_BE, "UTF-32-BE"),
    (codecs.BOM_UTF16_LE, "UTF-16-LE"),
    (codecs.BOM_UTF16_BE, "UTF-16-BE"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive or a word processor's document",
    b"\xd0\xcf\x11\xe0": "a word processor's document",
    b"{\\rtf": "in Rich Text Format",
    b"%PDF-": "a PDF document",
    b"\x1f\x8b": "compressed with gzip",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}
_TOO_LONG = (
    f"the text is larger than the limit of {TEXT_LIMIT // 10**6} MB; "
    "check that it is the right file, or shorten it"
)
_ODD_SPACE = re.compile("[\x1a\xa0\u1680\u2000-\u200b\u202f\u205f\u2060\u3000\ufeff]")
_ODD_LINE_END = re.compile("[\x0b\x0c\x85\u2028\u2029]")
_FENCE = re.compile(r"^[ \t]*+(`{3,}+|~{3,}+)[ \t]*+[\w.+-]*+[ \t]*+$", re.M)
_UNDERLINED = re.compile(r"\s*+[^\n]++\n[ \t]*+(={3,}+|-{4,}+)[ \t]*+\n")
_BACKTICKS = re.compile(r"\s*+(`++)[^`]++(\1)\s*+")


def decode(data: bytes) -> tuple[str, list[Diagnostic]]:
    """A file's text, and a warning if its encoding had to be guessed. Raises InputError."""
    for magic, kind in _NOT_TEXT.items():
        if data.startswith(magic):
            raise _refusal(f"this file is {kind}; save the machine as plain text")
    mark, encoding = next((pair for pair in _MARKS if data.startswith(pair[0])), (b"", None))
    data = data[len(mark) :]
    encoding = encoding or _wide_encoding(data[:2000])
    if len(data) > TEXT_LIMIT * (1 if encoding in (None, "UTF-8") else 4):
        raise _refusal(_TOO_LONG)
    try:
        return data.decode(encoding or "UTF-8"), []
    except UnicodeDecodeError as error:
        if encoding is None:
            return _decode_legacy(data)
        before = Source(data[: error.start].decode(encoding, "replace"))
        raise before.error(
            f"the file begins as {encoding} but is damaged or cut off here; save it again as UTF-8",
            len(before.text),
        ) from None


def _refusal(message: str) -> InputError:
    return InputError([Diagnostic("error", message)])


def _wide_encoding(opening: bytes) -> str | None:
    """UTF-16 with no mark, told by the zero in every other byte of plain letters."""
    even, odd = opening[::2].count(0), opening[1::2].count(0)
    if max(even, odd) * 4 <= len(opening):
        return None
    if min(even, odd) * 6 > len(opening):
        return "UTF-32-LE" if opening[0] else "UTF-32-BE"
    return "UTF-16-LE" if odd > even else "UTF-16-BE"


def _decode_legacy(data: bytes) -> tuple[str, list[Diagnostic]]:
    if declared := re.match(rb"\s*<\?xml[^>]{0,80}encoding=[\"']([\w-]{1,30})", data):
        try:
            return data.decode(declared[1].decode()), []
        except (LookupError, ValueError):
            pass  # The declaration is wrong, as it is when an editor saves the file anew.
    # Latin-1 fills the five holes in Windows-1252, as browsers do.
    table = "".join(bytes([n]).decode("cp1252", "ignore") or chr(n) for n in range(256))
    text = codecs.charmap_decode(data, "strict", dict(enumerate(table)))[0]
    source = Source(text)
    first = next(map(source.piece, re.finditer(r"[^\0-\x7f]", source.text)))
    first.warn(
        f"the file is not UTF-8, so it was read as Windows-1252, in which this is "
        f"{quote(first.text)}; if that is wrong, save the file as UTF-8"
    )
    return text, source.diagnostics


def check_size(text: str) -> None:
    if len(text) > TEXT_LIMIT or len(text.encode(errors="replace")) > TEXT_LIMIT:
        raise _refusal(_TOO_LONG)


def plain_spaces(source: Source) -> Source:
    """Turn odd spaces and line ends into plain ones, and refuse what is not text at all."""
    if bad := re.search("[\0\ud800-\udfff]", source.text):
        raise source.piece(bad).error(
            f"{quote(bad[0])} cannot be part of a text; this is a binary file, or one in "
            "another encoding, so save the machine as plain text in UTF-8"
        )
    source.text = _ODD_LINE_END.sub("\n", _ODD_SPACE.sub(" ", source.text))
    return source


def refuse_colour_codes(source: Source) -> None:
    """The cause of a refusal, whatever the reader made of them."""
    if code := re.search(r"\x1b\[[0-9;]*+m", source.text):
        raise source.piece(code).error(
            "the text holds a terminal's colour codes; save it again without colours"
        )


def drop_underline(source: Source) -> None:
    """Leave a title on one line, where each format's reader can tell it from the machine."""
    if title := _UNDERLINED.match(source.text):
        source.piece(title, 1).warn("this line was taken as a title's underline, and skipped")
        source.erase(*title.span(1))


def fences(text: str) -> Iterator[tuple[re.Match[str], re.Match[str] | None]]:
    """The lines that open and close each block of code in a piece of Markdown."""
    marks = _FENCE.finditer(text) if "```" in text or "~~~" in text else iter(())
    for opening in marks:
        yield opening, next((mark for mark in marks if mark[1].startswith(opening[1])), None)


def unfence(source: Source, block: int = 0) -> None:
    """Keep only one block of code in a piece of Markdown."""
    text = source.text
    opening, closing = next(islice(fences(text), block, None), (None, None))
    if opening is None:
        if inline := _BACKTICKS.fullmatch(text):
            source.erase(*inline.span(2))
            _drop_backticks(source, inline.end(1))
        return
    before = text[: opening.start()].strip()
    if opening[1][0] == "~" and "\n" in before:
        return  # People also rule off the parts of a file with tildes.
    end = closing.start() if closing else len(text)
    if not text[opening.end() : end].strip():
        source.erase(opening.start(), closing.end() if closing else end)
        return
    if "\n" in before or (closing and text[closing.end() :].strip()):
        source.piece(opening).warn("only the text inside this Markdown fence was read")
    else:
        source.title = before.strip("#*=: \t")
    source.erase(end, len(text))
    source.erase(0, opening.end())


def _drop_backticks(source: Source, end: int) -> None:
    """Spaces in their place would indent the first line further than the rest."""
    source.erase(0, end)
    column = end - source.text.rfind("\n", 0, end) - 1
    indents = re.findall(r"\n([ \t]*+)\S", source.text[end:])
    if (indent := min(map(len, indents), default=column)) < column:
        source.text = "\n" * (end - indent) + " " * indent + source.text[end:]

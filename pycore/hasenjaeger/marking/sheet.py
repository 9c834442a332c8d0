"""Marks as a CSV file, whose text a spreadsheet leaves as text."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterable
from io import StringIO
from typing import Final

from ..formats.shared.diagnostics import printable
from .marks import Mark

COLUMNS: Final = (
    "file",
    "passed",
    "of",
    "input",
    "expected",
    "got",
    "same_as",
    "error",
    "warnings",
)
EMPTY: Final = "(empty)"
# A spreadsheet takes these for a formula, a number, a truth value or a date.
_NOT_TEXT: Final = re.compile(
    r"[^\w/(]|\d|\([\d.,\s]*\)$|.*;\s*[-=+@]|(?:true|false|wahr|falsch)$"
    r"|(?:jan|feb|m[aä]r|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])[a-z]*[\s\d,./-]+$",
    re.I,
)
#: Excel takes no more than 255 characters between a formula's quotation marks.
_LONGEST: Final = 120


def as_text(text: str) -> str:
    """The text, or a formula whose value it is. Quoting alone would not keep 0011 from being 11."""
    text = printable(text)
    if not _NOT_TEXT.match(text):
        return text
    parts = (text[at : at + _LONGEST].replace('"', '""') for at in range(0, len(text), _LONGEST))
    return "=" + "&".join(f'"{part}"' for part in parts)


def sheet(marks: Iterable[Mark]) -> str:
    """A row a file, with its shortest failure."""
    out = StringIO()
    writer = csv.writer(out)
    writer.writerow(COLUMNS)
    for mark in marks:
        failure = ["", "", ""]
        for first in mark["failures"][:1]:
            expected = "a halt" if first["expected"] is None else first["expected"]
            failure = [each or EMPTY for each in (first["input"], expected, first["got"])]
        rest = [*failure, mark["same_as"] or "", mark["error"] or "", "; ".join(mark["warnings"])]
        writer.writerow([as_text(mark["file"]), mark["passed"], mark["of"], *map(as_text, rest)])
    text = out.getvalue()
    # Without this mark, Excel does not take a file for UTF-8.
    return text if text.isascii() else f"\ufeff{text}"

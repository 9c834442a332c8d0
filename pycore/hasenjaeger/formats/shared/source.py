"""A text being read, which knows where each of its characters stands in what the user wrote."""

from __future__ import annotations

import re
from array import array
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from itertools import accumulate, count
from typing import NamedTuple

from .diagnostics import Diagnostic, Field, InputError, Severity, Span, quote
from .limits import WARNING_LIMIT

_BESIDE = ("input", "start", "blank", "accept", "tape")
_FILLED_LINE = re.compile(r"\S(?:[^\n]*\S)?")


class Source:
    """Readers see `text`. Cleaning it never moves a character, so offsets stay true."""

    def __init__(
        self, text: str, field: Field = "text", diagnostics: list[Diagnostic] | None = None
    ) -> None:
        self._typed = text.replace("\r\n", "\n").replace("\r", "\n")
        self.text = self._typed.removeprefix("\ufeff")
        self._bom = len(self._typed) - len(self.text)
        self.field: Field = field
        self.diagnostics = [] if diagnostics is None else diagnostics
        self.title = ""
        self._asked = count()

    def span(self, start: int, end: int) -> Span:
        return Span(*self._place(start), *self._place(max(start, end)))

    @cached_property
    def _line_starts(self) -> Sequence[int]:
        return array(
            "i", accumulate((len(line) + 1 for line in self._typed.split("\n")), initial=0)
        )

    def _place(self, offset: int) -> tuple[int, int]:
        offset = min(offset + self._bom, len(self._typed))
        # A refusal needs a few places, and to list a million lines for those would be slow.
        if next(self._asked) < 8:
            column = offset - self._typed.rfind("\n", 0, offset)
            return self._typed.count("\n", 0, offset) + 1, column
        line = bisect_right(self._line_starts, offset)
        return line, offset - self._line_starts[line - 1] + 1

    def line(self, offset: int) -> int:
        return self.span(offset, offset).line

    def error(self, message: str, start: int = 0, end: int = 0) -> InputError:
        error = Diagnostic("error", message, self.span(start, end), self.field)
        return InputError([error, *self.diagnostics])

    @property
    def is_full(self) -> bool:
        """Whether further warnings are dropped, so that none need be worded."""
        return len(self.diagnostics) > WARNING_LIMIT

    def warn(
        self,
        message: str,
        start: int = 0,
        end: int = 0,
        severity: Severity = "warning",
        offer: str | None = None,
    ) -> None:
        if self.is_full:
            return
        if len(self.diagnostics) == WARNING_LIMIT:
            message = f"there are more than {WARNING_LIMIT} warnings; the rest are not shown"
        span = self.span(start, end)
        self.diagnostics.append(Diagnostic(severity, message, span, self.field, offer))

    @contextmanager
    def excusing(self, unused: bool) -> Iterator[None]:
        """Say nothing about a part of the text, even a mistake, if that part is not used."""
        said = len(self.diagnostics)
        try:
            yield
        except InputError:
            if not unused:
                raise
        if unused:
            del self.diagnostics[said:]

    def piece(self, match: re.Match[str], group: int | str = 0) -> Piece:
        return Piece(self, match[group], match.start(group))

    def lines(self, *comments: str) -> Iterator[Piece]:
        """The lines that are not empty, without the space round them, but for the comments."""
        lines = map(self.piece, _FILLED_LINE.finditer(self.text))
        return (line for line in lines if not line.text.startswith(comments)) if comments else lines

    def erase(self, start: int, end: int) -> None:
        """Hide a stretch from the readers."""
        spaces = "\n".join(" " * len(line) for line in self.text[start:end].split("\n"))
        self.text = self.text[:start] + spaces + self.text[end:]

    def take_title(self, line: Piece, keys: Sequence[str] = ()) -> None:
        """Skip a first line. `keys` are the format's settings, of which it may be a misspelling."""
        self.erase(line.at, line.end)
        if doubt := doubt_setting(line.text, keys):
            line.warn(f"this line was skipped: {doubt}")
        else:
            self.title = line.text.strip("#*= \t")
            line.warn("this line is not part of the machine, so it was taken as its title")


def doubt_setting(line: str, keys: Sequence[str] = ()) -> str | None:
    """Why a line that looks like a setting is none, in a format whose settings are `keys`."""
    found = re.match(r"([A-Za-z]{3,20}+)(?:[ \t]states?)?[ \t]*+[:=][ \t]*+\S", line)
    if not found:
        return None
    from difflib import get_close_matches

    meant = get_close_matches(found[1].lower(), [*keys, *_BESIDE], 1, 0.75)
    if not meant:
        return None
    if meant[0] not in keys:
        return f"this format has no such setting; give {meant[0]} beside the text (--{meant[0]})"
    if meant[0] == found[1].lower():
        return f"it is not written as the setting {meant[0]} must be"
    return f"there is no setting {quote(found[1])}; did you mean {meant[0]}?"


class Embedded(Source):
    """A text held in a string of another, from `at` on. It is matched up line by line."""

    def __init__(self, text: str, outer: Source, at: int) -> None:
        super().__init__(text, outer.field, outer.diagnostics)
        self._outer = outer
        self._at = at

    @cached_property
    def _anchors(self) -> list[tuple[int, int]]:
        """Where each line starts, here and in the outer text."""
        anchors = [(0, self._at)]
        cursor = self._at
        for line in _FILLED_LINE.finditer(self._typed, self._bom):
            # Only the line's opening is sought, since escapes may have changed the rest.
            opening = re.split(r'[^ -~]|["\\/]', line[0][:20], maxsplit=1)[0]
            cursor = max(cursor, self._outer.text.find(opening, cursor, cursor + 2000))
            anchors.append((line.start() - self._bom, cursor))
            cursor += len(line[0])
        return anchors

    def _place(self, offset: int) -> tuple[int, int]:
        index = bisect_right(self._anchors, offset, key=lambda anchor: anchor[0]) - 1
        inner, outer = self._anchors[index]
        return self._outer._place(outer + offset - inner)


class Piece(NamedTuple):
    """A stretch of a source."""

    source: Source
    text: str
    at: int

    @property
    def end(self) -> int:
        return self.at + len(self.text)

    @property
    def line(self) -> int:
        return self.source.line(self.at)

    def part(self, start: int, end: int | None = None) -> Piece:
        return Piece(self.source, self.text[start:end], self.at + start)

    def strip(self) -> Piece:
        start = len(self.text) - len(self.text.lstrip())
        return Piece(self.source, self.text.strip(), self.at + start)

    def find(self, pattern: str) -> Iterator[Piece]:
        return (self.part(*match.span()) for match in re.finditer(pattern, self.text))

    def error(self, message: str) -> InputError:
        return self.source.error(message, self.at, self.end)

    def warn(self, message: str, severity: Severity = "warning", offer: str | None = None) -> None:
        self.source.warn(message, self.at, self.end, severity, offer)


class Given(NamedTuple):
    """The settings given beside the text. They win over the text's own."""

    input: Piece | None
    start: Piece | None
    symbols: Sequence[str] = ()
    blank: Piece | None = None
    accept: Piece | None = None
    tape: Piece | None = None


class Input(NamedTuple):
    """The names of an input's cells from cell 0 on, its head, and the state if it sets one."""

    cells: Sequence[str]
    head: int = 0
    start: int | None = None

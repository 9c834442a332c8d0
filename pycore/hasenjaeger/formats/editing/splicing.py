"""Changing some stretches of a text, and leaving the rest as it was typed."""

from __future__ import annotations

import re


class Splices:
    """Offsets are a Source's: they skip a byte-order mark, and a line's end is one character."""

    def __init__(self, typed: str) -> None:
        self._mark = "\ufeff" * typed.startswith("\ufeff")
        self._newline = ending[0] if (ending := re.search(r"\r\n?|\n", typed)) else "\n"
        self.text = re.sub(r"\r\n?", "\n", typed.removeprefix(self._mark))
        self._changes: list[tuple[int, int, str]] = []

    def replace(self, start: int, end: int, new: str) -> None:
        self._changes.append((start, end, new))

    def insert(self, at: int, new: str) -> None:
        self.replace(at, at, new)

    def remove(self, start: int, end: int) -> None:
        """With its line, if nothing else is on that."""
        first, last = self.line_start(start), self.line_end(end)
        if not (self.text[first:start] + self.text[end:last]).replace("&#13;", "").strip():
            start, end = first, min(last + 1, len(self.text))
        self.replace(start, end, "")

    def line_start(self, at: int) -> int:
        return self.text.rfind("\n", 0, at) + 1

    def line_end(self, at: int) -> int:
        end = self.text.find("\n", at)
        return len(self.text) if end < 0 else end

    def gap_before(self, at: int) -> str | None:
        """A new line with the indentation of this one, if only that comes before `at`."""
        before = self.text[self.line_start(at) : at]
        return None if before.strip() else "\n" + before

    def __str__(self) -> str:
        pieces, done = [self._mark], 0
        for start, end, new in sorted(self._changes, key=lambda change: change[:2]):
            pieces += [self.text[done:start], new]
            done = max(done, end)
        return "".join([*pieces, self.text[done:]]).replace("\n", self._newline)

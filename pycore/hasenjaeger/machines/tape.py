"""Tapes. None is assumed to fit in memory, so a tape is anything that can be read at any cell."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Protocol


class Cells(Protocol):
    """The contents of a tape. Symbol 0 is the blank."""

    def read(self, first: int, count: int) -> Sequence[int]:
        """The symbols in `count` cells from cell `first` on."""


class Finite:
    """The given symbols from cell 0 on, and blanks on both sides."""

    def __init__(self, symbols: Sequence[int]) -> None:
        self.symbols = symbols

    def read(self, first: int, count: int) -> Sequence[int]:
        before = min(max(-first, 0), count)
        inside = self.symbols[max(first, 0) : max(first + count, 0)]
        return [*bytes(before), *inside, *bytes(count - before - len(inside))]


class Circle:
    """The given symbols, joined end to end in a circle."""

    def __init__(self, symbols: Sequence[int]) -> None:
        self.symbols = symbols

    def read(self, first: int, count: int) -> Sequence[int]:
        return [self.symbols[cell % len(self.symbols)] for cell in range(first, first + count)]


class Tape:
    """A head over some cells, with what has been written on them since. A circle has a `length`."""

    def __init__(self, cells: Cells, head: int = 0, length: int | None = None) -> None:
        self.cells = cells
        self.head = head
        self.length = length
        self.written: dict[int, int] = {}

    @classmethod
    def of(cls, symbols: Sequence[int], head: int = 0) -> Tape:
        return cls(Finite(symbols), head)

    @classmethod
    def circle(cls, symbols: Sequence[int], head: int = 0) -> Tape:
        return cls(Circle(symbols), head, len(symbols))

    @property
    def symbol(self) -> int:
        """The symbol under the head."""
        if self.head in self.written:
            return self.written[self.head]
        return self.cells.read(self.head, 1)[0]

    def write(self, symbol: int) -> None:
        self.written[self.head] = symbol

    def move(self, cells: int) -> None:
        self.head += cells
        if self.length:
            self.head %= self.length

    def read(self, first: int, count: int) -> Sequence[int]:
        symbols = self.cells.read(first, count)
        if self.written:
            symbols = list(symbols)
            for cell, symbol in self.written.items():
                if first <= cell < first + count:
                    symbols[cell - first] = symbol
        return symbols

    def window(self, radius: int) -> list[int]:
        """The cells from `radius` left of the head to `radius` right of it."""
        return list(self.read(self.head - radius, 2 * radius + 1))


def bits(symbols: Sequence[int]) -> str:
    """Zeros and ones as text."""
    return bytes(list(symbols)).translate(bytes.maketrans(b"\0\1", b"01")).decode()


def unbits(text: str) -> bytes:
    """Text of zeros and ones as symbols."""
    return text.encode().translate(bytes.maketrans(b"01", b"\0\1"))

"""The live cells of a tape: those of its input, and those that the head has visited."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple


class Fold(NamedTuple):
    """A segment that stands `times` times before index `at`, so that it need not be stored."""

    at: int = 0
    segment: Sequence[int] = b""
    times: int = 0


class Live:
    """Cells `first` up to `end`. All others are blank."""

    def __init__(self, symbols: Sequence[int], first: int = 0, fold: Fold | None = None) -> None:
        at, segment, times = fold or Fold()
        pieces = [(symbols[:at], 1), (segment, times), (symbols[at:], 1)]
        self.first = self.end = first
        self._pieces: list[tuple[int, int, Sequence[int]]] = []
        for piece, repeats in pieces:
            if length := len(piece) * repeats:
                self._pieces.append((self.end, self.end + length, piece))
                self.end += length

    def read(self, first: int, count: int) -> Sequence[int]:
        symbols = [0] * count
        for start, end, piece in self._pieces:
            low, high = max(first, start), min(first + count, end)
            if low < high:
                offset = (low - start) % len(piece)
                times = (offset + high - low - 1) // len(piece) + 1
                repeated = piece if times == 1 else list(piece) * times
                symbols[low - first : high - first] = repeated[offset : offset + high - low]
        return symbols

    def marks(self, before: int) -> int:
        """How many cells left of cell `before` are not blank."""
        marks = 0
        for start, end, piece in self._pieces:
            if before > start:
                times, rest = divmod(min(before, end) - start, len(piece))
                marks += rest - piece[:rest].count(0)
                if times:
                    marks += times * (len(piece) - piece.count(0))
        return marks

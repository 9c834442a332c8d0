"""Finding where a history repeats. It is text, with a letter for each step or move."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Final

SHORTEST: Final = 12


def periods(text: str, start: int = 0) -> Iterator[tuple[int, int]]:
    """Each (period, length) such that `length` letters from `start` come again a period later."""
    length = SHORTEST
    while start + length < len(text):
        again = text.find(text[start : start + length], start + 1, start + 2 * length)
        if again > 0:
            yield again - start, length
        length *= 2

"""Whole numbers to and from text. Python's own `str` and `int` refuse more than 4,300 digits."""

from __future__ import annotations

from functools import lru_cache
from typing import Final

#: The most digits that a step may have.
MOST_DIGITS: Final = 10_000
#: Longer numbers are shortened for people.
MOST_READABLE: Final = 66

_PIECE: Final = 600
_PIECE_SIZE: Final[int] = 10**_PIECE


def decimal(number: int) -> str:
    if -_PIECE_SIZE < number < _PIECE_SIZE:
        return str(number)
    high, low = divmod(abs(number), 10**9)
    return f"{'-' * (number < 0)}{_leading(high)}{low:09}"


@lru_cache(maxsize=32)
def _leading(number: int) -> str:
    """Remembered, because a frame names many cells that differ only in their last digits."""
    pieces = []
    while number >= _PIECE_SIZE:
        number, low = divmod(number, _PIECE_SIZE)
        pieces.append(f"{low:0{_PIECE}}")
    return str(number) + "".join(reversed(pieces))


def integer(text: str) -> int:
    if text.startswith("-"):
        return -integer(text[1:])
    number = int(text[:_PIECE])
    for at in range(_PIECE, len(text), _PIECE):
        piece = text[at : at + _PIECE]
        number = number * 10 ** len(piece) + int(piece)
    return number


def grouped(number: int) -> str:
    """With commas between the thousands."""
    digits = decimal(abs(number))
    groups = (digits[max(at - 3, 0) : at] for at in range(len(digits), 0, -3))
    return "-" * (number < 0) + ",".join(reversed(list(groups)))


def readable(number: int) -> str:
    """Grouped, but a very long number keeps only its two ends."""
    text, digits = grouped(number), len(decimal(abs(number)))
    if digits <= MOST_READABLE:
        return text
    groups = text.split(",")
    return f"{','.join([*groups[:4], '…', *groups[-4:]])} ({digits:,} digits)"


def counted(number: int, noun: str) -> str:
    return f"{readable(number)} {noun}{'' if number == 1 else 's'}"

"""Whole numbers to and from text. Python's own `str` and `int` refuse more than 4,300 digits."""

from __future__ import annotations

from functools import cache, lru_cache
from math import log10
from typing import Final

#: The most digits that a step may have.
MOST_DIGITS: Final = 40_000
#: Longer numbers are shortened for people.
MOST_READABLE: Final = 66

_PIECE: Final = 600
_PIECE_SIZE: Final[int] = 10**_PIECE


@lru_cache(maxsize=32)
def power_of_ten(digits: int) -> int:
    power: int = 5**digits
    return power << digits


def too_long(number: int, digits: int) -> bool:
    """Whether it has more digits than that."""
    return number.bit_length() > 3 * digits and number >= power_of_ten(digits)


def decimal(number: int) -> str:
    if -_PIECE_SIZE < number < _PIECE_SIZE:
        return str(number)
    high, low = divmod(abs(number), 10**9)
    return f"{'-' * (number < 0)}{_leading(high)}{low:09}"


@lru_cache(maxsize=32)
def _leading(number: int) -> str:
    """Remembered, because a frame names many cells that differ only in their last digits."""
    return _halved(number)


def _halved(number: int, digits: int = 0) -> str:
    """With zeros in front up to so many digits. Dividing by 5^n, not 10^n, saves a third."""
    if number < _PIECE_SIZE:
        return str(number).zfill(digits)
    half = _half(number.bit_length() * 3 // 10)
    high, low = divmod(number >> half, _power_of_five(half))
    return _halved(high, digits - half) + _halved(low << half | number & (1 << half) - 1, half)


@cache
def _power_of_five(exponent: int) -> int:
    power: int = 5**exponent
    return power


def integer(text: str) -> int:
    if text.startswith("-"):
        return -integer(text[1:])
    if len(text) <= _PIECE:
        return int(text)
    half = _half(len(text))
    return (integer(text[:-half]) * _power_of_five(half) << half) + integer(text[-half:])


def _half(digits: int) -> int:
    """Where to split a number. The places are few, so that their powers can be remembered."""
    return 1 << (2 * digits // 3).bit_length() - 1


def length(number: int) -> int:
    """How many digits it has."""
    digits = int(abs(number).bit_length() * log10(2))
    return digits + (abs(number) >= power_of_ten(digits)) or 1


def grouped(number: int) -> str:
    """With commas between the thousands."""
    digits = decimal(abs(number))
    groups = (digits[max(at - 3, 0) : at] for at in range(len(digits), 0, -3))
    return "-" * (number < 0) + ",".join(reversed(list(groups)))


def readable(number: int, most: int = MOST_READABLE, groups: int = 4) -> str:
    """Grouped, but a number of more than `most` digits keeps only some groups at its two ends."""
    if (digits := length(number)) <= most:
        return grouped(number)
    first = abs(number) // power_of_ten(3 * ((digits + 2) // 3 - groups))
    last = grouped(abs(number) % 1000**groups + 1000**groups)[2:]
    return f"{'-' * (number < 0)}{first:,},…,{last} ({digits:,} digits)"


def counted(number: int, noun: str) -> str:
    return f"{readable(number)} {noun}{'' if number == 1 else 's'}"

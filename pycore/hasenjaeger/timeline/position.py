"""Positions, LEVEL:STEP, as people type them."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import Final

from ..digits import MOST_DIGITS, integer
from ..levels.moment import Position
from ..refusal import Refusal

_STEP: Final = re.compile(
    r"(?P<whole>\d+|\d{1,3}(?:[,_ ]\d{3})+)(?:\.(?P<fraction>\d+))?"
    r"(?:(?:e| ?[x×*] ?10\^)\+?(?P<exponent>\d+))?|10(?:\^|\*\*)(?P<power>\d+)",
    re.ASCII | re.IGNORECASE,
)
_RAISED: Final = "⁰¹²³⁴⁵⁶⁷⁸⁹"


def read_step(text: str) -> int:
    """Read 1,000,000, 1e20, 10^20 or 1.87e11 exactly."""
    plain = re.sub(f"(?=[{_RAISED}])(?<![{_RAISED}])", "^", " ".join(text.split()))
    match = _STEP.fullmatch(plain.translate(str.maketrans(_RAISED, "0123456789")))
    shown = repr(text if len(text) <= 40 else text[:40] + "…")
    if not match:
        raise Refusal(
            f"{shown} is not a step; write a whole number from 0 up, like 1,000, 1e20 or 10^20"
        )
    if re.fullmatch(r"\d{1,3}\.\d{3}", plain):
        raise Refusal(f"{shown} is ambiguous; write thousands with a comma, or with no mark")
    fraction = (match["fraction"] or "").rstrip("0")
    digits = re.sub(r"\D", "", match["whole"] or "1") + fraction
    exponent = (match["power"] or match["exponent"] or "").lstrip("0") or "0"
    if len(exponent) > 9 or len(digits) + int(exponent) - len(fraction) > MOST_DIGITS:
        raise Refusal(f"{shown} is too large; a step has at most {MOST_DIGITS:,} digits")
    if len(fraction) > int(exponent):
        raise Refusal(f"{shown} is not a whole number of steps")
    return integer(digits + "0" * (int(exponent) - len(fraction)))


def read_level(text: str, levels: Collection[str]) -> str:
    for level in levels:
        if level == text.strip().lower():
            return level
    raise Refusal(f"this machine has no level {text[:40]!r}; it has {', '.join(levels)}")


def read_position(text: str, levels: Collection[str]) -> Position:
    level, colon, step = text.partition(":")
    if not colon:
        raise Refusal(
            f"{text[:40]!r} is not a position; write LEVEL:STEP, like {[*levels][-1]}:1000"
        )
    return Position(read_level(level, levels), read_step(step))

"""Several counts as the bit fields of one integer, so that one addition adds them all.

Only costs are packed, and short sums of them. Totals outgrow any width, and are kept apart.
"""

from __future__ import annotations

from functools import lru_cache
from typing import Final

#: Ample for 2^46 steps that each cost 2^70 times the square of 2^28 cells.
WIDTH: Final = 180


def one(count: int) -> int:
    """The cost that adds 1 to a count."""
    return 1 << WIDTH * count


def unpack(packed: int, counts: int, width: int = WIDTH) -> list[int]:
    """A polynomial's coefficients are packed too, so fields may be negative."""
    half, mask = _masks(width)
    fields = []
    while packed:
        fields.append((packed + half & mask) - half)
        packed = packed - fields[-1] >> width
    return fields + [0] * (counts - len(fields))


@lru_cache(maxsize=4)
def _masks(width: int) -> tuple[int, int]:
    return 1 << width - 1, (1 << width) - 1

"""Several counts as the bit fields of one integer, so that one addition adds them all.

Only costs are packed, and short sums of them. Totals outgrow any width, and are kept apart.
"""

from __future__ import annotations

from typing import Final

#: Ample for 2^46 steps that each cost 2^70 times the square of 2^28 cells.
WIDTH: Final = 180
_HALF: Final = 1 << WIDTH - 1
_MASK: Final = (1 << WIDTH) - 1


def one(count: int) -> int:
    """The cost that adds 1 to a count."""
    return 1 << WIDTH * count


def unpack(packed: int, counts: int) -> list[int]:
    """A polynomial's coefficients are packed too, so fields may be negative."""
    fields = []
    while packed:
        fields.append((packed + _HALF & _MASK) - _HALF)
        packed = packed - fields[-1] >> WIDTH
    return fields + [0] * (counts - len(fields))

"""All the levels' step counts in one integer, a lane of bits each.

One addition then counts every level. A limit is a bias that makes a lane overflow into its top
bit, so one AND checks every limit.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Final, Literal, get_args

from ..stages.chain import Level
from .position import MOST_DIGITS

#: `spent` counts the copying machine's spent triples, and `hits` the breakpoints met.
#: The lanes with quadratic costs come first, which keeps the coefficients short.
Lane = Literal["nonerasing", "wang", "bottom", "spent", "binary", "source", "hits"]
Counts = Mapping[Lane, int]
LANES: Final[tuple[Lane, ...]] = get_args(Lane)


def lane_of(level: Level) -> Lane:
    return "bottom" if level in ("hasenjaeger", "one-state") else level


class Lanes:
    def __init__(self, width: int) -> None:
        self.width = width
        self.most = (1 << width - 1) - 1
        self.one = {lane: 1 << place * width for place, lane in enumerate(LANES)}
        self.guards = sum(self.one.values()) << width - 1

    def pack(self, counts: Counts) -> int:
        return sum(count * self.one[lane] for lane, count in counts.items())

    def unpack(self, total: int) -> dict[Lane, int]:
        return {lane: total >> place * self.width & self.most for place, lane in enumerate(LANES)}

    def bias(self, limits: Counts) -> int:
        return self.pack({lane: max(self.most - limit, 0) for lane, limit in limits.items()})


#: Ample for any run whose tape is in memory.
NARROW: Final = Lanes(180)
#: For runs that repeat for ever: the cube of the largest step, times the longest P.
WIDE: Final = Lanes(10 * MOST_DIGITS + 400)


class Meter:
    """Adds up costs for as long as they stay within some limits."""

    def __init__(self, lanes: Lanes, total: int, limits: Counts) -> None:
        self.lanes = lanes
        self.total = total
        self._bias = lanes.bias(limits)

    def fits(self, cost: int) -> bool:
        return not (self._bias + self.total + cost) & self.lanes.guards

    def spend(self, cost: int) -> bool:
        if fits := self.fits(cost):
            self.total += cost
        return fits

    def spend_most(self, cost: Callable[[int], int], most: int) -> int:
        """Spend the cost of as many things as fit, up to `most`, and return how many that is."""
        count = largest(lambda count: self.fits(cost(count)), most)
        self.total += cost(count)
        return count


def largest(holds: Callable[[int], bool], most: int) -> int:
    """The largest number up to `most` for which something holds that holds for all smaller ones.

    It is never tried on more than twice the answer, where a lane might overflow altogether.
    """
    low, high = 0, 1
    while high <= most and holds(high):
        low, high = high, 2 * high
    high = min(high, most + 1)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low

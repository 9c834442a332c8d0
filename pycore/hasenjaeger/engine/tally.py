"""Adding up what a log of moves costs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from operator import add
from typing import Any, Final, NamedTuple

from .cost import Cost
from .counts import unpack
from .macro import MacroStep
from .moves import Move
from .quadratic import Census
from .series import Differences, sum_of

#: The most that some counts may come to.
Limits = Mapping[int, int]
#: With fewer cells and repeats than these, a slice's cost fits in packed counts.
FEW_CELLS = 1 << 24
FEW_REPEATS: Final = 1 << 16


class Tally(NamedTuple):
    census: Census
    counts: list[int]

    def within(self, limits: Limits) -> bool:
        return all(self.counts[count] <= limit for count, limit in limits.items())

    def after(self, log: Iterable[Move]) -> Tally:
        tally, moves = self, iter(log)
        while True:
            tally, move = (_packed if tally.census.cells < FEW_CELLS else _merged)(tally, moves)
            if not move:
                return tally
            tally = tally.repeated(move[0].change, move[0].differences(tally.census), move[1])

    def repeated(self, change: Census, costs: Mapping[int, Differences], times: int) -> Tally:
        counts = self.counts[:]
        for count, differences in costs.items():
            counts[count] += sum_of(differences, times)
        return Tally(self.census.plus(change, times), counts)


def _packed(start: Tally, moves: Iterator[Any]) -> tuple[Tally, Move | None]:
    """Add the moves in packed counts, up to one that is too large for them. That is returned."""
    (h, m, n, o), total, large = start.census, 0, None
    for step, repeats in moves:
        if repeats == 1:
            dh, dm, dn, do, hn, ho, h1, mn, mo, m1, nn, no, n1, oo, o1, constant = step.flat
            # This is Quadratic.at, written out, because nearly all the time goes here.
            if hn or ho or mn or mo:
                total += (hn * n + ho * o) * h + (mn * n + mo * o) * m
            total += (nn * n + no * o + n1) * n + (oo * o + o1) * o + h1 * h + m1 * m + constant
            h, m, n, o = h + dh, m + dm, n + dn, o + do
        elif repeats < FEW_REPEATS and isinstance(step, MacroStep):
            (first, rise, second_rise), census = step.repeated, (h, m, n, o)
            pairs = repeats * (repeats - 1) // 2
            total += first.at(census) * repeats + rise.at(census) * pairs
            total += second_rise * (pairs * (repeats - 2) // 3)
            dh, dm, dn, do = step.change
            h, m, n, o = h + dh * repeats, m + dm * repeats, n + dn * repeats, o + do * repeats
        else:
            large = step, repeats
            break
    counts = list(map(add, start.counts, unpack(total, len(start.counts))))
    return Tally(Census(h, m, n, o), counts), large


def _merged(start: Tally, moves: Iterator[Any]) -> tuple[Tally, Move | None]:
    """The same on a huge tape, where products are dear: single moves are first made one."""
    singles, large = [], None
    for step, repeats in moves:
        if repeats != 1:
            large = step, repeats
            break
        singles.append(step)
    if not singles:
        return start, large
    cost, counts = _sum(*singles), start.counts[:]
    for count, (quadratic, _, _) in cost.by_count.items():
        counts[count] += quadratic.at(start.census)
    return Tally(start.census.plus(cost.change), counts), large


@lru_cache(maxsize=1024)
def _sum(*steps: MacroStep) -> Cost:
    return Cost.sum(steps)

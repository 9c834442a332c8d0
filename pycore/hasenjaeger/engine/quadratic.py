"""What steps cost, as a quadratic in four counts of the live cells."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Final, NamedTuple


class Census(NamedTuple):
    """The live cells and the marks left of the head (h and m), and on the whole tape (n and o)."""

    left: int = 0
    left_marks: int = 0
    cells: int = 0
    marks: int = 0

    def plus(self, change: Sequence[int], times: int = 1) -> Census:
        h, m, n, o = change
        return Census(
            self[0] + h * times, self[1] + m * times, self[2] + n * times, self[3] + o * times
        )


class Quadratic(NamedTuple):
    """Each coefficient is named for the counts that it multiplies."""

    hn: int = 0
    ho: int = 0
    h: int = 0
    mn: int = 0
    mo: int = 0
    m: int = 0
    nn: int = 0
    no: int = 0
    n: int = 0
    oo: int = 0
    o: int = 0
    constant: int = 0

    @classmethod
    def sum(cls, terms: Iterable[Sequence[int]]) -> Quadratic:
        return cls(*map(sum, zip(*terms, strict=True)))

    def at(self, census: Sequence[int]) -> int:
        h, m, n, o = census
        hn, ho, h1, mn, mo, m1, nn, no, n1, oo, o1, constant = self
        return (
            constant
            + (hn * n + ho * o + h1) * h
            + (mn * n + mo * o + m1) * m
            + (nn * n + no * o + n1) * n
            + (oo * o + o1) * o
        )

    def shifted(self, change: Sequence[int]) -> tuple[int, ...]:
        """The coefficients of this cost if it is paid after the census has changed."""
        h, m, n, o = change
        hn, ho, h1, mn, mo, m1, nn, no, n1, oo, o1, constant = self
        if hn or ho or mn or mo:
            h1, m1 = h1 + hn * n + ho * o, m1 + mn * n + mo * o
            constant -= (hn * h + mn * m) * n + (ho * h + mo * m) * o
            n1, o1 = n1 + hn * h + mn * m, o1 + ho * h + mo * m
        if n or o:
            by_n, by_o = nn * n + no * o + n1, oo * o + o1
            constant += by_n * n + by_o * o
            n1, o1 = by_n + nn * n, by_o + oo * o + no * n
        return hn, ho, h1, mn, mo, m1, nn, no, n1, oo, o1, constant + h1 * h + m1 * m

    def rise(self, change: Sequence[int]) -> Quadratic:
        """How much dearer this cost becomes when the census changes."""
        return Quadratic(*map(int.__sub__, self.shifted(change), self))


#: For each coefficient, the places in a census of the counts that it multiplies.
MONOMIALS: Final = (*(tuple(map("hmno".index, name)) for name in Quadratic._fields[:-1]), ())

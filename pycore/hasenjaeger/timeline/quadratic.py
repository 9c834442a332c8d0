"""The cost of steps, as a quadratic in four counts of the live cells."""

from __future__ import annotations

from operator import add
from typing import NamedTuple


class Census(NamedTuple):
    """The live zeros and ones left of the head, and on the whole tape."""

    l0: int
    l1: int
    z: int
    o: int

    def plus(self, change: Census, times: int = 1) -> Census:
        l0, l1, z, o = change
        return Census(
            self.l0 + l0 * times, self.l1 + l1 * times, self.z + z * times, self.o + o * times
        )


class Quadratic(NamedTuple):
    """Each coefficient is named for the counts that it multiplies."""

    l0_z: int = 0
    l0_o: int = 0
    l0: int = 0
    l1_z: int = 0
    l1_o: int = 0
    l1: int = 0
    z_z: int = 0
    z_o: int = 0
    z: int = 0
    o_o: int = 0
    o: int = 0
    constant: int = 0

    def at(self, census: tuple[int, int, int, int]) -> int:
        l0, l1, z, o = census
        l0_z, l0_o, l0_1, l1_z, l1_o, l1_1, z_z, z_o, z_1, o_o, o_1, constant = self
        return (
            (l0_z * z + l0_o * o + l0_1) * l0
            + (l1_z * z + l1_o * o + l1_1) * l1
            + (z_z * z + z_o * o + z_1) * z
            + (o_o * o + o_1) * o
            + constant
        )

    def then(self, change: tuple[int, int, int, int], later: Quadratic) -> Quadratic:
        """This cost, and then a later one that is paid once the census has changed."""
        l0, l1, z, o = change
        l0_z, l0_o, l0_1, l1_z, l1_o, l1_1, z_z, z_o, z_1, o_o, o_1, _ = later
        shifted = (
            l0_z,
            l0_o,
            l0_1 + l0_z * z + l0_o * o,
            l1_z,
            l1_o,
            l1_1 + l1_z * z + l1_o * o,
            z_z,
            z_o,
            z_1 + z_z * (2 * z) + z_o * o + l0_z * l0 + l1_z * l1,
            o_o,
            o_1 + o_o * (2 * o) + z_o * z + l0_o * l0 + l1_o * l1,
            later.at(change),
        )
        return Quadratic._make(map(add, self, shifted))


def series(first: int, second: int, third: int, terms: int) -> int:
    """The sum of so many terms of a quadratic sequence, from its first three."""
    pairs = terms * (terms - 1) // 2
    rise = second - first
    return first * terms + rise * pairs + (third - second - rise) * (pairs * (terms - 2) // 3)

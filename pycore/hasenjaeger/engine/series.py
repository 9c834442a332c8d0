"""Sums of polynomial sequences, and finding how many terms a budget pays for."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Sequence
from typing import Final

#: The first term of a sequence of degree 3 or less, and its three forward differences.
Differences = Sequence[int]
SCALE: Final = 24


def scaled_sum(differences: Differences, terms: int) -> int:
    """SCALE times the sum of so many terms. It has no division, so it takes polynomials too."""
    d0, d1, d2, d3 = differences
    return terms * (24 * d0 + (terms - 1) * (12 * d1 + (terms - 2) * (4 * d2 + (terms - 3) * d3)))


def sum_of(differences: Differences, terms: int) -> int:
    if not (differences[1] or differences[2] or differences[3]):
        return differences[0] * terms
    return scaled_sum(differences, terms) // SCALE


def largest(cost: Callable[[int], int], budget: int, most: int, kinks: Sequence[int] = ()) -> int:
    """The largest number up to `most` whose cost is within a budget.

    The cost is 0 at 0 and never falls. Where it is smooth between some sorted `kinks`, a number of
    thousands of digits takes some dozens of tries.
    """
    low, high, low_cost, high_cost = 0, most, 0, cost(most)
    if high_cost <= budget:
        return most

    def fits(number: int) -> bool:
        nonlocal low, high, low_cost, high_cost
        if low < number < high:
            if (found := cost(number)) <= budget:
                low, low_cost = number, found
            else:
                high, high_cost = number, found
        return number <= low

    fits(1)
    bisect_left(kinks, True, key=lambda kink: not fits(kink))
    # Secants are slow near an end, where a polynomial may be flat. So find how near that is.
    first, last, scales = low, high, range((high - low).bit_length())
    if fits((first + last) // 2):
        bisect_left(scales, True, key=lambda scale: fits(last - (1 << scale)))
    else:
        bisect_left(scales, True, key=lambda scale: not fits(first + (1 << scale)))
    # Abbott's quadratic interval refinement: trust the secant twice as far after each success.
    bits = 2
    while (width := high - low) > 1:
        guess = low + (budget - low_cost) * width // (high_cost - low_cost)
        if fits(guess - (width >> bits)) and not fits(guess + (width >> bits) + 1):
            bits *= 2
        else:
            bits = max(bits // 2, 2)
            fits((low + high) // 2)
    return low

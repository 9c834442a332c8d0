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


def summing(differences: Differences) -> Callable[[int], int]:
    """The same for many numbers of terms. It is quick for those that end in many zero bits."""
    d0, d1, d2, d3 = differences
    by_power = d3, 4 * d2 - 6 * d3, 12 * (d1 - d2) + 11 * d3, 24 * d0 - 12 * d1 + 8 * d2 - 6 * d3

    def total(terms: int) -> int:
        zeros = max((terms & -terms).bit_length() - 1, 0)
        scaled, odd = 0, terms >> zeros
        for coefficient in by_power:
            scaled = (scaled + coefficient) * odd << zeros
        return scaled // SCALE

    return total


def largest(cost: Callable[[int], int], budget: int, most: int, kinks: Sequence[int] = ()) -> int:
    """The largest number up to `most` whose cost is within a budget.

    The cost is 0 at 0 and never falls. Where it is smooth between some sorted `kinks`, a number of
    thousands of digits takes some dozens of tries, and most of those are of round numbers.
    """
    low, high, low_cost, high_cost = 0, most, 0, cost(most)
    if high_cost <= budget:
        return most

    def fits(number: int, slack: int = 0) -> bool:
        """The number may be rounded down, by less than a quarter of 2^slack."""
        nonlocal low, high, low_cost, high_cost
        if slack > 2:
            number = number >> slack - 2 << slack - 2
        if low < number < high:
            if (found := cost(number)) <= budget:
                low, low_cost = number, found
            else:
                high, high_cost = number, found
        return number <= low

    def secant_holds(bits: int) -> bool:
        """Whether the answer lies where the secant says, to so many bits of the interval."""
        width, rise = high - low, high_cost - low_cost
        size = width.bit_length()
        exact = min(bits, size) + 8
        # Division is dear, so it gets only the bits that matter.
        dropped = max(rise.bit_length() - exact, 0)
        share = (budget - low_cost >> dropped << exact) // (rise >> dropped)
        guess, margin = low + (width * share >> exact), width >> bits
        return fits(guess - margin, size - bits) and not fits(guess + margin + 1, size - bits)

    fits(1)
    bisect_left(kinks, True, key=lambda kink: not fits(kink))
    first, last, size = low, high, (high - low).bit_length()
    ends = low_cost + high_cost
    lower = fits((first + last) // 2)
    if size > 64 and abs(ends - 2 * (low_cost if lower else high_cost)) < ends >> size - 16:
        # The middle lies on the line between the ends, so the secant is all but exact.
        secant_holds(size - 24)
    # Secants are slow near an end, where a polynomial may be flat. So find how near that is.
    elif lower:
        bisect_left(range(size), True, key=lambda scale: fits(last - (1 << scale), scale))
    else:
        bisect_left(range(size), True, key=lambda scale: not fits(first + (1 << scale), scale))
    # Abbott's quadratic interval refinement: trust the secant twice as far after each success.
    bits = 2
    while high - low > 1:
        if secant_holds(bits):
            bits *= 2
        else:
            bits = max(bits // 2, 2)
            fits((low + high) // 2, (high - low).bit_length() - 1)
    return low

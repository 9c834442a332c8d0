"""Short numbers to compute with in place of huge ones.

The huge numbers of a stretch of moves nearly always come from one another. Each is then a·u + b for
one huge unit u and small a and b, and the stretch costs a quartic in u. Computing with 2^width in
place of u gives that quartic's coefficients, as the fields of the result (Kronecker substitution).
The only products of huge numbers that are left are the powers of u.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from operator import mul
from typing import Final

from .counts import unpack
from .series import SCALE

#: The unit is found from so many leading bits. A poor one makes `width` large, but no result wrong.
LEADING_BITS: Final = 320
#: Of the ratio between a number and the unit of those that are larger.
DENOMINATOR_BITS: Final = 24


class StandIn:
    """It serves for results that are sums of terms, each a factor times up to four values.

    The factors' sizes add up to `norm` at most. A value is a sum of up to `spread` of the numbers,
    and binomial coefficients count as the products that they are.
    """

    def __init__(self, numbers: Sequence[int], norm: int, spread: int) -> None:
        largest = max(numbers)
        dropped = max(largest.bit_length() - LEADING_BITS, 0)
        leading = [number >> dropped for number in numbers]
        multiples = _multiples(set(leading))
        self._unit = largest // multiples[largest >> dropped]
        near = {multiple: multiple * self._unit for multiple in multiples.values()}
        self._forms = [
            (multiple, number - near[multiple])
            for number, multiple in zip(numbers, map(multiples.__getitem__, leading), strict=True)
        ]
        size = spread * max([multiple + abs(rest) for multiple, rest in self._forms]) + 3
        #: No coefficient of SCALE times a result, with its sign, needs more bits.
        self.width = (SCALE * norm).bit_length() + 4 * size.bit_length() + 1
        self._powers = [1, self._unit]

    @property
    def numbers(self) -> list[int]:
        return [(multiple << self.width) + rest for multiple, rest in self._forms]

    def restored(self, result: int) -> int:
        """What a result would have been with the numbers themselves."""
        coefficients, powers = unpack(SCALE * result, 0, self.width), self._powers
        for degree in range(len(powers), len(coefficients)):
            powers.append(powers[degree // 2] * powers[degree - degree // 2])
        total: int = sum(map(mul, coefficients, powers))
        return total // SCALE


def _multiples(numbers: Iterable[int]) -> dict[int, int]:
    """For each number, the nearest multiple of a unit that nearly divides as many as it can."""
    falling = sorted(numbers, reverse=True)
    unit, parts = max(falling[0], 1), 1
    for number in falling:
        # Euclid's algorithm, for which a remainder that is small enough is none.
        divisor, rest, small = unit, number % unit, unit >> 2 * DENOMINATOR_BITS
        while rest > small:
            divisor, rest = rest, divisor % rest
        denominator = _nearest(unit, divisor)
        if not denominator >> DENOMINATOR_BITS and not parts >> LEADING_BITS // 3:
            parts *= denominator
            unit = max(falling[0] // parts, 1)
    return {number: _nearest(number, unit) for number in falling} | {falling[0]: parts}


def _nearest(number: int, unit: int) -> int:
    return (2 * number + unit) // (2 * unit)

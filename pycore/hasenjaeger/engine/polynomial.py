"""Polynomials in numbered variables, with whole coefficients."""

from __future__ import annotations

#: The sorted numbers of the variables that are multiplied.
Monomial = tuple[int, ...]


class Polynomial:
    def __init__(self, terms: dict[Monomial, int]) -> None:
        self.terms = {monomial: factor for monomial, factor in terms.items() if factor}

    def __add__(self, other: Polynomial | int) -> Polynomial:
        terms = dict(self.terms)
        for monomial, factor in _terms(other).items():
            terms[monomial] = terms.get(monomial, 0) + factor
        return Polynomial(terms)

    def __mul__(self, other: Polynomial | int) -> Polynomial:
        terms: dict[Monomial, int] = {}
        for theirs, their_factor in _terms(other).items():
            for ours, factor in self.terms.items():
                monomial = tuple(sorted(ours + theirs)) if theirs else ours
                terms[monomial] = terms.get(monomial, 0) + factor * their_factor
        return Polynomial(terms)

    def __sub__(self, other: Polynomial | int) -> Polynomial:
        return self + other * -1

    __radd__ = __add__
    __rmul__ = __mul__


def _terms(value: Polynomial | int) -> dict[Monomial, int]:
    return value.terms if isinstance(value, Polynomial) else {(): value} if value else {}

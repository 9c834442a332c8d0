"""Choosing how each arrow of a diagram bends, and where its label stands, so that little is hidden.

TeX does the drawing. This foresees it roughly, on a sheet ruled into small squares.
"""

from __future__ import annotations

from cmath import phase, rect
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from math import ceil, floor, pi, radians
from typing import Final, NamedTuple

from ..shared.places import Point

Size = tuple[float, float]
Arrow = tuple[int, int]
_Square = tuple[int, int]

_SQUARE: Final = 0.25
#: TikZ's arithmetic overflows on a longer curve.
_LONGEST_BENT: Final = 34
#: By eighths of a turn.
_SIDES: Final = (
    *("right", "above right", "above", "above left"),
    *("left", "below left", "below", "below right"),
)
#: What it costs for a line or a label to cover a square of each thing.
_ON_STATE: Final = 30
_ON_LABEL: Final = 10
_LINE_ON_LINE: Final = 1


class _Way(NamedTuple):
    """The options of an edge and of its label, the squares of each, and how odd it looks."""

    bend: str
    position: str
    line: set[_Square]
    label: set[_Square]
    oddness: float


class Sheet:
    def __init__(self, points: Sequence[Point], shapes: Sequence[Size]) -> None:
        self._centres = [complex(*point) for point in points]
        self._shapes = shapes
        self._own = [_box(*each) for each in zip(self._centres, shapes, strict=True)]
        self._states = set[_Square]().union(*self._own)
        self._lines: Counter[_Square] = Counter()
        self._labels: Counter[_Square] = Counter()

    def enter(self, start: int, arrows: Iterable[Arrow]) -> str:
        """The side for the start's arrow: the left, unless another arrow is there."""
        centre = self._centres[start]
        others = (a + b - start for a, b in arrows if (a == start) != (b == start))
        used = {_eighth(self._centres[other] - centre) for other in others}
        side = next((side for side in (4, 2, 6, 0) if side not in used), 4)
        way = rect(1, side * pi / 4)
        self._states |= _box(centre + (self._reach(start, way) + 0.3) * way, (0.4, 0.4))
        return _SIDES[side]

    def route(self, labels: Mapping[Arrow, Size]) -> dict[Arrow, tuple[str, str]]:
        """The options for each edge and its label. Each is chosen again once all are drawn."""
        chosen: dict[Arrow, _Way] = {}
        order = sorted(labels, key=lambda arrow: arrow[0] == arrow[1])
        for arrow in order * (3 if len(order) <= 100 else 1):
            if arrow in chosen:
                self._lines.subtract(chosen[arrow].line)
                self._labels.subtract(chosen[arrow].label)
            if arrow[0] == arrow[1]:
                ways = self._loops(arrow[0], labels[arrow])
            else:
                ways = self._edges(arrow, labels[arrow], arrow[::-1] in labels)
            chosen[arrow] = way = self._cheapest(ways)
            self._lines.update(way.line)
            self._labels.update(way.label)
        return {arrow: (way.bend, way.position) for arrow, way in chosen.items()}

    def size(self) -> Size:
        xs, ys = zip(*self._states, *+self._lines, *+self._labels, strict=True)
        return (max(xs) - min(xs) + 1) * _SQUARE, (max(ys) - min(ys) + 1) * _SQUARE

    def _cheapest(self, ways: Iterator[_Way]) -> _Way:
        best = next(ways)
        least = self._cost(best)
        for way in ways if least else ():
            if way.oddness < least and (cost := self._cost(way)) < least:
                best, least = way, cost
        return best

    def _cost(self, way: _Way) -> float:
        def covered(squares: Collection[_Square], things: Counter[_Square]) -> int:
            return sum(things[square] for square in things.keys() & squares)

        return (
            way.oddness
            + _ON_STATE * len((way.line | way.label) & self._states)
            + _ON_LABEL * covered(way.line | way.label, self._labels)
            + _ON_LABEL * (covered(way.label, self._lines) + len(way.label & way.line))
            + _LINE_ON_LINE * covered(way.line, self._lines)
        )

    def _reach(self, state: int, way: complex) -> float:
        """From a state's centre to its rim."""
        width, height = self._shapes[state]
        return min(height / 2 / max(abs(way.imag), height / width), width / 2)

    def _loops(self, state: int, label: Size) -> Iterator[_Way]:
        centre = self._centres[state]
        for rank, side in enumerate((2, 6, 0, 4, 1, 3, 7, 5)):
            way = rect(1, side * pi / 4)
            tip = centre + (self._reach(state, way) + 0.65) * way
            line = _box(tip - 0.25 * way, (0.3, 0.3)) - self._own[state]
            # The automata library's own loops grow with a wide state.
            bend = f"loop {_SIDES[side]}"
            if side % 2 or self._shapes[state][0] > 1:
                bend = f"out={45 * side + 15}, in={45 * side - 15}, looseness=1, min distance=9mm"
            yield _Way(bend, _SIDES[side], line, _beside(tip, side, label) - line, rank)

    def _edges(self, arrow: Arrow, label: Size, opposed: bool) -> Iterator[_Way]:
        """Two arrows between the same states both bend to their left, and so part."""
        one, other = (self._centres[state] for state in arrow)
        along = rect(1, phase(other - one))
        ends = self._own[arrow[0]] | self._own[arrow[1]]
        bends = (15, 30, 45) if opposed else (0, 20, -20, 35, -35, 50, -50)
        for bend in bends if abs(other - one) < _LONGEST_BENT else (0,):
            turn = rect(1, radians(bend))
            first = one + self._reach(arrow[0], along * turn) * along * turn
            last = other - self._reach(arrow[1], along / turn) * along / turn
            # As TikZ places the control points.
            pull = 0.3915 * abs(last - first) * along
            curve = first, first + pull * turn, last - pull / turn, last
            steps = ceil(1.5 * abs(last - first) / _SQUARE) + 1
            line = {_square(_at(curve, step / steps)) for step in range(steps + 1)} - ends
            name = f"bend {'left' if bend > 0 else 'right'}={abs(bend)}" if bend else ""
            outside = -1j if bend < 0 else 1j
            for at in (0.5, 0.35, 0.65, 0.2):
                tangent = _at(curve, at + 0.01) - _at(curve, at) or along
                for normal in (outside, -outside):
                    side = _eighth(tangent * normal)
                    position = _SIDES[side] + f", pos={at}" * (at != 0.5)
                    oddness = abs(bend) / 10 + 10 * abs(at - 0.5) + (normal != outside) / 2
                    squares = _beside(_at(curve, at), side, label)
                    yield _Way(name, position, line, squares, oddness)


def _at(curve: tuple[complex, complex, complex, complex], t: float) -> complex:
    (a, b, c, d), s = curve, 1 - t
    return s**3 * a + 3 * s * s * t * b + 3 * s * t * t * c + t**3 * d


def _eighth(way: complex) -> int:
    """As with TikZ's `auto`, only a way that is nearly level or upright counts as such."""
    quarters = phase(way) / (pi / 2)
    if abs(quarters - round(quarters)) < 0.1:
        return 2 * round(quarters) % 8
    return (2 * floor(quarters) + 1) % 8


def _square(point: complex) -> _Square:
    return round(point.real / _SQUARE), round(point.imag / _SQUARE)


def _box(centre: complex, size: Size) -> set[_Square]:
    corner = complex(*size) / 2
    (left, bottom), (right, top) = _square(centre - corner), _square(centre + corner)
    return {(x, y) for x in range(left, right + 1) for y in range(bottom, top + 1)}


def _beside(point: complex, side: int, size: Size) -> set[_Square]:
    """The squares of a label on that side of a point, but for its margin."""
    way, (width, height) = rect(1.2, side * pi / 4), size
    centre = point + complex(round(way.real) * width, round(way.imag) * height) / 2
    return _box(centre + 0.1 * way, (width - _SQUARE, height - _SQUARE))

"""Where states are drawn: as files and works say, and on a grid where they do not."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, count
from math import dist, exp, gcd, hypot, isqrt
from typing import Final

#: The unit is a pixel, and y grows downward.
Point = tuple[float, float]
#: By the state's name.
Places = Mapping[str, Point]
_Cell = tuple[int, int]

#: Between neighbours on the grid, and from the canvas's edge.
SPACING: Final = 160
MARGIN: Final = 80
#: A larger machine is left in the order in which its states are reached.
_MOST_TIDIED: Final = 200
_ENTRY = r'("(?:[^"\\]|\\.)*+")\s*+:\s*+\[([^,\[\]]++),([^,\[\]]++)\]|"(?:[^"\\]|\\.)*+"?'


def point(x: str, y: str) -> Point | None:
    """A place as a file spells it, unless it is no number, or far off any canvas."""
    try:
        place = float(x), float(y)
    except ValueError:
        return None
    return place if all(abs(each) <= 1e6 for each in place) else None


def read_places(text: str | None) -> Places:
    """A work's places, such as {"q0":[120,80]}. What is not a name with a place is left out."""
    import json

    places = {}
    for name, x, y in re.findall(_ENTRY, text or ""):
        if place := point(x, y):
            try:
                places[json.loads(name)] = place
            except ValueError:
                continue
    return places


def on_canvas(points: Sequence[Point], size: Point | None = None) -> list[Point]:
    """The points, moved and shrunk only as far as a canvas needs that starts at 0."""
    if not points:
        return []
    axes = list(zip(*points, strict=True))
    room = size or (float("inf"), float("inf"))
    if all(min(axis) >= 0 and max(axis) <= most for axis, most in zip(axes, room, strict=True)):
        return list(points)
    spans = (max(axis) - min(axis) or 1 for axis in axes)
    scale = min(1, *((most - MARGIN) / span for most, span in zip(room, spans, strict=True)))
    left, top = map(min, axes)
    return [((x - left) * scale + MARGIN / 2, (y - top) * scale + MARGIN / 2) for x, y in points]


def arrange(
    targets: Sequence[Sequence[int]], start: int, known: Sequence[Point | None]
) -> list[Point]:
    """A place for each state, given those that it leads to. The `known` places stay."""
    near: list[dict[int, None]] = [{} for _ in targets]
    for state, row in enumerate(targets):
        for target in row:
            if target != state:
                near[state][target] = near[target][state] = None
    order = _reached(targets, start)
    if any(known):
        return _fill_in(order, near, known)
    width = isqrt(2 * len(order)) + 1
    cells = [(0, 0)] * len(order)
    for place, state in enumerate(order):
        y, x = divmod(place, width)
        cells[state] = (width - 1 - x if y % 2 else x), y
    if len(order) <= _MOST_TIDIED:
        seeds = range(max(1, min(8, 100 // len(order))))
        tries = (_tidied(cells, near, start, width, seed) for seed in seeds)
        cells = min(tries, key=lambda each: _tangle(each, near) if len(seeds) > 1 else 0)
    top = min(y for _, y in cells)
    return [(MARGIN + SPACING * x, MARGIN + SPACING * (y - top)) for x, y in cells]


def _reached(targets: Sequence[Sequence[int]], start: int) -> list[int]:
    """The states depth first, so that most follow one that leads to them."""
    order: dict[int, None] = {}
    waiting = [*reversed(range(len(targets))), start]
    while waiting:
        if (state := waiting.pop()) not in order:
            order[state] = None
            waiting += reversed(targets[state])
    return list(order)


def _tangle(cells: Sequence[_Cell], near: Sequence[Mapping[int, None]]) -> float:
    """How long the arrows are, and how often they would cross if they were straight."""
    points = [complex(*cell) for cell in cells]
    lines = [(points[a], points[b]) for a, others in enumerate(near) for b in others if a < b]

    def parts(line: tuple[complex, complex], ends: tuple[complex, complex]) -> bool:
        one, other = (((end - line[0]) * (line[1] - line[0]).conjugate()).imag for end in ends)
        return one * other < 0

    crossings = sum(parts(*pair) and parts(*pair[::-1]) for pair in combinations(lines[:100], 2))
    return 2 * crossings + sum(abs(b - a) ** 2 for a, b in lines) / 2


def _tidied(
    first: Sequence[_Cell], near: Sequence[Mapping[int, None]], start: int, width: int, seed: int
) -> list[_Cell]:
    """Anneal: swap cells to shorten the arrows, with the start on the left."""
    from random import Random

    cells = list(first)
    height = len(cells) // width + 2
    # An arrow that would run through a third cell has to bend round it.
    rows = range(height)
    length = [[hypot(x, 1.2 * y) ** 1.5 + 2 * (gcd(x, y) - 1) for y in rows] for x in range(width)]

    def cost(state: int | None) -> float:
        if state is None:
            return 0
        x, y = cells[state]
        arrows = sum(length[abs(x - cells[n][0])][abs(y - cells[n][1])] for n in near[state])
        return arrows + (9 * x + 0.1 * y if state == start else 0.03 * y)

    holders = {cell: state for state, cell in enumerate(cells)}
    random, turns = Random(seed).random, min(40 * len(cells) ** 2, 500 * len(cells), 30_000)
    for turn in range(turns):
        state = int(random() * len(cells))
        here = cells[state]
        x, y = there = here[0] + int(random() * 5) - 2, here[1] + int(random() * 5) - 2
        if not (0 <= x < width and 0 <= y < height):
            continue
        other = holders.get(there)
        gain = cost(state) + cost(other)
        _put(cells, holders, (state, there), (other, here))
        gain -= cost(state) + cost(other)
        if gain < 0 and random() >= exp(gain / (2 * (1 - turn / turns) ** 2)):
            _put(cells, holders, (state, here), (other, there))
    return cells


def _put(cells: list[_Cell], holders: dict[_Cell, int], *moves: tuple[int | None, _Cell]) -> None:
    for state, cell in moves:
        if state is None:
            holders.pop(cell, None)
        else:
            cells[state], holders[cell] = cell, state


def _fill_in(
    order: Sequence[int], near: Sequence[Mapping[int, None]], known: Sequence[Point | None]
) -> list[Point]:
    """Each state without a place gets a free cell beside a neighbour, or else below the rest."""
    points = {state: place for state, place in enumerate(known) if place}
    xs, ys = zip(*points.values(), strict=True)
    left, bottom = min(xs), max(ys)
    width = max(4, isqrt(len(order)))
    below = ((left + SPACING * (n % width), bottom + SPACING * (n // width + 1)) for n in count())
    taken: dict[_Cell, list[Point]] = {}

    def cell(place: Point) -> _Cell:
        return int(place[0] // SPACING), int(place[1] // SPACING)

    def round_about(x: float, y: float, step: float) -> Iterator[Point]:
        ways = ((1, 0), (0, 1), (1, 1), (0, -1), (-1, 0), (1, -1), (-1, 1), (-1, -1))
        return ((x + step * right, y + step * down) for right, down in ways)

    def is_free(place: Point) -> bool:
        cells = map(cell, [place, *round_about(*place, SPACING)])
        others = (other for each in cells for other in taken.get(each, ()))
        return all(dist(place, other) >= 0.8 * SPACING for other in others)

    for place in points.values():
        taken.setdefault(cell(place), []).append(place)
    for state in order:
        if state not in points:
            anchors = (points[other] for other in near[state] if other in points)
            beside = (place for anchor in anchors for place in round_about(*anchor, SPACING))
            place = next(filter(is_free, beside), None) or next(filter(is_free, below))
            points[state] = place
            taken.setdefault(cell(place), []).append(place)
    return [points[state] for state in range(len(order))]

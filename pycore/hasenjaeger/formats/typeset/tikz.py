"""A machine's diagram for TikZ's automata library. Lengths are in centimetres, and y is up."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, count
from math import dist
from typing import Final, NamedTuple

from ...machines.program import Program
from ...refusal import Refusal
from ..shared import tex
from ..shared.chart import Case, Chart
from ..shared.places import SPACING, Places, Point
from .sheet import Sheet, Size
from .words import cells, heading, moves

#: Between neighbours: at least, and for each character of the longest label.
_GAP: Final = 3.0
_CHARACTER: Final = 0.185
_LINE: Final = 0.42
#: What a page has room for, and what TeX can measure.
_PAGE: Final = (15.0, 21.0)
_MOST: Final = 150.0
_MOST_RULES: Final = 3000


class _Line(NamedTuple):
    """A line of a label, and about how many characters wide it is."""

    text: str
    width: int


def instructions(program: Program) -> list[str]:
    return [
        "Put \\usepackage{tikz} and \\usetikzlibrary{automata} in a LaTeX document's preamble.",
        "Paste this into the document, or \\input it.",
    ]


def lines(program: Program, name: str, comment: str, places: Places) -> Iterator[str]:
    chart = Chart.of(program)
    arrows = _arrows(chart)
    sizes = {
        arrow: (_width(max(line.width for line in label)) + 0.1, _LINE * len(label) + 0.1)
        for arrow, label in arrows.items()
    }
    shapes = [(max(0.9, _width(len(name)) + 0.4), 0.9) for name in chart.states]
    points = _points(chart, places, shapes, sizes)
    sheet = Sheet(points, shapes)
    side = sheet.enter(chart.start, arrows)
    routes = sheet.route(sizes)

    yield from heading(program, chart, [name, comment, *instructions(program)])
    scale = min(1, *(most / span for most, span in zip(_PAGE, sheet.size(), strict=True)))
    if scale < 1:
        yield f"\\scalebox{{{scale:.2f}}}{{% to fit a page\n"
    yield (
        "\\begin{tikzpicture}[->, >=stealth, shorten >=1pt, initial text=,\n"
        "    every edge/.append style={nodes={align=center, inner sep=2pt}},\n"
        "    long/.style={rectangle, rounded corners=4mm, inner xsep=2mm}]\n"
    )
    for state, (x, y) in enumerate(points):
        style = ["state"]
        style += ["long"] * (len(chart.states[state]) > 3)
        style += ["initial" if side == "left" else f"initial {side}"] * (state == chart.start)
        style += ["accepting"] * (state in chart.accepting)
        text = tex.state(chart.states[state])
        yield f"  \\node[{', '.join(style)}] (s{state}) at ({x:.2f}, {y:.2f}) {{${text}$}};\n"
    for (state, target), label in arrows.items():
        bend, position = routes[state, target]
        text = r" \\ ".join(f"${line.text}$" for line in label)
        edge = f"edge[{bend}]" if bend else "edge"
        yield f"  \\path (s{state}) {edge} node[{position}] {{{text}}} (s{target});\n"
    yield "\\end{tikzpicture}" + "}" * (scale < 1) + "\n"


def _width(characters: int) -> float:
    return min(_CHARACTER * characters, _PAGE[0])


def _points(
    chart: Chart, places: Places, shapes: list[Size], labels: dict[tuple[int, int], Size]
) -> list[Point]:
    """The places, spread until the nearest two states have room for a label between them."""
    points = chart.points(places)
    widths = sorted(width for width, _ in labels.values()) or [0]
    gap = max(_GAP, widths[3 * len(widths) // 4] + max(width for width, _ in shapes) + 0.5)
    nearest = min((dist(*pair) for pair in combinations(points, 2)), default=SPACING)
    xs, ys = zip(*points, strict=True)
    extent = max(max(xs) - min(xs), max(ys) - min(ys), 1)
    unit = min(gap / max(nearest, SPACING / 2), _MOST / extent)
    return [((x - min(xs)) * unit, (min(ys) - y) * unit) for x, y in points]


def _arrows(chart: Chart) -> dict[tuple[int, int], list[_Line]]:
    """Parallel rules share an arrow. On one tape, those that do the same share a line."""
    arrows: dict[tuple[int, int], list[_Line]] = {}
    seen = count(1)
    for state in range(len(chart.states)):
        groups: dict[object, list[Case]] = {}
        for case in chart.cases(state):
            if next(seen) > _MOST_RULES:
                raise Refusal(f"a TikZ diagram has at most {_MOST_RULES:,} rules; this has more")
            written = None if case.writes == case.reads else case.writes
            key = (written, case.moves, case.next) if chart.tapes == 1 else case
            groups.setdefault(key, []).append(case)
        for group in groups.values():
            parts = (group[at : at + 6] for at in range(0, len(group), 6))
            arrows.setdefault((state, group[0].next), []).extend(_line(chart, p) for p in parts)
    return arrows


def _line(chart: Chart, cases: list[Case]) -> _Line:
    """`a → b, R`. What is written is left out where it is what was read."""
    first = cases[0]
    written = () if first.writes == first.reads else first.writes
    reads = ",".join(cells(chart, case.reads, "any") for case in cases)
    writes = f"{cells(chart, written, 'same')}," if written else ""
    shown = [*(read for case in cases for read in case.reads), *written]
    width = sum(1 + (3 if n is None else len(chart.symbols[n])) for n in shown)
    return _Line(rf"{reads} \to {writes}{moves(first.moves)}", width + 2 * chart.tapes + 2)

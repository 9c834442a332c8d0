"""A machine's rules as a LaTeX table: a grid of states and symbols, or else a rule a row."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Final

from ...machines.program import Program
from ..shared import tex
from ..shared.chart import Case, Chart
from .words import cells, heading, moves

#: About what fits on a page: characters across, and rows.
_WIDEST: Final = 88
_LONGEST: Final = 45


def instructions(program: Program) -> list[str]:
    told = ["Paste this into a LaTeX document, or \\input it."]
    if _is_long(Chart.of(program)):
        told.append("The table spans pages, so put \\usepackage{longtable} in the preamble.")
    return told


def lines(program: Program, name: str, comment: str) -> Iterator[str]:
    chart = Chart.of(program)
    legend = "An arrow marks the start, and a star each accepting state."
    yield from heading(program, chart, [name, comment, *instructions(program), legend])
    if _fits_grid(chart):
        # As in textbooks, the blank comes last, unless it is the digit 0.
        symbols = chart.symbols
        order = sorted(range(len(symbols)), key=lambda n: (not n and symbols[0] != "0", symbols[n]))
        header = [r"$\delta$", *(f"${cells(chart, [symbol], '')}$" for symbol in order)]
        rows = _grid(chart, order)
    else:
        header, rows = ["State", "Read", "Next", "Write", "Move"], _list(chart)
    table = "longtable" if _is_long(chart) else "tabular"
    yield f"\\begin{{{table}}}{{r|{'c' * (len(header) - 1)}}}\n"
    yield _row(header)
    yield "  \\hline\\endhead\n" if table == "longtable" else "  \\hline\n"
    yield from map(_row, rows)
    yield f"\\end{{{table}}}\n"


def _fits_grid(chart: Chart) -> bool:
    if chart.tapes > 1 or len(chart.symbols) > 10:
        return False
    widths = [len(symbol) for symbol in chart.symbols]
    for state in range(len(chart.states)):
        for (read,), rules in chart.matches(state, wild=False):
            written = max(len(chart.symbols[rule.writes[0] or 0]) for rule in rules)
            width = sum(len(chart.states[rule.next]) + written + 6 for rule in rules)
            widths[read or 0] = max(widths[read or 0], width)
    return max(map(len, chart.states)) + sum(widths) + 2 * len(widths) <= _WIDEST


def _is_long(chart: Chart) -> bool:
    if len(chart.states) > _LONGEST:
        return True
    return not _fits_grid(chart) and any(islice(_list(chart), _LONGEST, None))


def _row(texts: Iterable[str]) -> str:
    return f"  {' & '.join(texts)} \\\\\n"


def _marked(chart: Chart, state: int) -> str:
    marks = r"\rightarrow " * (state == chart.start) + "{*}" * (state in chart.accepting)
    return f"${marks}{tex.state(chart.states[state])}$"


def _action(chart: Chart, case: Case) -> list[str]:
    return [
        tex.state(chart.states[case.next]),
        cells(chart, case.writes, "same"),
        moves(case.moves),
    ]


def _grid(chart: Chart, order: list[int]) -> Iterator[list[str]]:
    def cell(actions: list[str]) -> str:
        if not actions:
            return "--"
        return rf"$\{{{', '.join(actions)}\}}$" if chart.nondeterministic else f"${actions[0]}$"

    for state in range(len(chart.states)):
        actions: dict[int | None, list[str]] = {symbol: [] for symbol in order}
        for case in chart.cases(state, wild=False):
            actions[case.reads[0]].append(f"({', '.join(_action(chart, case))})")
        yield [_marked(chart, state), *map(cell, actions.values())]


def _list(chart: Chart) -> Iterator[list[str]]:
    for state, rules in enumerate(chart.rules):
        if not rules:
            yield [_marked(chart, state), *["--"] * 4]
        for case in chart.cases(state):
            parts = cells(chart, case.reads, "any"), *_action(chart, case)
            yield [_marked(chart, state), *(f"${part}$" for part in parts)]

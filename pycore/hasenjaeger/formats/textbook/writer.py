"""Writing a machine as δ lines, which read back as the same machine."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ...machines.ends import TWO_WAY
from ...machines.program import Program
from ...machines.turing import MOVE_NAMES
from ..own.notation import comments, spell_cells
from ..shared.chart import Chart
from ..shared.diagnostics import printable, quote
from ..shared.export import characters, renamings, unique
from .words import BLANKS, NO_RULE, name

_WORD = re.compile(r"[^\W_]++(?:[_.+-][^\W_]++)*+'*+")


def _is_word(text: str) -> bool:
    """Whether a name reads back as it is."""
    plain = text.isascii() or (text.isalnum() and max(text) < "\u2000")
    return bool(plain and _WORD.fullmatch(text)) and name(text) == text and text not in NO_RULE


def _is_symbol(text: str) -> bool:
    if len(text) > 1:
        return _is_word(text) and text not in ("and", "und", "or", "et")
    punctuation = " " < text <= "~" and text not in "'\"`"
    return text in BLANKS or punctuation or (_is_word(text) and text != "Σ")


def spell(symbol: str) -> str:
    return symbol if symbol[0].isalnum() or (symbol in BLANKS and symbol != " ") else f"'{symbol}'"


def obstacle(program: Program) -> str | None:
    if not getattr(program.machine, "accepting", None):
        return None
    chart = Chart.of(program)
    for state in sorted(chart.accepting):
        if chart.rules[state]:
            return f"it runs on in {quote(chart.states[state])}, which would accept at once"
    return None


def _states(names: Sequence[str]) -> Sequence[str]:
    def plain(state: str) -> str:
        word = name("_".join(re.findall("[A-Za-z0-9]+", state)))
        return word if _is_word(word) else f"q{word}"

    return unique([state if _is_word(state) else plain(state) for state in names])


def lines(program: Program, name: str, comment: str) -> Iterator[str]:
    chart = Chart.of(program)
    states, names = _states(chart.states), chart.symbols
    if not all(map(_is_symbol, names)):
        blank = names[0] if _is_symbol(names[0]) else next(b for b in BLANKS if b not in names)
        names = characters(names, _is_symbol, blank)
    symbols = [spell(symbol) for symbol in names]
    notes = [name, comment, *renamings(chart.symbols, names)]
    if chart.shortened:
        notes.append("Where there is no rule it halts at once. The original took one more step.")
    yield from comments("\n".join(filter(None, map(_inert, notes))))
    yield f"Q = {{{', '.join(states)}}}\nΓ = {{{', '.join(symbols)}}}\n"
    yield f"start: {states[chart.start]}\nblank: {symbols[0]}\n"
    if chart.accepting:
        yield f"F = {{{', '.join(states[state] for state in sorted(chart.accepting))}}}\n"
    if program.ends != TWO_WAY:
        yield f"tape: {program.ends}\n"
    if program.tape:
        yield f"input: {spell_cells(program.tape, program.head, names)}\n"
    reads, writes, moves = (", ".join([role] * chart.tapes) for role in ("read", "write", "move"))
    yield f"\n(state, {reads}) → (next, {writes}, {moves})\n"
    for number, state in enumerate(states):
        choices: dict[str, list[str]] = {}
        for case in chart.cases(number, wild=False):
            reads, writes = (", ".join(symbols[n or 0] for n in each) for each in case[:2])
            moves = ", ".join(MOVE_NAMES[move] for move in case.moves)
            choices.setdefault(reads, []).append(f"({states[case.next]}, {writes}, {moves})")
        for reads, actions in choices.items():
            action = f"{{{', '.join(actions)}}}" if len(actions) > 1 else actions[0]
            yield f"δ({state}, {reads}) = {action}\n"


def _inert(note: str) -> str:
    """A comment without the mark-up that would end its line, or hide the lines after it."""
    return re.sub(r"\\|<(?=[!/a-z])|/(?=\*)", " ", "\n".join(map(printable, note.splitlines())))

"""The .tm files that sorear's compiler prints: a line for each state of a two-symbol machine."""

from __future__ import annotations

import re

from ...machines.turing import LEFT, RIGHT, Rule
from ..shared.diagnostics import quote
from ..shared.document import Document
from ..shared.signs import Sign, Signs, has_line
from ..shared.source import Given, Source
from ..shared.table import Table, spelt_with

_START, _HALT = "!ENTRY", "HALT"
_MOVES = {"L": LEFT, "R": RIGHT}
_LINE = re.compile(r"(\S++)\s++=" + r"\s++(([01])\s++([LR])\s++(\S++))" * 2)
_EXAMPLE = "!ENTRY = 1 R next 0 L HALT"

SIGNS: Signs = {
    Sign.RULES: has_line(r"[^\s;#]\S*+[ \t]++=(?:[ \t]++[^\s;,]){2}(?:[ \t]++[^\s;]++){4}[ \t]*+$")
}
SYNTAX = (
    ("go = 1 R next 0 L go", "A state; then write, move and next state for reading 0, and for 1."),
    (_START, "The first state."),
    (_HALT, "The state that halts. It has no line."),
)


def read(source: Source, given: Given) -> Document:
    table = Table(source, given, "0")
    bits = {bit: table.symbol(bit) for bit in "01"}
    lines = []
    for number, line in enumerate(source.lines()):
        if match := _LINE.fullmatch(source.text, line.at, line.end):
            table.state(match[1], line.at)
            lines.append(match)
        elif number == 0 and "=" not in line.text.split():
            source.take_title(line)
        else:
            raise line.error(
                "a line is a state, =, and then the bit written, L or R, and the next state, "
                f"first for reading 0 and then for 1, as in: {_EXAMPLE}"
            )
    for match in lines:
        for symbol, group in zip(bits.values(), (2, 6), strict=True):
            write, move, target = match.group(group + 1, group + 2, group + 3)
            if target not in table.states and target != _HALT:
                raise source.piece(match, group + 3).error(
                    f"the state {quote(target)} has no line; add one, or write {_HALT}"
                )
            if match[1] != _HALT:
                rule = Rule(bits[write], _MOVES[move], table.state(target))
                table.put_once(table.states[match[1]], symbol, rule, match.span(group))
    if not given.start and _START not in table.states:
        raise source.error(f"the start state is missing; add a line such as {_EXAMPLE}")
    table.load(lambda typed: spelt_with("01", typed))
    start = table.known_state(given.start) if given.start else table.states[_START]
    return table.document("sorear", start)

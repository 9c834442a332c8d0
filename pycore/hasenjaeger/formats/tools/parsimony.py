"""Parsimony's .tm2 files: a line for each state, and under it a line for each of a and b."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...machines.turing import LEFT, RIGHT, STAY, Rule
from ..shared.diagnostics import quote
from ..shared.document import Document
from ..shared.signs import Sign, Signs, has_line
from ..shared.source import Given, Source
from ..shared.table import Table, spelt_with

# Word processors turn a lone hyphen into a dash, and an arrow into one character.
_MOVES = {"L": LEFT, "R": RIGHT, "-": STAY, "–": STAY, "—": STAY}
_ARROW = "(?:[-–—]>|→)"
_RULE = re.compile(rf"([ab])\s*+{_ARROW}\s*+([^\s;]++)\s*+;\s*+([LR–—-])\s*+;\s*+([ab])")
_STATE = re.compile(r"(START\s++)?([^\s:]++)\s*+:")
_BUILT_IN = ("HALT", "ACCEPT", "REJECT", "ERROR", "OUT")

SIGNS: Signs = {
    Sign.KEYWORD: has_line(rf"START[ \t]++[^\s:]++:\s*+\S[ \t]*+{_ARROW}"),
    Sign.RULES: has_line(rf"[^\s:;#]++:[ \t]*+\n\s*+{_RULE.pattern}"),
}
SYNTAX = (
    ("START go:", "A state, here the first. Its rules follow, indented."),
    ("a -> next; R; b", "Reading a, the blank: go to next, move right, write b."),
    ("L  R  -", "Move left, move right, stay."),
    ("HALT  ACCEPT  REJECT  ERROR  OUT", "The states that halt. They have no lines."),
)


def read(source: Source, given: Given) -> Document:
    table = Table(source, given, "a")
    symbols = [table.symbol(name) for name in "ab"]
    start, rules = _scan(source, table)
    for state, match in rules:
        read, target, move, write = match.groups()
        if target not in table.states and target not in _BUILT_IN:
            raise source.piece(match, 2).error(
                f"the state {quote(target)} has no line; add one, or write HALT"
            )
        rule = Rule(table.symbols[write], _MOVES[move], table.state(target))
        table.put_once(state, table.symbols[read], rule, match.span())
    # As in the tool, a rule that is left out is a step into ERROR.
    for name, state in list(table.states.items()):
        for symbol in () if name in _BUILT_IN else symbols:
            if symbol not in table.rules[state]:
                table.rules[state][symbol] = table.missing(symbol, "ERROR")
    if given.start:
        start = table.known_state(given.start)
    if start is None:
        raise source.error("the start state is missing; write START before its name")
    table.load(lambda typed: spelt_with("ab", typed))
    accepting = [state for name, state in table.states.items() if name == "ACCEPT"]
    decides = accepting or "REJECT" in table.states
    return table.document("parsimony", start, accepting if decides else None)


def _scan(source: Source, table: Table) -> tuple[int | None, list[tuple[int, re.Match[str]]]]:
    """The start, and each rule with its state."""
    start = state = None
    rules = []
    for number, line in enumerate(source.lines()):
        if state is not None and (match := _RULE.fullmatch(source.text, line.at, line.end)):
            rules.append((state, match))
        elif (match := _STATE.fullmatch(line.text)) and match[2] not in _BUILT_IN:
            state = table.state(match[2], line.at)
            start = state if match[1] else start
        elif state is None and line.text.startswith("States:"):
            continue
        elif number == 0 and not re.search(_ARROW, line.text):
            source.take_title(line)
        else:
            raise line.error(
                "expected a state of your own, as in go:, or under one a rule for a or b with the "
                "next state, the move and the symbol written, as in a -> next; R; b"
            )
    return start, rules


def new_rule(state: str, symbols: Sequence[str]) -> tuple[str, str, str]:
    return f"{symbols[0]} -> ", f"{state}; R; {symbols[0]}", ""

"""Symbols that reach the tape, and for which no rule waits."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ...machines.turing import TuringMachine
from .diagnostics import quote, some
from .source import Piece
from .verdicts import Machine, Missing, MissingRow


def unread(machine: Machine, symbols: Iterable[int]) -> set[int]:
    """Those of some symbols that no state reads."""
    left = set(symbols)
    for state in range(len(machine.states)):
        if not left:
            break
        left -= read_by(machine, state)
    return left


def warn_of_blank(machine: Machine, blank: Piece) -> None:
    if unread(machine, [0]):
        blank.warn(f"no rule reads {quote(blank.text)}")


def warn_of_input(machine: Machine, tape: Iterable[int], typed: Piece, mentioned: int) -> None:
    """The text itself names the first `mentioned` symbols."""
    left = unread(machine, set(tape) - {0})
    strange = {symbol for symbol in left if symbol >= mentioned}
    if names := [machine.symbols[symbol] for symbol in sorted(strange or left)]:
        _find(typed, names[0]).warn(
            f"no rule {'mentions' if strange else 'reads'} {some(names)}, "
            "so the machine halts on reading it"
        )


def read_by(machine: Machine, state: int) -> set[int]:
    """The symbols on the first tape for which the text gives a state a rule."""
    if isinstance(machine, TuringMachine):
        return {read for read, rule in machine.rules[state].items() if type(rule) is not Missing}
    rules = (machine.rules[row] for row in machine.rows[state])
    return {read for rule in rules if type(rule) is not MissingRow for read in rule.reads[0]}


def _find(typed: Piece, symbol: str) -> Piece:
    """A symbol in an input: as a word of its own, or in quotes, or anywhere."""
    name = re.escape(symbol)
    patterns = (rf"(?<!\S){name}(?!\S)|\"{name}\"|'{name}'", name)
    return next((found for pattern in patterns for found in typed.find(pattern)), typed)

"""Adding a rule to the user's text, in its own format."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from ..machines.multitape import MultitapeMachine
from ..machines.turing import TuringMachine
from ..refusal import Refusal
from . import read
from .registry import FORMATS, module
from .shared.diagnostics import InputError, Span, quote
from .shared.document import Document
from .shared.source import Source


def add_rule(
    text: str,
    state: str,
    symbols: Sequence[str],
    start: str | None = None,
    format: str | None = None,
) -> tuple[str, Span]:
    """The text with a rule after the state's last one, and the part of that rule to edit."""
    document = read(text, input="", start=start, format=format)
    writer = module(document.format)
    if not hasattr(writer, "new_rule"):
        raise Refusal(
            f"a rule cannot be added for you in this format ({FORMATS[document.format]}); "
            "change the text yourself, or save the machine as quintuples and open that"
        )
    if any(_spans(document, state, symbols)):
        raise Refusal(f"the state {quote(state)} already has that rule")
    if last := max(_spans(document, state), default=None):
        lines = re.split(r"\r\n|\r|\n", text)
        indent = re.split(r"[^ \t]", lines[last.line - 1], maxsplit=1)[0]
        before, chosen, after = writer.new_rule(state, symbols)
        opening = "\n".join([*lines[: last.end_line], indent + before])
        edited = "\n".join([opening + chosen + after, *lines[last.end_line :]])
        # A text can keep its rules where a new line does not reach, as in one quoted string.
        with suppress(InputError):
            if any(_spans(read(edited, input="", start=start, format=format), state, symbols)):
                return edited, Source(edited).span(len(opening), len(opening + chosen))
    raise Refusal(
        f"no place was found in this text for that rule of the state {quote(state)}; "
        "add it yourself"
    )


def _spans(document: Document, state: str, reads: Sequence[str] | None = None) -> Iterator[Span]:
    """Where the text has rules for a state: all of them, or those that match some reads."""
    machine = document.program.machine
    if not isinstance(machine, TuringMachine | MultitapeMachine):
        return
    numbers = {name: number for number, name in enumerate(machine.symbols)}
    symbols = [numbers.get(name, -1) for name in reads or numbers]
    for number in (n for n, name in enumerate(machine.states) if name == state):
        if isinstance(machine, TuringMachine):
            places = [(number, symbol) for symbol in symbols if symbol >= 0]
        else:
            rows = [machine.row(number, symbols)] if reads else machine.rows[number]
            places = [(row, 0) for row in rows if row is not None]
        yield from filter(None, (document.span(*place) for place in places))

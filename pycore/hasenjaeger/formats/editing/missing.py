"""Adding the rule for want of which a machine halted, in the text's own format."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

from ...machines import multitape
from ...machines.turing import TuringMachine
from ...refusal import Refusal
from ..registry import FORMATS, module
from ..shared.diagnostics import InputError, Span, quote
from ..shared.document import Document
from ..shared.source import Source
from .editors import Editor, editor_of, written
from .outline import Action, Rule


def add_rule(
    text: str, state: str, symbols: Sequence[str], read: Callable[[str], Document]
) -> tuple[str, Span]:
    """The text with a rule that keeps the cell and moves on, and the part of that rule to edit."""
    document = read(text)
    if any(_spans(document, state, symbols)):
        raise Refusal(f"the state {quote(state)} already has that rule")
    writer = module(document.format)
    for before, chosen, after in getattr(writer, "with_rule", lambda *_: ())(text, state, symbols):
        with suppress(InputError):
            if any(_spans(read(edited := before + chosen + after), state, symbols)):
                return edited, Source(edited).span(len(before), len(before + chosen))
    last = max(_spans(document, state), default=None)
    if last and hasattr(writer, "new_rule"):
        lines = re.split(r"\r\n|\r|\n", text)
        indent = re.split(r"[^ \t]", lines[last.line - 1], maxsplit=1)[0]
        before, chosen, after = writer.new_rule(state, symbols)
        opening = "\n".join([*lines[: last.end_line], indent + before])
        edited = "\n".join([opening + chosen + after, *lines[last.end_line :]])
        # A text can keep its rules where a new line does not reach, as in one quoted string.
        with suppress(InputError):
            if any(_spans(read(edited), state, symbols)):
                return edited, Source(edited).span(len(opening), len(opening + chosen))
    elif (editor := editor_of(text, document.format)) and state in editor.outline.states:
        edited = _with_loop(editor, state, tuple(symbols))
        if added := next(_spans(read(edited), state, symbols), None):
            return edited, added
    elif not hasattr(writer, "new_rule"):
        raise Refusal(
            f"a rule cannot be added for you in this format ({FORMATS[document.format]}); "
            "change the text yourself, or convert it to quintuples"
        )
    raise Refusal(
        f"no place was found in this text for that rule of the state {quote(state)}; "
        "add it yourself"
    )


def _with_loop(editor: Editor, state: str, symbols: tuple[str, ...]) -> str:
    action = Action(symbols, symbols, ("R", *"S" * (len(symbols) - 1)))
    return written(editor, editor.outline.add_rules([Rule(state, action, state)]))


def _spans(document: Document, state: str, reads: Sequence[str] | None = None) -> Iterator[Span]:
    """Where the text has rules for a state: all of them, or those that match some reads."""
    machine = document.program.machine
    if not isinstance(machine, TuringMachine | multitape.Table):
        return
    numbers = {name: number for number, name in enumerate(machine.symbols)}
    symbols = [numbers.get(name, -1) for name in reads or numbers]
    for number in (n for n, name in enumerate(machine.states) if name == state):
        if isinstance(machine, TuringMachine):
            places = [(number, symbol) for symbol in symbols if symbol >= 0]
        else:
            rows = machine.matching(number, symbols) if reads else machine.rows[number]
            places = [(row, 0) for row in rows]
        yield from filter(None, (document.span(*place) for place in places))

"""The methods that help with writing a machine."""

from __future__ import annotations

from typing import Final

from ..formats import FORMATS, InputError, editing
from ..formats.registry import module
from ..frames.frame import span
from ..levels.level import Json
from ..refusal import Refusal

_TEMPLATE: Final = """\
# Is the number of a's even?
# Change it to make your own.
blank: _
accept: yes

# The first rule's state starts.
# state, read, write, move, next
(even, a, a, R, odd)
(odd,  a, a, R, even)
(even, _, _, S, yes)
"""


def template() -> Json:
    return {"text": _TEMPLATE, "input": "aaaa", "tests": "aaaa -> accept\naaa -> reject\n"}


def syntax(format: str) -> Json:
    rows = [{"code": code, "meaning": meaning} for code, meaning in module(format).SYNTAX]
    return {"title": FORMATS[format], "rows": rows}


def add_rule(
    text: str, state: str, symbols: list[str], start: str | None = None, format: str | None = None
) -> Json:
    try:
        edited, chosen = editing.add_rule(text, state, symbols, start, format)
    except InputError as error:
        raise Refusal(error.diagnostics[0].message) from error
    return {"text": edited, "span": span(chosen)}


METHODS: Final = {"template": template, "syntax": syntax, "addRule": add_rule}

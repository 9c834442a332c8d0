"""The methods that help with writing a machine."""

from __future__ import annotations

import json
from dataclasses import replace
from typing import Final, TypedDict

from ..formats import FORMATS
from ..formats.editing import conversion, missing
from ..formats.registry import module
from ..frames.frame import Span, span
from ..work import Work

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


class Template(TypedDict):
    text: str
    input: str
    tests: str


class SyntaxRow(TypedDict):
    code: str
    meaning: str


class SyntaxCard(TypedDict):
    title: str
    rows: list[SyntaxRow]


class AddedRule(TypedDict):
    """The new text, and the part of it to type over."""

    text: str
    span: Span


def template() -> Template:
    return Template(text=_TEMPLATE, input="aaaa", tests="aaaa -> accept\naaa -> reject\n")


def syntax(format: str) -> SyntaxCard:
    rows = [SyntaxRow(code=code, meaning=meaning) for code, meaning in module(format).SYNTAX]
    return SyntaxCard(title=FORMATS[format], rows=rows)


def add_rule(work: Work, state: str, symbols: list[str]) -> AddedRule:
    text, chosen = missing.add_rule(
        work.text, state, symbols, lambda text: replace(work, text=text, input="").read()
    )
    return AddedRule(text=text, span=span(chosen))


def to_quintuples(work: Work) -> Work:
    """The same work, with all that was beside its text and bears on the run written into it."""
    document = work.read()
    text = conversion.as_quintuples(document, work.read)
    places = json.dumps(dict(document.places), separators=(",", ":")) if document.places else None
    return Work(
        text,
        choices=work.choices,
        target=work.target,
        construction=work.construction,
        tests=work.tests,
        places=work.places or places,
        level=work.level,
    )


METHODS: Final = {
    "template": template,
    "syntax": syntax,
    "addRule": add_rule,
    "toQuintuples": to_quintuples,
}

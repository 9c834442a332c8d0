"""The methods that help with writing a machine."""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import Final, TypedDict

from ..formats import FORMATS, Document, InputError
from ..formats.editing import conversion, missing
from ..formats.editing.splicing import Splices
from ..formats.own.notation import spell_cells
from ..formats.registry import module
from ..formats.shared.cleaning import plain_spaces
from ..formats.shared.source import Source
from ..frames.frame import Span, span
from ..testing.lines import read_lines
from ..testing.reading import read_input, symbols_of
from ..work import Work
from . import stopping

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
    return Template(text=_TEMPLATE, input="aaaa", tests="aaaa -> accept\naaa -> reject")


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
    read_new = cache(Work(text).read)
    stops = work.breakpoints or document.breakpoints
    places = json.dumps(dict(document.places), separators=(",", ":")) if document.places else None
    return Work(
        text,
        name=work.name,
        choices=work.choices,
        target=work.target,
        construction=work.construction,
        tests=work.tests and _respelt(work.tests, document, read_new()),
        breakpoints=stopping.converted(work.breakpoints, document, read_new()) if stops else None,
        places=work.places or places,
        level=work.level,
    )


def _respelt(tests: str, old: Document, new: Document) -> str:
    """Formats differ on inputs: to Morphett a space is a blank, and * marks the head."""
    edited = Splices(tests)
    for line in read_lines(plain_spaces(Source(tests)), frozenset(symbols_of(old.program))):
        with suppress(InputError):
            cells, head, _ = read_input(line.input.text, old)
            with suppress(InputError):
                again = read_input(line.input.text, new)
                if (list(again.cells), again.head) == (list(cells), head):
                    continue
            symbols = list(dict.fromkeys([*symbols_of(new.program), *cells]))
            spelt = spell_cells(list(map(symbols.index, cells)), head, symbols)
            edited.replace(line.input.at, line.input.end, spelt)
    return str(edited)


METHODS: Final = {
    "template": template,
    "syntax": syntax,
    "addRule": add_rule,
    "toQuintuples": to_quintuples,
}

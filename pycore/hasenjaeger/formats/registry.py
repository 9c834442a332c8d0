"""The formats. Each is a module of this package, imported when first needed, and a line here."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from importlib import import_module
from typing import Final, Protocol, cast

from .shared.document import Document
from .shared.signs import Signs
from .shared.source import Given, Source

#: Where a text has equally strong signs of two formats, the earlier one is taken.
FORMATS: Final = {
    "wang": "Wang program",
    "standard": "bbchallenge standard text",
    "parsimony": "Parsimony",
    "turingmachine-io": "turingmachine.io",
    "quintuples": "Quintuples",
    "turingmachinesimulator": "turingmachinesimulator.com",
    "three-tape": "Three-tape machine",
    "jflap": "JFLAP",
    "tursi": "Tursi",
    "nanjing": "Nanjing course dialect",
    "sorear": "sorear's .tm",
    "morphett": "Morphett",
    "textbook": "Textbook notation",
}
_OWN: Final = ("quintuples", "wang", "three-tape")


class Format(Protocol):
    """A format's module. It needs only `SIGNS`, `SYNTAX` and `read`."""

    SIGNS: Signs
    #: A short card for the editor: pieces of text, each with its meaning.
    SYNTAX: Sequence[tuple[str, str]]

    def read(self, source: Source, given: Given) -> Document: ...

    def new_rule(self, state: str, symbols: Sequence[str]) -> tuple[str, str, str]:
        """A rule that keeps the state and the cells, in three parts. The middle is to be edited."""

    def with_rule(
        self, text: str, state: str, symbols: Sequence[str]
    ) -> Iterator[tuple[str, str, str]]:
        """The same where it depends on the text: whole texts, to be tried in turn."""


def module(format: str) -> Format:
    folder = "" if format == "textbook" else "own." if format in _OWN else "tools."
    return cast(Format, import_module(f".{folder}{format.replace('-', '_')}", __package__))

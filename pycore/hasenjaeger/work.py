"""A user's work as one record. A link, a draft and a saved file are three spellings of it."""

from __future__ import annotations

import re
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, fields, replace
from typing import Any, Final, Self

from . import formats
from .formats import FORMATS, Diagnostic, Document, InputError
from .formats.shared.diagnostics import quote
from .machines.ends import ENDS
from .stages.chain import CONSTRUCTIONS, LEVELS, TARGETS


@dataclass(frozen=True)
class Work:
    """Each field is spelled as in a link, and is None where the work does not say.

    `name` is its file's name, or its title. An empty `input` is an empty tape; any other empty
    field says nothing. `breakpoints` has `LINE`, `LINE:COLUMN` or `LEVEL:ROW` for each, with
    commas between, and `places` is JSON such as `{"q0":[120,80]}`.
    """

    text: str
    _: KW_ONLY
    name: str | None = None
    input: str | None = None
    start: str | None = None
    format: str | None = None
    blank: str | None = None
    accept: str | None = None
    tape: str | None = None
    choices: str | None = None
    target: str | None = None
    construction: str | None = None
    tests: str | None = None
    breakpoints: str | None = None
    places: str | None = None
    level: str | None = None
    at: str | None = None

    def said(self) -> dict[str, str]:
        """The fields beside the text that say something."""
        return said({name: getattr(self, name) for name in BESIDE})

    def overridden(self, values: Mapping[str, str | None]) -> Self:
        """With those of some fields that are not None."""
        given: dict[str, Any] = {name: value for name, value in values.items() if value is not None}
        return replace(self, **given)

    def read(self, symbols: Sequence[str] | None = None) -> Document:
        """Its machine, or InputError. `symbols` join the alphabet, as if the input held them."""
        given = {name: value for name, value in self.said().items() if name in _READING}
        document = formats.read(self.text, symbols=symbols, **given)
        if not self.choices:
            return document
        return replace(document, program=replace(document.program, choices=_branch(self.choices)))

    def filename(self, extension: str, title: str = "") -> str:
        """A name to save it under. `title` stands in if it has no name of its own.

        A file keeps its name. A title gains a mark of the text, since many machines share one.
        """
        name = re.split(r"[/\\](?=[^/\\]*\.\w+$)", self.name or title)[-1]
        file = re.fullmatch(r"(.+)\.[A-Za-z]\w{0,4}", name) if self.name else None
        stem = "-".join(re.findall(r"\w+", file[1] if file else name.lower()))[:60] or "machine"
        mark = f"-{zlib.crc32(self.text.encode(errors='replace')):08x}"[:7]
        return f"{stem}{'' if file else mark}.{extension.removeprefix('.')}"


#: The fields beside the text. Whatever spells a work loops over these.
BESIDE: Final = tuple(field.name for field in fields(Work) if field.name != "text")
#: The fields that have only a few values.
VALUES: Final[Mapping[str, tuple[str, ...]]] = {
    "format": tuple(FORMATS),
    "tape": ENDS,
    "target": TARGETS,
    "construction": CONSTRUCTIONS,
    "level": LEVELS,
}
_READING: Final = ("input", "start", "format", "blank", "accept", "tape")


def said(values: Mapping[str, str | None]) -> dict[str, str]:
    """Those of some fields that say something."""
    return {
        name: value
        for name, value in values.items()
        if value is not None and (value or name == "input")
    }


def warnings_of(document: Document) -> list[Diagnostic]:
    """For where there is no editor, under which the page shows how a textbook's rules were read."""
    assumed = "; ".join(each.message for each in document.assumed if each.value)
    if document.format != "textbook" or not assumed:
        return document.diagnostics
    return [*document.diagnostics, Diagnostic("warning", f"assumed: {assumed}")]


def _branch(choices: str) -> tuple[int, ...]:
    words = [word.strip() for word in choices.split(",")]
    for word in words:
        if not re.fullmatch("0*[1-9][0-9]{0,8}", word):
            message = f"choices are numbers from 1, with commas between; {quote(word)} is not one"
            raise InputError([Diagnostic("error", message)])
    return tuple(map(int, words))

"""Choosing which reader has its way with a text, and whose refusal is reported."""

from __future__ import annotations

import re
from contextlib import suppress
from copy import copy
from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING, Final

from .detection import detect, is_unrecognised, refuse_json, unknown
from .registry import module
from .shared.cleaning import drop_underline, fences, refuse_colour_codes, unfence
from .shared.diagnostics import Diagnostic, InputError
from .shared.document import Document
from .shared.source import Given, Piece, Source

if TYPE_CHECKING:
    from .textbook.notes import Notes, Rule

#: A longer text was not typed, so it is not read twice only to make an offer.
_TYPED: Final = 100_000
_MOST_FENCES: Final = 20


def read_as(format: str, source: Source, given: Given) -> Document:
    if format == "textbook":
        return module(format).read(*_afresh(source, given))
    first, *later = _blocks(source)
    try:
        return module(format).read(*_block(source, given, first))
    except InputError:
        for block in later:
            with suppress(InputError):
                return module(format).read(*_block(source, given, block))
        raise


def read_any(source: Source, given: Given) -> Document:
    """A text that another reader runs is that reader's. The textbook's has the rest."""
    first = _Attempt(source, given, 0)
    if first.document:
        return _with_offer(first.document, source, given)
    assert first.error
    refuse_json(first.source)
    if first.is_final:
        raise first.error

    from .textbook.machine import build
    from .textbook.notes import Notes

    fresh, settings = _afresh(source, given)
    notes = Notes(fresh)
    for block in _blocks(source)[1:]:
        attempt = _Attempt(source, given, block)
        if attempt.document and attempt.holds(notes):
            return _with_offer(attempt.document, source, given)
        if not first.format and attempt.format:
            first = attempt if attempt.error else first
    if not notes.is_recognised:
        raise first.refusal()
    try:
        document = build(notes, settings) if notes.has_rules else None
    except InputError as error:
        if first.has_fewer_rules(notes):
            raise first.refusal(error) from None
        raise first.refusal() from None
    if document is None:
        raise first.refusal(None if first.format else notes.error())
    if first.stands(notes, document):
        raise first.refusal(offer="textbook")
    return document


def _blocks(source: Source) -> range:
    count = len(list(islice(fences(source.text), _MOST_FENCES)))
    return range(max(count, 1) if len(source.text) <= _TYPED else 1)


def _copy(source: Source, diagnostics: list[Diagnostic]) -> Source:
    fresh = copy(source)
    fresh.diagnostics = diagnostics
    return fresh


def _afresh(source: Source, given: Given) -> tuple[Source, Given]:
    """Copies for another reader, since each erases and warns as it goes."""
    fresh = _copy(source, [])
    moved = {
        key: piece._replace(source=_copy(piece.source, fresh.diagnostics))
        for key, piece in given._asdict().items()
        if isinstance(piece, Piece)
    }
    return fresh, given._replace(**moved)  # type: ignore[arg-type]


def _block(source: Source, given: Given, block: int) -> tuple[Source, Given]:
    source, given = _afresh(source, given)
    unfence(source, block)
    drop_underline(source)
    return source, given


class _Attempt:
    """What the reader that is detected makes of a text, or of one of its blocks of code."""

    def __init__(self, whole: Source, given: Given, block: int) -> None:
        source, given = _block(whole, given, block)
        self.whole, self.source = whole, _copy(source, [])
        self.format: str | None = None
        self.document: Document | None = None
        self.error: InputError | None = None
        try:
            self.format = detect(source)
            self.document = module(self.format).read(source, given)
        except InputError as error:
            self.error = error
            blamed = self.format or ("morphett" if "Morphett" in str(error) else None)
            if blamed and is_unrecognised(self.source, blamed):
                self.format, self.error = None, unknown(self.source)

    @property
    def is_final(self) -> bool:
        """Whether no other reading need be tried: the text is sound, too large, or names it."""
        named = re.search(r"(?im)^[ \t]*+format[ \t]*+:[ \t]*+(\S++)", self.source.text[:_TYPED])
        nested = self.format in ("jflap", "turingmachine-io") or re.match(
            r"\s*+[<{]", self.whole.text
        )
        large = len(self.source.text) > _TYPED and (nested or "limit of" in str(self.error))
        in_setting = self.error and self.error.diagnostics[0].field != "text"
        return bool(large or in_setting) or bool(named and named[1] == self.format)

    def holds(self, notes: Notes) -> bool:
        """Whether no rule of a textbook's stands outside this block."""
        start = len(self.source.text) - len(self.source.text.lstrip())
        lines = range(self.source.line(start), self.source.line(len(self.source.text.rstrip())) + 1)
        return not notes.is_recognised or all(rule.piece.line in lines for rule in notes.rules)

    def _is_own(self, notes: Notes) -> bool:
        """Whether the textbook's reader found only the detected format's own rules."""
        rows = [rule for rule in notes.rules if rule.group.kind == "rows" and not rule.group.order]
        spaced = [rule for rule in rows if not re.search("[,|&]", rule.piece.text)]
        if self.format == "quintuples":
            own = [rule for rule in rows if rule.piece.text[0] in "(⟨" and _moves_fourth(rule)]
        elif self.format == "morphett":
            own = list(filter(_moves_fourth, spaced))
        elif self.format == "turingmachinesimulator":
            # With two tapes, the second of a rule's lines has five words.
            own = rows if 2 * len(rows) < sum(1 for _ in self.source.lines()) else []
        else:
            own = spaced if self.format in ("tursi", "nanjing", "three-tape") else []
        return 2 * len(own) > len(notes.rules)

    def has_fewer_rules(self, notes: Notes) -> bool:
        if not self.format:
            return True
        return not self._is_own(notes) and len(notes.rules) > len(notes.faults)

    def stands(self, notes: Notes, document: Document) -> bool:
        """A slip in a format's own rules or settings must not quietly change their meaning."""
        if not self.error or not self._is_own(notes):
            return False
        span = self.error.diagnostics[0].span
        line = self.whole.text.split("\n")[span.line - 1 :][:1]
        is_prose = line and not re.match(r"\s*+(?:[(#]|\w++ *+:\s*+\S++\s*+$)", line[0])
        return self.format != "quintuples" or not is_prose or bool(document.diagnostics)

    def refusal(self, better: InputError | None = None, offer: str | None = None) -> InputError:
        from .tools.morphett import has_rule

        refuse_colour_codes(self.source)
        error = better or self.error
        assert error
        first = error.diagnostics[0]
        # Morphett skips the lines that it cannot read, so a look-alike opens in its format too.
        if self.format != "morphett" and has_rule(self.source):
            message = f"{first.message} (or choose the format morphett, which skips bad lines)"
            first = first._replace(message=message, offer="morphett")
        error.diagnostics[0] = first._replace(offer=first.offer or offer)
        return error


def _moves_fourth(rule: Rule) -> bool:
    return rule.fields[3][0].lower() in (*"lrsn<>-←→", "left", "right", "stay")


def _with_offer(document: Document, source: Source, given: Given) -> Document:
    """Where a reader warns and the textbook's would not, the first warning offers that one."""
    said = document.diagnostics
    first = next((n for n, each in enumerate(said) if each.severity == "warning"), None)
    if first is None or len(source.text) > _TYPED:
        return document
    try:
        other = read_as("textbook", source, given)
    except InputError:
        return document
    if any(each.severity == "warning" for each in other.diagnostics):
        return document
    offered = said[first]._replace(offer=said[first].offer or "textbook")
    return replace(document, diagnostics=[*said[:first], offered, *said[first + 1 :]])

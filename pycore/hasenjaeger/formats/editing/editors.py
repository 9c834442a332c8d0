"""Choosing a text's editor, and checking what it writes."""

from __future__ import annotations

from typing import Final

from ...refusal import Refusal
from .. import read
from ..detection import detect
from ..shared.cleaning import check_size, drop_underline, plain_spaces, unfence
from ..shared.diagnostics import InputError
from ..shared.places import Places
from ..shared.source import Source
from .jflap import Jflap
from .outline import Outline
from .quintuples import Quintuples

Editor = Quintuples | Jflap
#: What an empty text stands for.
_NOTHING: Final = "format: quintuples\nblank: _\n"


def editor_of(text: str, format: str | None = None) -> Editor | None:
    """None for a text that cannot be edited in its own format. Raises InputError."""
    check_size(text)
    text = text if text.strip() else _NOTHING
    source = _cleaned(text)
    format = format or detect(source)
    if format == "quintuples":
        return Quintuples(text, source)
    if format == "jflap" and not (editor := Jflap(text, source)).has_blocks:
        return editor
    return None


def written(editor: Editor, wanted: Outline, places: Places | None = None) -> str:
    """The editor's text, changed to say what is wanted. `places` has those of new states."""
    text = editor.rewritten(wanted, places or {})
    if isinstance(editor, Quintuples) and _detected(text) != editor.FORMAT:
        text = editor.rewritten(wanted, {}, declared=True)
    try:
        again = editor_of(text, editor.FORMAT)
        # A machine with no states is on its way to another, and an edit may be mending a mistake.
        if wanted.states and _reads(editor):
            read(text, input="", format=editor.FORMAT)
    except InputError as error:
        raise Refusal(error.diagnostics[0].message) from error
    if again is None or again.outline.meaning != wanted.meaning:
        raise Refusal("this text cannot take that change from the drawing; make it in the text")
    return text


def _cleaned(text: str) -> Source:
    source = plain_spaces(Source(text))
    unfence(source)
    drop_underline(source)
    return source


def _detected(text: str) -> str | None:
    try:
        return detect(_cleaned(text))
    except InputError:
        return None


def _reads(editor: Editor) -> bool:
    try:
        read(editor.typed, input="", format=editor.FORMAT)
    except InputError:
        return False
    return True

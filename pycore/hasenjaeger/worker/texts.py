"""The methods that need no session: a work as a link or a file, and back."""

from __future__ import annotations

from binascii import a2b_base64
from collections.abc import Iterable
from dataclasses import replace
from typing import Final, Literal, TypedDict

from .. import formats, links, saved
from ..formats.shared.diagnostics import Field
from ..frames.frame import Span, span
from ..links import Link
from ..refusal import Refusal
from ..work import Work


class Diagnostic(TypedDict):
    """`field` says what the span is in. `offer` is a format in which the text reads better."""

    severity: Literal["error", "warning", "info"]
    message: str
    span: Span
    field: Field
    offer: str | None


class MadeLink(TypedDict):
    fragment: str
    long: bool


class OpenedFile(TypedDict):
    work: Work
    notes: list[str]


class SavedFile(TypedDict):
    text: str
    filename: str


def diagnostics(found: Iterable[formats.Diagnostic]) -> list[Diagnostic]:
    return [
        {
            "severity": each.severity,
            "message": each.message,
            "span": span(each.span),
            "field": each.field,
            "offer": each.offer,
        }
        for each in found
    ]


def read_file(base64: str, name: str) -> OpenedFile:
    text, found = formats.decode(a2b_base64(base64))
    try:
        work = saved.read(text) if saved.is_saved(text) else Work(text)
    except formats.InputError as error:
        first = error.diagnostics[0]
        raise Refusal(f"line {first.span.line}: {first.message}") from error
    work = replace(work, name=work.name or name or None)
    return {"work": work, "notes": [each.message for each in found]}


def save_file(work: Work, title: str = "") -> SavedFile:
    return {"text": saved.write(work), "filename": work.filename(saved.EXTENSION, title)}


def filename(work: Work, extension: str, title: str = "") -> str:
    return work.filename(extension, title)


def make_link(link: Link) -> MadeLink:
    fragment = links.make_fragment(link)
    return {"fragment": fragment, "long": len(fragment) > links.LONG}


def read_link(fragment: str) -> Link:
    try:
        return links.read_link(fragment)
    except links.LinkError as error:
        raise Refusal(str(error)) from error


METHODS: Final = {
    "readFile": read_file,
    "saveFile": save_file,
    "filename": filename,
    "makeLink": make_link,
    "readLink": read_link,
}

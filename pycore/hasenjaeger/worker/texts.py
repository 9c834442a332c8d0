"""The methods that need no session: files, examples and links."""

from __future__ import annotations

from binascii import a2b_base64
from collections.abc import Iterable
from dataclasses import asdict
from typing import Any, Final

from .. import formats, links
from ..examples import examples
from ..frames.frame import span
from ..levels.level import Json
from ..refusal import Refusal


def diagnostics(found: Iterable[formats.Diagnostic]) -> list[Json]:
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


def decode(base64: str) -> Json:
    try:
        text, found = formats.decode(a2b_base64(base64))
    except formats.InputError as error:
        raise Refusal(error.diagnostics[0].message) from error
    return {"text": text, "diagnostics": diagnostics(found)}


def list_examples() -> list[Json]:
    return [example._asdict() for example in examples()]


def make_link(**fields: Any) -> Json:
    given = {name: value for name, value in fields.items() if value is not None}
    fragment = links.make_fragment(links.Link(**given))
    return {"fragment": fragment, "long": len(fragment) > links.LONG}


def read_link(fragment: str) -> Json:
    try:
        return asdict(links.read_link(fragment))
    except links.LinkError as error:
        raise Refusal(str(error)) from error


METHODS: Final = {
    "decode": decode,
    "examples": list_examples,
    "makeLink": make_link,
    "readLink": read_link,
}

"""The setting `tape`, in a text or beside it."""

from __future__ import annotations

from ...machines.ends import ENDS, Ends
from .diagnostics import quote
from .source import Piece


def read_ends(value: Piece) -> Ends:
    for ends in ENDS:
        if ends == "-".join(value.text.lower().split()):
            return ends
    raise value.error(
        f"{quote(value.text)} is not a kind of tape; write two-way, one-way or one-way-halt"
    )

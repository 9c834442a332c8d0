"""Telling a text's format from its content."""

from __future__ import annotations

import re
from itertools import islice

from .registry import FORMATS, module
from .shared.diagnostics import InputError, quote
from .shared.signs import Sign, refuse_address
from .shared.source import Piece, Source

# A state and a symbol, an arrow, and three parts more, as textbooks write a rule.
_TEXTBOOK_RULE = (
    r"(?![LRM][\s,]++[LRM]\b)[^\s,:]{1,40}[\s,:]++[^\s,]{1,9}?\s*+(?:-+>|=>|[=→⟶↦⇒])\s*+"
    r"[^\s,;]++[\s,]++[^\s,;]++[\s,]++[^\s,;]++"
)
_MOVE = r"(?i:\b(?:[LRSN]|left|right|stay)\b)"
_ADDRESS = r"(?:https?://|www\.)\S++|\b[\w.-]{1,60}\.(?:com|org|io|info)/\S*+"


def detect(source: Source) -> str:
    for sign in Sign:
        if sign is Sign.HINT:
            _refuse_other_notations(source)
        for format in FORMATS:
            if (test := module(format).SIGNS.get(sign)) and test(source):
                return format
    raise _unknown(source)


def _opening(source: Source) -> list[Piece]:
    return [line.part(0, 500) for line in islice(source.lines("#", "//", ";"), 10)]


def _refuse_other_notations(source: Source) -> None:
    """These would pass for a mistyped text in one of the formats."""
    refuse_address(source, r"(?<=://)", "and copy the machine's text from there")
    lines = _opening(source)
    for line in lines:
        if re.fullmatch(_TEXTBOOK_RULE, line.text) and re.search(_MOVE, line.text):
            raise _unknown_rule(line)
    groups = [group for line in lines for group in line.find(r"\b[0-9][LR][A-Z]\b")]
    if len(groups) > 1:
        raise groups[0].error(
            "this looks like a busy beaver's table, but is not in any known format; the nearest "
            "is standard text, with a row for each state and _ between rows, as in 1RB1LB_1LA1RZ"
        )


def _unknown(source: Source) -> InputError:
    lines = _opening(source)
    if not lines:
        return source.error("there is no machine here; write one, such as 1RB1LB_1LA1RZ")
    for line in lines:
        if re.search(_MOVE, line.text) and len(re.findall(r"\w+", line.text)) in (4, 5, 6):
            return _unknown_rule(line)
    if len(lines) == 1 and (address := next(lines[0].find(_ADDRESS), None)):
        return address.error(
            "this text is not in any known format; if the machine is on a server, open this "
            "address, and copy the machine's text from there"
        )
    return lines[0].error(
        f"{quote(lines[0].text)} does not begin a machine in any known format; write quintuples "
        "such as (q0, 0, 1, R, q1), a Wang program such as M, R, J(0) or standard text such as "
        "1RB1LB_1LA1RZ, or use a file from another simulator, such as Morphett or JFLAP"
    )


def _unknown_rule(line: Piece) -> InputError:
    return line.error(
        f"{quote(line.text)} looks like a Turing machine's rule, but is not in any known format; "
        "the nearest is quintuples, (state, read, write, move, next), as in (q0, 0, 1, R, q1)"
    )

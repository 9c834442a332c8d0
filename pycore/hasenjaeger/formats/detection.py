"""Telling a text's format from its content."""

from __future__ import annotations

import re
from itertools import islice

from .diagnostics import InputError, quote
from .registry import FORMATS, module
from .signs import Sign, refuse_address
from .source import Piece, Source

# A state and a symbol, an arrow, and three parts more, as textbooks write a rule.
_TEXTBOOK_RULE = (
    r"(?![LRM]\b)[^\s,:]{1,40}[\s,:]++[^\s,]{1,9}?\s*+(?:-+>|=>|[=→⟶↦⇒])\s*+"
    r"[^\s,;]++[\s,]++[^\s,;]++[\s,]++[^\s,;]++"
)
_MOVE = r"(?i:\b(?:[LRSN]|left|right|stay)\b)"


def detect(source: Source) -> str:
    for sign in Sign:
        if sign is Sign.HINT:
            refuse_address(source, r"(?<=://)", "and copy the machine's text from there")
            for line in islice(source.lines("#", "//", ";"), 10):
                if re.fullmatch(_TEXTBOOK_RULE, line.text) and re.search(_MOVE, line.text):
                    raise _unknown_rule(line)
        for format in FORMATS:
            if (test := module(format).SIGNS.get(sign)) and test(source):
                return format
    lines = list(islice(source.lines("#", "//", ";"), 10))
    if not lines:
        raise source.error("there is no machine here; write one, such as 1RB1LB_1LA1RZ")
    for line in lines:
        if re.search(_MOVE, line.text) and len(re.findall(r"\w+", line.text[:200])) in (4, 5, 6):
            raise _unknown_rule(line)
    raise lines[0].error(
        f"{quote(lines[0].text)} does not begin a machine in any known format; write quintuples "
        "such as (q0, 0, 1, R, q1), a Wang program such as M, R, J(0) or standard text such as "
        "1RB1LB_1LA1RZ, or use a file from another simulator, such as Morphett or JFLAP"
    )


def _unknown_rule(line: Piece) -> InputError:
    return line.error(
        f"{quote(line.text)} looks like a Turing machine's rule, but is not in any known format; "
        "the nearest is quintuples, (state, read, write, move, next), as in (q0, 0, 1, R, q1)"
    )

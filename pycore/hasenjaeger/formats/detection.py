"""Telling a text's format from its content, and saying so when it has none."""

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
#: A format whose weaker signs other texts have too, and what most of its lines are like.
_LINES = {
    "morphett": r"[^\s,()]++ ++(?!= [^=])(?:\S{1,9} ++){2}(?i:[lrsn*.<>-]|left|right|stay)(?!\S)"
    r"|\w++(?: ++[^\s=]){2} ++\S++ ++\w++ *+(?:$|[;!])",
    "quintuples": r"[{\s]*+[(⟨]|(?i:name|start|blank|symbols|accept|input|tapes?) *+[:=]",
    "wang": r"(?:[\w.]++[:.] *+|[{(⟨\d, ]*+)(?:[LRMEJC](?![A-Za-z])|[*←→]|->|<-)",
}
#: Other tools' files, each with keys that it has.
_JSON = {
    "Automatarium": ("transitions", "initialState"),
    "FLACI": ("automaton", "States"),
}


def detect(source: Source) -> str:
    for sign in Sign:
        if sign is Sign.HINT:
            _refuse_other_notations(source)
        for format in FORMATS:
            if (test := module(format).SIGNS.get(sign)) and test(source):
                return format
    raise unknown(source)


def is_unrecognised(source: Source, format: str) -> bool:
    """Whether a text that a reader refused had only a chance likeness to its format."""
    if format == "jflap":
        return bool(re.match(r"\s*+<(?:p|div|h\d|img|table|br)\b", source.text))
    signs = module(format).SIGNS
    if format not in _LINES or (Sign.SURE in signs and signs[Sign.SURE](source)):
        return False
    lines = [line.text[:500].expandtabs(1) for line in islice(source.lines("#", "//", ";"), 200)]
    like = [bool(re.match(_LINES[format], line)) for line in lines]
    # The first line may be a title.
    return not any(like) or 3 * sum(like) < len(like) - 1


def refuse_json(source: Source) -> None:
    opening = re.match(r'\s*+(?:\[\s*+)?\{\s*+"[^"\n]*+"\s*+:', source.text)
    if not opening or re.search(r'"(?:program|table|source code)"\s*+:', source.text):
        return
    tools = (tool for tool, keys in _JSON.items() if all(f'"{key}"' in source.text for key in keys))
    cause = "this is JSON, but not in any known format"
    if tool := next(tools, None):
        cause = f"this is a file of {tool}, whose format is not supported"
    raise source.piece(opening).strip().error(f"{cause}; write rules as δ(q0, a) = (q1, b, R)")


def _opening(source: Source) -> list[Piece]:
    return [line.part(0, 500) for line in islice(source.lines("#", "//", ";"), 10)]


def _refuse_other_notations(source: Source) -> None:
    """These would pass for a mistyped text in one of the formats."""
    refuse_address(source, r"(?<=://)", "and copy the machine's text from there")
    lines = _opening(source)
    if any(
        re.fullmatch(_TEXTBOOK_RULE, line.text) and re.search(_MOVE, line.text) for line in lines
    ):
        raise unknown(source)
    groups = [group for line in lines for group in line.find(r"\b[0-9][LR][A-Z]\b")]
    if len(groups) > 1:
        raise groups[0].error(
            "this looks like a busy beaver's table, but is not in any known format; the nearest "
            "is standard text, with a row for each state and _ between rows, as in 1RB1LB_1LA1RZ"
        )


def unknown(source: Source) -> InputError:
    lines = _opening(source)
    if not lines:
        return source.error("there is no machine here; write one, such as 1RB1LB_1LA1RZ")
    if len(lines) == 1 and (address := next(lines[0].find(_ADDRESS), None)):
        return address.error(
            "this text is not in any known format; if the machine is on a server, open this "
            "address, and copy the machine's text from there"
        )
    return lines[0].error(
        f"{quote(lines[0].text)} does not begin a machine in any known format; write rules such as "
        "δ(q0, a) = (q1, b, R) or (q0, 0, 1, R, q1), a Wang program such as M, R, J(0) or standard "
        "text such as 1RB1LB_1LA1RZ, or use a file from another simulator, such as JFLAP"
    )

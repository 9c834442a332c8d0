"""Telling a text's format from its content."""

from __future__ import annotations

import re
from itertools import islice

from . import standard, wang
from .diagnostics import quote
from .source import Source

# Searching for a line end is much faster than trying ^ at every character.
_LINE = r"(?m)\n[ \t]*+"
_DECLARED = _LINE + r"(?i:format)[ \t]*+:[ \t]*+(quintuples|wang|three-tape)\b"
_YAML_KEY = r"[\"'\u2018\u201c]?(?:source code|table)[\"'\u2019\u201d]?[ \t]*+:"
# Each is a line or an opening that only its own format has.
_SIGNS = (
    ("jflap", r"\A\s*+(?:<(?:[?!]|[A-Za-z][\w:.-]*+[\s/>])|[^\n]*+\s*+<(?:\?xml|structure\b))"),
    ("morphett", r'(?s)\A\s*+(?:[^\n{]*+\s*+)\{(?=\s*+").*?"program"\s*+:'),
    ("turingmachine-io", rf"{_LINE}{_YAML_KEY}|\A\s*+\{{[^\n]*?[\s,]{_YAML_KEY}"),
    ("turingmachinesimulator", _LINE + r"(?i:init)[ \t]*+:"),
    ("three-tape", _LINE + r"[Pp][ \t]*+[:=][ \t]*+[01]++(?![.:])"),
)
_QUINTUPLE = _LINE + r"\{?[ \t]*+[(⟨][^,()⟨⟩\n]*+,[^,\n)⟩]*+,[^\n]*"
_MORPHETT_RULE = (
    _LINE + r"[^\s;]++[ \t]++[^\s;][ \t]++[^\s;][ \t]++[lrLR*][ \t]++[^\s;]++"
    r"(?:[ \t]++!)?[ \t]*+(?=;|$)"
)
# What is left of a format when its surest sign is missing or mistyped.
_HINTS = (
    ("turingmachine-io", _LINE + r"(?:start state|synonyms)[ \t]*+:"),
    ("quintuples", _LINE + r"[^\n(]{0,20}\([^()\n]*+\)?[ \t,]*+$"),
    ("turingmachinesimulator", _LINE + r"[^\s,]++[ \t]*+,[^\n]{0,80},[ \t]*+[<>-][ \t]*+$"),
    ("three-tape", _LINE + r"(?:[Pp][ \t]*+:|\S++(?:[ \t]++[01*]){3}(?:[ \t]++\S){3}[ \t]++\S)"),
    (
        "morphett",
        _LINE + r"[^\s;]++(?:(?:[ \t]++\S){2}[ \t]++\S|(?:[ \t]++\S++){2}[ \t]++[lrLR*]\s)",
    ),
)


def detect(source: Source) -> str:
    text = "\n" + source.text
    if declared := re.search(_DECLARED, text):
        return declared[1]
    for format, sign in _SIGNS:
        if re.search(sign, text):
            labelled_init = format == "turingmachinesimulator" and _wang_share(source) == 1
            return "wang" if labelled_init else format
    morphett = _has_morphett_rule(text)
    if not morphett and standard.recognises(source):
        return "standard"
    tuples = islice(re.finditer(_QUINTUPLE, text), 200)
    if any(not re.match(_MORPHETT_RULE, line[0]) for line in tuples):
        return "quintuples"
    if morphett:
        return "morphett"
    first = next(source.lines(), None)
    if first is None:
        raise source.error("there is no machine here; write one, such as 1RB1LB_1LA1RZ")
    share = _wang_share(source)
    if share >= 0.5:
        return "wang"
    for format, hint in _HINTS:
        if re.search(hint, text):
            return format
    if share > 0.2 or re.fullmatch(r"E|J\(.*", first.text):
        return "wang"
    raise first.error(
        f"{quote(first.text)} does not begin a machine in any known format; write quintuples such "
        "as (q0, 0, 1, R, q1), a Wang program such as M, R, J(0) or standard text such as "
        "1RB1LB_1LA1RZ, or use a file from Morphett, turingmachine.io, JFLAP or "
        "turingmachinesimulator.com"
    )


def _has_morphett_rule(text: str) -> bool:
    """Whether some line is a rule, and not five Wang instructions such as R M L R M."""
    lines = islice(re.finditer(_MORPHETT_RULE, text), 200)
    return any(wang.known_share(line[0]) < 1 for line in lines)


def _wang_share(source: Source) -> float:
    title = wang.title(source)
    return wang.known_share(source.text[title.end if title else 0 :])

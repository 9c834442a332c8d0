"""The rules on one line, as words in the order in which they are written."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from .words import (
    ARROW,
    NO_RULE,
    Field,
    Token,
    Words,
    has_move,
    is_action,
    is_symbol,
    name,
    split,
)

Kind = Literal["arrows", "labels", "rows", "grid"]


class Written(NamedTuple):
    """A rule, and where it is on its line. It has no fields if it says that there is no rule."""

    kind: Kind
    fields: tuple[Field, ...]
    start: int
    end: int


class Reading(NamedTuple):
    """The rules on a line, and the words after them. `aside` is true of rules in a sentence."""

    rules: list[Written]
    rest: str
    aside: bool = False


def _shape(pattern: str) -> re.Pattern[str]:
    """W is any word. T is a word or an arrow, since an arrow can be a move."""
    return re.compile(pattern.replace("W", "[wm]").replace("T", "[wm>]"))


_TUPLE = r"\((?:[wm>,;]|\([wm>,]*+\))++\)"
_ACTIONS = (
    rf"\{{(?:{_TUPLE}|[,;])*+\}}|{_TUPLE}(?:,?\(T,T,T\)(?!>))*+|\{{T,T,T\}}|T,?T,?T|(?P<none>W)"
)
_BRACKETED = _shape(
    rf"(?P<head>\(W[,;](?:[wm,]|\([wm,]*+\))++\))(?:[>:]|,?(?=\())(?P<do>{_ACTIONS})"
)
_BARE = _shape(rf"[,;]?(?P<head>W[,:]?W)>(?P<do>{_ACTIONS})")
_EDGE = _shape(r"W>W:")
_LABEL = _shape(r"[,;]?\(?(?:(?P<reads>W(?:,W){0,99})>(?P<do>(?:T,?)?[m>])(?!>)|W[,;]T[,;][m>])\)?")
_ROW = _shape(r"(?:W>(?=\{\())?[{,;]?(?P<row>\(?W[,;:]?W[,;:]?(?:\(T|W|>(?=,))[,;:]?T[,;:]?T\)?)")
_ACTION = re.compile(_TUPLE.replace("++", "*+"))
_CELL = _shape(rf"(?:{_ACTIONS})(?:;(?:\(T,T,T\)|T,?T,?T))*+")
_CELL_ACTION = _shape(rf"{_TUPLE}|T,?T,?T")

#: Other ways to draw an edge: Mermaid's, Graphviz's, and with the label on the arrow.
_EDGES = (
    r"(?P<from>\w++) *+-++> *+\|\"?(?P<label>[^|\"]++)\"?\| *+(?P<to>\w++);?",
    r"(?P<from>\w++) *+-> *+(?P<to>\w++) *+\[ *+label *+= *+\"(?P<label>[^\"]++)\" *+\];?",
    r"(?P<from>\w++) *+[-─]++(?P<label>.{3,80}?)[-─]{1,9}[>→] *+(?P<to>\w++);?",
)
_COMMENT = re.compile(r"[\s,;.)}\]|│&\"]*+(?:$|#|//|%|[-–—←]|/\*)")


def read_line(text: str) -> Reading | None:
    """None unless the line is rules, perhaps with a comment after them."""
    if edge := _edge(text):
        return edge
    words = split(text)
    for each in words.readings():
        for read in (_bracketed, _labels, _bare, _rows):
            if (reading := read(each, text)) and _is_comment(reading):
                return reading
    return _spaced(text)


def read_cell(text: str) -> list[Written] | None:
    """What a grid's cell says to do. None if it is not such a cell."""
    if text.lower() in NO_RULE or text.lower() in ("reject", "halt"):
        return []
    for words in split(text).readings():
        if (cell := _CELL.fullmatch(words.shape)) and not cell["none"]:
            actions = [
                _written("grid", words, words.fields(*found.span()), *found.span())
                for found in _CELL_ACTION.finditer(words.shape)
            ]
            if all(len(each.fields) == 3 and is_action(each.fields) for each in actions):
                return actions
    return None


def _written(kind: Kind, words: Words, fields: tuple[Field, ...], start: int, end: int) -> Written:
    return Written(kind, fields, words.tokens[start].start, words.tokens[end - 1].end)


def _reading(rules: list[Written], text: str, aside: bool = False) -> Reading | None:
    return Reading(rules, text[rules[-1].end :], aside) if rules else None


def _arrow_rules(words: Words, found: re.Match[str], start: int) -> list[Written]:
    """One for each choice. There are none unless the sides fit the same number of tapes."""
    head = words.fields(*found.span("head"))
    if found["none"] and words.fields(*found.span("do"))[0][0].lower() not in NO_RULE:
        return []
    if found["none"] or found["do"] == "{}":
        return [_written("arrows", words, (), start, found.end())]
    spans = [each.span() for each in _ACTION.finditer(words.shape, *found.span("do"))]
    spans = spans or [found.span("do")]
    if any(len(words.fields(*span)) != 2 * len(head) - 1 for span in spans):
        return []
    starts = [start, *(span[0] for span in spans[1:])]
    ends = [*(span[1] for span in spans[:-1]), found.end()]
    return [
        _written("arrows", words, head + words.fields(*span), *place)
        for span, *place in zip(spans, starts, ends, strict=True)
    ]


def _bracketed(words: Words, text: str) -> Reading | None:
    """δ(p, a) = (q, b, R), which is plain enough to be found anywhere on a line."""
    rules: list[Written] = []
    done, aside = 0, False
    for found in _BRACKETED.finditer(words.shape):
        start = found.start()
        if start > done and _is_function(words.tokens[start - 1]):
            start -= 1
        more = _arrow_rules(words, found, start)
        before = text[rules[-1].end if rules else 0 : words.tokens[start].start]
        if rules and re.search(r"(?:^|\s)(?:#|//|%|/\*)", before):
            break
        if not more or _holds_rule(before) or re.search(r",[^(),]*+\)\W*+$", before):
            return None
        if found["do"][0] not in "({" and not found["none"] and not has_move(more[0].fields[2:]):
            return None
        aside = aside or bool(re.search(r"[^\W\d]{3}|\w \w", before.removesuffix("and ")))
        aside = aside and not (not rules and before.rstrip().endswith((":", "|", "–", "—", "-")))
        rules += more
        done = found.end()
    return _reading(rules, text, aside)


def _is_function(token: Token) -> bool:
    word = token.field[0]
    return (len(word) == 1 and word.isalpha()) or word.lower() == "delta"


def _matches(pattern: re.Pattern[str], shape: str, at: int = 0) -> Iterator[re.Match[str]]:
    while found := pattern.match(shape, at):
        yield found
        at = found.end()


def _bare(words: Words, text: str) -> Reading | None:
    """p a -> q b R"""
    rules: list[Written] = []
    for found in _matches(_BARE, words.shape):
        more = _arrow_rules(words, found, found.start("head"))
        if not more or not all(is_action(rule.fields[2:]) for rule in more):
            break
        if not is_symbol(more[0].fields[1][0]) and "," not in found["head"]:
            break
        rules += more
    return _reading(rules, text)


def _labels(words: Words, text: str) -> Reading | None:
    """p -> q: a → b, R. The fields come out as state, read, next, write, move."""
    if not _EDGE.match(words.shape):
        return None
    state, _, target = words.fields(0, 3)
    rules: list[Written] = []
    for found in _matches(_LABEL, words.shape, 4):
        if found["reads"]:
            reads = tuple(each for field in words.fields(*found.span("reads")) for each in field)
            *write, move = words.fields(*found.span("do"))
        else:
            reads, *write, move = words.fields(*found.span())
        fields = (state, reads, target, write[0] if write else reads, move)
        start = found.start() + (found[0][0] in ",;") if rules else 0
        rules.append(_written("labels", words, fields, start, found.end()))
    return _reading(rules, text)


def _rows(words: Words, text: str) -> Reading | None:
    """p, a, q, b, R. Only rows in brackets may share a line."""
    rules: list[Written] = []
    for found in _matches(_ROW, words.shape):
        if rules and found["row"][0] != "(":
            break
        rules.append(_written("rows", words, words.fields(*found.span("row")), *found.span("row")))
    if rules and re.search(r"[|&] *+[|&]", text[rules[0].start : rules[0].end]):
        return None  # An empty cell would shift the rest.
    return _reading(rules, text)


def _spaced(text: str) -> Reading | None:
    """Where spaces alone part the words, any punctuation can be a symbol."""
    parts = text.split(maxsplit=6)
    kind: Kind = "rows"
    if len(parts) > 2 and re.fullmatch(ARROW, parts[2]) and (len(parts) == 6 or parts[2] != "="):
        kind = "arrows"
        del parts[2]
    if len(parts) != 5 or not all(len(part) == 1 or part.isidentifier() for part in parts):
        return None
    if not parts[0][0].isalnum() or sum(not part.replace("_", "a").isalnum() for part in parts) > 2:
        return None
    return Reading([Written(kind, tuple((name(part),) for part in parts), 0, len(text))], "")


def _edge(text: str) -> Reading | None:
    for pattern in _EDGES if len(text) < 500 and text[-1:] != ")" else ():
        if edge := re.fullmatch(pattern, text):
            label = edge["label"].replace("\\n", ";").strip('" ')
            plain = f"{edge['from']} -> {edge['to']}: {label}"
            for words in split(plain).readings():
                if (reading := _labels(words, plain)) and not reading.rest.strip():
                    rules = [rule._replace(start=0, end=len(text)) for rule in reading.rules]
                    return Reading(rules, "")
    return None


def _holds_rule(text: str) -> bool:
    """Whether some words hold what is left of a rule: a head and an arrow, or an action."""
    words = split(text) if text.strip() else Words("", [])
    actions = re.finditer(r"[(>][wm],[wm],[wm]", words.shape)
    return bool(re.search(r"\([wm],[wm]\)>|[wm]>[wm],m", words.shape)) or any(
        has_move(words.fields(found.start() + 1, found.end())) for found in actions
    )


def _is_comment(reading: Reading) -> bool:
    """Whether what follows the rules is no part of them."""
    rest = reading.rest
    if _COMMENT.match(rest) or rest.strip() in ("✓", "✔", "✅"):
        return True
    if _holds_rule(rest) or re.match(r", *+\S *+(?:[,|&\t]|$)", rest):
        return False
    if reading.rules[-1].kind == "rows" and re.fullmatch(ARROW, reading.rules[-1].fields[-1][0]):
        return False
    if reading.rules[-1].kind == "arrows" and rest[0] == " " and rest.lstrip()[0] not in ",/{":
        return True if reading.aside else _is_prose(rest) or len(rest.split()) > 1
    return _is_prose(rest) or reading.aside


def _is_prose(text: str) -> bool:
    return bool(re.search(r"[^\W\d]{3}|[^\W\d]{2} ++[^\W\d]|[∈∀]", text)) and bool(
        " " in text.strip(" \t,;|&") or not re.search(r"\d|\bq", text)
    )

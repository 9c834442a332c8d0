"""Telling a rule that cannot be read from prose, so that it is refused and never skipped."""

from __future__ import annotations

import re
from collections.abc import Collection

from ..shared.diagnostics import quote
from ..shared.source import Piece
from . import tables
from .lines import Kind, read_cell
from .words import ARROW, MOVES, bare, has_move, name, split

HEAD = rf"\([^(),]++,[^()]++\)[\s&]*+(?:{ARROW})"
_ACTION = r"\( *+([^\s,()]++) *+, *+[^\s,()]++ *+, *+[LRS] *+\)"
_EXAMPLE = "write a rule as δ(q0, a) = (q1, b, R)"


def looks_like_rule(
    text: str, kinds: Collection[Kind], states: Collection[str], names: Collection[str]
) -> bool:
    """`kinds`, `states` and `names` are those of the text's sound rules."""
    if re.match(rf"(?:δ|delta) *+\([^()]*+(?:$|\([^()]*+$|\)[\s&]*+(?:{ARROW}|[(⊢]))", text):
        return True
    if any(bare(name(action[1])) in states for action in re.finditer(_ACTION, text)):
        return True
    if "⊢" in text or "×" in text or "|-" in text or re.search(r"(?<!\w)L *+= *+\{", text):
        return False
    if re.fullmatch(rf"[a-z]\d++\S *+(?:{ARROW}) *+[a-z]\d++\S[LRS]", text):
        return True
    heads = (split(head).fields() for head in re.findall(HEAD, text))
    if any(head and head[0][0] in states for head in heads):
        return True
    words = split(text)
    found = [bare(token.field[0]) for kind, token in zip(*words, strict=True) if kind in "wm"]
    prose = sum(
        word.isalpha() and len(word) > 1 and word not in names and word.lower() not in MOVES
        for word in found
    )
    has_state = any(word in states for word in found)
    moves = any(len(word) <= 2 and has_move([(word,)]) and not word.islower() for word in found[1:])
    if len(found) < 3 or all(word in states for word in found) or "=" in text.partition("{")[0][:4]:
        return False
    if ">" in words.shape[1:]:
        alike = not {"arrows", "labels"}.isdisjoint(kinds)
    else:
        alike = "rows" in kinds and ":" not in words.shape and found[0] in names
    if alike and not prose and len(found) >= 4:
        stately = any(re.fullmatch(r"[^\W\d]\d++", word) for word in found)
        return has_state or moves or stately or ">" not in words.shape
    if alike:
        return (has_state or moves) and prose <= (len(found) > 3) + (has_state and moves)
    return moves and not prose and (has_state or (not kinds and len(found) in (4, 5, 6)))


def bad_cell(line: Piece) -> Piece | None:
    """In a row that has a grid's rule in it, the first cell that is none."""
    bar = tables.bar_of(line)
    first, *rest = tables.cells(line, bar) if bar else [line]
    rules = (
        each for cell in rest if cell.text.count(",") > 1 for each in read_cell(cell.text) or ()
    )
    if not tables.one_field(first.text) or not any(has_move(each.fields) for each in rules):
        return None
    return next((cell for cell in rest if read_cell(cell.text) is None), None)


def cell_fault(cell: Piece) -> str:
    return f"{quote(cell.text)} is not a state, a symbol and a move, as in (q1, b, R), or a -"


def line_fault(text: str) -> str:
    if sum(map(text.count, "({")) > sum(map(text.count, ")}")):
        return f"this rule has no closing bracket; {_EXAMPLE}, on one line"
    if not has_move(split(text).with_lists().fields()[1:], MOVES - {"→", "->", "0", "1"}):
        return f"{quote(text)} looks like a rule, but has no move; {_EXAMPLE}"
    return (
        f"{quote(text)} looks like a rule, but its words are not two states, two symbols and a "
        f"move; {_EXAMPLE}, or start a comment with #"
    )

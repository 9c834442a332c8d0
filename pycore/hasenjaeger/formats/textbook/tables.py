"""Lines as cells: headers that name a rule's columns, and grids of states by symbols."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Final, Literal, NamedTuple

from ..shared.source import Piece
from .lines import Written, read_cell
from .words import ARROW, Field, is_symbol, split

Role = Literal["state", "read", "next", "write", "move"]
Order = tuple[Role, ...]

#: Those that do nothing else, and those that part a rule's words too.
BARS: Final = ("|", "│", "&", "\t")
_SEPARATORS = (";", ",", " ")

_NEW = r"next|new|\bto\b|goto|target|'|sig|nuev|nov[oa]|pr[óo]x|folge|neu|nächst|suiv|nouv"
_STATE = r"state|estado|zustand|[ée]tat|stato"
_SYMBOL = r"s[yií]mbol|zeichen|char|letter"
_ROLES: tuple[tuple[Role, str], ...] = (
    ("move", r"mov|\bdir|shift|\bhead\b(?! (?:sym|read|see))|richtung|beweg|d[ée]plac|sentido"),
    ("write", rf"writ|escr|schr[ei]|[ée]cri|print|output|replace|^(?=.*(?:{_NEW})).*(?:{_SYMBOL})"),
    ("next", rf"^(?=.*(?:{_NEW})).*(?:{_STATE})|^(?:next|to|go ?to|target|siguiente)$"),
    ("state", rf"{_STATE}|^(?:from|current)$"),
    ("read", rf"read|input|scan|{_SYMBOL}|\ble[eií]|\bl[êu]$|lesen|\bli[er]"),
)
_AGAIN: dict[Role, Role] = {"state": "next", "read": "write"}
_CAPTION = re.compile(r"(?i)^(?:(?:input|tape|symbol|read|reading|on|state)[ :=]++)++(?=\S)")
_STATE_NOTE = re.compile(
    r"(?i)(?P<marks>(?:->|[→⇒>*@\s])*+)(?P<name>.*?)(?:\((?P<note>[a-z ]{3,20})\))?"
)


class Header(NamedTuple):
    """`columns` gives each role's cell, in a table that is `width` cells wide between `bar`s."""

    order: Order
    bar: str = ""
    width: int = 0
    columns: tuple[int, ...] = ()


class GridRow(NamedTuple):
    """The first cell with its marks, and what each of the others says to do."""

    head: Field
    cells: list[tuple[Piece, list[Written]]]


def bar_of(line: Piece) -> str:
    return next((bar for bar in BARS if bar in line.text.strip(" ")), "")


def cells(line: Piece, bar: str) -> list[Piece]:
    if bar == " ":
        word = r"(?:[→>*@] ++)?(?:\([^()]*+\)|\{[^{}]*+\}|, ++|\S)++"
        return list(line.find(word))
    if bar in ("|", "│"):
        line = line.part(len(re.split(r"[^>\s]", line.text, maxsplit=1)[0])).strip()
        line = line.part(line.text.startswith(bar), -1 if line.text.endswith(bar) else None)
    whole = "" if bar in BARS else r'"[^"]*+"|\([^()]*+\)|\{[^{}]*+\}|'
    found = line.find(rf"(?:^|(?<=[{bar}]))(?:{whole}[^{bar}])*+")
    return [_unquoted(cell.strip()) for cell in found]


def _unquoted(cell: Piece) -> Piece:
    quoted = len(cell.text) != 3 and re.fullmatch('"[^"]*+"', cell.text)
    return cell.part(1, -1) if quoted else cell


def one_field(text: str) -> Field | None:
    """What a cell names, with > before a state that is marked as the start and * if it accepts."""
    if len(text) == 1:
        return (split(f"({text})").fields()[:1] and split(f"({text})").fields()[0]) or (text,)
    found = _STATE_NOTE.fullmatch(text) if len(text) < 200 else None
    if not found:
        return None
    words = split(found["name"] or text).with_lists()
    if not re.fullmatch(r"[wm>]|[wm](?:,[wm])++", words.shape):
        return None
    marks, note = found["marks"] if found["name"] else "", (found["note"] or "").lower()
    start = re.search("[→⇒>]", marks) or note.startswith(("start", "ini"))
    accepts = re.search("[*@]", marks) or note.startswith(("acc", "final"))
    first, *more = (name for field in words.fields() for name in field)
    return (">" * bool(start) + "*" * bool(accepts) + first, *more)


def read_header(line: Piece) -> Header | None:
    """A line that names the five parts of a rule, in a table or as (state, read) → (…)."""
    if len(line.text) > 300 or not re.search(_ROLES[0][1], line.text.lower()):
        return None
    for bar in filter(None, (bar_of(line), ",", ";")):
        names = [cell.text for cell in cells(line, bar)]
        roles = _roles(names)
        if len(roles) == 5 and not any("," in name or "→" in name for name in names):
            return Header(tuple(roles.values()), bar, len(names), tuple(roles))
    phrases = [each.strip() for each in re.split(rf"[,;:()|&\t]|{ARROW}", line.text)]
    roles = _roles(phrases) or (_roles(words) if len(words := line.text.split()) < 7 else {})
    return Header(tuple(roles.values())) if roles else None


def _roles(names: Sequence[str]) -> dict[int, Role]:
    """The columns that have a role, if together they make a rule."""
    roles: dict[int, Role] = {}
    for column, name in enumerate(names):
        words = name.lower().replace("_", " ") if len(name.split()) <= 4 else ""
        if role := next((role for role, sign in _ROLES if re.search(sign, words)), None):
            roles[column] = role
    order = list(roles.values())
    if len(order) == 5:
        for n, (column, role) in enumerate(roles.items()):
            roles[column] = _AGAIN.get(role, role) if role in order[:n] else role
        order = list(roles.values())
    tapes = order.count("move")
    counts = [order.count(role) for role in ("state", "next", "read", "write")]
    return roles if tapes and counts == [1, 1, tapes, tapes] else {}


def grid_row(line: Piece, bar: str) -> GridRow | None:
    first, *rest = cells(line, bar) or [line]
    row = GridRow(one_field(first.text) or (), [])
    for cell in rest if len(row.head) == 1 or (row.head and bar in BARS) else ():
        if (actions := read_cell(cell.text)) is None:
            return None
        row.cells.append((cell, actions))
    return row if row.cells else None


def grid_bar(line: Piece) -> str:
    """What parts the cells, if this line is a grid's row with a rule in it."""
    bar = bar_of(line)
    for each in (bar,) if bar else _SEPARATORS:
        row = grid_row(line, each) if each in line.text else None
        if row and any(actions for _, actions in row.cells):
            return each
    return ""


def grid_heads(line: Piece, bar: str, width: int) -> list[Field | None]:
    """What stands over each of `width` cells. The corner before them may be left out."""
    heads = cells(line, bar)
    while len(heads) > width + 1 and not heads[-1].text:
        heads.pop()
    heads = heads if len(heads) == width else heads[1:]
    return [one_field(_CAPTION.sub("", cell.text)) for cell in heads]


def are_symbols(heads: Sequence[Field | None]) -> bool:
    return all(is_symbol(name) for head in heads if head for name in head)

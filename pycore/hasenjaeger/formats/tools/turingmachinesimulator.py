"""turingmachinesimulator.com: `init:`, `accept:`, and rules of two lines each."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...machines.turing import LEFT, RIGHT, STAY
from ..own import wang
from ..shared.diagnostics import quote
from ..shared.document import Document
from ..shared.misspelling import warn_of_misspelt
from ..shared.signs import Sign, Signs, has_line, lines_like, refuse_address
from ..shared.source import Given, Input, Piece, Source
from ..shared.table import Row, Table, count_tapes, is_unit, units

# One fork spells moves with letters, and word processors turn a lone hyphen into a dash.
_MOVES = {"<": LEFT, "l": LEFT, ">": RIGHT, "r": RIGHT, "-": STAY, "–": STAY, "—": STAY}
_KEYWORDS = ("name", "init", "accept")


def _has_init(source: Source) -> bool:
    """In a Wang program, init: is a label."""
    site = r"turingmachinesimulator\.com/"
    refuse_address(source, site, "and copy the text from the site's editor")
    found = any(lines_like(source, r"(?i:init)[ \t]*+:"))
    return found and wang.known_share(wang.untitled(source)) < 1


SIGNS: Signs = {
    Sign.KEYWORD: _has_init,
    Sign.HINT: has_line(r"[^\s,]++[ \t]*+,[^\n]{0,80},[ \t]*+[<>-][ \t]*+$"),
}
SYNTAX = (
    ("init: q0", "The first state."),
    ("accept: q1, q2", "The states in which a halt means yes."),
    ("q0,a\nq1,b,>", "In state q0, reading a: go to q1, write b, move right."),
    ("<  >  -", "Move left, move right, stay. Where there is no rule, the machine halts."),
    ("_", "The blank."),
    ("q0,a,_\nq1,a,a,>,>", "Several tapes: all the reads; then all the writes, and all the moves."),
    ("// note", "A comment."),
)


def read(source: Source, given: Given) -> Document:
    settings, lines = _scan(source)
    if not lines:
        raise source.error("there are no rules; write one on two lines, as q0,1 and then q1,0,>")
    # A first rule whose lines disagree on the number of tapes is reported as a mistake in one.
    tapes = lines[0].text.count(",")
    if not tapes or len(lines) == 1 or lines[1].text.count(",") <= 2:
        tapes = 1
    table = Table(source, given, "_", count_tapes(str(tapes), lines[0].error))
    for line in lines[::2]:
        table.state(_fields(line)[0], line.at)
    with_rules = dict(table.states)
    for at in range(0, len(lines), 2):
        _add(table, lines[at : at + 2])

    if "init" not in settings or not _squeeze(settings["init"]):
        raise source.error("the start state is missing; add a line such as init: q0")
    if "accept" not in settings or not any(_fields(settings["accept"])):
        at = settings.get("accept", settings["init"]).at
        raise source.error("the accepting states are missing; add a line such as accept: q1", at)
    accepting = [table.state(name) for name in _fields(settings["accept"]) if name]
    targets = ((_fields(line)[0], line.at, line.end) for line in lines[1::2])
    warn_of_misspelt(source, with_rules, targets, _fields(settings["accept"]))
    init = _squeeze(settings["init"])
    if init not in table.states:
        settings["init"].warn(
            f"no rule is for the state {quote(init)}, so the machine stops at once"
        )
    start = table.state(init)
    if given.start:
        start = table.known_state(given.start)
    table.load(_read_input)
    table.doubt_blank(table.reads())
    name = settings["name"].text if "name" in settings else ""
    return table.document("turingmachinesimulator", start, accepting, name)


def _read_input(typed: Piece) -> Input:
    if space := next(typed.strip().find(r"\s"), None):
        raise space.error("this format's input cannot hold a space; write _ for a blank")
    return units(typed.strip())


def _squeeze(line: Piece) -> str:
    return "".join(line.text.split())


def _fields(line: Piece) -> list[str]:
    return _squeeze(line).split(",")


def _scan(source: Source) -> tuple[dict[str, Piece], list[Piece]]:
    settings: dict[str, Piece] = {}
    lines: list[Piece] = []
    for number, whole in enumerate(source.lines()):
        line = whole.part(0, len(whole.text.partition("//")[0].rstrip()))
        word, colon, rest = line.text.partition(":")
        if colon and (keyword := "".join(word.split()).lower()) in _KEYWORDS:
            value = line.part(len(word) + 1).part(0, len(rest.partition(":")[0]))
            settings[keyword] = value.strip()
        elif number == 0 and line.text and not re.fullmatch(r"[^,]*+(?:,\s*+\S\s*+)++", line.text):
            source.take_title(whole, _KEYWORDS)
        elif line.text:
            lines.append(line)
    return settings, lines


def _add(table: Table, lines: list[Piece]) -> None:
    first, second, tapes = lines[0], lines[-1], table.tapes
    each = f" for each of the {tapes} tapes" * (tapes > 1)
    example = "q1" + ",0" * tapes + ",>" * tapes
    state, *reads = _fields(first)
    if len(reads) != tapes or not state:
        raise first.error(
            f"a rule's first line is a state and the symbol read{each}, as in q0{',1' * tapes}"
        )
    if len(lines) == 1:
        raise first.error(f"this rule has no second line; add one such as {example}")
    target, *action = _fields(second)
    if len(action) != 2 * tapes or not target:
        raise second.error(
            f"a rule's second line is the next state, the symbol written and a move{each}, "
            f"as in {example}"
        )

    def symbol(line: Piece, name: str) -> int:
        if not is_unit(name):
            raise line.error(f"{quote(name)} is not one character; write _ for the blank")
        return table.symbol(name, line.at)

    def move(name: str) -> int:
        if name.lower() not in _MOVES:
            raise second.error(f"{quote(name)} is not a move; write <, > or - (stay)")
        return _MOVES[name.lower()]

    table.add(
        Row(
            table.state(state),
            tuple(symbol(first, name) for name in reads),
            tuple(symbol(second, name) for name in action[:tapes]),
            tuple(map(move, action[tapes:])),
            table.state(target, second.at),
            (first.at, second.end),
        )
    )


def new_rule(state: str, symbols: Sequence[str]) -> tuple[str, str, str]:
    line = ",".join([state, *symbols])
    return f"\n{line}\n", f"{line},>" + ",-" * (len(symbols) - 1), ""

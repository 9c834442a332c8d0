"""turingmachinesimulator.com: `init:`, `accept:`, and rules of two lines each."""

from __future__ import annotations

import re

from ..machines.turing import LEFT, RIGHT, STAY, Rule
from .diagnostics import quote
from .document import Document
from .source import Given, Piece, Source
from .table import Table, is_unit, units

# One fork spells moves with letters, and word processors turn a lone hyphen into a dash.
_MOVES = {"<": LEFT, "l": LEFT, ">": RIGHT, "r": RIGHT, "-": STAY, "–": STAY, "—": STAY}
_KEYWORDS = ("name", "init", "accept")


def read(source: Source, given: Given) -> Document:
    settings, lines = _scan(source)
    if not lines:
        raise source.error("there are no rules; write one on two lines, as q0,1 and then q1,0,>")
    table = Table(source, "_")
    tapes = lines[0].text.count(",")
    if tapes > 1 and len(lines) > 1 and lines[1].text.count(",") == 2 * tapes:
        raise lines[0].error(
            f"this machine has {tapes} tapes; machines with several tapes are not supported, "
            "so rewrite it for one"
        )
    for line in lines[::2]:
        table.state(_fields(line)[0], line.at)
    for at in range(0, len(lines), 2):
        _add(table, lines[at : at + 2])

    if "init" not in settings or not _squeeze(settings["init"]):
        raise source.error("the start state is missing; add a line such as init: q0")
    if "accept" not in settings or not any(_fields(settings["accept"])):
        at = settings.get("accept", settings["init"]).at
        raise source.error("the accepting states are missing; add a line such as accept: q1", at)
    accepting = [table.state(name) for name in _fields(settings["accept"]) if name]
    init = _squeeze(settings["init"])
    if init not in table.states:
        settings["init"].warn(
            f"no rule is for the state {quote(init)}, so the machine stops at once"
        )
    start = table.state(init)
    if given.start:
        start = table.known_state(given.start)
    if typed := given.input:
        if space := next(typed.strip().find(r"\s"), None):
            raise space.error("this format's input cannot hold a space; write _ for a blank")
        table.load(units(typed.text.strip(), typed), typed)
    name = settings["name"].text if "name" in settings else ""
    return table.document(
        "turingmachinesimulator", name, typed.text if typed else "", start, accepting
    )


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
            source.take_title(whole)
        elif line.text:
            lines.append(line)
    return settings, lines


def _add(table: Table, lines: list[Piece]) -> None:
    first, second = lines[0], lines[-1]
    if len(condition := _fields(first)) != 2 or not condition[0]:
        raise first.error("a rule's first line is a state and the symbol read, as in q0,1")
    if len(lines) == 1:
        raise first.error("this rule has no second line; add one such as q1,0,>")
    if len(action := _fields(second)) != 3 or not action[0]:
        raise second.error(
            "a rule's second line is the next state, the symbol written and a move, as in q1,0,>"
        )
    for line, symbol in ((first, condition[1]), (second, action[1])):
        if not is_unit(symbol):
            raise line.error(f"{quote(symbol)} is not one character; write _ for the blank")
    move = _MOVES.get(action[2].lower())
    if move is None:
        raise second.error(f"{quote(action[2])} is not a move; write <, > or - (stay)")
    state, read = table.state(condition[0]), table.symbol(condition[1], first.at)
    rule = Rule(table.symbol(action[1], second.at), move, table.state(action[0], second.at))
    table.put_once(state, read, rule, (first.at, second.end))

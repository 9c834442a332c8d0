"""The paper's notation for a Turing machine: (state, read, write, move, next)."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..machines.program import Program
from ..machines.turing import LEFT, MOVE_NAMES, RIGHT, STAY, Rule, TuringMachine
from . import notation
from .diagnostics import InputError, quote
from .document import Document
from .export import turing_machine, unique_names
from .notation import COMMENT, QUOTED, Settings, spell, unquote
from .source import Given, Piece, Source
from .table import Table, some

_MOVES = {
    **dict.fromkeys(("L", "LEFT", "<", "←"), LEFT),
    **dict.fromkeys(("R", "RIGHT", ">", "→"), RIGHT),
    **dict.fromkeys(("S", "STAY", "N", "-"), STAY),
}
_KEYS = "format|name|start|blank|symbols|accept|input"
_STATE = rf"\s*+({QUOTED}|[^\s,()⟨⟩]++)\s*+"
_SYMBOL = rf"\s*+({QUOTED}|[^\s,()]++|\S)\s*+"
_RULE = re.compile(rf"[(⟨]{_STATE},{_SYMBOL},{_SYMBOL},{_STATE},{_STATE}[)⟩]")
_SETTING = re.compile(rf"({_KEYS})(?:[ \t]state)?[ \t]*+[:=]([^\n]*)", re.I)
# A semicolon between two rules on one line parts them. Anywhere else it starts a comment.
_GAP = re.compile(rf"(?:(?<=[)⟩]);(?=[ \t]*+[(⟨])|[\s,.{{}}]++|{COMMENT})*+")
_EXAMPLE = "(q0, 0, 1, R, q1)"


def read(source: Source, given: Given) -> Document:
    settings, rules = _scan(source)
    if not rules and "start" not in settings:
        raise source.error(f"there are no rules; write one as {_EXAMPLE}")
    blank = notation.one_name(settings["blank"]).text if "blank" in settings else "0"
    table = Table(source, blank)
    for name in notation.names(settings["symbols"]) if "symbols" in settings else ():
        table.symbol(name.text, name.at)
    # States with rules come first, so that a compiled machine reads back with the same numbers.
    states = [table.state(_name(source, rule, 1), rule.start()) for rule in rules]
    for state, rule in zip(states, rules, strict=True):
        _add(table, state, rule)
    if list(table.symbols) == ["0"]:
        table.symbol("1")

    start = 0
    if "start" in settings:
        name = notation.one_name(settings["start"])
        declared = not rules or "format" in settings or given.start
        start = table.state(name.text) if declared else table.known_state(name)
    if given.start:
        start = table.known_state(given.start)
    accepting = None
    if "accept" in settings:
        accepting = [table.known_state(name) for name in notation.names(settings["accept"])]

    typed = given.input
    if typed is None and "input" in settings:
        typed = notation.uncomment(settings["input"], table.symbols)
    if typed is not None:
        cells, head = notation.read_cells(typed, table.symbols)
        if strange := [cell for cell in dict.fromkeys(cells) if cell not in table.symbols]:
            typed.warn(f"no rule mentions {some(strange)}, so the machine halts on reading it")
        table.load(cells, typed, head)
    return table.document(
        "quintuples", settings.name, typed.text if typed else "", start, accepting
    )


def _scan(source: Source) -> tuple[Settings, list[re.Match[str]]]:
    settings = Settings()
    rules: list[re.Match[str]] = []
    text, at = source.text, 0
    first = len(text) - len(text.lstrip())
    while (gap := _GAP.match(text, at)) and (at := gap.end()) < len(text):
        if match := _RULE.match(text, at):
            rules.append(match)
        elif match := _SETTING.match(text, at):
            settings.add(match[1].lower(), source.piece(match, 2))
        else:
            line = Piece(source, text[at:].partition("\n")[0].rstrip(), at)
            like_a_rule = text[at] in "(⟨" or line.text.count(",") >= 4
            if at > first or like_a_rule:
                raise _mistake(line)
            source.take_title(line)
            text = source.text
            continue
        at = match.end()
    return settings, rules


def _mistake(line: Piece) -> InputError:
    if line.text[:1] not in ("(", "⟨"):
        return line.error(
            f"expected a rule such as {_EXAMPLE} or a setting ({_KEYS.replace('|', ', ')}) but "
            f"found {quote(line.text)}; start a comment with #"
        )
    closing = re.search("[)⟩]", line.text)
    if closing is None:
        return line.error(f"this rule has no closing bracket; write it as {_EXAMPLE}")
    rule = line.part(0, closing.end())
    parts = rule.text.count(",") + 1
    if parts == 5:
        return rule.error("a part of this rule is empty or has a space in it; put that in quotes")
    return rule.error(
        "a rule has five parts with commas between them (state, read, write, move, next), "
        f"but this has {parts}; write it as {_EXAMPLE}"
    )


def _name(source: Source, rule: re.Match[str], part: int) -> str:
    text = rule[part]
    return text if text[0].isalnum() else unquote(source.piece(rule, part))


def _add(table: Table, state: int, rule: re.Match[str]) -> None:
    source, at = table.source, rule.start()
    move = _MOVES.get(rule[4].upper())
    if move is None:
        raise source.piece(rule, 4).error(
            f"{quote(rule[4])} is not a move; write L, R or S (stay) as the fourth part of "
            "(state, read, write, move, next)"
        )
    symbol = table.symbol(_name(source, rule, 2), at)
    write = table.symbol(_name(source, rule, 3), at)
    next_state = table.state(_name(source, rule, 5), at)
    table.put_once(state, symbol, Rule(write, move, next_state), rule.span())


def fits(program: Program) -> bool:
    return isinstance(program.machine, TuringMachine)


def lines(program: Program, name: str, comment: str) -> Iterator[str]:
    machine = turing_machine(program)
    states = unique_names(machine)
    symbols = [spell(symbol) for symbol in machine.symbols]
    yield from notation.heading("quintuples", name, comment)
    yield f"start: {spell(states[machine.start])}\n"
    if symbols != ["0", "1"]:
        yield f"blank: {symbols[0]}\nsymbols: {', '.join(symbols)}\n"
    if machine.accepting is not None:
        entered = {rule.next for row in machine.rules for rule in row.values()} | {machine.start}
        named = [n for n in sorted(machine.accepting) if n in entered or machine.rules[n]]
        yield f"accept: {', '.join(spell(states[n]) for n in named)}".rstrip() + "\n"
    if program.tape:
        yield f"input: {notation.spell_cells(program.tape, program.head, machine.symbols)}\n"
    yield "\n"
    for state, row in zip(map(spell, states), machine.rules, strict=True):
        for symbol, (write, move, next_state) in sorted(row.items()):
            yield (
                f"({state}, {symbols[symbol]}, {symbols[write]}, {MOVE_NAMES[move]}, "
                f"{spell(states[next_state])})\n"
            )

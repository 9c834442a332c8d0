"""turingmachine.io's YAML, as typed in its editor and as downloaded."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ...machines.turing import LEFT, RIGHT, Rule
from ..shared.cleaning import plain_spaces
from ..shared.diagnostics import InputError, quote
from ..shared.document import Document
from ..shared.export import turing_machine
from ..shared.places import Places, point
from ..shared.signs import Sign, Signs, has_line, lines_like, refuse_address
from ..shared.source import Embedded, Given, Piece, Source, doubt_setting
from ..shared.table import Table, is_unit, units
from .yaml_scalars import is_date, resolve, scalar
from .yaml_tree import Node, parse

_MOVES = {"L": LEFT, "R": RIGHT}
_REQUIRED = {"blank": "blank: ' '", "start state": "start state: q0", "table": "table:"}
_SETTINGS = ("input", "blank")
_TOP_KEYS = (
    "name|source code|positions|editor contents|input|blank|start state|synonyms|table|tapes"
)
_NOT_TITLE = (
    rf"[#%{{?]|---|.*&|['\"‘“]?(?:{_TOP_KEYS})['\"’”]?[ \t]*+:|[^:]*+:[ \t]*+(?:$|[#|>\[{{])"
)
_KEY = r"[\"'\u2018\u201c]?(?:source code|table)[\"'\u2019\u201d]?[ \t]*+:"


def _has_table(source: Source) -> bool:
    advice = "and copy the text from the site's editor, or download the document there"
    refuse_address(source, r"turingmachine\.io/", advice)
    return any(lines_like(source, _KEY)) or bool(
        re.match(rf"\s*+\{{[^\n]*?[\s,]{_KEY}", source.text)
    )


SIGNS: Signs = {
    Sign.KEYWORD: _has_table,
    Sign.HINT: has_line(r"(?:start state|synonyms)[ \t]*+:"),
}
SYNTAX = (
    ("blank: ' '\nstart state: q0", "Both are required."),
    ("input: '1011'", "The tape, in quotes."),
    ("table:\n  q0:\n    a: R", "Indent states under table:, and rules under their state."),
    ("a: {write: b, R: q1}", "Reading a: write b, move right, go to q1. L moves left."),
    ("[a, b]: R", "Reading a or b: move right, and keep the cell and the state."),
    ("  done:", "A state that halts is listed with no rules."),
    ("# note", "A comment."),
)


class _Instruction(NamedTuple):
    """None keeps the cell, or the state."""

    write: int | None
    move: int
    next: int | None


def read(source: Source, given: Given) -> Document:
    first = next(source.lines(), None)
    if first and not re.match(_NOT_TITLE, first.text):
        source.take_title(first, _SETTINGS)
    root = parse(source)
    try:
        keys = _top_level(root)
        name = keys["name"].text if "name" in keys else ""
        if code := keys.get("source code"):
            if not code.is_scalar:
                raise code.error("source code must be one string; write it as source code: |")
            root = parse(plain_spaces(Embedded(code.text, code.source, code.at)))
        document = _machine(source, _top_level(root), given, name)
        return replace(document, places=_places(keys.get("positions"), document))
    except InputError:
        _check_indentation(root)
        raise


def _machine(source: Source, keys: dict[str, Node], given: Given, name: str) -> Document:
    _check_keys(source, keys)
    table = Table(keys["table"].source, given, _character(keys["blank"], "the blank"))
    states = _mapping(keys["table"], "the table must list the states, each with its rules")
    for state, (key, _) in states.items():
        table.state(state, key.at)
    synonyms = _synonyms(table, keys.get("synonyms"))
    for number, (_, row) in enumerate(states.values()):
        _add_state(table, number, row, synonyms)
    start = _state(table, keys["start state"])
    if given.start:
        start = table.known_state(given.start)
    own = None
    with source.excusing(bool(given.input)):
        own = _input(keys.get("input"))
    table.load(units, own)
    return table.document("turingmachine-io", start, name=name or source.title)


def _places(positions: Node | None, document: Document) -> Places:
    """A place that is no pair of numbers is left out, since the machine runs without it."""
    states, places = set(turing_machine(document.program).states), {}
    for state, place in _pairs(positions) if positions else ():
        parts = {key.text: value.text for key, value in _pairs(place)}
        if state.as_text() in states and (found := point(parts.get("x", ""), parts.get("y", ""))):
            places[state.as_text()] = found
    return places


def _top_level(root: Node) -> dict[str, Node]:
    entries = _mapping(root, "expected keys such as blank:, start state: and table:")
    return {key: value for key, (_, value) in entries.items()}


def _mapping(node: Node, otherwise: str, why: str = "") -> dict[str, tuple[Node, Node]]:
    if node.kind != "mapping" and not node.is_null:
        raise node.error(otherwise)
    return node.entries(why)


def _check_indentation(root: Node) -> None:
    """Lines in the wrong column are good YAML, and would be refused for some other reason."""
    for (key, value), (after, _) in pairwise(_pairs(root)):
        if key.text == "table" and value.is_null and not re.fullmatch(_TOP_KEYS, after.text):
            raise after.error(
                f"the state {quote(after.as_text())} is not indented under table:; indent the "
                "states, and their rules further"
            )
    for table in (value for key, value in _pairs(root) if key.text == "table"):
        for (state, _), (key, value) in pairwise(_pairs(table)):
            if _is_instruction(value):
                raise key.error(
                    f"the rule for {quote(key.as_text())} is not indented under its state; "
                    f"indent it further than {quote(state.as_text())}"
                )
        for state, row in _pairs(table):
            _check_row(state, _pairs(row))


def _check_row(state: Node, rules: list[tuple[Node, Node]]) -> None:
    """A state's rules may have swallowed the next state, or hold an instruction's parts."""
    seen = set()
    for (key, value), (after, action) in zip(rules, [*rules[1:], (None, None)], strict=False):
        seen.add(key.text)
        inner = _pairs(value)
        if value.is_null and after and action:
            if after.text == "write" or (after.text in _MOVES and not _is_instruction(action)):
                raise after.error(
                    f"{after.text} is not indented under its symbol; indent it further than "
                    f"{quote(key.as_text())}"
                )
            is_state = after.text in seen or len(key.text) > 1
        else:
            is_state = any(_is_instruction(each) for _, each in inner) and not any(
                part.text in ("write", *_MOVES) for part, _ in inner
            )
        if is_state:
            raise key.error(
                f"{quote(key.as_text())} is indented as a rule of {quote(state.as_text())}; if it "
                "is a state, put it in the same column as that one"
            )


def _pairs(node: Node) -> list[tuple[Node, Node]]:
    items = node.items if node.kind == "mapping" else []
    return list(zip(items[::2], items[1::2], strict=True))


def _is_instruction(node: Node) -> bool:
    """Whether this is plainly no state's rules, though L and R can be symbols too."""
    if node.is_scalar:
        return node.text in _MOVES
    return any(
        key.text in ("write", *_MOVES) and value.is_scalar and value.text not in _MOVES
        for key, value in _pairs(node)
    )


def _check_keys(source: Source, keys: dict[str, Node]) -> None:
    if (tapes := keys.get("tapes")) and tapes.as_text() != "1":
        raise tapes.error(
            "tapes: belongs to a fork of turingmachine.io, whose dialect for several tapes is not "
            "supported; write the machine as quintuples, such as (q0, a _, a a, R R, q1)"
        )
    for key, value in keys.items():
        if not re.fullmatch(_TOP_KEYS, key) and (doubt := doubt_setting(f"{key}: …", _SETTINGS)):
            value.warn(f"the key {quote(key)} was skipped: {doubt}")
    for key, example in _REQUIRED.items():
        if key not in keys:
            raise source.error(f"the key {quote(key)} is missing; add a line such as {example}")
        if keys[key].is_null:
            raise keys[key].error(f"{quote(key)} is empty; give it a value, in quotes if need be")


def _character(node: Node, what: str) -> str:
    if node.is_null or not is_unit(text := node.as_text()):
        raise node.error(f"{what} must be one character; put it in quotes, as in ' ' or '~'")
    return text


def _state(table: Table, node: Node) -> int:
    name = node.as_text()
    if name not in table.states:
        raise node.error(
            f"the table has no state {quote(name)}; check the spelling, or list it there with "
            "nothing after its colon if it halts"
        )
    return table.states[name]


def _synonyms(table: Table, node: Node | None) -> dict[str, _Instruction]:
    moves = {name: _Instruction(None, move, None) for name, move in _MOVES.items()}
    if node is None:
        return moves
    entries = _mapping(node, "synonyms must map names to instructions, as in done: {R: end}")
    return {name: _instruction(table, value, moves) for name, (_, value) in entries.items()} | moves


def _instruction(table: Table, node: Node, synonyms: dict[str, _Instruction]) -> _Instruction:
    if node.is_scalar and not node.is_null:
        if node.text in synonyms:
            return synonyms[node.text]
        if re.fullmatch(r"\S+ +\S+", node.text):
            raise node.error(
                f"{quote(node.text)} is a quadruple from a fork of turingmachine.io, a dialect "
                "that is not supported; write an instruction as {write: 1, R: next}"
            )
        raise node.error(
            f"{quote(node.text)} is not an instruction; write L, R, a synonym's name, or a "
            "mapping such as {write: 1, R: next}"
        )
    if node.kind != "mapping":
        raise node.error("expected an instruction here, such as R or {write: 1, R: next}")
    entries = node.entries()
    for text, (key, _) in entries.items():
        if text not in ("L", "R", "write"):
            advice = "put a space after the colon" if ":" in text else "use only write, L and R"
            raise key.error(f"{quote(text)} is not part of an instruction; {advice}")
    moves = [text for text in entries if text in _MOVES]
    if len(moves) != 1:
        raise node.error("an instruction needs exactly one of L and R; this format cannot stay")
    write = None
    if "write" in entries:
        write = table.symbol(_character(entries["write"][1], "the symbol to write"), node.at)
    target = entries[moves[0]][1]
    return _Instruction(write, _MOVES[moves[0]], None if target.is_null else _state(table, target))


def _add_state(table: Table, state: int, row: Node, synonyms: dict[str, _Instruction]) -> None:
    entries = _mapping(
        row,
        "a state must map symbols to instructions, on indented lines below it",
        "a repeated symbol would make the machine nondeterministic, so ",
    )
    for text, (key, value) in entries.items():
        write, move, target = _instruction(table, value, synonyms)
        for char in _symbols(text):
            if not is_unit(char):
                key.warn(
                    f"{quote(char)} is not one character, so it never matches; quote odd symbols, "
                    "and list several as [a, b]"
                )
                continue
            symbol = table.symbol(char, key.at)
            rule = Rule(
                symbol if write is None else write, move, state if target is None else target
            )
            if table.rules[state].get(symbol, rule) != rule and not table.source.is_full:
                line = table.source.line(table.places[state][symbol][0])
                key.warn(f"for {quote(char)} this rule wins over the one on line {line}")
            table.put(state, symbol, rule, (key.at, value.end))


def _symbols(key: str) -> list[str]:
    """A key is split at commas, and two empty pieces in a row stand for the comma itself."""
    symbols: list[str] = []
    for piece in key.split(","):
        if not piece and symbols[-1:] == [""]:
            symbols[-1] = ","
        else:
            symbols.append(piece)
    return symbols


def _input(node: Node | None) -> Piece | None:
    if node is None or node.is_null:
        return None
    if not node.is_scalar:
        raise node.error("the input must be one string for one tape; put it in quotes")
    seen = resolve(node.text) if node.kind == "plain" else node.text
    if node.kind == "plain" and seen == "false":
        return None
    if node.kind == "plain" and (seen != node.text or seen == "0" or is_date(node.text)):
        changed = "an empty tape" if seen in ("0", "NaN") else quote(seen or "")
        node.warn(
            "the input is used as typed, but turingmachine.io would read it as "
            f"{'a date' if is_date(node.text) else changed}; put it in quotes"
        )
    return Piece(node.source, node.text, node.at)


def new_rule(state: str, symbols: Sequence[str]) -> tuple[str, str, str]:
    symbol = scalar(symbols[0])
    return f"{symbol}: {{", f"write: {symbol}, R: {scalar(state)}", "}"

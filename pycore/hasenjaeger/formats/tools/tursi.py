"""Tursi: five fields a line, # comments, and #! commands for everything else."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

from ...machines.turing import LEFT, RIGHT, STAY
from ..shared.diagnostics import quote, some
from ..shared.document import Document
from ..shared.limits import INPUT_LIMIT
from ..shared.misspelling import warn_of_misspelt
from ..shared.signs import Sign, Signs, has_line
from ..shared.source import Given, Input, Piece, Source
from ..shared.table import ANY, Row, Table, is_unit, units

_MOVES = {
    **dict.fromkeys("lL<", LEFT),
    **dict.fromkeys("rR>", RIGHT),
    **dict.fromkeys("nNsS=", STAY),
}
_COMMANDS = ("start", "end", "break", "fill", "wildcard", "write")
# A pair of hashes is a character, and is taken first.
_TOKEN = r"(?:##|[^\s#])++|#!|#.*"

SIGNS: Signs = {Sign.RULES: has_line(r"[^\n#;]*+(?:##[^\n#;]*+)*+#![ \t]*+[A-Za-z]")}
SYNTAX = (
    ("q0 a b R q1", "In state q0, reading a: write b, move right, go to q1."),
    ("L  R  N", "Move left, move right, stay. Where there is no rule, the machine halts."),
    ("#! start q0\n#! end q1 q2", "The first state, and the states that halt."),
    ("#! fill _", "The blank, which is * without this line."),
    ("#! wildcard ?", "? then reads any symbol that has no rule of its own, and keeps a cell."),
    ("#! write abba", "The input."),
    ("# note", "A comment. ## is the symbol #."),
)

# For each command, its uses: the command's name and then its words.
_Commands = dict[str, list[list[Piece]]]


def read(source: Source, given: Given) -> Document:
    rules, commands = _scan(source)
    fill, wildcard = _last(commands, "fill"), _last(commands, "wildcard")
    if fill and len(set(fill.text)) > 1:
        raise fill.error("a fill pattern is not supported; fill the tape with one symbol")
    wild = _character(wildcard) if wildcard else None
    ends, breaks = (
        {word.text for use in commands[name] for word in use[1:]} for name in ("end", "break")
    )
    table = Table(source, given, fill.text[0] if fill else "*")
    for rule in rules:
        table.state(rule[0].text, rule[0].at)
    targets = ((_unescape(target).text, target.at, target.end) for *_, target in rules)
    warn_of_misspelt(source, table.states, targets, ends)
    # The wildcard loses to a state's other rules, wherever it stands.
    for rule in sorted(rules, key=lambda rule: rule[1].text == wild):
        if rule[0].text not in ends:
            table.add(_row(table, rule, wild))
    start = _start(table, rules, _last(commands, "start"))
    if given.start:
        start = table.known_state(given.start)
    own, head = None, 0
    with source.excusing(bool(given.input)):
        own, head = _written(commands["write"], table.blank)

    def split(typed: Piece) -> Input:
        return units(typed.strip())._replace(head=head if typed is own else 0)

    table.load(split, own)
    if not fill:
        table.doubt_blank(table.reads(), "say so in a line that begins #! fill")
    document = table.document("tursi", start)
    pauses = frozenset(
        (state, symbol)
        for state, row in enumerate(table.rules if breaks else ())
        for symbol, rule in row.items()
        if table.names[rule.next] in breaks
    )
    return replace(document, breakpoints=pauses)


def _scan(source: Source) -> tuple[list[list[Piece]], _Commands]:
    rules = []
    commands: _Commands = defaultdict(list)
    for number, line in enumerate(source.lines()):
        parts: list[list[Piece]] = [[]]
        for token in line.find(_TOKEN):
            if token.text == "#!":
                parts.append([])
            elif token.text[0] != "#" or token.text.startswith("##"):
                parts[-1].append(token)
        rule, *uses = parts
        if number == 0 and rule and not uses and sum(len(word.text) == 1 for word in rule) < 2:
            source.take_title(line)
        elif len(rule) == 5:
            rules.append([*map(_unescape, rule[:4]), rule[4]])
        elif rule:
            raise line.error(
                "a rule has five fields (state, read, write, move, next), "
                f"but this has {len(rule)}; an example is: q0 a b R q1"
            )
        for use in filter(None, uses):
            if use[0].text not in _COMMANDS:
                raise use[0].error(
                    f"Tursi has no command {quote(use[0].text)}; use one of {', '.join(_COMMANDS)}"
                )
            commands[use[0].text].append([*map(_unescape, use)])
    return rules, commands


def _unescape(word: Piece) -> Piece:
    return word._replace(text=word.text.replace("##", "#")) if "#" in word.text else word


def _last(commands: _Commands, name: str) -> Piece | None:
    """The word after a command that takes one."""
    for use in commands[name]:
        if len(use) != 2:
            raise use[0].error(f"#! {name} takes one word, but this has {len(use) - 1}")
    return commands[name][-1][1] if commands[name] else None


def _character(word: Piece) -> str:
    if not is_unit(word.text):
        raise word.error(f"a symbol is one character, and {quote(word.text)} is not")
    return word.text


def _row(table: Table, rule: list[Piece], wild: str | None) -> Row:
    state, read, write, move, target = rule
    reads, writes = (
        None if word.text == wild else table.symbol(_character(word), word.at)
        for word in (read, write)
    )
    return Row(
        table.states[state.text],
        (ANY if reads is None else reads,),
        (writes,),
        (_move(move),),
        table.state(_unescape(target).text, target.at),
        (state.at, target.end),
    )


def _move(word: Piece) -> int:
    if word.text in _MOVES:
        return _MOVES[word.text]
    if not re.fullmatch("[-+]?[0-9]{1,10}", word.text):
        raise word.error(
            f"{quote(word.text)} is not a move; write L, R or N (stay) in the fourth of the "
            "columns state, read, write, move, next"
        )
    if abs(int(word.text)) > 1:
        raise word.error("a move of more than one cell is not supported; use a state for each cell")
    return int(word.text)


def _start(table: Table, rules: list[list[Piece]], named: Piece | None) -> int:
    if named:
        return table.state(named.text)
    if not rules:
        raise table.source.error("there are no rules; write one as: q0 a b R q1")
    targets = {_unescape(rule[4]).text for rule in rules}
    unreached = [rule[0] for rule in rules if rule[0].text not in targets]
    guess = unreached[0] if unreached else rules[0][0]
    warning = f"there is no #! start, so the machine starts in {quote(guess.text)}"
    if others := dict.fromkeys(word.text for word in unreached if word.text != guess.text):
        warning += f"; Tursi may start in {some(others)} instead, to which no rule leads either"
    table.assume_start(table.states[guess.text], warning, (guess.at, guess.end))
    return table.states[guess.text]


def _written(uses: list[list[Piece]], blank: str) -> tuple[Piece | None, int]:
    """The input that the write commands make, and its head."""
    texts: list[tuple[int, Piece]] = []
    for name, *words in uses:
        if len(words) == 1:
            texts.append((0, words[0]))
            continue
        if not words:
            raise name.error("#! write takes a text, or pairs of a cell and a text, as in 3 abba")
        for cell, text in zip_longest(words[::2], words[1::2]):
            if not re.fullmatch("[-+]?[0-9]{1,10}<?", cell.text):
                raise cell.error("expected the cell on which the text starts, 3, or ends, 3<")
            if text is None:
                cell.warn("no text follows this cell's number, so it was skipped")
                break
            ends_there = cell.text.endswith("<")
            texts.append((int(cell.text.rstrip("<")) - ends_there * (len(text.text) - 1), text))
    if not texts:
        return None, 0
    head = -min(0, *(first for first, _ in texts))
    length = head + max(0, *(first + len(text.text) for first, text in texts))
    if length > INPUT_LIMIT:
        raise uses[0][0].error(f"this writes past the limit of {INPUT_LIMIT:,} cells of input")
    cells = [blank] * length
    for first, text in texts:
        cells[head + first : head + first + len(text.text)] = text.text
    if head:
        message = f"cells count from the input's first here, so Tursi's cell 0 is cell {head}"
        uses[0][0].warn(message, "info")
    return texts[0][1]._replace(text="".join(cells)), head


def new_rule(state: str, symbols: Sequence[str]) -> tuple[str, str, str]:
    state, symbol = state.replace("#", "##"), symbols[0].replace("#", "##")
    return f"{state} {symbol} ", f"{symbol} R {state}", ""

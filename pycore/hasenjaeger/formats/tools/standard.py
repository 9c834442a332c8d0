"""The busy beaver community's standard text, `1RB1LB_1LA1RZ`, with its older forms and tables."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice
from string import ascii_uppercase as letters

from ...machines.program import Program
from ...machines.turing import LEFT, MOVE_NAMES, RIGHT, STAY, Rule, TuringMachine
from ..shared.diagnostics import quote, some
from ..shared.document import Document
from ..shared.export import lacks_rules, renamings, turing_machine
from ..shared.signs import Sign, Signs
from ..shared.source import Given, Input, Piece, Source
from ..shared.table import Table

# Word processors turn two or three hyphens into a dash.
_DASHES = "\u2013\u2014"
_UNDEFINED = rf"---|-?[{_DASHES}]-?"
_GROUP = rf"(?:[0-9][LRlr][A-Za-z-]|{_UNDEFINED})"
_ADDRESS = r"(?:https?://)?(?:www\.)?bbchallenge\.org/"
_QUOTES = "\"'\u2018\u2019\u201c\u201d"
_TABLE_ROW = rf"[A-Za-z0-9]:?(?:[ \t]++{_GROUP})++"
# Loose enough to take in a mistyped machine, which then gets this format's messages.
_MACHINE = (
    rf"[{_QUOTES}<]?(?:{_ADDRESS}|[0-9][LRlr][A-Za-z](?:$|[0-9_-]|[ \t]++{_GROUP})"
    rf"|(?:{_UNDEFINED})_?[ ]*+[0-9][LRlr]|---$|[0-9]\w\w[0-9][LRlr][A-Za-z]"
    rf"|(?:{_GROUP}_?){{2,}}+$|[0-9][\w-]{{1,30}}_[0-9][LRlr][A-Za-z])"
)
# The older spelling runs on for as long as words look like groups. Results may follow it.
_SPACED = rf"{_GROUP}[ \t](?:[ \t_]*+(?:{_UNDEFINED}|[0-9][A-Za-z][^\s_]*|\w[LR]\w\b))++"
_SYMBOLS = 10
Rows = list[list[Piece]]


def _has_machine(source: Source) -> bool:
    from .morphett import has_rule

    found = any(_is_machine(line) or _is_row(line) for line in islice(_lines(source), 3))
    return found and not has_rule(source)


SIGNS: Signs = {
    Sign.SURE: lambda source: re.fullmatch(rf"\s*+(?:{_GROUP}_?){{2,}}+\s*+", source.text),
    Sign.RULES: _has_machine,
}
SYNTAX = (
    ("1RB1LB_1LA1RZ", "A row for each state from A, joined by _."),
    ("1RB", "Write 1, move right, go to B. A row has such a group for each digit read, from 0."),
    ("1RZ", "A letter that has no row halts."),
    ("---", "No rule: halt here."),
)


def _lines(source: Source) -> Iterator[Piece]:
    return source.lines("#", "//", ";")


def _is_machine(line: Piece) -> bool:
    return bool(re.match(_MACHINE, line.text))


def _is_row(line: Piece) -> bool:
    return bool(re.fullmatch(_TABLE_ROW, line.text))


def read(source: Source, given: Given) -> Document:
    rows = _rows(source)
    _check_shape(rows)
    table = Table(source, given, "0")
    digits = [str(digit) for digit in range(len(rows[0]))]
    symbols = [table.symbol(digit) for digit in digits]
    for letter in letters[: len(rows)]:
        table.state(letter)
    for state, row in enumerate(rows):
        for symbol, group in zip(symbols, row, strict=True):
            table.put(state, symbol, _rule(table, digits, symbol, group), (group.at, group.end))
    states = dict(table.states)

    def split(typed: Piece) -> Input:
        found = _read_input(typed, digits, states)
        return found._replace(start=None) if given.start else found

    table.load(split)
    start = table.input.start or 0
    if name := given.start:
        start = table.known_state(name._replace(text=name.text.upper()))
    return table.document("standard", start)


def _rows(source: Source) -> Rows:
    # A table has a title, a header and 26 rows at most, and one more shows that it has too many.
    lines = list(islice(_lines(source), len(letters) + 3))
    if not lines:
        raise source.error("there is no machine here; write one such as 1RB1LB_1LA1RZ")
    first = next((n for n, line in enumerate(lines[:3]) if _is_machine(line) or _is_row(line)), 0)
    if _is_row(lines[first]):
        return _table(source, lines, first)
    if first:
        source.take_title(lines[0])
    if first > 1:
        lines[1].warn("this line is not part of the machine, so it was skipped")
    line, *rest = lines[first:]
    if rest and line.text.endswith("_"):
        raise rest[0].error("the machine is broken over lines; join them into one")
    if rest and _is_machine(rest[0]):
        rest[0].warn("there are more machines from here on; only the first is run")
    elif rest:
        rest[0].warn("the machine is one line, so the text from here on was skipped")
    return _line(line)


def _line(line: Piece) -> Rows:
    line = line.part(len(line.text) - len(line.text.lstrip(_QUOTES + "<")))
    if address := re.match(_ADDRESS, line.text):
        line = next(line.part(address.end()).find(r"^[^&?#/\s]*"))
        if line.text.isdigit() or not line.text:
            raise line.error(
                "this address names a machine by its number in bbchallenge's database; "
                "open it there and copy the machine's text, such as 1RB1LB_1LA1RZ"
            )
    if spaced := re.match(_SPACED, line.text):
        rows = line.part(0, spaced.end()).find(r"[^\s_]+(?:[ \t][^\s_]+)*")
        return [list(islice(row.find(r"\S+"), 99)) for row in islice(rows, 99)]
    word = next(line.find(rf"^[^\s{_QUOTES}>]*"))
    if re.match(rf"[ \t]+_?{_GROUP}", line.text[len(word.text) :]):
        line.part(len(word.text)).strip().warn(
            "the machine ends at the first space, so this was skipped; join rows with _"
        )
    if gap := next(word.find("^_|__|_$|^$"), None):
        raise gap.error("a row is empty here; rows are joined by one _, as in 1RB1LB_1LA1RZ")
    group = rf"---|-?[{_DASHES}](?:-(?!-))?|.{{1,3}}"
    return [list(islice(row.find(group), 99)) for row in islice(word.find("[^_]+"), 99)]


def _table(source: Source, lines: list[Piece], first: int) -> Rows:
    if first == 2 and len(lines[1].text.split()[-1]) == 1:
        source.take_title(lines[0])
    elif first == 2:
        first = 1  # The first row is mistyped, and is reported below.
    by_state = not lines[first].text[0].isdigit()
    rows: Rows = []
    for line, label in zip(
        lines[first:], letters + "?" if by_state else "0123456789?", strict=False
    ):
        name, *groups = islice(line.find(r"\S+"), 99)
        if label != "?" and (name.text.upper().rstrip(":") != label or not groups):
            raise name.error(f"expected the table's row for {label} here, such as: {label} 1RB 0LA")
        if rows and len(groups) != len(rows[0]):
            raise line.error(
                f"this row has {len(groups)} groups but the first has {len(rows[0])}; "
                "write --- for a rule that is left out"
            )
        rows.append(groups)
    return rows if by_state else [list(column) for column in zip(*rows, strict=True)]


def _check_shape(rows: Rows) -> None:
    if len(rows) > len(letters):
        raise rows[len(letters)][0].error(
            "standard text has at most 26 states; write a larger machine as quintuples"
        )
    for letter, row in zip(letters, rows, strict=False):
        if len(row) > _SYMBOLS:
            raise row[_SYMBOLS].error(
                "a row has at most 10 groups, one for each digit; put _ between the rows"
            )
        for group in row:
            _check_group(group)
        if len(row) != len(rows[0]):
            raise row[0].source.error(
                f"every row needs one group for each symbol, but row A has {len(rows[0])} and "
                f"row {letter} has {len(row)}; write --- for a rule that is left out",
                row[0].at,
                row[-1].end,
            )
    if len(rows) == 1 and len(rows[0]) > 3:
        rows[0][0].warn(
            f"this is read as one state with {len(rows[0])} symbols; "
            "if it has more states, put _ between their rows"
        )


def _check_group(group: Piece) -> None:
    if re.fullmatch(rf"{_GROUP}|[0-9-][LRlr-]-", group.text):
        return
    if len(group.text) == 3:
        parts = (
            ("[0-9]", "a digit to write"),
            ("[LRlr]", "L or R"),
            (r"[A-Za-z]", "a state's letter"),
        )
        for n, (pattern, expected) in enumerate(parts):
            if not re.match(pattern, group.text[n]):
                raise group.part(n, n + 1).error(
                    f"expected {expected} but found {quote(group.text[n])}; a group looks like 1RB"
                )
    raise group.error(
        f"{quote(group.text)} is not a whole group; write a digit, L or R, and a state, as in 1RB"
    )


def _rule(table: Table, digits: list[str], symbol: int, group: Piece) -> Rule:
    if group.text[-1] in "-" + _DASHES:
        # The tools count reaching an undefined rule as a step.
        return table.missing(symbol, "halt")
    write, move, letter = list(group.text.upper())
    if write not in digits:
        raise group.part(0, 1).error(
            f"this writes {write}, but no row has a group for reading {write}; "
            "add one to each row, or write a smaller digit"
        )
    return Rule(table.symbols[write], LEFT if move == "L" else RIGHT, table.state(letter))


def _read_input(typed: Piece, digits: list[str], states: dict[str, int]) -> Input:
    """The input as bbchallenge's tape box reads it."""
    start, head, cells = None, 0, 0
    for word in typed.find(r"[0-9]+|\S"):
        if "0" <= word.text[0] <= "9":
            if bad := next(word.find(f"[^0-{digits[-1]}]"), None):
                raise bad.error(f"the machine has no symbol {bad.text}; use only {some(digits)}")
            cells += len(word.text)
        elif word.text.upper() in states:
            start, head = states[word.text.upper()], cells
        else:
            word.warn(f"{quote(word.text)} is neither a digit nor a state, so it was skipped")
    return Input(re.sub("[^0-9]+", "", typed.text), head, start)


def _layout(machine: TuringMachine) -> list[int]:
    """The states that need a row, the start first."""
    return [
        machine.start,
        *(n for n, row in enumerate(machine.rules) if row and n != machine.start),
    ]


def obstacle(program: Program) -> str | None:
    machine = turing_machine(program)
    too_many = f"it has more than {len(letters)} states"
    if len(machine.states) > 1000:
        return too_many
    if len(machine.symbols) > _SYMBOLS:
        return f"it has more than {_SYMBOLS} symbols"
    if program.head or any(program.tape):
        return "it has an input, and that format's tape starts blank"
    if not machine.rules[machine.start]:
        return "its first state has no rules"
    rows, halts = _layout(machine), False
    for state in rows:
        for symbol, (write, move, next_state) in machine.rules[state].items():
            if move == STAY and (write != symbol or machine.rules[next_state]):
                return "it has a rule that stays, and that format only moves"
            halts |= move != STAY and not machine.rules[next_state]
    return too_many if len(rows) + halts > len(letters) else None


def _order(machine: TuringMachine) -> list[int]:
    """The symbol that each digit stands for."""
    order = list(range(len(machine.symbols)))
    if machine.symbols[0] == "0":
        order[1:] = sorted(order[1:], key=machine.symbols.__getitem__)
    return order


def instructions(program: Program) -> list[str]:
    machine = turing_machine(program)
    symbols = [machine.symbols[symbol] for symbol in _order(machine)]
    told = list(renamings(symbols, "0123456789"[: len(symbols)]))
    if lacks_rules(machine):
        told.append("If it halts for want of a rule, written ---, that counts as one more step.")
    return told


def lines(program: Program, name: str, comment: str) -> Iterator[str]:
    """The format has no place for a name or a comment."""
    machine = turing_machine(program)
    rows = dict(zip(_layout(machine), letters, strict=False))
    order = _order(machine)

    def group(rule: Rule | None) -> str:
        if rule is None or rule.move == STAY:
            return "---"
        own = machine.states[rule.next]
        halt = own if len(own) == 1 and own in letters[len(rows) :] else "Z"
        return f"{order.index(rule.write)}{MOVE_NAMES[rule.move]}{rows.get(rule.next, halt)}"

    yield "_".join("".join(group(machine.rule(state, n)) for n in order) for state in rows) + "\n"

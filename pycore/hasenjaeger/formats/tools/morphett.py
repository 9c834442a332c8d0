"""Morphett's simulator: five fields a line, with wildcards. Also its saved machines, in JSON."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from ...machines.ends import ONE_WAY, TWO_WAY
from ...machines.turing import LEFT, RIGHT, STAY, Rule, TuringMachine
from ..own import wang
from ..shared.cleaning import plain_spaces
from ..shared.diagnostics import Span, quote
from ..shared.document import Document
from ..shared.limits import NESTING_LIMIT
from ..shared.misspelling import warn_of_misspelt
from ..shared.signs import Sign, Signs, has_line, lines_like, refuse_address
from ..shared.source import Embedded, Given, Input, Piece, Source, doubt_setting
from ..shared.table import Row, Table, is_unit, units

_ANY = "*"
_MOVES = {"l": LEFT, "L": LEFT, "r": RIGHT, "R": RIGHT, "*": STAY}
_STANDARD, _ONE_WAY, _NONDETERMINISTIC = _VARIANTS = ("0", "1", "2")
RULE = (
    r"[^\s;]++[ \t]++[^\s;][ \t]++[^\s;][ \t]++[lrLR*][ \t]++[^\s;]++"
    r"(?:[ \t]++!)?[ \t]*+(?=;|$)"
)

SYNTAX = (
    ("0 a b r next", "In state 0, reading a: write b, move right, go to next. State 0 starts."),
    ("l  r  *", "Move left, move right, stay."),
    ("_", "The blank."),
    ("0 * * r *", "* reads any symbol that has no rule of its own, and keeps a cell or a state."),
    ("halt-accept", "A state whose name begins with halt halts."),
    ("0 a b r next !", "Pause after this rule."),
    ("; note", "A comment."),
)


def has_rule(source: Source) -> bool:
    """Whether some line is a rule, and not five Wang instructions such as R M L R M."""
    return any(wang.known_share(line[0]) < 1 for line in lines_like(source, RULE))


def _is_saved(source: Source) -> bool:
    refuse_address(source, r"morphett\.info/", "and copy the program and its input from there")
    return bool(re.match(r'(?s)\s*+(?:[^\n{]*+\s*+)\{(?=\s*+").*?"program"\s*+:', source.text))


def _is_program(source: Source) -> bool:
    """Other simulators have five fields a line too, and Morphett would run a part of them."""
    lines = list(islice(source.lines(";", "#", "//"), 1000))
    rows = [line.text.partition(";")[0].split(maxsplit=6) for line in lines]
    _refuse_other_columns(lines, rows)
    if not has_rule(source):
        return False
    bad = [(line, fault) for line, row in zip(lines, rows, strict=True) if (fault := _fault(row))]
    if 2 * len(bad) > len(lines):
        raise bad[0][0].error(
            "most lines are not Morphett's rules, so this is likely another simulator's dialect, "
            f"which is not supported; on this line, {bad[0][1]}"
        )
    return True


def _refuse_other_columns(lines: list[Piece], rows: list[list[str]]) -> None:
    fives = [
        (line, row)
        for line, row in zip(lines, rows, strict=True)
        if len(row) == 5 and len(row[1]) == 1 and wang.known_share(line.text) < 0.7
    ]
    in_place = sum(row[3] in _MOVES or _is_move(row[3]) for _, row in fives)
    for column, name, order in (
        (4, "fifth", "next, write, move"),
        (2, "third", "move, write, next"),
    ):
        moving = [line for line, row in fives if _is_move(row[column])]
        if len(moving) > max(in_place, len(fives) // 2):
            raise moving[0].error(
                f"the moves are in the {name} column, so the columns are likely state, read, "
                f"{order}, which is not supported; put them in the order state, read, write, "
                "move, next"
            )


def _is_move(field: str) -> bool:
    """Whether some simulator would take this for a move."""
    return field.lower() in ("l", "r", "s", "n", "<", ">", "left", "right", "stay")


SIGNS: Signs = {
    Sign.SURE: _is_saved,
    Sign.RULES: _is_program,
    Sign.HINT: has_line(
        r"[^\s;]++(?:(?:[ \t]++\S){2}[ \t]++\S|(?:[ \t]++\S++){2}[ \t]++[lrLR*]\s)"
    ),
}


class _Line(NamedTuple):
    state: str
    read: str
    write: str
    move: int
    next: str
    pause: bool
    place: tuple[int, int]


# The rules by state and by symbol read. Either may be the wildcard.
_Rules = dict[str, dict[str, _Line]]


def halts(state: str) -> bool:
    return state[:4].lower() == "halt"


def read(source: Source, given: Given) -> Document:
    variant, own = _STANDARD, None
    if opening := re.match(r'\s*+(?:[^\n{]*+\s*+)(?=\{\s*+"[^"\n]*+"\s*+:)', source.text):
        source, given, variant, own = _open_saved(source, opening.end(), given)
    chooses = variant == _NONDETERMINISTIC
    if (first := next(source.lines(), None)) and first.text == ";S" and not given.tape:
        first.warn(
            ";S asks for a one-way tape, but here, as in Morphett, it runs both ways; "
            "give the setting tape (--tape one-way) to change that"
        )
    rules, replaced = _scan(source, chooses)
    table = Table(source, given, "_", nondeterministic=chooses)
    written = [*(line for row in rules.values() for line in row.values()), *replaced]
    for state, row in rules.items():
        if state != _ANY:
            table.state(state, next(iter(row.values())).place[0])
    for line in written:
        for symbol in (line.read, line.write):
            if symbol != _ANY:
                table.symbol(symbol, line.place[0])
        if line.next != _ANY:
            table.state(line.next, line.place[0])
    if _ANY not in rules:
        targets = ((line.next, *line.place) for line in written)
        warn_of_misspelt(source, rules, (each for each in targets if not halts(each[0])))
    start = _start(table, rules)
    table.load(lambda typed: _read_input(typed, table.blank), own or _initial_tape(source))
    _expand(table, rules)
    table.doubt_blank((line.read, line.place) for line in written)
    if replaced:
        _add_choices(table, rules, written)
    document = table.document("morphett", start, ends=ONE_WAY if variant == _ONE_WAY else TWO_WAY)
    if not isinstance(machine := document.program.machine, TuringMachine):
        pauses = {line.place for line in written if line.pause}
        rows = (n for n, row in enumerate(table.rows.values()) if row.place in pauses)
        return replace(document, breakpoints=frozenset((row, 0) for row in rows))
    names, symbols = machine.states, machine.symbols

    def span(state: int, symbol: int) -> Span | None:
        line = _look_up(rules, names[state], symbols[symbol])
        return source.span(*line.place) if line else None

    pausing = {state for state, row in rules.items() if any(line.pause for line in row.values())}
    breakpoints = frozenset(
        (state, symbol)
        for state, name in enumerate(names)
        if name in pausing or _ANY in pausing
        for symbol, char in enumerate(symbols)
        if (found := _look_up(rules, name, char)) and found.pause
    )
    return replace(document, span=span, breakpoints=breakpoints)


def _read_input(typed: Piece, blank: str) -> Input:
    cells = units(typed).cells
    if re.search(r"\s", typed.text):
        cells = [blank if cell.isspace() else cell for cell in cells]
    if _ANY not in cells:
        return Input(cells)
    return Input([cell for cell in cells if cell != _ANY], cells.index(_ANY))


def _open_saved(source: Source, at: int, given: Given) -> tuple[Source, Given, str, Piece | None]:
    """The program in a saved machine, the settings with its start, its variant and its input."""
    import json

    # The decoder recurses in C, which ends Python in a browser. A saved machine is flat.
    depth = 0
    for mark in re.finditer(r'(?s)"(?:[^"\\]++|\\.)*+"?|([\[{])|([\]}])', source.text[at:]):
        depth = max(0, depth + bool(mark[1]) - bool(mark[2]))
        if depth > NESTING_LIMIT:
            message = f"the JSON is nested more than {NESTING_LIMIT} deep; save the machine again"
            raise source.error(message, at + mark.start())
    try:
        saved = json.JSONDecoder(strict=False).raw_decode(source.text, at)[0]
    except json.JSONDecodeError as error:
        message = f"this saved machine is not valid JSON ({error.msg}); save it again"
        raise source.error(message, error.pos) from None
    except ValueError:
        message = "this saved machine holds a number that is too long; save it again"
        raise source.error(message, at) from None

    if isinstance(saved.get("variant"), float):
        saved["variant"] = f"{saved['variant']:g}"

    def value(key: str) -> Piece | None:
        if not isinstance(saved.get(key), str | int):
            return None
        found = re.search(rf'(?<!\\)"{key}"\s*+:\s*+"?', source.text)
        inner = plain_spaces(Embedded(str(saved[key]), source, found.end() if found else at))
        return Piece(inner, inner.text, 0)

    program, variant, start = value("program"), value("variant"), value("initialstate")
    if program is None:
        raise source.error('a saved machine needs a "program" that holds its rules', at)
    if variant and variant.text not in ("", *_VARIANTS):
        raise variant.error(
            f"variant {quote(variant.text)} is not supported; use 0 (standard), 1 (a one-way tape) "
            "or 2 (nondeterministic)"
        )
    if (steps := value("steps")) and steps.text != "0":
        steps.warn("the machine was saved in the middle of a run, and starts afresh here", "info")
    if start and start.text.strip() in ("", "0"):
        start = None
    given = given._replace(start=given.start or start)
    return program.source, given, variant.text if variant else _STANDARD, value("initialtape")


def _scan(source: Source, chooses: bool) -> tuple[_Rules, list[_Line]]:
    """The last rule for each state and symbol, and, if the machine chooses, those before it."""
    rules: _Rules = {}
    replaced: list[_Line] = []
    first_bad: tuple[Piece, str] | None = None
    for whole in source.lines():
        code = whole.text.partition(";")[0].rstrip()
        if not code:
            continue
        fields = code.split(maxsplit=6)
        if fault := _fault(fields):
            first_bad = first_bad or (whole, fault)
            if not source.is_full:
                whole.warn(f"this line was skipped: {doubt_setting(code) or fault}")
            continue
        state, symbol, write, move, next_state = fields[:5]
        place = whole.at, whole.at + len(code)
        row = rules.setdefault(state, {})
        if symbol in row and chooses:
            replaced.append(row[symbol])
        elif symbol in row and not source.is_full:
            source.warn(
                f"this rule replaces the one on line {source.line(row[symbol].place[0])}, "
                f"which is also for state {quote(state)} and symbol {quote(symbol)}",
                *place,
            )
        row[symbol] = _Line(state, symbol, write, _MOVES[move], next_state, len(fields) == 6, place)
    if not rules:
        source.diagnostics.clear()
        if first_bad:
            bad, fault = first_bad
            raise bad.error(f"no line is a rule in Morphett's format; on this one, {fault}")
        raise source.error("there are no rules; write one as: 0 _ 1 r halt")
    curly = (line for row in rules.values() for line in row.values() if line.read in "‘’“”")
    if line := next(curly, None):
        source.warn(
            f"the curly quote {line.read} is a symbol of its own; if a word processor put it "
            "here, type a straight quote instead",
            *line.place,
        )
    return rules, replaced


def _fault(fields: list[str]) -> str | None:
    """Why Morphett would not take these fields for a rule."""
    if len(fields) not in (5, 6):
        fault = "a rule has five fields (state, read, write, move, next), as in: 0 1 _ r halt"
    elif not (is_unit(fields[1]) and is_unit(fields[2])):
        symbol = fields[2] if is_unit(fields[1]) else fields[1]
        fault = f"a symbol is one character, and {quote(symbol)} is not"
    elif fields[3] not in _MOVES:
        fault = f"{quote(fields[3])} is not a move; write l, r or * (stay)"
    elif fields[5:] not in ([], ["!"]):
        fault = "only ! (pause) may follow the next state; start a comment with ;"
    else:
        return None
    if fields[0].startswith("#!"):
        return "#! commands belong to another simulator; the blank is _, and the start is set apart"
    return "comments start with ; here" if fields[0].startswith(("#", "//")) else fault


def _start(table: Table, rules: _Rules) -> int:
    if given := table.given.start:
        name = given.text.split()[0]
        if name not in rules and _ANY not in rules and not halts(name):
            given.warn(f"no rule is for the state {quote(name)}, so the machine halts at once")
        return table.state(name)
    first = next(iter(rules))
    if "0" in rules or first == _ANY:
        table.assume_start(start := table.state("0"))
    else:
        table.assume_start(
            start := table.state(first),
            f"there is no state 0, so the machine starts in the first rule's state, {quote(first)}",
            next(iter(rules[first].values())).place,
        )
    return start


def _initial_tape(source: Source) -> Piece | None:
    typed = None
    if "$INITIAL_TAPE" in source.text:
        for match in re.finditer(r"(?m)^[^;\n]*+;.*?\$INITIAL_TAPE:?[ \t]*(.*)", source.text):
            typed = Piece(source, match[1].rstrip(), match.start(1))
    return typed


def _look_up(rules: _Rules, state: str, symbol: str) -> _Line | None:
    if halts(state):
        return None
    own, shared = rules.get(state, {}), rules.get(_ANY, {})
    return own.get(symbol) or own.get(_ANY) or shared.get(symbol) or shared.get(_ANY)


def _expand(table: Table, rules: _Rules) -> None:
    """Write out the wildcards, and the step into `halt` that a missing rule takes."""
    running = [(state, name) for state, name in enumerate(table.names) if not halts(name)]
    symbols, states = table.symbols, table.states
    table.reserve(len(running) * len(symbols))
    shared = rules.get(_ANY, {})
    missing: dict[int, Rule] = {}
    for state, name in running:
        own = rules.get(name, {})
        lines = own if _ANY in own else shared | own
        row = table.rules[state]
        if line := lines.get(_ANY):
            target = state if line.next == _ANY else states[line.next]
            if line.write == _ANY:
                row.update({n: Rule(n, line.move, target) for n in symbols.values()})
            else:
                row.update(
                    dict.fromkeys(symbols.values(), Rule(symbols[line.write], line.move, target))
                )
        elif len(lines) < len(symbols):
            missing = missing or {n: table.missing(n, "halt") for n in symbols.values()}
            row.update(missing)
        for char, line in lines.items():
            if char != _ANY:
                write = symbols[char if line.write == _ANY else line.write]
                target = state if line.next == _ANY else states[line.next]
                row[symbols[char]] = Rule(write, line.move, target)


def _add_choices(table: Table, rules: _Rules, written: list[_Line]) -> None:
    """In variant 2, the rules at the first level of the look-up that has any are the choices."""
    rivals: dict[tuple[str, str], list[_Line]] = {}
    for line in sorted(written, key=lambda line: line.place):
        rivals.setdefault((line.state, line.read), []).append(line)
    for state, name in enumerate(table.names):
        for char, symbol in table.symbols.items():
            if last := _look_up(rules, name, char):
                del table.rules[state][symbol]
                table.reserve(len(lines := rivals[last.state, last.read]) - 1, last.place[0])
                for line in lines:
                    write = symbol if line.write == _ANY else table.symbols[line.write]
                    target = state if line.next == _ANY else table.states[line.next]
                    table.add(Row(state, (symbol,), (write,), (line.move,), target, line.place))


def new_rule(state: str, symbols: Sequence[str]) -> tuple[str, str, str]:
    return f"{state} {symbols[0]} ", f"{symbols[0]} r {state}", ""

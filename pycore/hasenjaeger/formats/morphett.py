"""Morphett's simulator: five fields a line, with wildcards. Also its saved machines, in JSON."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ..machines.program import Program
from ..machines.turing import LEFT, RIGHT, STAY, Rule, TuringMachine
from .cleaning import plain_spaces
from .diagnostics import Span, quote
from .document import Document
from .export import characters, renamings, turing_machine, unique_names
from .limits import NESTING_LIMIT
from .notation import comments
from .source import Embedded, Given, Piece, Source
from .table import Table, is_unit, units

_ANY = "*"
_MOVES = {"l": LEFT, "L": LEFT, "r": RIGHT, "R": RIGHT, "*": STAY}
_LETTERS = {LEFT: "l", RIGHT: "r", STAY: "*"}
_VARIANTS = {"1": "a tape that is infinite one way only", "2": "a nondeterministic machine"}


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


def _halts(state: str) -> bool:
    return state[:4].lower() == "halt"


def read(source: Source, given: Given) -> Document:
    if opening := re.match(r'\s*+(?:[^\n{]*+\s*+)(?=\{\s*+"[^"\n]*+"\s*+:)', source.text):
        source, given = _open_saved(source, opening.end(), given)
    rules = _scan(source)
    table = Table(source, "_")
    for state, row in rules.items():
        if state != _ANY:
            table.state(state, next(iter(row.values())).place[0])
    for line in (line for row in rules.values() for line in row.values()):
        for symbol in (line.read, line.write):
            if symbol != _ANY:
                table.symbol(symbol, line.place[0])
        if line.next != _ANY:
            table.state(line.next, line.place[0])
    start = table.state(_start(source, rules, given.start))
    typed = given.input or _initial_tape(source)
    if typed:
        before, star, after = re.sub(r"\s", "_", typed.text).partition("*")
        cells = units(before + after.replace("*", ""), typed)
        table.load(cells, typed, len(before.encode("utf-16-le")) // 2 if star else 0)
    _expand(table, rules)
    names, symbols = table.names, list(table.symbols)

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
    document = table.document("morphett", "", typed.text if typed else "", start)
    return replace(document, span=span, breakpoints=breakpoints)


def _open_saved(source: Source, at: int, given: Given) -> tuple[Source, Given]:
    """The program in a saved machine, and the settings saved with it."""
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

    def value(key: str) -> Piece | None:
        if not isinstance(saved.get(key), str | int):
            return None
        found = re.search(rf'(?<!\\)"{key}"\s*+:\s*+"?', source.text)
        inner = plain_spaces(Embedded(str(saved[key]), source, found.end() if found else at))
        return Piece(inner, inner.text, 0)

    program, variant, start = value("program"), value("variant"), value("initialstate")
    if program is None:
        raise source.error('a saved machine needs a "program" that holds its rules', at)
    if variant and variant.text not in ("", "0"):
        raise variant.error(
            f"variant {quote(variant.text)}, {_VARIANTS.get(variant.text, 'an unknown one')}, is "
            "not supported; only the standard variant 0 is"
        )
    if (steps := value("steps")) and steps.text != "0":
        steps.warn("the machine was saved in the middle of a run, and starts afresh here", "info")
    if start and start.text.strip() in ("", "0"):
        start = None
    return program.source, Given(given.input or value("initialtape"), given.start or start)


def _scan(source: Source) -> _Rules:
    rules: _Rules = {}
    first_bad: tuple[Piece, str] | None = None
    for number, whole in enumerate(source.lines()):
        if number == 0 and whole.text == ";S":
            whole.warn(";S asks for a one-way tape, but here, as in Morphett, it runs both ways")
        code = whole.text.partition(";")[0].rstrip()
        if not code:
            continue
        fields = code.split(maxsplit=6)
        if fault := _fault(fields):
            first_bad = first_bad or (whole, fault)
            whole.warn(f"this line was skipped: {fault}")
            continue
        state, symbol, write, move, next_state = fields[:5]
        place = whole.at, whole.at + len(code)
        row = rules.setdefault(state, {})
        if symbol in row and not source.is_full:
            source.warn(
                f"this rule replaces the one on line {source.line(row[symbol].place[0])}, "
                f"which is also for state {quote(state)} and symbol {quote(symbol)}",
                *place,
            )
        row[symbol] = _Line(state, symbol, write, _MOVES[move], next_state, len(fields) == 6, place)
    if not rules:
        source.diagnostics.clear()
        if first_bad:
            raise first_bad[0].error(f"no line is a rule; on this one, {first_bad[1]}")
        raise source.error("there are no rules; write one as: 0 _ 1 r halt")
    curly = (line for row in rules.values() for line in row.values() if line.read in "‘’“”")
    if line := next(curly, None):
        source.warn(
            f"the curly quote {line.read} is a symbol of its own; if a word processor put it "
            "here, type a straight quote instead",
            *line.place,
        )
    return rules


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


def _start(source: Source, rules: _Rules, given: Piece | None) -> str:
    if given:
        name = given.text.split()[0]
        if name not in rules and _ANY not in rules and not _halts(name):
            given.warn(f"no rule is for the state {quote(name)}, so the machine halts at once")
        return name
    first = next(iter(rules))
    if "0" in rules or first == _ANY:
        return "0"
    source.warn(
        f"there is no state 0, so the machine starts in the first rule's state, {quote(first)}",
        *next(iter(rules[first].values())).place,
    )
    return first


def _initial_tape(source: Source) -> Piece | None:
    typed = None
    if "$INITIAL_TAPE" in source.text:
        for match in re.finditer(r"(?m)^[^;\n]*+;.*?\$INITIAL_TAPE:?[ \t]*(.*)", source.text):
            typed = Piece(source, match[1].rstrip(), match.start(1))
    return typed


def _look_up(rules: _Rules, state: str, symbol: str) -> _Line | None:
    if _halts(state):
        return None
    own, shared = rules.get(state, {}), rules.get(_ANY, {})
    return own.get(symbol) or own.get(_ANY) or shared.get(symbol) or shared.get(_ANY)


def _expand(table: Table, rules: _Rules) -> None:
    """Write out the wildcards, and the step into `halt` that a missing rule takes."""
    running = [(state, name) for state, name in enumerate(table.names) if not _halts(name)]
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
            missing = missing or {n: Rule(n, STAY, table.state("halt")) for n in symbols.values()}
            row.update(missing)
        for char, line in lines.items():
            if char != _ANY:
                write = symbols[char if line.write == _ANY else line.write]
                target = state if line.next == _ANY else states[line.next]
                row[symbols[char]] = Rule(write, line.move, target)


def fits(program: Program) -> bool:
    machine = program.machine
    return isinstance(machine, TuringMachine) and bool(machine.rules[machine.start])


def lines(program: Program, name: str, comment: str) -> Iterator[str]:
    machine = turing_machine(program)
    names = unique_names(machine)
    symbols = characters(machine.symbols, _is_symbol, "_")

    def state_name(state: int) -> str:
        """Morphett starts in state 0, and halts in a state because of its name."""
        if state == machine.start:
            return "0"
        own, halting = names[state], not machine.rules[state]
        if not re.fullmatch(r"[^\W_][\w./+-]*", own) or own == "0":
            own = re.sub(r"[^\w./+-]", "_", own) + f"~{state}"
        if halting == _halts(own):
            return own
        return f"halt:{own}" if halting else f"~{own}"

    notes = [name, comment, *renamings(machine.symbols, symbols)]
    if names[machine.start] != "0":
        notes.append(f"The start state {quote(names[machine.start])} is called 0 here.")
    yield from comments("\n".join(filter(None, notes)).replace("$INITIAL", "$ INITIAL"), ";")
    yield "\n"
    for state, row in enumerate(machine.rules):
        own = state_name(state)
        for symbol, (write, move, target) in sorted(row.items()):
            action = f"{symbols[write]} {_LETTERS[move]} {state_name(target)}"
            yield f"{own} {symbols[symbol]} {action}\n"
    tape = "".join(symbols[symbol] for symbol in program.tape)
    if program.head:
        tape = f"{tape[: program.head]}*{tape[program.head :] or '_'}"
    # The tool looks for this on the last line only, with no line end after it.
    yield f"\n; $INITIAL_TAPE: {tape}"


def _is_symbol(symbol: str) -> bool:
    return is_unit(symbol) and symbol.isprintable() and symbol not in " *;"

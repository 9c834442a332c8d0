"""A three-tape machine with its tapes. `P: 101000010100110001` alone is a setting of the device."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from ...machines.program import Program
from ...machines.tape import bits, unbits
from ...machines.three_tape import TABLE_1, Device, OverlapError, Rule, ThreeTapeMachine, counter
from ..shared.diagnostics import Span, printable, quote, some
from ..shared.document import Document
from ..shared.limits import STATE_LIMIT, TEXT_LIMIT
from ..shared.signs import Sign, Signs, has_line
from ..shared.source import Given, Piece, Source
from ..shared.table import too_many
from . import notation
from .notation import QUOTED, Settings

_DEVICE_COUNTER = 18
_SETTING = re.compile(r"(format|name|P|C|counter|W|input|start|rules)[ \t]*+[:=]", re.I)
_FIELD = rf"{QUOTED}|(?:#|//|;).*|[^\s,()|]+"
_RESTS = {"_": "_", "-": "_", "\u2013": "_", "S": "_"}
_READS = ({"0": "0", "1": "1", "*": "*"}, "0, 1 or * (either)")
_MOVES = ({"L": "L", "R": "R", **_RESTS}, "L, R or _ (rest)")
_COLUMNS = (
    ("what P reads", *_READS),
    ("what C reads", *_READS),
    ("what W reads", *_READS),
    ("how P moves", *_MOVES),
    ("how C moves", *_MOVES),
    ("what W does", {**_MOVES[0], "1": "1", "M": "1"}, "L, R, 1 (mark) or _ (rest)"),
)

SIGNS: Signs = {
    Sign.SURE: lambda source: notation.declared(source) == "three-tape",
    Sign.KEYWORD: has_line(r"[Pp][ \t]*+[:=][ \t]*+[01]++(?![.:])"),
    Sign.HINT: has_line(r"[Pp][ \t]*+:|\S++(?:[ \t]++[01*]){3}(?:[ \t]++\S){3}[ \t]++\S"),
}
SYNTAX = (
    ("P: 101000010100110001", "The circular program tape. With no rules, Table 1 runs it."),
    ("counter: 18", "The length of the circular counter tape, a 0 followed by ones."),
    ("W: 01[1]0", "The work tape. Brackets put the head elsewhere than on the first cell."),
    ("q1  1 * 0  R _ 1  q1", "State; what P, C and W read; what they do; next state."),
    ("*  _  1", "Read either bit; rest; mark W."),
    ("# note", "A comment."),
)


def read(source: Source, given: Given) -> Document:
    settings, rows = _scan(source)
    if "P" not in settings:
        raise source.error("the program tape is missing; add a line such as P: 101000010100110001")
    machine = _machine(source, settings, rows, given.start)
    device = Device(machine, _ring(settings["P"], "P"), _counter(settings))
    notation.check_settings(given, "a three-tape machine")
    own = notation.uncomment(settings["W"]) if "W" in settings else None
    typed = given.input or own

    def span(index: int, symbol: int) -> Span | None:
        return source.span(rows[index].at, rows[index].end) if 0 <= index < len(rows) else None

    return Document(
        notation.marked(device, typed),
        "three-tape",
        settings.name or source.title,
        typed.text if typed else "",
        source.diagnostics,
        span,
        notation.read_marks,
        own_input=own.text if own else None,
    )


def _scan(source: Source) -> tuple[Settings, list[Piece]]:
    settings = Settings()
    rows: list[Piece] = []
    for number, line in enumerate(source.lines()):
        if setting := _SETTING.match(line.text):
            key = setting[1].upper() if len(setting[1]) == 1 else setting[1].lower()
            settings.add("W" if key == "input" else key, line.part(setting.end()))
        elif line.text.startswith(("#", "//", ";")):
            continue
        elif number == 0 and sum(len(field.text) == 1 for field in _fields(line)) < 4:
            source.take_title(line, ("format", "name", "counter", "input", "start", "rules"))
        elif len(rows) == STATE_LIMIT:
            raise line.error(too_many("rules", STATE_LIMIT))
        else:
            rows.append(line)
    return settings, rows


def _fields(row: Piece) -> list[Piece]:
    fields = islice(row.find(_FIELD), 99)
    return [field for field in fields if not field.text.startswith(("#", "//", ";"))]


def _rule(row: Piece) -> Rule:
    fields = _fields(row)
    if len(fields) == 9 and re.fullmatch(r"[0-9]+[.:]?", fields[0].text):
        del fields[0]
    if len(fields) != 8:
        raise row.error(
            "a rule has eight parts (state; what P, C and W read; what P, C and W do; next state) "
            f"but this has {len(fields)}; an example is q1 1 * 0 R _ 1 q1"
        )
    middle = []
    for field, (column, spellings, expected) in zip(fields[1:7], _COLUMNS, strict=True):
        if field.text.upper() not in spellings:
            raise field.error(f"{quote(field.text)} cannot be {column}; write {expected}")
        middle.append(spellings[field.text.upper()])
    return Rule._make([notation.unquote(fields[0]), *middle, notation.unquote(fields[7])])


def _machine(
    source: Source, settings: Settings, rows: list[Piece], start: Piece | None
) -> ThreeTapeMachine:
    rules = tuple(map(_rule, rows))
    if "rules" in settings:
        value = notation.uncomment(settings["rules"])
        if value.text != ("" if rules else "none"):
            raise value.error("put each rule on a line of its own, or write rules: none")
    elif not rules:
        rules = TABLE_1.rules
    states = dict.fromkeys([*(rule.state for rule in rules), *(rule.next for rule in rules)])
    first = next(iter(states), TABLE_1.start)
    if "start" in settings:
        name = notation.one_name(settings["start"])
        first = name.text
        if first not in states and not start:
            name.warn(f"no rule is for the state {quote(first)}, so the machine stops at once")
    if start:
        if start.text not in states:
            raise start.error(
                f"the machine has no state {quote(start.text)}; choose one of {some(states)}"
            )
        first = start.text
    try:
        return ThreeTapeMachine(rules, first)
    except OverlapError as overlap:
        one, other = rows[overlap.first - 1], rows[overlap.second - 1]
        one.warn(f"rule {overlap.first} is here, and rule {overlap.second} overlaps it", "info")
        raise other.error(printable(str(overlap))) from None


def _ring(value: Piece, tape: str) -> bytes:
    cells = notation.read_bits(notation.uncomment(value), tape)
    if not cells:
        raise value.error(f"{tape} is a circle and needs at least one cell; write its 0s and 1s")
    return unbits(cells)


def _counter(settings: Settings) -> bytes:
    if "counter" not in settings:
        return _ring(settings["C"], "C") if "C" in settings else counter(_DEVICE_COUNTER)
    value = notation.uncomment(settings["counter"])
    if "C" in settings:
        raise value.error("counter and C both set the counter tape; remove one of them")
    if not re.fullmatch("[0-9]{1,9}", value.text) or not 1 <= int(value.text) <= TEXT_LIMIT:
        raise value.error(f"write the counter's length, from 1 to the limit of {TEXT_LIMIT:,}")
    return counter(int(value.text))


def lines(program: Program, name: str, comment: str) -> Iterator[str]:
    device = program.machine
    assert isinstance(device, Device)
    yield from notation.heading("three-tape", name, comment)
    yield "P: "
    for at in range(0, len(device.p), 1 << 20):
        yield bits(device.p[at : at + (1 << 20)])
    yield "\n"
    if device.c != counter(len(device.c)):
        yield f"C: {bits(device.c)}\n"
    elif len(device.c) != _DEVICE_COUNTER:
        yield f"counter: {len(device.c)}\n"
    if program.tape:
        yield f"W: {notation.spell_marks(program.tape, program.head)}\n"
    if device.machine == TABLE_1:
        return
    yield f"start: {_spell(device.machine.start)}\n"
    if not device.machine.rules:
        yield "rules: none\n"
        return
    yield "\n# state, what P C W read, what P C W do, next state\n"
    for rule in device.machine.rules:
        reads, acts = " ".join(rule[1:4]), " ".join(rule[4:7])
        yield f"{_spell(rule.state)}  {reads}  {acts}  {_spell(rule.next)}\n"


def _spell(state: str) -> str:
    return state if re.fullmatch(r"[\w.-]+", state) else notation.in_quotes(state)

"""The methods of the device's view: its switches, its tape, its wiring and the challenge.

A change is never made to a session. It gives a three-tape text, which the page then loads.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import product
from typing import Final

from .. import formats
from ..examples import examples
from ..formats.shared.diagnostics import printable
from ..formats.shared.limits import TEXT_LIMIT
from ..levels.level import Json
from ..machines.program import Program
from ..machines.runs import runs_of
from ..machines.tape import bits, unbits
from ..machines.three_tape import (
    TABLE_1,
    Device,
    OverlapError,
    Rule,
    ThreeTapeMachine,
    counter,
    is_table_1,
)
from ..machines.wang import spell
from ..refusal import Refusal
from ..stages.chain import Chain, top_alone
from ..stages.switches import SWITCHES, fit, opening, read_ring
from ..stages.words.ring import Word
from ..tasks import Task, finish
from ..timeline.timeline import Timeline
from .session import Session

#: The challenge waits this many steps for a halt, or for a sign that there will be none.
PATIENCE: Final = 1_000_000
#: How far from its head the starting tape can be punched by hand.
REACH: Final = 10_000


def _read(text: str, **given: str | None) -> formats.Document:
    try:
        return formats.read(text, **given)
    except formats.InputError as error:
        raise Refusal(error.diagnostics[0].message) from error


def _device(program: Program) -> Device:
    if not isinstance(program.machine, Device):
        raise Refusal("this machine is not a setting of the device")
    return program.machine


def setting(session: Session) -> Task[Json]:
    """What the switches spell, and how they do in the challenge."""
    device = _device(fit(session.compiled.chain.program).program)
    words = read_ring(device.p) if is_table_1(device.machine) else None
    return {
        "switches": bits(device.p),
        "words": None if words is None else [_word(word) for word in words],
        "remark": "" if words is None else _remark(words),
        "score": (yield from _score(device.p)),
        "record": _record(),
    }


def _word(word: Word) -> Json:
    return {"label": spell(word.instruction), "first": word.first, "length": word.length}


def _remark(words: Sequence[Word]) -> str:
    if not words:
        return "Every word ends with a 1, so these switches spell nothing."
    remarks = []
    if words[0].first < 0:
        remarks.append(f"The head starts inside word 0, so it first reads {spell(opening(words))}.")
    if not any(word.length == len("0001") for word in words):
        remarks.append("With no word 0001, it cannot halt.")
    return " ".join(remarks)


def _score(p: bytes) -> Task[Json]:
    """How Table 1 ends on a blank tape."""
    timeline = Timeline(top_alone(Program(Device(TABLE_1, p, counter(SWITCHES)))))
    for _ in timeline.explore():
        if timeline.frontier().step >= PATIENCE:
            break
        yield None
    if not timeline.halts:
        outcome = "never" if timeline.never_halts else "unknown"
        return {"switches": bits(p), "outcome": outcome}
    end = yield from timeline.end()
    steps, marks = end.position.step, runs_of(end.tapes(end.position.level)["W"]).marks()
    return {"switches": bits(p), "outcome": "halts", "steps": steps, "marks": marks}


@cache
def _record() -> Json:
    text = next(example.text for example in examples() if example.name == "slowest")
    return finish(_score(_device(_read(text).program).p))


def fit_switches(
    text: str, input: str | None = None, start: str | None = None, format: str | None = None
) -> Json:
    """Any text as a setting of the device."""
    document = _read(text, input=input, start=start, format=format)
    program, notes = fit(document.program)
    return {
        "text": formats.write(program, "three-tape", name=document.name),
        "switches": bits(_device(program).p),
        "notes": notes,
    }


def _bottom(chain: Chain) -> Program:
    """The three-tape machine at the foot of a chain, with its tapes written out."""
    if chain.bottom.kind != "three-tape":
        raise Refusal("this machine is not running on Hasenjaeger's three tapes")
    if (words := chain.words) and words.p.length > TEXT_LIMIT:
        raise Refusal(
            f"a rewired machine needs its P written out, and this one has {words.p.length:,} "
            f"cells where a text can hold {TEXT_LIMIT:,}; rewire a smaller machine"
        )
    return chain.bottom.program()


def amend(
    session: Session,
    switches: str | None = None,
    tape: str | None = None,
    punch: Json | None = None,
    wiring: Json | str | None = None,
) -> Json:
    """The text of a session's three-tape machine with some parts changed."""
    program = _bottom(session.compiled.chain)
    device, cells, head = _device(program), program.tape, program.head
    if switches is not None:
        if len(switches) != SWITCHES or switches.strip("01"):
            raise Refusal(f"a setting is {SWITCHES} zeros and ones")
        device = replace(device, p=unbits(switches))
    if tape is not None:
        typed = _read("P: 1", input=tape).program
        cells, head = typed.tape, typed.head
    if punch is not None:
        cells, head = _punched(cells, head, int(punch["cell"]), punch["marked"])
    if wiring is not None:
        try:
            machine = _machine(**wiring) if isinstance(wiring, dict) else TABLE_1
        except OverlapError as overlap:
            raise Refusal(printable(str(overlap))) from overlap
        device = replace(device, machine=machine)
    return {
        "text": formats.write(Program(device, cells, head), "three-tape"),
        "shift": head - program.head,
    }


def _punched(tape: Sequence[int], head: int, cell: int, marked: bool) -> tuple[bytes, int]:
    """A tape with one cell set. It is numbered from its head or first mark, whichever is first."""
    if abs(cell - head) > REACH:
        raise Refusal(
            f"cell {cell:,} is more than {REACH:,} cells from where the head starts; "
            "press Reset and punch a nearer one"
        )
    added = max(-cell, 0)
    cells = bytearray(bytes(added) + bytes(tape)).ljust(max(cell, head) + added + 1, b"\0")
    cells[cell + added] = marked
    head += added
    spare = min(head, len(cells) - len(cells.lstrip(b"\0")))
    return bytes(cells[spare:].rstrip(b"\0").ljust(head - spare, b"\0")), head - spare


def _machine(rules: list[list[str]], start: str) -> ThreeTapeMachine:
    for number, rule in enumerate(rules, 1):
        if not rule[0] or not rule[-1]:
            raise Refusal(f"rule {number} needs a name for its state and for its next state")
    if not start:
        raise Refusal("the start state needs a name")
    return ThreeTapeMachine(tuple(map(Rule._make, rules)), start)


def get_wiring(session: Session) -> Json:
    """The table to begin editing from. It refuses at once a machine that cannot be rewired."""
    machine = _device(_bottom(session.compiled.chain)).machine
    return {"rules": machine.rules, "start": machine.start}


def check_wiring(rules: list[list[str]], start: str) -> Json:
    """What is wrong with a table, or else the states and bits for which it has no rule."""
    try:
        machine = _machine(rules, start)
    except (OverlapError, Refusal) as fault:
        clash = [fault.first, fault.second] if isinstance(fault, OverlapError) else []
        return {"error": printable(str(fault)), "clash": clash, "gaps": 0, "gap": None}
    cases = product(machine.states, product((0, 1), repeat=3))
    gaps = [
        [state, *map(str, read)] for state, read in cases if (state, read) not in machine.numbers
    ]
    return {"error": "", "clash": [], "gaps": len(gaps), "gap": gaps[0] if gaps else None}


METHODS: Final = {
    "setting": setting,
    "fitSwitches": fit_switches,
    "amend": amend,
    "wiring": get_wiring,
    "checkWiring": check_wiring,
}

"""The methods of the device's view: its switches, its tape, its wiring and the challenge.

A change is never made to a session. It gives a three-tape text, which the page then loads.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import islice, product
from typing import Final, Literal, TypedDict

from .. import formats
from ..examples import examples
from ..formats.shared.diagnostics import printable
from ..formats.shared.limits import TEXT_LIMIT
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
)
from ..machines.wang import spell
from ..refusal import Refusal
from ..stages.chain import Chain, top_alone
from ..stages.switches import SWITCHES, fit, opening, read_ring
from ..stages.words.program_tape import Word
from ..tasks import Task, finish
from ..timeline.timeline import Timeline
from .running import ON_LOADING, ON_REQUEST
from .session import Session

#: The challenge looks for a halt or a proof for as many slices as a run in the page does.
PATIENCE: Final = ON_LOADING + ON_REQUEST
#: How far from its head the starting tape can be punched by hand.
REACH: Final = 10_000


class SwitchWord(TypedDict):
    """A word round the ring of switches, which count from 0. The first may start below 0."""

    label: str
    first: int
    length: int


class Spelling(TypedDict):
    """`remark` says what is odd about the words, if anything is."""

    words: list[SwitchWord]
    remark: str


class Score(TypedDict):
    """How Table 1 ends on a blank tape. The counts are 0 unless it halts."""

    switches: str
    outcome: Literal["halts", "never", "unknown"]
    steps: int
    marks: int


class Scores(TypedDict):
    score: Score
    record: Score


class Fitted(TypedDict):
    text: str
    switches: str
    notes: list[str]


class Punch(TypedDict):
    cell: str
    marked: bool


class Wiring(TypedDict):
    """Each rule has the eight cells of its row in the table."""

    rules: list[list[str]]
    start: str


class WiringCheck(TypedDict):
    """`clash` numbers two rules that disagree. `gap` is the first of the cases with no rule."""

    error: str
    clash: list[int]
    gaps: int
    gap: list[str] | None


class Amended(TypedDict):
    """`shift` is what the change adds to the number of every cell of W."""

    text: str
    shift: int


def _read(text: str, **given: str | None) -> formats.Document:
    try:
        return formats.read(text, **given)
    except formats.InputError as error:
        raise Refusal(error.diagnostics[0].message) from error


def _device(program: Program) -> Device:
    if not isinstance(program.machine, Device):
        raise Refusal("this machine is not a setting of the device")
    return program.machine


def _ring(switches: str) -> bytes:
    if len(switches) != SWITCHES or switches.strip("01"):
        raise Refusal(f"a setting is {SWITCHES} zeros and ones")
    return unbits(switches)


def spell_switches(switches: str) -> Spelling:
    """What some switches spell under Table 1."""
    words = read_ring(_ring(switches))
    return {"words": [_word(word) for word in words], "remark": _remark(words)}


def score_switches(switches: str) -> Task[Scores]:
    return {"score": (yield from _score(_ring(switches))), "record": _record()}


def _word(word: Word) -> SwitchWord:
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


def _score(p: bytes) -> Task[Score]:
    timeline = Timeline(top_alone(Program(Device(TABLE_1, p, counter(SWITCHES)))))
    yield from islice(timeline.explore(), PATIENCE)
    if not timeline.halts:
        outcome: Final = "never" if timeline.never_halts else "unknown"
        return {"switches": bits(p), "outcome": outcome, "steps": 0, "marks": 0}
    end = yield from timeline.end()
    steps, marks = end.position.step, runs_of(end.tapes(end.position.level)["W"]).marks()
    return {"switches": bits(p), "outcome": "halts", "steps": steps, "marks": marks}


@cache
def _record() -> Score:
    text = next(example.text for example in examples() if example.name == "slowest")
    return finish(_score(_device(_read(text).program).p))


def fit_switches(
    text: str, input: str | None = None, start: str | None = None, format: str | None = None
) -> Fitted:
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
    return chain.bottom.saving.program()


def amend(
    session: Session,
    switches: str | None = None,
    tape: str | None = None,
    punch: Punch | None = None,
    wiring: Wiring | Literal["Table 1"] | None = None,
) -> Amended:
    """The text of a session's three-tape machine with some parts changed."""
    program = _bottom(session.compiled.chain)
    device, cells, head = _device(program), program.tape, program.head
    if switches is not None:
        device = replace(device, p=_ring(switches))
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


def get_wiring(session: Session) -> Wiring:
    """The table to begin editing from. It refuses at once a machine that cannot be rewired."""
    machine = _device(_bottom(session.compiled.chain)).machine
    return {"rules": [list(rule) for rule in machine.rules], "start": machine.start}


def check_wiring(rules: list[list[str]], start: str) -> WiringCheck:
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
    "spellSwitches": spell_switches,
    "scoreSwitches": score_switches,
    "fitSwitches": fit_switches,
    "amend": amend,
    "wiring": get_wiring,
    "checkWiring": check_wiring,
}

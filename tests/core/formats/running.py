"""Runs what was read on the plain steppers."""

from functools import partial
from pathlib import Path
from typing import NamedTuple

import pytest

from hasenjaeger.formats import InputError, read
from hasenjaeger.machines import multitape, nondeterministic, three_tape, turing, wang
from hasenjaeger.machines.tape import Tape

SAMPLES = {
    path.stem: path
    for path in sorted(Path(__file__).with_name("samples").iterdir())
    if path.suffix != ".json"
}


class Result(NamedTuple):
    steps: int
    state: str
    tape: str
    first: int | None
    head: int
    halted: bool
    accepted: bool | None
    cells: dict[int, int]
    tapes: list[dict]


def sample(format):
    return SAMPLES[format].read_text(encoding="utf-8")


def choices(text, **options):
    """A nondeterministic machine's rules in order, as state, reads, writes, next."""
    machine = read(text, **options).program.machine
    assert isinstance(machine, nondeterministic.NondeterministicMachine)
    states, symbols = machine.states, machine.symbols
    return [
        " ".join(
            [
                states[rule.state],
                *("".join(symbols[n] for n in sorted(read)) for read in rule.reads),
                *("~" if write is None else symbols[write] for write in rule.writes),
                states[rule.next],
            ]
        )
        for rule in machine.rules
    ]


def run(program, limit=10_000):
    machine, tape = program.machine, Tape.of(program.tape, program.head)
    tapes, ends = [tape], program.ends
    if isinstance(machine, multitape.MultitapeMachine):
        tapes += [Tape.of(()) for _ in range(machine.tapes - 1)]
        now, step = (
            multitape.Configuration(machine.start, tapes),
            partial(multitape.step, ends=ends),
        )
    elif isinstance(machine, nondeterministic.NondeterministicMachine):
        tapes += [Tape.of(()) for _ in range(machine.tapes - 1)]
        now = nondeterministic.Configuration(machine.start, tapes)
        step = partial(nondeterministic.step, choices=program.choices or (), ends=ends)
    elif isinstance(machine, three_tape.Device):
        rings = Tape.circle(machine.p), Tape.circle(machine.c)
        machine = machine.machine
        now, step = three_tape.Configuration(machine.start, *rings, tape), three_tape.step
    elif isinstance(machine, wang.WangProgram):
        now, step = turing.Configuration(0, tape), wang.step
    else:
        now, step = turing.Configuration(machine.start, tape), partial(turing.step, ends=ends)
    steps = 0
    while steps < limit and step(machine, now):
        steps += 1

    state, symbols, accepted = str(now.state), "01", None
    if isinstance(machine, turing.TuringMachine | multitape.Table):
        state, symbols = machine.states[now.state], machine.symbols
        accepted = None if machine.accepting is None else now.state in machine.accepting
    tape.written = dict(enumerate(program.tape)) | tape.written
    cells = [{cell: n for cell, n in each.written.items() if n} for each in tapes]
    shown = []
    for marks, each in zip(cells, tapes, strict=True):
        used = range(min(marks), max(marks) + 1) if marks else ()
        text = "".join(symbols[marks.get(cell, 0)] for cell in used)
        shown.append({"tape": text, "first": min(marks, default=None), "head": each.head})
    return Result(steps, state, *shown[0].values(), steps < limit, accepted, cells[0], shown)


def outcome(text, **options):
    """The steps, the last state and the tape."""
    return run(read(text, **options).program)[:3]


def refusal(text, **options):
    """The error, as line:column: message."""
    with pytest.raises(InputError) as caught:
        read(text, **options)
    return str(caught.value)


def check_refusal(text, place, cause):
    message = refusal(text)
    assert message.startswith(f"{place}: "), message
    assert cause in message, message


def said(text, **options):
    """The warnings and notes, a line each."""
    return "\n".join(map(str, read(text, **options).diagnostics))

"""The search, against plain steps and against automata-lib."""

from dataclasses import replace
from itertools import islice

import pytest
from automata.base.exceptions import RejectionException
from automata.tm.ntm import NTM
from hypothesis import given, settings

from hasenjaeger.formats import read
from hasenjaeger.machines import multitape, nondeterministic, search
from hasenjaeger.machines.nondeterministic import NondeterministicMachine
from hasenjaeger.tasks import finish
from tests.core.plain import first_configuration, guessing_programs, multitape_programs, own

DEPTH = 6
SUBSET = "nondeterministic: yes\naccept: yes\n(A, 1, 1, R, A)\n(A, 1, x, R, A)\n(B, _, _, R, yes)"


def searched(program, most_steps=None):
    return finish(search.search(program, program.machine.accepting.__contains__, most_steps))


def plainly(program):
    """The outcome, the choices and the depth, with every configuration written out."""

    def key(now):
        return now.state, *((tape.head, *tape.read(-DEPTH - 1, 30)) for tape in now.work)

    machine, start = program.machine, first_configuration(program)
    level, seen, last = [(start, ())], {key(start)}, None
    for depth in range(DEPTH + 1):
        following = []
        for now, choices in level:
            rows = machine.matching(now.state, now.symbols)
            if not rows and now.state in machine.accepting:
                return "accepted", choices, depth
            last = last if rows else (choices, depth)
            for number, row in enumerate(rows, 1):
                then, made = own(now), (*choices, number) if len(rows) > 1 else choices
                if not multitape.fire(machine.rules[row], then, program.ends):
                    last = made, depth
                elif key(then) not in seen:
                    seen.add(key(then))
                    following.append((then, made))
        if not (level := following):
            return ("rejected", *last) if last else ("never", (), depth)
    return "undecided", (), DEPTH


@given(guessing_programs())
@settings(max_examples=150)
def test_it_finds_what_plain_steps_find(program):
    found = searched(program, DEPTH)
    assert found[:3] == plainly(program)
    if found.outcome in ("accepted", "rejected"):
        now, steps = first_configuration(program), 0
        while nondeterministic.step(program.machine, now, found.choices, program.ends):
            steps += 1
        assert steps == found.depth


def automaton(program):
    machine = program.machine
    states, symbols, table = machine.states, machine.symbols, {}
    for state, (reads,), (write,), (move,), then in machine.rules:
        for symbol in reads:
            does = states[then], symbols[symbol if write is None else write], "NRL"[move]
            table.setdefault(states[state], {}).setdefault(symbols[symbol], set()).add(does)
    return NTM(
        states=set(states),
        input_symbols=set(symbols[1:]),
        tape_symbols=set(symbols),
        transitions={states[machine.start]: {}} | table,
        initial_state=states[machine.start],
        blank_symbol=symbols[0],
        final_states={states[state] for state in machine.accepting},
    )


@given(multitape_programs((1, 1), NondeterministicMachine))
@settings(max_examples=80)
def test_it_accepts_when_and_as_soon_as_automata_lib_does(program):
    program = replace(program, head=0)
    word = "".join(program.machine.symbols[cell] for cell in program.tape)
    depths = []
    try:
        for depth, level in enumerate(
            islice(automaton(program).read_input_stepwise(word), DEPTH + 1)
        ):
            depths += [depth] * any(each.state == "yes" for each in level)
    except RejectionException:
        pass
    found = searched(program, DEPTH)
    assert depths[:1] == [found.depth] * (found.outcome == "accepted")


def test_a_rejection_has_seen_every_subset():
    assert searched(read(SUBSET, input="1" * 10).program) == ("rejected", (2,) * 10, 10, 2**11 - 1)


@pytest.mark.parametrize("bound", ["MOST_BYTES", "MOST_WORK"])
def test_a_bound_is_no_rejection(monkeypatch, bound):
    monkeypatch.setattr(search, bound, 50_000)
    found = searched(read(SUBSET, input="1" * 40).program)
    assert (found.outcome, found.choices) == ("undecided", ())
    assert 2 ** (found.depth + 1) <= found.seen < 2 ** (found.depth + 3)


def test_long_tapes_are_charged_for(monkeypatch):
    monkeypatch.setattr(search, "MOST_BYTES", 1_000_000)
    found = searched(read(SUBSET, input="1" * 200_000).program)
    assert found.undecided
    assert found.seen < 20

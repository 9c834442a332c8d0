from hypothesis import given

from hasenjaeger.machines.turing import Configuration, step
from hasenjaeger.stages.blocks import compile_blocks
from hasenjaeger.stages.copying import PURPOSES, compile_copying
from hasenjaeger.stages.live import Live
from hasenjaeger.stages.triples import Triples, decode
from hasenjaeger.work import finish
from tests.core.plain import binary_programs, chain_of


def copy_along(program, steps):
    """Check each step of a binary machine, and return the range of cells that it used."""
    blocks = finish(compile_blocks(program.machine, 1000))
    copying = finish(compile_copying(blocks.machine))
    machine = copying.machine
    assert not machine.erases
    starts = {copying.start(state): state for state in range(blocks.machine.halt + 1)}
    upper = blocks.encode(0, program.tape, program.head)
    first, end = 0, max(len(program.tape), program.head + 1)
    lower = Configuration(0, Triples(Live(upper.tape.read(0, end)), program.head).tape())
    for _ in range(steps):
        assert step(blocks.machine, upper) == step(machine, lower)
        while lower.state not in starts:
            step(machine, lower)
        first, end = min(first, upper.tape.head), max(end, upper.tape.head + 1)
        assert starts[lower.state] == upper.state
        cells = list(upper.tape.read(first, end - first))
        assert decode(lower.tape) == (cells, upper.tape.head - first)
    return first, end


@given(binary_programs())
def test_stepping_and_decoding_equals_stepping_the_binary_machine(program):
    first, end = copy_along(program, 8)
    assert first <= 0 < end


def test_the_head_can_leave_by_both_ends():
    first, end = copy_along(chain_of("1RB1LB_1LA0LC_1RZ1LD_1RD0RA").program, 30)
    assert first < 0
    assert end > 1


@given(binary_programs())
def test_states_are_few_and_say_what_they_do(program):
    binary = finish(compile_blocks(program.machine, 1000)).machine
    names = finish(compile_copying(binary)).machine.states
    assert len(set(names)) == len(names) <= 60 * len(binary.states)
    for name in names:
        owner, part = name.split("/")
        assert owner in binary.states
        assert part.split(".")[0] in PURPOSES

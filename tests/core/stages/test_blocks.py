import pytest
from hypothesis import given, settings

from hasenjaeger.machines.tape import Tape
from hasenjaeger.machines.turing import RIGHT, Configuration, Rule, TuringMachine, step
from hasenjaeger.stages.blocks import NO_STATE, TooLargeError, compile_blocks
from hasenjaeger.work import finish
from tests.core.plain import binary_programs, source_programs


@given(source_programs())
@settings(max_examples=200)
def test_stepping_and_decoding_equals_stepping_the_source(program):
    source = program.machine
    blocks = finish(compile_blocks(source, 1000))
    upper = Configuration(source.start, Tape.of(program.tape, program.head))
    lower = blocks.encode(source.start, program.tape, program.head)
    for _ in range(30):
        stepped, arrival = step(source, upper), NO_STATE
        while arrival == NO_STATE and lower.state != blocks.machine.halt:
            arrival = blocks.arrivals[2 * lower.state + lower.tape.symbol]
            step(blocks.machine, lower)
        assert arrival == (upper.state if stepped else NO_STATE)
        assert lower.tape.head == upper.tape.head * blocks.width
        assert blocks.decode(lower.tape).window(35) == upper.tape.window(35)


@given(binary_programs())
def test_a_binary_source_is_its_own_binary_level(program):
    source = program.machine
    blocks = finish(compile_blocks(source, 1000))
    assert blocks.same
    assert blocks.machine.states == source.states
    for state in range(len(source.states)):
        for bit in (0, 1):
            assert blocks.machine.rule(state, bit) == source.rule(state, bit)


def awkward():
    rules = [{0: Rule(2, RIGHT, (state + 1) % 4)} for state in range(4)]
    return TuringMachine(["a", "a", "a.read0", "halt"], "_xy", rules)


def test_names_are_unique_whatever_the_source_calls_its_states():
    machine = finish(compile_blocks(awkward(), 1000)).machine
    assert len(set(machine.states)) == machine.halt + 1


def test_too_many_states_are_refused():
    with pytest.raises(TooLargeError):
        finish(compile_blocks(awkward(), 5))

from hypothesis import given, settings

from hasenjaeger.machines.program import Program
from hasenjaeger.machines.turing import RIGHT, Rule, TuringMachine, step
from hasenjaeger.stages import blocks
from tests.core.plain import binary_programs, chain_of, first_stage, own, source_programs


@given(source_programs())
@settings(max_examples=200)
def test_stepping_and_decoding_equals_stepping_the_source(program):
    stage = first_stage(blocks.Blocks, program)
    machine, upper, lower = stage.lower.machine, own(stage.upper.start), own(stage.lower.start)
    for _ in range(30):
        stepped, row = step(program.machine, upper), None
        while row is None and lower.state != machine.halt:
            row = stage.completes(2 * lower.state + lower.tape.symbol)
            step(machine, lower)
        assert (row is not None) == stepped
        assert not stepped or program.machine.rule(*stage.upper.key(row)).next == upper.state
        assert lower.tape.head == upper.tape.head * stage.width
        bits = "".join(f"{symbol:0{stage.width}b}" for symbol in upper.tape.read(-35, 75))
        assert "".join(map(str, lower.tape.read(-35 * stage.width, len(bits)))) == bits


@given(binary_programs())
def test_a_binary_source_is_its_own_binary_level(program):
    source = program.machine
    binary = chain_of(program).levels["binary"]
    assert binary.same
    assert list(binary.states) == source.states
    for state in range(len(source.states)):
        for bit in (0, 1):
            assert binary.rule(state, bit) == source.rule(state, bit)


def awkward():
    rules = [{0: Rule(2, RIGHT, (state + 1) % 4)} for state in range(4)]
    return Program(TuringMachine(["a", "a", "a.read0", "halt"], "_xy", rules))


def test_names_are_unique_whatever_the_source_calls_its_states():
    machine = chain_of(awkward()).levels["binary"].machine
    assert len(set(machine.states)) == machine.halt + 1


def test_too_many_states_end_the_chain_with_a_note(monkeypatch):
    monkeypatch.setattr(blocks, "MOST_STATES", 5)
    chain = chain_of(awkward())
    assert list(chain.levels) == ["source"]
    assert "more than 5 states" in chain.notes[0]

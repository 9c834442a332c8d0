from hypothesis import given

from hasenjaeger.machines.runs import runs_of
from hasenjaeger.machines.turing import step
from hasenjaeger.stages.copying.sets import PURPOSES
from tests.core.plain import binary_programs, chain_of, own

erasing = binary_programs().filter(
    lambda program: chain_of(program).levels["binary"].machine.erases
)


def decode(tape):
    """The live cells' bits, and the head's place among them."""
    bits = "".join(map(str, tape.read(tape.head, runs_of(tape).end - tape.head)))
    triples = [bits[at : at + 3] for at in range(0, len(bits), 3)]
    live = triples[: triples.index("011")]
    return [int(triple[2]) for triple in live], [triple[0] for triple in live].index("1")


def copy_along(program, steps):
    """Check each step of a binary machine, and return the range of cells that it used."""
    chain = chain_of(program)
    binary, machine = (chain.levels[level].machine for level in ("binary", "nonerasing"))
    upper, lower = (own(chain.levels[level].start) for level in ("binary", "nonerasing"))
    assert not machine.erases
    starts = {chain.below[0].sets.start(state): state for state in range(binary.halt + 1)}
    first, end = 0, max(len(program.tape), program.head + 1)
    for _ in range(steps):
        assert step(binary, upper) == step(machine, lower)
        while lower.state not in starts:
            step(machine, lower)
        first, end = min(first, upper.tape.head), max(end, upper.tape.head + 1)
        assert starts[lower.state] == upper.state
        cells = list(upper.tape.read(first, end - first))
        assert decode(lower.tape) == (cells, upper.tape.head - first)
    return first, end


@given(erasing)
def test_stepping_and_decoding_equals_stepping_the_binary_machine(program):
    copy_along(program, 8)


def test_the_head_can_leave_by_both_ends():
    first, end = copy_along(chain_of("1RB1LB_1LA0LC_1RZ1LD_1RD0RA").program, 30)
    assert first < 0
    assert end > 1


@given(erasing)
def test_states_are_few_and_say_what_they_do(program):
    levels = chain_of(program).levels
    binary, names = levels["binary"], levels["nonerasing"].states
    assert len(set(names)) == len(names) <= 60 * len(binary.states)
    for name in names:
        owner, part = name.split("/")
        assert owner in binary.states
        assert part.split(".")[0] in PURPOSES

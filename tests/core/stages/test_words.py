from hypothesis import given, settings

from hasenjaeger.machines import one_state, three_tape, wang
from hasenjaeger.machines.tape import Tape, bits, unbits
from hasenjaeger.machines.turing import Configuration
from tests.core.plain import binary_programs, chain_of, step, targets, view, wang_programs


def written_out(instructions, target):
    """P, straight from its definition."""
    n, words = len(instructions), []
    for place, each in enumerate([*instructions, n]):
        if isinstance(each, str):
            zeros = ("MRL" if target == "hasenjaeger" else "RLM").index(each)
        elif target == "hasenjaeger":
            zeros = 3 + (place - each) % (n + 1)
        else:
            zeros = 2 + ((each - place - 1) % (n + 1) or n + 1)
        words.append("0" * zeros + "1")
    return "".join(words)


@given(wang_programs() | binary_programs(erasing=False), targets)
def test_p_is_the_words_in_a_ring(program, target):
    words = chain_of(program, target).words
    p = written_out(words.upper.instructions, target)
    assert words.p.length == len(p)
    assert bits(words.p.read(-len(p), 3 * len(p))) == p * 3


@given(wang_programs(), targets)
@settings(max_examples=100)
def test_every_step_of_every_instruction_is_the_plain_machines(program, target):
    chain = chain_of(program, target)
    words = chain.words
    upper = Configuration(0, Tape.of(program.tape, program.head))
    p = Tape.circle(unbits(written_out(words.upper.instructions, target)))
    w = Tape.of(program.tape, program.head)
    if target == "hasenjaeger":
        lower = three_tape.Configuration("q1", p, Tape.circle(three_tape.counter(words.n + 2)), w)
    else:
        lower = one_state.Configuration(p, Tape.of([1]), Tape.of([]), w)
    for _ in range(10):
        for steps in range(words.cost(upper.state, upper.tape.symbol)):
            assert view(words.encode(upper, steps), 6) == view(lower, 6)
            step(chain, target, lower)
        wang.step(words.upper.machine, upper)
        assert (lower.p.head, lower.w.window(6)) == (
            words.p.first(upper.state),
            upper.tape.window(6),
        )

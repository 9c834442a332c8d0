"""δ lines read back, and a rule is added in the text's own shape."""

import random

import pytest

from hasenjaeger.formats import read
from hasenjaeger.formats.editing.missing import add_rule
from hasenjaeger.formats.shared.chart import Chart
from hasenjaeger.formats.textbook import with_rule, writer
from hasenjaeger.machines import multitape
from hasenjaeger.machines.nondeterministic import NondeterministicMachine
from hasenjaeger.machines.program import Program
from tests.core.formats.test_textbook import MARKDOWN, RULES, SHAPES, rules_of

NAMES = [*"01_BRL δΣ□é$*#|&,()[]{}'\"\\-=/;:<>`%~.", "q_0", "q0", "q₀", "a b", "or", "none", "x_y"]


def cases(program):
    chart = Chart.of(program)
    rules = [sorted(set(chart.cases(state, wild=False))) for state in range(len(chart.states))]
    return rules, chart.start, tuple(program.tape), program.head, program.ends


def test_any_machine_reads_back():
    chance = random.Random(5)
    for _ in range(300):
        states, symbols = chance.sample(NAMES, 4), chance.sample(NAMES, 4)
        tapes = chance.choice((1, 1, 2))
        rules = tuple(
            multitape.Rule(
                chance.randrange(3),
                tuple(frozenset(chance.sample(range(4), 2)) for _ in range(tapes)),
                tuple(chance.choices((0, 1, 2, 3, None), k=tapes)),
                tuple(chance.choices((-1, 0, 1), k=tapes)),
                chance.randrange(4),
            )
            for _ in range(chance.randrange(1, 5))
        )
        machine = NondeterministicMachine(tapes, states, symbols, rules, 1, frozenset([3]))
        ends = chance.choice(("two-way", "one-way"))
        program = Program(machine, chance.choices(range(4), k=3), chance.randrange(3), ends)
        text = "".join(writer.lines(program, "1RB1LB_1LA1RZ <!--", "a \\\\ δ(a, 0) = (a, 0, R)"))
        back = read(text)
        assert cases(back.program) == cases(program), text
        assert back.program.machine.accepting == {3}
        assert all(each.message.startswith("no rule reads") for each in back.diagnostics), text


def test_a_machine_that_runs_on_past_acceptance_is_refused():
    program = read("accept: a\n(a, 0, 1, R, b)").program
    assert 'runs on in "a"' in writer.obstacle(program)


@pytest.mark.parametrize("shape", SHAPES)
def test_a_rule_is_added_to_every_shape(shape):
    edited, _ = add_rule(SHAPES[shape], "q2", ["b"], read)
    assert rules_of(read(edited)) == sorted([*RULES, ["q2", "b", "q2", "b", "R"]])


def test_it_is_added_in_the_texts_own_shape():
    before, action, after = next(with_rule(MARKDOWN, "q2", ["b"]))
    assert before.endswith("| q2 | (q2, a, L) | (")
    assert (action, after[:15]) == ("q2, b, R", ") | (q0, x, R) ")
    before, action, _ = next(with_rule(SHAPES["write first"], "q2", ["b"]))
    assert before.endswith("(x, R, q0)\nδ(q2, b) = (")
    assert action == "b, R, q2"

"""A next state that is nearly another's name gets a warning, and a meant halt gets none."""

import pytest

from tests.core.formats.running import refusal, said

MACHINES = {
    "quintuples": "({0}, 0, 1, R, {0})\n({0}, 1, 1, R, {1})",
    "two tapes": "tapes: 2\n({0}, 1 0, 1 1, R R, {1})",
    "morphett": "{0} 0 1 r {0}\n{0} 1 1 r {1}",
    "tursi": "#! start {0}\n{0} 1 1 R {1}",
    "nanjing": "#q0 = {0}\n{0} 1 1 r {1}",
    "turingmachinesimulator": "{0},1\n{1},1,>\ninit: {0}\naccept: ok",
}


@pytest.mark.parametrize("format", MACHINES)
def test_the_rule_is_named(format):
    *_, warning = sorted(said(MACHINES[format].format("q0", "qo")).split("\n"))
    assert warning.startswith("2:")
    assert warning.endswith('"qo" has no rules, so the machine halts there; did you mean "q0"?')
    assert "did you mean" not in said(MACHINES[format].format("q0", "q1"))


@pytest.mark.parametrize(
    "names", ["q1 ql", "q1 Q1", "q_1 q1", "carry cary", "carry carrry", "right rihgt", "back bsck"]
)
def test_slips(names):
    assert "did you mean" in said(MACHINES["quintuples"].format(*names.split()))


@pytest.mark.parametrize(
    "names", ["qa qf", "a A", "state1 state2", "state1 state10", "stateA stateH", "none done"]
)
def test_halts_that_are_meant(names):
    assert not said(MACHINES["quintuples"].format(*names.split()))


def test_an_accepting_state_is_meant():
    assert not said("accept: qo\n(q0, 0, 1, R, qo)")


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("(q1, b, Y, L q2)", '2:14: a comma is missing between "L" and "q2"'),
        ("(q1 b, Y, L, q2)", '2:5: a comma is missing between "q1" and "b"'),
        ("(q1 b Y L q2)", '2:5: a comma is missing between "q1" and "b"'),
        ("(q1, b, Y, L)", "but this has 4; an example is"),
    ],
)
def test_a_missing_comma_is_pointed_at(rule, message):
    assert message in refusal(f"(q0, a, X, R, q1)\n{rule}")

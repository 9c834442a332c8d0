"""Machines with several tapes, in our quintuples, JFLAP and turingmachinesimulator.com."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hasenjaeger.formats import FORMATS, Span, fits, read, write
from hasenjaeger.machines.multitape import MultitapeMachine, Rule
from hasenjaeger.machines.program import Program
from hasenjaeger.machines.turing import TuringMachine
from tests.core.formats.running import check_refusal, choices, run, said
from tests.core.formats.test_jflap import START, TWO, block, file, state
from tests.core.formats.test_round_trips import NAMES, NOTES, read_back, tapes

COPY = "tapes: 2\nblank: _\n(copy, a _, a a, R R, copy)\n(copy, b _, b b, R L, copy)\n"


def contents(text, typed):
    return [tape["tape"] for tape in run(read(text, input=typed).program).tapes]


def test_quintuples():
    assert contents(COPY, "aab") == ["aab", "aab"]
    assert [read(COPY).span(row, 0) for row in (1, 2)] == [Span(4, 1, 4, 28), None]
    assert [format for format in FORMATS if fits(read(COPY).program, format)] == [
        "quintuples",
        "jflap",
        "textbook",
    ]


def test_only_several_tapes_are_saved_as_version_2():
    text = write(read(COPY).program, "quintuples")
    assert text.startswith("format: quintuples 2\n")
    assert "\ntapes: 2\n\n(copy, a _, a a, R R, copy)\n" in text
    one = read("tapes: 1\nwildcard: *\n(a, *, 1, R, b)").program
    assert isinstance(one.machine, TuringMachine)
    assert write(one, "quintuples").startswith("format: quintuples 1\n")


def test_wildcards_must_be_declared_and_the_first_match_fires():
    rules = "tapes: 2\nblank: _\n(q, b *, B *, R S, q)\n(q, + _, * x, R R, q)"
    assert contents("wildcard: *\nnonblank: +\n" + rules, "abz") == ["aBz", "xx"]
    assert contents(rules, "+b") == ["*b", "x"]


@st.composite
def programs(draw):
    count = draw(st.integers(2, 3))
    states = draw(st.lists(NAMES, min_size=1, max_size=3, unique=True))
    symbols = draw(st.lists(NAMES, min_size=1, max_size=3, unique=True))
    state, symbol = st.integers(0, len(states) - 1), st.integers(0, len(symbols) - 1)
    parts = st.frozensets(symbol, min_size=1), st.none() | symbol, st.integers(-1, 1)
    rule = st.builds(Rule, state, *(st.tuples(*[part] * count) for part in parts), state)
    rules = draw(st.lists(rule, min_size=1, max_size=8))
    accepting = draw(st.none() | st.frozensets(state))
    machine = MultitapeMachine(count, states, symbols, rules, draw(state), accepting)
    return Program(machine, *draw(tapes(len(symbols))))


@settings(max_examples=150)
@given(programs(), NOTES)
def test_a_saved_machine_runs_as_it_did(program, note):
    assert run(read_back(program, "quintuples", note), 30) == run(program, 30)


def transition(origin, target, *parts):
    """Each part is a tape's read, write and move. They are written from the last to the first."""
    body = "".join(
        f'<{tag} tape="{tape}">{value}</{tag}>'
        for tape, part in reversed(list(enumerate(parts, 1)))
        for tag, value in zip(("read", "write", "move"), part.split(","), strict=True)
    )
    return f"<transition><from>{origin}</from><to>{target}</to>{body}</transition>\n"


def jflap(*parts):
    return file(*parts, top="<type>turing</type><tapes>2</tapes>")


def test_jflaps_only_shortcut_is_the_tilde():
    text = jflap(TWO, transition(0, 0, "a,~,R", "~,x,R"), transition(0, 1, "!b,y,S", ",~,S"))
    assert contents(text, "aa!") == ["aay", "xx"]
    assert contents(text, "ac") == ["ac", "x"]
    assert '"!b" reads only "!"' in said(text)


def test_jflaps_blocks_fall_back_on_the_rules_round_them():
    inner = state(0, START) + transition(0, 0, "a,A,R", ",1,R")
    outer = transition(0, 1, "~,B,S", ",2,S")
    text = jflap(block(0, "m", START), state(1), outer, f"<m>{inner}</m>")
    assert contents(text, "aab") == ["AAB", "112"]


@pytest.mark.parametrize(
    "reads", [("a", "b", "a", "b"), ("a", "~", "~", "b"), ("a", "b", "~", "~")]
)
def test_jflaps_rules_clash_where_they_overlap_on_every_tape(reads):
    first = transition(0, 1, f"{reads[0]},x,R", f"{reads[1]},x,R")
    second = transition(0, 1, f"{reads[2]},y,R", f"{reads[3]},y,R")
    assert [rule[-6:] for rule in choices(jflap(TWO, first, second))] == ["x x s1", "y y s1"]


def test_the_simulator_has_all_writes_and_then_all_moves():
    assert contents("init: a\naccept: a\na,1,_,_\na,_,x,y,>,<,-", "11") == ["1", "x", "y"]


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("(q, a _, a a, R R, q)", "1:5", "add the line tapes: 2"),
        ("tapes: 2\n(q, a _, a a, RR, q)", "2:15", "each of the 2 tapes"),
        ("tapes: 2\n(q, a, a, R, q)", "2:5", "each of the 2 tapes"),
        ("tapes: 2\n(q, a _, a a, R X, q)", "2:17", "not a move"),
        ("tapes: 9\n(q, a, a, R, q)", "1:8", "9 tapes, past the limit of 8"),
        ("tapes: 0\n(q, a, a, R, q)", "1:8", "not a number of tapes"),
        ("wildcard: 0\n(q, a, a, R, q)", "1:11", "already in use"),
        (COPY + "(copy, a _, a b, R R, copy)", "5:1", '"a", "_" on line 3; nondeterministic'),
    ],
)
def test_mistakes(text, place, cause):
    check_refusal(text, place, cause)

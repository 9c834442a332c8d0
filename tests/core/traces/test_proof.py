"""What a proof claims is checked by plain steps from step 0, which know nothing of the engine."""

import re
from dataclasses import replace
from itertools import islice
from pathlib import Path

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from hasenjaeger.formats import read
from hasenjaeger.machines.ends import ENDS
from hasenjaeger.machines.runs import written_out
from hasenjaeger.machines.tape import Tape
from hasenjaeger.machines.turing import Configuration
from hasenjaeger.tasks import finish
from hasenjaeger.traces import cycles
from hasenjaeger.traces.cycles import Cycle
from hasenjaeger.traces.induction import Induction
from hasenjaeger.traces.proof import proof, proof_lines
from hasenjaeger.traces.steps import alone
from tests.core.client import Client
from tests.core.plain import device_programs, multitape_programs, programs, timeline_of
from tests.core.test_cli import cli  # noqa: F401

MANUAL = (Path(__file__).parents[3] / "docs/traces.md").read_text("utf-8")
SWEEPER = "1RB1LA_1LA1RB"


def explored(program, *route):
    timeline = timeline_of(program, *route)
    for _ in islice(timeline.explore(), 14):
        pass
    return timeline


def plain(timeline, level, steps):
    now = level.now(alone(level, timeline.start()))
    assert all(level.step(now) for _ in range(steps))
    return now


def marks(tape, radius):
    """The cells left of the head, and from it on."""
    cells = "".join(map(chr, tape.window(radius)))
    return cells[:radius].lstrip("\0"), cells[radius:].rstrip("\0")


def check_cycle(timeline, found):
    level, periods = timeline.chain.top, []
    now = plain(timeline, level, found.first)
    work = [tape for tape in now.tapes.values() if not tape.length]
    for number in range(4):
        starts, history = [tape.head for tape in work], []
        seen = [marks(tape, 300) for tape in work]
        for _ in range(found.period):
            history.append((now.state, [tape.symbol for tape in now.tapes.values()]))
            assert level.step(now)
            for tape, start, shift, behind in zip(work, starts, *found[2:], strict=True):
                assert (
                    start - tape.head if shift > 0 else tape.head - start
                ) <= behind or not shift
        assert [tape.head - start for tape, start in zip(work, starts, strict=True)] == found.shifts
        for tape, old, shift, behind in zip(work, seen, *found[2:], strict=True):
            assert visible(marks(tape, 300), shift, behind) == visible(old, shift, behind), number
        periods.append(history)
    assert all(each == periods[0] for each in periods)


def visible(sides, shift, behind):
    left, right = sides
    if shift > 0:
        return left.rjust(behind, "\0")[len(left.rjust(behind, "\0")) - behind :], right
    return (left, right.ljust(behind + 1, "\0")[: behind + 1]) if shift else sides


def family(found, n):
    """C(n) as plain cells."""
    exponents, (left, head, right) = iter(found.exponents), found.shape.tracks[0]
    assert not left.cut
    assert not right.cut
    left, right = (
        written_out(
            (cells, next(exponents).at(n) if times > 1 else 1) for cells, times in side.runs
        )
        for side in (left, right)
    )
    return left, head + right


def check_induction(timeline, found):
    level, now = found.level, plain(timeline, found.level, found.first)
    assert level.states[now.state].split(":")[0] == found.shape.state

    def assert_at(configuration, n):
        left, right = family(found, n)
        expected = left.lstrip("\0"), right.rstrip("\0")
        radius = 50 + len(left + right)
        assert (configuration.state, marks(configuration.tape, radius)) == (now.state, expected)

    assert_at(now, found.n)
    for n in (0, 1, 2, 7, found.n):
        left, right = family(found, n)
        made = Configuration(now.state, Tape.of(list(map(ord, left + right)), len(left)))
        assert all(level.step(made) for _ in range(found.steps.at(n)))
        assert_at(made, n + 1)


def check(timeline):
    found = finish(proof(timeline)).found
    (check_cycle if isinstance(found, Cycle) else check_induction)(timeline, found)
    return found


@given(programs | device_programs())
@settings(max_examples=40)
def test_proofs_of_machines_with_one_work_tape(program):
    timeline = explored(program)
    assume(timeline.never_halts)
    check(timeline)


@given(multitape_programs(), st.sampled_from(ENDS))
@settings(max_examples=15)
def test_proofs_of_machines_with_several_tapes_and_left_ends(program, ends):
    timeline = explored(replace(program, ends=ends))
    assume(timeline.never_halts)
    check(timeline)


@pytest.mark.parametrize(
    ("text", "level"),
    [
        (SWEEPER, "source"),
        ("0LD0RA_1LA0LB_1RA0RC_0RC1LB", "source"),
        ("1RD1RC_1LB1RA_0RB0RC_1LB0LC", "source"),
        ("1LB1RC_0LD0LA_1RC1RB_1RC0RA", "source"),
        ("2LC2RB0RA_2RB2RA0LB_1LB1LA0LB", "binary"),
        ("1LC2RB0RC_0RC2RB2RC_1RA0LA0LC", "binary"),
        ("M R J(1) M L J(4) M J(0)", "wang"),
    ],
)
def test_inductive_rules_of_machines_that_sweep(text, level):
    found = check(explored(text))
    assert isinstance(found, Induction)
    assert found.level.name == level


@pytest.mark.parametrize(
    ("text", "settings", "expected"),
    [
        ("1RB0RE_0LC1RC_0RD1LA_1LE---_1LB1RC", {}, Cycle(5, 10, [2], [1])),
        ("1RB0LA_0LA0RB", {}, Cycle(0, 3, [-1], [1])),
        ("0RB1RB_0LA1LA", {}, Cycle(0, 2, [0], [0])),
        ("blank: _\n(q, _, a, R, r) (r, _, b, R, q) (q, c, c, S, q)", {}, Cycle(0, 2, [2], [0])),
        ("1LA1LA", {"tape": "one-way"}, Cycle(1, 1, [0], [0])),
        ("0RA0RA", {"input": "1" * 700}, Cycle(700, 1, [1], [0])),
    ],
)
def test_a_cycle_is_the_shortest_and_earliest_in_the_sources_own_terms(text, settings, expected):
    assert check(explored(read(text, **settings).program)) == expected


def test_a_cycle_of_the_source_is_told_as_one_though_the_engines_machine_sweeps():
    timeline = explored("tapes: 2\nblank: _\n(q, _ _, a _, R S, q)")
    assert check(timeline) == Cycle(0, 1, [1, 0], [0, 0])
    assert timeline.never_halts == "it repeats the same moves for ever"
    assert "the head on W moves 1 cell right" in finish(proof(timeline)).claim


def test_a_period_too_long_to_step_is_the_engines_own(monkeypatch):
    monkeypatch.setattr(cycles, "LONGEST_STEPPED", 0)
    timeline = explored("1RB0LA_0LA0RB")
    first, period, shifts, behind = finish(proof(timeline)).found
    assert (shifts, behind) == ([-period // 3], None)
    check_cycle(timeline, Cycle(first, period, shifts, [2]))


def test_the_words_of_a_proof():
    assert finish(proof_lines(explored("1RB1LB_1LA1RZ"))) == []
    assert finish(proof_lines(explored("1RA1RA"))) == [
        "From step 0 on it repeats every step, in which the head moves 1 cell right.",
        "These two have the same state, and the same symbols from the head rightwards. "
        "In between, it reads no others.",
        "  source:0  A 0",
        "  source:1  1 A 0",
    ]
    assert finish(proof_lines(explored(SWEEPER)))[:2] == [
        "At the level source, C(n) becomes C(n+1) in 4n+9 steps, for every n from 0 up:",
        "  C(n) = 1^(2n+2) B 1",
    ]


def test_the_pages_two_steps_are_lines_of_its_trace():
    client = Client(SWEEPER)
    client.ask("seek", at="end")
    found = client.ask("proof")
    assert len(found["compared"]) == 2
    for each in found["compared"]:
        lines = client.ask("trace", level=found["level"], first=each["step"], count=1)
        assert lines == [each["configuration"]]


@pytest.mark.parametrize("example", re.findall(r"(?s)```console\n\$ hasenjaeger (.*?)```", MANUAL))
def test_the_manuals_examples(cli, example):  # noqa: F811
    command, _, shown = example.partition("\n")
    assert shown.removeprefix("…\n") in cli(*command.split(), status=3 * ("…" in shown)).out

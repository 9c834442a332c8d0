"""The engine runs the unary program. The closed forms here are an independent check of it."""

import pytest
from hypothesis import given, settings

import hasenjaeger
from hasenjaeger.machines import turing, wang
from hasenjaeger.refusal import Refusal
from hasenjaeger.stages.unary import STATE, numbers
from tests.core.plain import binary_programs, chain_of, own, seek, timeline_of


def double(x, y, w):
    return 9 * x * x + 6 * x * y + (44 + 6 * w) * x + 9 * y + 3 * w + 44


def halve(x, y):
    h, r = divmod(x, 2)
    return 9 * h * h + 6 * h * y + 53 * h + 9 * y + 41 + r * (6 * h + 24)


def cost(machine, now):
    (a, b), (w, move, _) = numbers(now.tape), machine.rule(now.state, now.tape.symbol)
    if move == turing.RIGHT:
        return 3 + double(a, b, w) + halve(b, 2 * a + w)
    return 3 + halve(a, b) + double(b, a // 2, w)


@given(binary_programs())
@settings(max_examples=25)
def test_plain_wang_steps_leave_the_two_numbers(program):
    levels = chain_of(program, construction="unary").levels
    upper, lower = own(levels["binary"].start), own(levels["wang"].start)
    for _ in range(3):
        if upper.state == levels["binary"].machine.halt:
            break
        for _ in range(cost(levels["binary"], upper)):
            assert wang.step(levels["wang"].machine, lower)
        turing.step(levels["binary"].machine, upper)
        a, b = numbers(upper.tape)
        live = "0" + "10" * a + f"1{upper.tape.symbol}00" + "10" * b + "100"
        assert lower.state == STATE * upper.state
        assert "".join(map(str, lower.tape.read(lower.tape.head - 2 * a - 1, len(live)))) == live


@given(binary_programs())
@settings(max_examples=15)
def test_the_engine_agrees_with_the_closed_forms(program):
    timeline = timeline_of(program, construction="unary")
    binary, total = timeline.chain.levels["binary"], 0
    now = own(binary.start)
    for number in range(1, 25):
        if now.state == binary.machine.halt:
            break
        total += cost(binary, now)
        turing.step(binary.machine, now)
        assert seek(timeline, "binary", number).steps["wang"] == total


@pytest.mark.parametrize(
    ("text", "ones", "steps", "bottom"),
    [
        ("1RB1LB_1LA1RZ", 0, 1519, 406_176),
        ("1RB1RZ_1LB0RC_1LC1LA", 0, 7496, 3_775_974),
        ("1RB1LB_1LA0LC_1RZ1LD_1RD0RA", 0, 509_970_469, 6_305_235_432),
        ("1RZ0RA", 7, 16_509, 668_070),
        ("1RZ0RA", 15, 806_273_893, 6_578_551_238),
    ],
)
def test_worked_figures(text, ones, steps, bottom):
    end = hasenjaeger.load(text, input="1" * ones, construction="unary").run()
    assert list(end.steps) == ["source", "binary", "wang", "hasenjaeger"]
    assert (end.steps["wang"], end.steps["hasenjaeger"]) == (steps, bottom)


def test_a_hundred_ones():
    end = hasenjaeger.load("1RZ0RA", input="1" * 100, construction="unary").run()
    assert end.steps["wang"] == 1205203533194242706656471569293267644598385012681247371039998
    assert end.report()["result"]["first"] == "100"


def test_an_input_too_long_for_unary_is_refused():
    with pytest.raises(Refusal, match="use the copying construction"):
        hasenjaeger.load("1RZ0RA", input="1" * 140_000, construction="unary")

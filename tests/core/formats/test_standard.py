import pytest

from hasenjaeger.formats import InputError, read
from tests.core.formats.running import check_refusal, outcome, run, said

BB2 = "1RB1LB_1LA1RZ"


def test_names():
    machine = read(BB2).program.machine
    assert (machine.states, machine.symbols) == (("A", "B", "Z"), ("0", "1"))


@pytest.mark.parametrize(
    "text",
    [
        BB2.lower(),
        f"{BB2} Halt 6 4",
        f"{BB2}\n1RA---",
        f"“{BB2}”",
        "1RB 1LB  1LA 1RZ",
        "1RB 1LB  1LA 1RZ  Halt 6 4",
        "1RB\t1LB\t\t1LA\t1RZ",
        f"https://bbchallenge.org/{BB2}&s=20&status=halt",
        f"bbchallenge.org/{BB2}",
        "  0   1\nA 1RB 1LB\nB 1LA 1RZ",
        "  A   B\n0 1RB 1LA\n1 1LB 1RZ",
        "Champion\n\t0\t1\nA\t1RB\t1LB\nB\t1LA\t1RZ",
    ],
)
def test_spellings(text):
    assert read(text).program == read(BB2).program


def test_any_letter_without_a_row_halts():
    assert outcome("1RB1LB_1LA1RC") == (6, "C", "1111")


@pytest.mark.parametrize("undefined", ["---", "1R-", "—", "—-"])
def test_an_undefined_rule_is_a_step_that_changes_nothing(undefined):
    result = run(read(f"1RB1LB_1LA{undefined}").program)
    assert (result.steps, result.tape, result.head) == (6, "1111", -1)


def test_the_tape_box():
    program = read(BB2, input="11 00b1100").program
    assert (program.tape, program.head, program.machine.start) == ((1, 1, 0, 0, 1, 1, 0, 0), 4, 1)
    with pytest.raises(InputError) as caught:
        read(BB2, input="012")
    assert (caught.value.diagnostics[0].field, caught.value.diagnostics[0].span.column) == (
        "input",
        3,
    )


def test_doubts_are_said():
    assert "2:1: there are more machines" in said(f"{BB2}\n{BB2}")
    assert "one state with 4 symbols" in said("1RB1LB1LA1RZ")


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("1RB1XB_1LA1RZ", "1:5", "L or R"),
        ("1XB1LB_1LA1RZ", "1:2", "L or R"),
        ("1RB1LB_1LA1R", "1:11", "whole group"),
        ("1RB1LB_1LA", "1:8", "row B has 1"),
        ("1RB1LB_", "1:7", "empty"),
        ("1RB2LB_1LA1RZ", "1:4", "writes 2"),
        ("1RB 1LB  1XA 1RZ", "1:11", "L or R"),
        ("_".join(["1RA"] * 27), "1:105", "26 states"),
        ("1RA" * 11, "1:31", "10 groups"),
        ("https://bbchallenge.org/7410754", "1:25", "database"),
        ("0 1\nA 1RB 1LB\nC 1LA 1RZ", "3:1", "row for B"),
        ("0 1\nA 1RB 1XB\nB 1LA 1RZ", "2:8", "L or R"),
    ],
)
def test_mistakes(text, place, cause):
    check_refusal(text, place, cause)

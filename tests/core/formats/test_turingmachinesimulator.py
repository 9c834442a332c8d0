import pytest

from hasenjaeger.formats import read
from tests.core.formats.running import check_refusal, refusal, run

HEAD = "init: a\naccept: b, c\n"


def test_it_stops_only_where_no_rule_applies():
    text = HEAD + "a,1\nb,x,>\nb,1\nd,y,<"
    assert run(read(text, input="1").program).accepted is True
    result = run(read(text, input="11").program)
    assert (result.state, result.tape, result.accepted) == ("d", "xy", False)


def test_spaces_comments_and_keywords():
    text = (
        "INIT: x\nq 0, _ // a, b\n // c\nq1 , : , r // d\nq0,_\nq1,:,>\nInit: q0:z\naccept: q1 // e"
    )
    result = run(read(text).program)
    assert (result.tape, result.head, result.accepted) == (":", 1, True)


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        (HEAD + "a" + ",1" * 9 + "\nb" + ",1" * 9 + ",>" * 9, "3:1", "limit of 8"),
        (HEAD + "a,1,_\nb,1,1,>,>\nb,1\nb,1,>", "5:1", "each of the 2 tapes"),
        (HEAD + "a,1,_\nb,1,1,>,>\na,1,_\nb,1,1,>,<", "5:1", "line 3; nondeterministic"),
        (HEAD + "a,1\nb,1,>\na,1\nb,0,>", "5:1", "line 3; nondeterministic"),
        (HEAD + "a,1", "3:1", "no second line"),
        (HEAD + "a,1\nb,1,^", "4:1", "not a move"),
        (HEAD + "a,11\nb,1,>", "3:1", "one character"),
        (HEAD, "1:1", "no rules"),
        ("init: a\na,1\nb,1,>", "1:7", "accept:"),
        ("accept: a\na,1\nb,1,>", "1:1", "init:"),
    ],
)
def test_mistakes(text, place, cause):
    check_refusal(text, place, cause)


def test_input_holds_no_space():
    assert refusal(HEAD + "a,1\nb,1,>", input="1 1").startswith("1:2: ")

import pytest

from hasenjaeger.refusal import Refusal
from hasenjaeger.timeline.position import read_position, read_step


@pytest.mark.parametrize(
    ("text", "step"),
    [
        ("0", 0),
        (" 1,000,000 ", 10**6),
        ("1\u202f000", 1000),
        ("1e20", 10**20),
        ("1E+23", 10**23),
        ("10^20", 10**20),
        ("10**3", 1000),
        ("1.87e11", 187 * 10**9),
        ("1.87 × 10¹¹", 187 * 10**9),
        ("10²²", 10**22),
        ("9007199254740993", 2**53 + 1),
    ],
)
def test_steps_are_read_exactly(text, step):
    assert read_step(text) == step


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "not a step"),
        ("-1", "not a step"),
        ("1,00", "not a step"),
        ("1.5", "not a whole number"),
        ("1.000", "ambiguous"),
        ("1e999999999999", "too large"),
        ("9" * 40_001, "too large"),
    ],
)
def test_bad_steps_name_their_cause(text, cause):
    with pytest.raises(Refusal, match=cause):
        read_step(text)


def test_a_missing_level_lists_those_there_are():
    with pytest.raises(Refusal, match="no level 'binary'; it has source, wang"):
        read_position("binary:3", ["source", "wang"])

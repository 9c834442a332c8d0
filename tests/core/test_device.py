"""What the core tells the device's view of a setting and of a wiring."""

import pytest

from hasenjaeger.machines.three_tape import TABLE_1
from hasenjaeger.refusal import Refusal
from hasenjaeger.tasks import finish
from hasenjaeger.worker.device import check_wiring, score_switches, spell_switches

SLOWEST = "001000011010100011"


@pytest.mark.parametrize(
    ("switches", "labels", "remark"),
    [
        ("101000010100110001", "M R J(1) R L M J(6)", ""),
        ("0" * 18, "", "Every word ends with a 1, so these switches spell nothing."),
        ("1" * 18, " ".join("M" * 18), "With no word 0001, it cannot halt."),
        (
            "001000011010100010",
            "J(0) J(0) M R R J(5)",
            "The head starts inside word 0, so it first reads L.",
        ),
    ],
)
def test_spelling(switches, labels, remark):
    spelling = spell_switches(switches)
    assert ([word["label"] for word in spelling["words"]], spelling["remark"]) == (
        labels.split(),
        remark,
    )


def test_scores():
    record = {"switches": SLOWEST, "outcome": "halts", "steps": 103, "marks": 5}
    assert finish(score_switches(SLOWEST)) == {"score": record, "record": record}
    with pytest.raises(Refusal, match="18 zeros and ones"):
        finish(score_switches("01"))


@pytest.mark.parametrize("switches", ["0" * 18, "000000000110000000", "011001111111111111"])
def test_a_proof_that_comes_after_a_million_steps_is_waited_for(switches):
    assert finish(score_switches(switches))["score"]["outcome"] == "never"


def test_a_wiring_is_checked():
    rules = [list(rule) for rule in TABLE_1.rules]
    assert check_wiring(rules, "q1") == {"error": "", "clash": [], "gaps": 0, "gap": None}
    assert check_wiring(rules[:-1], "q1")["gap"] == ["q4", "0", "0", "0"]
    assert check_wiring([*rules, ["q1", *"1*0L__", "q1"]], "q1")["clash"] == [1, 15]
    assert "rule 1 needs a name" in check_wiring([["", *"1*0L__", "q1"]], "q1")["error"]
    assert check_wiring(rules, "")["error"] == "the start state needs a name"

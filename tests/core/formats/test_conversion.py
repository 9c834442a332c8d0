"""Converting to quintuples: the same run, with all that stood beside the text."""

import json
from dataclasses import replace

import pytest

from hasenjaeger.refusal import Refusal
from hasenjaeger.work import Work
from hasenjaeger.worker.drawing import work_diagram
from hasenjaeger.worker.editing import to_quintuples
from tests.core.client import Client, answer
from tests.core.corpus import entries
from tests.core.formats.running import run, sample
from tests.core.formats.test_drawing import SEVEN, as_read, edited, rule


def assert_converts(work):
    """To the same run, but for the step that some formats take where a rule is missing."""
    converted = to_quintuples(work)
    document = converted.read()
    assert document.format == "quintuples"
    assert work_diagram(converted) is None or work_diagram(converted)["editing"]["way"] == "own"
    old, new = (run(each.program, 2000) for each in (work.read(), document))
    assert (new.tape, new.head) == (old.tape, old.head)
    sooner = old.state == "halt" != new.state and "one more step" in converted.text
    assert new.steps == old.steps - sooner
    assert sooner or old.state in (new.state, new.state.rpartition(".")[0])
    return converted


@pytest.mark.parametrize(
    "format",
    [
        *("jflap", "morphett", "nanjing", "parsimony", "sorear", "standard", "tursi"),
        *("turingmachine-io", "turingmachinesimulator"),
    ],
)
def test_every_turing_format_converts(format):
    assert_converts(Work(sample(format)))


def test_other_peoples_machines_convert(corpus):
    for entry, text in entries(corpus, "runs"):
        work = Work(text, input=entry["runs"][0].get("input") if entry["runs"] else None)
        if len(text) < 20_000 and work_diagram(work):
            assert_converts(work)


def test_conversion_keeps_wildcards_verdicts_and_what_was_beside_the_text():
    text = "go * x r go\ngo b b r go\ngo _ _ l halt-accept"
    converted = assert_converts(Work(text, input="a*b", start="go", tests="ab", name="go.txt"))
    assert (converted.input, converted.start, converted.tests) == (None, None, "ab")
    assert "(go, *, x, R, go)" in converted.text
    result = run(replace(converted, input="zb").read().program)
    assert (result.tape, result.accepted) == ("xb", True)


@pytest.mark.parametrize("mark", ["x", "#"])
def test_conversion_spells_the_tests_inputs_anew(mark):
    text = f"0 _ {mark} r 1\n0 * * r 0\n1 _ _ l halt\n1 * * r 1"
    work = {"text": text, "tests": f"// sums\n11 1 -> 11{mark}1\n1 1*1 -> 1 11{mark}\n"}
    converted = answer("toQuintuples", work=work)
    assert converted["tests"].startswith("// sums\n")
    for each in (work, converted):
        assert [row["passed"] for row in answer("runTests", work=each)["rows"]] == [True, True]


def stops(work):
    """The source's steps at which a run stops for a breakpoint."""
    client, steps = Client(work.text, input=work.input), []
    while len(steps) < 30:
        frame = client.ask("step", level="source", by="200", breakpoints=work.breakpoints or "")
        if not frame["breakpoint"]:
            break
        steps.append(int(frame["levels"]["source"]["step"]))
    return steps


@pytest.mark.parametrize(
    ("text", "input", "breakpoints", "steps"),
    [
        ("δ(q0, a) = (q0, x, R)\nδ(q0, b) = (q0, b, R)", "abab", "2", [1, 3]),
        ("1RB1LB_1LA1RZ", None, "1:8", [1, 3]),
        ("0 * x r 0\n0 b x r 0\n0 _ _ l halt", "bacb", "1", [1, 2]),
        ("0 a a r 0\n0 b b r 0 !\n0 _ _ l halt", "aab", None, [2]),
        ("δ(p, a, _) = (p, a, a, R, R)\nδ(p, b, _) = (p, b, _, R, R)", "abba", "2", [1, 2]),
    ],
)
def test_conversion_keeps_each_breakpoint_on_its_rule(text, input, breakpoints, steps):
    work = Work(text, input=input, breakpoints=breakpoints)
    assert stops(work) == stops(to_quintuples(work)) == steps


def test_conversion_keeps_choices_a_left_end_and_a_given_blank():
    text = edited(SEVEN, "rule", new=rule("even", "a → #, L", "yes"))
    work = Work(text, input="a", tape="one-way", blank="#", choices="2")
    converted = to_quintuples(work)
    assert "format: quintuples 3" in converted.text
    program = converted.read().program
    assert (program.ends, program.choices, program.machine.symbols[0]) == ("one-way", (2,), "#")
    assert as_read(converted.text) == as_read(text)


def test_conversion_keeps_a_files_places_and_refuses_what_is_no_turing_machine():
    assert json.loads(to_quintuples(Work(SEVEN)).places) == {"even": [10, 20]}
    with pytest.raises(Refusal, match="only a Turing machine"):
        to_quintuples(Work("M, R, J(0)"))

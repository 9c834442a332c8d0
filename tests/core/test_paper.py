"""The index to the paper: its figures are the plain steppers', and its runs show the point."""

import re

import pytest

from hasenjaeger.formats import read
from hasenjaeger.machines import three_tape
from hasenjaeger.paper.entries import entries
from hasenjaeger.paper.figures import figures
from hasenjaeger.tasks import finish
from tests.core import plain

#: The paper's number or bound, and the measured one. The tests below derive the long ones.
FIGURES = {
    "definition-3": [("", "3"), ("2", "2"), ("", "44")],
    "definition-4": [("", "1"), ("0", "0"), ("0", "0")],
    "definition-6": [("1", "1"), ("3", "3"), ("", "10")],
    "theorem-7": [("13 × 2 + 1", "27"), ("at most 8", "8"), ("at most 8 × 6 + 1", "47")],
    "lemma-8": [("1", "1"), ("2", "2"), ("3", "3"), ("O(n²)", "14"), ("O(t)", "46")],
    "table-1": [("4", "4"), ("14", "14"), ("", "14")],
    "figure-1": [("18", "18"), ("18", "18")],
    "jump-word": [("", "4 marks, halted"), ("", "14 marks, still running")],
    "state-q1": [("", "2"), ("", "3")],
    "final-mark": [("", "2 marks, halted"), ("", "10 marks, still running")],
    "halt": [("", "46"), ("10", "10")],
    "last-jump": [("0", "0"), ("0", "2")],
    "code-of-0": [("10", "10"), ("11, and once 10", "11")],
    "visited": [("11", "11"), ("11", "01")],
    "copying": [("", "2"), ("", "90"), ("O(t²)", "130")],
    "one-state": [("4", "4"), ("", "10")],
    "unary": [("O(t³)", "68,823"), ("exponential", "817,244")],
}
CUBIC = {
    "theorem-1": "wang",
    "theorem-2": "hasenjaeger",
    "lemma-5": "nonerasing",
    "theorem-9": "one-state",
}


def measured(entry):
    return [(row["paper"], row["measured"]) for row in finish(figures(entries()[entry]))]


def timeline_of(run):
    program = read(run["text"], input=run["input"]).program
    return plain.timeline_of(program, run["target"], run["construction"])


def stepped(run, level, most=10**6):
    """A level's configuration after plain steps, and how many it could take."""
    timeline = timeline_of(run)
    now, steps = plain.configuration(timeline.start(), level), 0
    while steps < most and plain.step(timeline.chain, level, now):
        steps += 1
    return now, steps


def test_every_numbered_claim_has_an_entry_and_every_entry_is_checked_here():
    claims = [entry["name"] for entry in entries().values() if entry["kind"] == "claims"]
    kinds = "Theorem Theorem Definition Definition Lemma Definition Theorem Lemma Theorem"
    numbered = [f"{kind} {number}" for number, kind in enumerate(kinds.split(), 1)]
    assert claims == [*numbered, "Table 1", "Figure 1"]
    assert entries().keys() == FIGURES.keys() | CUBIC.keys()


@pytest.mark.parametrize("entry", FIGURES)
def test_figures(entry):
    assert measured(entry) == FIGURES[entry]


@pytest.mark.parametrize(("entry", "level"), CUBIC.items())
def test_a_cubic_count_is_the_runs_own_and_its_ratio_settles(entry, level):
    ratios = []
    for run, (bound, figure) in zip(entries()[entry]["runs"], measured(entry), strict=False):
        t = int(run["at"].removeprefix("source:"))
        steps = plain.seek(timeline_of(run), "source", t).counts[level]
        count, ratio = re.fullmatch(r"(\d+) ≈ (\S+) t³", figure.replace(",", "")).groups()
        assert (run["label"], bound, int(count)) == (f"t = {t:,}", "O(t³)", steps)
        assert float(ratio) == pytest.approx(steps / t**3, rel=0.005)
        ratios.append(float(ratio))
    assert ratios[0] > ratios[1] >= ratios[2] == pytest.approx(ratios[1], rel=0.02)


def test_a_restricted_state_has_54_instructions():
    assert measured("theorem-9")[-1] == ("54", "54")


@pytest.mark.parametrize("entry", ["theorem-7", "unary"])
def test_wang_steps_to_the_halt_are_the_plain_steppers(entry):
    ends = [run for run in entries()[entry]["runs"] if run["at"] == "end"]
    counts = [f"{stepped(run, 'wang')[1]:,}" for run in ends]
    assert counts == [figure for _, figure in FIGURES[entry][-len(ends) :]]


@pytest.mark.parametrize("entry", ["jump-word", "final-mark"])
def test_marks_are_the_plain_steppers(entry):
    for run, (_, figure) in zip(entries()[entry]["runs"], FIGURES[entry], strict=True):
        now, _ = stepped(run, "hasenjaeger", int(run["at"].partition(":")[2]))
        assert figure.startswith(f"{sum(now.w.window(40))} marks")


def test_runs_stand_on_the_rules_that_their_words_name():
    def before(entry, index):
        run = entries()[entry]["runs"][index]
        return run, int(run["at"].partition(":")[2])

    def rule(run, step):
        return three_tape.TABLE_1.rule_number(stepped(run, "hasenjaeger", step)[0])

    assert rule(*before("state-q1", 0)) == 2
    run, last = before("table-1", 0)
    assert rule(run, last) not in {rule(run, step) for step in range(last)}


def test_typed_programs_are_what_the_chain_makes_but_for_the_departure():
    def typed(entry):
        runs = entries()[entry]["runs"]
        return [list(read(run["text"]).program.machine.instructions) for run in runs]

    def compiled(target):
        return list(plain.chain_of("1RZ1RZ", target).levels["wang"].machine.instructions)

    assert typed("visited") == [compiled("hasenjaeger")] * 2
    ours, printed = typed("last-jump")
    assert ours == compiled("one-state")
    assert printed == [*ours[:54], 58, "R", "L", "M", "R", "L"]
    for run in entries()["last-jump"]["runs"]:
        assert ours[stepped(run, "source", int(run["at"].partition(":")[2]))[0].state] == 54

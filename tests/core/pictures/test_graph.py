"""State diagrams hold a level's rules or a text's, and always the one that is about to fire."""

import random

import pytest

from hasenjaeger.examples import examples
from hasenjaeger.formats import read
from hasenjaeger.machines.turing import TuringMachine
from hasenjaeger.pictures.graph import MOST_STATES, NEAR_EDGES, NEAR_STATES
from tests.core.client import Client, answer
from tests.core.corpus import entries
from tests.core.formats.running import sample

EXAMPLES = {example.name: example.text for example in examples()}


def of_level(text, level="source", **fields):
    return Client(text, **fields).ask("levelDiagram", level=level)


def of_work(text, **fields):
    return answer("workDiagram", work={"text": text, **fields})


def labels(diagram):
    return {
        (arrow["source"], arrow["target"]): [rule["label"] for rule in arrow["rules"]]
        for arrow in diagram["arrows"]
    }


def marked(diagram, mark):
    return [state["name"] for state in diagram["states"] if state[mark]]


def test_a_small_machine_is_whole_and_parallel_rules_share_an_arrow():
    diagram = of_work(EXAMPLES["bb2"])
    assert labels(diagram) == {
        ("A", "B"): ["0 → 1, R", "1 → 1, L"],
        ("B", "A"): ["0 → 1, L"],
        ("B", "Z"): ["1 → 1, R"],
    }
    for each in (diagram, of_level(EXAMPLES["bb2"])):
        assert [marked(each, mark) for mark in ("start", "ring", "cut")] == [["A"], ["Z"], []]
        assert each["whole"]
        assert "A double ring has no rules" in each["about"]


@pytest.mark.parametrize("diagram_of", [of_level, of_work])
def test_where_a_machine_accepts_only_its_accepting_states_have_rings(diagram_of):
    text = "accept: yes\n(a, 0, 0, R, yes)\n(a, 1, 1, R, typo)"
    assert marked(diagram_of(text), "ring") == ["yes"]
    assert "A double ring accepts" in diagram_of(text)["about"]
    beside = diagram_of(text, accept="typo", start="yes")
    assert (marked(beside, "accepts"), marked(beside, "start")) == (["typo"], ["yes"])


def test_table_1_has_four_states_and_all_its_rules():
    diagram = of_level(EXAMPLES["wang"], "hasenjaeger")
    assert [state["name"] for state in diagram["states"]] == ["q1", "q2", "q3", "q4"]
    rows = sorted(rule["row"] for arrow in diagram["arrows"] for rule in arrow["rules"])
    assert rows == list(range(14))
    assert labels(diagram)["q2", "q1"] == ["4: 10*", "6: 11*"]


def test_a_jump_has_an_arrow_for_each_symbol():
    found = labels(of_level(EXAMPLES["wang"]))
    assert (found["2: J(1)", "1: R"], found["2: J(1)", "3: R"]) == (["on 1"], ["on 0"])
    assert of_work(EXAMPLES["wang"]) is None


def test_the_one_state_machine_has_a_loop_with_all_its_rules():
    [rules] = labels(of_level(EXAMPLES["wang"], "one-state", target="one-state")).values()
    assert len(rules) == 10


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("tapes: 2\n(a, _ _, x y, R L, b)", {("a", "b"): ["_ _ → x y, R L"]}),
        ("0 * * r 0\n0 a b l halt", {("0", "halt"): ["a → b, L"], ("0", "0"): ["* → *, R"]}),
        ("0 * x r 0\n; $INITIAL_TAPE: abc", {("0", "0"): ["* → x, R"]}),
        ("wildcard: ?\n(a, ?, ?, R, a)", {("a", "a"): ["? → ?, R"]}),
        ("#N = 1\n#q0 = a\na * * r a", {("a", "a"): ["+ → +, R"]}),
        (
            "blank: ' '\nstart state: a\ntable:\n  a:\n    [0, 1]: R\n    ' ': {write: 1, L}",
            {("a", "a"): ["0,1 → R", "␣ → 1, L"]},
        ),
    ],
)
def test_a_rule_is_drawn_once_as_it_is_written(text, expected):
    assert labels(of_work(text)) == expected


def test_a_half_made_machine_is_drawn_with_its_problem_if_it_can_be_edited():
    diagram = of_work(sample("jflap").replace("<initial/>", ""))
    assert "no initial state" in diagram["editing"]["problem"]
    assert diagram["arrows"]
    assert of_work("(a, 0, 1, R, a)\n(a, 1, 1")["error"].startswith("line 2: ")


def test_every_rule_of_other_peoples_machines_can_be_lit(corpus):
    """The page finds the rule about to fire by its place in the text."""
    for entry, text in entries(corpus, "runs"):
        if len(text) > 20_000 or not (diagram := of_work(text)):
            continue
        drawn = {(it["source"], rule["at"]) for it in diagram["arrows"] for rule in it["rules"]}
        document = read(text)
        machine = document.program.machine
        if isinstance(machine, TuringMachine):
            keys = [(n, (n, symbol)) for n, row in enumerate(machine.rules) for symbol in row]
        else:
            keys = [(rule.state, (row, 0)) for row, rule in enumerate(machine.rules)]
        spans = [(machine.states[state], document.span(*key)) for state, key in keys]
        written = {(name, f"{it.line}:{it.column}") for name, it in spans if it}
        assert written <= drawn, entry["file"]


def tangle(states, symbols):
    choose = random.Random(states).randrange
    return "\n".join(
        f"(s{state}, {read}, {choose(symbols)}, {'LR'[choose(2)]}, s{choose(states)})"
        for state in range(states)
        for read in range(symbols)
    )


def test_a_machine_is_whole_up_to_the_limit():
    for diagram_of in (of_work, of_level):
        assert len(diagram_of(tangle(MOST_STATES, 2))["states"]) == MOST_STATES
    assert of_work(tangle(MOST_STATES + 1, 2)) is None


@pytest.mark.parametrize(
    ("text", "name"),
    [
        *((text, "source") for text in (tangle(201, 2), tangle(100, 10))),
        *((tangle(60, 3), name) for name in ("binary", "nonerasing", "wang")),
    ],
    ids=range(5),
)
def test_a_large_machine_shows_the_neighbourhood_of_each_step(text, name):
    client = Client(text)
    diagram = client.ask("levelDiagram", level=name)
    for _ in range(30):
        now = client.frame["levels"][name]
        assert len(diagram["states"]) == NEAR_STATES
        assert len(diagram["arrows"]) <= NEAR_EDGES
        assert not diagram["whole"]
        joined = {arrow[end] for arrow in diagram["arrows"] for end in ("source", "target")}
        assert joined == {state["name"] for state in diagram["states"]}
        tape = now["tapes"]["W"]
        symbol = tape["cells"][int(tape["head"]) - int(tape["first"])]
        [lit] = [
            arrow
            for arrow in diagram["arrows"]
            for rule in arrow["rules"]
            if rule["row"] == now["row"] and rule["reads"] in (None, symbol)
        ]
        assert lit["source"] == diagram["current"]
        client.ask("step", level=name, by="1")
        diagram = client.ask("levelDiagram", level=name)
        assert lit["target"] == diagram["current"]

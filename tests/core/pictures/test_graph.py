"""State graphs hold the listing's rules, and always the one that is about to fire."""

import random

import pytest

from hasenjaeger.pictures.graph import NEAR_EDGES, NEAR_STATES
from tests.core.pictures.asking import ask, go, loaded


def edges(graph):
    names = {state["id"]: state["name"] for state in graph["states"]}
    return {
        (names[edge["from"]], names[edge["to"]]): [rule["text"] for rule in edge["rules"]]
        for edge in graph["edges"]
    }


def test_a_small_machine_is_whole():
    graph = ask(loaded("bb2"), "stateGraph", level="source")
    assert edges(graph) == {
        ("A", "B"): ["0 → 1 R", "1 → 1 L"],
        ("B", "A"): ["0 → 1 L"],
        ("B", "Z"): ["1 → 1 R"],
    }
    flags = [(state["start"], state["final"], state["cut"]) for state in graph["states"]]
    assert flags == [(True, False, False), (False, False, False), (False, True, False)]


def test_where_a_machine_accepts_only_its_accepting_states_are_final():
    session = loaded("accept: yes\n(a, 0, 0, R, yes)\n(a, 1, 1, R, typo)")
    graph = ask(session, "stateGraph", level="source")
    assert graph["accepts"]
    assert [state["name"] for state in graph["states"] if state["final"]] == ["yes"]


def test_table_1_has_four_states_and_all_its_rules():
    graph = ask(loaded("wang"), "stateGraph", level="hasenjaeger")
    assert [state["name"] for state in graph["states"]] == ["q1", "q2", "q3", "q4"]
    rows = sorted(rule["row"] for edge in graph["edges"] for rule in edge["rules"])
    assert rows == list(range(14))
    assert edges(graph)["q2", "q1"] == ["4: 10*", "6: 11*"]


def test_a_jump_has_an_edge_for_each_symbol():
    found = edges(ask(loaded("wang"), "stateGraph", level="source"))
    assert (found["2: J(1)", "1: R"], found["2: J(1)", "3: R"]) == (["on 1"], ["on 0"])


def tangle(states, symbols):
    choose = random.Random(states).randrange
    return "\n".join(
        f"(s{state}, {read}, {choose(symbols)}, {'LR'[choose(2)]}, s{choose(states)})"
        for state in range(states)
        for read in range(symbols)
    )


def test_a_rule_of_several_tapes_is_one_arrow():
    graph = ask(loaded("tapes: 2\n(a, _ _, x y, R L, b)"), "stateGraph", level="source")
    assert edges(graph) == {("a", "b"): ["_ _ → x y  R L"]}


def test_the_one_state_machine_has_a_loop_with_all_its_rules():
    [rules] = edges(
        ask(loaded("wang", target="one-state"), "stateGraph", level="one-state")
    ).values()
    assert len(rules) == 10


@pytest.mark.parametrize(
    ("text", "name"),
    [
        *((text, "source") for text in (tangle(60, 2), tangle(10, 10), "add-one")),
        *((tangle(60, 3), name) for name in ("binary", "nonerasing", "wang")),
    ],
    ids=range(6),
)
def test_a_large_machine_shows_the_neighbourhood_of_each_step(text, name):
    session = loaded(text, explored=False)
    level = session.compiled.level(name)
    for step in range(30):
        now = go(session, f"{name}:{step}")["levels"][name]
        graph = ask(session, "stateGraph", level=name)
        assert len(graph["states"]) == NEAR_STATES < graph["total"]
        assert len(graph["edges"]) <= NEAR_EDGES
        joined = {edge[end] for edge in graph["edges"] for end in ("from", "to")}
        assert joined == {state["id"] for state in graph["states"]}
        read = level.now(session.moment).tape.symbol
        [lit] = [
            edge
            for edge in graph["edges"]
            for rule in edge["rules"]
            if rule["row"] == now["row"] and rule["reads"] in (None, read)
        ]
        assert lit["from"] == graph["current"]
        go(session, f"{name}:{step + 1}")
        assert lit["to"] == level.now(session.moment).state

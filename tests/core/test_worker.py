"""The messages that the page sends, without a browser."""

import json
import re

import pytest

from hasenjaeger.examples import examples
from hasenjaeger.timeline.run import Run
from hasenjaeger.worker import call, jobs

BB2 = "1RB1LB_1LA1RZ"
BB3 = "1RB1RZ_1LB0RC_1LC1LA"


def send(request):
    return json.loads(call(json.dumps(request)))


def ask(method, **params):
    reply = send({"method": method, "params": {"session": "test", **params}})
    while "job" in reply:
        reply = send({"resume": reply["job"]})
    return reply.get("result", reply)


def step_of(frame, level):
    return int(frame["levels"][level]["step"])


@pytest.mark.parametrize("target", ["hasenjaeger", "one-state"])
@pytest.mark.parametrize("example", examples(), ids=lambda example: example.name)
def test_every_example_can_be_shown_at_every_level(example, target):
    loaded = ask("load", text=example.text, input=example.input, target=target)
    for level in loaded["machine"]["levels"]:
        name = level["name"]
        frame = ask("seek", at=f"{name}:3")
        assert frame["sentence"].endswith(".")
        row = frame["levels"][name]["row"]
        if row is not None:
            [listed] = ask("listing", level=name, first=row, count=1)
            assert listed["text"] in frame["levels"][name]["rule"]
            assert ask("related", level=name, row=row)["rows"][name] == [[row, row + 1]]


def test_a_mistake_leaves_the_machine_that_was_there():
    ask("load", text=BB2)
    loaded = ask("load", text="1RB1XB_1LA1RZ")
    assert loaded["machine"] is None
    assert loaded["diagnostics"][0]["span"]["column"] == 5
    assert ask("seek", at="end")["at"] == "hasenjaeger:1783"
    assert "not a step" in ask("seek", at="wang:x")["error"]


def test_stepping_by_an_upper_level():
    ask("load", text=BB2)
    first = ask("step", level="source", by="1")["at"]
    ask("step", level="hasenjaeger", by="5")
    assert ask("step", level="source", by="-1")["at"] == first
    assert ask("step", level="source", by="-9")["at"] == "hasenjaeger:0"
    assert ask("step", level="source", by="6")["at"] == "hasenjaeger:1782"
    assert ask("step", level="source", by="1")["ended"]


def test_play_stops_at_the_halt_but_a_step_goes_round_the_loop():
    ask("load", text=BB2)
    assert ask("step", level="hasenjaeger", by="5000", playing=True)["at"] == "hasenjaeger:1783"
    assert ask("step", level="hasenjaeger", by="1")["rule"] == 5


def test_the_rule_that_looks_like_an_m_is_explained():
    ask("load", text="M, R, J(1), R, L, M", input="011")
    frame = ask("seek", at="hasenjaeger:16")
    assert (frame["rule"], frame["jump"]["end"]) == (2, "hasenjaeger:17")
    assert "looks like an M" in frame["sentence"]


def test_a_breakpoint_stops_the_run():
    ask("load", text=BB2)
    ask("breakpoints", rows={"source": [3]})
    frame = ask("seek", at="end", breakpoints=True)
    assert (frame["breakpoint"], step_of(frame, "source")) == ("source", 5)
    assert ask("seek", at="end", breakpoints=True)["ended"]


def test_a_rule_leads_down_to_its_words_and_back():
    ask("load", text=BB2)
    found = ask("related", level="source", row=1)
    assert found["rows"]["wang"] == [[8, 13]]
    assert ask("related", level="wang", row=9)["rows"]["source"] == [[1, 2]]
    [[first, end]] = found["cells"]
    cells = ask("cells", level="hasenjaeger", tape="P", first=first, count=int(end) - int(first))
    assert [group["label"] for group in cells["groups"]] == ["L", "L", "L", "M", "J(13)"]


def test_triples_are_told_apart():
    ask("load", text=BB3)
    tape = ask("seek", at="binary:1")["levels"]["nonerasing"]["tapes"]["W"]
    kinds = [group["kind"] for group in tape["groups"] if int(group["first"]) >= 0]
    assert kinds[:6] == ["spent", "spent", "live", "head", "fence", "empty"]


def test_both_machines_costs_are_compared():
    ask("load", text=BB2)
    ask("seek", at="end")
    assert [each["steps"] for each in ask("compare")] == ["1783", "1336"]


def test_long_work_is_sliced_and_can_be_dropped(monkeypatch):
    monkeypatch.setattr(jobs, "TURN_SECONDS", 0.001)
    ask("load", text="1RB1RA_0LC1LE_1LD1LC_1LA0LB_1LF1RE_---0RA")
    reply = send({"method": "seek", "params": {"session": "test", "at": "source:1e30"}})
    reply = send({"resume": reply["job"]})
    send({"drop": reply["job"]})
    assert step_of(ask("step", level="source", by="1"), "source") == 1
    assert ask("seek", at=reply["progress"]["at"])["extent"]["outcome"] == "unknown"


def test_a_large_machine_shows_its_source_first(monkeypatch):
    monkeypatch.setattr(jobs, "TURN_SECONDS", 1e-4)
    text = "\n".join(f"(s{n}, {bit}, 0, R, s{n + 1})" for n in range(400) for bit in (0, 1))
    reply = send({"method": "load", "params": {"session": "test", "text": text}})
    assert list(reply["progress"]["preview"]["frame"]["levels"]) == ["source"]


def example(name):
    found = next(each for each in examples() if each.name == name)
    return {"text": found.text, "input": found.input}


def test_back_from_the_end_is_one_step_back():
    ask("load", **example("palindrome"))
    last = step_of(ask("seek", at="end"), "source")
    assert step_of(ask("step", level="source", by="-1"), "source") == last - 1


def test_the_sentence_names_the_counters_own_cell():
    ask("load", text="M, R, J(1), R, L, M", input="011")
    told = {}
    for step in range(46):
        frame = ask("seek", at=f"hasenjaeger:{step}")
        if cell := re.search(r"(?:down from|with) (\d+)", frame["sentence"]):
            told[step] = cell[1], frame["levels"]["hasenjaeger"]["tapes"]["C"]["head"]
    assert told
    assert all(said == head for said, head in told.values())


def test_costs_are_compared_at_the_same_wang_step():
    ask("load", text="M, R, J(1), R, L, M", input="011")
    ask("seek", at="wang:2")
    # The words for M and R are 1 and 01, or 001 and 1.
    assert [each["steps"] for each in ask("compare")] == ["3", "4"]


@pytest.mark.parametrize(
    ("text", "missing"),
    [
        ("(a, 0, 1, S, a)", {"state": "a", "symbols": ["1"]}),
        ("0 _ x * 0", {"state": "0", "symbols": ["x"]}),
        ("1RB---_1LA1LA", None),
        ("tapes: 2\n(a, 0 0, 1 0, S S, a)", {"state": "a", "symbols": ["1", "0"]}),
        (BB2, None),
    ],
)
def test_a_halt_names_the_missing_rule(text, missing):
    ask("load", text=text)
    assert ask("seek", at="end")["missing"] == missing


def test_a_long_result_is_given_as_runs():
    ask("load", **example("bb3x3"))
    result = ask("seek", at="end")["result"]
    assert (result["runs"], result["marks"]) == ("1^2 2^374,676,381", "374676383")


def test_a_bug_is_reported_and_not_shown(monkeypatch):
    ask("load", text=BB2)
    monkeypatch.setattr(Run, "at", lambda run, _: run.last({"binary": 1}, "binary"))
    assert "this is a bug" in ask("seek", at="binary:4")["error"]

"""The messages that the page sends, without a browser."""

import re

import pytest

from hasenjaeger.examples import examples
from hasenjaeger.timeline.run import ChainRun
from hasenjaeger.worker import jobs
from tests.core.client import Client, answer, send

BB2 = "1RB1LB_1LA1RZ"
BB3 = "1RB1RZ_1LB0RC_1LC1LA"
TWO_LINES = "# Two rules a line.\n(a, 0, 1, R, b) (a, 1, 1, L, b)\n(b, 0, 1, L, a) (b, 1, 1, R, z)"


def step_of(frame, level):
    return int(frame["levels"][level]["step"])


@pytest.mark.parametrize("target", ["hasenjaeger", "one-state"])
@pytest.mark.parametrize("example", examples(), ids=lambda example: example.name)
def test_every_example_can_be_shown_at_every_level(example, target):
    client = Client(example.text, input=example.input, target=target)
    ask = client.ask
    for level in client.machine["levels"]:
        name = level["name"]
        frame = ask("seek", at=f"{name}:3")
        assert frame["sentence"].endswith(".")
        row = frame["levels"][name]["row"]
        if row is not None:
            [listed] = ask("listing", level=name, first=row, count=1)
            assert listed["text"] in frame["levels"][name]["rule"]
            assert ask("related", level=name, row=row)["rows"][name] == [[row, row + 1]]


def test_a_mistake_leaves_the_machine_that_was_there():
    ask = Client(BB2).ask
    loaded = Client("1RB1XB_1LA1RZ").loaded
    assert loaded["machine"] is None
    assert loaded["diagnostics"][0]["span"]["column"] == 5
    assert ask("seek", at="end")["at"] == "hasenjaeger:1783"
    assert "not a step" in ask("seek", at="wang:x")["error"]


def test_stepping_by_an_upper_level():
    ask = Client(BB2).ask
    first = ask("step", level="source", by="1")["at"]
    ask("step", level="hasenjaeger", by="5")
    assert ask("step", level="source", by="-1")["at"] == first
    assert ask("step", level="source", by="-9")["at"] == "hasenjaeger:0"
    assert ask("step", level="source", by="6")["at"] == "hasenjaeger:1782"
    assert ask("step", level="source", by="1")["ended"]


def test_play_stops_at_the_halt_but_a_step_goes_round_the_loop():
    ask = Client(BB2).ask
    assert ask("step", level="hasenjaeger", by="5000", breakpoints="")["at"] == "hasenjaeger:1783"
    assert ask("step", level="hasenjaeger", by="1")["rule"] == 5


def test_the_rule_that_looks_like_an_m_is_explained():
    ask = Client("M, R, J(1), R, L, M", input="011").ask
    frame = ask("seek", at="hasenjaeger:16")
    assert (frame["rule"], frame["jump"]["end"]) == (2, "hasenjaeger:17")
    assert "looks like an M" in frame["sentence"]


def test_a_request_is_answered_at_its_own_position():
    client = Client(BB2)
    client.ask("seek", at="end")
    asked = {"session": client.name, "level": "hasenjaeger", "by": "1"}
    for step in (700, 3, 1500, 0, 699, 20, 700):
        frame = answer("step", position=f"hasenjaeger:{step}", **asked)
        assert frame["at"] == f"hasenjaeger:{step + 1}"
    answer("forget", name=client.name)
    assert "no machine" in client.ask("explore")["error"]


def test_breakpoints_stop_a_run_from_step_0_on_and_in_reverse():
    client = Client(TWO_LINES)

    def stops(method, **params):
        found = []
        while True:
            stopped = bool(client.frame["breakpoint"])
            frame = client.ask(method, breakpoints="2:1,3:17", stopped=stopped, **params)
            if not frame["breakpoint"]:
                return found
            found.append(step_of(frame, "source"))

    assert stops("seek", at="end") == [0, 4, 5]
    assert stops("step", level="source", by="-100") == [5, 4, 0]
    assert stops("step", level="wang", by="100") == [0, 4, 5]


def test_breakpoints_are_set_and_cleared_by_line_and_by_row():
    ask, marks = Client(TWO_LINES).ask, None
    for where, spelled, rows in [
        ({"line": 2}, "2", {"source": [0, 1]}),
        ({"level": "source", "row": 0}, "2:17", {"source": [1]}),
        ({"level": "wang", "row": 7}, "2:17,wang:7", {"source": [1], "wang": [7]}),
        ({"level": "source", "row": 0}, "wang:7,2", {"source": [0, 1], "wang": [7]}),
        ({"line": 2}, "wang:7", {"wang": [7]}),
        ({"level": "wang", "row": 7}, "", {}),
    ]:
        marks = ask("toggleBreakpoint", breakpoints=marks, **where)
        assert (marks, ask("breakpointRows", breakpoints=marks)) == (spelled, rows)
    assert "no rule" in ask("toggleBreakpoint", line=1)["error"]
    assert ask("toggleBreakpoint", breakpoints="1", line=1) == ""
    assert ask("breakpointRows", breakpoints="1,99,wang:999,moon:1,x,:,2:99") == {}


def test_a_texts_own_breakpoint_stays_until_the_text_changes():
    client = Client("0 _ 1 r 1\n1 _ 1 r halt !")
    assert client.loaded["breakpoints"]["source"]
    assert client.ask("seek", at="end", breakpoints="")["breakpoint"] == "source"
    assert "Change the text" in client.ask("toggleBreakpoint", line=2)["error"]


def test_a_rule_leads_down_to_its_words_and_back():
    ask = Client(BB2).ask
    found = ask("related", level="source", row=1)
    assert found["rows"]["wang"] == [[8, 13]]
    assert ask("related", level="wang", row=9)["rows"]["source"] == [[1, 2]]
    [[first, end]] = found["cells"]
    cells = ask("cells", level="hasenjaeger", tape="P", first=first, count=int(end) - int(first))
    assert [group["label"] for group in cells["groups"]] == ["L", "L", "L", "M", "J(13)"]


def test_triples_are_told_apart():
    ask = Client(BB3).ask
    tape = ask("seek", at="binary:1")["levels"]["nonerasing"]["tapes"]["W"]
    kinds = [group["kind"] for group in tape["groups"] if int(tape["first"]) + group["start"] >= 0]
    assert kinds[:6] == ["spent", "spent", "live", "head", "fence", "empty"]


def test_both_machines_costs_are_compared():
    ask = Client(BB2).ask
    ask("seek", at="end")
    assert [each["steps"] for each in ask("compare")] == ["1783", "1336"]


def test_long_work_is_sliced_and_can_be_dropped(monkeypatch):
    monkeypatch.setattr(jobs, "TURN_SECONDS", 0.001)
    client = Client("1RB1RA_0LC1LE_1LD1LC_1LA0LB_1LF1RE_---0RA")
    ask = client.ask
    reply = send({"method": "seek", "params": {"session": client.name, "at": "source:1e30"}})
    for _ in range(jobs.TURNS_TO_A_REPORT):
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
    ask = Client(**example("palindrome")).ask
    last = step_of(ask("seek", at="end"), "source")
    assert step_of(ask("step", level="source", by="-1"), "source") == last - 1


def test_the_sentence_names_the_counters_own_cell():
    ask = Client("M, R, J(1), R, L, M", input="011").ask
    told = {}
    for step in range(46):
        frame = ask("seek", at=f"hasenjaeger:{step}")
        if cell := re.search(r"(?:down from|with) (\d+)", frame["sentence"]):
            told[step] = cell[1], frame["levels"]["hasenjaeger"]["tapes"]["C"]["head"]
    assert told
    assert all(said == head for said, head in told.values())


def test_costs_are_compared_at_the_same_wang_step():
    ask = Client("M, R, J(1), R, L, M", input="011").ask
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
    ask = Client(text).ask
    assert ask("seek", at="end")["missing"] == missing


def test_a_long_result_is_given_as_runs():
    ask = Client(**example("bb3x3")).ask
    result = ask("seek", at="end")["result"]
    assert (result["runs"], result["marks"]) == ("1^2 2^374,676,381", "374676383")


def test_a_bug_is_reported_and_not_shown(monkeypatch):
    ask = Client(BB2).ask
    monkeypatch.setattr(ChainRun, "at", lambda run, _: run.last({"binary": 1}, "binary"))
    assert "this is a bug" in ask("seek", at="binary:4")["error"]

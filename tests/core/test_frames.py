"""What the page is told of a machine and of a moment."""

import json
from dataclasses import FrozenInstanceError

import pytest

from hasenjaeger.levels import output, saving
from hasenjaeger.refusal import Refusal
from hasenjaeger.tasks import finish
from tests.core.client import Client
from tests.core.plain import chain_of

BB2 = "1RB1LB_1LA1RZ"
SPACES = "blank: ' '\nstart state: go\ntable:\n  go:\n    ' ': {write: 1, R: done}\n  done:\n"
LEFT = "δ(q0, a) = (q1, a, L)\nδ(q1, B) = (q2, B, R)\nδ(q2, a) = (qacc, a, R)"


def test_a_blank_that_is_a_space_shows():
    client = Client(SPACES)
    source = client.frame["levels"]["source"]
    assert source["sentence"].startswith("In state go it reads ␣, so it writes 1")
    assert source["rule"] == "go: ␣ → 1 R done"
    assert client.machine["levels"][0]["symbols"][0] == " "


def test_states_that_only_halt_are_counted_apart():
    machine = Client(BB2).machine
    assert len(machine["states"]) == 3
    assert machine["levels"][0]["size"] == "2 states + 1 halting, 2 symbols"


@pytest.mark.parametrize(("word", "verdict"), [("a", True), ("ab", False)])
def test_a_verdict_judges_the_state_before_a_missing_rule(word, verdict):
    result = Client("go a a r go\ngo _ _ r accept", input=word).ask("seek", at="end")["result"]
    assert (result["state"], result["accepted"], result["verdict"]) == ("halt", None, verdict)


def test_a_textbook_run_that_has_gone_left_of_cell_0_is_told_of_the_setting():
    client = Client(LEFT, input="a")
    assert client.frame["hint"] is None
    assert client.ask("seek", at="end")["hint"].startswith("At step 1 the head went left of cell 0")
    assert Client(LEFT, input="a", tape="one-way").ask("seek", at="end")["hint"] is None
    assert Client(BB2).ask("seek", at="end")["hint"] is None


def test_groups_are_places_in_their_window():
    window = Client("M, R, J(1), R, L, M").ask(
        "cells", level="hasenjaeger", tape="P", first="2", count=7
    )
    found = [(each["start"], each["end"], each["label"]) for each in window["groups"]]
    assert found == [(0, 1, "R"), (1, 6, "J(1)"), (6, 7, "R")]


def test_a_far_frame_spells_few_long_numbers():
    frame = Client("1RB0LA_1LA0RB").ask("seek", at="source:1e1000")
    assert len(json.dumps(frame)) < 30 * len(frame["at"])


def test_exports_of_different_machines_and_levels_have_different_names():
    def name(text, level, format):
        return Client(text).ask("save", level=level, format=format, work={"text": text})["filename"]

    names = [
        name(text, level, format)
        for text in (BB2, "1RB1LB_1LA0RZ")
        for level, format in [("source", "morphett"), ("binary", "morphett"), ("source", "jflap")]
    ]
    assert len(set(names)) == 6
    assert names[-1].endswith(".source.jff")


def test_an_export_has_the_works_places():
    work = {"text": BB2, "places": '{"A":[1234,56]}'}
    assert "<x>1234" in Client(BB2).ask("save", level="source", format="jflap", work=work)["text"]


def test_an_output_is_not_made_past_the_limit(monkeypatch):
    monkeypatch.setattr(output, "OUTPUT_LIMIT", 1000)
    pieces = iter(["line\n"] * 100_000)
    with pytest.raises(Refusal, match="at least"):
        finish(output.Output(lambda: pieces).text())
    assert len(list(pieces)) > 99_000


@pytest.mark.parametrize(
    ("level", "format"),
    [
        ("wang", "wang"),
        *(("nonerasing", each) for each in ("quintuples", "morphett", "turingmachine-io")),
    ],
)
def test_a_refusal_by_sampling_is_safe(monkeypatch, level, format):
    monkeypatch.setattr(saving, "SAMPLES", 2)
    saved = chain_of("1RB1LB_1LA0LC_1RZ1LD_1RD0RA").levels[level].saving
    assert 0 < saved.least() < len(finish(saved.as_text("", format).text()))


def test_no_level_can_be_changed():
    for level in chain_of("1RB1LB_1LA0RZ", "one-state").levels.values():
        with pytest.raises(FrozenInstanceError):
            level.same = True

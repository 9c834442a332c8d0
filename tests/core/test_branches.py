"""A nondeterministic machine as the library and the page see it."""

import pytest

import hasenjaeger
from hasenjaeger.examples import examples
from hasenjaeger.frames import tree
from hasenjaeger.machines import search
from hasenjaeger.refusal import Refusal
from tests.core.client import Client

TWICE = next(example.text for example in examples() if example.name == "twice")
GUESSING = "nondeterministic: yes\nblank: _\naccept: yes\n"
SUBSET = GUESSING + "(A, 1, 1, R, A)\n(A, 1, x, R, A)\n(B, _, _, R, yes)"


def ran(text, **fields):
    client = Client(text, **fields)
    return client.machine["branch"], client.ask("seek", at="end")


def limbs(limb, path=()):
    yield path, limb
    for each in limb["limbs"]:
        yield from limbs(each, (*path, each["number"]))


@pytest.mark.parametrize("word", ["", "aa", "abab", "abba", "aba", "babbab"])
def test_the_branch_found_runs_to_the_bottom(word):
    report = hasenjaeger.load(TWICE, input=word).run().report()
    half = len(word) // 2
    assert report["result"]["accepted"] == (word == word[:half] * 2)
    if report["result"]["accepted"]:
        assert report["result"]["choices"] == [1] * half + [2] * bool(word)
    assert list(report["levels"])[:3] == ["source", "deterministic", "onetape"]
    assert int(report["levels"]["hasenjaeger"]["step"]) > 0


def test_a_given_branch_has_its_own_verdict():
    branch, frame = ran(TWICE, input="abab", choices="1,2")
    assert (branch["outcome"], frame["result"]["verdict"]) == ("chosen", False)
    assert frame["levels"]["source"]["sentence"].startswith("This branch rejects: state match")


def test_a_link_gets_the_branch_that_was_found():
    assert Client(TWICE, input="abab").machine["settings"]["choices"] == "1,1,2"


@pytest.mark.parametrize(
    ("choices", "cause"),
    [
        ("1,3", "choice 2 is 3, but there state A has rules 1 to 2"),
        ("1,1,9", "choice 3 is 9, but this machine never has more than 3 rules"),
    ],
)
def test_a_choice_out_of_range_is_refused(choices, cause):
    wider = SUBSET + "\n(B, _, 1, R, yes)\n(B, _, x, R, yes)"
    with pytest.raises(Refusal, match=cause):
        hasenjaeger.load(wider, input="11", choices=choices)


def test_the_bound_is_never_a_rejection(monkeypatch):
    monkeypatch.setattr(search, "MOST_WORK", 5000)
    branch, frame = ran(SUBSET, input="1" * 30)
    assert branch["outcome"] == "undecided"
    assert (frame["result"]["accepted"], frame["result"]["verdict"]) == (None, None)
    assert frame["levels"]["source"]["sentence"].startswith("This branch halts:")
    report = hasenjaeger.load(SUBSET, input="1" * 30).run().report()
    assert report["stopped"] == branch["says"]
    assert "no branch accepts within" in report["stopped"]


def test_a_machine_none_of_whose_branches_halts():
    branch, frame = ran(GUESSING + "(A, _, _, S, A)\n(A, _, _, S, B)\n(B, _, _, S, A)")
    assert (branch["outcome"], frame["extent"]["outcome"]) == ("never", "never")


def test_each_leaf_ends_as_its_branch_does():
    found = Client(TWICE, input="abab").ask("branches")
    leaves = {path: limb for path, limb in limbs(found["root"]) if not limb["limbs"]}
    assert [path for path, limb in leaves.items() if limb["taken"]] == [(1, 1, 2)]
    assert len(leaves) == 5
    for path, limb in leaves.items():
        _, frame = ran(TWICE, input="abab", choices=",".join(map(str, path)))
        verdict = "accepts" if frame["result"]["verdict"] else "rejects"
        assert (limb["ending"], limb["until"]) == (verdict, frame["levels"]["source"]["step"])


def test_the_tree_is_pruned_and_follows_the_run():
    choices = [1, 2, 2] * 7
    client = Client(SUBSET, input="1" * 21, choices=",".join(map(str, choices)))
    for step in (0, 6, 7, 13, 21):
        made = client.ask("seek", at=f"source:{step}")["choice"]["made"]
        found = client.ask("branches")
        paths = dict(limbs(found["root"], tuple(found["before"])))
        assert paths[tuple(choices[:made])]["taken"]
        assert all(limb["until"] == str(len(path)) for path, limb in paths.items())
        assert sum(not limb["limbs"] for limb in paths.values()) <= tree.LEAVES


def test_a_frame_offers_the_rules_at_a_choice():
    client = Client(SUBSET, input="11", choices="2")
    rules = ["1 → 1 R A", "1 → x R A"]
    assert client.frame["choice"] == {"made": 0, "page": 0, "rules": rules, "taken": 2}
    assert client.ask("seek", at="end")["choice"]["rules"] == []

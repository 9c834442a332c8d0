"""The race's sums against the engine, which runs the unary program itself."""

from itertools import pairwise

import pytest

from hasenjaeger.digits import integer
from hasenjaeger.pictures import race
from tests.core.pictures.asking import farthest, loaded

ERASER = "1RZ0RA"
MACHINES = [("bb2", None), ("bb3", None), ("bb2x3", None), (ERASER, "1" * 9), ("1RZ1RA", "111")]


def totals(session):
    """For Wang's level and the bottom: unary's steps, and the chain's."""
    ends = [each["points"][-1] for each in session.ask("race")]
    return [(int(end["unary"]), int(end["copying"])) for end in ends]


@pytest.mark.parametrize("target", ["hasenjaeger", "one-state"])
@pytest.mark.parametrize(("text", "input"), MACHINES)
def test_each_point_is_the_cost_of_the_moment_that_it_opens(text, input, target):
    sessions = {
        construction: loaded(text, input, target=target, construction=construction)
        for construction in ("copying", "unary")
    }
    races = sessions["copying"].ask("race")
    assert races == sessions["unary"].ask("race")
    assert [each["level"] for each in races] == ["wang", target]
    for each in races:
        for point in each["points"]:
            for construction, session in sessions.items():
                frame = session.ask("seek", at=point["at"])
                assert frame["levels"][each["level"]]["step"] == point[construction]


def test_a_machine_with_several_tapes_races_too():
    text = "tapes: 2\n(a, _ _, x x, R L, b)"
    levels = loaded(text, construction="unary").ask("seek", at="end")["levels"]
    steps = [int(levels[name]["step"]) for name in ("wang", "hasenjaeger")]
    assert [unary for unary, _ in totals(loaded(text))] == steps


@pytest.mark.parametrize(
    ("text", "input", "wang", "bottom"),
    [
        ("bb4", None, (509_970_469, 558_194), (6_305_235_432, 171_189_154_602)),
        (ERASER, "1" * 7, (16_509, 27_993), (668_070, 894_689_276)),
        (ERASER, "1" * 15, (806_273_893, 203_193), (6_578_551_238, 6_124_859_556)),
    ],
)
def test_worked_totals(text, input, wang, bottom):
    assert totals(loaded(text, input)) == [wang, bottom]


def test_on_the_eraser_unary_grows_like_4_to_the_n_and_the_chain_like_its_cube():
    short, longer, double = (totals(loaded(ERASER, "1" * n))[1] for n in (200, 201, 400))
    assert longer[0] / short[0] == pytest.approx(4)
    assert double[1] / short[1] == pytest.approx(8, rel=0.02)


def test_the_crossing_is_the_step_at_which_the_lead_changes():
    for each in loaded("bb5").ask("race"):
        [(before, after)] = [
            pair for pair in pairwise(each["points"]) if pair[1]["step"] == each["crossing"]
        ]
        assert int(before["step"]) + 1 == int(after["step"])
        assert int(before["unary"]) <= int(before["copying"])
        assert int(after["unary"]) > int(after["copying"])
    assert loaded("bb4").ask("race")[1]["crossing"] is None


@pytest.mark.parametrize("most_reach", [4, 3000])
@pytest.mark.parametrize(("text", "input"), [("bb4", None), (ERASER, "1" * 30)])
def test_a_lower_bound_is_below_the_exact_sum(monkeypatch, text, input, most_reach):
    exact = {it["step"]: int(it["unary"]) for it in loaded(text, input).ask("race")[0]["points"]}
    monkeypatch.setattr(race, "MOST_STEPS", 3)
    monkeypatch.setattr(race, "MOST_REACH", most_reach)
    bounds = [it for it in loaded(text, input).ask("race")[0]["points"] if not it["exact"]]
    assert len(bounds) > 10
    for point in bounds:
        assert max(int(point["unary"]), 10 ** int(point["power"] or 0)) <= exact[point["step"]]


def test_a_sum_that_is_too_long_becomes_a_bound():
    end = loaded("bb5").ask("race")[0]["points"][-1]
    assert (end["exact"], end["at"]) == (False, "end")
    assert 7390 < int(end["power"]) <= 7398


def test_a_far_run_has_an_exact_crossing_and_a_vast_bound():
    bottom = farthest().ask("race")[1]
    assert next(it for it in bottom["points"] if it["step"] == bottom["crossing"])["exact"]
    assert integer(bottom["points"][-1]["power"]) > 10**880


def test_an_input_too_long_for_unary_still_has_a_bound():
    end = loaded("1RZ1RZ", "1" * 40_000).ask("race")[0]["points"][-1]
    assert not end["exact"]
    assert int(end["power"]) > 24_000


@pytest.mark.parametrize(("text", "input"), [(ERASER, "1" * 5), ("bb3", None), ("bb2", None)])
def test_the_work_tapes_are_the_ends_of_wangs_tape(text, input):
    for construction in ("copying", "unary"):
        session = loaded(text, input, construction=construction)
        for step in range(5):
            session.ask("seek", at=f"source:{step}")
            shown = session.ask("raceTapes", count=400)[construction]
            tape = session.moment.tapes("wang")["W"]
            whole, live = ("".join(map(str, it)) for it in (tape.window(400), shown["cells"]))
            assert len(live) == int(shown["length"])
            assert whole.rstrip("0").endswith(live.rstrip("0"))


def test_one_more_cell_doubles_a_number_and_adds_six_cells():
    tapes = [loaded(ERASER, "1" * n).ask("raceTapes", count=8) for n in (10, 11, 4000)]
    assert [it["unary"]["holds"][-5:] for it in tapes[:2]] == ["d 511", "1,023"]
    assert int(tapes[1]["copying"]["length"]) - int(tapes[0]["copying"]["length"]) == 6
    assert tapes[2]["unary"]["cells"] == tapes[0]["unary"]["cells"]
    assert int(tapes[2]["unary"]["power"]) == len(str(2**3999)) - 1


def test_a_wang_program_has_no_race():
    assert "needs a Turing machine" in loaded("wang").ask("race")["error"]


def test_a_longer_input_is_found_on_which_the_chain_wins():
    def winners(times):
        races = loaded("1RZ0RA", "111" * times).ask("race")
        ends = {race["level"]: race["points"][-1] for race in races}
        return {level for level, end in ends.items() if int(end["copying"]) < int(end["unary"])}

    assert loaded("1RZ0RA", "111").ask("raceLonger") == {
        "wang": {"times": 4, "symbols": 12},
        "hasenjaeger": {"times": 8, "symbols": 24},
    }
    assert [winners(times) for times in (2, 4, 8)] == [set(), {"wang"}, {"wang", "hasenjaeger"}]
    assert loaded("bb4").ask("raceLonger") == {}


def test_a_machine_races_on_its_own_kind_of_tape():
    work = {"text": "(a, 0, 1, L, b) (b, 1, 0, R, c)", "tape": "one-way"}
    end = loaded(**work).ask("race")[0]["points"][-1]
    run = loaded(**work, construction="unary").ask("seek", at="end")
    assert (end["step"], end["unary"]) == ("2", run["levels"]["wang"]["step"])

"""The paper's theorem, measured."""

from itertools import pairwise

import pytest

from hasenjaeger.pictures import growth
from hasenjaeger.tasks import finish
from tests.core.pictures.asking import farthest, loaded


@pytest.mark.parametrize("level", ["nonerasing", "wang", "hasenjaeger"])
def test_the_slope_nears_3_for_a_machine_that_erases_and_widens_its_tape(level):
    timeline = loaded("sweep").compiled.timeline
    runs = [finish(growth.sample(timeline, 10**power)) for power in (2, 4, 6, 8)]
    gaps = [3 - growth.slope(growth.fitted(samples, "source"), "source", level) for samples in runs]
    assert all(0 < later < earlier for earlier, later in pairwise(gaps))
    assert gaps[-1] < 0.001


@pytest.mark.parametrize("name", ["sweep", "bb2", "bb4", "palindrome"])
def test_each_non_erasing_step_costs_7_to_8_wang_steps(name):
    samples = loaded(name).ask("growth")["samples"]
    assert len(samples) >= 6
    for each in samples:
        assert 7 * int(each["nonerasing"]) <= int(each["wang"]) <= 8 * int(each["nonerasing"])


def test_a_machine_that_never_erases_costs_linear_time():
    assert loaded("forever").ask("growth")["slopes"]["hasenjaeger"] == pytest.approx(1)


def test_the_slope_of_a_power_is_its_exponent():
    samples = [{"source": t, "wang": 5 * t**2} for t in (3, 10, 10**200)]
    assert growth.slope(samples, "source", "wang") == pytest.approx(2)


def test_a_sample_has_the_exact_steps_of_every_level():
    session = loaded("bb4")
    rows = session.ask("growth")["samples"]
    assert (rows[0]["source"], rows[-1]["source"]) == ("1", "107")
    for row in rows:
        levels = session.ask("seek", at=f"source:{row['source']}")["levels"]
        assert row == {name: level["step"] for name, level in levels.items()}


def test_a_run_too_long_for_floats_is_sampled_evenly():
    found = farthest().ask("growth")
    digits = [len(each["source"]) for each in found["samples"]]
    assert (len(digits), digits[0], digits[24], digits[-1]) == (49, 1, 882, 1763)
    assert found["slopes"]["hasenjaeger"] == pytest.approx(2, abs=0.01)


@pytest.mark.parametrize(("text", "samples"), [("M", 1), ("(a, 1, 1, R, b)", 0)])
def test_a_run_too_short_to_fit_has_no_slope(text, samples):
    found = loaded(text).ask("growth")
    assert (len(found["samples"]), found["slopes"]["hasenjaeger"]) == (samples, None)


def test_a_device_has_nothing_to_compare():
    assert "runs by itself" in loaded("slowest").ask("growth")["error"]

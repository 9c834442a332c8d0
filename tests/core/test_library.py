import pytest

import hasenjaeger


def test_the_public_names():
    assert sorted(hasenjaeger.__all__) == ["InputError", "Machine", "Snapshot", "load"]


def test_a_run_can_be_bounded_and_go_on():
    machine = hasenjaeger.load("1RB1LB_1LA1RZ", target="one-state")
    assert machine.levels == ("source", "binary", "nonerasing", "wang", "one-state")
    assert not machine.run(max_steps=5).halted
    assert machine.run().halted


def test_cells_have_the_users_own_names():
    machine = hasenjaeger.load("blank: gap\n(q, gap, tick, R, r) (r, gap, tock, L, end)")
    end = machine.run()
    assert end.cells("source", -1, 4) == ["gap", "tick", "tock", "gap"]
    assert end.report()["result"]["tape"] == "tick tock"


def test_a_level_compiles_to_another_simulators_format():
    machine = hasenjaeger.load("1RB1RZ_1LB0RC_1LC1LA")
    exported = hasenjaeger.load(machine.compile("nonerasing", "morphett"), format="morphett")
    assert exported.run().steps["source"] == machine.run().steps["nonerasing"]


def test_mistakes_are_value_errors_that_name_their_cause():
    with pytest.raises(hasenjaeger.InputError, match=r"^1:5: "):
        hasenjaeger.load("1RB1XB_1LA1RZ")
    with pytest.raises(ValueError, match="no target 'hooper'"):
        hasenjaeger.load("M", target="hooper")
    with pytest.raises(ValueError, match="no tape 'P'"):
        hasenjaeger.load("M").run().cells("wang", 0, 1, "P")
    with pytest.raises(ValueError, match="max_steps"):
        hasenjaeger.load("M").run(-1)

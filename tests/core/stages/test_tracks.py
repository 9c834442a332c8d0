import pytest
from hypothesis import given, settings

import hasenjaeger
from hasenjaeger.machines import multitape, turing
from hasenjaeger.refusal import Refusal
from hasenjaeger.stages import tracks
from tests.core.plain import first_stage, multitape_programs, own, view

COPY = "tapes: 2\nblank: _\naccept: done\n(copy, a _, a a, R R, copy)\n(copy, _ _, _ _, L S, done)"


@given(multitape_programs())
@settings(max_examples=150)
def test_stepping_and_decoding_equals_stepping_the_source(program):
    stage = first_stage(tracks.Tracks, program)
    machine, upper, lower = stage.lower.machine, own(stage.upper.start), own(stage.lower.start)
    for _ in range(25):
        row, fired = program.machine.row(upper.state, [tape.symbol for tape in upper.work]), []
        stepped = multitape.step(program.machine, upper)
        while machine.rule(lower.state, lower.tape.symbol):
            fired.append(stage.lower.row(lower.state, lower.tape.symbol))
            turing.step(machine, lower)
            if stage.completes(fired[-1]) is not None:
                break
        if not stepped:
            assert not machine.rule(lower.state, lower.tape.symbol)
            assert (lower.state in machine.accepting) == (upper.state in program.machine.accepting)
            break
        assert view(stage.decode(lower, {})) == view(upper)
        assert sum(map(fired.count, stage.uses(row))) == 1


def test_the_construction_is_fixed():
    """Links name steps of these levels."""
    machine = hasenjaeger.load(COPY, input="aa")
    assert "".join(machine.seek("onetape:0").cells("onetape", 0, 4)) == "^a^_a_"
    assert machine.run().steps["onetape"] == 121
    assert machine.run().steps["hasenjaeger"] == 10715958773125978


def test_the_one_tape_level_reads_back_and_runs_alike():
    machine = hasenjaeger.load(COPY, input="aa")
    again = hasenjaeger.load(machine.compile("onetape")).run()
    assert again.steps["source"] == machine.run().steps["onetape"]
    assert again.report()["result"]["accepted"] is True


def test_too_many_rules_are_refused(monkeypatch):
    monkeypatch.setattr(tracks, "MOST_RULES", 20)
    with pytest.raises(Refusal, match="more than 20 rules"):
        hasenjaeger.load(COPY)

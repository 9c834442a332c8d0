"""The figures worked by plain simulation. These also run inside Pyodide, so they need no plugin."""

import json

import hasenjaeger

WANG = "M, R, J(1), R, L, M"
WANG_RULES = (
    "1 3 4 3 5 7 10 11 12 12 12 12 13 12 13 14 2 3 4 3 5 7 10 11 12 12 12 12 13 12 13 14 2 "
    "3 4 3 5 7 8 9 3 4 3 5 6 1"
)
ADD_ONE = (
    "J(13) L J(13) L J(13) L J(13) L J(13) L J(13) L J(13) R R L L R "
    "J(17) R J(17) R J(17) R J(17) R J(17) R J(17) R L L L L L M R L"
)
BB2 = "1RB1LB_1LA1RZ"


def rule_at(machine, step):
    return machine.seek(f"hasenjaeger:{step}").report()["levels"]["hasenjaeger"]["rule"]


def test_wangs_example_fills_the_switches():
    end = hasenjaeger.load(WANG, input="011").run()
    assert "".join(end.cells("hasenjaeger", 0, 18, "P")) == "101000010100110001"
    assert end.steps == {"source": 10, "wang": 10, "hasenjaeger": 46}
    assert "".join(end.cells("hasenjaeger", -1, 6)) == "011110"
    assert end.report()["result"]["head"] == "3"


def test_wangs_example_uses_every_rule_and_then_loops():
    machine = hasenjaeger.load(WANG, input="011")
    assert " ".join(str(rule_at(machine, step)) for step in range(46)) == WANG_RULES
    for start in (46, 46 + 10**30):
        loop = [rule_at(machine, start + step) for step in range(10)]
        assert loop == [3, 5, 7, 11, 12, 12, 12, 13, 14, 2]


def test_add_one_gets_its_final_m():
    machine = hasenjaeger.load(ADD_ONE, input="10101")
    end = machine.run()
    assert end.steps == {"source": 34, "wang": 35, "hasenjaeger": 348}
    assert "".join(end.cells("hasenjaeger", -1, 9)) == "010101010"
    assert "final M" in machine.warnings[0]


def test_the_two_state_busy_beaver():
    machine = hasenjaeger.load(BB2)
    report = json.loads(json.dumps(machine.run().report(window=2)))
    assert report["halted"] is True
    assert report["result"] == {
        "state": "Z",
        "accepted": None,
        "tape": "1111",
        "first": "-2",
        "head": "0",
        "marks": "4",
    }
    top = {"step": "6", "state": "Z", "tapes": {"W": {"head": "0", "cells": "11110"}}}
    w = {"head": "0", "cells": "11111"}
    assert report["levels"] == {
        "source": top,
        "binary": top,
        "nonerasing": top,
        "wang": {"step": "47", "state": "27", "tapes": {"W": w}},
        "hasenjaeger": {
            "step": "1783",
            "state": "q1",
            "rule": 3,
            "tapes": {
                "P": {"head": "199", "length": "203", "cells": "11000"},
                "C": {"head": "0", "length": "29", "cells": "11011"},
                "W": w,
            },
        },
    }
    assert "".join(machine.run().cells("hasenjaeger", -5, 10)) == "0111111110"
    assert machine.seek("source:6").steps["hasenjaeger"] == 1782
    assert machine.seek("source:7").steps["hasenjaeger"] == 1783


def test_the_four_state_busy_beaver():
    end = hasenjaeger.load("1RB1LB_1LA0LC_1RZ1LD_1RD0RA").run()
    assert end.steps == {
        "source": 107,
        "binary": 107,
        "nonerasing": 73_540,
        "wang": 558_194,
        "hasenjaeger": 171_189_154_602,
    }
    assert end.report()["result"]["tape"].count("1") == 13


def test_the_five_state_busy_beaver():
    end = hasenjaeger.load("1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA").run()
    assert end.steps["source"] == 47_176_870
    assert end.report()["result"]["tape"].count("1") == 4098


def test_the_slowest_setting():
    end = hasenjaeger.load("P: 001000011010100011").run()
    assert end.halted
    assert end.steps == {"hasenjaeger": 103}
    assert end.report()["result"]["tape"].count("1") == 5

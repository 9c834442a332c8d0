"""Every sample of a space-time diagram is what the plain steppers have in that cell."""

from dataclasses import replace

import pytest

from hasenjaeger.digits import decimal, integer
from hasenjaeger.machines import multitape, three_tape, turing, wang
from hasenjaeger.machines.tape import Tape
from tests.core.pictures.asking import farthest, loaded

SINGLE_TAPE = ("source", "binary", "nonerasing", "wang")
CASES = [
    *((name, level, {}) for name in ("copy", "bb2", "bb2x3", "sweep") for level in SINGLE_TAPE),
    *((name, level, {}) for name in ("wang", "add-one") for level in ("source", "wang")),
    *(("bb3", level, {"construction": "unary"}) for level in ("source", "binary", "wang")),
    *((name, "wang", {"target": "one-state"}) for name in ("copy", "bb2")),
    ("1LA1RB_0LA1RZ", "nonerasing", {}),
]


def plain_run(level, steps):
    """The configuration at each step, from the plain stepper. It is changed in place."""
    start = level.start
    now = replace(start, tape=Tape.of(start.tape.read(0, 200), start.tape.head))
    for _ in range(steps + 1):
        yield now
        (wang if level.kind == "wang" else turing).step(level.machine, now)


def rows(session, level, steps, *cells):
    columns = [[f"{cell:x}" for cell in each] for each in cells]
    return session.ask("spacetimeRows", level=level, steps=list(map(decimal, steps)), cells=columns)


def worked(session, level, first, last):
    tapes = session.ask("spacetimeCells", level=level, first=decimal(first), last=decimal(last))
    return [range(int(tape["first"]), int(tape["end"])) for tape in tapes]


def total(session, level):
    return integer(session.ask("spacetimeSteps", level=level)["total"])


def assert_reads(drawn, tape, cells):
    assert drawn["symbols"] == [tape.read(cell, 1)[0] for cell in cells]
    assert drawn["head"] == str(tape.head)


@pytest.mark.parametrize(("name", "level", "route"), CASES)
def test_rows_and_their_cells_match_plain_stepping(name, level, route):
    session = loaded(name, **route)
    last, heads = min(total(session, level), 3000), []
    for step, now in enumerate(plain_run(session.compiled.level(level), last)):
        heads.append(now.tape.head)
        if step % 13 == 0 or not 20 < step < last:
            cells = range(-40 - step % 5, 200, (1, 5, 49)[step % 3])
            assert_reads(rows(session, level, [step], cells)[0]["tapes"][0], now.tape, cells)
    for first, end in ((0, last), (last // 3, last // 2), (last, last)):
        [cells] = worked(session, level, first, end)
        assert all(head in cells for head in heads[first : end + 1])


def test_a_device_shows_its_work_tape():
    session = loaded("slowest")
    device = session.compiled.chain.program.machine
    now = three_tape.Configuration("q1", Tape.circle(device.p), Tape.circle(device.c), Tape.of([]))
    assert total(session, "hasenjaeger") == 103
    for row in rows(session, "hasenjaeger", range(104), range(-20, 20)):
        assert_reads(*row["tapes"], now.w, range(-20, 20))
        assert (row["state"], row["tone"]) == (now.state, int(now.state[1]) - 1)
        three_tape.step(device.machine, now)


def test_every_tape_of_a_machine_with_several_is_drawn():
    session = loaded("palindrome2")
    program, last = session.compiled.chain.program, total(session, "source")
    now = multitape.Configuration(0, [Tape.of(program.tape), Tape.of([])])
    columns = worked(session, "source", 0, last)
    for row in rows(session, "source", range(last + 1), *columns):
        for drawn, tape, cells in zip(row["tapes"], now.work, columns, strict=True):
            assert_reads(drawn, tape, cells)
            assert tape.head in cells
        multitape.step(program.machine, now)


@pytest.mark.parametrize(("level", "width"), [("nonerasing", 3), ("wang", 6), ("hasenjaeger", 6)])
def test_the_live_cells_move_along_and_leave_spent_ones(level, width):
    session = loaded("copy")
    steps = [
        int(session.ask("seek", at=f"source:{step}")["levels"][level]["step"]) for step in range(4)
    ]
    tapes = [row["tapes"][0] for row in rows(session, level, steps, range(160))]
    assert [tape["spent"] for tape in tapes] == [4 * width * copies for copies in range(4)]
    assert all(tapes[3]["symbols"][: 12 * width])


@pytest.mark.parametrize("level", ["source", "nonerasing", "wang", "hasenjaeger"])
@pytest.mark.parametrize("far", [False, True])
def test_far_into_a_huge_run_rows_are_what_the_timeline_reads(level, far):
    session = farthest() if far else loaded("bb5")
    middle = total(session, level) // 2
    frame = session.ask("seek", at=f"{level}:{decimal(middle)}")
    first, last = map(integer, session.ask("spacetimeSteps", level=level)["close"])
    assert first <= middle <= last
    [used] = worked(session, level, first, last)
    assert far or len(used) < 10**6
    cells = used[:: (used.stop - used.start) // 200 + 1]
    [row] = rows(session, level, [middle], cells)
    assert_reads(*row["tapes"], session.moment.tapes(level)["W"], cells)
    assert row["state"] == frame["levels"][level]["state"]


def test_a_picture_never_runs_the_machine_further():
    assert "not known as far as step 7 " in rows(loaded("bb2"), "source", [7], range(4))["error"]


@pytest.mark.parametrize("construction", ["copying", "unary"])
def test_drawing_an_unfinished_run_explores_no_more_of_it(construction):
    session = loaded("antihydra", explored=False, construction=construction)
    session.ask("seek", at="source:50")
    explored = session.compiled.timeline.explored()
    for level in explored:
        last = total(session, level)
        rows(session, level, [last], worked(session, level, 0, last)[0][:9])
    session.ask("growth")
    assert session.compiled.timeline.explored() == explored


def test_an_endless_run_is_drawn_as_far_as_the_user_has_gone():
    session = loaded("sweep")
    assert total(session, "source") == 60
    session.ask("seek", at="source:1e30")
    assert total(session, "source") == 10**30
    [cells] = worked(session, "source", 0, 10**30)
    assert int(rows(session, "source", [10**30], [0])[0]["tapes"][0]["head"]) in cells

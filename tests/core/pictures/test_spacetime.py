"""Every sample of a space-time diagram is what the plain steppers have in that cell."""

import pytest

from hasenjaeger.machines import three_tape, turing, wang
from hasenjaeger.machines.tape import Tape
from hasenjaeger.refusal import Refusal
from hasenjaeger.timeline.position import Position
from hasenjaeger.work import finish
from tests.core.pictures.asking import ask, go, loaded

SINGLE_TAPE = ("source", "binary", "nonerasing", "wang")
CASES = [
    *((name, level, None) for name in ("copy", "bb2", "bb2x3", "sweep") for level in SINGLE_TAPE),
    *((name, level, None) for name in ("wang", "add-one") for level in ("source", "wang")),
    ("1LA1RB_0LA1RZ", "nonerasing", None),
    ("copy", "wang", "one-state"),
    ("bb2", "wang", "one-state"),
]


def plain_run(session, level, steps):
    """The configuration at each step, from the plain stepper. It is changed in place."""
    chain = session.subject.chain
    start = finish(session.subject.timeline.seek(Position(level, 0))).upper[level]
    now = turing.Configuration(start.state, Tape.of(start.tape.read(0, 200), start.tape.head))
    if level in ("binary", "nonerasing"):
        machine = chain.binary_machine(level)
    else:
        machine = chain.program.machine if level == "source" else chain.words.program
    step = wang.step if isinstance(machine, wang.WangProgram) else turing.step
    for _ in range(steps + 1):
        yield now
        step(machine, now)


def rows(session, level, steps, cells):
    where = {"first": str(cells.start), "stride": str(cells.step), "count": len(cells)}
    return ask(session, "spacetimeRows", level=level, steps=list(map(str, steps)), **where)


@pytest.mark.parametrize(("name", "level", "target"), CASES)
def test_rows_and_their_cells_match_plain_stepping(name, level, target):
    session = loaded(name, target=target)
    last = min(int(ask(session, "spacetimeSteps", level=level)["total"]), 3000)
    heads = []
    for step, now in enumerate(plain_run(session, level, last)):
        heads.append(now.tape.head)
        if step % 13 and 20 < step < last:
            continue
        cells = range(-40 - step % 5, 200, (1, 5, 49)[step % 3])
        [row] = rows(session, level, [step], cells)
        assert row["symbols"] == list(now.tape.read(cells.start, 250)[:: cells.step])[: len(cells)]
        assert row["head"] == str(now.tape.head)
    for first, end in ((0, last), (last // 3, last // 2), (last, last)):
        low, high = ask(session, "spacetimeCells", level=level, first=str(first), last=str(end))
        assert int(low) <= min(heads[first : end + 1])
        assert int(high) > max(heads[first : end + 1])


def test_a_device_shows_its_work_tape():
    session = loaded("slowest")
    device = session.subject.chain.program.machine
    now = three_tape.Configuration("q1", Tape.circle(device.p), Tape.circle(device.c), Tape.of([]))
    assert ask(session, "spacetimeSteps", level="hasenjaeger")["total"] == "103"
    for row in rows(session, "hasenjaeger", range(104), range(-20, 20)):
        assert row["symbols"] == list(now.w.read(-20, 40))
        assert (row["state"], row["tone"]) == (now.state, int(now.state[1]) - 1)
        three_tape.step(device.machine, now)


def test_the_live_cells_move_along_and_leave_spent_ones():
    session = loaded("copy")
    steps = [go(session, f"source:{step}")["levels"]["nonerasing"]["step"] for step in range(4)]
    found = rows(session, "nonerasing", steps, range(80))
    assert [row["spent"] for row in found] == [0, 12, 24, 36]
    assert found[1]["symbols"][12:24] == [0, 1, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1]


def test_far_into_a_huge_run_rows_are_what_the_timeline_reads():
    session = loaded("bb5")
    for level in ("source", "nonerasing", "wang"):
        total = int(ask(session, "spacetimeSteps", level=level)["total"])
        frame = go(session, f"{level}:{total // 2}")
        first, last = map(int, ask(session, "spacetimeSteps", level=level)["close"])
        assert first <= total // 2 <= last
        low, high = map(int, ask(session, "spacetimeCells", level=level, first=first, last=last))
        assert high - low < 10**6
        cells = range(low, high, (high - low) // 200 + 1)
        [row] = rows(session, level, [total // 2], cells)
        tape = session.moment.upper[level].tape
        assert row["symbols"] == [tape.read(cell, 1)[0] for cell in cells]
        assert row["state"] == frame["levels"][level]["state"]


def test_a_picture_never_runs_the_machine_further():
    session = loaded("bb2")
    with pytest.raises(Refusal, match="not known as far as step 7 "):
        rows(session, "source", [7], range(4))


def test_an_endless_run_is_drawn_as_far_as_the_user_has_gone():
    session = loaded("sweep")
    assert ask(session, "spacetimeSteps", level="source")["total"] == "60"
    go(session, "source:1e30")
    assert ask(session, "spacetimeSteps", level="source")["total"] == str(10**30)
    low, high = map(int, ask(session, "spacetimeCells", level="source", first=0, last=10**30))
    [row] = rows(session, "source", [10**30], range(low, high, (high - low) // 100))
    assert low < int(row["head"]) < high

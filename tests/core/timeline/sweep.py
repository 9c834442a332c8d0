"""The sweep: seek to every step, and compare with the plain steppers."""

import random
from functools import cache
from itertools import pairwise

from hasenjaeger.machines.program import Program
from hasenjaeger.machines.tape import Tape
from hasenjaeger.machines.turing import LEFT, RIGHT, STAY, Configuration, Rule, TuringMachine
from hasenjaeger.machines.turing import step as turing_step
from hasenjaeger.stages.chain import LEVELS
from hasenjaeger.timeline.timeline import Timeline
from tests.core.plain import configuration, seek, step, view


def stepped(timeline, level, first, count, radius=40, seek=seek):
    """What plain steps give, by step number, from one seek on."""
    now, views = configuration(seek(timeline, level, first), level), {}
    for number in range(first, first + count + 1):
        views[number] = view(now, radius)
        if not step(timeline.chain, level, now):
            break
    return views


def compare(timeline, level, views, order, radius=40, seek=seek):
    moments = {}
    for number in order:
        moment = moments[number] = seek(timeline, level, number)
        assert moment.steps[level] == number
        assert view(moment.configurations[level], radius) == views[number], (level, number)
    return moments


def sweep(chain, steps, boundaries, seed=0):
    """Every level's first steps in three orders, and both sides of its first boundaries below.

    A wrong count of a lower level shows at a boundary: the step before it is reached from the
    upper step before, and one plain step must lead from there to the step after.
    """
    # The levels share most of their boundaries, which are sought once.
    timeline, once, seen = Timeline(chain), cache(seek), []
    for level, lower in pairwise([*chain.levels, None]):
        upper = LEVELS.index(level) <= LEVELS.index("binary") or len(chain.levels) == 1
        views = stepped(timeline, level, 0, steps if upper else min(steps, 60))
        forward = compare(timeline, level, views, views, seek=once)
        backward = compare(Timeline(chain), level, views, reversed(views))
        assert all(backward[number].steps == forward[number].steps for number in views)
        seen += [(level, number, views, forward[number].steps) for number in views]
        for number in list(views)[1 : boundaries + 1] if lower else ():
            cross(timeline, level, number, views[number - 1], views[number], once)
    # Shuffled, the levels take turns.
    timeline = Timeline(chain)
    for level, number, views, counts in random.Random(seed).sample(seen, len(seen)):
        assert compare(timeline, level, views, [number])[number].steps == counts


def cross(timeline, level, number, before, after, once=None):
    once = once or cache(seek)
    levels, counts = list(timeline.chain.levels), once(timeline, level, number).steps
    for lower in levels[levels.index(level) + 1 :]:
        edge = counts[lower]
        views = stepped(timeline, lower, edge - 1, 2, seek=once)
        moments = compare(timeline, lower, views, views, seek=once)
        for at, steps, expected in ((edge - 1, number - 1, before), (edge, number, after)):
            assert moments[at].steps[level] == steps, (level, number, lower)
            assert view(moments[at].configurations[level]) == expected, (level, number, lower)


def hard_program(seed):
    """It runs long, with any alphabet, missing rules and stay moves. Some keep to a few cells."""
    pick = random.Random(seed)
    while True:
        count, symbols = pick.randint(2, 9), pick.choice([2, 2, 2, 3, 4, 5, 9, 17])
        moves = [LEFT, RIGHT, *[STAY] * pick.choice([0, 0, 1, 3])]
        present = pick.choice([1, 0.97, 0.9])
        rules = [
            {
                read: Rule(pick.randrange(symbols), pick.choice(moves), pick.randrange(count))
                for read in range(symbols)
                if pick.random() < present
            }
            for _ in range(count)
        ]
        names = [f"q{state}" for state in range(count)]
        machine = TuringMachine(names, "_abcdefghijklmnop"[:symbols], rules)
        tape = pick.choices(range(symbols), k=pick.choice([0, 0, 3, 12]))
        head = pick.randint(0, len(tape))
        now, seen = Configuration(0, Tape.of(tape, head)), set()
        for _ in range(150):
            seen.add((now.state, now.tape.head, *now.tape.window(8)))
            turing_step(machine, now)
        if len(seen) > 60 and len(now.tape.written) < (40 if seed % 2 else 12):
            return Program(machine, tape, head)

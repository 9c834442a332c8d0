"""Telling that two machines are the same up to the names of their states.

The states are numbered in the order in which a search from the start meets them. Equal lists of
rules then prove sameness. Where the rules' symbols leave that order open, what surrounds each state
settles it, so only a machine of great symmetry could be missed.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from hashlib import blake2b
from typing import Final

from ..machines import multitape
from ..machines.program import Program
from ..machines.three_tape import Device
from ..machines.turing import TuringMachine
from ..machines.wang import WangProgram

#: A rule without its states' names, and its next state.
Arrow = tuple[str, int]
_ROUNDS: Final = 8


def shape(program: Program) -> str:
    """A digest that is the same for such machines, whatever their formats, blanks and order."""
    machine = program.machine
    if isinstance(machine, WangProgram):
        return _digest(list(machine.instructions))
    if isinstance(machine, Device):
        names = machine.machine.states
        arrows: list[list[Arrow]] = [[] for _ in names]
        for rule in machine.machine.rules:
            arrows[names.index(rule.state)].append((repr(rule[1:7]), names.index(rule.next)))
        return _digest(machine.p, machine.c, *_numbered(arrows, 0, frozenset()))
    symbols = ["", *machine.symbols[1:]]
    if isinstance(machine, TuringMachine):
        arrows = [
            [(repr((symbols[read], symbols[write], move)), to) for read, (write, move, to) in own]
            for own in (rules.items() for rules in machine.rules)
        ]
    else:
        arrows = [list(_arrows(machine, rows, symbols)) for rows in machine.rows]
    return _digest(
        program.ends, *_numbered(arrows, machine.start, machine.accepting or frozenset())
    )


def _digest(*parts: object) -> str:
    return blake2b(ascii(parts).encode(), digest_size=16).hexdigest()


def _arrows(machine: multitape.Table, rows: list[int], symbols: Sequence[str]) -> Iterator[Arrow]:
    rules = [machine.rules[row] for row in rows]
    # Where the first rule that matches fires, the order of those that overlap is a part of it.
    ordered = isinstance(machine, multitape.MultitapeMachine) and any(
        len(read) > 1 for rule in rules for read in rule.reads
    )
    for place, rule in enumerate(rules):
        reads = [sorted(symbols[symbol] for symbol in read) for read in rule.reads]
        writes = [
            read if write is None else [symbols[write]]
            for read, write in zip(reads, rule.writes, strict=True)
        ]
        kept = [
            write is None and len(read) > 1 for read, write in zip(reads, rule.writes, strict=True)
        ]
        before = rules[:place] if ordered else []
        rank = sum(all(map(frozenset.intersection, other.reads, rule.reads)) for other in before)
        yield repr((reads, writes, kept, rule.moves, rank)), rule.next


def _numbered(
    arrows: list[list[Arrow]], start: int, accepting: frozenset[int]
) -> Iterator[tuple[bool, list[Arrow]]]:
    """Each state's verdict and rules. A state that no rule names is left out."""
    colours = cache(lambda: _colours(arrows, accepting))

    def seeds() -> Iterator[int]:
        yield start
        unreached = [state for state, own in enumerate(arrows) if own and state not in numbers]
        yield from sorted(unreached, key=lambda state: colours()[state])

    numbers: dict[int, int] = {}
    for seed in seeds():
        waiting = [] if seed in numbers else [seed]
        numbers.setdefault(seed, len(numbers))
        for state in waiting:
            own = sorted(arrows[state])
            if len({label for label, _ in own}) < len(own):
                own.sort(key=lambda arrow: (arrow[0], colours()[arrow[1]]))
            for _, to in own:
                if to not in numbers:
                    numbers[to] = len(numbers)
                    waiting.append(to)
            yield state in accepting, sorted((label, numbers[to]) for label, to in own)


def _colours(arrows: list[list[Arrow]], accepting: frozenset[int]) -> list[int]:
    """Numbers that tell states apart by the rules that lead from them and to them."""
    colours = [int(state in accepting) for state in range(len(arrows))]
    for _ in range(_ROUNDS):
        around: list[list[tuple[int, str, int]]] = [[(0, "", colour)] for colour in colours]
        for state, own in enumerate(arrows):
            for label, to in own:
                around[state].append((1, label, colours[to]))
                around[to].append((2, label, colours[state]))
        looks = [tuple(sorted(each)) for each in around]
        ranks = {look: rank for rank, look in enumerate(sorted(set(looks)))}
        if len(ranks) == len(set(colours)):
            break
        colours = [ranks[look] for look in looks]
    return colours

"""Writing a Turing machine as quintuples, in the oldest version that holds it."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count, product

from ...machines import multitape
from ...machines.ends import TWO_WAY
from ...machines.nondeterministic import NondeterministicMachine
from ...machines.program import Program
from ...machines.turing import MOVE_NAMES, TuringMachine
from ..shared.export import unique_names
from . import notation
from .notation import spell


def lines(program: Program, name: str, comment: str) -> Iterator[str]:
    machine = program.machine
    assert isinstance(machine, TuringMachine | multitape.Table)
    states = unique_names(machine)
    symbols = [spell(symbol) for symbol in machine.symbols]
    chooses = isinstance(machine, NondeterministicMachine)
    version = 3 if chooses or program.ends != TWO_WAY else 1 + isinstance(machine, multitape.Table)
    yield from notation.heading("quintuples", name, comment, version)
    if program.ends != TWO_WAY:
        yield f"tape: {program.ends}\n"
    if chooses:
        yield "nondeterministic: yes\n"
    yield f"start: {spell(states[machine.start])}\n"
    if symbols != ["0", "1"]:
        yield f"blank: {symbols[0]}\nsymbols: {', '.join(symbols)}\n"
    if machine.accepting is not None:
        named = sorted(machine.accepting & _named_states(machine))
        yield f"accept: {', '.join(spell(states[n]) for n in named)}".rstrip() + "\n"
    if program.tape:
        yield f"input: {notation.spell_cells(program.tape, program.head, machine.symbols)}\n"
    if isinstance(machine, multitape.Table):
        yield from _with_wildcards(machine, [*map(spell, states)], symbols)
        return
    yield "\n"
    for state, row in zip(map(spell, states), machine.rules, strict=True):
        for symbol, (write, move, next_state) in sorted(row.items()):
            yield (
                f"({state}, {symbols[symbol]}, {symbols[write]}, {MOVE_NAMES[move]}, "
                f"{spell(states[next_state])})\n"
            )


def _named_states(machine: TuringMachine | multitape.Table) -> set[int]:
    """The states that the written text will name."""
    if isinstance(machine, multitape.Table):
        pairs = ((rule.state, rule.next) for rule in machine.rules)
    else:
        pairs = ((n, rule.next) for n, row in enumerate(machine.rules) for rule in row.values())
    return {machine.start}.union(*pairs)


def _with_wildcards(
    machine: multitape.Table, states: list[str], symbols: list[str]
) -> Iterator[str]:
    def unused(mark: str) -> str:
        return next(mark * n for n in count(1) if mark * n not in symbols)

    every, wildcard, nonblank = frozenset(range(len(symbols))), unused("*"), unused("+")
    reads = {read for rule in machine.rules for read in rule.reads if len(read) > 1}
    if machine.tapes > 1:
        yield f"tapes: {machine.tapes}\n"
    if every in reads or any(None in rule.writes for rule in machine.rules):
        yield f"wildcard: {wildcard}\n"
    if every - {0} in reads:
        yield f"nonblank: {nonblank}\n"
    yield "\n"
    short = {read: [wildcard if 0 in read else nonblank] for read in reads & {every, every - {0}}}
    written = set()
    for rule in machine.rules:
        writes = " ".join(wildcard if write is None else symbols[write] for write in rule.writes)
        moves = " ".join(MOVE_NAMES[move] for move in rule.moves)
        choices = (short.get(read) or [symbols[n] for n in sorted(read)] for read in rule.reads)
        for words in product(*choices):
            # A repeat that is no choice would never fire, and would not read back.
            opening = f"({states[rule.state]}, {' '.join(words)}"
            if opening not in written or isinstance(machine, NondeterministicMachine):
                written.add(opening)
                yield f"{opening}, {writes}, {moves}, {states[rule.next]})\n"

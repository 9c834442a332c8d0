"""What the writers of Turing machines share: names that another notation can hold."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import chain

from ...machines.multitape import Table
from ...machines.program import Program
from ...machines.turing import TuringMachine
from .diagnostics import quote


def turing_machine(program: Program) -> TuringMachine:
    assert isinstance(program.machine, TuringMachine), "writers are asked whether they fit first"
    return program.machine


def lacks_rules(machine: TuringMachine) -> bool:
    """Whether some state has rules for only some of the symbols."""
    if not isinstance(machine.rules, tuple | list):
        return False  # Rules made on demand are a compiler's: complete, and too many.
    return any(0 < len(row) < len(machine.symbols) for row in machine.rules)


def unique_names(machine: TuringMachine | Table) -> Sequence[str]:
    if not isinstance(machine.states, tuple | list):
        return machine.states  # Names made on demand are a compiler's: unique, and too many.
    return unique(machine.states)


def unique(states: Sequence[str]) -> Sequence[str]:
    """The states' names, with a number after each repeat, since JFLAP's names may repeat."""
    taken = set(states)
    if len(taken) == len(states):
        return states
    names: dict[str, None] = {}
    for number, name in enumerate(states):
        fresh = name
        while fresh in names or (fresh != name and fresh in taken):
            fresh += f".{number}"
        names[fresh] = None
    return list(names)


def characters(symbols: Sequence[str], allowed: Callable[[str], bool], blank: str) -> list[str]:
    """One character for each symbol: `blank` first, then its own name where that is allowed."""
    kept = {symbol for symbol in symbols[1:] if allowed(symbol) and symbol != blank}
    letters = map(chr, chain(range(ord("A"), ord("z") + 1), range(0xC0, 0x2000)))
    spare = (char for char in letters if char.isalpha() and char not in kept and char != blank)
    return [blank, *(symbol if symbol in kept else next(spare) for symbol in symbols[1:])]


def renamings(symbols: Sequence[str], written: Sequence[str]) -> Iterator[str]:
    for old, new in zip(symbols, written, strict=True):
        if old != new:
            yield f"The symbol {quote(old)} is written {quote(new)} here."

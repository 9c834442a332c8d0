"""Gathering a Turing machine from the names in a text."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import Final, NamedTuple

from ...machines import multitape
from ...machines.multitape import MOST_TAPES, MultitapeMachine
from ...machines.program import Program
from ...machines.turing import Rule, TuringMachine
from .diagnostics import InputError, Span, quote, some
from .document import Document
from .limits import INPUT_LIMIT, RULE_LIMIT, STATE_LIMIT, SYMBOL_LIMIT
from .source import Given, Input, Piece, Source

# Where a rule starts and ends in its source.
Place = tuple[int, int]

#: Wildcards, which a Row may read in place of a symbol's number.
ANY: Final = -1
NONBLANK: Final = -2


class Row(NamedTuple):
    """A rule for any number of tapes. A write of None keeps the cell."""

    state: int
    reads: tuple[int, ...]
    writes: tuple[int | None, ...]
    moves: tuple[int, ...]
    next: int
    place: Place

    def agrees(self, other: Row) -> bool:
        return (self.writes, self.moves, self.next) == (other.writes, other.moves, other.next)


class Table:
    """States and symbols get their numbers in the order in which they are first named.

    `put` takes a plain rule for one tape. `add` takes a Row, and the first that matches fires.
    """

    def __init__(self, source: Source, blank: str, tapes: int = 1) -> None:
        self.source = source
        self.tapes = tapes
        self.symbols = {blank: 0}
        self.states: dict[str, int] = {}
        self.names: list[str] = []
        self.rules: list[dict[int, Rule]] = []
        self.places: list[dict[int, Place]] = []
        self.rows: dict[tuple[int, tuple[int, ...]], Row] = {}
        self._size = 0

    def state(self, name: str, at: int = 0) -> int:
        number = self.states.get(name)
        return self.new_state(name, at) if number is None else number

    def new_state(self, name: str, at: int = 0) -> int:
        """A further state, even if another has its name."""
        if len(self.names) == STATE_LIMIT:
            raise self.source.error(too_many("states", STATE_LIMIT), at)
        self.states.setdefault(name, len(self.names))
        self.names.append(name)
        self.rules.append({})
        self.places.append({})
        return len(self.names) - 1

    def symbol(self, name: str, at: int = 0, source: Source | None = None) -> int:
        number = self.symbols.setdefault(name, len(self.symbols))
        if number == SYMBOL_LIMIT:
            raise (source or self.source).error(too_many("symbols", SYMBOL_LIMIT), at)
        return number

    def reserve(self, rules: int, at: int = 0) -> None:
        """Count rules before they are made, since a few wildcards can stand for millions."""
        self._size += rules
        if self._size > RULE_LIMIT:
            raise self.source.error(too_many("rules, with wildcards written out", RULE_LIMIT), at)

    def put(self, state: int, symbol: int, rule: Rule, place: Place) -> None:
        self.rules[state][symbol] = rule
        self.places[state][symbol] = place

    def put_once(self, state: int, symbol: int, rule: Rule, place: Place) -> None:
        """Add a rule, unless the state already does something else on that symbol."""
        if self.rules[state].setdefault(symbol, rule) != rule:
            raise self._clash(state, (symbol,), self.places[state][symbol], place)
        self.places[state].setdefault(symbol, place)

    def add(self, row: Row) -> None:
        """Add a row, unless the state already does something else on the same reads."""
        first = self.rows.setdefault((row.state, row.reads), row)
        if not first.agrees(row):
            raise self._clash(row.state, row.reads, first.place, row.place)

    def _clash(self, state: int, reads: Sequence[int], first: Place, second: Place) -> InputError:
        names = list(self.symbols)
        spelt = ", ".join(quote(names[read]) if read >= 0 else "the wildcard" for read in reads)
        return self.source.error(
            f"state {quote(self.names[state])} already has a different rule for {spelt} on line "
            f"{self.source.line(first[0])}; nondeterministic machines are not supported, "
            "so remove one of the two",
            *second,
        )

    def overlaps(self, rows: Iterable[Row]) -> Iterator[tuple[Row, Row]]:
        """The pairs of one state's rows that can both match, given that their reads differ."""
        earlier: list[Row] = []
        wild: list[Row] = []
        for row in rows:
            rivals = earlier if min(row.reads) < 0 else wild
            self.reserve(len(rivals) * self.tapes, row.place[0])
            yield from ((rival, row) for rival in rivals if all(map(_meet, rival.reads, row.reads)))
            earlier.append(row)
            if rivals is earlier:
                wild.append(row)

    def load(self, given: Given, split: Callable[[Piece], Input], own: Piece | None = None) -> None:
        """Take the given input, or else the text's own. It may bring symbols of its own."""
        self._split, self._typed, self.input = split, given.input or own, Input(())
        if typed := self._typed:
            self.input = split(typed)
            check_input(len(self.input.cells), typed)
            for name in dict.fromkeys(self.input.cells):
                self.symbol(name, typed.at + max(typed.text.find(name), 0), typed.source)
        for name in given.symbols:
            self.symbol(name)

    def known_state(self, name: Piece) -> int:
        if name.text not in self.states:
            raise name.error(
                f"the machine has no state {quote(name.text)}; choose one of {some(self.states)}"
            )
        return self.states[name.text]

    def document(
        self, format: str, start: int, accepting: Iterable[int] | None = None, name: str = ""
    ) -> Document:
        """The finished machine, with the input that was loaded."""
        names, symbols = tuple(self.names), tuple(self.symbols)
        verdict = None if accepting is None else frozenset(accepting)
        machine: TuringMachine | MultitapeMachine
        places = self.places
        if self.tapes == 1:
            self._write_out()
            machine = TuringMachine(names, symbols, tuple(self.rules), start, verdict)
        else:
            matched = cache(lambda read: frozenset(self._matched(read)))
            rules = tuple(
                multitape.Rule(state, tuple(map(matched, reads)), writes, moves, target)
                for state, reads, writes, moves, target, _ in self.rows.values()
            )
            machine = MultitapeMachine(self.tapes, names, symbols, rules, start, verdict)
            places = [{0: row.place} for row in self.rows.values()]

        def span(state: int, symbol: int) -> Span | None:
            place = places[state].get(symbol) if 0 <= state < len(places) else None
            return self.source.span(*place) if place else None

        tape = tuple(map(self.symbols.__getitem__, self.input.cells))
        return Document(
            Program(machine, tape, self.input.head),
            format,
            name or self.source.title,
            self._typed.text if self._typed else "",
            self.source.diagnostics,
            span,
            self._split,
        )

    def _matched(self, read: int) -> Sequence[int]:
        return (read,) if read >= 0 else range(read == NONBLANK, len(self.symbols))

    def _write_out(self) -> None:
        for row in self.rows.values():
            self.reserve(len(self._matched(row.reads[0])), row.place[0])
        for state, (read,), (write,), (move,), target, place in self.rows.values():
            for symbol in self._matched(read):
                if symbol not in self.rules[state]:
                    rule = Rule(symbol if write is None else write, move, target)
                    self.put(state, symbol, rule, place)


def _meet(one: int, other: int) -> bool:
    """Whether some symbol matches both reads."""
    return one == other or (min(one, other) < 0 and {one, other} != {NONBLANK, 0})


def count_tapes(text: str, error: Callable[[str], InputError]) -> int:
    if not re.fullmatch("0*+[1-9][0-9]{0,8}", text):
        raise error(f"{quote(text)} is not a number of tapes; write one from 1 to {MOST_TAPES}")
    if (tapes := int(text.lstrip("0"))) > MOST_TAPES:
        raise error(f"this machine has {tapes} tapes, past the limit of {MOST_TAPES}; use fewer")
    return tapes


def too_many(things: str, limit: int) -> str:
    return f"the machine has more than the limit of {limit:,} {things}; make it smaller"


def check_input(cells: int, typed: Piece) -> None:
    if cells > INPUT_LIMIT:
        raise typed.part(0, 1).error(
            f"the input has {cells:,} cells, past the limit of {INPUT_LIMIT:,}; shorten it"
        )


def is_unit(text: str) -> bool:
    """Whether the tools written in JavaScript or Java take this for one character."""
    return len(text) == 1 and text <= "\uffff"


def units(typed: Piece) -> Input:
    """An input's cells as those tools count them: one for each UTF-16 unit."""
    wide = next(typed.find("[\U00010000-\U0010ffff]"), None)
    if wide is None:
        return Input(typed.text)
    wide.warn(f"{quote(wide.text)} fills two cells, as it does in the format's own tool")
    cells: list[str] = []
    for char in typed.text:
        high, low = divmod(ord(char) - 0x10000, 0x400)
        cells += [char] if high < 0 else [f"\\u{0xD800 + high:x}", f"\\u{0xDC00 + low:x}"]
    return Input(cells)


def spelt_with(symbols: Iterable[str], typed: Piece) -> Input:
    """An input that may hold only some symbols, each of one character. Spaces may group them."""
    allowed = "".join(symbols)
    if bad := next(typed.find(rf"[^\s{re.escape(allowed)}]"), None):
        raise bad.error(f"{quote(bad.text)} is not an input symbol; use only {some(allowed)}")
    return Input("".join(typed.text.split()))

"""Gathering a Turing machine from the names in a text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..machines.program import Program
from ..machines.turing import Rule, TuringMachine
from .diagnostics import Span, quote
from .document import Document
from .limits import INPUT_LIMIT, RULE_LIMIT, STATE_LIMIT, SYMBOL_LIMIT
from .source import Piece, Source

# Where a rule starts and ends in its source.
Place = tuple[int, int]


class Table:
    """States and symbols get their numbers in the order in which they are first named."""

    def __init__(self, source: Source, blank: str) -> None:
        self.source = source
        self.symbols = {blank: 0}
        self.states: dict[str, int] = {}
        self.names: list[str] = []
        self.rules: list[dict[int, Rule]] = []
        self.places: list[dict[int, Place]] = []
        self.tape: Sequence[int] = ()
        self.head = 0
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
            first = self.source.line(self.places[state][symbol][0])
            raise self.source.error(
                f"state {quote(self.names[state])} already has a different rule for "
                f"{quote(list(self.symbols)[symbol])} on line {first}; nondeterministic machines "
                "are not supported, so remove one of the two",
                *place,
            )
        self.places[state].setdefault(symbol, place)

    def load(self, cells: Sequence[str], typed: Piece, head: int = 0) -> None:
        """Put the input on the tape. It may bring symbols of its own."""
        check_input(len(cells), typed)
        for name in dict.fromkeys(cells):
            self.symbol(name, typed.at, typed.source)
        self.tape = tuple(map(self.symbols.__getitem__, cells))
        self.head = head

    def known_state(self, name: Piece) -> int:
        if name.text not in self.states:
            raise name.error(
                f"the machine has no state {quote(name.text)}; choose one of {some(self.states)}"
            )
        return self.states[name.text]

    def span(self, state: int, symbol: int) -> Span | None:
        place = self.places[state].get(symbol) if 0 <= state < len(self.places) else None
        return self.source.span(*place) if place else None

    def document(
        self, format: str, name: str, typed: str, start: int, accepting: Iterable[int] | None = None
    ) -> Document:
        machine = TuringMachine(
            tuple(self.names),
            tuple(self.symbols),
            tuple(self.rules),
            start,
            None if accepting is None else frozenset(accepting),
        )
        program = Program(machine, self.tape, self.head)
        name = name or self.source.title
        return Document(program, format, name, typed, self.source.diagnostics, self.span)


def too_many(things: str, limit: int) -> str:
    return f"the machine has more than the limit of {limit:,} {things}; make it smaller"


def check_input(cells: int, typed: Piece) -> None:
    if cells > INPUT_LIMIT:
        raise typed.part(0, 1).error(
            f"the input has {cells:,} cells, past the limit of {INPUT_LIMIT:,}; shorten it"
        )


def some(names: Iterable[str]) -> str:
    """The first few names, for a message."""
    listed = list(names)
    return ", ".join(map(quote, listed[:8])) + (", …" if len(listed) > 8 else "")


def is_unit(text: str) -> bool:
    """Whether the tools written in JavaScript or Java take this for one character."""
    return len(text) == 1 and text <= "\uffff"


def units(text: str, typed: Piece) -> Sequence[str]:
    """An input's cells as those tools count them: one for each UTF-16 unit."""
    if not text or max(text) <= "\uffff":
        return text
    typed.warn(f"{quote(max(text))} fills two cells, as it does in the format's own tool")
    cells: list[str] = []
    for char in text:
        high, low = divmod(ord(char) - 0x10000, 0x400)
        cells += [char] if high < 0 else [f"\\u{0xD800 + high:x}", f"\\u{0xDC00 + low:x}"]
    return cells

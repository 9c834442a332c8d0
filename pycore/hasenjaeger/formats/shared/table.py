"""Gathering a Turing machine from the names in a text."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import starmap
from typing import Final, NamedTuple

from ...machines import multitape
from ...machines.ends import TWO_WAY, Ends
from ...machines.multitape import MOST_TAPES, MultitapeMachine
from ...machines.nondeterministic import NondeterministicMachine
from ...machines.program import Program
from ...machines.turing import STAY, Rule, TuringMachine
from . import assumptions, unread, verdicts
from .diagnostics import InputError, Span, quote, some
from .document import Assumption, Document, Setting
from .ends import read_ends
from .limits import INPUT_LIMIT, RULE_LIMIT, STATE_LIMIT, SYMBOL_LIMIT
from .source import Given, Input, Piece, Source
from .verdicts import Accepting, Ground, Machine, Missing, MissingRow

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

    `put` takes a plain rule for one tape. `add` takes a Row, and the first that matches fires,
    or, if the table is `nondeterministic`, each is a choice. The settings that were `given` beside
    the text replace its blank, its accepting states and its tape's ends.
    """

    #: What to do about two rules that clash.
    clash_advice = "nondeterministic machines cannot be written in this format, so remove one"

    def __init__(
        self,
        source: Source,
        given: Given,
        blank: str,
        tapes: int = 1,
        *,
        nondeterministic: bool = False,
    ) -> None:
        self.source = source
        self.given = given
        self.blank = given.blank.text if given.blank else blank
        self.tapes = tapes
        self.nondeterministic = nondeterministic
        self.assumed: list[Assumption] = []
        self.symbols = {self.blank: 0}
        self.states: dict[str, int] = {}
        self.names: list[str] = []
        self.rules: list[dict[int, Rule]] = []
        self.places: list[dict[int, Place]] = []
        self.rows: dict[tuple[object, ...], Row] = {}
        self.input = Input(())
        self._unnamed: int | None = None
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
        first = self.rows.setdefault(row[: 5 if self.nondeterministic else 2], row)
        if not first.agrees(row):
            raise self._clash(row.state, row.reads, first.place, row.place)

    def missing(self, symbol: int, into: str) -> Missing:
        """The step that some tools take for want of a rule. Ask once the text's states are in."""
        if into not in self.states:
            self._unnamed = self.state(into)
        return Missing(symbol, STAY, self.states[into])

    def _clash(self, state: int, reads: Sequence[int], first: Place, second: Place) -> InputError:
        names = list(self.symbols)
        spelt = ", ".join(quote(names[read]) if read >= 0 else "the wildcard" for read in reads)
        return self.source.error(
            f"state {quote(self.names[state])} already has a different rule for {spelt} on line "
            f"{self.source.line(first[0])}; {self.clash_advice}",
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

    def load(self, split: Callable[[Piece], Input], own: Piece | None = None) -> None:
        """Take the given input, or else the text's own. It may bring symbols of its own."""
        self._split, self._own, self._typed = split, own, self.given.input or own
        self._mentioned = len(self.symbols)
        if typed := self._typed:
            self.input = split(typed)
            check_input(len(self.input.cells), typed)
            for name in dict.fromkeys(self.input.cells):
                self.symbol(name, typed.at + max(typed.text.find(name), 0), typed.source)
        for name in self.given.symbols:
            self.symbol(name)

    def known_state(self, name: Piece) -> int:
        if name.text not in self.states:
            raise name.error(
                f"the machine has no state {quote(name.text)}; choose one of {some(self.states)}"
            )
        return self.states[name.text]

    def assume(
        self,
        setting: Setting,
        value: str,
        message: str,
        choices: Iterable[str] = (),
        edits: Iterable[tuple[str, str]] = (),
        warning: str = "",
        place: Place = (0, 0),
    ) -> None:
        """Say what was taken for something unsaid. A `warning` goes to the diagnostics too."""
        assumption = Assumption(setting, value, message, bool(warning), (*choices,), (*edits,))
        self._assume(assumption, warning, place)

    def assume_blank(self, warning: str = "", place: Place = (0, 0)) -> None:
        self._assume(assumptions.blank(list(self.symbols), bool(warning)), warning, place)

    def assume_start(self, state: int, warning: str = "", place: Place = (0, 0)) -> None:
        self._assume(assumptions.start(self.names, state, bool(warning)), warning, place)

    def _assume(self, assumption: Assumption, warning: str, place: Place) -> None:
        if not getattr(self.given, assumption.setting, None):
            self.assumed.append(assumption)
            if warning:
                self.source.warn(warning, *place)

    def doubt_blank(self, reads: Iterable[tuple[str, Place]], advice: str = "") -> None:
        """Assume the format's blank, with a warning if the rules wait for another in its stead.

        `reads` are the symbols that the rules name. Ask once the rules and the input are in.
        """
        first: dict[str, Place] = {}
        for name, place in reads:
            if name == self.blank:
                return self.assume_blank()
            first.setdefault(name, place)
        wild = any(type(row.get(0)) is Rule for row in self.rules) or any(
            ANY in row.reads or 0 in row.reads for row in self.rows.values()
        )
        meant = assumptions.meant_as_blank(first, self.symbols, self.input.cells, wild)
        if meant is None:
            return self.assume_blank()
        return self.assume_blank(
            f"the blank is {quote(self.blank)}, which no rule reads; if {quote(meant)} is meant "
            f"as the blank, {advice or 'give the setting blank (--blank)'}",
            first[meant],
        )

    def reads(self) -> Iterator[tuple[str, Place]]:
        """The symbols that the rows name as read."""
        names = list(self.symbols)
        return ((names[n], row.place) for row in self.rows.values() for n in row.reads if n >= 0)

    def document(
        self,
        format: str,
        start: int,
        accepting: Iterable[int] | None = None,
        name: str = "",
        *,
        ends: Ends = TWO_WAY,
        alphabet: Iterable[str] | None = None,
        guess: bool = True,
        firm: bool = False,
    ) -> Document:
        """The finished machine, with the input that was loaded.

        `accepting` and `ends` are what the text declares. Where it declares no accepting states
        they are guessed, if `guess`. The machine itself has those only if the guess is `firm`.
        """
        machine, span = self._machine(start)
        tape = tuple(map(self.symbols.__getitem__, self.input.cells))
        ends = read_ends(self.given.tape) if self.given.tape else ends
        program = Program(machine, tape, self.input.head, ends)
        if self.given.blank:
            unread.warn_of_blank(machine, self.given.blank)
        if self._typed:
            unread.warn_of_input(machine, tape, self._typed, self._mentioned)
        found = self._accepting(accepting, guess)

        def judged() -> Program:
            assert found
            return replace(program, machine=verdicts.judging(machine, found.states, self._unnamed))

        declared = found and (firm or found.ground <= Ground.DECLARED)
        accepts = (self.names[state] for state in (sorted(found.states) if found else ()))
        awaited = set() if self._typed else unread.read_by(machine, start)
        return Document(
            judged() if declared else program,
            format,
            name or self.source.title,
            self._typed.text if self._typed else "",
            self.source.diagnostics,
            span,
            self._split,
            assumed=tuple(self.assumed),
            alphabet=None if alphabet is None else tuple(alphabet),
            accepts=tuple(dict.fromkeys(accepts)),
            ground=found.ground if found else None,
            needs_input=bool(awaited) and 0 not in awaited,
            own_input=self._own.text if self._own else None,
            guessed=judged if found and not declared else None,
        )

    def _accepting(self, declared: Iterable[int] | None, guess: bool) -> Accepting | None:
        if self.given.accept:
            return verdicts.given(self.names, self.given.accept)
        if declared is not None:
            return Accepting(frozenset(declared), Ground.DECLARED)
        halting = self._halting()
        found = verdicts.guess(self.names, halting) if guess else None
        self.assumed.append(assumptions.accept(self.names, halting, found))
        return found

    def _halting(self) -> set[int]:
        """The states that the text names and gives no rule."""
        idle = {
            state
            for state, row in enumerate(self.rules)
            if all(isinstance(rule, Missing) for rule in row.values())
        }
        return idle - {row.state for row in self.rows.values()} - {self._unnamed}

    def _machine(self, start: int) -> tuple[Machine, Callable[[int, int], Span | None]]:
        names, symbols = tuple(self.names), tuple(self.symbols)
        chooses = self.nondeterministic and self._rows_clash()
        machine: Machine
        places = self.places
        if self.tapes == 1 and not chooses:
            self._write_out()
            machine = TuringMachine(names, symbols, tuple(self.rules), start)
        else:
            matched = cache(lambda read: frozenset(self._matched(read)))
            rules = [
                multitape.Rule(state, tuple(map(matched, reads)), writes, moves, target)
                for state, reads, writes, moves, target, _ in self.rows.values()
            ]
            rules += (
                MissingRow(state, (matched(symbol),), (None,), (rule.move,), rule.next)
                for state, row in enumerate(self.rules)
                for symbol, rule in row.items()
                if isinstance(rule, Missing)
            )
            kind = NondeterministicMachine if chooses else MultitapeMachine
            machine = kind(self.tapes, names, symbols, tuple(rules), start)
            places = [{0: row.place} for row in self.rows.values()]
        source = self.source

        def span(state: int, symbol: int) -> Span | None:
            place = places[state].get(symbol) if 0 <= state < len(places) else None
            return source.span(*place) if place else None

        return machine, span

    def _rows_clash(self) -> bool:
        """Whether two rows can both match, and then do different things."""
        states: dict[int, dict[tuple[int, ...], Row]] = {}
        for row in self.rows.values():
            if not states.setdefault(row.state, {}).setdefault(row.reads, row).agrees(row):
                return True
        pairs = (pair for rows in states.values() for pair in self.overlaps(rows.values()))
        return not all(starmap(Row.agrees, pairs))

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

"""JFLAP's Turing machines. Shortcuts, variables and building blocks become plain rules."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ...machines.turing import Rule
from ..shared.document import Document
from ..shared.export import unique
from ..shared.limits import FLATTEN_LIMIT, NESTING_LIMIT
from ..shared.signs import Sign, Signs
from ..shared.source import Given, Source
from ..shared.table import ANY, Row, Table, units
from .jflap_file import Automaton, File, State, Transition
from .xml_tree import Element, parse

_XML = (
    r"\s*+(?:<(?:[?!]|[A-Za-z][\w:.-]*+[\s>]|[A-Za-z][\w.-]*+/)|[^\n]*+\s*+<(?:\?xml|structure\b))"
)

SIGNS: Signs = {Sign.SURE: lambda source: re.match(_XML, source.text)}
SYNTAX = (
    ('<state id="0" name="q0">', "A state. <initial/> in it starts, and <final/> accepts."),
    ("<from>0</from> <to>1</to>", "A transition's states, by their ids."),
    ("<read>a</read> <write/>", "What it reads and writes. An empty element is the blank."),
    ("<move>R</move>", "L, R or S (stay)."),
    ("~  !a  a,b}w", "Read anything; anything but a; a or b, and store it in w."),
)


class _Read(NamedTuple):
    """The symbols that a rule reads, or all but those if `excluded`, and a variable to store in."""

    symbols: tuple[str, ...]
    excluded: bool = False
    variable: str = ""


# The ids of a state's enclosing blocks and its own, and what the variables hold.
_Path = tuple[int, ...]
_Variables = tuple[tuple[str, int], ...]


def read(source: Source, given: Given) -> Document:
    file = File(parse(source))
    automata: dict[Element, Automaton] = {}
    _gather(file, file.top, automata, {}, 0)
    states = [state for automaton in automata.values() for state in automaton.states.values()]
    transitions = [transition for state in states for transition in state.transitions]
    table = Table(source, given, file.blank, file.tapes)
    for transition in transitions:
        for symbol in (*_named(file, transition), *filter(None, transition.writes)):
            table.symbol(symbol, transition.element.at)
    table.nondeterministic = any(
        _chooses(file, state) if file.tapes == 1 else _tapes_choose(file, table, state)
        for state in states
    )
    if table.nondeterministic:
        _warn_of_shortcuts(file, transitions)
    table.load(units)

    flat = _Flattener(file, table, len(states))
    entries = {number: flat.state((number,), ()) for number in file.top.states}
    if given.start:
        named = (n for n, state in file.top.states.items() if state.name == given.start.text)
        number = next(named, None)
        start = table.known_state(given.start) if number is None else entries[number]
    else:
        start = entries[_initial(file.top)]
    flat.finish()
    table.doubt_blank(
        (name, (each.element.at, each.element.end))
        for each in transitions
        for name in _named(file, each)
    )
    # A file with no final state has said so: it computes a tape, and no name is a hint.
    document = table.document("jflap", start, flat.accepting or None, guess=False)
    names = unique(table.names)
    places = {names[entries[n]]: state.place for n, state in file.top.states.items() if state.place}
    return replace(document, places=places)


def _initial(automaton: Automaton) -> int:
    if automaton.initial is None:
        raise automaton.element.source.error(
            "this machine has no initial state; in JFLAP, right-click a state and choose Initial",
            automaton.element.at,
        )
    return automaton.initial


def _gather(
    file: File,
    automaton: Automaton,
    automata: dict[Element, Automaton],
    sizes: dict[Element, int],
    depth: int,
) -> int:
    """Find every block's machine, and count the states of this one with its blocks written out."""
    holder = automaton.element
    if holder not in sizes:
        if holder in automata or depth > NESTING_LIMIT:
            raise holder.source.error(
                f"this building block contains itself, or is nested more than {NESTING_LIMIT} "
                "deep; replace it with plain states",
                holder.at,
            )
        automata[holder] = automaton
        sizes[holder] = sum(
            _gather(file, file.automaton(state.inside), automata, sizes, depth + 1)
            if state.inside
            else 1
            for state in automaton.states.values()
        )
        if sizes[holder] > len(automaton.states) + FLATTEN_LIMIT:
            raise holder.source.error(_TOO_MANY, holder.at)
    return sizes[holder]


_TOO_MANY = (
    f"building blocks and variables multiply this machine past the limit of {FLATTEN_LIMIT:,} "
    "added states, or ten times as many rules; use fewer of them"
)


def _parse(file: File, read: str) -> _Read:
    if file.literal:
        return _Read((read,))
    if read == "~":
        return _Read((), excluded=True)
    if file.tapes > 1:
        return _Read((read,))
    if read.startswith("!"):
        return _Read((read[1:2] or file.blank,), excluded=True)
    if "}" in read[1:]:
        listed, _, variable = read.rpartition("}")
        symbols = tuple(piece.strip() or piece or file.blank for piece in listed.split(","))
        return _Read((), True, variable) if "~" in symbols else _Read(symbols, False, variable)
    return _Read((read,))


def _named(file: File, transition: Transition) -> Iterator[str]:
    """The symbols that a transition's reads name."""
    return (name for read in transition.reads for name in _parse(file, read).symbols)


def _chooses(file: File, state: State) -> bool:
    """Whether JFLAP itself counts a state as nondeterministic."""
    seen: dict[str, Transition] = {}
    wide: Transition | None = None
    for transition in state.transitions:
        if rival := seen.get(read := transition.reads[0]):
            if rival[:4] != transition[:4]:
                return True
        elif not file.literal:
            is_wide = read == "~" or read.startswith("!")
            others = seen.values() if is_wide else [wide] if wide else []
            if any(_clash(file, other.reads[0], read) for other in others):
                return True
            wide = transition if is_wide else wide
        seen[read] = transition
    return False


def _clash(file: File, one: str, other: str) -> bool:
    """Whether two reads clash, given that one is ~ or starts with !. Only !a and a do not."""
    return not any(
        wide.startswith("!")
        and not narrow.startswith(("!", "~"))
        and _parse(file, wide).symbols == (narrow,)
        for wide, narrow in ((one, other), (other, one))
    )


def _tapes_choose(file: File, table: Table, state: State) -> bool:
    """With several tapes, two rules clash only if they overlap on every one."""
    seen: dict[tuple[str, ...], Transition] = {}
    if any(seen.setdefault(each.reads, each)[:4] != each[:4] for each in state.transitions):
        return True
    return any(table.overlaps(_row(file, table, 0, each, 0) for each in seen.values()))


def _warn_of_shortcuts(file: File, transitions: list[Transition]) -> None:
    for reads, writes, _, _, element in transitions:
        if None in writes or any(_parse(file, read) != _Read((read,)) for read in reads):
            element.source.warn(
                "the shortcuts ~, ! and } keep their meaning here, but in a nondeterministic "
                "machine JFLAP 7.1 takes them for plain symbols, so its answer may differ",
                element.at,
                element.end,
            )
            return


def _row(file: File, table: Table, state: int, transition: Transition, target: int) -> Row:
    """A transition for several tapes, where ~ is the only shortcut."""
    reads, writes, moves, _, element = transition
    return Row(
        state,
        tuple(ANY if _parse(file, read).excluded else table.symbols[read] for read in reads),
        tuple(None if write is None else table.symbols[write] for write in writes),
        moves,
        target,
        (element.at, element.end),
    )


class _Flattener:
    """Makes one state for each place among the blocks and each content of the variables."""

    def __init__(self, file: File, table: Table, declared: int) -> None:
        self.file = file
        self.table = table
        self.accepting: list[int] = []
        self._numbers: dict[tuple[_Path, _Variables], int] = {}
        self._waiting: list[tuple[int, _Path, list[State], _Variables]] = []
        self._state_limit = declared + FLATTEN_LIMIT
        self._work = 0

    def state(self, path: _Path, variables: _Variables) -> int:
        """The state that runs on arriving at `path`: a block hands over to its initial state."""
        if (path, variables) not in self._numbers:
            arrival, chain = path, list(self._along(path))
            accepts = chain[0].final and len(chain) == 1
            stops = accepts and not self.file.literal
            if stops and variables:
                return self.state(path, ())
            while chain[-1].inside and not stops:
                inner = self.file.automaton(chain[-1].inside)
                path += (_initial(inner),)
                chain.append(inner.states[path[-1]])
            if (path, variables) not in self._numbers:
                self._numbers[path, variables] = number = self._new(chain[-1])
                if accepts:
                    self.accepting.append(number)
                if not stops:
                    self._waiting.append((number, path, chain, variables))
            self._numbers[arrival, variables] = self._numbers[path, variables]
        return self._numbers[path, variables]

    def _new(self, state: State) -> int:
        if len(self.table.names) >= self._state_limit:
            raise state.element.error(_TOO_MANY)
        return self.table.new_state(state.name, state.element.at)

    def _along(self, path: _Path) -> Iterator[State]:
        automaton = self.file.top
        for number in path:
            yield (state := automaton.states[number])
            if state.inside:
                automaton = self.file.automaton(state.inside)

    def finish(self) -> None:
        # The list grows as rules lead to new states.
        for number, path, chain, variables in self._waiting:
            ruled = [depth for depth, state in enumerate(chain) if state.transitions]
            if len(ruled) > 1 and self.table.nondeterministic and self.table.tapes > 1:
                raise chain[ruled[0]].element.error(
                    "building blocks in a nondeterministic machine with several tapes are not "
                    "supported; replace this block with plain states"
                )
            taken: set[int] = set()
            for depth in reversed(ruled):
                # A block's rules are tried only where the state inside it has none.
                inner = taken.copy() if self.table.nondeterministic else taken
                for each in chain[depth].transitions:
                    target = (*path[:depth], each.target)
                    taken.update(self._add(number, target, each, variables, inner))

    def _add(
        self, state: int, target: _Path, transition: Transition, held: _Variables, taken: set[int]
    ) -> list[int]:
        """Add a transition for each symbol that it reads and that is not taken. Returns those."""
        table, element = self.table, transition.element
        if table.tapes > 1:
            table.reserve(table.tapes, element.at)
            row = _row(self.file, table, state, transition, self.state(target, ()))
            if row[:2] not in table.rows:
                table.add(row)
            return []
        read = _parse(self.file, transition.reads[0])
        symbols = [table.symbols[symbol] for symbol in read.symbols]
        if read.excluded:
            symbols = [symbol for symbol in table.symbols.values() if symbol not in symbols]
        table.reserve(len(symbols), element.at)
        if held:
            # Storing a symbol costs about ten times as much as copying a rule.
            self._work += len(symbols) * (10 if read.variable else 1)
            if self._work > 10 * FLATTEN_LIMIT:
                raise element.error(_TOO_MANY)
        written = transition.writes[0]
        place = element.at, element.end
        variables, next_state = dict(held), None
        symbols = [symbol for symbol in dict.fromkeys(symbols) if symbol not in taken]
        for symbol in symbols:
            if read.variable:
                variables[read.variable] = symbol
            if read.variable or next_state is None:
                next_state = self.state(target, tuple(sorted(variables.items())))
            write = variables.get(written, table.symbols[written]) if written else symbol
            if table.nondeterministic:
                table.add(Row(state, (symbol,), (write,), transition.moves, next_state, place))
            else:
                table.put(state, symbol, Rule(write, transition.moves[0], next_state), place)
        return symbols

"""The automata in a JFLAP file, whichever version from 4 to 8 laid it out."""

from __future__ import annotations

import re
from typing import NamedTuple

from ...machines.turing import LEFT, RIGHT, STAY
from ..shared.diagnostics import quote
from ..shared.places import Point, point
from ..shared.table import count_tapes, is_unit
from .xml_tree import Element

BLANK = "□"
_MOVES = {"L": LEFT, "R": RIGHT, "S": STAY}


class Transition(NamedTuple):
    """A read, a write and a move for each tape. A write is None where the cell is kept."""

    reads: tuple[str, ...]
    writes: tuple[str | None, ...]
    moves: tuple[int, ...]
    target: int
    element: Element


class State(NamedTuple):
    """`inside` is the element that holds a building block's machine."""

    name: str
    final: bool
    transitions: list[Transition]
    inside: Element | None
    element: Element
    place: Point | None


class Automaton(NamedTuple):
    states: dict[int, State]
    initial: int | None
    element: Element


class File:
    """`literal` is true of version 8, which has no shortcuts and goes on past a final state."""

    def __init__(self, root: Element) -> None:
        self._first: dict[str, Element] = {}
        modern = None
        for element in root.walk():
            self._first.setdefault(element.tag, element)
            if element.tag == "structure":
                kind = element.attributes.get("type")
                if kind == "block_tm":
                    raise element.error(
                        "JFLAP 8's building blocks (block_tm) are not supported; "
                        "redraw the machine without blocks, or in JFLAP 7"
                    )
                modern = modern or (element if kind == "turing" else None)
        self._inner: dict[Element, Automaton] = {}
        self.literal = modern is not None
        self.blank = BLANK
        if modern is None:
            _check_type(root)
        tapes = (modern or root).child("tapes")
        self.tapes = count_tapes(tapes.text.strip(), tapes.error) if tapes else 1
        self.top = (
            self._modern(modern) if modern else self.automaton(self._first.get("automaton", root))
        )

    def automaton(self, holder: Element) -> Automaton:
        """The machine directly inside an element of versions 4 to 7."""
        if holder not in self._inner:
            states: dict[int, State] = {}
            initial = None
            for element in holder.all("state", "block"):
                number = _new_id(element, element.attributes.get("id"), states)
                name = element.text_of("name") or element.attributes.get("name") or f"q{number}"
                inside = self._first.get(element.text_of("tag")) if element.tag == "block" else None
                if inside and not (inside.child("state") or inside.child("block")):
                    inside = None
                final = bool(element.child("final"))
                states[number] = State(name, final, [], inside, element, _place(element))
                if element.child("initial"):
                    initial = number
            for element in holder.all("transition"):
                ends = [_known(element, element.text_of(end), states) for end in ("from", "to")]
                states[ends[0]].transitions.append(self._transition(element, ends[1]))
            self._inner[holder] = Automaton(states, initial, holder)
        return self._inner[holder]

    def _modern(self, holder: Element) -> Automaton:
        parts = {part.attributes.get("type"): part for part in holder.all("structure")}

        def within(part: str) -> list[Element]:
            return list(parts[part].walk()) if part in parts else []

        def ids(part: str) -> list[tuple[Element, str]]:
            return [(each, each.text_of("id")) for each in within(part) if each.child("id")]

        blanks = [each.text for each in within("blank_symbol") if each.tag == "value"]
        self.blank = next(filter(None, blanks), BLANK)
        points = self._first.get("state_point_map")
        places = {
            each.text_of("state").strip(): _place(each.child("point") or each)
            for each in (points.children if points else ())
        }
        states: dict[int, State] = {}
        for element, text in ids("state_set"):
            number = _new_id(element, text, states)
            name, place = element.text_of("name") or f"q{number}", places.get(text.strip())
            states[number] = State(name, False, [], None, element, place)
        for element, text in ids("final_states"):
            number = _known(element, text, states)
            states[number] = states[number]._replace(final=True)
        for element in within("transition_set"):
            if (origin := element.child("from")) and (target := element.child("to")):
                ends = [_known(element, end.text_of("id"), states) for end in (origin, target)]
                states[ends[0]].transitions.append(self._transition(element, ends[1]))
        initial = next((_known(each, text, states) for each, text in ids("start_state")), None)
        return Automaton(states, initial, holder)

    def _transition(self, element: Element, target: int) -> Transition:
        tapes = (self._on_tape(element, tape) for tape in range(self.tapes))
        reads, writes, moves = zip(*tapes, strict=True)
        return Transition(reads, writes, moves, target, element)

    def _on_tape(self, element: Element, tape: int) -> tuple[str, str | None, int]:
        def part(tag: str, default: str = "") -> str:
            if self.literal or self.tapes == 1:
                return element.text_of(f"{tag}{tape}" if self.literal else tag, default)
            own = (c for c in element.all(tag) if c.attributes.get("tape", "1") == str(tape + 1))
            return next((child.text for child in own), default)

        read = part("read") or self.blank
        if not (self.literal or is_unit(read)):
            if not (read.startswith("!") or "}" in read):
                raise element.error(
                    f"{quote(read)} cannot be read; write one character, ~, !a or a,b}}w"
                )
            if self.tapes > 1:
                element.source.warn(
                    f"with several tapes JFLAP has no shortcut but ~, so {quote(read)} reads only "
                    f"{quote(read[0])}",
                    element.at,
                    element.end,
                )
                read = read[0]
            elif read.startswith("!") and "}" in read:
                raise element.error(f"{quote(read)} uses both ! and }}; a rule can use only one")
        if element.attributes.get("block") == "true":
            return ("~" if tape else read), None, STAY
        write = part("write") or self.blank
        if not (self.literal or is_unit(write)):
            raise element.error(f"{quote(write)} cannot be written; write one character")
        if (move := part("move", "R")) not in _MOVES:
            raise element.error(f"{quote(move)} is not a move; write L, R or S")
        return read, None if write == "~" and not self.literal else write, _MOVES[move]


def _place(element: Element) -> Point | None:
    return point(element.text_of("x"), element.text_of("y"))


def _check_type(root: Element) -> None:
    if root.tag != "structure":
        raise root.source.error(
            f"this XML starts with {quote(root.tag)}, so it is not a JFLAP file; open a .jff file",
            root.at,
        )
    kind = root.text_of("type", root.attributes.get("type", "")).strip()
    if kind not in ("turing", "turingbb"):
        raise root.source.error(
            f"this JFLAP file's type is {quote(kind)}; only Turing machines (turing) can be run",
            (root.child("type") or root).at,
        )


def _id(element: Element, text: str | None) -> int:
    if text is None or not re.fullmatch(r"\s*+-?[0-9]{1,10}\s*+", text):
        raise element.error(f"expected a state's id, a whole number, but found {quote(text or '')}")
    return int(text)


def _new_id(element: Element, text: str | None, states: dict[int, State]) -> int:
    if (number := _id(element, text)) in states:
        raise element.error(f"two states have the id {number}; give each its own")
    return number


def _known(element: Element, text: str, states: dict[int, State]) -> int:
    if (number := _id(element, text)) not in states:
        raise element.error(f"no state has the id {number}; add it, or remove what refers to it")
    return number

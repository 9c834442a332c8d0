"""Making a machine of a text's rules and declarations, and saying what had to be assumed."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product
from math import prod
from typing import NamedTuple

from ...machines.ends import ENDS, TWO_WAY, Ends
from ..own.notation import read_cells, uncomment
from ..shared.diagnostics import quote, some
from ..shared.document import Document
from ..shared.misspelling import warn_of_misspelt
from ..shared.source import Given, Piece
from ..shared.table import Row, Table, count_tapes
from . import columns
from .columns import Columns, pick
from .declarations import Key
from .markup import Plain
from .notes import Group, Notes, Rule
from .tables import Order
from .words import BLANKS, Field, bare, name

#: These stand for many symbols, or for none, in some people's rules.
_WILDCARDS = ("*", "any", "other", "others", "otherwise", "else", "Σ", "Γ", "σ")
_NO_WRITE = ("-", "–", "—", "*", "ε", "λ", "same", "none")


class _Transition(NamedTuple):
    state: str
    reads: list[Field]
    next: str
    writes: list[Field]
    moves: tuple[int, ...]
    rule: Rule

    @property
    def meaning(self) -> tuple[object, ...]:
        return self.state, *self.reads, self.next, *self.writes, self.moves

    @property
    def place(self) -> tuple[int, int]:
        return self.rule.piece.at, self.rule.piece.end


def build(notes: Notes, given: Given) -> Document:
    if error := notes.error():
        raise error
    if not notes.rules and not notes.declared.states:
        raise notes.source.error("there are no rules; write one as δ(q0, a) = (q1, b, R)")
    return _Builder(notes, _respelt(given)).document()


def _respelt(given: Given) -> Given:
    """The settings beside the text may spell a name as the text does: q_0, or \\sqcup."""

    def plain(piece: Piece | None) -> Piece | None:
        if piece and len(piece.text) > 1:
            return piece._replace(text=name(Plain(piece.source).text.strip()) or piece.text)
        return piece

    start, blank, accept = map(plain, (given.start, given.blank, given.accept))
    return given._replace(start=start, blank=blank, accept=accept)


class _Builder:
    def __init__(self, notes: Notes, given: Given) -> None:
        self.notes, self.declared, self.given = notes, notes.declared, given
        self.columns = {group: columns.decide(group, self.declared) for group in notes.groups}
        self.marked = [*notes.listed]
        for group, each in self.columns.items():
            heads = group.heads[each.order.index("state") > 0]
            self.marked += (state for field in heads for state in field)
        self.rules = [self._transition(rule, self.columns[rule.group]) for rule in notes.rules]
        self.reads = {name: rule for rule in self.rules for each in rule.reads for name in each}

        tapes = len(self.rules[0].moves) if self.rules else 1
        for rule in self.rules:
            count_tapes(str(len(rule.moves)), rule.rule.piece.error)
            if len(rule.moves) != tapes:
                raise rule.rule.piece.error(
                    f"the first rule is for {tapes} tape(s), but this is for {len(rule.moves)}"
                )
        blank, self.blank_is_declared = self._blank()
        self.table = Table(notes.source, given, blank, tapes, nondeterministic=True)

    def document(self) -> Document:
        table, declared = self.table, self.declared
        for state in declared.states:
            table.state(state)
        for symbol in declared.gamma:
            table.symbol(symbol)
        for state, rule in [(rule.state, rule) for rule in self.rules]:
            table.state(state, rule.place[0])
        for rule in self.rules:
            table.state(rule.next, rule.place[0])
        for state in self.marked:
            if state != bare(state):
                table.state(bare(state))
        for symbol in declared.sigma:
            table.symbol(symbol)

        rejecting = self._halting("reject")
        accepting = [each for each in self._halting("accept") if each not in rejecting]
        self._add_rules({*accepting, *rejecting})
        self._say_columns()
        start = self._start()
        self._say_blank()
        self._check_names({*accepting, *rejecting})
        if accepting and not any(each.firm for each in declared.of("accept")):
            said = ", ".join(accepting)
            table.assume("accept", ",".join(accepting), f"accepts in {said}", table.names[:200])

        symbols = frozenset(table.symbols)
        table.load(lambda typed: read_cells(typed, symbols), self._input())
        tapes = ("-".join(each.names[0].lower().split()) for each in declared.of("tape"))
        ends: Ends = next((each for tape in tapes for each in ENDS if tape == each), TWO_WAY)
        return table.document(
            "textbook",
            start,
            [table.states[state] for state in accepting] or None,
            next((name(each.names[0]) for each in declared.of("name")), ""),
            ends=ends,
            alphabet=declared.sigma or None,
            firm=True,
        )

    def _transition(self, rule: Rule, order: Columns) -> _Transition:
        (state,), reads, (target,), writes, moves = (
            pick(rule.fields, order.order, role) for role in columns.USUAL
        )
        if any(len(field) > 1 for field in (state, target, *moves)):
            raise rule.piece.error("only symbols can be listed; write a rule for each state")
        for read, write in zip(reads, writes, strict=True):
            if len(write) not in (1, len(read)):
                raise rule.piece.error("this rule must write one symbol, or one for each it reads")
        if bare(state[0]) == "*":
            raise rule.piece.error("* does not stand for any state here; write a rule for each")
        self.marked += (each for each in (*state, *target) if each[0] in ">*@")
        directions = tuple(order.moves[move.lower()] for (move,) in moves)
        return _Transition(bare(state[0]), reads, bare(target[0]), writes, directions, rule)

    def _blank(self) -> tuple[str, bool]:
        sigma, gamma = self.declared.sigma, self.declared.gamma
        if said := self.declared.one("blank", {*self.notes.names, *gamma}):
            return said.names[0], said.firm
        if sigma and len(rest := {*gamma} - {*sigma}) == 1:
            return rest.pop(), False
        usual = (each for each in BLANKS if each in self.reads and each not in sigma)
        return next(usual, "□" if "_" in sigma else "_"), False

    def _say_blank(self) -> None:
        blank, sigma = self.table.blank, self.declared.sigma
        if self.blank_is_declared or not self.rules:
            return
        rivals = [
            each for each in BLANKS[:-3] if each in self.reads and each not in (blank, *sigma)
        ]
        warning, place = "", self.rules[0].place
        if blank not in self.reads and blank not in self.declared.gamma:
            warning = f"no rule reads a usual blank, so it is taken to be {quote(blank)}"
        elif rivals:
            warning = f"the blank is taken to be {quote(blank)}, and not {quote(rivals[0])}"
            place = self.reads[rivals[0]].place
        elif blank == "B" and {"A", "a", "b"} <= self.table.symbols.keys():
            warning = 'the blank is taken to be "B", though it may be a marked "b"'
            place = self.reads.get("B", self.rules[0]).place
        advice = "; if it is another symbol, say which in a line such as blank: #"
        self.table.assume_blank(warning and warning + advice, place)

    def _marked_with(self, marks: str) -> list[str]:
        marked = (each for each in self.marked if {*marks} & {*each.removesuffix(bare(each))})
        return list(dict.fromkeys(map(bare, marked)))

    def _halting(self, key: Key) -> list[str]:
        """The states that are declared or marked as accepting, or as rejecting."""
        known = self.table.states
        states = self._marked_with("*@") if key == "accept" else []
        for each in self.declared.several(key, known):
            states += (state for state in map(bare, each.names) if state in known)
            strange = [state for state in map(bare, each.names) if state not in known]
            # "Accept: aabb" gives an example of an input.
            if strange and not {*"".join(strange)} <= {*self.reads, "ε", "λ"}:
                each.piece.warn(f"no rule has the state {some(strange)}")
        return list(dict.fromkeys(states))

    def _add_rules(self, halting: set[str]) -> None:
        table = self.table
        first: dict[tuple[int, tuple[int, ...]], tuple[Row, _Transition]] = {}
        said = {rule.meaning for rule in self.rules if not rule.rule.aside}
        for rule in self.rules:
            piece = rule.rule.piece
            if rule.rule.aside:
                if rule.meaning in said:
                    continue
                piece.warn("this stands in a sentence, but was taken as one of the rules")
            if rule.state in halting:
                piece.warn(f"{quote(rule.state)} accepts or rejects at once, so this never fires")
                continue
            for row in self._rows(rule):
                table.add(row)
                other, earlier = first.setdefault((row.state, row.reads), (row, rule))
                if not other.agrees(row) and not table.source.is_full:
                    line = earlier.rule.piece.line
                    if line != piece.line:
                        piece.warn(
                            f"line {line} has another rule for this state and symbol, so the "
                            "machine is nondeterministic: it accepts if some choice does",
                            "info",
                        )

    def _rows(self, rule: _Transition) -> Iterator[Row]:
        table, at = self.table, rule.place[0]
        table.reserve(prod(map(len, rule.reads)), at)
        pairs = (
            [
                (table.symbol(symbol, at), table.symbol(write[n % len(write)], at))
                for n, symbol in enumerate(read)
            ]
            for read, write in zip(rule.reads, rule.writes, strict=True)
        )
        state, target = table.states[rule.state], table.states[rule.next]
        for each in product(*pairs):
            reads, writes = zip(*each, strict=True)
            yield Row(state, reads, writes, rule.moves, target, rule.place)

    def _say_columns(self) -> None:
        counts = Counter(group for group, _ in {(it.rule.group, it.meaning) for it in self.rules})
        for group, (order, _, others, doubt) in self.columns.items():
            count = counts[group]
            self.table.assume(
                "columns",
                ", ".join(order),
                f"{count:,} rule{'s' * (count != 1)}, as {columns.spell(order)}",
                edits=self._headers(group, [*others, order] if doubt else others),
                warning=doubt,
                place=(group.rules[0].piece.at, group.rules[0].piece.end),
            )

    def _headers(self, group: Group, orders: Sequence[Order]) -> Iterator[tuple[str, str]]:
        """The text with a header line above the group, for each of some orders."""
        typed = self.notes.source.typed
        # Each is a copy of the text, and one this long was not typed.
        if orders and len(typed.text) * len(self.columns) < 100_000:
            lines = typed.text.split("\n")
            before = self.notes.source.line(group.at) - 1
            for header in map(columns.spell, orders):
                yield header, "\n".join([*lines[:before], header, *lines[before:]])

    def _start(self) -> int:
        table = self.table
        if self.given.start:
            return table.known_state(self.given.start)
        said = self.declared.one("start", table.states)
        if said and said.firm:
            return table.known_state(said.piece._replace(text=bare(said.names[0])))
        marked = self._marked_with(">")
        if len(marked) > 1:
            raise table.source.error(
                f"the states {some(marked)} are all marked as the start; add a line such as "
                f"start: {marked[0]}"
            )
        if marked:
            return table.states[marked[0]]
        if not self.rules:
            return 0
        first = next((rule for rule in self.rules if not rule.rule.aside), self.rules[0])
        state = said.names[0] if said else self._first_state(first)
        warning = ""
        if lost := self._unreachable(state):
            warning = (
                f"the start is taken to be {quote(state)}, from which no rule leads to "
                f"{some(lost)}; if it is another state, say which, as in start: {lost[0]}"
            )
        table.assume_start(table.states[state], warning, first.place)
        return table.states[state]

    def _first_state(self, first: _Transition) -> str:
        """With states across a grid, the first of them may have no rule in the first row."""
        group = first.rule.group
        heads = group.heads[self.columns[group].order.index("state") > 0]
        having = {rule.state for rule in self.rules}
        return next((head[0] for head in heads if head[0] in having), first.state)

    def _unreachable(self, start: str) -> list[str]:
        targets: dict[str, set[str]] = {}
        for rule in self.rules:
            targets.setdefault(rule.state, set()).add(rule.next)
        waiting = [start]
        while waiting:
            waiting += targets.pop(waiting.pop(), ())
        return list(targets)

    def _check_names(self, halting: set[str]) -> None:
        """Point out the names that are likely slips, or mean more than one symbol."""
        states, gamma = self.declared.states, {*self.declared.gamma}
        symbols = {*gamma, *self.declared.sigma, self.table.blank}
        having = {rule.state for rule in self.rules}
        seen: set[str] = set()
        for rule in self.rules:
            faults = [
                f"{quote(state)} is not among the states that the text lists"
                for state in (rule.state, rule.next)
                if states and state not in states
            ]
            if not re.match(r"[\w\[]", rule.next):
                faults.append(f"{quote(rule.next)} is taken as the name of a state")
            for fields, marks in ((rule.reads, _WILDCARDS), (rule.writes, _NO_WRITE)):
                for symbol in (each for field in fields for each in field if each not in symbols):
                    if symbol in marks and (marks is _WILDCARDS or symbol not in self.reads):
                        faults.append(f"{quote(symbol)} is taken as an ordinary symbol")
                    elif gamma:
                        faults.append(f"{quote(symbol)} is not among the tape's symbols")
                    elif len(symbol) > 1 and not re.match(r"[^\W_]|\[", symbol):
                        faults.append(f"{quote(symbol)} is taken as one symbol")
                    elif symbol in having and symbol not in self.reads and len(symbol) > 1:
                        faults.append(f"the state {quote(symbol)} is in the place of a symbol")
            for fault in faults:
                if fault not in seen:
                    seen.add(fault)
                    rule.rule.piece.warn(fault)
        targets = ((rule.next, *rule.place) for rule in self.rules)
        warn_of_misspelt(self.table.source, having, targets, {*halting, *states})

    def _input(self) -> Piece | None:
        """The first `input:` that is a word, and no sentence about the input."""
        symbols = self.table.symbols
        letters = {*"".join(symbols), *"[] "}
        for each in self.declared.of("input"):
            # As typed, since the symbols $ and * can pass for mark-up.
            typed = uncomment(self.notes.source.as_typed(each.piece.at), symbols)
            for value in (each.piece,) if each.firm else (typed, each.piece.strip()):
                if {*value.text} <= letters or re.fullmatch(r'\[?".*"\]?', value.text):
                    return value
            if re.fullmatch(r"\w++", typed.text) and typed.text not in ("ε", "λ"):
                typed.warn("this was not taken as the input, since the rules lack its symbols")
        return None

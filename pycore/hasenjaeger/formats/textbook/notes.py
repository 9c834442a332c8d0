"""Sorting a text's lines into rules and prose. What the rules' columns mean is decided later."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import compress
from operator import not_
from typing import NamedTuple

from ..shared.diagnostics import InputError, quote
from ..shared.source import Piece, Source
from . import tables
from .declarations import Declarations
from .lines import Kind, Reading, Written, read_cell, read_line
from .markup import Plain
from .slips import HEAD, bad_cell, cell_fault, line_fault, looks_like_rule
from .tables import GridRow, Header, Order
from .words import BLANKS, MOVES, NO_RULE, Field, bare, has_move, is_action, is_symbol, split

_RULER = re.compile(r"[\s|:+=~─-╿-]*+|\s*+~{3}.*")
_COMMENT = re.compile(r"\s*+(?:#(?!#)|//|%|;|--\s)")
_BULLET = re.compile(r"(?:\s*+(?:[-*+>•◦·–]|#++|\(?\d{1,4}[.)]|\(?[a-z]\)|\[[ x]\])\s)*+\s*+")
_START = re.compile(r"(?:→|->) *+(?=[*@]?\w)")


@dataclass(eq=False)
class Group:
    """Rules of one kind, which share an order of columns. `at` is where a header would go."""

    kind: Kind
    at: int
    order: Order | None
    rules: list[Rule] = field(default_factory=list)
    #: A grid's heads, down and across, whether or not they have rules.
    heads: tuple[list[Field], list[Field]] = field(default_factory=lambda: ([], []))
    #: A grid's cells that have no rule, by their two heads.
    empty: dict[tuple[str, str], Piece] = field(default_factory=dict)


class Rule(NamedTuple):
    fields: tuple[Field, ...]
    piece: Piece
    group: Group
    aside: bool = False


class Notes:
    """`faults` has an error for each line that looks like a rule and is none."""

    def __init__(self, typed: Source) -> None:
        self.source = Plain(typed)
        self.rules: list[Rule] = []
        self.faults: list[tuple[Piece, str]] = []
        #: States that are listed without a rule, with their marks.
        self.listed: list[str] = []
        self._prose: list[Piece] = []
        self._comments: list[Piece] = []
        self._unsure: list[tuple[Piece, Rule]] = []
        self._header: Header | None = None
        self._table_header: Header | None = None
        self._groups: dict[tuple[Kind, int], Group] = {}

        every = map(self.source.piece, re.finditer(r"[^\n]++", self.source.text))
        lines = [line for line in every if not _RULER.fullmatch(line.text)]
        self.declared = Declarations(self.source)
        lines = self.declared.take_course_header(lines)
        at = 0
        while at < len(lines):
            at = self._table(lines, at) or self._grid(lines, at) or self._line(lines[at], at)
        self._admit_unsure()
        prose = self.declared.find(self._prose, self._comments)
        self._drop_examples()
        self.names = {bare(name) for rule in self.rules for each in rule.fields for name in each}
        self._suspect(prose)
        self._lines = len(lines) - sum(bool(_COMMENT.match(line.text)) for line in lines)

    @property
    def groups(self) -> list[Group]:
        return list(dict.fromkeys(rule.group for rule in self.rules))

    @property
    def has_rules(self) -> bool:
        return any(has_move(rule.fields[2:]) or rule.group.order for rule in self.rules)

    @property
    def is_recognised(self) -> bool:
        """Whether it is meant as a machine. Any long text has some line that is like a rule."""
        pieces = [*(rule.piece for rule in self.rules), *(line for line, _ in self.faults)]
        if any(re.match(r"(?:δ|delta) *+\(|\W?q\d", piece.text) for piece in pieces):
            return True
        actions = [rule for rule in self.rules if is_action(rule.fields[2:]) or rule.group.order]
        states = {rule.fields[0] for rule in actions}
        return len(actions) > min(max(len(states), 2), 9) or 3 * len(pieces) >= self._lines

    def error(self) -> InputError | None:
        if not self.faults:
            return None
        line, fault = min(self.faults, key=lambda each: each[0].at)
        return line.strip().error(fault)

    def _group(self, kind: Kind, width: int, at: int) -> Group:
        """A header is for the rules that follow it, and all later ones of their kind."""
        header = self._header
        if header and len(header.order) == width and kind != "labels":
            self._groups[kind, width] = Group(kind, at, header.order)
        self._header = None
        return self._groups.setdefault((kind, width), Group(kind, at, None))

    def _rule(self, line: Piece, written: Written, aside: bool = False) -> Rule:
        group = self._group(written.kind, len(written.fields), line.at)
        return Rule(written.fields, line.part(written.start, written.end), group, aside)

    def _line(self, line: Piece, at: int) -> int:
        if _COMMENT.match(line.text):
            self._comments.append(line)
            return at + 1
        bullet = _BULLET.match(line.text)
        line = line.part(bullet.end() if bullet else 0).strip()
        start = _START.match(line.text)
        text = line.part(start.end()) if start else line
        reading = read_line(text.text)
        if not reading or not (reading := self._for_each(text, reading)):
            self._prose.append(line)
            return at + 1
        self._comments.append(text.part(len(text.text) - len(reading.rest)))
        for written in reading.rules:
            if written.kind == "rows" and not _is_sure(written, text.text):
                self._prose.append(line)
                self._unsure.append((line, Rule(written.fields, text, _NO_GROUP)))
            elif written.fields:
                self.rules.append(self._rule(text, written, reading.aside))
                if start and not written.start:
                    self.listed.append(">" + written.fields[0][0])
        return at + 1

    def _for_each(self, line: Piece, reading: Reading) -> Reading | None:
        """Write out `for x ∈ {a, b}` after a rule. Any other condition on its read is refused."""
        rule, rest = reading.rules[-1], reading.rest
        if len(rule.fields) != 5 or not rest:
            return reading
        read = re.escape(rule.fields[1][0])
        if listed := re.search(rf"(?<!\w){read} *+(?:∈|in) *+(\{{[^{{}}…]*+\}})[ .)]*+$", rest):
            names = tuple(name for (name,) in split(listed[1]).fields())
            fields = tuple(names if each == rule.fields[1] else each for each in rule.fields)
            if names and "..." not in names:
                return reading._replace(rules=[*reading.rules[:-1], rule._replace(fields=fields)])
        if re.search(rf"(?<!\w){read} *+(?:[∈∉≠]|!=|in [{{ΣΓ])|(?:∀ ?|for all ){read}(?!\w)", rest):
            self.faults.append(
                (line, "this condition cannot be read; list the symbols, as in δ(q0, {a, b}) = …")
            )
        return reading

    def _table(self, lines: list[Piece], at: int) -> int:
        """A header, and the rows of its table if they must be taken cell by cell."""
        header = tables.read_header(lines[at])
        if not header and self._table_header and _is_row(lines[at], self._table_header):
            return self._rows(lines, at, self._table_header)  # The table was interrupted.
        if not header or (_is_rule(lines[at].text) and not header.bar):
            return 0
        self._header = header
        plain = header.bar not in ("|", "│", "&") and header.width <= 5
        if not header.bar or (plain and "move" not in header.order[:2]):
            return at + 1
        self._table_header = header
        return self._rows(lines, at + 1, header)

    def _rows(self, lines: list[Piece], at: int, header: Header) -> int:
        for end in range(at, len(lines)):
            line = lines[end]
            cells = [cell.text for cell in tables.cells(line, header.bar)]
            if not header.columns[-1] < len(cells) <= header.width or tables.read_header(line):
                return end
            named = [(role, cells[n]) for role, n in zip(header.order, header.columns, strict=True)]
            fields = tuple(filter(None, (tables.one_field(cell) for _, cell in named)))
            if all(cell in NO_RULE for role, cell in named if role not in ("state", "read")):
                self.listed += tables.one_field(dict(named)["state"]) or ()
            elif len(fields) == 5:
                line = line.strip()
                self.rules.append(self._rule(line, Written("rows", fields, 0, len(line.text))))
            else:
                role = next(role for role, cell in named if not tables.one_field(cell))
                self.faults.append((line, f"this row needs one word in its column for {role}"))
        return len(lines)

    def _grid(self, lines: list[Piece], at: int) -> int:
        if not at or re.search(HEAD, lines[at].text) or not (bar := tables.grid_bar(lines[at])):
            return 0
        # States without rules may come first, and a caption may stand under the heads.
        first = at
        while first > max(1, at - 20) and tables.grid_row(lines[first - 1], bar):
            first -= 1
        rows: list[tuple[Piece, GridRow]] = []
        for end in range(first, len(lines)):
            if not (row := tables.grid_row(lines[end], bar)):
                break
            rows.append((lines[end], row))
        end = first + len(rows)
        width = max(len(row.cells) for _, row in rows)
        top, heads = lines[first - 1], tables.grid_heads(lines[first - 1], bar, width)
        down = [row.head for _, row in rows]
        turned = all(len(name) == 1 or name in BLANKS for head in down for name in head)
        if not any(heads) or not (tables.are_symbols(heads) or turned):
            self._prose += lines[at:end]
            return end
        while self._prose and self._prose[-1].end > top.at:
            self._prose.pop()
        while self.rules and self.rules[-1].piece.end > top.at:
            self.rules.pop()  # Five heads can pass for a rule.

        order = self._header.order if self._header else ()
        fits = len(order) == 5 and {*order[:2]} == {"state", "read"}
        group = Group("grid", top.at, order if fits else None)
        group.heads, self._header = (down, [head for head in heads if head]), None
        for line, row in rows:
            self._grid_row(line, row, heads, group, exact=bar == " ")
        if bar in tables.BARS:
            for line in (*lines[max(first - 2, 0) : first - 1], *lines[end : end + 1]):
                self._check_neighbour(line, bar, heads, below=line.at > top.at)
        return end

    def _grid_row(
        self, line: Piece, row: GridRow, heads: list[Field | None], group: Group, exact: bool
    ) -> None:
        if exact and len(row.cells) != len(heads) and any(each for _, each in row.cells):
            fault = f"this row needs a cell for each of the {len(heads)} columns; write - for none"
            self.faults.append((line, fault))
            return
        for column, (cell, actions) in enumerate(row.cells):
            head = heads[column] if column < len(heads) else None
            if head and not actions:
                group.empty[bare(row.head[0]), bare(head[0])] = cell
            for action in actions:
                if head:
                    piece = cell.part(action.start, action.end)
                    self.rules.append(Rule((row.head, head, *action.fields), piece, group))
                else:
                    self.faults.append((cell, "this column has no symbol or state at its top"))

    def _check_neighbour(
        self, line: Piece, bar: str, heads: list[Field | None], below: bool
    ) -> None:
        """A row with a bad cell must not pass for the grid's end, or for its heads."""
        first, *rest = tables.cells(line, bar)
        if len(rest) != len(heads) or not tables.one_field(first.text):
            return
        if below:
            bad = next(cell for cell in rest if read_cell(cell.text) is None)
            self.faults.append((bad, cell_fault(bad)))
        elif all(cell.text and is_symbol(cell.text) for cell in rest):
            self.faults.append((line, "the row under these heads cannot be read as rules"))

    def _admit_unsure(self) -> None:
        """Five words with no plain move are a rule only among others like them."""
        sure = [rule for rule in self.rules if rule.group.kind == "rows"]
        names = {bare(name) for rule in sure for (name, *_) in rule.fields}
        admitted = set()
        for line, rule in self._unsure if sure else ():
            known = bare(rule.fields[0][0]) in names and is_symbol(rule.fields[1][0])
            if known and has_move(rule.fields[2:], MOVES) and is_action(rule.fields[2:]):
                self.rules.append(rule._replace(group=sure[0].group))
                admitted.add(line.at)
        if admitted:
            self.rules.sort(key=lambda rule: rule.piece.at)
            self._prose = [line for line in self._prose if line.at not in admitted]

    def _drop_examples(self) -> None:
        """A rule whose states no other has explains the notation: δ(q, a) = (p, b, R) means…"""
        words = [[bare(each[0]) for each in rule.fields] for rule in self.rules]
        uses = Counter(name for each in words for name in {*each})
        named = {*self.declared.states}.union(*(each.names for each in self.declared.of("start")))
        states = {each[0] for each in words} | named

        def is_example(rule: Rule, state: str, read: str, *action: str) -> bool:
            if rule.group.kind == "grid" or (
                not rule.aside and (len(read) > 1 or rule.group.order)
            ):
                return False
            return uses[state] == 1 and state not in named and not ({*action} - {state}) & states

        examples = [is_example(rule, *each) for rule, each in zip(self.rules, words, strict=True)]
        if examples.count(False) >= 2:
            for rule in compress(self.rules, examples):
                if not rule.aside:
                    rule.piece.warn("this was skipped, since no other rule has its states")
            self.rules = list(compress(self.rules, map(not_, examples)))
        for rule in self.rules:
            rule.group.rules.append(rule)

    def _suspect(self, prose: list[Piece]) -> None:
        kinds = {rule.group.kind for rule in self.rules}
        states = {bare(rule.fields[0][0]) for rule in self.rules}
        reads = {name for rule in self.rules for name in rule.fields[1]}
        for line in prose:
            if cell := bad_cell(line):
                self.faults.append((cell, cell_fault(cell)))
            elif looks_like_rule(line.text, kinds, states, self.names):
                self.faults.append((line, line_fault(line.text)))
            elif (each := re.search(r"(?<!\w)(\w) *+[∈≠]", line.text)) and each[1] in reads:
                line.warn(
                    f"{quote(each[1])} is one symbol in the rules, and stands for no others; "
                    "list several as in δ(q0, {a, b})"
                )


_NO_GROUP = Group("rows", 0, None)


def _is_rule(text: str) -> bool:
    reading = read_line(text)
    return bool(reading and any(is_action(rule.fields[2:]) for rule in reading.rules))


def _is_row(line: Piece, header: Header) -> bool:
    cells = tables.cells(line, header.bar)
    move = header.columns[header.order.index("move")]
    return header.columns[-1] < len(cells) <= header.width and cells[move].text.lower() in MOVES


def _is_sure(row: Written, text: str) -> bool:
    """Whether five words are a rule by themselves, and no sentence."""
    if not has_move(row.fields[2:]):
        return False
    symbols = is_symbol(row.fields[1][0]) and is_action(row.fields[2:])
    parted = len(re.findall(r"[,;|&\t]", text[row.start : row.end])) >= 4
    letter = any(len(each[0]) == 1 and has_move([each]) for each in row.fields[2:])
    return symbols or (parted and letter and not has_move(row.fields[:1]))

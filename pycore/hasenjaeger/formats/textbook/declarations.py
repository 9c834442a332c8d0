"""What a text says beside its rules: Q = {…}, "the start state is q0", a course's seven lines."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from itertools import takewhile, zip_longest
from typing import Literal, NamedTuple, cast

from ..shared.diagnostics import quote
from ..shared.source import Piece
from .markup import Plain
from .words import BLANKS, NO_RULE, bare, split

Key = Literal[
    "states", "sigma", "gamma", "alphabet", "start", "accept", "reject", "blank", "input", "tape",
    "name",
]  # fmt: skip

_STATES = r"[ _-]?states?(?:\(s\))?"
_START = rf"(?:start(?:ing)?|initial){_STATES}|estado inicial|(?:start|anfangs)zustand|état initial"
_ACCEPT = (
    rf"(?:accept(?:ing|ance)?|final){_STATES}|estados? (?:final(?:es)?|finais|de acep?i?ta\w++)"
    r"|endzust(?:and|ände)|états? (?:final|finaux|acceptants?)"
)
_REJECT = rf"reject(?:ing|ion)?{_STATES}|estados? de rechazo"
_BLANK = r"blank(?:[ _-]?(?:symbol|character))?|(?:símbolo )?b[lr]anco|leer(?:zeichen|symbol)"
_PHRASES = rf"(?P<start>{_START})|(?P<accept>{_ACCEPT})|(?P<reject>{_REJECT})|(?P<blank>{_BLANK})"
#: A key, and then a colon or an equals sign.
_KEYED = re.compile(
    r"(?:(?:^|(?<=[,;|.(]))[ \t\"']*+(?i:(?:the |set of )*+(?:"
    rf"(?P<start>{_START}|start|initial|init)|(?P<accept>{_ACCEPT}|accept(?:ing|s)?|finals?|end"
    rf"|end{_STATES})|(?P<reject>{_REJECT}|reject(?:ing|s)?)|(?P<blank>{_BLANK})"
    r"|(?P<states>states|estados|zustände|états)"
    r"|(?P<sigma>input[ _](?:alphabet|symbols)|alfabeto de entrada|eingabealphabet)"
    r"|(?P<gamma>(?:tape|work)[ _](?:alphabet|symbols)|alfabeto de (?:la )?cinta|bandalphabet)"
    r"|(?P<alphabet>alphabet|symbols|alfabeto)|(?P<input>input)|(?P<tape>tape)|(?P<name>name|title)"
    r"))(?: *+\([^()]{1,20}\))?[\"']?[ \t&]*+(?::=?|[=|]|$)"
    r"|(?<![\w'])(?P<letter>[QKΣ∑ΓF]|(?i:sigma|gamma))[ \t&]*+(?::=?|=)"
    r"|(?<![\w'])(?P<role>[sBb]|q_?(?:0|start|f|acc|accept|rej|reject))[ \t&]*+=)"
)
_LETTERS: dict[str, Key] = {
    "q": "states",
    "k": "states",
    "f": "accept",
    "s": "start",
    "b": "blank",
    "σ": "sigma",
    "∑": "sigma",
    "sigma": "sigma",
    "γ": "gamma",
    "gamma": "gamma",
    "q0": "start",
    "qstart": "start",
    "qf": "accept",
    "qacc": "accept",
    "qaccept": "accept",
    "qrej": "reject",
    "qreject": "reject",
}
#: "The start state is q0", and "q0 is the start state".
_BEFORE = re.compile(
    rf"(?i)(?<![\w-])(?<!non )(?<!not an )(?<!not a )(?<!no )(?:{_PHRASES})"
    r"(?P<link> *+(?:(?:is|are|es|son|ist|sind|est)\b(?: (?:written|denoted)(?: as| by)?)?|[:=(]))?"
    r"|\b(?P<verb>start|begin|accept|reject)(?:s|ing)? in(?: state)?\b"
)
_AFTER = re.compile(
    r"(?i)(?<![^\s,(|])(?P<name>[^\s,:(|]{1,40}+)"
    r" *+(?:[:=(|–—-]|\b(?:is|as|es|ist|est|denotes|represents|stands for)\b)"
    rf" *+(?:(?:the|an?|our|only|el|der|das) )*+(?:{_PHRASES})(?= *+(?:$|[.,;)|(–—-]|and\b))"
)
_LIST = re.compile(r"(?:[{(][wm>,]*+[})]|[wm](?![wm]*+[>:]))(?:,(?:\{[wm>,]*+\}|[wm]))*+")


class Declaration(NamedTuple):
    """It is `firm` if it is a key and a list, and not picked out of a sentence."""

    key: Key
    names: tuple[str, ...]
    piece: Piece
    firm: bool


class Declarations:
    """`states`, `sigma` and `gamma` are empty unless they are declared."""

    def __init__(self, source: Plain) -> None:
        self.source = source
        self.found: list[Declaration] = []
        self.is_course = False
        self.states: dict[str, None] = {}
        self.sigma: tuple[str, ...] = ()
        self.gamma: tuple[str, ...] = ()

    def of(self, key: Key) -> list[Declaration]:
        return [each for each in self.found if each.key == key]

    def take_course_header(self, lines: list[Piece]) -> list[Piece]:
        """The lines but for: a title, the states, Σ, Γ, the start, accept, reject, and an input."""
        cells = (re.split("[,;\t]", line.text) for line in lines[:12])
        lists = [[each.strip(' "') for each in row if each.strip(' "')] for row in cells]
        for first in range(len(lists) - 6):
            six = lists[first : first + 6]
            states, _, _, start, accept, reject = six
            words = all(re.fullmatch(r"[^\s]*+", each) for row in six for each in row)
            named = len(start) == 1 and accept and {*start, *accept} <= {*states}
            if words and named and len(accept) < len(states) and len(reject) < 5:
                return self._course(lines, first, six)
        return lines

    def _course(self, lines: list[Piece], first: int, six: list[list[str]]) -> list[Piece]:
        self.is_course = True
        keys: tuple[Key, ...] = ("states", "sigma", "gamma", "start", "accept", "reject")
        for key, row, line in zip(keys, six, lines[first:], strict=False):
            names = tuple(split(f"({each})").fields()[0][0] for each in row if each.strip("(){},"))
            self.found.append(Declaration(key, names, line, True))
        self.source.title = lines[0].text.strip(' ,;\t"#') if first else ""
        rest = []
        for line in (*lines[1:first], *lines[first + 6 :]):
            word = line.part(0, len(line.text.rstrip(" ,;\t"))).strip()
            if word.text and {*word.text} <= {*six[1], *six[2]}:
                self.found.append(Declaration("input", (word.text,), word, True))
            else:
                rest.append(line)
        return rest

    def find(self, prose: list[Piece], comments: list[Piece]) -> list[Piece]:
        """Gather the declarations, and return the lines that hold none."""
        rest = []
        waiting: Key | None = None
        for line in prose:
            before = len(self.found)
            names, clean = _listed(line)
            listed = clean and line.text.count(" ") <= line.text.count(",")
            if waiting and listed and not _KEYED.match(line.text):
                self.found.append(Declaration(waiting, names, line, False))
                continue
            self.found += (whole := list(_tuple(line)))
            self.found += _keyed(line)
            last = self.found[-1] if len(self.found) > before else None
            waiting = last.key if last and not last.piece.text else None
            if not any(each.firm for each in self.found[before:]):
                self.found += _in_sentence(line)
                rest += [] if whole else [line]
        for line in comments:
            self.found += _in_sentence(line) if line.text else ()
        self.states = dict.fromkeys(map(bare, self._set("states")))
        self.sigma, self.gamma = self._set("sigma"), self._set("gamma")
        if alphabet := self._set("alphabet"):
            if any(name in BLANKS for name in alphabet):
                self.gamma = self.gamma or alphabet
            else:
                self.sigma = self.sigma or alphabet
        if "Σ" in self.gamma:
            self.gamma = (*self.sigma, *(name for name in self.gamma if name != "Σ"))
        return rest

    def _set(self, key: Key) -> tuple[str, ...]:
        """A set that is written out in full."""
        sets = (
            each.names
            for each in self.of(key)
            if each.firm and (len(each.names) > 1 or "{" in each.piece.text or self.is_course)
        )
        return next((names for names in sets if not {"…", "..."} & {*names}), ())

    def one(self, key: Key, known: Collection[str]) -> Declaration | None:
        """The start or the blank. A name in a sentence counts only if the rules have it."""
        firm = [each for each in self.of(key) if each.firm and len(each.names) == 1]
        firm = [each for each in firm if each.names[0] in known] or firm
        for other in firm[1:]:
            if other.names != firm[0].names:
                raise other.piece.error(
                    f"the {key} is already {quote(firm[0].names[0])}, on line "
                    f"{firm[0].piece.line}; if this is a second machine, keep only one"
                )
        loose = (each for each in self.of(key) if each.names and each.names[0] in known)
        return firm[0] if firm else next(loose, None)

    def several(self, key: Key, known: Collection[str]) -> list[Declaration]:
        """The accepting or rejecting states, from sentences only if there is no list."""
        loose = (
            each._replace(names=tuple(takewhile(known.__contains__, each.names)))
            for each in self.of(key)
        )
        firm = [each for each in self.of(key) if each.firm]
        if not any(name in known for each in firm for name in each.names):
            firm += (each for each in loose if each.names and not each.firm)
        return firm


def _listed(value: Piece) -> tuple[tuple[str, ...], bool]:
    """The names that a value begins with, and whether no sentence goes on after them."""
    text = value.text.strip(" \t|")
    if len(text.rstrip(",;.")) == 1:
        text = f"{{{text[0]}}}"
    words = split(re.sub(r"(?<=[\w}]),? (?:and|y|und|et|or) (?=\w)|∪", ",", text))
    found = _LIST.match(words.shape)
    end = found.end() if found else 0
    names = tuple(name for (name,) in words.fields(0, end))
    after = words.fields(end, end + 1)
    ended = not after or after[0][0] in ("#", "//", "%", "-", "–", "—")
    ended = ended or (end > 0 and text[words.tokens[end - 1].end - 1] in ".})")
    if not ended and re.fullmatch("[wm]++", words.shape):
        return tuple(name for (name,) in words.fields()), False
    return names, bool(end) and ended


def _keyed(line: Piece) -> Iterator[Declaration]:
    keys = list(_KEYED.finditer(line.text))
    for found, following in zip_longest(keys, keys[1:]):
        group = cast(Key, found.lastgroup)
        key = _LETTERS.get(found[group].lower().replace("_", ""), group)
        value = line.part(found.end(), following.start() if following else None)
        if key in ("input", "name", "tape"):
            yield Declaration(key, (value.text.strip(),), value, False)
            continue
        names, clean = _listed(value)
        if key != "blank" and len(names) == 1 and names[0] in NO_RULE:
            names = ()
        yield Declaration(key, names, value.strip(), clean and not found["role"])


def _in_sentence(line: Piece) -> Iterator[Declaration]:
    for found in _BEFORE.finditer(line.text):
        key = _key(found)
        names, _ = _listed(line.part(found.end(), found.end() + 200))
        # A sentence can go on from the blank in many ways: "skips the blank a second time".
        named = key != "blank" or found["link"] or " " in found["blank"]
        if names and named and not (key == "blank" and names[0].islower()):
            yield Declaration(key, names, line, False)
    for found in _AFTER.finditer(line.text):
        if names := _listed(line.part(*found.span("name")))[0]:
            yield Declaration(_key(found), names, line, False)


def _key(found: re.Match[str]) -> Key:
    groups = found.groupdict()
    verb = (groups.get("verb") or "").lower().replace("begin", "start")
    keys: tuple[Key, ...] = ("start", "accept", "reject", "blank")
    return next(key for key in keys if groups[key] or key == verb)


def _tuple(line: Piece) -> Iterator[Declaration]:
    """M = (Q, Σ, Γ, δ, q0, B, F), or with an accepting and a rejecting state at its end."""
    if "δ" not in line.text and "delta" not in line.text:
        return
    words = split(line.text).with_lists()
    for found in re.finditer(r">\((?:[wm],){4,7}[wm]\)", words.shape):
        fields = words.fields(found.start() + 1, found.end())
        tokens = words.tokens[found.start() + 2 : found.end() : 2]
        sets = [line.text[token.start :].lstrip()[:1] == "{" for token in tokens]
        delta = next((n for n, each in enumerate(fields) if each in (("δ",), ("delta",))), 0)
        if delta == 3 and all(sets[:3]):
            sigma, gamma = sorted(fields[1:3], key=len)
            keys: tuple[Key, ...] = ("states", "sigma", "gamma")
            for key, names in zip(keys, (fields[0], sigma, gamma), strict=True):
                yield Declaration(key, names, line, True)
        if delta and len(fields) > delta + 2:
            start, *rest, last = fields[delta + 1 :]
            yield Declaration("start", start, line, False)
            if rest and not sets[-1] and last != ("F",):
                yield Declaration("accept", rest[-1], line, False)
                yield Declaration("reject", last, line, False)
            else:
                yield from (Declaration("blank", each, line, False) for each in rest)
                yield Declaration("accept", last, line, sets[-1])

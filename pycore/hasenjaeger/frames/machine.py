"""A machine's description: what stays the same through its run."""

from __future__ import annotations

from typing import Final, TypedDict

from ..formats import FORMATS
from ..formats.shared import document
from ..levels.level import Kind
from ..levels.names import LevelName
from ..levels.rules import RulesLevel
from ..levels.tables import ThreeTapeLevel
from ..levels.telling import RuleTable
from ..machines.ends import Ends
from ..stages.chain import Construction
from .branch import Branch
from .compiled import Compiled

MOST_STATES: Final = 2000


class LevelInfo(TypedDict):
    """`title` is like "Non-erasing machine", `short` like "Non-erasing", and `about` is a line.

    `sameAs` is the level above, if this one is the same step for step. `rows` is the length of its
    listing. `symbols` names those of its work tape, the blank first. `exports` are the formats that
    it can be saved in, its own first.
    """

    name: LevelName
    title: str
    short: str
    about: str
    tapes: list[str]
    size: str
    sameAs: LevelName | None
    rows: int
    symbols: list[str]
    exports: list[str]


class Assumption(TypedDict):
    """What was taken for something that the text leaves unsaid. `message` is a short phrase.

    To correct it, give the setting one of the `choices`, or replace the text by one of the `edits`,
    each of which is a label and a whole text.
    """

    setting: document.Setting
    value: str
    message: str
    warn: bool
    choices: list[str]
    edits: list[tuple[str, str]]


class Settings(TypedDict):
    """Those in force for a Turing machine, from its text or beside it.

    `accept` names the accepting states, and `ground` is the rule, 1 to 5, that gave them.
    `choices` is the branch as a link spells it, if that was chosen or is known to halt.
    """

    blank: str
    start: str
    accept: list[str]
    ground: int | None
    tape: Ends
    choices: str | None


class Machine(TypedDict):
    """`name` is what the text calls itself, and `input` is the one in use, as it would be typed.

    `states` are the source's first 2,000, and `levels` go from the top down. `table` is null when
    the machine is too large for the lower levels; it is `rewired` if it is not Table 1.
    `breakpoints` are the rows that the text itself marks. Only a nondeterministic machine has a
    `branch`.
    """

    kind: Kind
    format: str
    formatTitle: str
    name: str
    input: str
    ownInput: str | None
    needsInput: bool
    construction: Construction | None
    states: list[str]
    levels: list[LevelInfo]
    table: RuleTable | None
    rewired: bool
    notes: list[str]
    breakpoints: dict[LevelName, list[int]]
    assumed: list[Assumption]
    settings: Settings | None
    branch: Branch | None


def describe(compiled: Compiled) -> Machine:
    chain, read, top = compiled.chain, compiled.document, compiled.chain.top
    marked, levels = top.marked_rows(read.breakpoints), list(chain.levels.values())
    return {
        "kind": top.kind,
        "format": read.format,
        "formatTitle": FORMATS[read.format],
        "name": read.name,
        "input": read.input,
        "ownInput": read.own_input,
        "needsInput": read.needs_input,
        "construction": chain.construction if top.kind == "turing" else None,
        "states": list(top.states[:MOST_STATES]) if top.kind == "turing" else [],
        "levels": [
            {
                "name": level.name,
                "title": level.heading.title,
                "short": level.heading.short,
                "about": level.heading.about,
                "tapes": list(level.start.tapes),
                "size": level.telling.size,
                "sameAs": above.name if level.same else None,
                "rows": level.rows,
                "symbols": list(level.symbols),
                "exports": level.saving.formats,
            }
            for above, level in zip([top, *levels], levels, strict=False)
        ],
        "table": chain.bottom.telling.table,
        "rewired": isinstance(top, ThreeTapeLevel) and top.rewired,
        "notes": chain.notes,
        "breakpoints": {top.name: marked} if marked else {},
        "assumed": list(map(_assumption, read.assumed)),
        "settings": _settings(compiled),
        "branch": compiled.branch,
    }


def _assumption(each: document.Assumption) -> Assumption:
    return {
        "setting": each.setting,
        "value": each.value,
        "message": each.message,
        "warn": each.warn,
        "choices": list(each.choices[:MOST_STATES]),
        "edits": list(each.edits),
    }


def _settings(compiled: Compiled) -> Settings | None:
    top, branch = compiled.chain.top, compiled.branch
    if not isinstance(top, RulesLevel):
        return None
    return {
        "blank": top.symbols[0],
        "start": top.states[top.start.state],
        "accept": list(compiled.document.accepts[:MOST_STATES]),
        "ground": int(ground) if (ground := compiled.document.ground) else None,
        "tape": top.ends,
        "choices": ",".join(map(str, branch["choices"])) or None if branch else None,
    }

"""A state diagram for the page: of a level's rows, or of a text's rules as they are written."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby
from typing import Any, Final, Literal, NotRequired, TypedDict

from ..formats import InputError
from ..formats.editing.conversion import has_unwritten_rules, outline_of
from ..formats.editing.editors import Editor, editor_of
from ..formats.editing.jflap import Jflap
from ..formats.editing.labels import Labels
from ..formats.editing.outline import Outline
from ..formats.shared.export import unique
from ..levels.level import Level
from ..levels.telling import Telling
from ..work import Work
from .graph import MOST_EDGES, MOST_STATES, Graph

#: No text that is drawn whole needs more, and a longer one takes seconds to read.
_LONGEST_TEXT: Final = 500_000


class DrawnState(TypedDict):
    """`accepts` is what the text or the work says. A `cut` state has rules that are not drawn."""

    name: str
    start: bool
    ring: bool
    accepts: bool
    cut: bool


class DrawnRule(TypedDict):
    """It is known by its `row` and what that `reads`, or by where it is `at` in the text."""

    label: str
    row: NotRequired[int]
    reads: NotRequired[int | None]
    at: NotRequired[str]


class DrawnArrow(TypedDict):
    source: str
    target: str
    rules: list[DrawnRule]


class Editing(TypedDict):
    """`problem` is why the text does not run, or "". `example` is a label for this machine."""

    way: Literal["own", "convert"]
    example: str
    blank: str
    problem: str
    notes: list[str]


class Diagram(TypedDict):
    """Names are unique. `about` is its caption, and `places` are those that the text gives."""

    states: list[DrawnState]
    arrows: list[DrawnArrow]
    whole: bool
    current: str | None
    about: str
    places: dict[str, tuple[float, float]]
    editing: Editing | None


def of_level(
    level: Level[Any], start: int, current: int, row: int | None, accepting: frozenset[int] | None
) -> Diagram:
    graph = Graph(level)
    numbers, edges = graph.around(current, row)
    names = dict(zip(numbers, unique([level.states[number] for number in numbers]), strict=True))
    states = [
        DrawnState(
            name=name,
            start=number == start,
            ring=not graph.leaving(number) if accepting is None else number in accepting,
            accepts=number in (accepting or ()),
            cut=any((number, arrow.target) not in edges for arrow in graph.leaving(number)),
        )
        for number, name in names.items()
    ]
    arrows = [
        DrawnArrow(
            source=names[source],
            target=names[target],
            rules=[DrawnRule(label=it.text, row=it.row, reads=it.reads) for it in rules],
        )
        for (source, target), rules in edges.items()
    ]
    whole = len(states) == graph.size and not any(state["cut"] for state in states)
    part = f"Showing {len(states)} states near the current one; a dashed one has more rules."
    about = ["" if whole else part, level.telling.ARROWS, _rings(states, accepting is not None)]
    return Diagram(
        states=states,
        arrows=arrows,
        whole=whole,
        current=names[current],
        about=" ".join(filter(None, about)),
        places={},
        editing=None,
    )


def of_work(work: Work) -> Diagram | None:
    """None if it is no Turing machine, or too large to draw whole. Raises InputError."""
    if len(work.text) > _LONGEST_TEXT:
        return None
    editor, document, problem = None, None, ""
    try:
        document = work.read()
    except InputError as error:
        # A half-made machine is still drawn, if its text can be edited.
        with suppress(InputError):
            editor = editor_of(work.text, work.format)
        if not editor:
            raise
        problem = error.diagnostics[0].message
    if document:
        with suppress(InputError):
            editor = editor_of(work.text, document.format)
    outline = editor.outline if editor else document and outline_of(document, work.read)
    if not outline or len(outline.states) > MOST_STATES:
        return None
    labels = Labels(outline, work.blank)
    arrows = _arrows(outline, labels, merged=not editor)
    if len(arrows) > MOST_EDGES:
        return None

    start = work.start if work.start in outline.states else outline.start
    declared = set(accepted(work)) if work.accept else outline.accepting
    idle = set(outline.states) - {rule.state for rule in outline.rules}
    # A busy beaver's one halting state is not worth calling accepting.
    guessed = set(document.accepts if document and declared is None else ())
    ringed = guessed or idle if declared is None else declared
    states = [
        DrawnState(
            name=name,
            start=name == start,
            ring=name in ringed,
            accepts=name in (declared or ()),
            cut=False,
        )
        for name in outline.states
    ]
    about = [
        Telling.ARROWS,
        *_wildcards(outline),
        _rings(states, declared is not None or ringed != idle),
    ]
    if document and has_unwritten_rules(document):
        about.append("A missing rule goes to halt.")
    return Diagram(
        states=states,
        arrows=arrows,
        whole=True,
        current=None,
        about=" ".join(filter(None, about)),
        places=dict(document.places) if document else {},
        editing=Editing(
            way="own" if editor else "convert",
            example=labels.example,
            blank=labels.symbol(work.blank or outline.blank),
            problem=problem if outline.states else "",
            notes=list(_notes(editor)),
        ),
    )


def accepted(work: Work) -> list[str]:
    """The accepting states that are given beside its text."""
    return [name for word in (work.accept or "").split(",") if (name := word.strip())]


def _arrows(outline: Outline, labels: Labels, merged: bool) -> list[DrawnArrow]:
    """If `merged`, rules that the text has as one get one label."""
    arrows: dict[tuple[str, str], list[DrawnRule]] = {}
    for (state, target, span), group in groupby(
        outline.rules, lambda it: (it.state, it.next, it.span)
    ):
        actions, at = [it.action for it in group], f"{span.line}:{span.column}" if span else ""
        written = labels.write_all(actions) if merged else map(labels.write, actions)
        arrows.setdefault((state, target), []).extend(DrawnRule(label=it, at=at) for it in written)
    return [
        DrawnArrow(source=source, target=target, rules=rules)
        for (source, target), rules in arrows.items()
    ]


def _rings(states: list[DrawnState], accepts: bool) -> str:
    if not any(state["ring"] for state in states):
        return ""
    return "A double ring accepts." if accepts else "A double ring has no rules."


def _wildcards(outline: Outline) -> Iterator[str]:
    if used := [mark for mark in outline.wildcards if mark in outline.symbols]:
        yield f"{' and '.join(used)} stand{'s' * (len(used) == 1)} for other symbols."


def _notes(editor: Editor | None) -> Iterator[str]:
    if isinstance(editor, Jflap) and editor.stops_to_accept:
        accepting = editor.outline.accepting or ()
        if any(rule.state in accepting for rule in editor.outline.rules):
            yield "JFLAP halts on entering an accepting state, so the rules out of one never fire."

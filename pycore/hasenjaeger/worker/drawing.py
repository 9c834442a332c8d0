"""The methods behind the state diagram, and drawing in it."""

from __future__ import annotations

from dataclasses import replace
from typing import Final, Literal, NotRequired, Required, TypedDict

from ..formats import InputError
from ..formats.editing.editors import Editor, editor_of, written
from ..formats.editing.labels import Labels
from ..formats.editing.outline import Clash, Outline, Rule
from ..pictures import diagram
from ..pictures.diagram import Diagram
from ..refusal import Refusal
from ..work import Work
from .session import Session


class RuleName(TypedDict):
    state: str
    label: str
    target: str


class DrawingEdit(TypedDict, total=False):
    """A `rule` edit adds `new`, deletes `old`, or changes one to the other.

    A new rule with the target "" goes to a new state. `place` is where a new state is drawn.
    `choices` allows a text several rules for one state and symbol.
    """

    kind: Required[Literal["add", "rename", "delete", "start", "accept", "clear", "rule"]]
    state: str
    name: str
    accepts: bool
    old: RuleName
    new: RuleName
    place: tuple[float, float]
    choices: bool


class Redrawn(TypedDict):
    """The work's fields that an edit changes. The choices were of the rules as they were."""

    text: str
    start: str | None
    accept: str | None
    choices: None


class Drawn(TypedDict):
    """`added` names a new state. A `clash` is refused, but could be allowed as a choice."""

    changes: NotRequired[Redrawn]
    added: NotRequired[str]
    clash: NotRequired[str]


def level_diagram(session: Session, level: str) -> Diagram:
    chosen, moment, chain = session.compiled.level(level), session.moment, session.compiled.chain
    start = chosen.number(session.compiled.timeline.start())
    accepting = getattr(chain.program.machine, "accepting", None) if chosen is chain.top else None
    return diagram.of_level(chosen, start, chosen.number(moment), chosen.current(moment), accepting)


def work_diagram(work: Work) -> Diagram | None:
    try:
        return diagram.of_work(work)
    except InputError as error:
        first = error.diagnostics[0]
        line = f"line {first.span.line}: " if first.field == "text" else ""
        raise Refusal(line + first.message) from error


def draw(work: Work, edit: DrawingEdit) -> Drawn:
    editor = _editor(work.text, work.format)
    if edit["kind"] == "clear":
        editor = _editor(editor.emptied(), editor.FORMAT)
    outline, drawn = editor.outline, Drawn()
    if edit["kind"] in ("add", "clear") or ("new" in edit and not edit["new"]["target"]):
        drawn["added"] = outline.unused_name()
        outline = outline.add_state(drawn["added"])
    try:
        outline = _edited(outline, work, edit, drawn.get("added", ""))
    except Clash as clash:
        return Drawn(clash=str(clash))
    places = {drawn["added"]: edit["place"]} if "added" in drawn and "place" in edit else {}
    text = written(editor, outline, places)

    # The settings beside the text follow their states.
    def still(names: list[str]) -> list[str]:
        renamed = (outline.renamed.get(name, name) for name in names)
        return [name for name in renamed if name in outline.states and edit["kind"] != "clear"]

    start = still([work.start]) if work.start and edit["kind"] != "start" else []
    accept = still(diagram.accepted(work))
    if work.accept and edit["kind"] == "accept":
        accept = [it for it in accept if it != edit["state"]] + [edit["state"]] * edit["accepts"]
    drawn["changes"] = Redrawn(
        text=text, start=next(iter(start), None), accept=",".join(accept) or None, choices=None
    )
    return drawn


def _editor(text: str, format: str | None) -> Editor:
    if not (editor := editor_of(text, format)):
        raise Refusal("this text cannot be edited as a drawing; convert it to quintuples first")
    return editor


def _edited(outline: Outline, work: Work, edit: DrawingEdit, added: str) -> Outline:
    match edit["kind"]:
        case "rename":
            return outline.rename_state(edit["state"], edit["name"].strip())
        case "delete":
            return outline.delete_state(edit["state"])
        case "start":
            return outline.mark_start(edit["state"])
        case "accept":
            return outline.mark_accepting(edit["state"], edit["accepts"])
        case "rule":
            outline = replace(outline, choices=outline.choices or edit.get("choices", False))
            return _with_rule(outline, Labels(outline, work.blank), edit, added)
    return outline


def _with_rule(outline: Outline, labels: Labels, edit: DrawingEdit, added: str) -> Outline:
    rules = []
    if new := edit.get("new"):
        rules = [Rule(new["state"], it, new["target"] or added) for it in labels.read(new["label"])]
    if not (old := edit.get("old")):
        return outline.add_rules(rules)
    for rule in outline.rules:
        if RuleName(state=rule.state, label=labels.write(rule.action), target=rule.next) == old:
            return outline.change_rule(rule, rules) if rules else outline.delete_rule(rule)
    raise Refusal("that rule is no longer in the text")


METHODS: Final = {"levelDiagram": level_diagram, "workDiagram": work_diagram, "draw": draw}

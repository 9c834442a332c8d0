"""Editing a JFLAP file, in the layout of the version that wrote it."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import count
from typing import Final

from ...machines.turing import MOVE_NAMES
from ...refusal import Refusal
from ..shared.export import unique
from ..shared.places import Places
from ..shared.source import Source
from ..tools.jflap_file import BLANK, File
from ..tools.xml_tree import Element, parse
from .outline import Action, Outline, Rule
from .splicing import Splices

_ESCAPES: Final = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})
_ATTRIBUTE: Final = re.compile(r"""\s+([\w:.-]+)\s*=\s*("[^"]*"|'[^']*')""")
_OF_A_RULE: Final = r"from|to|tapes|(read|write|move)\d*"


class Jflap:
    FORMAT = "jflap"

    def __init__(self, typed: str, source: Source) -> None:
        self.typed, self._file = typed, File(parse(source))
        top = self._file.top
        typed_names = [state.name for state in top.states.values()]
        names = dict(zip(top.states, unique(typed_names), strict=True))
        self._ids = {name: number for number, name in names.items()}
        self._elements: dict[Rule, Element] = {}
        found = [(it, own) for own, state in top.states.items() for it in state.transitions]
        for it, own in sorted(found, key=lambda pair: pair[0].element.at):
            writes = tuple("~" if write is None else write for write in it.writes)
            action = Action(it.reads, writes, tuple(MOVE_NAMES[move] for move in it.moves))
            span = source.span(it.element.at, it.element.end)
            self._elements[Rule(names[own], action, names[it.target], span)] = it.element
        #: Whether some state holds a machine of its own.
        self.has_blocks = any(state.inside for state in top.states.values())
        #: Whether the machine halts on entering an accepting state, as it does before version 8.
        self.stops_to_accept = not self._file.literal
        self.outline = Outline(
            tuple(names.values()),
            tuple(self._elements),
            None if top.initial is None else names[top.initial],
            frozenset(names[number] for number, state in top.states.items() if state.final),
            self._file.blank,
            self._file.tapes,
            choices=True,
            wildcards=() if self._file.literal else ("~",),
        )

    def emptied(self) -> str:
        nothing = frozenset[str]()
        return self.rewritten(
            replace(self.outline, states=(), rules=(), start=None, accepting=nothing), {}
        )

    def rewritten(self, wanted: Outline, places: Places) -> str:
        """`places` has those of new states."""
        xml = _Xml(self.typed)
        ids = {wanted.renamed.get(name, name): number for name, number in self._ids.items()}
        unused = count(max(ids.values(), default=-1) + 1)
        ids = {name: ids[name] if name in ids else next(unused) for name in wanted.states}
        if self._file.literal:
            self._write_sets(xml, wanted, ids)
        else:
            self._write_states(xml, wanted, ids, places)
        self._write_rules(xml, wanted, ids)
        return str(xml)

    def _write_states(
        self, xml: _Xml, wanted: Outline, ids: dict[str, int], places: Places
    ) -> None:
        """Before version 8, a state's element says all about it."""
        top, names = self._file.top, {number: name for name, number in ids.items()}
        for number, state in top.states.items():
            if (name := names.get(number)) is None:
                xml.remove(state.element.at, state.element.end)
                continue
            # This names namesakes apart too, as an edit can change the order that told them so.
            if name != state.name:
                xml.rename(state.element, name)
            flags = _flags(wanted, name)
            for flag in state.element.all("initial", "final"):
                if flag.tag not in flags:
                    xml.remove(flag.at, flag.end)
            xml.append(state.element, [f"<{it}/>" for it in flags if not state.element.child(it)])
        like = next((state.element for state in reversed(top.states.values())), None)
        added = []
        for name in (name for name, number in ids.items() if number not in top.states):
            x, y = (f"{max(it, 0.0):.1f}" for it in places.get(name, (100, 100)))
            parts = [_tag("x", x), _tag("y", y), *(f"<{it}/>" for it in _flags(wanted, name))]
            attributes = f' id="{ids[name]}" name="{name.translate(_ESCAPES)}"'
            added.append(xml.element("state", parts, like, attributes))
        xml.add(top.element, added, after=like)

    def _write_sets(self, xml: _Xml, wanted: Outline, ids: dict[str, int]) -> None:
        """Version 8 lists the states, the start and the final states apart."""
        names = {number: name for name, number in ids.items()}
        members = {
            "state_set": wanted.states,
            "start_state": [name for name in wanted.states if name == wanted.start],
            "final_states": [name for name in wanted.states if name in (wanted.accepting or ())],
        }
        for kind, listed in members.items():
            holder = self._set(kind)
            held = {int(it.text_of("id")): it for it in holder.walk() if it.child("id")}
            for number, element in held.items():
                if names.get(number) not in listed:
                    xml.remove(element.at, element.end)
                elif names[number] != self._file.top.states[number].name:
                    xml.rename(element, names[number])
            added = (name for name in listed if ids[name] not in held)
            xml.append(holder, [f"<state>{_identity(name, ids)}</state>" for name in added])
        for holder in self._file.top.element.all("structure"):
            if holder.attributes.get("type") == "tape_alph":
                new = wanted.symbols - self.outline.symbols - {it.text for it in holder.children}
                xml.append(holder, [_tag("symbol", symbol) for symbol in sorted(new)])

    def _set(self, kind: str) -> Element:
        for holder in self._file.top.element.all("structure"):
            if holder.attributes.get("type") == kind:
                return holder
        raise Refusal(f"this file has no {kind}; save it again in JFLAP")

    def _write_rules(self, xml: _Xml, wanted: Outline, ids: dict[str, int]) -> None:
        kept = {rule.span: rule for rule in wanted.rules}
        for old, element in self._elements.items():
            if (new := kept.get(old.span)) is None:
                xml.remove(element.at, element.end)
            elif self._parts(new, ids) != self._parts(old, self._ids):
                others = (it for it in element.children if not re.fullmatch(_OF_A_RULE, it.tag))
                parts = self._parts(new, ids) + [xml.text[it.at : it.end] for it in others]
                xml.replace(element.at, element.end, xml.element(element.tag, parts, element))
        holder = self._set("transition_set") if self._file.literal else self._file.top.element
        elements = {rule.span: element for rule, element in self._elements.items()}
        like = next(iter(elements.values()), None)
        following = None
        added: dict[Element | None, list[str]] = {}
        for rule in reversed(wanted.rules):
            if rule.span:
                following = elements[rule.span]
            else:
                made = xml.element("transition", self._parts(rule, ids), like)
                added.setdefault(following, []).insert(0, made)
        for following, made_ones in added.items():
            if following:
                gap = xml.gap_before(following.at) or ""
                xml.insert(following.at, "".join(made + gap for made in made_ones))
            else:
                xml.add(holder, made_ones, after=next(reversed(elements.values()), None))

    def _parts(self, rule: Rule, ids: dict[str, int]) -> list[str]:
        ends, tapes = {"from": rule.state, "to": rule.next}, self._file.tapes
        if self._file.literal:
            parts = [_tag("tapes", str(tapes))]
            parts += [f"<{end}>{_identity(name, ids)}</{end}>" for end, name in ends.items()]
        else:
            parts = [_tag(end, str(ids[name])) for end, name in ends.items()]
        for tape, on_tape in enumerate(zip(*rule.action, strict=True)):
            for tag, value in zip(("read", "write", "move"), on_tape, strict=True):
                if self._file.literal:
                    parts.append(_tag(f"{tag}{tape}", value))
                else:
                    which = f' tape="{tape + 1}"' if tapes > 1 else ""
                    parts.append(_tag(tag, "" if value == BLANK else value, which))
        return parts


def _flags(outline: Outline, name: str) -> list[str]:
    return ["initial"] * (name == outline.start) + ["final"] * (name in (outline.accepting or ()))


def _identity(name: str, ids: Mapping[str, int]) -> str:
    return _tag("name", name) + _tag("id", str(ids[name]))


def _tag(tag: str, text: str, attributes: str = "") -> str:
    opening = tag + attributes
    return f"<{opening}>{text.translate(_ESCAPES)}</{tag}>" if text else f"<{opening}/>"


class _Xml(Splices):
    """New elements are laid out as their neighbours are."""

    def element(
        self, tag: str, parts: Sequence[str], like: Element | None, attributes: str = ""
    ) -> str:
        inner = like and like.children and self.gap_before(like.children[0].at)
        outer = like and inner and self.gap_before(like.at)
        body = "".join((inner or "") + part for part in parts)
        return f"<{tag}{attributes}>{body}{outer or ''}</{tag}>"

    def add(self, holder: Element, elements: Sequence[str], after: Element | None) -> None:
        if after is None:
            self.append(holder, elements)
        elif elements:
            gap = self.gap_before(after.at) or ""
            self.insert(after.end, "".join(gap + element for element in elements))

    def append(self, holder: Element, elements: Sequence[str]) -> None:
        if not elements:
            return
        if holder.children:
            self.add(holder, elements, holder.children[-1])
        elif self.text.endswith("/>", holder.at, holder.end):
            self.replace(holder.end - 2, holder.end, f">{''.join(elements)}</{holder.tag}>")
        else:
            at, outer = len(self.text[: self.text.rindex("<", 0, holder.end)].rstrip()), ""
            if "\n" in self.text[at : holder.end]:
                outer = (self.gap_before(holder.at) or "\n") + "\t"
            self.insert(at, "".join(outer + element for element in elements))

    def rename(self, state: Element, name: str) -> None:
        if child := state.child("name"):
            self.replace(child.at, child.end, _tag("name", name))
        elif "id" not in state.attributes:
            self.append(state, [_tag("name", name)])
        else:
            at, value = state.at + 1 + len(state.tag), f'"{name.translate(_ESCAPES)}"'
            while (attribute := _ATTRIBUTE.match(self.text, at)) and attribute[1] != "name":
                at = attribute.end()
            if attribute:
                self.replace(*attribute.span(2), value)
            else:
                self.insert(at, f" name={value}")

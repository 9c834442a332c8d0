"""Writes the page's types and constants from the core's, so that no list is kept twice.

web/protocol.js gets the constants, and web/protocol.d.ts the type of every worker method.
"""

import dataclasses
import inspect
import json
import types
import typing
from collections.abc import Callable, Generator, Mapping
from typing import Any, Literal, NotRequired, Required, Union, get_args, get_origin

from hasenjaeger.links import Link
from hasenjaeger.work import Work
from hasenjaeger.worker import constants, jobs
from hasenjaeger.worker.opening import Opening
from hasenjaeger.worker.running import Progress

from .tools import WEB

NOTICE = "// Made by web/builder/protocol.py from pycore/hasenjaeger/worker/. Do not edit.\n"
PLAIN = {str: "string", int: "number", float: "number", bool: "boolean", types.NoneType: "null"}


class Types:
    """Turns annotations into TypeScript, and gathers the records that they name."""

    def __init__(self) -> None:
        self.classes: dict[str, type] = {}
        self.declared: list[str] = []

    def of(self, hint: Any) -> str:
        origin, parts = get_origin(hint), get_args(hint)
        if hint in (Any, object):
            return "any"
        if hint in PLAIN:
            return PLAIN[hint]
        if origin in (Generator, NotRequired, Required):
            return self.of(parts[-1])
        if origin is Literal:
            return self.named(parts) or " | ".join(map(json.dumps, parts))
        if origin in (Union, types.UnionType):
            return " | ".join(map(self.of, parts))
        if origin is tuple and parts[-1] is not ...:
            return f"[{', '.join(map(self.of, parts))}]"
        if origin and issubclass(origin, Mapping):
            record = f"Record<{self.of(parts[0])}, {self.of(parts[1])}>"
            return f"Partial<{record}>" if get_origin(parts[0]) else record
        return f"Array<{self.of(parts[0])}>" if origin else self.record(hint)

    @staticmethod
    def named(values: tuple[object, ...]) -> str | None:
        return next((name for name, its in constants.CHOICES.items() if its == values), None)

    def record(self, kind: type) -> str:
        if not (typing.is_typeddict(kind) or dataclasses.is_dataclass(kind)):
            raise TypeError(f"{kind!r} cannot pass between the page and the core")
        name = kind.__name__
        if name not in self.classes:
            self.classes[name] = kind
            hints = typing.get_type_hints(kind, include_extras=True)
            if kind in (Work, Link):
                del hints["_"]  # KW_ONLY
                choice: Any = Literal
                hints |= {key.lower(): choice[its] | None for key, its in constants.CHOICES.items()}
            optional = {
                key
                for key, hint in hints.items()
                if get_origin(hint) is NotRequired
                or (key in getattr(kind, "__optional_keys__", ()) and get_origin(hint) != Required)
                or (dataclasses.is_dataclass(kind) and hasattr(kind, key))
            }
            self.declared.append(f"{about(kind)}export type {name} = {self.keys(hints, optional)};")
        elif self.classes[name] is not kind:
            raise TypeError(f"two of the worker's types are called {name}")
        return name

    def keys(self, hints: dict[str, Any], optional: set[str]) -> str:
        fields = (f"{key}{'?' * (key in optional)}: {self.of(hint)}" for key, hint in hints.items())
        return f"{{ {'; '.join(fields)} }}"

    def method(self, function: Callable[..., object]) -> str:
        """Its parameters and its result. `**fields` stands for the fields of a Work."""
        hints = typing.get_type_hints(function)
        result = self.of(hints.pop("return"))
        parameters = inspect.signature(function).parameters.values()
        optional = {each.name for each in parameters if each.default is not each.empty}
        if "session" in hints:
            hints["session"] = str
        if hints.pop("fields", None):
            return f"[{self.keys(hints, optional)} & {self.of(Work)}, {result}]"
        return f"[{self.keys(hints, optional)}, {result}]"


def about(thing: object) -> str:
    words = (thing.__doc__ or "").replace("*/", "* /")
    return f"/** {words} */\n" if words else ""


def declarations() -> str:
    found = Types()
    for unasked in (Progress, Opening):
        found.of(unasked)
    methods = [f"{about(each)}{name}: {found.method(each)};" for name, each in jobs.methods()]
    choices = [
        f"export type {name} = {' | '.join(map(json.dumps, values))};"
        for name, values in constants.CHOICES.items()
    ]
    values = [
        f"export const {name}: {found.of(hint)};"
        for name, hint in typing.get_type_hints(constants.Constants).items()
    ]
    return "\n".join(
        [*choices, *values, *found.declared, "export type Methods = {", *methods, "};"]
    )


def write() -> None:
    values = [f"export const {name} = {json.dumps(it)};" for name, it in constants.VALUES.items()]
    for name, text in {"protocol.js": "\n".join(values), "protocol.d.ts": declarations()}.items():
        (WEB / name).write_text(f"{NOTICE}{text}\n", encoding="utf-8")


if __name__ == "__main__":
    write()

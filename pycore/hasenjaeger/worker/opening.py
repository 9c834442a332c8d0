"""The opening machine and every frame of its run, which the build puts in the page."""

from __future__ import annotations

import json
from dataclasses import asdict
from typing import TypedDict, cast

from ..examples import examples
from ..frames.machine import Machine
from ..levels.names import LevelName
from ..tasks import finish
from ..work import Work
from .editing import template
from .running import load, step
from .session import Session


class Example(TypedDict):
    name: str
    title: str
    watch: str
    text: str
    input: str | None
    level: LevelName | None
    group: str


class Opening(TypedDict):
    """What the page holds before Python is up. `template` is what New gives."""

    examples: list[Example]
    template: Work
    machine: Machine
    frames: list[object]


def pack(value: object) -> list[object]:
    """Each distinct part of a value once, holding its own parts' places. The value is last.

    A record is a list that begins with minus the place of its keys.
    """
    # Most parts are cells, so the bits get the shortest places.
    places = {"0": 0, "1": 1}

    def place(part: object) -> int:
        if isinstance(part, dict):
            part = [-place(list(part)), *map(place, part.values())]
        elif isinstance(part, list | tuple):
            part = [place(member) for member in part]
        return places.setdefault(json.dumps(part), len(places))

    place(value)
    return [json.loads(part) for part in places]


def opening() -> str:
    listed = [cast(Example, example._asdict()) for example in examples()]
    loaded = finish(load("opening", text=listed[0]["text"], input=listed[0]["input"]))
    assert loaded["machine"]
    assert loaded["frame"]
    machine, frames = loaded["machine"], [loaded["frame"]]
    while not frames[-1]["ended"]:
        session = finish(Session.at("opening", frames[-1]["at"]))
        frames.append(finish(step(session, machine["levels"][-1]["name"], "1")))
    # The halt is known by now, so that the timeline has its length from the start.
    for frame in frames:
        frame["extent"] = frames[-1]["extent"]
    shown: Opening = {
        "examples": listed,
        "template": Work(**template()),
        "machine": machine,
        "frames": pack(frames),
    }
    return json.dumps(shown, default=asdict, separators=(",", ":"))

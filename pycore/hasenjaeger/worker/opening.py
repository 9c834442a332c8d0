"""The opening machine and every frame of its run, which the build puts in the page."""

from __future__ import annotations

import json

from ..tasks import finish
from .running import load, step
from .session import Session
from .texts import list_examples


def pack(value: object) -> list[object]:
    """Each distinct part of a value once, holding its own parts' places. The value is last."""
    # Most parts are cells, so the bits get the shortest places.
    places = {"0": 0, "1": 1}

    def place(part: object) -> int:
        if isinstance(part, dict):
            part = {key: place(member) for key, member in part.items()}
        elif isinstance(part, list | tuple):
            part = [place(member) for member in part]
        return places.setdefault(json.dumps(part), len(places))

    place(value)
    return [json.loads(part) for part in places]


def opening() -> str:
    examples, session = list_examples(), Session()
    loaded = finish(load(session, text=examples[0]["text"], input=examples[0]["input"]))
    machine, frames = loaded["machine"], [loaded["frame"]]
    while not frames[-1]["ended"]:
        frames.append(finish(step(session, machine["levels"][-1]["name"], "1")))
    # The halt is known by now, so that the timeline has its length from the start.
    frames = [frame | {"extent": frames[-1]["extent"]} for frame in frames]
    shown = {"examples": examples, "machine": machine, "frames": pack(frames)}
    return json.dumps(shown, separators=(",", ":"))

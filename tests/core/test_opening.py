"""The frames that the build puts in the page."""

import json

from hasenjaeger.worker.opening import opening


def unpacked(packed, place=-1):
    value = packed[place]
    if not isinstance(value, list):
        return value
    parts = [unpacked(packed, abs(at)) for at in value]
    return dict(zip(parts[0], parts[1:], strict=True)) if value and value[0] < 0 else parts


def test_every_frame_of_the_opening_run_is_packed_small():
    text = opening()
    shown = json.loads(text)
    frames = unpacked(shown["frames"])
    assert [frame["at"] for frame in frames] == [f"hasenjaeger:{step}" for step in range(47)]
    assert [frame["rule"] for frame in frames[:6]] == [1, 3, 4, 3, 5, 7]
    assert frames[0]["extent"]["steps"]["hasenjaeger"] == "46"
    assert len(shown["machine"]["table"]["rows"]) == 14
    p = frames[0]["levels"]["hasenjaeger"]["tapes"]["P"]
    words = [group["label"] for group in p["groups"] if 0 <= int(p["first"]) + group["start"] < 18]
    assert words == ["M", "R", "J(1)", "R", "L", "M", "J(6)"]
    assert len(text) < 50_000

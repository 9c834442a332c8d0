"""Other people's machines give their own tools' results through the whole chain."""

import json

import hasenjaeger
from hasenjaeger.formats import decode


def test_every_run_of_the_manifest(corpus):
    manifest = json.loads((corpus / "manifest.json").read_text(encoding="utf-8"))
    runs = [(each, run) for each in manifest if each["expect"] == "runs" for run in each["runs"]]
    assert runs
    for entry, expected in runs:
        text = decode((corpus / entry["file"]).read_bytes())[0]
        machine = hasenjaeger.load(text, input=expected.pop("input", None))
        end = machine.run(max_steps=expected["steps"] + expected["halted"])
        result = end.report()["result"]
        found = result | {
            "halted": end.halted,
            "steps": end.steps["source"],
            "head": int(result["head"]),
            "first": result["first"] and int(result["first"]),
        }
        assert {key: found[key] for key in expected} == expected, entry["file"]
        assert end.steps["hasenjaeger"] > end.steps["wang"] > 0 or not expected["steps"]

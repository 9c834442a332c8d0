"""Other people's machines give their own tools' results through the whole chain."""

import pytest

import hasenjaeger
from tests.core.corpus import entries

CHAIN = ("binary", "nonerasing", "wang", "hasenjaeger")


def with_numbers(tape):
    first = tape["first"] and int(tape["first"])
    return {"tape": tape["tape"], "first": first, "head": int(tape["head"])}


@pytest.mark.parametrize("manifest", ["manifest.json", "manifest-dialects.json"])
def test_every_run_has_its_result_and_all_its_levels(manifest, corpus):
    for entry, text in entries(corpus, "runs", [manifest]):
        for expected in entry["runs"]:
            machine = hasenjaeger.load(text, input=expected.pop("input", None))
            end = machine.run(max_steps=expected["steps"] + expected["halted"])
            result = end.report()["result"]
            tapes = [with_numbers(tape) for tape in result.get("tapes", [result])]
            found = result | with_numbers(result)
            found |= {"halted": end.halted, "steps": end.steps["source"], "tapes": tapes}
            assert {key: found[key] for key in expected} == expected, entry["file"]

            upper = ("source", "onetape") if len(tapes) > 1 else ("source",)
            assert machine.levels == tuple(end.steps) == upper + CHAIN, entry["file"]
            if expected["steps"]:
                assert end.steps["hasenjaeger"] > end.steps["wang"] > 0, entry["file"]
                # The bottom machine's step leads back up to the same moment.
                again = machine.seek(f"hasenjaeger:{end.steps['hasenjaeger']}")
                assert again.report()["result"] == result, entry["file"]

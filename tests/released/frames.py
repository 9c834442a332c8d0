"""A report of `hasenjaeger run --json` as one line, with only the fields that version 1 had."""

import zlib

WINDOW = 8


def short(text):
    """A long tape stands as its length and checksum."""
    return text if text is None or len(text) <= 40 else (len(text), zlib.crc32(text.encode()))


def fields(record, *names):
    # repr keeps the types apart: steps are strings, and rules are numbers.
    return " ".join(repr(record[name]) for name in names if name in record)


def as_line(report):
    result = report["result"] | {"tape": short(report["result"]["tape"])}
    parts = [fields(report | result, "halted", "state", "accepted", "tape", "first", "head")]
    for name, level in report["levels"].items():
        tapes = (
            f"{key} {fields(tape, 'head', 'length', 'cells')}"
            for key, tape in level["tapes"].items()
        )
        parts.append(" ".join([name, fields(level, "step", "state", "rule"), *tapes]))
    return " | ".join(parts)

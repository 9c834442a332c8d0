"""Files as people save them give the clean file's result."""

import json
import re

import pytest

from hasenjaeger.formats import FORMATS, InputError, decode, read
from tests.core.formats.running import SAMPLES, refusal, run, said, sample


def curl(text):
    return re.sub(r'"([^"]*)"', r"“\1”", re.sub(r"'([^']*)'", r"‘\1’", text))


CHANGES = {
    "bom": lambda text: "\ufeff" + text,
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "unicode line ends": lambda text: text.replace("\n", "\u2028"),
    "no last line end": str.rstrip,
    "empty lines": lambda text: "\n\n" + text.replace("\n", "\n\n"),
    "trailing space": lambda text: text.replace("\n", " \t\n"),
    "indented": lambda text: "    " + text.replace("\n", "\n    "),
    "tab indents": lambda text: re.sub("(?m)^(  )+", lambda m: "\t" * (len(m[0]) // 2), text),
    "mixed indents": lambda text: re.sub("(?m)^    ", "\t", text),
    "tabs between": lambda text: re.sub(r"(?<=[:,*\d]) +", "\t", text),
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "title": lambda text: "My first machine\n" + text,
    "title with punctuation": lambda text: "Homework 3: adding, at last (v2)\n\n" + text,
    "underlined title": lambda text: "Copy, add, erase, halt\n======\n" + text,
    "short title": lambda text: "BB(2)\n" + text,
    "fence": lambda text: f"```text\n{text}```\n",
    "tilde fence": lambda text: f"~~~\n{text}~~~",
    "fence in prose": lambda text: f"# Notes\n\nTry this:\n\n```\n{text}```\n\nIt halts.\n",
    "curly quotes": curl,
}


def test_there_is_a_sample_of_every_format():
    assert SAMPLES.keys() == FORMATS.keys()


@pytest.mark.parametrize("format", FORMATS)
def test_sample(format):
    path = SAMPLES[format]
    expected = json.loads(path.with_name("results.json").read_text())[path.name]
    document = read(sample(format))
    assert (document.format, document.diagnostics) == (format, [])
    assert expected.items() <= run(document.program)._asdict().items()


@pytest.mark.parametrize("change", CHANGES)
@pytest.mark.parametrize("format", FORMATS)
def test_changed_text(format, change):
    clean, changed = read(sample(format)), read(CHANGES[change](sample(format)))
    assert (changed.format, changed.program) == (format, clean.program)


@pytest.mark.parametrize(
    "change", ["crlf", "cr", "bom", "title", "fence", "indented", "tab indents"]
)
@pytest.mark.parametrize("format", FORMATS)
def test_spans_are_in_the_users_own_text(format, change):
    def first_rule(text):
        span = read(text).span(0, 0)
        lines = re.split(r"\r\n|\r|\n", text)[span.line - 1 : span.end_line]
        lines[-1] = lines[-1][: span.end_column - 1]
        return " ".join(lines)[span.column - 1 :].split()

    assert first_rule(CHANGES[change](sample(format))) == first_rule(sample(format)) != []


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be"]
)
def test_unicode_encodings(encoding):
    text = "(q, 0, é, R, →)\n"
    assert decode(text.encode(encoding)) == (text, [])


def test_windows_1252_is_named_as_a_guess():
    text, [warning] = decode("; price\r\n0 _ € r halt".encode("cp1252"))
    assert text.endswith("0 _ € r halt")
    assert str(warning).startswith("2:5: the file is not UTF-8, so it was read as Windows-1252")


def test_xml_declares_its_encoding():
    text = '<?xml version="1.0" encoding="KOI8-R"?><a>ж</a>'
    assert decode(text.encode("koi8-r")) == (text, [])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"PK\x03\x04", "zip"),
        (b"{\\rtf1 M}", "Rich Text"),
        ("M, R".encode("utf-16")[:-1], "UTF-16"),
    ],
)
def test_files_that_are_not_text(data, cause):
    with pytest.raises(InputError, match=cause):
        decode(data)


def test_what_is_left_out_is_said():
    assert "1:1: this line is not part of the machine" in said("Find a blank\nM, R")
    assert "3:1: only the text inside" in said("One\nTwo\n```\nM\n```")
    assert "curly quote" in said("0 ’ ’ r halt")


def test_tildes_that_rule_off_a_file_are_no_fence():
    text = "0 _ 1 r a\n; next\n~~~~\na _ 1 r b\n~~~~\nb _ 1 r halt"
    assert run(read(text).program).tape == "111"


def test_inline_code():
    assert read("`1RB1LB_1LA1RZ`").program == read(sample("standard")).program


def test_messages_hold_no_control_characters():
    assert r'"\x1b[2J"' in refusal("M, R, \x1b[2J")
    assert "binary file" in refusal("M\0R")


def test_colour_codes_are_named_as_the_cause():
    assert refusal("P: 1\n\x1b[1;32m# a\x1b[0m").startswith(
        "2:1: the text holds a terminal's colour"
    )


def test_unknown_text():
    assert "any known format" in refusal("Dear reader,\nthis is a letter.")
    assert "no machine here" in refusal(" \n")
    assert "no format" in refusal("M", format="pascal")

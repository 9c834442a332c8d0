"""Marking many machines, on the command line."""

import csv
import io
import json
import random
import re
import zipfile

import pytest

from hasenjaeger import saved
from hasenjaeger.cli.commands import mark as command
from hasenjaeger.formats import read, write
from hasenjaeger.marking import files
from hasenjaeger.marking.model import inputs, read_alphabet
from hasenjaeger.marking.sameness import shape
from hasenjaeger.marking.sheet import as_text
from hasenjaeger.work import Work
from tests.core.test_cli import cli  # noqa: F401

#: It accepts an even number of a.
EVEN = """blank: _
start: e
accept: ok
(e, a, a, R, o)
(o, a, a, R, e)
(e, b, b, R, e)
(o, b, b, R, o)
(e, _, _, S, ok)
"""
RENAMED = re.sub(r"\bo\b", "odd", EVEN).replace("ok", "fine")
WRONG = EVEN.replace("(o, b, b, R, o)", "(o, b, b, R, e)")
LOOPS = EVEN + "(o, _, _, R, o)\n"
TESTS = "abab -> accept\naab -> accept\nab -> reject\na -> reject\n-> accept\n"
MODEL = ("--against", EVEN, "--alphabet", "ab", "--up-to")


def zipped(members, method=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


@pytest.fixture
def mark(cli, tmp_path, monkeypatch):  # noqa: F811
    """Write some files, and mark them all unless `given` names others."""
    monkeypatch.chdir(tmp_path)

    def call(members, *flags, tests=TESTS, given=None, status=4, form="--json"):
        for name, content in {**members, "tests.txt": tests or ""}.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        flags = (*flags, *(("--tests", "tests.txt") if tests else ()), *filter(None, [form]))
        call.output = cli("mark", *(given or members), *flags, status=status)
        return json.loads(call.output.out) if form == "--json" and status in (0, 4) else None

    return call


def failure(given, expected, got):
    return {"input": given, "expected": expected, "got": got}


def test_a_row_a_file(mark):
    rows = mark({"z.txt": EVEN, "b.txt": WRONG, "c.txt": LOOPS, "d.txt": RENAMED})
    plain = {"error": None, "warnings": [], "same_as": None, "of": 5, "failures": []}
    wrong = [failure("ab", "reject", "accept")]
    loops = [failure(given, "reject", "never halts") for given in ("a", "ab")]
    assert rows == [
        plain | {"file": "z.txt", "passed": 5},
        plain | {"file": "b.txt", "passed": 4, "failures": wrong},
        plain | {"file": "c.txt", "passed": 3, "failures": loops},
        plain | {"file": "d.txt", "passed": 5, "same_as": "z.txt"},
    ]
    mark({"z.txt": EVEN, "b.txt": WRONG}, form=None)
    assert mark.output.out == (
        "pass  5 of 5  z.txt\nFAIL  4 of 5  b.txt\n      ab -> accept, expected reject\n"
        "1 of 2 files passed every test.\n"
    )


def test_any_mix_of_formats_and_their_own_tests_are_ignored(mark):
    members = {name: write(read(EVEN).program, name) for name in ("jflap", "quintuples")}
    members["saved"] = saved.write(Work(EVEN, input="b", tests="a -> accept", choices="2"))
    members["wide"] = EVEN.replace("\n", "\r\n").encode("utf-16")
    assert [row["same_as"] for row in mark(members, status=0)] == [None, *["jflap"] * 3]


def test_a_model_answer_adds_every_input(mark):
    right, wrong = mark({"a": RENAMED, "b": WRONG}, *MODEL, "6", tests="bbbbbbbab -> reject")
    assert (right["passed"], right["of"]) == (128, 128)
    words = [word for word in inputs("ab", 6) if re.fullmatch("(b|a[ab])*", word) is not None]
    even = [word for word in inputs("ab", 6) if word.count("a") % 2 == 0]
    differing = [word for word in inputs("ab", 6) if (word in words) != (word in even)]
    assert wrong["passed"] == 127 - len(differing)
    assert [each["input"] for each in wrong["failures"]] == differing[:10]


def test_a_model_without_accepting_states_gives_tapes_whatever_the_blank(mark):
    rubs = "blank: _\n(s, a, _, R, s)\n(s, b, b, R, s)\n(s, _, _, S, h)"
    members = {"box": rubs.replace("_", "□"), "keeps": rubs.replace("a, _", "a, a")}
    box, keeps = mark(members, "--against", rubs, "--alphabet", "a,b", "--up-to", "3", tests=None)
    assert (box["passed"], box["of"], box["warnings"]) == (15, 15, [])
    assert keeps["failures"][0] == failure("a", "", "a")


def test_inputs_on_which_the_model_does_not_halt_are_dropped(mark):
    [row] = mark({"a": EVEN}, "--against", LOOPS, *MODEL[2:], "2", tests=None, status=0)
    assert row["of"] == 4
    assert re.search(r'does not halt on 3 inputs.*"a"', mark.output.err)


def test_undecided_is_only_at_the_bound(mark):
    [row] = mark({"a": EVEN}, "--max-steps", "4")
    assert row["failures"] == [failure("abab", "accept", "undecided")]


def test_what_was_assumed_and_settings_for_every_file(mark):
    unsaid = EVEN.replace("accept: ok\n", "")
    members = {"alone": unsaid, "two": unsaid + "(o, _, _, S, other)"}
    alone, two = mark(members)
    assert (alone["passed"], two["passed"]) == (5, 0)
    assert "accepts in ok" in alone["warnings"][0]
    assert "Which states accept?" in two["warnings"][0]
    assert [row["warnings"] for row in mark(members, "--accept", "ok", status=0)] == [[], []]
    lettered = EVEN.replace("blank: _\n", "").replace("_", "B")
    mark({"a": lettered}, "--blank", "B", *MODEL, "3", status=0)


def test_a_textbooks_machine_is_preferred_and_its_alphabet_serves(mark):
    model = "Σ = {1}\nδ(p, 1) = (p, 1, R)\nδ(p, B) = (q, 1, R)"
    rows = "q0 1 1 R q0\nq0 B 1 R qf"
    assert read(rows).format == "morphett"
    [row] = mark({"a": rows}, tests="11 -> 111\n1 -> accept", status=0)
    [warning] = row["warnings"]
    assert re.fullmatch("assumed: 2 rules.*blank B; accepts in qf", warning)
    [row] = mark({"a": rows}, "--against", model, "--up-to", "3", tests=None, status=0)
    assert row["of"] == 4


def test_a_bad_file_has_its_own_row_and_stops_nothing(mark, monkeypatch):
    monkeypatch.setattr(files, "ZIP_LIMIT", 10_000)
    members = {
        "empty": ("", "empty"),
        "binary": (bytes(range(256)), "binary"),
        "huge": (b"R" * 10_000_001, "10 MB"),
        "a.docx": (zipped({"[Content_Types].xml": "", "word/document.xml": ""}), "Word"),
        "large.zip": (zipped({"a": "R" * 6000, "b": "R" * 6000}), "expands past the limit"),
        "cut.zip": (zipped({"a": EVEN})[:-9], "damaged"),
        "none.zip": (zipped({".a": EVEN}), "no files"),
        "odd.zip": (zipped({"a": EVEN}, zipfile.ZIP_BZIP2), "unusual"),
        "changed.zip": (zipped({"a": EVEN}, zipfile.ZIP_STORED).replace(b"ok", b"no"), "damaged"),
        "deep.zip": (zipped({"a.zip": zipped({"b.zip": zipped({"c": EVEN})})}), "inside two"),
        "mistake": (EVEN.replace("R, o)", "X, o)"), "line 4"),
        "link": ("#v=1&m=M%2", "cut off"),
    }
    contents = {name: content for name, (content, _) in members.items()} | {"good": EVEN}
    *bad, good, gone = mark(contents, given=[*contents, "gone"])
    for row, (_, cause) in zip(bad, members.values(), strict=True):
        assert cause in row["error"]
        assert (row["passed"], row["of"], row["same_as"]) == (0, 5, None)
    assert good["passed"] == 5
    assert "cannot be read" in gone["error"]


def test_folders_and_zips_by_name_without_hidden_files(mark):
    inner = {
        "y.txt": EVEN,
        "__MACOSX/._y.txt": "?",
        "x/.DS_Store": "?",
        "x/own.zip": zipped({"m": EVEN}),
    }
    members = {"in/b.txt": EVEN, "in/a/c.txt": EVEN, "in/.git/x": "?", "in/all.zip": zipped(inner)}
    assert [row["file"] for row in mark(members, given=["."], status=0)] == [
        *("./in/a/c.txt", "./in/all.zip/x/own.zip/m", "./in/all.zip/y.txt", "./in/b.txt")
    ]


def test_the_rows_so_far_are_kept_at_an_interrupt(mark, monkeypatch):
    real = command.mark

    def interrupted(submission, scheme):
        if submission.name == "b":
            raise KeyboardInterrupt
        return real(submission, scheme)

    monkeypatch.setattr(command, "mark", interrupted)
    mark({"a": EVEN, "b": EVEN}, status=130)
    assert [row["file"] for row in json.loads(mark.output.out)] == ["a"]


def test_the_sheet_keeps_text_as_text(mark):
    mark({"=1+1": "M", "Zoë, B": EVEN}, tests="0011 -> 0011", form="--csv")
    assert mark.output.out.startswith("\ufefffile,")
    assert list(csv.reader(io.StringIO(mark.output.out)))[1:] == [
        ['="=1+1"', "0", "1", '="0011"', '="0011"', '="1011"', "", "", ""],
        ["Zoë, B", "1", "1", *[""] * 6],
    ]
    for text in ("-1", "+a", "@a", " 1", "1e5", "TRUE", "Mar-1", "(1)", "a;=1"):
        assert as_text(text) == f'="{text}"'
    assert as_text('"a"') == '="""a"""'
    assert as_text("1" * 121) == f'="{"1" * 120}"&"1"'


@pytest.mark.parametrize(
    ("flags", "tests", "status", "message"),
    [
        ((), None, 2, "give --tests"),
        (("--against", EVEN), None, 2, "needs --up-to"),
        (("--up-to", "2"), TESTS, 2, "go with --against"),
        (("--against", EVEN, "--up-to", "2"), None, 2, "give --alphabet"),
        ((*MODEL, "40"), None, 2, "go up to 17"),
        (("--against", "gone.txt", "--up-to", "2"), None, 1, "gone.txt:1:1: there is no such"),
        (("--against", "wang", *MODEL[2:], "2"), None, 1, "cannot take the alphabet"),
        ((), "# nothing", 1, "there are no tests"),
    ],
)
def test_mistakes(mark, flags, tests, status, message):
    mark({"a": EVEN}, *flags, tests=tests, status=status)
    assert message in mark.output.err


def test_alphabets():
    assert read_alphabet("aba") == read_alphabet("a, b") == read_alphabet("{a,b}") == ["a", "b"]
    assert read_alphabet("01,") == ["0", "1", ","]
    assert list(inputs(read_alphabet("one two"), 2))[2:4] == ["two", "one one"]


@pytest.mark.parametrize(("tapes", "guesses"), [(1, False), (2, False), (1, True)])
def test_sameness_ignores_names_and_order_and_nothing_else(tapes, guesses):
    chance = random.Random(tapes + guesses)

    def spelt(rules, accepts):
        names = chance.sample(range(100), 6)
        lines = [
            f"(q{names[state]}, {' '.join(read * tapes)}, {' '.join(write * tapes)}, "
            f"{' '.join(move * tapes)}, q{names[to]})"
            for state, read, write, move, to in chance.sample(rules, len(rules))
        ]
        opening = [
            f"tapes: {tapes}",
            "blank: _",
            f"start: q{names[0]}",
            f"accept: q{names[accepts]}",
        ]
        return shape(read_text(opening + ["nondeterministic: yes"] * guesses + lines))

    def read_text(lines):
        return read("\n".join(lines)).judged

    for _ in range(40):
        keys = [(state, symbol) for state in range(6) for symbol in chance.sample("_ab", 2)]
        rules = [
            (*key, chance.choice("_ab"), chance.choice("LR"), chance.randrange(6))
            for key in keys + keys[:4] * guesses
        ]
        place = chance.randrange(len(rules))
        moved = [(*r[:3], "S", r[4]) if n == place else r for n, r in enumerate(rules)]
        assert spelt(rules, 5) == spelt(rules, 5) != spelt(moved, 5)
        assert spelt(rules, 5) != spelt(rules, 0)

from dataclasses import replace

import pytest
from hypothesis import given, seed
from hypothesis import strategies as st

from hasenjaeger import InputError, saved
from hasenjaeger.formats import decode
from hasenjaeger.links import LinkError, make_fragment, read_link
from hasenjaeger.work import BESIDE, VALUES, Work

AWKWARD = ["\r", "\n", "\r\n", "\ufeff", "text:", "tests:", "| ", '"', " ", "\t", "#", "\0", "\x85"]
TEXT = st.lists(
    st.text(st.characters(codec="utf-8"), max_size=6)
    | st.sampled_from([*AWKWARD, "hasenjaeger saved file, version 1\n", "line-ends: cr\n"]),
    max_size=12,
).map("".join)


def values(name):
    if name in VALUES:
        # A link leaves out the usual construction.
        return st.sampled_from([value for value in VALUES[name] if value != "copying"])
    return TEXT if name == "input" else TEXT.filter(bool)


WORKS = st.builds(Work, TEXT, **{name: st.none() | values(name) for name in BESIDE})


@seed(1)
@given(WORKS)
def test_any_work_survives_a_link(work):
    assert read_link(make_fragment(work)).work == work


@seed(2)
@given(
    WORKS, st.sampled_from(["\n", "\r\n", "\r"]), st.sampled_from(["utf-8", "utf-8-sig", "utf-16"])
)
def test_any_work_survives_a_file_however_it_is_saved_again(work, line_end, encoding):
    text, warnings = decode(saved.write(work).replace("\n", line_end).encode(encoding))
    assert saved.is_saved(text)
    assert (saved.read(text), warnings) == (work, [])


def test_a_cut_in_a_link_with_places_is_noticed():
    fragment = make_fragment(Work("M, R", places='{"q0":[120,80]}', breakpoints="1,wang:40"))
    assert fragment.startswith("#v=1&")
    for end in range(len(fragment)):
        with pytest.raises(LinkError, match=r"cut off|damaged"):
            read_link(fragment[:end])


FILE = """\
hasenjaeger saved file, version 1
name: add.txt
input: ""
tests:
| 1 -> 11
|
| 11 -> 111
places: {"a":[1,2]}
at: source:1
line-ends: crlf*1 lf
text:
(a, 1, 1, R, a)
tests:
"""


def test_the_file_is_plain():
    work = Work(
        "(a, 1, 1, R, a)\r\ntests:\n",
        name="add.txt",
        input="",
        tests="1 -> 11\n\n11 -> 111",
        places='{"a":[1,2]}',
        at="source:1",
    )
    assert saved.write(work) == FILE
    edited = "\n" + FILE.replace('input: ""', "# mine\n\n  Input :  11 ")
    assert saved.read(edited) == replace(work, input="11")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("version 1", "version 2", "1:1: this file is from a newer version"),
        ("version 1", "version", "1:1: a saved file begins with"),
        ("input:", "inptu:", "3:1: .*inptu.* is not a field"),
        ("| 11 ->", "11 ->", r"7:1: .*a test begins with \|"),
        ('input: ""', 'input: "1', "3:1: .*JSON string"),
        ('input: ""', "name: b", "3:1: name is given twice"),
        ('input: ""', "tape: left", "3:1: .*choose from two-way"),
        ("crlf*1", "dos", "10:1: .*not a line end"),
        (FILE[FILE.index("text:") :], "", "cut off"),
    ],
)
def test_a_damaged_file_names_its_line(old, new, message):
    with pytest.raises(InputError, match=message):
        saved.read(FILE.replace(old, new))


def test_different_machines_get_different_file_names():
    assert Work("M", name="class/Add 2.jff").filename("hj") == "Add-2.hj"
    assert Work("M", name="a/b: Add").filename(".txt").startswith("a-b-add-")
    assert Work("M").filename("hj", "Busy beaver").startswith("busy-beaver-")
    assert len({Work(text, name=name).filename("hj") for text in "MR" for name in (None, "A")}) == 4

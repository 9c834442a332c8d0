"""One whole record: what Save writes, a link holds and undo restores."""

import re
from dataclasses import replace

from playwright.sync_api import expect

from hasenjaeger import links, saved
from hasenjaeger.work import BESIDE, Work
from tests.page.driving import (
    BB2,
    assert_in_view,
    button,
    editor,
    key,
    open_example,
    press,
    settle,
    step_of,
)

WHOLE = Work(
    "# é\r\n(a, 1, 1, R, a)\r\n(a, B, 1, R, b)\r\n(a, B, B, S, c)\r\nnondeterministic: yes\r\n",
    name="mine.txt",
    input="11",
    start="a",
    format="quintuples",
    blank="B",
    accept="b",
    tape="one-way",
    choices="1",
    target="one-state",
    construction="unary",
    tests="1 -> accept\n11 -> 111",
    breakpoints="3,wang:2",
    places='{"a":[10,20]}',
    level="binary",
    at="one-state:7",
)


def open_file(page, name, text):
    file = {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
    page.locator(".masthead input[type=file]").set_input_files(file)
    settle(page)


def save(page):
    with page.expect_download() as download:
        page.keyboard.press("ControlOrMeta+s")
    return saved.read(download.value.path().read_bytes().decode())


def test_every_field_survives_a_file_a_link_a_draft_and_undo(visit):
    assert list(WHOLE.said()) == list(BESIDE), "a new field belongs in this test"
    page = visit()
    open_file(page, "whole.hj", saved.write(WHOLE))
    assert step_of(page, "one-state") == 7
    with page.expect_download() as download:
        press(page, "Save")
    assert download.value.suggested_filename == "mine.hj"
    assert saved.read(download.value.path().read_bytes().decode()) == WHOLE
    expect(page).to_have_url(re.compile("#v=3"))
    assert links.read_link(page.url).work == WHOLE
    assert save(visit()) == WHOLE

    press(page, "New")
    assert save(page).tests != WHOLE.tests
    key(page, "ControlOrMeta+z")
    assert save(page) == WHOLE

    # A mistake is saved as it is, and the breakpoint moves with its rule.
    editor(page).press("ControlOrMeta+Home")
    page.keyboard.insert_text("(oops")
    key(page, "Enter")
    text = "(oops\r\n" + WHOLE.text
    assert save(page) == replace(WHOLE, text=text, breakpoints="4", choices=None, at=None)


def test_the_tests_stay_for_a_file_and_are_offered_for_an_example(visit):
    page = visit(links.make_fragment(Work("M, R", tests="0 -> 1")))
    open_file(page, "other.txt", BB2)
    assert save(page) == Work(BB2, name="other.txt", tests="0 -> 1")
    open_example(page, "Antihydra")
    assert save(page).tests is None
    assert_in_view(page, page.get_by_role("tablist"))
    button(page, "Use them here").click()
    assert save(page).tests == "0 -> 1"

    open_file(page, "cut.hj", saved.write(WHOLE)[:50])
    expect(page.get_by_role("alert").first).to_contain_text("cut.hj could not be opened: line 3")
    assert save(page).tests == "0 -> 1"

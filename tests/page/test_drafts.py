"""Drafts: what is typed outlives a reload, an example, another tab and a full storage."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.page.driving import (
    BB2,
    choose_level,
    chosen_level,
    editor,
    link,
    open_example,
    press,
    settle,
    step_of,
    type_machine,
    type_tests,
)

FILL_STORAGE = """() => {
    for (let size = 1 << 22, count = 0; size; ) {
        try { localStorage.setItem(count++, "x".repeat(size)); } catch { size >>= 1; }
    }
}"""
DEAF = """const listen = addEventListener;
window.addEventListener = (type, ...rest) => type === "storage" || listen(type, ...rest)"""


def drafts(page):
    press(page, "Examples")
    texts = page.locator(".draft strong").all_inner_texts()
    page.keyboard.press("Escape")
    return sorted(texts)


def add(page, text):
    editor(page).press("ControlOrMeta+End")
    page.keyboard.insert_text(text)
    settle(page)


def replace_last_line(page, text):
    editor(page).press("ControlOrMeta+End")
    page.keyboard.press("Shift+Home")
    page.keyboard.insert_text(text)
    settle(page)


@pytest.mark.parametrize("told", [True, False], ids=["told of it", "asleep"])
def test_a_tab_keeps_its_text_when_another_writes_over_their_draft(visit, site, page, told):
    if not told:
        page.add_init_script(DEAF)
    visit()
    type_machine(page, "M, R\n# my notes")
    expect(page).to_have_url(re.compile("#v=1"))
    address = page.url
    other = page.context.new_page()
    other.goto(site)
    replace_last_line(other, "# theirs")
    if told:
        assert drafts(other) == ["M, R # my notes", "M, R # theirs"]
    for _ in range(2):
        page.reload()
        settle(page)
        expect(editor(page)).to_contain_text("# my notes")
        expect(page).to_have_url(address)
        assert drafts(page) == ["M, R # my notes", "M, R # theirs"]
    other.reload()
    expect(editor(other)).to_contain_text("# theirs")


def test_editing_across_reloads_makes_one_draft(visit):
    page = visit()
    type_machine(page, "M")
    for ending in (", R", ", L"):
        page.reload()
        add(page, ending)
    page.reload()
    expect(editor(page)).to_have_text("M, R, L")
    assert drafts(page) == ["M, R, L"]


def test_a_reload_straight_after_a_later_visits_first_edit_shows_it(visit):
    page = visit()
    type_machine(page, "M")
    page.reload()
    settle(page)
    # With no timers the address is never brought up to date, as if the reload came first.
    editor(page).press("ControlOrMeta+End")
    page.evaluate("() => { window.setTimeout = () => 0; }")
    page.keyboard.insert_text(", R")
    expect(editor(page)).to_have_text("M, R")
    page.reload()
    expect(editor(page)).to_have_text("M, R")
    assert drafts(page) == ["M, R"]


@pytest.mark.parametrize("full", [False, True], ids=["with room", "storage full"])
def test_a_reload_that_crosses_a_change_of_address_shows_the_newest_text(visit, full):
    page = visit()
    type_machine(page, "M, R")
    expect(page).to_have_url(re.compile("#v=1"))
    # Chromium then loads the older address, with no state.
    page.add_init_script(f"history.replaceState(null, '', {json.dumps(page.url)})")
    if full:
        page.evaluate(FILL_STORAGE)
    add(page, ", L, L")
    for _ in range(2):
        page.reload()
        expect(editor(page)).to_have_text("M, R, L, L")
    assert drafts(page) == ["M, R, L, L"]


def test_a_link_opened_in_a_drafts_tab_shows_its_own_machine_after_a_reload_too(visit, site):
    page = visit()
    type_machine(page, "M, R")
    page.goto("about:blank")
    page.goto(site + link(BB2))
    expect(editor(page)).to_have_text(BB2)
    page.reload()
    expect(editor(page)).to_have_text(BB2)


@pytest.mark.parametrize("ending", [", L, L", ", J("], ids=["sound", "with a mistake"])
@pytest.mark.parametrize("stored", [True, False], ids=["stored once", "never stored"])
def test_with_storage_full_a_reload_keeps_the_newest_text(visit, ending, stored):
    page = visit()
    if not stored:
        page.evaluate(FILL_STORAGE)
    type_machine(page, "M, R")
    page.evaluate(FILL_STORAGE)
    add(page, ending)
    expect(page.locator(".notice")).to_contain_text("will not keep your text")
    page.reload()
    expect(editor(page)).to_have_text("M, R" + ending)
    assert drafts(page) == ["M, R" + ending]


def test_a_draft_keeps_its_level_and_tests_and_is_version_1_while_that_can_hold_it(visit):
    def versions():
        keys = page.evaluate("Object.keys(localStorage)")
        return [key.split(".")[2] for key in keys if ".draft." in key]

    page = visit()
    type_machine(page, BB2)
    choose_level(page, "wang")
    assert versions() == ["v1"]
    type_tests(page, ("", "1111"))
    assert versions() == ["v2"]
    visit()
    assert chosen_level(page) == "wang"
    expect(page.get_by_label("Test 1, expected")).to_have_value("1111")
    page.get_by_label("Test 1, expected").fill("")
    assert versions() == ["v1"]


def test_a_draft_survives_a_reload_an_example_and_a_link(visit):
    page = visit()
    type_machine(page, "R, R, J(")
    page.reload()
    expect(editor(page)).to_have_text("R, R, J(")
    settle(page)
    open_example(page, "Antihydra")
    visit(link(BB2))
    expect(editor(page)).to_have_text(BB2)
    type_machine(page, "L, L, M")
    press(page, "Step")
    expect(page).to_have_url(re.compile("at=hasenjaeger:1&"))
    page.reload()
    settle(page)
    assert step_of(page) == 1
    visit()
    expect(editor(page)).to_have_text("L, L, M")
    open_example(page, "R, R, J(")
    expect(editor(page)).to_have_text("R, R, J(")


def test_version_1_drafts_open_and_other_stored_things_are_left_alone(visit):
    page = visit()
    stored = {
        "hasenjaeger.draft.v1.a": '{"saved": 1, "work": {"text": "R, M", "input": "01"}}',
        "hasenjaeger.draft.v1.b": "{damaged",
        "hasenjaeger.draft.v2.a": "from a later version",
    }
    page.evaluate("(stored) => { Object.assign(localStorage, stored) }", stored)
    visit()
    expect(editor(page)).to_have_text("R, M")
    expect(page.get_by_label("Input")).to_have_value("01")
    type_machine(page, "L, M")
    assert page.evaluate("({...localStorage})").items() > stored.items()


def test_two_tabs_on_one_draft_do_not_overwrite_each_other(visit, site):
    page = visit()
    type_machine(page, "R, M")
    other = page.context.new_page()
    other.goto(site)
    for tab, ending in [(other, ", L"), (page, ", R")]:
        editor(tab).press("End")
        tab.keyboard.insert_text(ending)
        settle(tab)
    press(page, "Examples")
    expect(page.locator(".draft strong")).to_have_text(["R, M, R", "R, M, L"])

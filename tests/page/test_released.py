"""Drafts and links of version 1 must open in the page for good, on the same frames.

Commit 1d7f67a stored each draft and history entry in tests/released, and drew each frame.
"""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.page.driving import button, editor, press, settle
from tests.page.hooks import shown

FOLDER = Path(__file__).parents[1] / "released"
DRAFTS = json.loads((FOLDER / "drafts.json").read_bytes())
VIEWS = json.loads((FOLDER / "views.json").read_bytes())


def what(entry):
    return entry["what"]


def text_of(draft):
    return json.loads(draft["value"])["work"]["text"]


def store(page, *drafts):
    """The `visit` fixture has left the page on the site's origin."""
    for draft in drafts:
        page.evaluate("({key, value}) => localStorage.setItem(key, value)", draft)


def assert_edits(page, draft):
    expect(editor(page).locator(".cm-line")).to_have_text(text_of(draft).split("\n"))


@pytest.mark.parametrize("draft", [each for each in DRAFTS if "ended" in each], ids=what)
def test_the_page_reopens_on_a_draft(draft, page, visit):
    store(page, draft)
    visit()
    assert_edits(page, draft)
    press(page, "Step")
    assert shown(page) == draft["stepped"]
    press(page, "Run to end")
    assert shown(page) == draft["ended"]


@pytest.mark.parametrize("draft", [DRAFTS[1], DRAFTS[2], DRAFTS[-1]], ids=what)
def test_a_tab_that_is_reloaded_into_this_version_keeps_its_place(draft, page, visit, site):
    store(page, *DRAFTS)
    entry = [draft["history"], site + draft["fragment"]]
    page.evaluate("([state, url]) => history.replaceState(state, '', url)", entry)
    page.reload()
    settle(page)
    assert_edits(page, draft)
    if "reloaded" in draft:
        assert shown(page) == draft["reloaded"]


def test_every_draft_is_listed_and_the_newest_opens(page, visit):
    store(page, *DRAFTS)
    visit()
    assert_edits(page, DRAFTS[-1])
    for draft in DRAFTS:
        button(page, "Examples").click()
        name = " ".join(text_of(draft).split())[:20]
        page.get_by_role("dialog").get_by_role("button").filter(has_text=name).click()
        settle(page)
        assert_edits(page, draft)


@pytest.mark.parametrize("entry", VIEWS, ids=what)
def test_a_link_opens_in_its_view_and_steps_the_bottom_level(entry, visit):
    page = visit(entry["link"])
    assert shown(page) == entry["opened"]
    press(page, "Step")
    assert shown(page) == entry["stepped"]

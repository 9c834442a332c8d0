"""Drafts and links of versions 1 and 2 must open in the page for good, on the same frames.

Commits 1d7f67a and 572e3e3 stored each draft and entry in tests/released, and drew each frame.
"""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.page.driving import button, editor, follow, press, settle
from tests.page.hooks import shown

FOLDER = Path(__file__).parents[1] / "released"
DRAFTS = json.loads((FOLDER / "drafts.json").read_bytes())
VIEWS = json.loads((FOLDER / "views.json").read_bytes())


def what(entry):
    return entry["what"]


def text_of(draft):
    return json.loads(draft["value"])["work"]["text"]


def store(page, site, *drafts):
    page.goto(site + "icon.svg")
    for draft in drafts:
        page.evaluate("({key, value}) => localStorage.setItem(key, value)", draft)


def assert_edits(page, draft):
    expect(editor(page).locator(".cm-line")).to_have_text(text_of(draft).split("\n"))


def test_the_newest_draft_opens_and_every_one_runs_as_it_did(page, visit, site):
    store(page, site, *DRAFTS)
    visit()
    assert_edits(page, DRAFTS[-1])
    for draft in DRAFTS:
        button(page, "Examples").click()
        name = " ".join(text_of(draft).split())[:20]
        page.locator(".draft").get_by_role("button").filter(has_text=name).click()
        settle(page)
        assert_edits(page, draft)
        if "ended" in draft:
            press(page, "Step")
            assert shown(page) == draft["stepped"], draft["what"]
            press(page, "Run to end")
            assert shown(page) == draft["ended"], draft["what"]


@pytest.mark.parametrize("draft", [DRAFTS[2], DRAFTS[-1]], ids=what)
def test_a_tab_that_is_reloaded_into_this_version_keeps_its_place(draft, page, site):
    store(page, site, *DRAFTS)
    entry = [draft["history"], site + draft["fragment"]]
    page.evaluate("([state, url]) => history.replaceState(state, '', url)", entry)
    page.reload()
    settle(page)
    assert_edits(page, draft)
    assert shown(page) == draft["reloaded"]


def test_a_link_opens_in_its_view_and_steps_the_bottom_level(visit):
    page = visit()
    for entry in sorted(VIEWS, key=lambda entry: "embed=1" in entry["link"]):
        if "embed=1" in entry["link"] or "no machine" in entry["what"]:
            visit(entry["link"])
        else:
            follow(page, entry["link"])
        assert shown(page) == entry["opened"], entry["what"]
        press(page, "Step")
        assert shown(page) == entry["stepped"], entry["what"]

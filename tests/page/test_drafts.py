"""Drafts: what is typed outlives a reload, an example, another tab and a full storage."""

import json
import re

from playwright.sync_api import expect

from tests.page.driving import (
    ANTIHYDRA,
    BB2,
    button,
    choose_level,
    chosen_level,
    editor,
    link,
    open_example,
    press,
    settle,
    step_of,
    type_machine,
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


def reload(page):
    page.reload()
    settle(page)


def test_two_tabs_on_one_draft_each_keep_their_text(visit, site, page):
    visit()
    type_machine(page, "M, R\n# my notes")
    asleep = page.context.new_page()
    asleep.add_init_script(DEAF)
    asleep.goto(site)
    replace_last_line(asleep, "# asleep")
    # The first tab is told, and keeps its text as a draft of its own.
    assert drafts(asleep) == ["M, R # asleep", "M, R # my notes"]
    visit()
    expect(editor(page)).to_contain_text("# asleep")
    replace_last_line(page, "# awake")
    reload(asleep)
    expect(editor(asleep)).to_contain_text("# asleep")
    assert drafts(asleep) == ["M, R # asleep", "M, R # awake", "M, R # my notes"]


def test_a_reload_shows_the_newest_text_whatever_the_address_and_the_storage(visit):
    page = visit()
    type_machine(page, "M")
    expect(page).to_have_url(re.compile("#v=1"))
    # When a reload crosses a change of address, Chromium loads the older one, with no state.
    page.add_init_script(f"history.replaceState(null, '', {json.dumps(page.url)})")
    # With no timers the address is never brought up to date, as if the reload came first.
    editor(page).press("ControlOrMeta+End")
    page.evaluate("() => { window.setTimeout = () => 0; }")
    page.keyboard.insert_text(", R")
    expect(editor(page)).to_have_text("M, R")
    reload(page)
    expect(editor(page)).to_have_text("M, R")
    page.evaluate(FILL_STORAGE)
    add(page, ", L, L, L, L, L, L, J(")
    expect(page.locator(".notice")).to_contain_text("will not keep your text")
    page.reload()
    expect(editor(page)).to_have_text("M, R, L, L, L, L, L, L, J(")
    assert drafts(page) == ["M, R, L, L, L, L, L, L, J("]


def test_a_draft_is_there_after_play_other_views_and_links_until_it_is_removed(visit):
    page = visit()
    type_machine(page, ANTIHYDRA)
    choose_level(page, "wang")
    page.get_by_role("slider", name="Speed").fill("6")
    button(page, "Play").click()
    page.wait_for_function("() => document.querySelector('[data-level=wang]').dataset.step > 9")
    reload(page)
    reached = step_of(page, "wang")
    assert (reached > 9, chosen_level(page)) == (True, "wang")

    page.get_by_role("link", name="Device", exact=True).click()
    expect(page).to_have_url(re.compile("view=device"))
    reload(page)
    page.get_by_role("link", name="Workbench", exact=True).click()
    expect(editor(page)).to_have_text(ANTIHYDRA)
    settle(page)
    assert step_of(page, "wang") == reached

    visit(link(BB2))
    reload(page)
    expect(editor(page)).to_have_text(BB2)
    open_example(page, ANTIHYDRA)
    assert step_of(page, "wang") == reached
    press(page, "Examples")
    press(page, "Remove")
    page.reload()
    expect(editor(page)).to_have_text("M, R, J(1), R, L, M")
    assert drafts(page) == []

"""Runs and machines of great size: long numbers, long results, several tapes and constructions."""

import re

import pytest
from playwright.sync_api import expect

from tests.page.driving import (
    BB2,
    BB33,
    PHONE,
    assert_in_view,
    button,
    choose_level,
    go_to,
    level,
    link,
    open_example,
    press,
    settle,
    step_of,
)

MARKS_FOR_EVER = "1RA1RA"
#: In the unary construction its first step costs almost 10,000 digits, and each next one more.
OUTGROWS = link("1LA1LA", input="1" * 16_590, construction="unary", level="source")


def test_a_long_result_is_shown_as_runs(visit):
    page = visit(link(BB33))
    press(page, "Run to end")
    assert step_of(page, "source") == 119_112_334_170_342_540
    expect(page.locator(".outcome")).to_contain_text("leaving 374,676,383 symbols")
    expect(page.get_by_label("Final tape")).to_have_text("1^2 2^374,676,381")
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    press(page, "More controls")
    press(page, "Copy exact figures")
    figures = page.evaluate("navigator.clipboard.readText()")
    assert f"step: {step_of(page)}\n" in figures
    assert figures.endswith("not blank: 374676383\n")


def test_a_step_of_10000_digits_is_read_copied_and_linked(visit):
    page = visit(link(MARKS_FOR_EVER))
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    go_to(page, "1e9999")
    press(page, "Step")
    digits = "1" + "0" * 9998 + "1"
    position = page.locator(".position")
    expect(position).to_contain_text("1.00 × 10⁹⁹⁹⁹ …000,001")
    position.get_by_role("button").click()
    assert page.evaluate("navigator.clipboard.readText()") == digits
    page.set_viewport_size(PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    press(page, "Share")
    visit(page.get_by_label("Link", exact=True).input_value().partition("#")[2])
    expect(level(page, "hasenjaeger")).to_have_attribute("data-step", digits)
    go_to(page, "1e10001")
    expect(page.locator(".refusal")).to_contain_text("10,000 digits")


def test_a_far_runs_timeline_is_logarithmic_until_the_user_says(visit):
    page = visit(link(BB33))
    press(page, "Run to end")
    end, timeline = step_of(page), page.get_by_role("slider", name="Timeline")
    expect(page.locator(".timeline-end")).to_contain_text("log scale")
    timeline.fill("500")
    settle(page)
    assert step_of(page) ** 2 == pytest.approx(end)
    press(page, "More controls")
    page.get_by_label("Logarithmic timeline").uncheck()
    timeline.fill("500")
    settle(page)
    assert step_of(page) == end // 2


def test_a_run_that_outgrows_the_numbers_says_so_and_can_still_be_sought(visit):
    page = visit(OUTGROWS.replace("v=1", "v=2"))
    press(page, "Run to end")
    expect(page.locator(".outcome")).to_contain_text(re.compile(r"Followed as far.*10,000 digits"))
    expect(page.locator(".timeline-end")).to_contain_text("followed as far as")
    go_to(page, "5")
    assert step_of(page, "source") == 5


@pytest.mark.parametrize("size", [{"width": 1366, "height": 768}, PHONE], ids=["laptop", "phone"])
def test_every_tape_of_the_users_is_drawn_and_the_one_tape_level_can_be_chosen(visit, size):
    page = visit()
    page.set_viewport_size(size)
    open_example(page, "Binary addition with three tapes")
    tapes = page.locator(".chosen .tape")
    expect(tapes).to_have_count(3)
    for action in ("Step", "Run to end"):
        press(page, action)
        assert_in_view(page, *tapes.all())
    expect(page.get_by_label(re.compile(r"^Final tape"))).to_have_count(3)
    choose_level(page, "onetape")
    expect(tapes).to_have_count(1)
    last = step_of(page, "onetape")
    press(page, "Back")
    assert step_of(page, "onetape") == last - 1


def test_the_construction_is_chosen_and_keeps_the_users_step(visit):
    page = visit(link(BB2, level="source", at="source:4"))
    copying = step_of(page, "wang")
    page.get_by_label("Construction").select_option(label="unary, in Wang’s manner")
    settle(page)
    assert step_of(page, "source") == 4
    assert step_of(page, "wang") != copying
    expect(level(page, "nonerasing")).to_have_count(0)
    expect(page).to_have_url(re.compile(r"#v=2&.*construction=unary"))
    page.reload()
    settle(page)
    expect(page.get_by_label("Construction")).to_have_value("unary")
    expect(button(page, "Rewire")).to_be_visible()

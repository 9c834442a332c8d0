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
    follow,
    go_to,
    level,
    link,
    open_example,
    press,
    settle,
    step_of,
    vary,
)

MARKS_FOR_EVER = "1RA1RA"
#: In the unary construction its first step costs almost 40,000 digits, and each next one more.
OUTGROWS = link("1LA1LA", input="1" * 66_424, construction="unary", level="source")


def test_a_far_halt_is_shown_as_runs_on_a_logarithmic_timeline(visit):
    page = visit(link(BB33))
    press(page, "Run to end")
    assert step_of(page, "source") == 119_112_334_170_342_540
    expect(page.locator(".outcome")).to_contain_text("leaving 374,676,383 symbols")
    expect(page.get_by_label("Final tape")).to_have_text("1^2 2^374,676,381")
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    press(page, "More controls")
    press(page, "Copy exact figures")
    end, figures = step_of(page), page.evaluate("navigator.clipboard.readText()")
    assert f"step: {end}\n" in figures
    assert figures.endswith("not blank: 374676383\n")

    timeline = page.get_by_role("slider", name="Timeline")
    expect(page.locator(".timeline-end")).to_contain_text("log scale")
    timeline.fill("500")
    settle(page)
    assert step_of(page) ** 2 == pytest.approx(end)
    page.get_by_label("Logarithmic timeline").uncheck()
    timeline.fill("500")
    settle(page)
    assert step_of(page) == end // 2


def test_steps_of_40000_digits_are_read_copied_and_linked_and_no_run_passes_them(visit):
    page = visit(link(MARKS_FOR_EVER))
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    go_to(page, "1e39999")
    press(page, "Step")
    digits = "1" + "0" * 39_998 + "1"
    position = page.locator(".position")
    expect(position).to_contain_text("1.00 × 10³⁹⁹⁹⁹ …000,001")
    position.get_by_role("button").click()
    assert page.evaluate("navigator.clipboard.readText()") == digits
    page.set_viewport_size(PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    press(page, "Share")
    visit(page.get_by_label("Link", exact=True).input_value().partition("#")[2])
    expect(level(page, "hasenjaeger")).to_have_attribute("data-step", digits)
    go_to(page, "1e40001")
    expect(page.locator(".refusal")).to_contain_text("40,000 digits")
    # The levels below may then have longer counts than any that can be typed.
    choose_level(page, "source")
    go_to(page, "9e39999")
    press(page, "Step")
    expect(level(page, "source")).to_have_attribute("data-step", "9" + digits[1:])

    follow(page, OUTGROWS.replace("v=1", "v=2"))
    press(page, "Run to end")
    expect(page.locator(".outcome")).to_contain_text(re.compile(r"Followed as far.*40,000 digits"))
    expect(page.locator(".timeline-end")).to_contain_text("followed as far as")
    go_to(page, "2")
    assert step_of(page, "source") == 2


def test_several_tapes_and_the_constructions(visit):
    page = visit()
    open_example(page, "Binary addition with three tapes")
    tapes = page.locator(".chosen .tape")
    expect(tapes).to_have_count(3)
    for size in (PHONE, {"width": 1366, "height": 768}):
        page.set_viewport_size(size)
        for action in ("Reset", "Step", "Run to end"):
            press(page, action)
            assert_in_view(page, *tapes.all())
    expect(page.get_by_label(re.compile(r"^Final tape"))).to_have_count(3)
    choose_level(page, "onetape")
    expect(tapes).to_have_count(1)
    last = step_of(page, "onetape")
    press(page, "Back")
    assert step_of(page, "onetape") == last - 1

    follow(page, link(BB2, level="source", at="source:4"))
    copying = step_of(page, "wang")
    vary(page, "unary")
    assert step_of(page, "source") == 4
    assert (unary := step_of(page, "wang")) != copying
    expect(level(page, "nonerasing")).to_have_count(0)
    expect(page).to_have_url(re.compile(r"#v=2&.*construction=unary"))
    page.reload()
    settle(page)
    assert step_of(page, "wang") == unary
    press(page, re.compile("Variations"))
    expect(page.get_by_role("radio", name="unary")).to_be_checked()
    expect(button(page, "Rewire")).to_be_visible()

"""Working on one's own machine: its level, completion, breakpoints, missing rules and tests."""

import re

import pytest
from playwright.sync_api import expect

from tests.page.driving import (
    BB2,
    BB4,
    PHONE,
    chosen_level,
    editor,
    follow,
    link,
    open_example,
    press,
    settle,
    step_of,
    type_machine,
)

WALK = "# walks\n(first, 0, 1, R, second)\n(second, 0, 1, R, third)\n(third, 0, 1, R, done)"
LOOPS_ON_B = "blank: _\naccept: yes\n(q, a, a, R, q)\n(q, b, b, S, q)\n(q, _, _, S, yes)"


@pytest.mark.parametrize(
    ("answer", "chosen"), [("Watch your own machine", "source"), ("Stay here", "hasenjaeger")]
)
def test_a_turing_machines_own_level_is_offered_once(visit, answer, chosen):
    page = visit()
    expect(page.locator(".offer")).to_be_hidden()
    type_machine(page, BB2)
    expect(page.get_by_label("Input")).to_have_value("")
    assert chosen_level(page) == "hasenjaeger"
    press(page, "Run to end")
    assert (step_of(page), step_of(page, "wang"), step_of(page, "source")) == (1783, 47, 6)
    expect(page.locator(".outcome")).to_contain_text("Halted in state Z after 6 steps")
    press(page, answer)
    assert chosen_level(page) == chosen
    visit()
    open_example(page, "Wang’s example")
    type_machine(page, BB4)
    assert chosen_level(page) == chosen
    expect(page.locator(".offer")).to_be_hidden()
    follow(page, link(BB2))
    assert chosen_level(page) == "hasenjaeger"


def test_a_first_paste_on_a_phone_shows_its_mistake_and_then_one_question_at_a_time(new_tab, site):
    page = new_tab(viewport=PHONE)
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.goto(site)
    press(page, "paste in your own")
    text = "δ(q0, a) = (q1, X, R)\nδ(q1, b) = (q2, Y, K)"
    page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("ControlOrMeta+v")
    mistake = page.locator(".diagnostics .error")
    expect(mistake).to_contain_text("line 2")
    page.wait_for_function(
        """() => document.querySelector(".diagnostics").getBoundingClientRect().bottom
            <= document.querySelector(".controls").getBoundingClientRect().top + 1"""
    )
    type_machine(page, text.replace("K", "R"))
    expect(page.locator(".advice")).to_contain_text(["halts at once"])
    expect(page.locator(".offer")).to_be_hidden()
    press(page, "Keep the blank tape")
    expect(page.locator(".offer")).to_be_visible()


def test_the_editor_completes_a_state_and_keeps_a_breakpoint_on_its_line(visit):
    page = visit(link(WALK))
    editor(page).press("ControlOrMeta+End")
    page.keyboard.type("\n(sec")
    expect(page.get_by_role("option", name="second")).to_be_visible()
    page.keyboard.press("Tab")
    page.keyboard.insert_text(", 1, 1, L, first)")
    expect(editor(page)).to_contain_text("(second, 1, 1, L, first)")

    follow(page, link(WALK, level="source"))
    numbers = page.locator(".cm-lineNumbers")
    numbers.get_by_text("1", exact=True).click()
    expect(page.locator(".refusal")).to_have_text("Line 1 has no rule to stop at.")
    numbers.get_by_text("4", exact=True).click()
    expect(page.locator(".cm-breakpoint")).to_have_count(1)
    editor(page).press("ControlOrMeta+Home")
    page.keyboard.insert_text("(zeroth, 0, 1, R, first)\n")
    settle(page)
    press(page, "Run to end")
    assert step_of(page, "source") == 3
    expect(page.locator(".outcome")).to_contain_text(re.compile("Breakpoint.*third"))
    editor(page).press("ControlOrMeta+End")
    page.keyboard.press("F9")
    expect(page.locator(".cm-breakpoint")).to_have_count(0)
    press(page, "Reset")
    press(page, "Run to end")
    assert step_of(page, "source") == 4


def test_the_input_stays_with_a_new_version_of_the_text_and_comes_back_with_undo(visit):
    page = visit(link(LOOPS_ON_B, input="aaa"))
    box = page.get_by_label("Input")
    type_machine(page, LOOPS_ON_B.replace("b, S", "b, R"))
    expect(box).to_have_value("aaa")
    page.reload()
    type_machine(page, BB2)
    expect(box).to_have_value("")
    page.keyboard.press("ControlOrMeta+z")
    expect(box).to_have_value("aaa")


def test_the_input_box_says_when_it_overrides_the_text_and_gives_way_to_it(visit):
    page = visit(link(LOOPS_ON_B, input="aaa", level="source"))
    box, marks = page.get_by_label("Input"), page.locator(".chosen .cell.marked")
    editor(page).press("ControlOrMeta+Home")
    page.keyboard.insert_text("input: aa\n")
    expect(box).to_have_value("aa")
    expect(marks).to_have_count(2)
    page.keyboard.press("ControlOrMeta+z")
    expect(marks).to_have_count(3)
    expect(box).to_have_value("aaa")
    page.keyboard.press("ControlOrMeta+y")
    expect(marks).to_have_count(2)
    box.fill("a")
    expect(marks).to_have_count(1)
    expect(page.locator(".overrides")).to_contain_text("overrides the text’s own input")
    press(page, "Use the text’s")
    expect(box).to_have_value("aa")
    expect(page.locator(".overrides")).to_have_count(0)


def test_what_was_assumed_is_said_and_corrected_in_place(visit):
    page = visit(link("q0 1 1 R q0\nq0 B 1 R q4\nq0 0 0 R q5", level="source", tests="1 -> accept"))
    line, outcome = page.locator(".assumed > button"), page.locator(".outcome")
    expect(line).to_contain_text("Read as Morphett")
    line.get_by_text("blank _").click()
    page.keyboard.type("B")
    expect(line).to_contain_text("blank B")
    press(page, "Run to end")
    outcome.get_by_role("button", name="Which states accept?").click()
    expect(page.get_by_label("Accepting states")).to_be_focused()
    page.locator(".assumed").get_by_role("button", name="q4").click()
    expect(line).to_contain_text("accepts in q4")
    expect(page.locator(".tests-tally")).to_have_text("✓ 1 of 1 pass")

    press(page, "Convert to quintuples")
    expect(line).to_contain_text("Read as Quintuples")
    expect(editor(page)).to_contain_text("accept: q4")
    press(page, "Run to end")
    expect(outcome).to_contain_text("Halted and accepted")

    follow(page, link("blank: _\n(q, a, a, R, yes)", level="source"))
    press(page, "Give it an input")
    page.keyboard.type("a")
    press(page, "Run to end")
    expect(outcome).to_contain_text("Accepted, if it accepts in yes")

"""Working on one's own machine: its level, completion, breakpoints, missing rules and tests."""

import re

import pytest
from playwright.sync_api import expect

from tests.page.driving import (
    BB2,
    BB4,
    button,
    choose_level,
    chosen_level,
    editor,
    level,
    link,
    open_example,
    press,
    settle,
    step_of,
    type_machine,
    type_tests,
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
    assert chosen_level(page) == "hasenjaeger"
    press(page, answer)
    assert chosen_level(page) == chosen
    visit()
    open_example(page, "Wang’s example")
    type_machine(page, BB4)
    assert chosen_level(page) == chosen
    expect(page.locator(".offer")).to_be_hidden()
    visit(link(BB2))
    assert chosen_level(page) == "hasenjaeger"


def test_play_hurries_through_a_long_jump_and_step_does_not(visit):
    page = visit(link(BB4))
    button(page, "Play").click()
    expect(page.locator(".sentence")).to_contain_text("Hurrying through the jump")
    expect(level(page, "wang")).to_have_attribute("data-step", re.compile("[4-9]"))
    press(page, "Pause")
    before = step_of(page)
    assert before > 10_000
    press(page, "Step")
    assert step_of(page) == before + 1
    expect(page.locator(".sentence")).not_to_contain_text("Hurrying")


def test_the_editor_completes_a_state(visit):
    page = visit(link(WALK))
    editor(page).press("ControlOrMeta+End")
    page.keyboard.type("\n(sec")
    expect(page.get_by_role("option", name="second")).to_be_visible()
    page.keyboard.press("Tab")
    page.keyboard.insert_text(", 1, 1, L, first)")
    expect(editor(page)).to_contain_text("(second, 1, 1, L, first)")


def test_a_breakpoint_in_the_gutter_stops_the_run_and_moves_with_its_line(visit):
    page = visit(link(WALK, level="source"))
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


def test_a_test_that_loops_or_cannot_be_read_holds_up_no_other(visit):
    page = visit(link(LOOPS_ON_B))
    type_tests(page, ("ab", "accept"), ("aa", "accept"), ("a", "aa"), ("a[", ""))
    verdicts = page.locator(".tests button:visible")
    expect(verdicts).to_have_text(["✗ no halt", "✓ accept", "✗ tape a", "✗ error"])
    editor(page).press("ControlOrMeta+Home")
    page.keyboard.insert_text("(")
    expect(verdicts).to_have_count(0)
    page.keyboard.press("Backspace")
    expect(page.locator(".tests-tally")).to_have_text("✗ 1 of 4 pass")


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


def test_an_enlarged_pane_gives_the_editor_back_to_the_next_machine(visit):
    page = visit(link(BB2, level="source"))
    press(page, "Enlarge")
    expect(editor(page)).to_be_hidden()
    open_example(page, "Binary counter")
    expect(editor(page)).to_be_visible()


def test_a_halt_leaves_no_stale_words(visit):
    page = visit("v=1&m=M,R,J(1),R,L,M&input=011&at=hasenjaeger:8")
    expect(page.locator(".dial-reading")).to_have_text(
        page.locator("[data-tape=C]").get_attribute("data-head")
    )
    press(page, "Skip the jump")
    expect(page.locator(".timeline-end")).to_have_text("halts at 46")
    press(page, "Run to end")
    for _ in range(8):
        assert not re.search("to go|higher level|Press Play", page.locator("main").inner_text())
        press(page, "Step")
    choose_level(page, "source")
    expect(page.locator(".chosen .cell.marked")).to_have_count(4)


def test_save_says_what_to_do_in_the_other_tool(visit):
    page = visit(link(WALK, input="001"))
    press(page, "Save")
    with page.expect_download():
        page.get_by_role("group", name="Your machine").get_by_text("Morphett").click()
    expect(page.locator(".save-instructions")).to_contain_text("Initial input")

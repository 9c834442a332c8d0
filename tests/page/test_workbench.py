"""The first screen: stepping, playing, typing a machine, and Python's loading."""

import re

from playwright.sync_api import expect

from hasenjaeger.machines import three_tape
from hasenjaeger.machines.tape import Tape, unbits
from tests.page.driving import (
    BB2,
    BB4,
    CUT_SHORT,
    assert_in_view,
    assert_shows,
    button,
    drawn,
    editor,
    key,
    level,
    link,
    open_example,
    open_tab,
    press,
    settle,
    step_of,
    under_heads,
)

RULES_IN_ORDER = (
    "1 3 4 3 5 7 10 11 12 12 12 12 13 12 13 14 2 3 4 3 5 7 10 11 12 12 12 12 13 12 13 14 2 "
    "3 4 3 5 7 8 9 3 4 3 5 6 1"
)


def test_each_of_the_opening_examples_46_steps_is_drawn(visit):
    page = visit()
    plain = three_tape.Configuration(
        "q1",
        Tape.circle(unbits("101000010100110001")),
        Tape.circle(three_tape.counter(8)),
        Tape.of(unbits("011")),
    )
    for step, rule in enumerate(RULES_IN_ORDER.split()):
        assert step_of(page) == step
        assert_shows(page, plain.tapes, int(rule))
        key(page, "ArrowRight")
        three_tape.step(three_tape.TABLE_1, plain)
    assert_shows(page, plain.tapes, 3)
    assert drawn(page)["steps"] == {"source": "10", "wang": "10", "hasenjaeger": "46"}
    expect(page.locator(".outcome")).to_contain_text("leaving 4 marks: 1111")


def test_the_controls_step_play_skip_and_run_backwards(visit):
    page = visit()
    button(page, "Step").evaluate("(step) => { for (let i = 0; i < 20; i++) step.click() }")
    button(page, "Back").evaluate("(back) => { for (let i = 0; i < 12; i++) back.click() }")
    settle(page)
    assert step_of(page) == 8
    program = page.locator("[data-tape=P]")
    expect(program.locator(".group-current")).to_have_text(["J(1)"])
    expect(program.locator(".group-target").first).to_have_text("R")
    expect(page.locator(".dial-reading")).to_have_text(drawn(page)["heads"]["C"])
    press(page, "Skip the jump")
    assert step_of(page) == 17
    expect(page.locator(".timeline-end")).to_have_text("halts at 46")

    button(page, "Play").click()
    expect(page.locator("html")).to_have_attribute("data-state", "playing")
    expect(level(page, "hasenjaeger")).not_to_have_attribute("data-step", "17")
    press(page, "Pause")
    assert 17 < step_of(page) < 46
    page.get_by_role("slider", name="Speed").press("End")
    press(page, "Play")
    assert step_of(page) == 46
    for _ in range(8):
        assert not re.search("to go|higher level|Press Play", page.locator("main").inner_text())
        key(page, "ArrowRight")
    button(page, "More controls").click()
    page.get_by_label("Reverse").check()
    press(page, "Play")
    assert step_of(page) == 0


def test_play_hurries_through_a_long_jump_and_rests_its_words_when_too_fast(visit):
    page = visit(link(BB4))
    sentence = page.locator(".sentence")
    button(page, "Play").click()
    expect(sentence).to_contain_text("Hurrying through the jump")
    expect(level(page, "wang")).to_have_attribute("data-step", re.compile("[4-9]"))
    press(page, "Pause")
    before = step_of(page)
    assert before > 10_000
    press(page, "Step")
    assert step_of(page) == before + 1
    expect(sentence).not_to_contain_text("Hurrying")
    level(page, "wang").click()
    page.get_by_role("slider", name="Speed").fill("6")
    button(page, "Play").click()
    expect(sentence).to_contain_text("Too fast")
    press(page, "Pause")
    expect(sentence).not_to_contain_text("Too fast")


def test_the_workbench_is_arranged_to_taste(visit):
    page = visit(link(BB2, level="source"))
    panel, divider = page.locator(".source-panel"), page.get_by_role("separator")
    usual, grip = panel.bounding_box()["width"], divider.bounding_box()
    page.mouse.move(grip["x"] + grip["width"] / 2, 300)
    page.mouse.down()
    page.mouse.move(grip["x"] + grip["width"] / 2 + 250, 300)
    page.mouse.up()
    assert abs(panel.bounding_box()["width"] - usual - 250) < 10
    assert_in_view(page, page.locator(".chosen .tape"))
    divider.press("ArrowLeft")
    assert usual + 200 < panel.bounding_box()["width"] < usual + 240
    assert step_of(page, "source") == 0
    divider.press("Enter")
    assert panel.bounding_box()["width"] == usual

    press(page, "Step")
    before = drawn(page)
    press(page, "Meanwhile, underneath")
    expect(page.locator("[data-tape=P]")).to_be_hidden()
    bits = "".join(f"{name} reads {bit}" for name, bit in under_heads(before).items())
    expect(page.locator(".reading")).to_have_text(f"{bits}rule {before['rules'][0]}")
    assert drawn(page)["heads"] == before["heads"]
    press(page, "Meanwhile, underneath")
    assert_in_view(page)

    open_example(page, "Palindrome checker It")
    open_tab(page, "Listing")
    press(page, "Enlarge")
    expect(editor(page)).to_be_hidden()
    expect(page.locator(".chosen .tape")).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("listbox")).to_have_count(5)
    expect(page.locator(".listing-label", has_text="…")).to_have_count(0)
    assert not page.locator(".listing-text").evaluate_all(CUT_SHORT)
    open_example(page, "Binary counter")
    expect(editor(page)).to_be_visible()


def test_every_example_opens_with_its_line(visit):
    page = visit()
    examples = page.evaluate("JSON.parse(document.getElementById('opening').text).examples")
    assert len(examples) > 10
    for example in examples:
        open_example(page, f"{example['title']} {example['watch']}")
        expect(page.locator(".watch")).to_have_text(example["watch"])
        key(page, "ArrowRight")
        assert step_of(page, example["level"] or "hasenjaeger") == 1


def test_a_failed_load_says_why_and_can_be_retried(page, site):
    page.context.route("**/*.wasm*", lambda route: route.fulfill(status=404))
    page.goto(site)
    expect(page.locator("html")).to_have_attribute("data-state", "error")
    expect(page.locator(".notice")).to_contain_text("404")
    page.context.unroute_all()
    press(page, "Retry")
    press(page, "Step")
    assert step_of(page) == 1
    expect(page.locator(".notice")).to_have_count(0)

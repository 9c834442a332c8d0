"""The first screen: stepping, playing, typing a machine, and Python's loading."""

from playwright.sync_api import expect

from hasenjaeger.machines import three_tape
from hasenjaeger.machines.tape import Tape, unbits
from tests.page.driving import (
    BB2,
    BB4,
    assert_shows,
    button,
    drawn,
    editor,
    level,
    link,
    open_example,
    press,
    settle,
    step_of,
    type_machine,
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
        press(page, "Step")
        three_tape.step(three_tape.TABLE_1, plain)
    assert_shows(page, plain.tapes, 3)
    assert drawn(page)["steps"] == {"source": "10", "wang": "10", "hasenjaeger": "46"}
    expect(page.locator(".outcome")).to_contain_text("leaving 4 marks: 1111")


def test_a_typed_machine_runs_to_its_halt(visit):
    page = visit()
    type_machine(page, BB2)
    expect(page.get_by_label("Input")).to_have_value("")
    press(page, "Run to end")
    assert (step_of(page), step_of(page, "wang"), step_of(page, "source")) == (1783, 47, 6)
    expect(page.locator(".outcome")).to_contain_text("Halted in state Z after 6 steps")
    press(page, "Back")
    assert step_of(page) == 1782
    press(page, "Reset")
    assert step_of(page) == 0


def test_words_are_labelled_and_a_jump_shows_its_target(visit):
    page = visit("v=1&m=M,R,J(1),R,L,M&input=011&at=hasenjaeger:8")
    program = page.locator("[data-tape=P]")
    expect(program.locator(".group-current")).to_have_text(["J(1)"])
    expect(program.locator(".group-target").first).to_have_text("R")
    press(page, "Skip the jump")
    assert step_of(page) == 17


def test_quick_presses_each_count(visit):
    page = visit()
    button(page, "Step").evaluate("(step) => { for (let i = 0; i < 20; i++) step.click() }")
    button(page, "Back").evaluate("(back) => { for (let i = 0; i < 3; i++) back.click() }")
    settle(page)
    assert step_of(page) == 17


def test_play_pauses_stops_at_the_halt_and_runs_backwards(visit):
    page = visit()
    button(page, "Play").click()
    expect(page.locator("html")).to_have_attribute("data-state", "playing")
    expect(level(page, "hasenjaeger")).not_to_have_attribute("data-step", "0")
    press(page, "Pause")
    assert 0 < step_of(page) < 46
    page.get_by_role("slider", name="Speed").press("End")
    press(page, "Play")
    assert step_of(page) == 46
    button(page, "More controls").click()
    page.get_by_label("Reverse").check()
    press(page, "Play")
    assert step_of(page) == 0


def test_every_example_opens_with_its_line(visit):
    page = visit()
    examples = page.evaluate("JSON.parse(document.getElementById('opening').text).examples")
    assert len(examples) > 10
    for example in examples:
        open_example(page, f"{example['title']} {example['watch']}")
        expect(page.locator(".watch")).to_have_text(example["watch"])
        press(page, "Step")
        assert step_of(page, example["level"] or "hasenjaeger") == 1


def test_a_mistake_is_placed_and_the_text_stays(visit):
    page = visit()
    type_machine(page, "M, R,\nJ(99), L")
    expect(page.locator(".diagnostics .error")).to_contain_text("line 2, column")
    expect(editor(page)).to_contain_text("J(99), L")
    expect(page.locator(".stale")).to_contain_text("last machine that could be read")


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


def test_the_sentence_rests_while_play_is_too_fast_to_read(visit):
    page = visit(link(BB4))
    page.get_by_role("slider", name="Speed").fill("6")
    button(page, "Play").click()
    expect(page.locator(".sentence")).to_contain_text("Too fast")
    press(page, "Pause")
    expect(page.locator(".sentence")).not_to_contain_text("Too fast")

"""The device's view, and rewiring there and in the workbench."""

import pytest
from playwright.sync_api import expect

from hasenjaeger.formats import read
from hasenjaeger.machines import three_tape
from hasenjaeger.machines.tape import Tape, unbits
from tests.page.driving import (
    BB2,
    PHONE,
    button,
    drawn,
    editor,
    go_to,
    link,
    press,
    settle,
    step_of,
)
from tests.page.test_access import assert_accessible

DEVICE = "v=1&view=device"
WANG = "101000010100110001"
SLOWEST = "001000011010100011"
STICKS = f"P: {WANG}\nq1 1 * * R _ 1 q1"


def switch(page, number):
    return page.get_by_role("switch", name=f"Switch {number}", exact=True)


def switches(page):
    return "".join(drawn(page)["cells"]["P"].values())


def marks(page):
    """The marked cells in view, counted from the head."""
    picture = drawn(page)
    cells, head = picture["cells"]["W"], int(picture["heads"]["W"])
    return sorted(int(cell) - head for cell, bit in cells.items() if bit == "1")


def flip_to(page, wanted):
    for number, (bit, goal) in enumerate(zip(switches(page), wanted, strict=True), 1):
        if bit != goal:
            switch(page, number).click()
    settle(page)


def punch(page, offset):
    cell = int(drawn(page)["heads"]["W"]) + offset
    page.locator(f'[data-tape=W] [data-cell="{cell}"]').click(force=True)


def shared(page):
    press(page, "Share")
    address = page.get_by_role("dialog").get_by_label("Link", exact=True).input_value()
    page.keyboard.press("Escape")
    return address.partition("#")[2]


def set_program(page, text):
    page.get_by_label("Wang program").fill(text)
    press(page, "Set the switches")


def test_flipping_the_switches_punching_the_tape_running_and_sharing(visit):
    page = visit(link("P: " + "0" * 18, view="device"))
    expect(page.locator(".reading")).to_contain_text("spell nothing")
    flip_to(page, WANG)
    expect(page.locator(".reading code")).to_have_text("M, R, J(1), R, L, M, J(6)")
    for offset in (1, -2, 2, -2):
        punch(page, offset)
        settle(page)
    assert marks(page) == [1, 2]

    p, c = Tape.circle(unbits(WANG)), Tape.circle(three_tape.counter(18))
    now = three_tape.Configuration("q1", p, c, Tape.of([0, 1, 1]))
    for _ in range(9):
        three_tape.step(three_tape.TABLE_1, now)
    go_to(page, "9")
    picture = drawn(page)
    assert picture["heads"] == {name: str(tape.head) for name, tape in now.tapes.items()}
    assert picture["rules"] == [three_tape.TABLE_1.rule_number(now)]
    assert len(picture["cells"]["C"]) == 18
    expect(page.locator(".lamp.on")).to_have_text(now.state)

    visit(shared(page))
    assert drawn(page) == picture
    press(page, "Run to end")
    assert (step_of(page), marks(page)) == (46, [-3, -2, -1, 0])


def test_keys_set_the_switches_and_a_run_waits_for_them(visit):
    page = visit(link(f"P: {WANG}", view="device"))
    switch(page, 1).focus()
    page.keyboard.type(SLOWEST + "e")
    settle(page)
    assert (switches(page), step_of(page), len(marks(page))) == (SLOWEST, 103, 5)
    expect(page.locator(".score").nth(1)).to_contain_text("103 steps, 5 marks")

    page.keyboard.press("ArrowLeft")
    page.keyboard.press("Space")
    expect(switch(page, 18)).not_to_be_checked()
    expect(page.locator(".reading")).to_contain_text("starts inside word 0, so it first reads L")
    page.locator("[data-tape=W]").focus()
    for key in ("ArrowLeft", "Enter", "ArrowLeft", "Enter", "Escape"):
        page.keyboard.press(key)
        settle(page)
    expect(page.get_by_label("Starting tape")).to_have_value("11[]")
    assert marks(page) == [-2, -1]

    visit(DEVICE)
    expect(page.locator(".score").nth(1)).to_contain_text("103 steps")


def test_a_typed_program_is_padded_or_refused_and_the_record_is_not_the_visitors(visit):
    page = visit(DEVICE)
    button(page, "Reveal it").click()
    button(page, "Pause").click()
    assert switches(page) == SLOWEST
    expect(page.locator(".score").nth(1)).to_contain_text("none yet")

    set_program(page, "J(1), R, R, M")
    expect(page.locator(".answer.wrong")).to_contain_text("takes 17 switches")
    assert switches(page) == SLOWEST
    set_program(page, "M, R, M, R")
    expect(page.locator(".answer").first).to_contain_text("padded")
    press(page, "Run to end")
    assert marks(page) == [-2, -1, 0]


def test_a_link_puts_a_wang_program_on_the_switches_or_offers_the_workbench(visit):
    page = visit(link("M,R,J(1),R,L,M", input="0111", view="device"))
    assert (switches(page), marks(page)) == (WANG, [1, 2, 3])
    visit(link(BB2, view="device", at="source:6"))
    expect(page.get_by_role("alert").first).to_contain_text("cannot go on the device")
    press(page, "Open it in the workbench")
    assert step_of(page) == 1782


def test_rewiring_changes_the_run_can_be_shared_and_is_undone_in_one_click(visit):
    page = visit(DEVICE)
    press(page, "Rewire")
    page.get_by_label("Rule 2: W reads").select_option("*")
    press(page, "Use this wiring")
    expect(page.locator(".verdict")).to_contain_text("Rules 1 and 2 both apply")
    expect(page.locator(".clash th")).to_have_text(["1", "2"])
    assert_accessible(page)
    page.get_by_label("Rule 2: W reads").select_option("1")
    page.get_by_label("Rule 4: W does").select_option("L")
    button(page, "Remove rule 9").click()
    page.keyboard.press("Escape")
    press(page, "Rewire")
    expect(page.locator(".verdict")).to_contain_text("stops in state q3 reading 1, 0 and 0")
    press(page, "Use this wiring")

    go_to(page, "3")
    assert drawn(page)["heads"]["W"] == "-1"
    picture = drawn(page)
    visit(shared(page))
    assert drawn(page) == picture
    expect(page.locator(".device")).not_to_contain_text("J(1)")
    press(page, "Run to end")
    assert step_of(page) == 7
    expect(page.locator(".sentence")).to_contain_text("there is no rule for state q3")

    press(page, "Restore Table 1")
    expect(page.locator(".reading code")).to_contain_text("J(1)")
    press(page, "Run to end")
    assert step_of(page) == 46


def test_a_new_state_with_an_odd_name_stays_text_and_is_saved(visit):
    page = visit(link(STICKS, view="device"))
    name = '<b>a "b"</b>'
    press(page, "Rewire")
    press(page, "Add a rule")
    page.get_by_label("Rule 2: P reads").select_option("0")
    page.get_by_label("Rule 2: next state").fill("")
    expect(page.locator(".verdict")).to_contain_text("Rule 2 needs a name")
    page.get_by_label("Rule 2: next state").fill(name)
    page.get_by_label("Start in state").fill(name)
    press(page, "Use this wiring")
    expect(page.locator(".lamp.on")).to_have_text(name)
    with page.expect_download() as saved:
        press(page, "Save as text")
    machine = read(saved.value.path().read_text()).program.machine.machine
    assert (machine.start, machine.rules[1]) == (name, ("q1", "0", "0", "0", "_", "_", "_", name))


def test_the_workbenchs_machine_can_be_rewired_and_restored(visit):
    page = visit(link(BB2))
    press(page, "Rewire")
    button(page, "Remove rule 14").click()
    press(page, "Use this wiring")
    assert list(drawn(page)["steps"]) == ["hasenjaeger"]
    press(page, "Run to end")
    expect(page.locator(".sentence")).to_contain_text("no rule for state q4")
    press(page, "Restore Table 1")
    expect(editor(page)).to_have_text(BB2)
    press(page, "Run to end")
    assert (step_of(page, "source"), step_of(page)) == (6, 1783)


def rewire_rule_4(page, action):
    press(page, "Rewire")
    page.get_by_label("Rule 4: W does").select_option(action)
    press(page, "Use this wiring")


def test_table_1_brings_back_the_program_however_it_returns(visit):
    page = visit()
    program = editor(page).inner_text()
    for leave_it_be in ("Use this wiring", "Restore Table 1"):
        press(page, "Rewire")
        press(page, leave_it_be)
        expect(editor(page)).to_have_text(program)

    rewire_rule_4(page, "L")
    rewire_rule_4(page, "_")
    visit(shared(page))
    expect(editor(page)).to_contain_text("format: three-tape")
    press(page, "Restore Table 1")
    expect(editor(page)).to_have_text(program)

    rewire_rule_4(page, "L")
    rewire_rule_4(page, "R")
    expect(editor(page)).to_have_text(program)
    press(page, "Run to end")
    assert (step_of(page, "source"), step_of(page)) == (10, 46)


def test_table_1_keeps_tapes_that_were_changed_after_rewiring(visit):
    page = visit()
    rewire_rule_4(page, "L")
    page.get_by_label("Input", exact=True).fill("0111")
    settle(page)
    press(page, "Restore Table 1")
    expect(page.locator("body")).to_contain_text("so they stay as they are")
    expect(editor(page)).to_contain_text("W: 0111")
    expect(button(page, "Restore Table 1")).to_be_hidden()


def test_relay_clicks_are_off_until_asked_for(visit):
    page = visit(DEVICE)
    page.evaluate("""() => {
        window.knocks = 0;
        AudioBufferSourceNode.prototype.start = () => knocks++;
    }""")
    press(page, "Step")
    assert page.evaluate("knocks") == 0
    page.get_by_label("Relay clicks").check()
    greeting = page.evaluate("knocks")
    button(page, "Play").click()
    page.wait_for_function("(greeting) => knocks > greeting", arg=greeting)
    press(page, "Pause")
    page.get_by_label("Relay clicks").uncheck()
    before = page.evaluate("knocks")
    press(page, "Step")
    assert page.evaluate("knocks") == before


@pytest.mark.parametrize("size", [{"width": 1366, "height": 768}, PHONE], ids=["laptop", "phone"])
def test_the_exhibit_is_in_view_and_answers_to_touch(new_page, site, size):
    page = new_page(viewport=size, has_touch=True)
    page.goto(f"{site}#{DEVICE}")
    settle(page)
    rules = page.locator("[data-rule][aria-current]" if size == PHONE else "[data-rule]")
    parts = [page.locator(f"[data-tape={name}]") for name in "PCW"]
    parts += [button(page, name) for name in ("Set the switches", "Reset", "Play", "Run to end")]
    parts.append(page.get_by_text("1 is M 01 is R 001 is L"))

    def assert_in_view():
        for part in [*parts, *rules.all()]:
            expect(part).to_be_in_viewport(ratio=1)

    press(page, "Run to end")
    assert_in_view()
    switch(page, 18).tap()
    settle(page)
    assert switches(page) == WANG[:-1] + "0"
    assert page.evaluate("scrollY") == 0
    assert_in_view()
    assert_accessible(page)

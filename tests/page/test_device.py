"""The device's view, and rewiring there and in the workbench."""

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
    follow,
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
KEY = "'hasenjaeger.challenge.v1'"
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


def score(page, title):
    return page.locator(".score", has_text=title).locator("strong")


def test_setting_the_device_running_it_and_sharing_it(visit):
    page = visit(link("P: 101000010100110000", view="device"))
    expect(page.locator(".reading")).to_contain_text("starts inside word 0, so it first reads M")
    switch(page, 18).click()
    expect(page.locator(".reading code")).to_have_text("M, R, J(1), R, L, M, J(6)")
    for offset in (1, -2, 2, -2):
        settle(page)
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

    address = shared(page)
    follow(page, link("M,R,J(1),R,L", input="0111", view="device"))
    assert (switches(page), marks(page)) == (WANG, [1, 2, 3])
    expect(page.locator("#notices")).to_contain_text("A final M was added")
    follow(page, f"#{address}")
    expect(page.locator("#notices")).not_to_contain_text("A final M was added")
    assert drawn(page) == picture

    page.evaluate("() => { knocks = 0; AudioBufferSourceNode.prototype.start = () => knocks++; }")
    press(page, "Step")
    assert page.evaluate("knocks") == 0
    page.get_by_label("Relay clicks").check()
    greeting = page.evaluate("knocks")
    button(page, "Play").click()
    page.wait_for_function("(greeting) => knocks > greeting", arg=greeting)
    page.get_by_label("Relay clicks").uncheck()
    before = page.evaluate("knocks")
    press(page, "Step")
    assert page.evaluate("knocks") == before
    press(page, "Run to end")
    assert (step_of(page), marks(page)) == (46, [-3, -2, -1, 0])

    follow(page, link(BB2, view="device", at="source:6"))
    expect(page.get_by_role("alert").first).to_contain_text("cannot go on the device")
    press(page, "Open it in the workbench")
    assert step_of(page) == 1782


def test_the_parts_move_with_the_steps_unless_motion_is_reduced(visit):
    page = visit(link("M, R, J(1), R, L, M", input="011", view="device"))
    page.evaluate("""() => {
        const animate = Element.prototype.animate;
        Element.prototype.animate = function (...args) {
            moved.add(this.closest(".unit").className.match(/unit-(.)/)[1]);
            return animate.apply(this, args);
        };
    }""")
    for motion, units in (("reduce", ""), ("no-preference", "CQW")):
        page.emulate_media(reduced_motion=motion)
        go_to(page, "0")
        page.evaluate("window.moved = new Set()")
        for _ in range(6):
            press(page, "Step")
        assert page.evaluate("[...moved].sort().join('')") == units


def test_the_challenge_by_keys_and_typing_keeps_only_the_visitors_own_best(visit):
    page = visit(DEVICE)
    button(page, "Reveal it").click()
    press(page, "Pause")
    assert switches(page) == SLOWEST
    visit(shared(page))
    expect(score(page, "These switches")).to_have_text("103 steps, 5 marks")
    switch(page, 18).click(click_count=2)
    set_program(page, "J(1), R, R, M")
    expect(page.locator(".answer.wrong")).to_contain_text("takes 17 switches")
    assert switches(page) == SLOWEST
    expect(score(page, "Your best")).not_to_contain_text("103")
    set_program(page, "M, R, M, R")
    expect(page.locator(".answer").first).to_contain_text("padded")
    press(page, "Run to end")
    assert marks(page) == [-2, -1, 0]

    released = {"switches": WANG, "steps": 14, "marks": 2}
    page.evaluate(f"(best) => localStorage[{KEY}] = JSON.stringify(best)", released)
    visit(link("P: " + "0" * 18, view="device"))
    expect(score(page, "Your best")).to_have_text("14 steps, 2 marks")
    expect(score(page, "These switches")).to_have_text("never halts")
    switch(page, 1).focus()
    page.keyboard.type(SLOWEST + "e")
    settle(page)
    assert (switches(page), step_of(page), len(marks(page))) == (SLOWEST, 103, 5)
    expect(score(page, "Your best")).to_have_text("103 steps, 5 marks")
    assert page.evaluate(f"JSON.parse(localStorage[{KEY}]).switches") == SLOWEST
    page.keyboard.press("ArrowLeft")
    page.keyboard.press("Space")
    expect(switch(page, 18)).not_to_be_checked()
    page.locator("[data-tape=W]").focus()
    for key in ("ArrowLeft", "Enter", "ArrowLeft", "Enter", "Escape"):
        page.keyboard.press(key)
        settle(page)
    expect(page.get_by_label("Starting tape")).to_have_value("11[]")
    assert marks(page) == [-2, -1]
    press(page, "Forget your best")
    assert page.evaluate(f"localStorage.getItem({KEY})") is None


def test_rewiring_changes_the_run_can_be_shared_and_is_undone_in_one_click(visit):
    page = visit(DEVICE)
    press(page, "Rewire")
    page.get_by_label("Rule 2: W reads").select_option("*")
    press(page, "Use this wiring")
    expect(page.locator(".verdict")).to_contain_text("Rules 1 and 2 both apply")
    expect(page.locator("tr:has([aria-invalid=true]) th")).to_have_text(["1", "2"])
    assert_accessible(page)
    page.get_by_label("Rule 2: W reads").select_option("1")
    page.get_by_label("Rule 4: W does").select_option("L")
    button(page, "Remove rule 9").click()
    page.keyboard.press("Escape")
    press(page, "Rewire")
    expect(page.locator(".verdict")).to_contain_text("stops in state q3 reading 1, 0 and 0")
    press(page, "Use this wiring")

    go_to(page, "3")
    picture = drawn(page)
    assert picture["heads"]["W"] == "-1"
    address = shared(page)
    expect(page.locator(".device")).not_to_contain_text("J(1)")
    press(page, "Run to end")
    assert step_of(page) == 7
    expect(page.locator(".sentence")).to_contain_text("there is no rule for state q3")
    press(page, "Restore Table 1")
    expect(page.locator(".reading code")).to_contain_text("J(1)")
    press(page, "Run to end")
    assert step_of(page) == 46
    follow(page, f"#{address}")
    assert drawn(page) == picture

    follow(page, link(STICKS, view="device"))
    name = '<b>a "b"</b>'
    press(page, "Rewire")
    expect(page.locator(".verdict")).to_contain_text("it stops")
    press(page, "Add a rule")
    expect(page.get_by_label("Rule 2: state")).to_be_focused()
    page.get_by_label("Rule 2: next state").fill("")
    expect(page.locator(".verdict")).to_contain_text("Rule 2 needs a name")
    page.get_by_label("Rule 2: next state").press_sequentially(name)
    page.get_by_label("Start in state").fill(name)
    press(page, "Use this wiring")
    expect(page.locator(".lamp.on")).to_have_text(name)
    with page.expect_download() as saved:
        press(page, "Save as text")
    machine = read(saved.value.path().read_text()).program.machine.machine
    assert (machine.start, machine.rules[1]) == (name, ("q1", "0", "0", "0", "_", "_", "_", name))


def test_table_1_brings_back_the_workbenchs_machine_unless_its_tapes_have_changed(visit):
    page = visit(link(BB2))
    notices = page.locator("#notices")

    def rewire(action=None, finish="Use this wiring"):
        page.get_by_role("button", name="Variations").click()
        page.get_by_role("button", name="Rewire").click()
        if action:
            page.get_by_label("Rule 4: W does").select_option(action)
        page.get_by_role("dialog").get_by_role("button", name=finish).click()
        settle(page)

    for leave_it_be in ("Use this wiring", "Restore Table 1"):
        rewire(finish=leave_it_be)
        expect(editor(page)).to_have_text(BB2)
    rewire("L")
    assert list(drawn(page)["steps"]) == ["hasenjaeger"]
    rewire("R")
    expect(editor(page)).to_have_text(BB2)
    rewire("L")
    rewire("_")
    rewired = shared(page)

    def restore_with_other_tapes():
        page.get_by_label("Input", exact=True).fill("0111")
        settle(page)
        press(page, "Restore Table 1")
        expect(notices).to_contain_text("so they stay as they are")
        expect(editor(page)).to_contain_text("W: 0111")
        expect(button(page, "Restore Table 1")).to_be_hidden()

    restore_with_other_tapes()
    follow(page, "#v=1&view=device")
    expect(notices).not_to_contain_text("so they stay")
    visit(rewired)
    expect(editor(page)).to_contain_text("format: three-tape")
    restore_with_other_tapes()
    follow(page, f"#{rewired}")
    press(page, "Restore Table 1")
    expect(editor(page)).to_have_text(BB2)
    expect(notices).not_to_contain_text("so they stay")
    press(page, "Run to end")
    assert (step_of(page, "source"), step_of(page)) == (6, 1783)


def test_the_exhibit_is_in_view_and_answers_to_touch_on_a_page_and_embedded(new_tab, site):
    page = new_tab(has_touch=True)
    parts = [page.locator(f"[data-tape={name}]") for name in "PCW"]
    parts += [page.locator("[data-rule][aria-current]"), page.locator(".transport")]

    def assert_in_view(*others):
        for part in [*parts, *others]:
            expect(part).to_be_in_viewport(ratio=0.99)

    page.goto(f"{site}#{DEVICE}")
    settle(page)
    others = button(page, "Set the switches"), page.get_by_text("1 is M 01 is R 001 is L")
    for size, more in [(page.viewport_size, [page.locator(".rules")]), (PHONE, [])]:
        page.set_viewport_size(size)
        press(page, "Run to end")
        assert_in_view(*others, *more)
        before = switches(page)
        switch(page, 1).tap()
        settle(page)
        assert switches(page) == str(1 - int(before[0])) + before[1:]
        assert page.evaluate("scrollY") == 0
        assert_in_view(*others, *more)
    assert_accessible(page)

    page.goto("about:blank")
    page.goto(f"{site}#{DEVICE}&embed=1")
    settle(page)
    for state in ("Run to end", "Reset"):
        press(page, state)
        for width in (360, 640, 800, 1100):
            page.set_viewport_size({"width": width, "height": 700})
            assert_in_view(page.locator(".controls"))
            assert page.evaluate("document.documentElement.scrollHeight") <= 700, (state, width)

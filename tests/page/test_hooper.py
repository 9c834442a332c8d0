"""The other bottom machines in the workbench: the one-state machine, and typed three-tape ones."""

from playwright.sync_api import expect

from hasenjaeger.machines import one_state
from hasenjaeger.machines.tape import Tape, unbits
from tests.page.driving import (
    BB4,
    assert_shows,
    drawn,
    follow,
    key,
    link,
    open_example,
    press,
    step_of,
    type_machine,
    vary,
)


def test_four_tapes_are_said_to_be_ours_and_three_typed_ones_make_no_claim_about_wang(visit):
    page = visit(link("R, M, L, M"))
    vary(page, "One-state")
    page.keyboard.press("Escape")
    expect(page.get_by_role("region", name="Rules")).to_contain_text("ours, not Hooper")
    program = unbits("1" + "001" + "01" + "001" + "0000001")
    plain = one_state.Configuration(Tape.circle(program), Tape.of([1]), Tape.of([]), Tape.of([]))
    for _ in range(9):
        assert_shows(page, plain.tapes, one_state.rule_number(plain))
        key(page, "ArrowRight")
        one_state.step(plain)

    vary(page, "Hasenjaeger’s")
    page.keyboard.press("Escape")
    type_machine(page, "P: 110\nq1 1 * * R _ R q1")
    expect(page.locator("[data-rule]")).to_have_count(1)
    assert "Wang" not in page.locator(".chosen + .narration").inner_text()
    press(page, "Run to end")
    picture = drawn(page)
    assert picture["steps"] == {"hasenjaeger": "2"}
    assert (picture["heads"]["W"], picture["rules"]) == ("2", [])
    expect(page.locator(".sentence")).to_contain_text("o rule")


def test_bb4_halts_on_the_one_state_machine_and_its_costs_and_restrictions_are_shown(visit):
    page = visit(link(BB4, at="end"))
    on_hasenjaegers = step_of(page)
    vary(page, "One-state")
    assert step_of(page, "source") == 107
    open_example(page, "BB(4)")
    assert step_of(page, "one-state") == 0
    press(page, "Run to end")
    assert step_of(page, "source") == 107
    expect(page.locator(".outcome")).to_contain_text("13 marks")
    vary(page, "What it costs on each machine")
    costs = page.locator(".costs")
    expect(costs).to_contain_text(f"{on_hasenjaegers:,}")
    expect(costs).to_contain_text(f"{step_of(page, 'one-state'):,}")
    vary(page, "three restrictions")
    expect(page.locator(".restrictions .kept")).to_have_count(3)

    follow(page, link("M, J(2), M"))
    first, second, third = (page.locator(".restrictions li").nth(index) for index in range(3))
    expect(first).to_contain_text("Broken")
    expect(second).to_contain_text("Broken")
    expect(third).to_contain_text("Kept so far")
    press(page, "Run to end")
    expect(third).to_contain_text("Broken")

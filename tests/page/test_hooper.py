"""The other bottom machines in the workbench: the one-state machine, and typed three-tape ones."""

from playwright.sync_api import expect

from hasenjaeger.machines import one_state
from hasenjaeger.machines.tape import Tape, unbits
from tests.page.driving import (
    BB4,
    assert_shows,
    drawn,
    link,
    open_example,
    press,
    settle,
    step_of,
    type_machine,
)


def test_four_tapes_are_drawn_and_the_table_is_said_to_be_ours(visit):
    page = visit(link("R, M, L, M"))
    page.get_by_role("radio", name="One-state").check()
    settle(page)
    expect(page.get_by_role("region", name="Rules")).to_contain_text("ours, not Hooper")
    program = unbits("1" + "001" + "01" + "001" + "0000001")
    plain = one_state.Configuration(Tape.circle(program), Tape.of([1]), Tape.of([]), Tape.of([]))
    for _ in range(9):
        assert_shows(page, plain.tapes, one_state.rule_number(plain))
        press(page, "Step")
        one_state.step(plain)


def test_bb4_halts_on_the_one_state_machine_and_both_costs_are_shown(visit):
    page = visit(link(BB4, at="end"))
    on_hasenjaegers = step_of(page)
    page.get_by_role("radio", name="One-state").check()
    settle(page)
    assert step_of(page, "source") == 107
    open_example(page, "BB(4)")
    assert step_of(page, "one-state") == 0
    press(page, "Run to end")
    assert step_of(page, "source") == 107
    expect(page.locator(".outcome")).to_contain_text("13 marks")
    page.get_by_text("What it costs on each machine").click()
    costs = page.locator(".costs")
    expect(costs).to_contain_text(f"{on_hasenjaegers:,}")
    expect(costs).to_contain_text(f"{step_of(page, 'one-state'):,}")
    page.get_by_text("three restrictions").click()
    expect(page.locator(".restrictions .kept")).to_have_count(3)


def test_broken_restrictions_are_placed_and_the_third_needs_a_run(visit):
    page = visit(link("M, J(2), M"))
    page.get_by_text("three restrictions").click()
    first, second, third = (page.locator(".restrictions li").nth(index) for index in range(3))
    expect(first).to_contain_text("Broken")
    expect(second).to_contain_text("Broken")
    expect(third).to_contain_text("Kept so far")
    press(page, "Run to end")
    expect(third).to_contain_text("Broken")


def test_a_typed_three_tape_machine_makes_no_claim_about_wang(visit):
    page = visit()
    type_machine(page, "P: 110\nq1 1 * * R _ R q1")
    expect(page.locator("[data-rule]")).to_have_count(1)
    assert "Wang" not in page.locator(".chosen + .narration").inner_text()
    press(page, "Run to end")
    picture = drawn(page)
    assert picture["steps"] == {"hasenjaeger": "2"}
    assert (picture["heads"]["W"], picture["rules"]) == ("2", [])
    expect(page.locator(".sentence")).to_contain_text("o rule")

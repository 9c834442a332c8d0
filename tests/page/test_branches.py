"""A nondeterministic machine in the page."""

from playwright.sync_api import expect

from tests.page.driving import button, follow, link, open_example, open_tab, press, settle, step_of

#: Its first branch halts at once, and the others are too many.
SUBSET = "nondeterministic: yes\naccept: yes\n" + "".join(
    f"({rule})\n" for rule in ("A,1,1,R,no", "A,1,1,R,A", "A,1,x,R,A", "B,0,0,R,yes")
)


def test_exploring_the_branches_of_a_machine_that_guesses(visit):
    page = visit()
    open_example(page, "A word twice")
    pane = open_tab(page, "Branches")
    expect(pane).to_contain_text("It accepts.")
    expect(pane).to_contain_text("only checks the branch")

    pane.get_by_role("button", name="accepts in yes").click()
    settle(page)
    accepted = step_of(page)
    assert step_of(page, "source") == step_of(page, "deterministic") == 9

    pane.get_by_role("button", name="Choice 1, rule 2").click()
    expect(pane).to_contain_text("This branch was chosen")
    settle(page)
    assert step_of(page, "source") == 2
    expect(page.locator(".outcome")).to_contain_text("This branch halted")

    press(page, "Reset")
    page.get_by_role("group", name="Choice 1").get_by_role("button").first.click()
    expect(page.get_by_role("group", name="Choice 2")).to_be_visible()
    expect(pane.locator("[aria-current]")).to_have_accessible_name(
        "Choice 1, rule 1: a _ → a a  R R  copy"
    )

    press(page, "Search instead")
    press(page, "Run to end")
    assert step_of(page) == accepted
    expect(button(page, "Search instead")).to_have_count(0)

    follow(page, link(SUBSET, input="1" * 3000, level="source"))
    expect(page.locator(".choice")).to_contain_text("undecided")
    press(page, "Run to end")
    expect(page.locator(".outcome")).to_contain_text("after 1 step")
    expect(page.locator(".outcome")).not_to_contain_text("reject")

"""The first screen before Python is up: it plays from recorded frames, and Python takes over."""

import pytest
from playwright.sync_api import expect

from tests.page.driving import BB2, button, drawn, editor, level, link, press, settle, step_of

NOTE_STEPS = """(level) => {
    window.shown = [];
    new MutationObserver(() => shown.push(Number(level.dataset.step)))
        .observe(level, {attributeFilter: ["data-step"]});
}"""
FRAME = "() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"


@pytest.fixture
def held(page):
    """Python's download, held back. Calling this lets it through."""
    routes = []
    page.context.route("**/*.wasm*", lambda route: routes.append(route))

    def release():
        expect(page.locator("html")).to_have_attribute("data-state", "loading")
        page.context.unroute_all()

    return release


def tour(page, wait):
    """What is drawn and said after each of a mixture of commands on both levels."""
    seen = []
    for action in (
        "Step " * 12 + "source Back Back Step Step Step hasenjaeger Back end",
        "Reset Back",
    ):
        for name in action.split():
            if name.islower() and name != "end":
                level(page, name).click()
            else:
                button(page, "Run to end" if name == "end" else name).click()
            wait(page)
            seen.append((drawn(page), page.locator(".narration").inner_text()))
    return seen


def test_the_recording_answers_as_python_does(page, site, held):
    page.goto(site)
    recorded = tour(page, lambda page: page.evaluate(FRAME))
    assert len({str(picture) for picture in recorded}) > 15
    held()
    settle(page)
    assert tour(page, lambda page: (settle(page), page.evaluate(FRAME))) == recorded


def test_play_works_with_no_python_and_a_screen_reader_hears_the_halt(page, site, held):
    page.goto(site)
    page.get_by_role("slider", name="Speed").press("End")
    button(page, "Play").click()
    expect(page.locator("#announcer")).to_contain_text("Step 46. Halted")
    expect(page.get_by_role("progressbar", name="Loading Python")).to_be_visible()
    # Only the core knows what comes after the halt.
    button(page, "Step").click()
    held()
    settle(page)
    assert step_of(page) == 47


def test_python_takes_over_in_the_middle_of_play_with_no_step_lost_or_repeated(page, site, held):
    page.goto(site)
    level(page, "hasenjaeger").evaluate(NOTE_STEPS)
    page.get_by_role("slider", name="Speed").fill("0")
    button(page, "Play").click()
    expect(level(page, "hasenjaeger")).to_have_attribute("data-step", "2")
    held()
    expect(page.locator("html")).to_have_attribute("data-state", "playing")
    expect(level(page, "hasenjaeger")).to_have_attribute("data-step", str(step_of(page) + 3))
    press(page, "Pause")
    assert page.evaluate("shown") == list(range(1, step_of(page) + 1))


def test_what_is_typed_after_new_stays_when_python_comes(page, site, held):
    page.goto(site)
    button(page, "New").click()
    editor(page).press("ControlOrMeta+End")
    page.keyboard.type("# half a wo")
    held()
    settle(page)
    page.keyboard.type("rd")
    expect(editor(page)).to_contain_text("# half a word")
    expect(editor(page)).to_contain_text("(even, a, a, R, odd)")


def test_play_pressed_while_a_link_loads_is_for_the_links_machine(page, site, held):
    page.goto(site + link(BB2))
    page.get_by_role("slider", name="Speed").press("End")
    button(page, "Play").click()
    page.evaluate(FRAME)
    assert step_of(page) == 0
    expect(page.locator("[data-tape=W]")).to_be_hidden()
    held()
    expect(level(page, "hasenjaeger")).to_have_attribute("data-step", "1783")
    expect(page.locator("[data-tape=W]")).to_be_visible()

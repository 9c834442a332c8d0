"""Using the page as a visitor does, and reading what it has drawn."""

from urllib.parse import quote

from playwright.sync_api import expect

from tests.hosting import READY

BB2 = "1RB1LB_1LA1RZ"
BB4 = "1RB1LB_1LA0LC_1RZ1LD_1RD0RA"
BB5 = "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA"
ANTIHYDRA = "1RB1RA_0LC1LE_1LD1LC_1LA0LB_1LF1RE_---0RA"
PHONE = {"width": 390, "height": 844}
BB33 = "1RB2LA1LC_0LA2RB1LB_1RZ1RA1RC"
FAR = "1RB0RF_0LB1LC_1LD0RC_1LE1RZ_1LF0LD_1RA0LE"  #: It halts after about 10^1762 steps.

DRAWN = """() => {
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const byKey = (selector, entry, root) => Object.fromEntries(all(selector, root).map(entry));
  return {
    steps: byKey("[data-level]", ({dataset}) => [dataset.level, dataset.step]),
    heads: byKey("[data-tape]", ({dataset}) => [dataset.tape, dataset.head]),
    cells: byKey("[data-tape]", (tape) => [
      tape.dataset.tape,
      byKey("[data-cell]", (cell) => [cell.dataset.cell, cell.textContent], tape),
    ]),
    rules: all("[data-rule][aria-current=true]").map(({dataset}) => Number(dataset.rule)),
  };
}"""

CUT_SHORT = "(all) => all.filter((it) => it.scrollWidth > it.clientWidth).map((it) => it.innerText)"
FOLLOW = """(fragment) => new Promise((resolve) => {
  addEventListener("hashchange", () => requestAnimationFrame(resolve), {once: true});
  location.hash = fragment;
})"""


def link(text, **fields):
    return "#v=1&" + "&".join(f"{k}={quote(v)}" for k, v in {"m": text, **fields}.items())


def settle(page):
    page.wait_for_selector(READY, state="attached")


def follow(page, fragment):
    """Go to a link in the page that is open, which is quicker than another visit."""
    page.evaluate(FOLLOW, fragment)
    settle(page)


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def press(page, name):
    button(page, name).click()
    settle(page)


def key(page, name):
    page.keyboard.press(name)
    settle(page)


def vary(page, choice):
    """Choose under Variations, and leave them open."""
    if not page.locator(".variations-panel").count():
        page.get_by_role("button", name="Variations").click()
    page.locator(".variations-panel").get_by_text(choice).first.click()
    settle(page)


def export(page, choice):
    """Press a button of the Export dialog, and return the download."""
    if not page.get_by_role("dialog", name="Export").count():
        press(page, "Export")
    with page.expect_download() as download:
        page.get_by_role("dialog").get_by_role("button", name=choice, exact=True).click()
    return download.value


def editor(page):
    return page.get_by_role("textbox", name="Machine text")


def type_machine(page, text):
    editor(page).click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.insert_text(text)
    settle(page)


def go_to(page, step):
    box = page.get_by_label("Go to step")
    if not box.is_visible():
        button(page, "More controls").click()
    box.fill(step)
    box.press("Enter")
    settle(page)


def open_example(page, title):
    button(page, "Examples").click()
    page.get_by_role("dialog").get_by_role("button", name=title).click()
    settle(page)


def level(page, name):
    return page.locator(f'[data-level="{name}"]')


def choose_level(page, name):
    level(page, name).click()
    settle(page)


def chosen_level(page):
    return page.locator("[data-level][aria-checked=true]").get_attribute("data-level")


def type_tests(page, *tests):
    """Add pairs of an input and what is expected, from the keyboard."""
    if not page.locator(".tests[open]").count():
        page.locator(".tests summary").click()
    page.get_by_placeholder("add a test").click()
    for given, expected in tests:
        page.keyboard.type(given)
        page.keyboard.press("Tab")
        page.keyboard.type(f"{expected}\n")


def open_tab(page, title):
    """Open a tab under the chosen level, and return its pane."""
    page.get_by_role("tab", name=title).click()
    settle(page)
    return page.get_by_role("tabpanel", name=title)


def step_of(page, name="hasenjaeger"):
    return int(level(page, name).get_attribute("data-step"))


def drawn(page):
    """The steps, heads, cells and lit rules in the document."""
    return page.evaluate(DRAWN)


def under_heads(picture):
    return {name: picture["cells"][name][head] for name, head in picture["heads"].items()}


def assert_in_view(page, *others):
    """The three tapes, the lit rule, the controls and some other parts are wholly in view."""
    controls = page.locator(".controls")
    expect(controls).to_be_in_viewport(ratio=0.99)
    tapes = [page.locator(f"[data-tape={name}]") for name in "PCW"]
    for part in [*tapes, page.locator("[data-rule][aria-current=true]"), *others]:
        expect(part).to_be_in_viewport(ratio=0.99)
        # The controls are pinned over the page, so a part may be on the screen and under them.
        box = part.bounding_box()
        assert box["y"] + box["height"] <= controls.bounding_box()["y"] + 1, part


def assert_shows(page, tapes, rule):
    """The page draws these plain tapes, cell for cell, and lights this rule alone."""
    picture = drawn(page)
    assert picture["rules"] == [rule]
    assert picture["heads"] == {name: str(tape.head) for name, tape in tapes.items()}
    for name, tape in tapes.items():
        cells = picture["cells"][name]
        assert len(cells) >= min(18, tape.length or 18)
        assert cells == {cell: str(tape.read(int(cell), 1)[0]) for cell in cells}

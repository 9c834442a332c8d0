"""The pictures under the workbench: what they draw, how they are driven, and their exports."""

import csv
import re
from xml.etree import ElementTree

from playwright.sync_api import expect

from hasenjaeger.machines import turing
from hasenjaeger.machines.tape import Tape
from tests.core.pictures.asking import EXAMPLES, loaded
from tests.page.driving import (
    BB2,
    BB4,
    BB5,
    PHONE,
    button,
    link,
    press,
    settle,
    step_of,
    type_machine,
)
from tests.page.test_access import assert_accessible

#: The colour in a corner and in the middle of each cell, for a given number of rows and columns.
PIXELS = """(canvas, [rows, columns]) => {
  const [width, height] = [canvas.width / columns, canvas.height / rows];
  const at = (x, y) => canvas.getContext("2d").getImageData(x, y, 1, 1).data.join();
  return Array.from({length: rows}, (_, row) => Array.from({length: columns}, (_, column) =>
    [0, 0.22].map((inset) => at((column + inset) * width, (row + inset) * height))));
}"""
NOTE_REQUESTS = """window.asked = [];
const post = Worker.prototype.postMessage;
Worker.prototype.postMessage = function (message, ...rest) {
  if (message.request) asked.push(JSON.parse(message.request).method);
  return post.call(this, message, ...rest);
};"""


def look_at(page, selector):
    """Scroll to a picture, and wait until it is whole."""
    page.locator(".pictures-slot").evaluate("(slot) => slot.scrollIntoView()")
    picture = page.locator(selector).first
    picture.evaluate("(picture) => picture.scrollIntoView({block: 'center'})")
    expect(picture).to_have_attribute("aria-busy", "false")
    return picture


def diagram(page):
    return page.get_by_role("slider", name="Space-time diagram")


def span(page):
    expect(page.locator(".diagram")).to_have_attribute("aria-busy", "false")
    return tuple(int(diagram(page).get_attribute(f"data-{end}")) for end in ("first", "last"))


def exported(page, name):
    with page.expect_download() as download:
        page.get_by_role("button", name=name).first.click()
    return download.value.path().read_bytes()


def test_the_diagram_has_every_cell_of_every_step_and_a_colour_for_each_state(visit):
    page = visit(link(BB4))
    picture = look_at(page, ".diagram")
    press(page, "Close up")
    press(page, "Zoom the diagram in")
    assert span(page) == (0, 10)
    labels = picture.locator(".diagram-axis").first.inner_text().replace("−", "-")
    first, last = map(int, re.findall(r"cell (-?\d+)", labels))
    pixels = picture.locator("canvas").evaluate(PIXELS, [11, last - first + 1])

    machine = loaded(BB4).subject.chain.program.machine
    now, symbols, states = turing.Configuration(0, Tape.of([])), set(), set()
    for row in pixels:
        symbols |= {
            (it, corner)
            for it, (corner, _) in zip(now.tape.read(first, len(row)), row, strict=True)
        }
        [(cell, colour)] = [
            (at, inside) for at, (corner, inside) in enumerate(row, first) if inside != corner
        ]
        assert cell == now.tape.head
        states.add((now.state, colour))
        turing.step(machine, now)
    for pairs in (symbols, states):
        assert len(pairs) == len(dict(pairs)) == len(set(dict(pairs).values())) > 1
    assert exported(page, "PNG").startswith(b"\x89PNG")


def test_the_diagram_zooms_and_goes_to_a_step_by_pointer_and_keys(visit):
    page = visit(link(BB4))
    look_at(page, ".diagram")
    canvas = diagram(page).locator("canvas")
    canvas.click(position={"x": 20, "y": canvas.bounding_box()["height"] * 30.5 / 108})
    settle(page)
    assert step_of(page, "source") == 30
    page.mouse.wheel(0, -100)
    expect(diagram(page)).to_have_attribute("data-last", "69")
    for key in ("-", "+"):
        page.keyboard.press(key)
    first, last = span(page)
    assert last - first == 26
    for key in ("Home", "ArrowDown", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    settle(page)
    assert step_of(page, "source") == first + 2
    expect(diagram(page)).to_have_attribute(
        "aria-valuetext", re.compile(f"Step {first + 2}, state")
    )
    press(page, "Later")
    assert span(page) == (first + 13, last + 13)
    press(page, "Whole")
    assert span(page) == (0, 107)

    for title, name in [("Non-erasing machine", "nonerasing"), ("Wang B program", "wang")]:
        page.get_by_role("radio", name=title).check()
        _, last = span(page)
        expect(page.locator(".picture-legend")).to_contain_text("spent")
        for key in ("End", "Enter"):
            diagram(page).press(key)
        settle(page)
        assert (step_of(page, name), step_of(page, "source")) == (last, 107)


def test_a_long_run_is_sampled_and_only_while_it_is_in_view(page, visit):
    page.add_init_script(NOTE_REQUESTS)
    visit(link(BB5, at="source:47176870"))
    assert "spacetimeRows" not in page.evaluate("asked")
    look_at(page, ".diagram")
    assert span(page) == (0, 47_176_870)
    expect(page.locator(".diagram")).to_contain_text(re.compile(r"in \d+ samples"))
    assert "growth" not in page.evaluate("asked")

    page.evaluate("scrollTo(0, 0)")
    press(page, "Reset")
    page.evaluate("asked.length = 0")
    type_machine(page, BB2)
    press(page, "Run to end")
    assert not [name for name in page.evaluate("asked") if re.match("space|state|growth", name)]
    look_at(page, ".diagram")
    assert span(page) == (0, 6)


def test_state_diagrams_light_the_state_and_rule_and_export_names_as_text(visit):
    page = visit(link('("<b>&", 0, 1, R, B)\n(B, 0, 1, L, "<b>&")\n("<b>&", 1, 1, L, end)'))
    source = look_at(page, ".state-diagram")
    for state, rule in [("<b>&", "0 → 1 R"), ("B", "0 → 1 L"), ("<b>&", "1 → 1 L")]:
        expect(source.locator(".graph-state.now")).to_have_text(state)
        expect(source.locator(".graph-edge.now text.now")).to_have_text(rule)
        source.get_by_role("button", name="Next rule").click()
    expect(source.locator(".graph-state.now")).to_have_text("end")
    expect(source.locator(".graph-edge.now")).to_have_count(0)

    bottom = page.locator(".state-diagram").last
    expect(bottom.locator(".graph-state")).to_have_text(["q1", "q2", "q3", "q4"])
    for _ in range(4):
        bottom.get_by_role("button", name="Next rule").click()
        settle(page)
        number = page.locator("[data-rule][aria-current]").get_attribute("data-rule")
        expect(bottom.locator("text.now")).to_have_text(re.compile(f"^{number}:"))

    texts = ElementTree.fromstring(exported(page, "SVG")).findall(".//{*}text")
    assert {"<b>&", "B", "end"} < {text.text for text in texts}
    assert all(text.get("fill").startswith("rgb") for text in texts)


def test_a_large_machine_shows_the_neighbourhood_of_its_state(visit):
    page = visit(link("\n".join(f"(s{at}, 0, 1, R, s{at + 1})" for at in range(200))))
    source = look_at(page, ".state-diagram")
    expect(source).to_contain_text("Showing 7 of 201 states")
    for key, state in [("e", "s200"), ("r", "s0")]:
        page.keyboard.press(key)
        expect(source.locator(".graph-state.now")).to_have_text(state)


def test_the_plot_fits_a_cubic_and_exports_its_data(visit):
    page = visit(link(EXAMPLES["sweep"].text, at="source:1000000"))
    plot = look_at(page, ".growth")
    for title, slope in [("Non-erasing", "3.00"), ("Hasenjaeger", "3.00"), ("Your", "1.00")]:
        expect(plot.get_by_role("row", name=title)).to_contain_text(slope)
    last = list(csv.DictReader(exported(page, "CSV").decode().splitlines()))[-1]
    assert last == {name: str(step_of(page, name)) for name in last}
    assert len(last) == 5


def test_the_pictures_are_accessible_and_work_by_touch_on_a_phone(new_page, site):
    page = new_page(viewport=PHONE | {"width": 360}, has_touch=True)
    page.goto(site + link(EXAMPLES["palindrome"].text, input="abba"))
    settle(page)
    for selector in (".growth", ".state-diagram >> nth=1", ".state-diagram", ".diagram"):
        look_at(page, selector)
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    canvas = diagram(page).locator("canvas")
    canvas.tap(position={"x": 20, "y": canvas.bounding_box()["height"] - 2})
    settle(page)
    assert step_of(page, "source") == 15
    button(page, "Zoom the diagram in").tap()
    assert span(page) == (7, 15)
    assert_accessible(page)

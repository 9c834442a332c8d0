"""The pictures in the workbench's tabs: what they draw, how they are driven, and their files."""

import csv
import re
from xml.etree import ElementTree

import pytest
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
    choose_level,
    export,
    follow,
    link,
    open_tab,
    press,
    settle,
    step_of,
    type_machine,
)
from tests.page.test_access import assert_accessible

#: The colour near a corner and off the middle of each cell, for some rows and columns.
PIXELS = """(canvas, [rows, columns]) => {
  const [width, height] = [canvas.width / columns, canvas.height / rows];
  const at = (x, y) => canvas.getContext("2d").getImageData(x, y, 1, 1).data.join();
  return Array.from({length: rows}, (_, row) => Array.from({length: columns}, (_, column) =>
    [0.03, 0.22].map((inset) => at((column + inset) * width, (row + inset) * height))));
}"""
NOTE_REQUESTS = """window.asked = [];
const post = Worker.prototype.postMessage;
Worker.prototype.postMessage = function (message, ...rest) {
  if (message.request) asked.push(JSON.parse(message.request));
  return post.call(this, message, ...rest);
};"""


def look_at(page, tab):
    """Open a picture, and wait until it is whole."""
    pane = open_tab(page, tab)
    expect(pane.locator("[aria-busy]:visible")).to_have_attribute("aria-busy", "false")
    return pane


def asked(page, method):
    return [it["params"] for it in page.evaluate("asked") if it.get("method") == method]


def diagram(page):
    return page.get_by_role("slider", name="Space-time diagram")


def span(page):
    expect(page.locator(".diagram")).to_have_attribute("aria-busy", "false")
    return tuple(int(diagram(page).get_attribute(f"data-{end}")) for end in ("first", "last"))


def exported(page, name):
    content = export(page, name).path().read_bytes()
    page.keyboard.press("Escape")
    return content


def words_in_svg(page, name="Space-time"):
    """The texts of the saved picture, which must stand alone."""
    saved = exported(page, name)
    assert b"var(" not in saved
    return [
        "".join(text.itertext()) for text in ElementTree.fromstring(saved).iterfind(".//{*}text")
    ]


def test_the_diagram_is_exact_and_is_driven_by_pointer_and_keys(page, visit):
    page.add_init_script(NOTE_REQUESTS)
    visit(link(BB4, level="source"))
    picture = look_at(page, "Space-time")
    press(page, "Enlarge")
    press(page, "Close up")
    span(page)
    press(page, "Zoom the diagram in")
    assert span(page) == (0, 10)
    [cells] = asked(page, "spacetimeRows")[-1]["cells"]
    first = int(cells[0], 16)
    pixels = picture.locator("canvas").evaluate(PIXELS, [11, len(cells)])

    machine = loaded(BB4).compiled.chain.program.machine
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
    assert exported(page, "Space-time, as PNG").startswith(b"\x89PNG")
    words = words_in_svg(page)
    assert {"step", "cell", "10", "Cells", "Head, by state", "A", "D", "now"} < set(words)
    assert any(BB4 in each and "Space-time" in each for each in words)

    press(page, "Whole")
    expect(page.locator(".diagram-sampling")).to_be_empty()
    assert span(page) == (0, 107)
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

    for name in ("nonerasing", "wang"):
        choose_level(page, name)
        _, last = span(page)
        expect(page.locator(".picture-legend")).to_contain_text("spent")
        for key in ("End", "Enter"):
            diagram(page).press(key)
        settle(page)
        assert (step_of(page, name), step_of(page, "source")) == (last, 107)


def test_long_runs_far_runs_and_several_tapes_are_drawn_only_while_in_view(page, visit):
    page.add_init_script(NOTE_REQUESTS)
    visit(link(BB5, at="source:47176870", level="source"))
    assert not asked(page, "spacetimeRows")
    expect(look_at(page, "Space-time")).to_contain_text(re.compile(r"Sampled: \d+ of the steps"))
    assert span(page) == (0, 47_176_870)
    assert not asked(page, "race")

    open_tab(page, "Listing")
    page.evaluate("asked.length = 0")
    type_machine(page, BB2)
    press(page, "Run to end")
    assert not asked(page, "spacetimeSteps")
    look_at(page, "Space-time")
    assert span(page) == (0, 6)

    follow(page, link(EXAMPLES["bb3x3"].text, level="source"))
    press(page, "Run to end")
    halt = step_of(page, "source")
    pane = look_at(page, "Space-time")
    expect(pane.locator(".axes")).to_contain_text("step, logarithmic")
    assert span(page) == (0, halt)

    def middle_step():
        diagram(page).locator("canvas").click()
        settle(page)
        return step_of(page, "source")

    assert 10**8 < middle_step() < 10**9
    press(page, "Log")
    expect(button(page, "Log")).to_have_attribute("aria-pressed", "false")
    assert middle_step() == pytest.approx(halt / 2, rel=0.05)

    example = EXAMPLES["palindrome2"]
    follow(page, link(example.text, input=example.input, level="source"))
    look_at(page, "Space-time")
    expect(diagram(page)).to_have_attribute("aria-valuetext", re.compile("heads on cells 0; 0"))
    assert {"Tape W", "Tape W2"} < set(words_in_svg(page))


def plot(page, label):
    page.get_by_role("combobox", name="What is plotted").select_option(label=label)


def test_the_costs_fit_a_cubic_and_the_race_says_what_it_knows(visit):
    page = visit(link(EXAMPLES["sweep"].text, at="source:1000000", level="source"))
    pane = look_at(page, "Cost")
    plot(page, "Every level’s cost")
    for title in ("Non-erasing", "Hasenjaeger"):
        expect(pane.get_by_role("row", name=title)).to_contain_text("3.00")
    last = list(csv.DictReader(exported(page, "Every level’s cost, as CSV").decode().splitlines()))[
        -1
    ]
    assert list(last) == ["source", "binary", "nonerasing", "wang", "hasenjaeger"]
    assert (last["source"], last["hasenjaeger"]) == ("1000000", str(step_of(page)))
    words = words_in_svg(page, "Every level’s cost")
    assert {"Hasenjaeger, slope 3.00", "t³", "steps of each level"} < set(words)

    plot(page, "Race in Hasenjaeger steps")
    follow(page, link(BB5, at="source:47176870", level="source"))
    pane = look_at(page, "Cost")
    expect(pane).to_contain_text(re.compile("at least 10⁷... steps · at least 10⁷... years"))
    expect(pane).to_contain_text(re.compile("too long, so after t = .* this is a lower bound"))
    expect(pane).to_contain_text(re.compile("over 10³... cells"))

    follow(page, link("1RZ0RA", input="111", level="source"))
    expect(pane).to_contain_text("but loses on this input 8 times over (24 symbols)")


def test_the_race_gives_times_marks_the_crossing_and_opens_either_curve(visit):
    page = visit(link(BB4, level="source"))
    pane = look_at(page, "Cost")
    # It opens at the level where the lines cross.
    expect(pane).to_contain_text("The chain wins.")
    plot(page, "Race in Hasenjaeger steps")
    unary = pane.locator(".racer[data-line=unary]")
    expect(unary).to_contain_text("6.31 × 10⁹ steps · 20 years")
    expect(pane).to_contain_text("Unary is ahead, but on 21 bits")
    for speed in ("1e9", "fast"):
        page.get_by_label("Assuming").fill(speed)
        expect(unary).to_contain_text("6.3 seconds")
    expect(page.get_by_label("Assuming")).to_have_attribute("aria-invalid", "true")

    plot(page, "Race in Wang steps")
    expect(pane).to_contain_text("The chain wins.")
    crossing = pane.locator(".plot-crossing").text_content()
    words = words_in_svg(page, "The race")
    assert {crossing, "Wang steps", "Unary, in Wang’s manner", "The chain, by copying"} < set(words)
    assert "assume 1,000,000,000 steps a second" in " ".join(words)

    chart = page.get_by_role("slider", name="The race")
    for line, steps in [("Up", 509_970_469), ("Down", 558_194)]:
        for key in (f"Arrow{line}", "End", "Enter"):
            chart.press(key)
        settle(page)
        assert (step_of(page, "source"), step_of(page, "wang")) == (107, steps)
        look_at(page, "Cost")
    expect(unary).to_contain_text("for the numbers 1 and 4,095")

    press(page, "Lecture")
    plot(page, "Race in Hasenjaeger steps")
    for words in ("6.31 × 10⁹ steps", "1.71 × 10¹¹ steps", "Unary is ahead"):
        expect(pane.get_by_text(words)).to_be_in_viewport(ratio=0.99)


def test_the_pictures_are_accessible_and_work_by_touch_on_a_phone(new_tab, site):
    page = new_tab(viewport=PHONE | {"width": 360}, has_touch=True)
    page.goto(site + link(EXAMPLES["palindrome"].text, input="abba", level="source"))
    settle(page)
    for tab in ("Cost", "Space-time"):
        open_tab(page, tab).scroll_into_view_if_needed()
        look_at(page, tab)
        assert page.evaluate("document.documentElement.scrollWidth") == 360
        assert_accessible(page)
    canvas = diagram(page).locator("canvas")
    canvas.tap(position={"x": 20, "y": canvas.bounding_box()["height"] - 2})
    settle(page)
    assert step_of(page, "source") == 15
    button(page, "Zoom the diagram in").tap()
    assert span(page) == (7, 15)

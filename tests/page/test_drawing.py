"""The state diagram in its tab and as a file, and drawing a machine by mouse, keys and touch."""

import json
import re
import subprocess
from itertools import combinations
from xml.etree import ElementTree

from playwright.sync_api import expect

from hasenjaeger.examples import examples
from tests.core.client import answer
from tests.core.corpus import entries
from tests.core.formats.running import sample
from tests.page.drawing import Diagram, open_drawing
from tests.page.driving import (
    PHONE,
    choose_level,
    editor,
    export,
    follow,
    key,
    link,
    press,
    step_of,
    type_tests,
)
from tests.page.test_access import assert_accessible
from web.builder.tools import ROOT, node

BOXES = """(root) => [...root.querySelectorAll(".graph-rule text, .graph-outline")].map((part) => {
  const {left, right, top, bottom, height} = part.getBoundingClientRect();
  const size = part.matches("text") ? 13 * part.getScreenCTM().a : null;
  return {left, right, top: top + height / 8, bottom: bottom - height / 8, size};
})"""
COVERING = """
import { readFileSync } from "node:fs";
import { covering } from "./tests/unit/diagrams.js";
const diagrams = Object.entries(JSON.parse(readFileSync(0, "utf8")));
console.log(JSON.stringify(diagrams.filter(([, it]) => covering(it).length).map(([name]) => name)));
"""
UNLIT_FRAMES = """async (root) => {
  let unlit = 0;
  for (let frames = 0; frames < 40; frames++) {
    await new Promise(requestAnimationFrame);
    unlit += !root.querySelector(".graph-state.now, .graph-elsewhere");
  }
  return unlit;
}"""


def text_of(page):
    page.get_by_role("radio", name="Text").click()
    return "\n".join(editor(page).locator(".cm-line").all_text_contents())


def assert_legible(diagram, name, least=9.9):
    boxes = diagram.calm().root.evaluate(BOXES)
    assert min(box["size"] or 99 for box in boxes) >= least, name
    for one, other in combinations(boxes, 2):
        across = one["left"] < other["right"] and other["left"] < one["right"]
        assert not (across and one["top"] < other["bottom"] and other["top"] < one["bottom"]), name


def assert_whole(diagram):
    for part in diagram.root.locator(".graph-rule, .graph-outline").all():
        expect(part).to_be_in_viewport(ratio=0.99)


def test_the_tab_lights_the_state_and_rule_at_any_level_and_size_and_is_a_file(visit):
    text = '("<b>&", 0, 1, R, B)\n(B, 0, 1, L, "<b>&")\n("<b>&", 1, 1, L, end)'
    page = visit(link(text, level="source"))
    diagram = Diagram(page).calm()
    for state, rule in [("<b>&", "0 → 1, R"), ("B", "0 → 1, L"), ("<b>&", "1 → 1, L")]:
        expect(diagram.lit()).to_have_text(state)
        expect(diagram.lit("rule")).to_have_text(rule)
        key(page, "ArrowRight")
    expect(diagram.lit()).to_have_text("end")
    expect(diagram.lit("edge")).to_have_count(0)
    saved = export(page, "State diagram").path().read_bytes()
    assert b"var(" not in saved
    words = ["".join(it.itertext()) for it in ElementTree.fromstring(saved).iterfind(".//{*}text")]
    assert {"<b>&", "B", "end", "0 → 1, R"} < set(words)
    assert "at step 3" in " ".join(words)
    page.keyboard.press("Escape")

    page.get_by_role("tab", name="States").click()
    choose_level(page, "hasenjaeger")
    expect(diagram.root.locator(".graph-state")).to_have_text(["q1", "q2", "q3", "q4"])
    for _ in range(4):
        press(page, "Step")
        number = page.locator("[data-rule][aria-current]").get_attribute("data-rule")
        expect(diagram.lit("rule")).to_have_text(re.compile(f"^{number}:"))

    follow(page, link(next(it.text for it in examples() if it.name == "addition"), level="source"))
    assert len(diagram.labels()) == 15
    assert_legible(diagram, "several tapes")
    follow(
        page, link(next(it.text for it in examples() if it.name == "palindrome"), level="source")
    )
    expect(diagram.state("holdA")).to_be_attached()
    assert_legible(diagram, "palindrome", least=9)
    assert_whole(diagram)
    wide = diagram.places()
    assert_whole(open_drawing(page))
    page.get_by_role("radio", name="Text").click()
    page.get_by_role("tab", name="States").click()
    assert diagram.places() == wide

    for text, last, drawn in [
        ("M, R, M", "end", 4),
        ("\n".join(f"(s{at}, 0, 1, R, s{at + 1})" for at in range(199)), "s199", 200),
        ("\n".join(f"(s{at}, 0, 1, R, s{at + 1})" for at in range(200)), "s200", 7),
    ]:
        follow(page, link(text, level="source"))
        page.get_by_role("tab", name="States").click()
        press(page, "Run to end")
        expect(diagram.lit()).to_have_text(last)
        expect(diagram.lit()).to_be_in_viewport(ratio=0.9)
        expect(diagram.root.locator(".graph-state")).to_have_count(drawn)
    expect(diagram.root).to_contain_text("Showing 7 states")
    press(page, "Reset")
    expect(diagram.lit()).to_have_text("s0")
    for name in "+++p":
        page.keyboard.press(name)
    assert diagram.root.evaluate(UNLIT_FRAMES) == 0
    assert step_of(page, "source") > 7


def test_no_label_covers_another_or_a_state_in_other_peoples_machines(corpus):
    texts = {entry["file"]: text for entry, text in entries(corpus, "runs") if len(text) < 20_000}
    drawn = {name: answer("workDiagram", work={"text": text}) for name, text in texts.items()}
    drawn = {name: diagram for name, diagram in drawn.items() if diagram}
    assert len(drawn) > 40
    command = [node(), "--input-type=module", "--eval", COVERING]
    ran = subprocess.run(
        command, input=json.dumps(drawn), cwd=ROOT, capture_output=True, text=True, check=True
    )
    assert json.loads(ran.stdout) == []


def test_places_belong_to_the_work_and_looking_changes_nothing(visit):
    page = visit(link("(p, 0, 1, R, q)\n(q, 0, 1, L, r)\n(r, 1, 0, R, p)", level="source"))
    diagram = Diagram(page)
    laid = diagram.places()
    diagram.drag(diagram.spot(0.05, 0.1), diagram.spot(0.1, 0.2))
    page.mouse.wheel(0, 100)
    diagram.click("Fit")
    assert "draft" not in page.url
    assert not [name for name in page.evaluate("Object.keys(localStorage)") if "draft" in name]

    key(page, "e")
    diagram.drag(diagram.middle("q"), diagram.spot(0.6, 0.8))
    moved = diagram.places()
    assert moved == laid | {"q": moved["q"]} != laid
    assert step_of(page, "source") == 3
    key(page, "ControlOrMeta+z")
    assert diagram.places() == laid

    editor(page).click()
    page.keyboard.press("ControlOrMeta+Home")
    page.keyboard.insert_text("(p, 1, 1, L, s)\n(s, 0, 0, R, r)\n")
    expect(diagram.state("s")).to_be_attached()
    grown = diagram.places()
    assert grown == laid | {"s": grown["s"]}
    page.reload()
    assert diagram.places() == grown
    diagram.paper.hover()
    diagram.click("Tidy")
    assert diagram.places() != grown


def test_a_new_user_draws_a_to_the_n_b_to_the_n_without_touching_the_text(visit):
    page = visit()
    press(page, "New")
    drawing = open_drawing(page)
    drawing.click("Clear")
    drawing.drag(drawing.middle("q0"), drawing.spot(0.15, 0.3))
    for spot in [(0.5, 0.3), (0.82, 0.6), (0.15, 0.8)]:
        page.mouse.dblclick(*drawing.spot(*spot))
        drawing.calm()

    def draw(state, target, label):
        """A loop is drawn out from the rim and back."""
        x, y = drawing.middle(state, rim=True)
        end = drawing.middle(target) if isinstance(target, str) else target
        drawing.drag((x, y), (x, y - 30), end)
        drawing.type(label)

    draw("q0", "q1", "a -> X")
    expect(drawing.root.get_by_role("alert")).to_contain_text('"X" is not a move')
    drawing.type(", R")
    draw("q1", "q1", "a,Y -> R")
    draw("q1", "q2", "b → Y, R")
    draw("q2", "q2", "a,Y → L")
    draw("q2", "q0", "X;X,R")
    draw("q0", "q3", "Y -> R")
    draw("q3", "q3", "Y -> R")
    draw("q3", drawing.spot(0.55, 0.85), "_ -> S")
    draw("q0", "q4", "_ -> S")
    page.mouse.dblclick(*drawing.middle("q4"))
    drawing.type("done")
    page.mouse.click(*drawing.middle("done"))
    drawing.click("Accepting")
    assert_accessible(page, ".drawing")
    drawing.press("Escape")

    draw("q0", "q2", "a -> L")
    expect(drawing.root.get_by_role("alert")).to_contain_text('already has a rule for "a"')
    page.mouse.click(*drawing.spot(0.95, 0.05))
    expect(drawing.root.get_by_role("form")).to_have_count(0)
    drawing.click("Rule b → Y, R, from q1 to q2")
    drawing.type("b -> Y, L")
    assert_legible(drawing, "as drawn")

    type_tests(page, *((it, "accept") for it in ("ab", "aaabbb")), ("aab", "reject"))
    page.get_by_label("Test 1, expected").fill("reject")
    expect(page.locator(".tests-tally.passed")).to_contain_text("5")
    text = text_of(page)
    assert "accept: done" in text
    assert len(re.findall(r"^\(.*\)$", text, re.M)) == 11


def test_a_jflap_file_is_drawn_in_by_keys_and_another_format_is_converted_first(visit):
    text = sample("jflap").replace('name="first">', 'name="first"><x>80</x><y>60</y>')
    page = visit(link(text, input="z", level="source"))
    drawing = Diagram(page, ".drawing")
    assert drawing.places()["first"] == [80, 60]
    press(page, "Add this rule")
    assert "z → z, R" in drawing.labels()

    drawing.state("first").focus()
    drawing.press("Shift+ArrowLeft", "n", "Enter")
    drawing.type("<new>")
    expect(drawing.state("<new>")).to_be_focused()
    drawing.press("s", "r")
    drawing.root.get_by_label("Next state").select_option("first")
    drawing.root.get_by_label("Rule", exact=True).focus()
    drawing.type("z -> y, S")
    expect(drawing.lit("rule")).to_have_text("z → y, S")
    drawing.press("Tab", "Delete")
    assert "z → y, S" not in drawing.labels()
    drawing.press("ControlOrMeta+z", "ArrowLeft")
    assert "z → y, S" in drawing.labels()
    assert drawing.places()["first"] == [68, 60]
    assert re.search(r'name="&lt;new&gt;">.*<initial/>', text_of(page))

    follow(page, link("; a note\n0 * x r 0\n0 _ _ l halt", input="ab", level="source"))
    drawing = open_drawing(page)
    laid = drawing.places()
    drawing.click("Convert to quintuples")
    assert drawing.places() == laid
    drawing.state("0").focus()
    drawing.press("ArrowRight", "a")
    expect(drawing.state("halt")).to_have_accessible_name("State halt")
    assert "(0, *, x, R, 0)" in text_of(page)


def test_drawing_by_touch(page, visit):
    page.set_viewport_size(PHONE)
    touches = page.context.new_cdp_session(page)
    touches.send("Emulation.setTouchEmulationEnabled", {"enabled": True})
    visit(link("blank: _\n(p, a, a, R, p)", level="source"))
    drawing = open_drawing(page)
    drawing.paper.evaluate("(paper) => paper.scrollIntoView()")

    def swipe(*spots):
        points = [[{"x": x, "y": y}] for x, y in spots]
        kinds = ["touchStart", *["touchMove"] * (len(spots) - 1), "touchEnd"]
        for kind, at in zip(kinds, [*points, []], strict=True):
            if len(spots) > 1 and not at:
                page.wait_for_timeout(150)  # Or it is a fling, which swallows the next tap.
            touches.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": at})

    def tap(name):
        box = drawing.root.get_by_role("button", name=name, exact=True).bounding_box()
        swipe((box["x"] + 10, box["y"] + 10))

    for _ in range(2):
        swipe(drawing.spot(0.85, 0.2))
    before = drawing.places()
    assert list(before) == ["p", "q0"]
    swipe(drawing.middle("p"), drawing.spot(0.3, 0.5), drawing.spot(0.2, 0.5))
    assert drawing.places()["p"][0] < before["p"][0] - 50
    swipe(drawing.middle("p"))
    expect(drawing.root.get_by_label("Name")).to_be_visible()
    handle = drawing.state("p").locator(".graph-handle").bounding_box()
    swipe((handle["x"] + 20, handle["y"] + 16), drawing.spot(0.5, 0.3), drawing.middle("q0"))
    drawing.root.get_by_label("Rule", exact=True).fill("_ -> b, L")
    tap("Add")
    expect(drawing.root.locator(".graph-rule")).to_have_text(["a → a, R", "_ → b, L"])
    tap("Undo")
    expect(drawing.root.locator(".graph-rule")).to_have_text(["a → a, R"])

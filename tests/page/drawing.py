"""Reading a state diagram, and drawing in one as a visitor does."""

from playwright.sync_api import expect

from tests.page.driving import settle

PLACES = """(root) => Object.fromEntries([...root.querySelectorAll("[data-state]")].map((state) => {
  const {e, f} = state.transform.baseVal[0].matrix;
  return [state.dataset.state, [Math.round(e), Math.round(f)]];
}))"""


class Diagram:
    """The States tab's, or with `.drawing` the editor's."""

    def __init__(self, page, root=".states"):
        self.page, self.root = page, page.locator(root)
        self.paper = self.root.locator(".graph-paper")

    def calm(self):
        settle(self.page)
        expect(self.paper).to_have_attribute("aria-busy", "false")
        return self

    def state(self, name):
        return self.root.locator(f'[data-state="{name}"]')

    def places(self):
        return self.calm().root.evaluate(PLACES)

    def lit(self, part="state"):
        return self.root.locator(f".graph-{part}.now")

    def labels(self):
        return self.calm().root.locator(".graph-rule").all_text_contents()

    def middle(self, name, rim=False):
        """Of a state, or of the top of its rim."""
        box = self.state(name).locator(".graph-outline").bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + (-2 if rim else box["height"] / 2)

    def spot(self, across, down):
        """On the paper, by shares of its sides."""
        box = self.paper.bounding_box()
        return box["x"] + across * box["width"], box["y"] + down * box["height"]

    def drag(self, start, *stops):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        for stop in stops:
            self.page.mouse.move(*stop, steps=2)
        self.page.mouse.up()
        self.calm()

    def type(self, text):
        """Into the box that has the focus, and then Enter."""
        expect(self.root.locator("input")).to_be_focused()
        self.page.keyboard.insert_text(text)
        self.press("Enter")

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
            self.calm()

    def click(self, name):
        self.root.get_by_role("button", name=name, exact=True).click()
        self.calm()


def open_drawing(page):
    page.get_by_role("radio", name="Drawing").click()
    return Diagram(page, ".drawing").calm()

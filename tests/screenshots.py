"""Takes the README's screenshot and the picture for link previews, from the built site."""

from playwright.sync_api import expect, sync_playwright

from hasenjaeger.examples import examples
from tests.hosting import built_site, hosted, launch_chromium
from tests.page.driving import editor, link, settle
from web.builder.tools import ROOT

#: Each picture's file, its window and scale, and the example and the moment that it shows.
SCENES = [
    ("docs/screenshot.png", 1366, 768, 1, "palindrome", {"at": "source:3", "level": "source"}),
    ("web/static/preview.png", 1440, 756, 1200 / 1440, "wang", {"at": "hasenjaeger:10"}),
]


def main():
    by_name = {example.name: example for example in examples()}
    with (
        sync_playwright() as playwright,
        launch_chromium(playwright) as browser,
        hosted(built_site()) as site,
    ):
        for file, width, height, scale, name, moment in SCENES:
            size = {"width": width, "height": height}
            page = browser.new_page(
                viewport=size,
                device_scale_factor=scale,
                service_workers="block",
                reduced_motion="reduce",
            )
            example = by_name[name]
            page.goto(site + link(example.text, input=example.input or "", **moment))
            settle(page)
            expect(editor(page)).to_be_visible()
            page.wait_for_load_state("networkidle")
            settle(page)
            page.screenshot(path=ROOT / file, animations="disabled")
            page.close()
            print(f"Wrote {file}")


if __name__ == "__main__":
    main()

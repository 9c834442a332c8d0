"""The page starts and runs in WebKit, Safari's engine. Playwright cannot drive a stock build."""

import json
import os
import shutil
import subprocess
from contextlib import contextmanager

import pytest

from tests.headless import SAMPLES, YAML
from tests.hosting import READY, hosted
from tests.page.driving import BB2, link
from web.builder import browsers
from web.builder.site import SINGLE_FILE

if not browsers.webkit_driver():
    pytest.skip("WebKitWebDriver or Xvfb is not installed", allow_module_level=True)

from selenium.webdriver import WebKitGTK, WebKitGTKOptions, WebKitGTKService
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

PATIENCE = 90
#: WebAssembly is not optimised, and with no GPU there is nothing to composite on.
THRIFTY = {"JSC_useOMGJIT": "false", "WEBKIT_DISABLE_COMPOSITING_MODE": "1"}
YAML_TAPE = json.loads((SAMPLES / "results.json").read_bytes())["turingmachine-io.yaml"]["tape"]
STEP = "document.querySelector('[data-level=hasenjaeger]')?.dataset.step"


@contextmanager
def virtual_screen():
    """The name of a new X display."""
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield f":{int(server.stdout.readline())}"
        finally:
            server.terminate()


@pytest.fixture
def webkit(tmp_path):
    with virtual_screen() as display:
        folders = {f"XDG_{kind}_HOME": str(tmp_path) for kind in ("CACHE", "CONFIG", "DATA")}
        environment = os.environ | folders | THRIFTY | {"DISPLAY": display, "GDK_BACKEND": "x11"}
        service = WebKitGTKService(browsers.webkit_driver(), env=environment)
        with WebKitGTK(options=WebKitGTKOptions(), service=service) as driver:
            driver.set_window_size(1366, 850)
            yield driver


def wait_for(webkit, condition):
    """Wait until a JavaScript expression is true and Python is idle."""
    script = f"return Boolean(({condition}) && document.querySelector('{READY}'))"
    WebDriverWait(webkit, PATIENCE, 0.1).until(lambda _: webkit.execute_script(script), condition)


def press(webkit, name):
    named = f"//button[normalize-space()='{name}' or @aria-label='{name}']"
    next(each for each in webkit.find_elements(By.XPATH, named) if each.is_displayed()).click()


def main_path(webkit, address):
    webkit.get(address + link(BB2, at="hasenjaeger:1000"))
    wait_for(webkit, f"{STEP} === '1000'")
    for name, step in (("Step", 1001), ("Run to end", 1783), ("Back", 1782)):
        press(webkit, name)
        wait_for(webkit, f"{STEP} === '{step}'")

    # YAML needs a second wheel, and the other views their own scripts.
    webkit.get(address + link(YAML))
    wait_for(webkit, f"{STEP} === '0'")
    press(webkit, "Run to end")
    wait_for(webkit, f"document.querySelector('.outcome')?.textContent.includes('{YAML_TAPE}')")
    for view in ("Device", "Guide"):
        webkit.find_element(By.LINK_TEXT, view).click()
        wait_for(webkit, f"document.querySelector('.view-{view.lower()} h2')")


def test_the_hosted_site(webkit, dist):
    with hosted(dist) as url:
        main_path(webkit, url)
        # A later visit wakes Python from its memory.
        webkit.get("about:blank")
        webkit.get(url)
        wait_for(webkit, f"{STEP} === '0'")
        press(webkit, "Run to end")
        wait_for(webkit, f"{STEP} === '46'")


def test_the_single_file(webkit, dist, tmp_path):
    stick = tmp_path / "USB stick #1.html"
    shutil.copy(dist / SINGLE_FILE, stick)
    main_path(webkit, stick.as_uri())

"""Finding the browsers that the tests and the benchmark drive."""

import os
import sys
from pathlib import Path

from .tools import BuildError, install, run, say, which

CHROMIUMS = [
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Google\Chrome\Application\chrome.exe",
]
FIREFOXES = ["firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox"]


def first_found(names: list[str]) -> str | None:
    return next(filter(None, map(which, names)), None)


def chromium() -> str | None:
    """The machine's own Chromium or Chrome. To Playwright, None means its own."""
    return first_found(CHROMIUMS)


def headless_shell() -> str | None:
    """Chromium with no windows or menus of its own, which does a test with less work."""
    return which("chromium-headless-shell")


def firefox() -> str | None:
    return first_found(FIREFOXES)


def webkit_driver() -> str | None:
    """WebKitGTK's driver, if there is also a virtual screen to open its window on."""
    return which("WebKitWebDriver") if which("Xvfb") else None


def may_install_debian_packages() -> bool:
    if sys.platform != "linux" or os.geteuid() != 0:
        return False
    release = Path("/etc/os-release")
    return release.exists() and "ID=debian" in release.read_text().splitlines()


def provide_chromium() -> None:
    """Use a browser that is there; failing that, Debian's; failing that, Playwright's own."""
    if chromium():
        return
    if may_install_debian_packages():
        say("Installing Debian's Chromium")
        try:
            run("apt-get", "update")
            packages = ["chromium", "chromium-headless-shell"]
            run("env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "install", "-y", *packages)
        except BuildError as error:
            say(str(error))
        else:
            return
    say("Installing Playwright's Chromium")
    run(install("test"), "-m", "playwright", "install", "chromium")

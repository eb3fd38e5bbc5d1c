"""Find and start the system's Chromium."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from .workplace import CommandError

_NAMES = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "microsoft-edge",
    "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
)
# Windows puts neither on the PATH, and installs each for all users or for one.
_WINDOWS_FOLDERS = ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA")
_WINDOWS_PROGRAMS = ("Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe")
_QUIET = ("--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run")
# A headless browser needs no GPU emulation or toolbar pages, which cost seconds. This list of features
# replaces Playwright's, so it repeats those that would contact another host or delay a frame.
_LEAN = (
    "--disable-gpu",
    "--disable-software-rasterizer",
    "--disable-features=InitialWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess,"
    "Translate,MediaRouter,DialMediaRouteProvider,OptimizationHints,HttpsUpgrades,PaintHolding",
)
ADVICE = "no Chromium found: install it, Chrome or Edge, or set ROTBOOK_CHROMIUM to its path"


def find_chromium() -> str | None:
    """The browser named by ROTBOOK_CHROMIUM, or else the first that is installed."""
    chosen = os.environ.get("ROTBOOK_CHROMIUM")
    folders = [os.environ[name] for name in _WINDOWS_FOLDERS if name in os.environ]
    usual = [*_NAMES, *(os.path.join(folder, program) for program in _WINDOWS_PROGRAMS for folder in folders)]
    return next(filter(None, map(shutil.which, [chosen] if chosen else usual)), None)


def require_chromium() -> str:
    if path := find_chromium():
        return path
    raise CommandError(ADVICE)


def launch(playwright: Any) -> Any:
    """Start a headless Chromium that contacts nobody by itself."""
    return playwright.chromium.launch(executable_path=require_chromium(), args=[*_QUIET, *_LEAN])


@contextmanager
def printing_tab(subject: str, **settings: Any) -> Iterator[Any]:
    """A tab that waits as long as printing takes, and whose failure is one line."""
    from playwright.sync_api import Error, sync_playwright

    try:
        with sync_playwright() as playwright:
            tab = launch(playwright).new_page(**settings)
            tab.set_default_timeout(0)
            yield tab
    except Error as error:
        raise CommandError(f"Chromium could not print {subject}: {error.message.splitlines()[0]}") from None

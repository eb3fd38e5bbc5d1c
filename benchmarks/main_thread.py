"""Measure how long opening a chapter keeps a slow device's main thread busy, against the bibliography page.

    python benchmarks/main_thread.py [_build/html/book/attitude/euler-angles.html ...]

Without arguments it takes every chapter, which needs a quarter of an hour. Each page is opened from file://
in a fresh context, with Chromium's processor slowed four times, and left until it falls quiet. The
bibliography is opened before every load, so that a machine whose speed drifts affects both alike.
"Busy" is the processor time of the main thread's tasks: parsing, scripts, style, layout and paint.
Stalls are timed by the clock, so they need an idle machine.
"""

import argparse
import statistics
from pathlib import Path
from typing import Any

from playwright.sync_api import sync_playwright

from rotbook.publish._commands.browser import launch

SITE = Path(__file__).resolve().parent.parent / "_build" / "html"
QUIET_SECONDS = 0.02  # Of work in a second.
WATCH = """window.stall = 0;
const note = (task) => (stall = Math.max(stall, task.duration));
new PerformanceObserver((list) => list.getEntries().forEach(note)).observe({ type: "longtask" });"""


def opening(browser: Any, path: Path, options: argparse.Namespace) -> tuple[float, float]:
    """Seconds of work in all, and in the longest task."""
    page = browser.new_page(viewport={"width": options.width, "height": 800}, offline=True)
    page.add_init_script(WATCH)
    tools = page.context.new_cdp_session(page)
    tools.send("Performance.enable", {"timeDomain": "threadTicks"})
    tools.send("Emulation.setCPUThrottlingRate", {"rate": 4})
    page.goto(path.resolve().as_uri(), timeout=0)
    before, busy = -1.0, 0.0
    while busy - before > QUIET_SECONDS:
        page.wait_for_timeout(1000)
        metrics = {
            metric["name"]: metric["value"] for metric in tools.send("Performance.getMetrics")["metrics"]
        }
        before, busy = busy, metrics["TaskDuration"]
    stall = page.evaluate("stall") / 1000
    page.close()
    return busy, stall


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("chapters", type=Path, nargs="*")
    parser.add_argument("--site", type=Path, default=SITE)
    parser.add_argument("--loads", type=int, default=3, help="of each page, taken in turn")
    parser.add_argument("--width", type=int, default=1280, help="of the window")
    options = parser.parse_args()
    built = [
        p for p in sorted(options.site.glob("book/*/*.html")) if p.parent.name not in ("appendices", "labs")
    ]
    if not built:
        parser.error("no chapter is built: run `make book`")
    pages, plain = options.chapters or built, options.site / "book/appendices/bibliography.html"

    def compared(page: Path) -> tuple[float, float, float, float]:
        (usual, _), (busy, stall) = opening(browser, plain, options), opening(browser, page, options)
        return busy / usual, busy, usual, stall

    with sync_playwright() as playwright:
        browser = launch(playwright)
        rounds = [[compared(page) for page in pages] for _ in range(options.loads)]
    medians = [list(map(statistics.median, zip(*loads, strict=True))) for loads in zip(*rounds, strict=True)]
    print("| page | times the bibliography (target: 3) | busy, s | the bibliography, s | longest stall, s |")
    print("|---|---|---|---|---|")
    for figures, page in sorted(zip(medians, pages, strict=True)):
        print(f"| {page.stem} | {' | '.join(f'{figure:.2f}' for figure in figures)} |")


if __name__ == "__main__":
    main()

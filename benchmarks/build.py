"""Time `rotbook build` after an edit to a chapter, and with each adjustment for speed switched off.

    python benchmarks/build.py [CHAPTER.md] [--cold]

It builds in the checkout, with its caches, and puts the chapter back as it was. Run one build at a time.
"""

import argparse
import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROSE, CODE = "\nSentence {}.\n", "\n```{{code-cell}}\n{}\n```\n"
# What is added to the chapter, and what the building process does first.
REBUILDS = {
    "after an edit to prose": (PROSE, "pass"),
    "the same, collecting garbage as usual": (
        PROSE,
        "import gc; gc.set_threshold = gc.freeze = lambda *_: 0",
    ),
    "the same, numbering every page": (
        PROSE,
        "from rotbook.publish._running import unloaded as u; u._skip_numbering = lambda *_: []",
    ),
    "after an edit to code": (CODE, "pass"),
}


def timed_build(first: str = "pass", *options: str) -> float:
    """The wall time of `rotbook build`, from the start of its process to the end."""
    program = f"{first}; from rotbook.publish._commands.cli import main; raise SystemExit(main())"
    start = time.perf_counter()
    command = [sys.executable, "-c", program, "build", str(ROOT / "_build" / "html"), *options]
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("chapter", nargs="?", type=Path, default=ROOT / "book/attitude/quaternions.md")
    parser.add_argument("--rounds", type=int, default=3, help="of the rebuilds, taken in turn")
    parser.add_argument("--cold", action="store_true", help="also build from nothing, twice: many minutes")
    options = parser.parse_args()
    print("| build | seconds |\n|---|---|")
    for name, jobs in {"one notebook at a time": ["--jobs", "1"], "on every core": []}.items():
        if options.cold:
            for cache in (".executed", ".doctrees", ".staged-html"):
                shutil.rmtree(ROOT / "_build" / cache, ignore_errors=True)
            print(f"| cold, {name} | {timed_build('pass', *jobs):.0f} |", flush=True)

    timed_build()
    original = options.chapter.read_bytes()
    seconds: dict[str, list[float]] = {name: [] for name in REBUILDS}
    try:
        for turn in range(options.rounds):
            for name, (addition, first) in REBUILDS.items():
                with options.chapter.open("a", encoding="utf-8") as page:
                    page.write(addition.format(turn))
                seconds[name].append(timed_build(first))
    finally:
        options.chapter.write_bytes(original)
    timed_build()
    for name, times in seconds.items():
        print(f"| {name} | {statistics.median(times):.1f} |")


if __name__ == "__main__":
    main()

"""A book of a few short pages with the real book's configuration, built in a process of its own."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]

TOC = """\
format: jb-book
root: index
parts:
  - chapters: [{file: book/notation}]
  - {caption: I. First, numbered: 2, chapters: [{file: book/a/one}]}
  - {caption: II. Second, numbered: 2, chapters: [{file: book/b/two}]}
  - {caption: Appendices, chapters: [{file: book/sources}]}
"""


def cell(code):
    return f"\n```{{code-cell}}\n{code}\n```\n"


def output(**fields):
    """A cell with one output of rotbook's own type."""
    return cell(f"display({{'application/vnd.rotbook+json': {fields!r}}}, raw=True)")


def figure(name):
    html = '<img alt="" src="@still@">'
    still = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'
    return output(kind="figure", name=name, caption="Turned by $x$.", html=html, still=still, controls=[])


def exercise(working=""):
    """The exercise ex-sum, with an answer box, a hint and a solution."""
    return (
        "```{exercise-start} Sum\n:label: ex-sum\n```\nWhat is $1 + 1$?\n"
        + cell('Answer("sum =", 2)')
        + "\n```{hint}\nCount fingers.\n```\n```{exercise-end}\n```\n\n"
        + f"```{{solution-start}} ex-sum\n```\nExactly two.\n{working}\n```{{solution-end}}\n```"
    )


LIVE_FIGURE = cell(
    "from rotbook.figures import Arrow, Slider, figure\n\n"
    "@figure(length=Slider(0.2, 1), description='An arrow.')\n"
    "def growing_arrow(length):\n"
    "    'An arrow of length $l$.'\n"
    "    return Arrow([length, 0, 0])\n\n"
    "growing_arrow"
)


def _heed_interrupts():
    signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job inherits "ignore".


class SmallBook:
    def __init__(self, folder, one="", two=""):
        self.folder, self.site = folder, folder / "_build" / "html"
        self.environment = dict(os.environ)
        self.write("_toc.yml", TOC)
        self.write("index.md", "# Front\n")
        self.write("book/notation.md", "# Notation\n")
        self.write("book/sources.md", "# Sources\n\n```{bibliography}\n```\n")
        self.chapters(one, two)
        for name in ("_config.yml", "book/references.bib"):
            shutil.copy(ROOT / name, folder / name)

    def write(self, name, text):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text, "utf-8")

    def chapters(self, one=None, two=None):
        for name, title, text in (("a/one", "One", one), ("b/two", "Two", two)):
            if text is not None:
                self.write(f"book/{name}.md", f"# {title}\n\n{text}")

    def build(self, succeeds=True):
        """Run plain `jupyter-book build .`, with the environment not activated; return its output."""
        command = [Path(sys.executable).with_name("jupyter-book"), "build", "."]
        environment = self.environment | {"PATH": os.defpath, "NO_COLOR": "1"}
        done = subprocess.run(command, cwd=self.folder, env=environment, capture_output=True, text=True)
        assert (done.returncode == 0) == succeeds, done.stdout + done.stderr
        return done.stdout + done.stderr

    def make_checkout(self):
        """Give the book a copy of the package, which `command` then runs."""
        shutil.copytree(ROOT / "src", self.folder / "src")
        self.environment["PYTHONPATH"] = str(self.folder / "src")
        return self

    def command(self, *arguments):
        """Start `rotbook` with these arguments."""
        command = [sys.executable, "-m", "rotbook.publish", *map(str, arguments)]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        return subprocess.Popen(command, env=self.environment, preexec_fn=_heed_interrupts, **pipes)

    def html(self, name):
        return (self.site / "book" / f"{name}.html").read_text("utf-8")

    def files(self):
        return {path: path.read_bytes() for path in self.site.rglob("*") if path.is_file()}

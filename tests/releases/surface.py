"""What a release offers to programs and links.

`python -m tests.releases.surface FOLDER` records it from the installed package and `_build/html`.
"""

import doctest
import inspect
import json
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

from bs4 import BeautifulSoup

import rotbook

# Serial numbers, which no page offers as a link, and which shift when anything is added above them.
_NUMBERED_BY_SPHINX = re.compile(r"(id|index-|.*-solution-)\d+")
TYPED_BOX = "rotbook-answer:not(.rb-choice)"
_CONTROL_FIELDS = ("kind", "low", "high", "scale", "shape", "options")


def public_objects():
    """Each name in a module's `__all__`, and the public methods of those that are classes."""
    for name in [*rotbook.__all__, "proof", "figures", "practice", "publish"]:
        module = import_module(f"rotbook.{name}")
        yield name, module
        for member in module.__all__:
            value = getattr(module, member)
            yield f"{name}.{member}", value
            if inspect.isclass(value):
                for method, function in inspect.getmembers_static(value, inspect.isfunction):
                    if not method.startswith("_") and function.__module__.startswith("rotbook"):
                        yield f"{name}.{member}.{method}", function


def parameters(value):
    """As written in a signature, with `*` before each that must be named."""
    if not (inspect.isfunction(value) or (inspect.isclass(value) and not issubclass(value, Exception))):
        return []
    marks = {"VAR_POSITIONAL": "...", "KEYWORD_ONLY": "*", "VAR_KEYWORD": "**"}
    return [
        marks.get(p.kind.name, "") + p.name + ("" if p.default is p.empty else f"={p.default!r}")
        for p in inspect.signature(value).parameters.values()
    ]


def flags(command):
    """The options that a subcommand's help lists."""
    arguments = [sys.executable, "-m", "rotbook.publish", *command.split(), "--help"]
    usage = subprocess.run(arguments, capture_output=True, text=True, check=True).stdout
    return sorted(set(re.findall(r"--[a-z-]+", usage)))


def page_surface(path):
    """A page's anchors, and its figures' controls."""
    article = BeautifulSoup(path.read_text("utf-8"), "html.parser").article
    figures = {figure["name"]: _controls(figure) for figure in article.select("rotbook-figure")}
    for figure in article.select("rotbook-figure"):
        figure.decompose()
    anchors = [tag["id"] for tag in article.select("[id]") if not _NUMBERED_BY_SPHINX.fullmatch(tag["id"])]
    return {"anchors": anchors, "figures": figures}


def _controls(figure):
    data = json.loads(figure.find("script", type="application/json").string)

    def unpacked(value):
        if isinstance(value, dict):
            if "same" in value:
                return unpacked(data["shared"][value["same"]])
            return {key: unpacked(child) for key, child in value.items()}
        return [unpacked(child) for child in value] if isinstance(value, list) else value

    controls = unpacked(unpacked(data["figure"])["controls"])
    return {c["name"]: {field: c[field] for field in _CONTROL_FIELDS if field in c} for c in controls}


def _answers(path):
    found = {}
    for box in BeautifulSoup(path.read_text("utf-8"), "html.parser").select(f".exercise {TYPED_BOX}"):
        typed = ", ".join(f"{value:.9g}" for value in json.loads(box["data-key"])["value"])
        found.setdefault(box.find_parent(class_="exercise")["id"], []).append(typed)
    return found


def _examples():
    """The docstrings' examples, which say what the calls return."""
    for name, value in public_objects():
        examples = doctest.DocTestParser().get_examples(inspect.getdoc(value) or "")
        if examples and not name.startswith(("recording", "figures", "proof.")):
            yield name, [[example.source, example.want] for example in examples]


def record(folder, site):
    pages = {
        path.relative_to(site).as_posix(): path
        for path in sorted(site.rglob("*.html"))
        if path.name not in ("search.html", "genindex.html") and not {"_static", "embed"} & set(path.parts)
    }
    tables = {
        "calls": {name: parameters(value) for name, value in public_objects()},
        "examples": dict(_examples()),
        "flags": {
            command: flags(command) for command in ("", "build", "serve", "pdf", "notebooks", "homework")
        },
        "pages": {name: page_surface(path) for name, path in pages.items()},
        "answers": {name: found for name, path in pages.items() if (found := _answers(path))},
        "downloads": {
            kind: sorted(path.relative_to(site).as_posix() for path in site.glob(pattern))
            for kind, pattern in {
                "notebooks": "**/*.ipynb",
                "embeds": "embed/*",
                "archive": "**/*.zip",
            }.items()
        },
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, table in tables.items():
        rows = (f"{json.dumps(key)}:{json.dumps(row, separators=(',', ':'))}" for key, row in table.items())
        (folder / f"{name}.json").write_text("{\n" + ",\n".join(rows) + "\n}\n", "utf-8")


if __name__ == "__main__":
    record(Path(sys.argv[1]), Path("_build/html"))

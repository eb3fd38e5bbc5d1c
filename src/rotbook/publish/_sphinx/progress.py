"""List every exercise with the parts that make it done, for the reader's progress."""

import json
import re
from pathlib import Path
from typing import Any

from bs4 import Tag
from sphinx.application import Sphinx
from sphinx.util import logging

from .._files import write
from .._html import parse, plain_words
from .page_notes import keep, kept

_LOGGER = logging.getLogger(__name__)
_FIRST_EXERCISE = re.compile(r'<div class="exercise\b')
_BULK = re.compile(r"<(script|svg|pre)\b.*?</\1>", re.DOTALL)
_HOLDER = re.compile(r'<rotbook-(?:answer|code)\b[^>]*\sdata-id="([^"]*)"')
_TITLE = re.compile(r"\D*(?P<number>[\d.]*)\s*(?P<title>.*)", re.DOTALL)


def _exercise(box: Tag) -> dict[str, Any]:
    parts = [str(holder["data-id"]) for holder in box.select("rotbook-answer[data-id], rotbook-code")]
    for figure in box.select("rotbook-figure"):
        parts += [f"fig-{figure['name']}/goal-{k + 1}" for k in range(len(figure.select(".rb-goal")))]
    heading = _TITLE.match(plain_words(box.select(".admonition-title")[0]))
    assert heading  # The pattern matches any text.
    return {"label": box["id"], **heading.groupdict(), "parts": parts or [f"{box['id']}/tick"]}


def _note_page(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    if tree is None:
        return
    body = context["body"]
    first = _FIRST_EXERCISE.search(body)
    text = parse(_BULK.sub("", body[first.start() :]) if first else "")
    noted = {
        "page": app.builder.get_target_uri(page),
        "title": plain_words(parse(context.get("title", ""))),
        "exercises": [_exercise(box) for box in text.select("div.exercise[id]")],
        "ids": _HOLDER.findall(body),
    }
    keep(app, "exercises", page, noted)


def _write_list(app: Sphinx) -> list[Any]:
    chapters, taken = [], set()
    for page, noted in kept(app, "exercises").items():
        for name in noted.pop("ids"):
            if name in taken:
                _LOGGER.warning("the work of two exercises would be kept as %r", name, location=page)
            taken.add(name)
        chapters += [noted] * bool(noted["exercises"])
    packed = json.dumps(chapters, separators=(",", ":"))
    write(Path(app.outdir, "_static", "exercises.js"), f"window.rotbookExercises = {packed};\n")
    return []


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", _note_page)
    app.connect("html-collect-pages", _write_list)

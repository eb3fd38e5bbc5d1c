"""Lay out homework: an exercise as a student gets it, and as the marker does."""

import base64
import mimetypes
from copy import copy
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from bs4 import Tag

from .._files import PUBLISH
from .._html import parse
from .._sphinx.withheld import unmarked
from .excerpts import run_question
from .workplace import CommandError

_SCREEN_ONLY = "a.headerlink, .rb-source, .rb-check, .rb-checking, .screen, rotbook-code > :not(pre)"
_FORGIVEN = {"sign": ", or its negative", "turns": ", give or take whole turns", None: ""}

_Variant = dict[str, Any]


def _for_paper(part: Tag, page: Path) -> Tag:
    """A copy of part of a page that needs no other file."""
    part = copy(part)
    for tag in part.select(_SCREEN_ONLY):
        tag.extract()
    for figure in part.select("rotbook-figure"):
        figure.replace_with(*figure.select(".rb-still")[:1])
    for image in part.select("img[src]"):
        if (path := page.parent / unquote(str(image["src"]))).is_file():
            content = base64.b64encode(path.read_bytes()).decode()
            image["src"], image["loading"] = f"data:{mimetypes.guess_type(path)[0]};base64,{content}", "eager"
    for link in part.select("a"):
        link.unwrap()
    for fold in [part] * (part.name == "details") + [*part.select("details")]:
        fold["open"] = ""
    for tag in [part, *part.select("[id]")]:
        tag.attrs.pop("id", None)
    return part


@dataclass
class Exercise:
    """An exercise and its solution as the site has them, and the variants drawn of each question in it."""

    task: Tag
    solution: Tag
    variants: dict[str, list[_Variant]]

    @property
    def title(self) -> str:
        return self.task.select(".admonition-title")[0].decode_contents()

    def drawn(self, student: int) -> dict[str, _Variant]:
        return {name: found[student % len(found)] for name, found in self.variants.items()}

    def _restated(self, student: int, boxes: Any) -> str:
        task = copy(self.task)
        for question in task.select("rotbook-question"):
            variant = self.drawn(student)[str(question["data-name"])]
            question.replace_with(parse(variant["statement"] + "".join(map(boxes, variant["boxes"]))))
        unmarked(task)
        return str(task)

    def for_student(self, student: int) -> str:
        return self._restated(student, _blank)

    def for_marker(self, student: int) -> str:
        """With this student's numbers, their answers, and the solution."""
        task, solution = parse(self._restated(student, _filled)), copy(self.solution)
        for hint in task.select(".rb-hint"):
            hint.extract()
        for worked in solution.select(".rb-worked"):
            worked.replace_with(parse(self.drawn(student)[str(worked["data-name"])]["solution"]))
        return f"{task}{solution}"


def _blank(box: dict[str, Any]) -> str:
    if box["options"]:
        return f'<ol class="loweralpha">{"".join(f"<li>{option}</li>" for option in box["options"])}</ol>'
    return f'<p class="blank">{box["label"]} <i></i> {escape(box["unit"])}</p>'


def _filled(box: dict[str, Any]) -> str:
    within = (
        f" <small>(to within {box['tolerance']:g}{_FORGIVEN[box['up_to']]})</small>"
        if box["tolerance"]
        else ""
    )
    slips = "".join(f"<li>{value}: {words}</li>" for value, words in box["slips"])
    answer = f'<p class="answer">{box["label"]} {box["answer"]} {escape(box["unit"])}{within}</p>'
    return answer + (f'<ul class="slips">{slips}</ul>' if slips else "")


def exercises(page: Path, source: Path, labels: list[str], seed: int, students: int) -> dict[str, Exercise]:
    """These exercises of a built page, with variants drawn by the questions in its `source`."""
    article, found = parse(page.read_text("utf-8")), {}
    for label in labels:
        task, solution = article.select(f'[id="{label}"]')[0], article.select(f'[data-exercise="{label}"]')
        if not solution:
            raise CommandError(
                f"{page} has no solution to {label} for the key: use a site built with solutions"
            )
        variants = {}
        for shown in task.select("rotbook-question"):
            name = str(shown["data-name"])
            question = run_question(source, name.replace("-", "_")) if source.is_file() else None
            opening = shown.select(".rb-statement")[0].get_text()
            if question is None or parse(question._opening_statement()).get_text() != opening:
                raise CommandError(f"{label} in {page} differs from the book's source: build the site again")
            variants[name] = question._for_homework(seed, students)
        found[label] = Exercise(_for_paper(task, page), _for_paper(solution[0], page), variants)
    return found


def document(title: str, note: str, body: str, mathjax: str) -> str:
    """A whole page. `note` and `body` are markup, and `mathjax` is the script's address."""
    page = (PUBLISH / "templates" / "homework.html").read_text("utf-8")
    style = (PUBLISH / "templates" / "homework.css").read_text("utf-8")
    return page.format(title=escape(title), note=note, body=body, style=style, mathjax=mathjax)

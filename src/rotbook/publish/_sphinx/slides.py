"""The `slide` directive. Slides leave the page before it is written, and wait in its head as data."""

import json
import re
from collections.abc import Iterator
from typing import Any, ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

from . import recalling
from .deck import Chapter, Sheet, Take, fallback
from .figures import figures, state_query

_LOGGER = logging.getLogger(__name__)
_PAUSE = "..."
_TAKE = re.compile(
    r'@(?:"(?P<fragment>.+)"|(?P<label>[\w.:-]*\w))(?::\s(?P<state>.*)|(?P<words>(?:\s+[\w-]+)*))'
)
_DATA = re.compile(r'<script[^>]* id="rb-slides"[^>]*>(.*?)</script>', re.DOTALL)


class _Slide(nodes.Invisible, nodes.Element):
    """Its title, then text, pauses and things taken from the chapter."""


class _Pause(nodes.Invisible, nodes.Element):
    pass


class _Taken(nodes.Invisible, nodes.Element):
    pass


class _SlideDirective(SphinxDirective):
    required_arguments = 1
    final_argument_whitespace = True
    has_content = True
    option_spec: ClassVar[dict[str, Any]] = {"optional": directives.flag}

    def run(self) -> list[nodes.Node]:
        self.assert_has_content()
        title, messages = self.state.inline_text(self.arguments[0], self.lineno)
        slide = _Slide("", nodes.inline("", "", *title), optional="optional" in self.options)
        self.set_source_info(slide)
        start = 0
        for end, line in enumerate([*self.content, _PAUSE]):
            if line.rstrip() == _PAUSE or line.startswith("@"):
                self.state.nested_parse(self.content[start:end], self.content_offset + start, slide)
                slide += self._taken(line.rstrip()) if line.startswith("@") else _Pause()
                start = end + 1
        slide.pop()
        if any(block.get("label") for block in slide.findall(nodes.math_block)):
            raise self.error("a numbered equation belongs in the chapter; take it with a line @its-label")
        return [slide, *messages]

    def _taken(self, line: str) -> _Taken:
        if not (match := _TAKE.fullmatch(line)):
            raise self.error(f'expected @label, @fig-name: control=value or @"some of its text", got {line}')
        take = Take(line, match["label"], match["fragment"], (match["words"] or "").split(), match["state"])
        recalling.note(self.env, take.label)
        return _Taken(take=take)


def _set_aside(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """So that nothing which reads the page, such as a search, meets its slides."""
    aside = vars(doctree).setdefault("rotbook_slides", [])
    for slide in list(doctree.findall(_Slide)):
        section = slide.parent
        while section.parent and not (isinstance(section, nodes.section) and section["ids"]):
            section = section.parent
        aside.append((slide, next(iter(section["ids"]), "")))
        slide.parent.remove(slide)


def _state(app: Sphinx, take: Take) -> str:
    """The query that gives a figure the state that is asked for."""
    figure = figures(app.env).get(take.label or "")
    if figure is None and take.state is not None:
        raise ValueError("only a live figure has a state")
    return state_query(figure, take.state or "") if figure else ""


def _written(app: Sphinx, page: str, tree: nodes.document, chapter: Chapter) -> Iterator[Sheet]:
    def html(node: nodes.Node) -> str:
        writer: Any = app.builder.create_translator(tree, app.builder)
        node.walkabout(writer)
        return "".join(writer.body)

    for slide, section in vars(tree).get("rotbook_slides", []):
        sheet = Sheet(chapter, html(slide[0]), section, slide["optional"])
        for part in slide[1:]:
            if isinstance(part, _Pause):
                sheet.pause()
            elif isinstance(part, _Taken):
                take = part["take"]
                try:
                    sheet.take(take, _state(app, take), recalling.recall(app, page, take.label))
                except ValueError as error:
                    _LOGGER.warning("slide: %s: %s", take.line, error, location=slide)
            else:
                sheet.say(html(part))
        yield sheet


def _add_deck(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    if tree is None:
        return
    chapter = Chapter(context["body"])
    written = list(_written(app, page, tree, chapter))
    if sheets := written or fallback(chapter):
        book = app.config.html_title or app.config.project
        slides = [sheet.data() for sheet in (chapter.opening(book, sheets), *sheets)]
        data = json.dumps({"written": bool(written), "slides": slides}, ensure_ascii=False)
        # With neither sign, no text can end the script or be taken for the page's own markup.
        data = data.replace("<", r"\u003c").replace(">", r"\u003e")
        app.add_js_file(None, body=data, type="application/json", id="rb-slides")
        context["presentable"] = True


def counts(html: str) -> dict[str, int]:
    """What a lecture's length depends on, from a built page. A step is a key press within a slide."""
    data = _DATA.search(html)
    slides = json.loads(data[1])["slides"] if data else []
    totals = {name: sum(s[name] for s in slides) for name in ("steps", "figures", "questions", "optional")}
    return {"slides": len(slides), **totals}


def setup(app: Sphinx) -> None:
    app.add_directive("slide", _SlideDirective)
    app.connect("doctree-resolved", _set_aside, priority=900)
    app.connect("html-page-context", _add_deck, priority=400)

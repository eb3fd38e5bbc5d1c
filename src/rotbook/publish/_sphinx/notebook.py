"""Make a chapter's notebook: its page as plain Markdown, with the code cells back in their places."""

import posixpath
import re
from collections.abc import Iterator
from typing import Any
from urllib.parse import parse_qsl, urlsplit

from bs4 import Tag
from markdownify import MarkdownConverter

from .._commands.notebooks import EXTRA, sealed, wheel_name
from .._html import display_tex, parse

_ADVICE = (
    "*Choose Run → Run All Cells, which draws the figures. If `rotbook` is missing, get its wheel from the "
    "page on installing in the book of rotations, put it beside this notebook, and run "
    f'`%pip install "./{wheel_name()}[{EXTRA}]"` in a cell. '
    "The figures' code and the solutions are folded; click to open them.*"
)
_CELL = re.compile(r"<!--cell-->(.*?)<!--/cell-->", re.DOTALL)
_FIGURE_NUMBER = re.compile(r'class="caption-number">(Figure [^<]*?)\s*<')
_EQUATION_NUMBER = re.compile(r'class="eqno">(\([^<]*\))')
_FOLDED = (
    "<rotbook-figure",
    "<rotbook-answer",
    "<rotbook-code",
    "rb-check-source",
    'class="rb-fold rb-source"',
)
_ASKS = re.compile("<rotbook-(answer|code)")
_PLACE = "rotbook-cell"
_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")

_Cell = dict[str, Any]


def _has(tag: Tag, name: str) -> bool:
    return name in tag.get_attribute_list("class")


class _Markdown(MarkdownConverter):
    """The Markdown that JupyterLab reads: no roles, no directives, and mathematics between dollars."""

    def __init__(self, page: str, notebooks: dict[str, str]) -> None:
        super().__init__(heading_style="atx", bullets="-", wrap=True, wrap_width=None)
        self._page, self._notebooks = page, notebooks
        self.cited: dict[str, str] = {}

    def escape(self, text: str, parent_tags: set[str]) -> str:
        return re.sub(r"([*_<$])", r"\\\1", text).replace(r"\$", r"\\$")

    def convert_span(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        if not _has(el, "math"):
            return text
        tex = " ".join(el.get_text().strip()[2:-2].split())
        if parent_tags & {"td", "th"}:  # A bar would end the table's cell.
            tex = tex.replace(r"\|", r"\Vert ").replace("|", r"\vert ").strip()
        return f"${tex}$"

    def convert_div(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        if _has(el, "math"):
            return self._display(el)
        if _has(el, "admonition"):
            return self.convert_blockquote(el, text, parent_tags)  # type: ignore[attr-defined]
        return f"\n\n{text.strip()}\n\n"

    def _display(self, el: Tag) -> str:
        tex = display_tex(el)
        if _is_wrapped(tex):
            tex = re.sub(r"^\\begin\{split\}(.*)\\end\{split\}$", r"\1", tex, flags=re.DOTALL)
        number = el.find(class_="eqno")
        tag = rf" \tag{{{number.get_text().strip('()')}}}" if number else ""
        # On one line, since JupyterLab would take a quotation's ">" for part of the formula.
        return f"\n\n$${' '.join(tex.split())}{tag}$$\n\n"

    def convert_p(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        text = " ".join(text.split())
        if _has(el, "admonition-title"):
            text = f"**{text}**"
        return f" {text} " if "_inline" in parent_tags else f"\n\n{text}\n\n"

    def convert_details(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        return f"\n\n<details>{text.strip()}\n\n</details>\n\n"

    def convert_summary(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        return f"<summary>{text.strip()}</summary>\n\n"

    def convert_dt(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        return f"\n\n**{text.strip()}**\n\n"

    def convert_dd(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        return f"\n\n{text.strip()}\n\n"

    def convert_a(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        link = urlsplit(str(el.get("href", "")))
        if link.scheme:
            return f"[{text}]({link.geturl()})"
        if _has(el, "rb-set"):
            settings = (f"`{key.partition('.')[2]}` to {value}" for key, value in parse_qsl(link.query))
            return f"*{text}* (set {', '.join(settings).replace('`_view`', 'the view')})"
        if el.has_attr("title") and not el.code:  # A citation.
            self.cited[text] = str(el["title"])
        target = posixpath.normpath(posixpath.join(posixpath.dirname(self._page), link.path))
        other = self._notebooks.get(target.removesuffix(".html"))
        return f"[{text}]({other})" if other else text


def _is_wrapped(tex: str) -> bool:
    """Whether Sphinx's `split` holds no rows of its own, but only an environment that has some."""
    return not re.search(
        r"\\\\|&", re.sub(r"\\begin\{(?!split)(\w+)\}.*?\\end\{\1\}", "", tex, flags=re.DOTALL)
    )


def _text_cell(source: str, **metadata: Any) -> _Cell:
    return {"cell_type": "markdown", "metadata": metadata, "source": source}


def _code_cells(cell: _Cell, shown: str) -> Iterator[_Cell]:
    """The cell, and the numbers by which the text knows its outputs."""
    metadata: dict[str, Any] = {}
    if any(mark in shown for mark in _FOLDED) or {"remove-input", "remove-cell"} & set(cell["tags"]):
        metadata["jupyter"] = {"source_hidden": True}
    # A folded cell still shows its first line.
    cover = "# The answer box; this code gives the answer away.\n" if _ASKS.search(shown) else ""
    if "raises-exception" in cell["tags"]:
        metadata["tags"] = ["raises-exception"]
    if figures := _FIGURE_NUMBER.findall(shown):
        yield _text_cell(f"**{', '.join(figures)}**")
    yield {
        "cell_type": "code",
        "metadata": metadata,
        "source": cover + cell["source"],
        "execution_count": None,
        "outputs": [],
    }
    if numbers := _EQUATION_NUMBER.findall(shown):
        yield _text_cell(f"*The cell above prints equation{'s' * (len(numbers) > 1)} {', '.join(numbers)}.*")


def _cells(parent: Tag, markdown: _Markdown, code: list[list[_Cell]], level: int = 1) -> Iterator[_Cell]:
    """Cells cannot nest, so exercises and solutions become headings, and any box around code is opened up."""
    for tag in parent.find_all(recursive=False):
        if tag.name == _PLACE:
            yield from code[int(str(tag["number"]))]
        elif tag.name in _HEADINGS:
            level = int(tag.name[1])
            yield _text_cell(markdown.convert(str(tag)).strip())
        elif _has(tag, "exercise") and (title := tag.find(class_="admonition-title")):
            words = " ".join(markdown.convert(title.extract().decode_contents()).split())
            yield _text_cell(f"{'#' * (level + 1)} {words}")
            yield from _cells(tag, markdown, code, level + 1)
        elif _has(tag, "rb-solution") and tag.summary:
            tag.summary.decompose()
            following = tag.find_next_sibling(lambda other: other.name != "span")
            # A folded heading hides everything down to the next heading.
            folds = following is None or following.name == "section" or _has(following, "exercise")
            heading = f"{'#' * (level + 2)} Solution"
            yield _text_cell(heading, **({"jp-MarkdownHeadingCollapsed": True} if folds else {}))
            yield from _cells(tag, markdown, code, level + 2)
        elif tag.name == "section" or tag.find(_PLACE):
            yield from _cells(tag, markdown, code, level)
        elif text := markdown.process_tag(tag, parent_tags=set()).strip():  # type: ignore[attr-defined]
            yield _text_cell(text)


def _joined(cells: Iterator[_Cell]) -> list[_Cell]:
    """Run neighbouring paragraphs together. A heading stays alone, so that it can fold what follows."""
    joined: list[_Cell] = []
    for cell in cells:
        pair = [*joined[-1:], cell]
        if len(pair) == 2 and all(c["cell_type"] == "markdown" and c["source"][0] != "#" for c in pair):
            joined[-1]["source"] += f"\n\n{cell['source']}"
        else:
            joined.append(cell)
    return joined


def notebook(body: str, sources: list[_Cell], page: str, notebooks: dict[str, str]) -> str:
    """The .ipynb file for a page's HTML and its cells' sources. `notebooks` names each chapter's file."""
    code: list[list[_Cell]] = []

    def set_aside(shown: re.Match[str]) -> str:
        code.append(list(_code_cells(sources[len(code)], shown[1])))
        return f'<{_PLACE} number="{len(code) - 1}"></{_PLACE}>'

    text = parse(_CELL.sub(set_aside, body))
    for unwanted in text.select("a.headerlink, .paper"):
        unwanted.decompose()
    markdown = _Markdown(page, notebooks)
    cells = _joined(_cells(text, markdown, code))
    cells.insert(1, _text_cell(_ADVICE))
    if markdown.cited:
        works = (f"\\[{label}\\] {work}" for label, work in markdown.cited.items())
        cells += [_text_cell("## References"), _text_cell("\n\n".join(works))]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    return sealed(
        {
            "cells": [{"id": f"cell-{number}", **cell} for number, cell in enumerate(cells)],
            "metadata": {"kernelspec": kernel, "language_info": {"name": "python"}},
            "nbformat": 4,
            "nbformat_minor": 5,
        }
    )

"""Rid a page of what only a screen can use, and give its references room for a page number."""

import ast
import re

from bs4 import Tag

from .._html import parse

_SCREEN_ONLY = (
    ".screen, a.headerlink, .toctree-wrapper, .rb-still, .rb-source, .rb-checking, .rb-renew, "
    "rotbook-answer:not(.rb-choice), rotbook-answer :is(input, button, [role=status]), "
    "rotbook-question > script, rotbook-code > :not(pre)"
)
_CHECKING = re.compile(r"\bproof\.\w+\(|\.(prove|confirm|excuse)\(")
_NUMBERED = re.compile(r"\d\.\d")
# The glossary, the library and the bibliography are in order, so a reader needs no page to find these.
_LISTED = ".std-term, .xref.py"


def _remove(tag: Tag) -> None:
    """Keep any place that the index or a reference may lead to."""
    for place in (tag, *tag.select("[id]")):
        if place.has_attr("id") and not place.find_parent("svg"):
            tag.insert_before(parse(f'<span id="{place["id"]}"></span>'))
    tag.extract()


def _tabulate_library(article: Tag) -> None:
    """One row for each function: its call, and the first sentence of its description."""
    for section in article.select("section:has(> dl.py)"):
        rows = []
        for entry in section.select(":scope > dl.py"):
            call, summary = entry.extract().select("dt")[0], entry.select_one("dd > p")
            for module in call.select(".sig-prename, .property"):
                module.decompose()
            words = summary.decode_contents() if summary else ""
            words = re.sub(r"^Return (.)", lambda opening: opening[1].upper(), words)
            name, bracket, arguments = call.get_text().strip().partition("(")
            cells = f"<td><b>{name}</b>{bracket}{arguments}</td><td>{words}</td>"
            rows.append(f'<tr id="{call.get("id", "")}">{cells}</tr>')
        for example in section.select(":scope > :is(.doctest, .rubric)"):
            example.decompose()
        head = f"<tr><th>{str(section.get('id', '')).removeprefix('module-')}</th><td></td></tr>"
        section.append(parse(f'<table class="rb-calls">{head}{"".join(rows)}</table>'))


def _drop_checks(code: Tag) -> None:
    """Keep a listing without its checks, if those are calls on which the rest cannot depend."""
    listing = code.select("pre")[0]
    source, lines = listing.get_text(), listing.decode_contents().split("\n")
    try:
        checks = [line for line in ast.parse(source).body if _CHECKING.search(ast.unparse(line))]
    except SyntaxError:  # Such as a line for IPython.
        checks = []
    if not checks or not all(isinstance(check, ast.Expr) for check in checks):
        return _remove(code)
    for check in reversed(checks):
        del lines[check.lineno - 1 : check.end_lineno]
    listing.clear()
    listing.append(parse("<pre>" + "\n".join(lines).rstrip() + "</pre>"))
    listing.select("pre")[0].unwrap()


def strip_for_paper(article: Tag) -> None:
    for fold in article.select("details.rb-checking"):
        for counterexample in fold.select(".rb-refuted"):
            fold.insert_before(counterexample)
    for tag in article.select(_SCREEN_ONLY):
        _remove(tag)
    for code in article.select(".cell_input"):
        if _CHECKING.search(code.get_text()):
            _drop_checks(code)
    for box in [*article.select(".cell_output"), *article.select("div.cell")]:
        if not box.get_text().strip() and not box.select("img, svg"):
            _remove(box)
    for fold in article.find_all("details"):
        fold["open"] = ""
    _tabulate_library(article)


def page_slot(anchor: str) -> str:
    """Room for the number of the page that holds this id. Only a first printing can tell it."""
    return f'<span class="rb-page">[p.<b data-page-of="{anchor}"></b>]</span>'


def add_page_slots(article: Tag, places: set[str]) -> None:
    """Follow each reference with its page, unless its own number finds it within the section."""
    nearby: dict[int, set[str]] = {}
    for link in article.select('a[href^="#"]'):
        anchor = str(link["href"])[1:]
        if anchor not in places:
            del link["href"]
            continue
        cites = link.has_attr("title") and not link.select(".std")
        if cites or link.select(_LISTED) or link.find_parent(["h1", "h2"]) or link.select(".rb-page"):
            continue
        section = link.find_parent("section", id=True) or article
        if id(section) not in nearby:
            nearby[id(section)] = {str(tag["id"]) for tag in section.select("[id]")}
        if not (anchor in nearby[id(section)] and _NUMBERED.search(link.get_text())):
            link.append(parse(f"\u202f{page_slot(anchor)}"))

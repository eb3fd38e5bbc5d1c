"""Bind the site's pages into one document for printing, with contents, solutions and an index."""

import json
import re
from dataclasses import dataclass, field
from html import escape
from importlib import metadata
from pathlib import Path
from urllib.parse import unquote, urldefrag, urljoin, urlsplit

from bs4 import Tag

from .._files import PUBLISH
from .._html import parse, plain_words
from .._paper.index import INDEX, paper_index
from .._paper.states import picture_states
from .._paper.text import add_page_slots, page_slot, strip_for_paper

_UNPRINTED = ("#", "book/appendices/progress.html")
_SOLUTIONS = "solutions"
_COVER = "gimbal-lock"


@dataclass
class Entry:
    """A line of the contents, and a bookmark."""

    kind: str
    anchor: str
    markup: str
    children: list["Entry"] = field(default_factory=list)

    @property
    def title(self) -> str:
        return plain_words(parse(self.markup))


@dataclass
class Volume:
    """A document with title page and contents, and the titled pieces that are to follow them."""

    title: str
    shell: str
    pieces: list[tuple[str, str]]
    contents: list[Entry]


def _anchor(page: int, name: str = "") -> str:
    """An id that is unique in the whole book, and safe as the name of a place in a PDF."""
    return f"p{page}-" + re.sub(r"[^A-Za-z0-9-]", lambda odd: f"_{ord(odd[0]):x}", name)


def _article(path: Path, pages: list[str]) -> Tag:
    """A page's text, with its links turned into links within the one document."""
    text, address = path.read_text("utf-8"), path.as_uri()
    article = parse(text[text.index("<article") : text.rindex("</article>")]).find_all("article")[0]
    number = pages.index(address) if address in pages else len(pages)
    strip_for_paper(article)
    for tag in article.find_all(id=True):
        if not tag.find_parent(["svg", "rotbook-figure"]):
            tag["id"] = _anchor(number, str(tag["id"]))
    for tag in article.find_all("img", src=True):
        tag["src"] = urljoin(address, str(tag["src"]))
    for tag in article.find_all("a", href=True):
        tag["data-address"] = tag["href"]
        target, name = urldefrag(urljoin(address, str(tag["href"])))
        target = target.partition("?")[0]
        if target in pages:
            tag["href"] = f"#{_anchor(pages.index(target), unquote(name))}"
        elif urlsplit(target).scheme == "file":
            del tag["href"]
    article["id"] = _anchor(number)
    return article


def _take_solutions(article: Tag, page: int) -> str:
    """Remove a chapter's solutions, and return them, each linked to and from its question."""
    taken = []
    quick = 0
    for count, solution in enumerate(article.select(".rb-solution, .rb-quick-solution")):
        anchor = _anchor(page, f"solution.{count}")
        if box := solution.find_parent(class_="rb-quick"):
            quick += 1
            home, titles = str(box["id"]), box.select(".rb-quick-title")
            titles[0].append(f" {quick}")
        else:
            home = _anchor(page, str(solution["data-exercise"]))
            titles = article.select(f'[id="{home}"] > .admonition-title')
        heading = "Solution"
        for title in titles:
            heading = f'<a href="#{home}">{title.decode_contents()} {page_slot(home)}</a>'
            onward = f'<a class="rb-to-solution" href="#{anchor}">Solution {page_slot(anchor)}</a>'
            title.insert(0, parse(onward))
        working = solution.extract().select(".rb-folded")[0]
        taken.append(
            f'<p class="rb-solved" id="{anchor}">{heading}</p>'
            f'<div id="{solution.get("id", "")}">{working}</div>'
        )
    return "".join(taken)


def _entry(article: Tag) -> Entry:
    sections = article.select(":scope > section > section[id] > h2")
    below = [Entry("section", str(h.find_parents()[0]["id"]), h.decode_contents()) for h in sections]
    return Entry("chapter", str(article["id"]), article.select("h1")[0].decode_contents(), below)


def _lines(entries: list[Entry]) -> str:
    return "".join(
        f'<a class="rb-listed-{entry.kind}" href="#{entry.anchor}">'
        f"<span>{entry.markup}</span><i></i><b data-page-of={entry.anchor}></b></a>"
        + ("" if entry.anchor == _SOLUTIONS else _lines(entry.children))
        for entry in entries
    )


def _running_head(name: str, words: str) -> str:
    quoted = json.dumps(words, ensure_ascii=False).replace("<", r"\3c ")
    return (
        f"<style>#{name} {{ page: {name}; }} @page {name} {{ @top-center {{ content: {quoted}; }} }}</style>"
    )


def _shell(site: Path, front: Tag, title: str, contents: list[Entry]) -> str:
    root = f"{site.as_uri()}/"
    sheets = [urljoin(root, str(link["href"])) for link in front.select("link[rel=stylesheet]")]
    picture = site / "_stills" / f"{_COVER}.svg"
    return (
        (PUBLISH / "templates" / "volume.html")
        .read_text("utf-8")
        .format(
            title=escape(title),
            version=metadata.version("rotbook"),
            picture=f'<img alt="" src="{picture.as_uri()}">' if picture.exists() else "",
            sheets="".join(f'<link rel="stylesheet" href="{escape(sheet)}">' for sheet in sheets),
            static=escape(f"{root}_static"),
            style=escape((PUBLISH / "templates" / "volume.css").as_uri()),
            contents=_lines(contents),
        )
    )


def bind(site: Path) -> Volume:
    """Gather the pages that the front page's sidebar lists, in its order."""
    front = parse((site / "index.html").read_text("utf-8"))
    listed = [("", site / "index.html")]
    for chapters in front.select("nav.bd-links ul.bd-sidenav"):
        caption = chapters.find_previous_sibling()
        part = caption.get_text().strip() if caption and caption.name == "p" else ""
        links = [link for link in chapters.select("li > a.internal") if link["href"] not in _UNPRINTED]
        listed += [(part, site / unquote(str(link["href"]))) for link in links]
    pages = [path.as_uri() for _, path in listed]

    contents: list[Entry] = []
    articles: list[tuple[str, Tag]] = []
    solutions = Entry("part", _SOLUTIONS, "Solutions")
    worked = []
    for number, (part, path) in enumerate(listed):
        article = _article(path, pages)
        entry = _entry(article)
        if found := _take_solutions(article, number):
            anchor = f"{_SOLUTIONS}-{number}"
            solutions.children.append(Entry("chapter", anchor, entry.markup))
            # Chromium names only the places that something links to, and a bookmark needs the name.
            worked.append(f'<h2 id="{anchor}"><a href="#{anchor}">{entry.markup}</a></h2>{found}')
        if part and part != listed[number - 1][0]:
            contents.append(Entry("part", entry.anchor, escape(part)))
            article.insert(0, parse(f'<p class="rb-part">{escape(part)}</p>'))
        (contents[-1].children if part else contents).append(entry)
        articles.append((entry.title, article))
    if worked:
        contents.append(solutions)
        back = f'<article class="bd-article" id="{_SOLUTIONS}"><h1>Solutions</h1>{"".join(worked)}</article>'
        articles.append((solutions.title, parse(back).find_all("article")[0]))

    picture_states([article for _, article in articles])
    places = {str(tag["id"]) for _, article in articles for tag in (article, *article.find_all(id=True))}
    for _, article in articles:
        add_page_slots(article, places)
    listing = site / "genindex.html"
    if listing.is_file() and (index := paper_index(_article(listing, pages), places)):
        contents.append(Entry("part", INDEX, "Index"))
        articles.append(("Index", index))
    pieces = [(words, _running_head(str(tag["id"]), words) + str(tag)) for words, tag in articles]
    title = front.select(".logo__title")[0].get_text()
    return Volume(title, _shell(site, front, title, contents), pieces, contents)

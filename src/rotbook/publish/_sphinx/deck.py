"""Put slides together from their own words and from the finished page, which has every number resolved."""

import json
import re
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, field
from html import escape
from typing import Any

from bs4 import Tag
from docutils.nodes import make_id

from .._html import display_tex, parse
from .rows import in_rows, unpunctuated

# A live figure is large, so the browser copies it from the page.
_LIVE = re.compile(r'<rotbook-figure name="([^"]*)".*?</rotbook-figure>', re.DOTALL)
_UNSHOWN = re.compile(r"<(script|rotbook-code)\b.*?</\1>", re.DOTALL)
_LEFT_OUT = (
    "a.headerlink, .rb-fold, .rb-check, .cell:has(.rb-check), .footnote-reference, .paper, .rb-proof, "
    ".rb-checking, .rb-done, .rb-unstored, .rb-renew, input, rotbook-answer:not(.rb-choice)"
)
_TITLE = ".admonition-title, .rb-quick-title, summary, h1, h2, h3, h4, h5, h6"
_WRAPPERS = "section, rotbook-question, .rb-folded, .rb-statement, .rb-worked"
_QUESTION = ".exercise, .rb-quick"
_SPACING = re.compile(r"\s|\\[,;! ]|&|\\begin\{(?:split|aligned|gathered)\}")
_RANGE = re.compile(r"(\d+)(?:-(\d+))?")
_EQUATIONS_TO_A_SLIDE = 3


@dataclass
class Take:
    """A line of a slide that starts with @."""

    line: str
    label: str | None = None
    fragment: str | None = None
    words: list[str] = field(default_factory=list)
    state: str | None = None


def _is(tag: Tag, selector: str) -> bool:
    return tag.css.match(selector)


def _shown(original: Tag) -> Tag:
    """A copy, less what belongs only on the page."""
    tag = copy(original)
    for choice in tag.select(".rb-choice:has(ol)"):
        choice.replace_with(choice.select("ol")[0])
    for unwanted in tag.select(_LEFT_OUT):
        unwanted.extract()
    for control in tag.select("label, button"):
        control.unwrap()
    for named in (tag, *tag.select("[id]")):
        del named["id"]
    return tag


def _inside(tag: Tag | None) -> str:
    return _shown(tag).decode_contents() if tag else ""


def _blocks(box: Tag) -> Iterator[Tag]:
    """The paragraphs, displays, lists, code and figures in a box."""
    for child in box.find_all(recursive=False):
        if _is(child, _WRAPPERS):
            yield from _blocks(child)
        elif not _is(child, _TITLE) and (child.get_text().strip() or child.select("img, [data-figure]")):
            yield child


def _chosen(blocks: list[Tag], words: list[str]) -> list[Tag]:
    for numbers in filter(None, map(_RANGE.fullmatch, words)):
        first, last = int(numbers[1]), int(numbers[2] or numbers[1])
        if not 1 <= first <= last <= len(blocks):
            starts = "; ".join(f"{n} {' '.join(b.get_text().split())[:30]}" for n, b in enumerate(blocks, 1))
            raise ValueError(f"its blocks are: {starts}")
        return blocks[first - 1 : last]
    return blocks


def _allow(words: list[str], *allowed: str) -> None:
    for word in words:
        if ("N-M" if _RANGE.fullmatch(word) else word) not in allowed:
            raise ValueError(f"{word!r} does not apply here; it takes {', '.join(allowed) or 'no words'}")


class Chapter:
    """A finished page, in which slides find what they show."""

    def __init__(self, html: str) -> None:
        self.page = parse(_UNSHOWN.sub("", _LIVE.sub(r'<div data-figure="\1"></div>', html)))
        self.by_id = {str(tag["id"]): tag for tag in self.page.find_all(id=True)}

    def labelled(self, label: str) -> Tag:
        for name in (make_id(f"equation-{label}"), label, make_id(label)):
            if tag := self.by_id.get(name):
                # Sphinx gives all of an element's labels but the first to empty spans inside it.
                return tag.parent if tag.name == "span" and not tag.contents and tag.parent else tag
        raise ValueError("nothing on this page has that label, nor does an equation on another")

    def holding(self, fragment: str) -> Tag:
        """The one display, table or code cell that starts with the fragment, or else that holds it."""
        wanted = _SPACING.sub("", fragment)
        texts = [
            (tag, display_tex(tag) if _is(tag, ".math") else tag.get_text())
            for tag in self.page.select("div.math, table, div.cell")
            # Solutions are not searched, since a book may be built without them.
            if not tag.css.closest(".rb-solution, .rb-quick-solution, .rb-checking")
        ]
        found = [(tag, text) for tag, text in texts if wanted in _SPACING.sub("", text)]
        found = [(tag, text) for tag, text in found if _SPACING.sub("", text).startswith(wanted)] or found
        if len(found) != 1:
            starts = "".join(f"\n  {' '.join(text.split())[:90]}" for _, text in found)
            raise ValueError(f"{len(found)} displays, tables or code cells hold that text, not one{starts}")
        return found[0][0]

    def heading(self, section: str) -> str:
        tag = self.by_id.get(section)
        return _inside(tag.find(re.compile(r"^h\d$"), recursive=False) if tag else None)

    def opening(self, book: str, sheets: list["Sheet"]) -> "Sheet":
        """The title slide, which lists the sections that the others come from."""
        sheet = Sheet(self, _inside(self.page.h1), "")
        used = [self.by_id[other.section] for other in sheets if other.section in self.by_id]
        main = (tag.css.closest("section:has(> h2)") for tag in used)
        names = dict.fromkeys(self.heading(str(tag["id"])) for tag in main if tag)
        sheet.say(f"<p>{escape(book)}</p><ul>{''.join(f'<li>{name}</li>' for name in names)}</ul>")
        return sheet


class Sheet:
    """One slide. Whatever has `data-step` waits for that many key presses."""

    def __init__(self, chapter: Chapter, title: str, section: str, optional: bool = False) -> None:
        self.chapter, self.title, self.section, self.optional = chapter, title, section, optional
        self.body, self.step, self.questions = parse(""), 0, 0
        self.sources: list[str] = []
        self.proof = ""

    def data(self) -> dict[str, Any]:
        # A caption gives way to words that were written for the slide.
        if self.body.find("p", recursive=False):
            for caption in self.body.select("figcaption"):
                caption.decompose()
        return {
            "title": self.title,
            "section": self.chapter.heading(self.section),
            "body": str(self.body),
            "proof": self.proof,
            "sources": [*self.sources, self.section],
            "steps": self.step,
            "figures": len(self.body.select("[data-figure], img")),
            "questions": self.questions,
            "optional": self.optional,
        }

    def pause(self) -> None:
        self.step += 1

    def say(self, html: str) -> None:
        for block in _shown(parse(f"<div>{html}</div>").select("div")[0]).find_all(recursive=False):
            self._add(block, self.body)

    def take(self, take: Take, state: str = "", recalled: tuple[str, str, str] | None = None) -> None:
        """`state` is a figure's query; `recalled` the TeX, number and address of another page's equation."""
        if recalled:
            tex, number, address = recalled
            self._equation(tex, f'<a href="{escape(address)}">{escape(number)}</a>', take.words)
        elif take.fragment:
            self.show(self.chapter.holding(take.fragment), take.words)
        else:
            self.show(self.chapter.labelled(take.label or ""), take.words, state)

    def show(self, tag: Tag, words: list[str], state: str = "") -> None:
        if tag.has_attr("id"):
            self.sources.append(str(tag["id"]))
        self._note_proof(tag)
        if _is(tag, "div.math"):
            number = re.match(r"\([^)]*\)", "".join(n.get_text() for n in tag.select(".eqno")))
            self._equation(display_tex(tag), escape(number[0]) if number else "", words)
        elif _is(tag, _QUESTION):
            self._question(tag, words)
        elif _is(tag, ".admonition, .rb-proof, section"):
            _allow(words, "steps", "N-M")
            self._box(tag, "rb-box" if _is(tag, ".admonition") else "", words)
        else:
            _allow(words)
            self._picture(tag, state)

    def _add(self, tag: Tag, parent: Tag) -> Tag:
        tag["data-step"] = str(self.step)
        parent.append(tag)
        return tag

    def _new(self, html: str) -> Tag:
        return self._add(parse(html).select("*")[0], self.body)

    def _note_proof(self, tag: Tag) -> None:
        statement = tag.css.closest(".proof.admonition")
        after = statement and statement.find_next_sibling(lambda other: not _is(other, ".cell, span"))
        if after and _is(after, ".rb-proof"):
            self.proof = _inside(after)

    def _equation(self, tex: str, number: str, words: list[str]) -> None:
        _allow(words, "steps", "rows")
        tex, rows = in_rows(unpunctuated(tex)) if words else (unpunctuated(tex), 1)
        label = f'<span class="eqno">{number}</span>' if number else ""
        display = self._new(rf'<div class="math">{label}\[{escape(tex)}\]</div>')
        if "steps" in words:
            display["data-rows"] = str(rows)
            self.step += rows - 1

    def _picture(self, tag: Tag, state: str) -> None:
        """A figure, table or code cell. A live figure that is named again only changes its state."""
        live = tag.select_one("[data-figure]")
        if not (live and self.body.select(f'[data-figure="{live["data-figure"]}"]')):
            shown = self._add(_shown(tag), self.body)
            if not (live or shown.get_text().strip() or shown.img):
                raise ValueError("it has nothing to show: its code is folded, and it prints nothing")
        if live:
            self._new(f'<span hidden data-sets="{live["data-figure"]}" data-state="{escape(state)}"></span>')

    def _box(self, tag: Tag, kind: str, words: list[str]) -> None:
        shown, box = _shown(tag), self._new(f'<div class="{kind}"></div>')
        if title := shown.select_one(":scope > :is(.admonition-title, .rb-quick-title)"):
            box.append(parse(f'<p class="rb-box-title">{title.decode_contents()}</p>'))
        for number, block in enumerate(_chosen(list(_blocks(shown)), words)):
            # A display comes with the words that lead to it.
            self.step += "steps" in words and number > 0 and not _is(block, "div.math")
            self._add(block, box)
            if "steps" in words and _is(block, "ul, ol"):
                for item in block.find_all("li", recursive=False)[1:]:
                    self.pause()
                    item["data-step"] = str(self.step)

    def _question(self, tag: Tag, words: list[str]) -> None:
        _allow(words, "question", "solution", "steps", "N-M")
        solution = tag.select_one(".rb-quick-solution") or self.chapter.page.select_one(
            f'.rb-solution[data-exercise="{tag["id"]}"]'
        )
        if "solution" not in words:
            self.questions += 1
            self._box(tag, "", words if "question" in words else [])
        # A book may be built without its solutions.
        if solution and "question" not in words:
            if "solution" not in words:
                self.pause()
                self._tick_choices(tag)
            self._box(solution, "rb-reveal", words)

    def _tick_choices(self, question: Tag) -> None:
        lists = reversed(self.body.select(".rb-choices"))
        for options, choice in zip(lists, reversed(question.select(".rb-choice[data-key]")), strict=False):
            for right in json.loads(str(choice["data-key"]))["value"]:
                self._add(parse('<b class="rb-tick">✓</b>').select("b")[0], options.select("li")[right])


def fallback(chapter: Chapter) -> list[Sheet]:
    """For a page with no slides of its own: its statements, figures and numbered equations."""
    sheets: list[Sheet] = []
    for tag in chapter.page.select(".proof.admonition, figure, div.math:has(> .eqno)"):
        if tag.parent and tag.parent.css.closest(f".proof, .rb-proof, .rb-fold, {_QUESTION}"):
            continue
        around = tag.css.closest("section[id]")
        section = str(around["id"]) if around else ""
        last = sheets[-1].body.contents if sheets and sheets[-1].section == section else []
        shared = [tag, *last]
        if not (1 < len(shared) <= _EQUATIONS_TO_A_SLIDE and all(_is(t, "div.math") for t in shared)):  # type: ignore[arg-type]
            sheets.append(Sheet(chapter, chapter.heading(section), section))
        sheets[-1].show(tag, [])
    return sheets

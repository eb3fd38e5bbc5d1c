"""Previews, search, printing and notebooks, on one small book."""

import json
import os
import re
import subprocess
import sys

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.publish.small_book import SmallBook, cell, exercise
from tests.site.reading import reading

FIGURE = '''\
from rotbook.figures import *

@figure(turn=Angle(0, 90, 30), description="An arrow that turns.")
def pointer(turn):
    """An arrow at an angle."""
    return Axes(), Arrow([1, turn, 0])

pointer'''
LONG = " ".join(f"Sentence number {n} of this statement goes on for a while." for n in range(30))
WIDE = " + ".join(f"x_{{{n}}}" for n in range(20))
ONE = rf"""
Which way does it point? Try {{set}}`a steep one <pointer: turn=80>`.
{cell(FIGURE)}
## Wobbles

An aside that no slide needs. The wobble of any body at all, however it spins, obeys

$$ w = {WIDE} $$ (eq-wobble)

where $w$ is small. Another aside.

```{{prf:theorem}} Long
:label: thm-long
{LONG}
```

## To remember

- Bodies wobble.

## Exercises

{exercise(cell("1 + 1"))}
"""
TWO = """
See {eq}`eq-wobble`, {prf:ref}`thm-long` and {term}`nutation`.

```{glossary}
nutation
  A nodding.
```
"""


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    book = SmallBook(tmp_path_factory.mktemp("reading"), ONE, TWO)
    book.build()
    return book.site


def rotbook(*arguments, **environment):
    command = [sys.executable, "-m", "rotbook.publish", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, env=os.environ | environment)


def press(tab, *keys):
    for key in keys:
        tab.keyboard.press(key)


def test_hover_and_focus_preview_another_page(browser, small):
    with reading(browser, small / "book/b/two.html") as tab:
        card, address = tab.locator(".rb-preview"), tab.url
        tab.get_by_role("link", name="(1.1)").hover()
        expect(card.locator("mjx-container")).to_be_visible()
        tab.mouse.move(0, 0)
        expect(card).to_have_count(0)
        tab.get_by_role("link", name="(1.1)").focus()
        press(tab, "Tab")
        expect(card).to_contain_text("Sentence number 29")
        press(tab, "Tab")
        expect(card).to_contain_text("A nodding.")
        press(tab, "Escape")
        expect(card).to_have_count(0)
        assert (tab.url, tab.complaints) == (address, [])


def test_a_first_tap_previews_and_a_second_follows(browser, small):
    with reading(browser, small / "book/b/two.html", width=375, has_touch=True) as tab:
        link = tab.get_by_role("link", name="Theorem 1.1")
        link.tap()
        expect(tab.locator(".rb-preview")).to_be_in_viewport(ratio=1)
        assert tab.url.endswith("two.html")
        link.tap()
        tab.wait_for_url("**/one.html#thm-long")


@pytest.mark.parametrize(
    ("query", "first"),
    [
        ("wobbling", "1.1 Wobbles"),
        ("nutat", "nutation"),
        ("panelHtml", None),
        ("<img src=x onerror=y>", None),
    ],
)
def test_search_knows_stems_and_only_prose(browser, small, query, first):
    with reading(browser, small / "search.html", f"?q={query}") as tab:
        assert next(iter(tab.locator("#search-results li > a").all_inner_texts()), None) == first
        assert tab.complaints == []


def test_a_handout_is_the_chapter_alone(browser, small, tmp_path):
    with reading(browser, small / "book/a/one.html", color_scheme="dark") as tab:
        tab.evaluate(
            "addEventListener('beforeprint', () => (window.printed = document.documentElement.dataset.theme))"
        )
        tab.pdf(path=tmp_path / "handout.pdf")
        assert tab.evaluate("[printed, document.documentElement.dataset.theme]") == ["light", "dark"]
    text = " ".join(page.extract_text() for page in PdfReader(tmp_path / "handout.pdf").pages)
    assert all(words in text for words in ("Figure 1.1", "Theorem 1.1", "(1.1)"))
    assert re.search(r"turn\s*=\s*30\s*°", text)
    assert [
        words for words in ("Notation", "Present", "Source", "Reset", "Exactly two") if words in text
    ] == []


def test_a_notebook_reads_without_myst(small):
    notebook = json.loads((small / "_notebooks" / "01-one.ipynb").read_bytes())
    sources = [cell["source"] for cell in notebook["cells"]]
    text = "\n".join(sources)
    for words in (
        r"\tag{1.1}$$",
        "> **Theorem 1.1 (Long)**",
        "(set `turn` to 80)",
        "<summary>Hint",
        '-py3-none-any.whl[notebook]"',
    ):
        assert words in text
    assert notebook["cells"][sources.index("#### Solution")]["metadata"] == {
        "jp-MarkdownHeadingCollapsed": True
    }
    [answer] = [cell for cell in notebook["cells"] if "Answer(" in cell["source"]]
    assert answer["metadata"]["jupyter"]["source_hidden"]
    assert "2" not in answer["source"].splitlines()[0]  # The line that still shows.
    assert notebook["metadata"]["rotbook"]["format"] == 1
    assert "[(1.1)](01-one.ipynb)" in (small / "_notebooks" / "02-two.ipynb").read_text("utf-8")


@pytest.mark.parametrize(
    "edit", [lambda text: text.replace("Which way", "My note"), lambda text: "{", str.strip]
)
def test_notebooks_renews_old_copies_but_never_edited_ones(small, tmp_path, edit):
    assert rotbook("notebooks", tmp_path, "--site", small).returncode == 0
    edited, old = sorted(tmp_path.iterdir())
    old.write_bytes(edited.read_bytes())
    work = edit(edited.read_text("utf-8"))
    edited.write_text(work, "utf-8")
    assert f"Kept your {edited}" in rotbook("notebooks", tmp_path, "--site", small).stdout
    assert edited.read_text("utf-8") == work
    assert old.read_bytes() == (small / "_notebooks" / old.name).read_bytes()


def test_each_failure_is_one_line_and_keeps_the_last_file(small, chromium, tmp_path):
    earlier = tmp_path / "book.pdf"
    earlier.write_text("the last good one")
    failures = {
        "no Chromium": rotbook("pdf", earlier, "--site", small, ROTBOOK_CHROMIUM="no-such-browser"),
        "could not print": rotbook("pdf", earlier, "--site", small, ROTBOOK_CHROMIUM="false"),
        "no built site": rotbook("pdf", earlier, "--site", tmp_path),
        "is a folder": rotbook("pdf", tmp_path, "--site", small),
        "cannot write": rotbook("notebooks", earlier / "below", "--site", small),
    }
    for words, done in failures.items():
        assert (done.returncode, len(done.stderr.splitlines()), words in done.stderr) == (1, 1, True), (
            done.stderr
        )
    assert earlier.read_text() == "the last good one"


def test_without_a_site_the_book_is_built_first(tmp_path):
    command = (
        SmallBook(tmp_path / "checkout", "Words.").make_checkout().command("notebooks", tmp_path / "mine")
    )
    _, errors = command.communicate()
    assert command.returncode == 0, errors
    assert "Words." in (tmp_path / "mine" / "01-one.ipynb").read_text("utf-8")

"""The printed book, made of two short chapters with more figures than fit their pages."""

import re
import shutil
import subprocess
import sys

import pytest
from pypdf import PdfReader, PdfWriter

from tests.publish.small_book import ROOT, SmallBook, cell, exercise


def figure(name):
    return cell(
        f'@figure(turn=Angle(0, 90, 30), description="An arrow that turns.")\ndef {name}(turn):\n'
        '    "An arrow at an angle."\n'
        '    reading = Readout("twice", 2 * turn, degrees=True, digits=0)\n'
        f'    return Axes(), Arrow([1, turn, 0]), reading, Goal("Reach the top.", turn > 1)\n\n{name}'
    )


def prose(paragraphs):
    return "\n\n".join(["Words fill this line, and go on to fill the next one as well. " * 6] * paragraphs)


IMPORTS = "from rotbook import proof\nfrom rotbook.figures import *"
MIXED = 'worth_copying = 1\nproof.confirm(\n    "Hidden claim.", worth_copying, 1\n)\nprint(worth_copying)'
ONE = rf"""
{cell(IMPORTS)}
[Drag it to]{{.screen}}[Look at]{{.paper}} {{set}}`a steep one <pointer: turn=80>`.
{figure("pointer")}
## Wobbles

```{{index}} wobble, wobble; small
```
The wobble of any body obeys

$$ w = 1 $$ (eq-wobble)
{cell('proof.confirm("Hidden claim.", 1 + 1, 2)')}
{cell(MIXED)}
{"".join(prose(count) + figure(f"filler{count}") for count in (2, 5, 1, 4, 3, 7))}
{prose(6)}

## Exercises

{exercise()}
"""
TWO = """
See {eq}`eq-wobble`, and {set}`a shallow one <pointer: turn=10>`.

```{eval-rst}
.. automodule:: rotbook.vector
   :members:
```
"""


@pytest.fixture(scope="module")
def path(tmp_path_factory, chromium):
    book = SmallBook(tmp_path_factory.mktemp("paper"), ONE, TWO)
    book.build()
    printing = book.command("pdf", book.folder / "book.pdf", "--site", book.site)
    progress, errors = printing.communicate()
    assert printing.returncode == 0 and "[1/" in progress, errors
    return book.folder / "book.pdf"


@pytest.fixture(scope="module")
def pages(path):
    """Each page's text without its spaces, which a PDF keeps only roughly."""
    return [re.sub(r"\s", "", page.extract_text()) for page in PdfReader(path).pages]


def page_of(pages, words):
    [number] = [number for number, text in enumerate(pages, 1) if words.replace(" ", "") in text]
    return number


def test_contents_bookmarks_and_links_lead_to_their_pages(path, pages):
    book = PdfReader(path)

    def flat(marks):
        return [found for mark in marks for found in (flat(mark) if isinstance(mark, list) else [mark])]

    marks = {mark.title: book.get_destination_page_number(mark) for mark in flat(book.outline)}
    for title in ("1.1 Wobbles", "1.2 Exercises", "2 Two", "Solutions", "Index"):
        assert title.replace(" ", "") in pages[marks[title]]
        assert page_of(pages[:2], f"{title} {marks[title] + 1}") == 2
    assert len(book.pages[1].annotations) >= len(marks) - 1
    equation = book.named_destinations[book.pages[marks["2 Two"]].annotations[0].get_object()["/Dest"]]
    assert book.get_destination_page_number(equation) + 1 == page_of(pages, "The wobble of")


def test_references_solutions_and_the_index_give_page_numbers(pages):
    wobble, question, answer = (page_of(pages, words) for words in ("wobble of", "What is", "Exactly two"))
    assert answer == len(pages) - 1 and page_of(pages, "Hint. Count") < answer
    assert page_of(pages, f"See (1.1) [p. {wobble}]")
    assert page_of(pages, f"Solution [p. {answer}]") == question
    assert page_of(pages, f"(Sum) [p. {question}]") == answer
    assert page_of(pages, f"wobble, {wobble} small, {wobble}") == len(pages)


def test_each_state_is_pictured_beside_its_sentence_even_in_another_chapter(path, pages):
    for words, letter, turn in (("Look at a steep one", "a", 80), ("a shallow one", "b", 10)):
        number = page_of(pages, f"{words} (Figure 1.1{letter})")
        assert f"turn={turn}°" in pages[number - 1] and f"{2 * turn}°" in pages[number - 1]
        strokes = PdfReader(path).pages[number - 1].get_contents().get_data().count(b" l\n")
        assert strokes > 20  # Text has none.


def test_nothing_is_printed_that_needs_a_screen(pages):
    text = "".join(pages)
    assert "worth_copying=1print(worth_copying)" in text and "turn=30°" in text
    unwanted = ("Drag", "proof.", "Hiddenclaim", "Reachthetop", "Reset", "Check", "import")
    assert [words for words in unwanted if words in text] == []


def test_the_library_is_a_table(pages):
    assert page_of(pages, "cross(u, v) The cross product")
    assert "Parameters" not in "".join(pages)


def contact_sheets(path):
    if not shutil.which("pdftoppm"):
        pytest.skip("Poppler is not installed")
    command = [sys.executable, ROOT / "tools" / "contact_sheets.py", path]
    return subprocess.run(command, capture_output=True, text=True)


def test_no_page_is_left_a_quarter_empty_and_figures_keep_their_order(path, pages):
    done = contact_sheets(path)
    assert done.returncode == 0, done.stdout + done.stderr
    assert re.findall(r"Figure1\.(\d)An", "".join(pages)) == list("1234567")


def test_the_contact_sheets_notice_an_empty_page(path, pages, tmp_path):
    spoilt, number = PdfWriter(clone_from=path), page_of(pages, "wobble of")
    spoilt.insert_blank_page(index=number)
    spoilt.write(tmp_path / "spoilt.pdf")
    assert f"page {number + 1}: 100% empty" in contact_sheets(tmp_path / "spoilt.pdf").stdout

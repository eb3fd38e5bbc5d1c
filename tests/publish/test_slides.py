"""Slides as an author writes them and a lecturer gives them, on one small book."""

import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from rotbook.publish._sphinx.deck import Chapter, Sheet, Take
from rotbook.publish._sphinx.rows import in_rows, unpunctuated
from rotbook.publish._sphinx.slides import counts
from tests.publish.small_book import SmallBook, cell, exercise
from tests.publish.test_reading import FIGURE, press
from tests.site.reading import SHOWN, reading, slide_faults

ONE = rf"""
{cell(FIGURE)}
```{{slide}} It points
Zebras say try {{set}}`a steep one <pointer: turn=80>`.
@fig-pointer: turn=10
...
@fig-pointer: turn=60
```

## Wobbles

$$ a = b + c = d = e. $$

```{{prf:theorem}} Wobbling
:label: thm-wobble
Every body wobbles.

$$ w = 1 $$ (eq-wobble)
```

```{{prf:proof}}
By inspection.
```

```{{slide}} A chain of $z$
@"a = b+c" steps
...
Then recall
@eq-far
```

```{{slide}} All wobble
:optional:
@thm-wobble
```

```{{slide}} Try it
@ex-sum
```

{exercise()}
"""
SIDE_BY_SIDE = '''\
from rotbook.figures import *

@figure(turn=Angle(0, 90, 30), description="A flat disc beside a square plot.")
def pair(turn):
    """A wide picture and a tall one."""
    square = Plot(Point([turn, 1]), x=(0, 2), y=(0, 2), equal=True)
    return Scene(Plane([0, 0, 1]), camera=(0, 35)), square

pair'''
UNEQUAL = f"""
{cell(SIDE_BY_SIDE)}
```{{slide}} A pair
One line of words.

And another.
@fig-pair
```
"""
TWO = """
## Far away

An aside.

$$ f = 7 $$ (eq-far)

$$ g = 8 $$ (eq-farther)

```{prf:definition}
Far is not near.
```
"""


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    book = SmallBook(tmp_path_factory.mktemp("slides"), ONE, TWO)
    book.build()
    return book


@pytest.fixture
def present(browser, book, request):
    def opened(query="?present", page="a/one", **options):
        visit = reading(browser, book.site / f"book/{page}.html", query, reduced_motion="reduce", **options)
        tab = visit.__enter__()
        request.addfinalizer(lambda: visit.__exit__(None, None, None))
        if query:
            tab.wait_for_selector(".rb-counter")
        return tab

    return opened


def number(tab):
    return int(tab.inner_text(".rb-counter").split()[0])


@pytest.mark.parametrize(
    ("tex", "rows"),
    [
        (r"a = \sum_{i=1} b = c", r"\begin{aligned}a  &=  \sum_{i=1} b \\ &=  c\end{aligned}"),
        (r"a = 1, \qquad b = 2", r"\begin{gathered}a = 1, \\ b = 2\end{gathered}"),
        (
            r"\begin{split}\begin{aligned}a &= \begin{bmatrix}1\\2\end{bmatrix}\\ [b] &= 2\end{aligned}"
            r"\end{split}",
            r"\begin{aligned}a &= \begin{bmatrix}1\\2\end{bmatrix}\\{} [b] &= 2\end{aligned}",
        ),
    ],
)
def test_a_formula_breaks_only_at_its_top_level(tex, rows):
    assert in_rows(tex) == (rows, 2)


def test_only_a_closing_stop_is_dropped():
    formulas = ["x = 0.5 .", r"\left\{ x \right.", r"x\,"]
    assert [unpunctuated(tex) for tex in formulas] == ["x = 0.5 ", *formulas[1:]]


def test_the_right_choice_is_ticked_with_the_solution():
    page = """<div class="rb-quick" id="q"><rotbook-answer class="rb-choice" data-key='{"value": [1]}'>
        <ol class="rb-choices"><li>No</li><li>Yes</li></ol></rotbook-answer>
        <details class="rb-fold rb-quick-solution"><p>Because.</p></details></div>"""
    sheet = Sheet(Chapter(page), "Ask", "")
    sheet.take(Take("@q", "q"))
    [tick] = sheet.body.select(".rb-tick")
    assert (tick.parent.get_text(), tick["data-step"]) == ("Yes✓", "1")
    assert sheet.body.find(string="Because.").parent["data-step"] == "1"


def test_slide_text_is_only_in_the_head_of_its_page(book):
    holders = [path.name for path, content in book.files().items() if b"Zebra" in content]
    assert holders == ["one.html"]
    assert "Zebra" not in book.html("a/one").partition("</head>")[2]
    assert counts(book.html("a/one")) == {
        "slides": 5,
        "steps": 5,
        "figures": 1,
        "questions": 1,
        "optional": 1,
    }


def test_steps_move_a_figure_and_reveal_rows(present):
    tab = present("?present=2")
    slider = tab.locator(f"{SHOWN} input[type=range]")
    expect(slider).to_have_value("10")
    press(tab, "ArrowRight")
    expect(slider).to_have_value("60")
    tab.click(f"{SHOWN} a.rb-set")
    expect(slider).to_have_value("80")
    slider.focus()
    press(tab, "ArrowRight")  # A slider keeps the arrows, but not the clicker.
    expect(slider).to_have_value("81")
    for rows in (1, 2, 3):
        press(tab, "PageDown")
        assert tab.locator(f"{SHOWN} mjx-mtr:visible").count() == rows
    recalled = tab.locator(SHOWN).get_by_text("(2.1)")
    expect(recalled).to_be_hidden()
    press(tab, "Space")
    expect(recalled).to_be_visible()
    assert (number(tab), tab.complaints) == (3, [])


def test_a_proof_and_an_answer_each_wait_for_a_key(present):
    tab = present("?present=4")
    for words, key in (("By inspection.", "p"), ("Exactly two.", "Space")):
        hidden = tab.locator(SHOWN).get_by_text(words)
        assert (hidden.count(), hidden.is_visible()) == (1, False)
        press(tab, key)
        expect(hidden).to_be_visible()
        press(tab, "End")
    assert "fingers" not in tab.text_content(".rb-deck")
    press(tab, "Escape")
    expect(tab.locator("#ex-sum")).to_be_in_viewport()
    assert "present" not in tab.url
    tab.click(".rb-present")
    assert number(tab) == 5


def test_a_jump_can_be_undone_to_its_very_step(present):
    tab = present("?present=3")
    press(tab, "ArrowRight", "5", "Enter")
    assert tab.url.endswith("?present=5")
    press(tab, "Backspace")
    assert (number(tab), tab.locator(f"{SHOWN} mjx-mtr:visible").count()) == (3, 2)


def test_the_choice_and_order_are_kept_in_the_address_and_printed(present, tmp_path):
    tab = present()
    press(tab, "o")
    tab.get_by_role("button", name="Short").click()
    assert tab.url.endswith("?present=1&slides=1-3,5")
    tab.fill(".rb-overview [type=text]", "4, 1-2")
    press(tab, "Enter")
    tab.get_by_label("Show slide 5").check()
    tab.locator(".rb-overview").get_by_text("All wobble").click()
    assert tab.url.endswith("?present=4&slides=4,1-2,5")
    tab.reload()
    tab.wait_for_selector(".rb-counter")
    press(tab, "ArrowRight")
    assert number(tab) == 1
    tab.pdf(path=tmp_path / "deck.pdf", prefer_css_page_size=True)
    pages = PdfReader(tmp_path / "deck.pdf").pages
    wanted = ["Every body wobbles", "Wobbles", "Zebras", "Exactly two"]
    assert all(words in page.extract_text() for words, page in zip(wanted, pages, strict=True))
    assert pages[0].mediabox.width / pages[0].mediabox.height == pytest.approx(16 / 9, abs=0.01)
    assert (tab.locator(SHOWN).count(), number(tab), tab.complaints) == (1, 1, [])


@pytest.mark.parametrize("asked", ["-2", "<img src=x>"])
def test_the_address_is_only_data(present, asked):
    tab = present(f"?present={asked}&slides={asked}")
    assert f"“{asked}” is not a choice" in tab.inner_text(".rb-overview")
    assert (number(tab), tab.complaints) == (1, [])


def test_the_button_works_by_keyboard(present):
    tab = present("")
    assert tab.locator(".rb-slide").count() == 0
    tab.focus(".rb-present")
    press(tab, "Enter")
    tab.wait_for_selector("html:fullscreen .rb-counter")
    tab.evaluate("document.exitFullscreen()")
    tab.wait_for_selector(".rb-deck", state="detached")
    expect(tab.locator(".rb-present")).to_be_focused()


def test_a_page_without_slides_gets_plain_ones_and_the_check_sees_faults(present):
    tab = present(page="b/two")
    _, equations, definition = tab.locator(".rb-slide").all_text_contents()
    assert re.search(r"Far away.*\(2\.1\).*\(2\.2\)", equations)
    assert "Far is not near" in definition
    assert "aside" not in equations + definition
    assert slide_faults(tab) == []
    tab.add_style_tag(content=".rb-box { height: 900px } .rb-body { font-size: 20px }")
    assert {"overflows", "text shrinks to 20 px, below 24"} <= {f.split("): ")[1] for f in slide_faults(tab)}


def test_pictures_of_unequal_shapes_fill_their_slide(browser, tmp_path):
    book = SmallBook(tmp_path, UNEQUAL, TWO)
    book.build()
    with reading(browser, book.site / "book/a/one.html", "?present") as tab:
        tab.wait_for_selector(".rb-counter")
        assert slide_faults(tab) == []


def test_a_recalled_equation_stays_fresh_and_a_bad_reference_fails(book):
    book.chapters(two=TWO.replace("f = 7", "f = 77"))
    book.build()
    assert "f = 77" in book.html("a/one")
    mistakes = {
        "@eq-missing": "nothing on this page has that label",
        '@"x = y"': "0 displays, tables or code cells",
        '@"="': "displays, tables or code cells hold that text, not one",
        "@fig-pointer: turn=500": "turn must be from 0 to 90",
        "@eq-wobble steps": "it has only one row",
        "@thm-wobble 7": "its blocks are: 1 Every body wobbles.",
        "@thm-wobble stpes": "'stpes' does not apply",
    }
    book.chapters(ONE + "\n```{slide} Wrong\n" + "\n".join(mistakes) + "\n```\n")
    output = book.build(succeeds=False)
    for line, reason in mistakes.items():
        assert re.search(rf"one\.md:\d+.*{re.escape(line)}: .*{re.escape(reason)}", output), output

"""What an author writes, and what the page then shows."""

import re
import sys

import pytest
from bs4 import BeautifulSoup

from rotbook.publish._sphinx.cells import arrange
from tests.publish.small_book import SmallBook, cell, figure, output

STATEMENTS = """
```{prf:example}
Unlabelled, as in every other chapter.
```

Still in the box.

```{example-end}
```

Out of the box.
"""
ONE = (
    STATEMENTS
    + figure("first")
    + "\nSee {numref}`fig-second`, {eq}`eq-computed`, {prf:ref}`thm-axis`,\n"
    + "{ref}`ex-turn` and {cite}`alonso`.\n"
)
TWO = "".join(
    [
        r"The axis ${\color{red}\boldsymbol x}$, in {set}`a state of $x$ <first>` and {set}`here <second>`.",
        "\n",
        cell("import os\nimport sys\nfrom IPython.display import Markdown"),
        cell("print(sys.executable, os.environ['ROTBOOK_STATIC'])"),
        figure("second"),
        "\n$$\n" + " + ".join(["x^2"] * 60) + "\n$$ (eq-typed)\n\n## A section\n",
        output(kind="equation", latex=r"\begin{aligned} a &= b \end{aligned}", label="eq-computed"),
        output(kind="check", verdict="refuted", markdown="$AB = BA$"),
        cell(r'Markdown("## Generated\n\n:::{table} Rows\n| a |\n|-|\n| {eq}`eq-typed` |\n:::")'),
        STATEMENTS,
        "\n:::{prf:theorem} Euler\n:label: thm-axis\nAn axis.\n:::\n\n:::{prf:proof}\n$$y$$\n:::\n",
        "\n```{exercise-start}\n:label: ex-turn\n```\n",
        output(kind="answer", html="<input aria-label='Answer'>", secret="forty-two"),
        "\n```{hint}\nLook.\n```\n\n```{exercise-end}\n```\n\n```{solution-start} ex-turn\n```\n",
        cell("6 * 7"),
        "\n$$z$$ (eq-folded)\n\n```{solution-end}\n```\n",
    ]
)


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    small = SmallBook(tmp_path_factory.mktemp("book"), ONE, TWO)
    small.build()
    return small


@pytest.fixture
def two(book):
    return BeautifulSoup(book.html("b/two"), "html.parser").article


def texts(parent, selector):
    return [" ".join(node.get_text().replace("#", "").split()) for node in parent.select(selector)]


def test_everything_is_numbered_by_chapter_across_parts(book, two):
    assert texts(two, "h1, h2") == ["2 Two", "2.1 A section", "2.2 Generated"]
    assert texts(two, ".eqno") == ["(2.1)", "(2.2)", "(2.3)"]
    numbers = ["Figure 2.1", "Table 2.1", "Example 2.1", "Theorem 2.1", "Exercise 2.1"]
    assert texts(two, ".caption-number") == numbers
    for unnumbered in ("notation", "sources"):
        assert not BeautifulSoup(book.html(unnumbered), "html.parser").select("h1 .section-number")


def test_references_reach_another_chapter(book):
    one = BeautifulSoup(book.html("a/one"), "html.parser").article
    assert texts(one, "p")[-1] == "See Figure 2.1, (2.2), Theorem 2.1, Exercise 2.1 and [1]."


def test_cells_run_in_the_building_interpreter(two):
    assert texts(two, ".stream") == [f"{sys.executable} 1"]


def test_a_figure_has_its_still_and_its_source_below(book, two):
    shown = two.select_one("figure#fig-second")
    assert (book.site / "book/b" / shown.img["src"]).read_text().startswith("<svg")
    assert shown.select("figcaption .math") and not shown.find_parent(class_="cell")
    assert "Turned by" in shown.find_next_sibling().select_one("details:not([open]) pre").get_text()


def test_set_links_name_the_page_only_when_it_is_another(two):
    other, same = two.select("a.rb-set")
    assert re.fullmatch(r"\.\./a/one\.html\?.*#fig-first", other["href"]) and other.select(".math")
    assert re.fullmatch(r"\?.*#fig-second", same["href"])


def test_incidental_things_are_folded_and_answers_are_not_given_away(two):
    assert texts(two, "details:not([open]) > summary") == [
        "Imports",
        "Source",
        "Checks",
        "Checks",
        "Hint",
        "Solution",
    ]
    assert texts(two, ".rb-solution .text_plain") == ["42"]
    assert two.select(".exercise input") and "forty-two" not in str(two)


def test_a_check_is_one_line(two):
    assert texts(two, ".rb-check:not(.rb-printed)") == [r"Refuted \(AB = BA\)"]


def test_no_id_is_repeated(two):
    ids = [node["id"] for node in two.select("[id]")]
    assert len(ids) == len(set(ids))


def test_a_line_that_is_printed_in_two_pieces_stays_one_line():
    pieces = [{"output_type": "stream", "name": "stdout", "text": text} for text in ("0.85", " 2.094\n")]
    [shown] = arrange({"cell_type": "code", "metadata": {}, "source": "print(x, y)"}, pieces)
    assert [output["text"] for output in shown["outputs"]] == ["0.85 2.094\n"]


def test_the_site_holds_no_leftovers(book):
    names = [path.relative_to(book.site).as_posix() for path in book.files()]
    assert not [name for name in names if re.search(r"\.(map|mo|po|md|buildinfo)$|thebe|webpack", name)]
    assert {"index.html", "search.html", "searchindex.js", "genindex.html", ".nojekyll"} <= set(names)


@pytest.fixture
def phone(browser, book):
    page = browser.new_page(viewport={"width": 375, "height": 700}, offline=True)
    problems = []
    page.on("console", lambda message: message.type == "error" and problems.append(message.text))
    page.on("pageerror", lambda error: problems.append(error))
    page.on("requestfailed", lambda request: problems.append(request.url))
    page.goto((book.site / "book/b/two.html").as_uri())
    page.evaluate("MathJax.startup.promise")
    yield page
    page.close()
    assert problems == []


def test_formulas_are_typeset_offline_in_the_figures_colours(phone):
    assert phone.locator(".math").count() == phone.locator(".math > mjx-container").count() > 5
    assert phone.locator("mjx-merror").count() == 0
    phone.evaluate("document.documentElement.style.setProperty('--rb-red', 'rgb(1, 2, 3)')")
    assert phone.locator("mjx-mi").first.evaluate("(x) => getComputedStyle(x).color") == "rgb(1, 2, 3)"


def test_a_wide_equation_scrolls_by_itself(phone):
    assert phone.locator("#equation-eq-typed mjx-container").evaluate("(x) => x.scrollWidth > x.clientWidth")
    assert phone.evaluate("document.documentElement.scrollWidth") <= 375


def test_wide_code_far_down_the_page_can_be_reached_by_keyboard(phone):
    phone.locator("section section pre[tabindex='0']", has_text="Generated").wait_for()
    assert phone.evaluate("document.documentElement.className.match(/rb-(top|typesetting)/)") is None


def test_a_link_into_a_solution_unfolds_it(phone):
    phone.evaluate("location.hash = 'equation-eq-folded'")
    phone.locator("#equation-eq-folded").wait_for(state="visible")
    assert phone.locator(".rb-solution[open]").count() == 1


@pytest.mark.parametrize(("side", "entry"), [("primary", "Notation"), ("secondary", "A section")])
def test_the_menus_open_on_a_phone(phone, side, entry):
    link = phone.locator(f".bd-sidebar-{side} a", has_text=entry)
    assert not link.is_visible()
    phone.locator(f".{side}-toggle:visible").click()
    link.wait_for(state="visible", timeout=10_000)


def test_an_example_runs_to_its_end_mark(two):
    assert texts(two, ".example .example-content p") == [
        "Unlabelled, as in every other chapter.",
        "Still in the box.",
    ]

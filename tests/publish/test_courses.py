"""The instructors' tables follow the chapters, a lecturer's own among them."""

import nbformat
from bs4 import BeautifulSoup

from tests.publish.small_book import TOC, SmallBook

ONE = "$$a = b$$ (eq-a)\n\n```{slide} First\nWords.\n```\n\n```{slide} Second\n:optional:\nMore.\n```\n"
TABLES = "# Teaching\n\n```{lectures}\n```\n\n```{prerequisites}\n```\n\n```{course}\ntwo | The end\n```\n"


def tables(book):
    page = BeautifulSoup((book.site / "book/notation.html").read_text("utf-8"), "html.parser")
    return [
        [[cell.get_text().strip() for cell in row.select("td")] for row in table.select("tbody tr")]
        for table in page.select("article table")
    ]


def test_the_tables_follow_an_edit_and_are_left_alone_by_one_that_changes_nothing(tmp_path):
    book = SmallBook(tmp_path, ONE, "Words.")
    book.write("_toc.yml", TOC.replace("{file: book/b/two}", "{file: book/b/two}, {glob: book/own/*}"))
    book.write("book/notation.md", TABLES)
    own = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell("# Own\n\nBy {eq}`eq-a`.")])
    book.write("book/own/week.ipynb", nbformat.writes(own))
    book.build()
    lectures, needs, course = tables(book)
    assert lectures == [["1 One", "5", "3", "0", "", "", ""]]
    assert needs == [["1 One", "first-year calculus"], ["2 Two", "first-year calculus"], ["3 Own", "1"]]
    assert course == [["1", "2 Two", "The end", ""]]

    book.chapters(two="By {eq}`eq-a`.")
    book.build()
    _, needs, course = tables(book)
    assert needs[1] == ["2 Two", "1"] and course[0][3] == "(1.1)"

    book.chapters(two="By {eq}`eq-a`, again.")
    assert "book/notation" not in book.build()

    book.write("book/notation.md", TABLES.replace("two |", "too |"))
    assert "no chapter's file is named 'too'; they are one, two, week" in book.build(succeeds=False)

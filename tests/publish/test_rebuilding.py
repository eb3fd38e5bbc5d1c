"""What fails a build, and what a rebuild runs again."""

import re
import shutil

import pytest

from rotbook.publish._files import PACKAGE
from rotbook.publish._running.execution import cores
from tests.publish.small_book import TOC, SmallBook, cell, figure


def ran(log):
    return sorted(re.findall(r"ran book/\w/(\w+)", log))


def test_every_kind_of_mistake_fails_until_mended_and_keeps_the_good_site(tmp_path):
    book = SmallBook(tmp_path, figure("taken"), "Fine.")
    book.build()
    good = book.files()
    mistakes = {
        "two.md:4: WARNING: cell failed: ZeroDivisionError": cell("1 / 0"),
        "stderr was found": cell("import warnings; warnings.warn('careful')"),
        "undefined label: 'nowhere'": "\n{ref}`nowhere`\n",
        "'taken' is already used in book/a/one": figure("taken"),
        "no figure is labelled fig-absent": "\n{set}`this <absent: x=1>`\n",
        "{set} link to taken": "\n{set}`this <taken: no_such_control=1>`\n",
        "expected {set}`text": "\n{set}`no target`\n",
        "links to book/b/absent.dat": '\n<a href="absent.dat">data</a>\n',
        "Unknown directive type": "\n```{nonsense}\n```\n",
    }
    book.chapters(two="".join(mistakes.values()))
    for _ in range(2):
        log = book.build(succeeds=False)
        assert [message for message in mistakes if message not in log] == []
        assert book.files() == good
    book.chapters(two="Mended.")
    book.build()
    assert "Mended." in book.html("b/two")


def test_links_from_unchanged_pages_follow_their_targets(tmp_path):
    book = SmallBook(tmp_path, "See {eq}`eq-b`.", "$$b$$ (eq-b)\n")
    book.build()
    assert ">(2.1)</a>" in book.html("a/one")
    book.chapters(two="$$a$$ (eq-a)\n\n$$b$$ (eq-b)\n")
    book.build()
    assert ">(2.2)</a>" in book.html("a/one")
    book.chapters(two="Gone.")
    for _ in range(2):
        assert "equation not found: eq-b" in book.build(succeeds=False)


def test_numbers_outlast_an_edit_to_prose_and_follow_an_edit_to_the_outline(tmp_path):
    def shown():
        book.build()
        own = re.findall(r'caption-number">(Figure [\d.]+)', book.html("b/two"))
        return own, re.findall(r'std-numref">([^<]*)', book.html("a/one"))

    references, two = "See {numref}`fig-last` and {numref}`ex-sum`.", figure("last") + "\n"
    two += "```{exercise}\n:label: ex-sum\nAdd.\n```\n"
    book = SmallBook(tmp_path, references, two)
    assert shown() == (["Figure 2.1"], ["Figure 2.1", "Exercise 2.1"])
    book.chapters(references + " Again.", "Prose.\n" + two)
    assert shown() == (["Figure 2.1"], ["Figure 2.1", "Exercise 2.1"])
    book.chapters(two="```{exercise}\nFirst.\n```\n" + figure("first") + two)
    assert shown() == (["Figure 2.1", "Figure 2.2"], ["Figure 2.2", "Exercise 2.2"])
    book.write("_toc.yml", TOC.replace("a/one", "@").replace("b/two", "a/one").replace("@", "b/two"))
    assert shown() == (["Figure 1.1", "Figure 1.2"], ["Figure 1.2", "Exercise 1.2"])


def test_only_what_a_change_can_affect_runs_again(tmp_path):
    library = shutil.copytree(PACKAGE, tmp_path / "library" / "rotbook")
    (library / "extra.py").write_text("VALUE = 'first'")
    one = cell("from rotbook.extra import VALUE\nprint(VALUE)")
    two = cell("print(open('data.csv').read())")
    book = SmallBook(tmp_path / "book", one, two)
    book.environment["PYTHONPATH"] = str(library.parent)
    book.write("book/b/data.csv", "1,2")
    assert ran(book.build()) == ["one", "two"]

    book.chapters(one=one + "\nNew prose.\n")
    log = book.build()
    assert ran(log) == [] and "book/b/two" not in log and "New prose." in book.html("a/one")

    book.chapters(one=one + cell("2 + 2"))
    assert ran(book.build()) == ["one"]

    (library / "extra.py").write_text("VALUE = 'the second'")
    book.write("book/b/data.csv", "30,40")
    assert ran(book.build()) == ["one", "two"]
    assert "the second" in book.html("a/one") and "30,40" in book.html("b/two")

    for path in (*library.glob("figures/**/*.css"), library / "publish" / "_sphinx" / "folds.py"):
        path.write_text(path.read_text() + ("\n.edited {}" if path.suffix == ".css" else "\n# edited"))
    assert ran(book.build()) == []
    assert ".edited" in (book.site / "_static" / "figures.css").read_text()


@pytest.mark.skipif(cores() < 2, reason="needs two cores")
def test_notebooks_run_at_the_same_time(tmp_path):
    def meet(mine, other):
        return cell(
            f"import pathlib, time\npathlib.Path('../{mine}').touch()\n"
            f"assert any(time.sleep(0.1) or pathlib.Path('../{other}').exists() for _ in range(600))"
        )

    assert ran(SmallBook(tmp_path, meet("x", "y"), meet("y", "x")).build()) == ["one", "two"]


def test_a_kernel_that_dies_fails_its_cell(tmp_path):
    log = SmallBook(tmp_path, cell("1") + cell("import os; os._exit(1)")).build(succeeds=False)
    assert "one.md:8: WARNING: cell failed: DeadKernelError" in log

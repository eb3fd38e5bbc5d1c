"""What every chapter holds, and the concordance with the five sources."""

import csv
import json
import re
from pathlib import Path

import pytest
import yaml
from bs4 import BeautifulSoup

from rotbook.publish._sphinx.slides import counts

ROOT = Path(__file__).parents[2]
PARTS = yaml.safe_load((ROOT / "_toc.yml").read_text(encoding="utf-8"))["parts"]
CHAPTERS = [chapter["file"] for part in PARTS if part.get("numbered") for chapter in part["chapters"]]
SOURCE_RESULTS = ROOT.parent / "shared" / "sources" / "results.tsv"


def rows(path, **dialect):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines(), **dialect))


def built(site, name):
    return BeautifulSoup((site / f"{name}.html").read_text(encoding="utf-8"), "html.parser")


@pytest.mark.parametrize("name", CHAPTERS)
def test_chapter_has_its_figures_checks_and_solved_exercises(name):
    text = (ROOT / f"{name}.md").read_text(encoding="utf-8")
    lesson, exercises = text.split("\n## Exercises\n")
    questions = re.findall(r"\{exercise-start\}(.*?)\{exercise-end\}", exercises, re.DOTALL)
    assert lesson.count("@figure(") >= 3
    assert "\n## To remember\n" in lesson
    assert len(questions) >= 5
    assert sum(bool(re.search(r"Answer\(|Goal\(|@question", question)) for question in questions) >= 2
    for question in questions:
        label = re.search(r":label: (\S+)", question)[1]
        assert "{hint}" in question, label
        assert f"{{solution-start}} {label}\n" in exercises
    assert "proof.Notation(" in lesson  # Which makes the build ask for a check of every numbered equation.
    assert len(re.findall(r"\.(?:prove|confirm|excuse)\(", lesson)) >= lesson.count("$$ (eq-") > 0


@pytest.mark.parametrize("name", CHAPTERS)
def test_chapter_has_worked_examples_and_practice(name):
    text = (ROOT / f"{name}.md").read_text(encoding="utf-8")
    examples = re.findall(r"\{prf:example\}(.*?)\{example-end\}", text, re.DOTALL)
    assert sum("{code-cell}" in example for example in examples) >= 2
    cells = re.findall(r"^```\{code-cell\}(.*?)^```", text, re.DOTALL | re.MULTILINE)
    marked = [cell for cell in cells if re.search(r"@(quick_)?question|\b(Answer|Goal|Code)\(", cell)]
    assert len(marked) >= 6
    assert sum(bool(re.search(r"ask\.(pick|integers|shuffle|draw)\(", cell)) for cell in marked) >= 3
    assert any(re.search(r"\bCode\(", cell) for cell in marked)
    sections = text.split("\n## To remember\n")[0].split("\n## ")[1:]
    assert 2 * sum("@quick_question" in section for section in sections) > len(sections)


@pytest.mark.parametrize("name", CHAPTERS)
def test_chapter_has_slides_written_to_be_given(site, name):
    assert "```{slide} " in (ROOT / f"{name}.md").read_text(encoding="utf-8")
    deck = counts((site / f"{name}.html").read_text(encoding="utf-8"))
    assert deck["slides"] - deck["optional"] >= 10
    assert deck["steps"] and deck["questions"] and deck["optional"]


@pytest.mark.parametrize("name", CHAPTERS)
def test_nearly_every_formula_has_a_stand_in_and_so_need_not_be_set_on_opening(site, name):
    page = built(site, name)
    script = page.find("script", string=re.compile("rotbookStandIns")).string
    known = json.loads(script[script.index('{"') : script.rindex(")")].replace(r"\x3c", "<"))
    formulas = {"".join(tag.find_all(string=True, recursive=False)).strip() for tag in page.select(".math")}
    assert len(formulas - known.keys()) <= 1


def test_every_result_links_to_its_place_in_its_chapter(site):
    results = rows(ROOT / "book" / "concordance.csv")
    assert len({result["id"] for result in results}) == len(results) == 177
    links = [a["href"] for a in built(site, "book/appendices/concordance").select("article td:last-child a")]
    pages = {name: built(site, name) for name in CHAPTERS}
    for result, link in zip(results, links, strict=True):
        chapter = CHAPTERS[int(result["chapter"]) - 1]
        path, anchor = link.split("#")
        assert f"book/{path.removeprefix('../')}" == f"{chapter}.html", result["id"]
        assert anchor.endswith(result["label"].lower()) and pages[chapter].find(id=anchor), result["id"]


@pytest.mark.skipif(not SOURCE_RESULTS.exists(), reason="the list of the sources' results is not distributed")
def test_the_concordance_covers_the_sources():
    listed = rows(SOURCE_RESULTS, delimiter="\t", quoting=csv.QUOTE_NONE)
    ours = rows(ROOT / "book" / "concordance.csv")
    assert [(row["id"], row["chapter"]) for row in ours] == [(row["id"], row["chapter"]) for row in listed]

"""Whatever a release offered still works. Each folder beside this file records one release."""

import doctest
import json
from pathlib import Path

import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient
from playwright.sync_api import expect

import rotbook
from tests.releases import surface
from tests.site.reading import reading

HERE = Path(__file__).parent


def rows(table):
    return [
        pytest.param(key, row, id=f"{path.parent.name}:{key}")
        for path in sorted(HERE.glob(f"*/{table}.json"))
        for key, row in json.loads(path.read_text("utf-8")).items()
    ]


@pytest.fixture(scope="module")
def public():
    return dict(surface.public_objects())


@pytest.mark.parametrize(("name", "released"), rows("calls"))
def test_a_call_takes_the_same_arguments(name, released, public):
    def keeps(new, old):
        return new == old or ("=" not in old and new.startswith(f"{old}="))

    now = surface.parameters(public[name])
    for place, old in enumerate(released):
        candidates = [f"*{new.lstrip('*')}" for new in now] + now if old[0] == "*" else now[place : place + 1]
        assert any(keeps(new, old) for new in candidates), f"{old} has gone, moved or changed its default"
    names = {old.partition("=")[0].lstrip("*") for old in released}
    required = [new for new in now if "=" not in new and not new.startswith(("...", "**"))]
    assert {new.lstrip("*") for new in required} <= names


@pytest.mark.parametrize(("name", "examples"), rows("examples"))
def test_a_documented_example_gives_the_same_result(name, examples):
    names = {module: getattr(rotbook, module) for module in rotbook.__all__} | {"np": np}
    steps = [doctest.Example(source, want) for source, want in examples]
    test = doctest.DocTest(steps, names, name, None, None, None)
    assert doctest.DocTestRunner().run(test).failed == 0


@pytest.mark.parametrize(("command", "released"), rows("flags"))
def test_a_command_keeps_its_flags(command, released):
    assert set(released) <= set(surface.flags(command))


@pytest.mark.parametrize(("page", "released"), rows("pages"))
def test_a_page_keeps_its_anchors_and_takes_every_link_to_a_figure(page, released, site):
    now = surface.page_surface(site / page)
    assert set(released["anchors"]) - set(now["anchors"]) == set()
    for figure, controls in released["figures"].items():
        for name, old in controls.items():
            new, where = now["figures"][figure][name], f"{figure}.{name}"
            assert all(new.get(field) == old.get(field) for field in ("kind", "scale", "shape")), where
            assert set(old.get("options", [])) <= set(new.get("options", [])), where
            if "low" in old:
                assert new["low"] <= old["low"] and old["high"] <= new["high"], where


def test_a_link_of_the_first_format_sets_its_figure(browser, site):
    query = "?double-cover.theta=490&double-cover._view=30,-10#fig-double-cover"
    with reading(browser, site / "book/attitude/quaternions.html", query) as tab:
        figure = tab.locator('rotbook-figure[name="double-cover"]')
        assert figure.evaluate("figure => figure.state") == {"theta": 490}
        assert figure.locator("input[type=range]").input_value() == "490"


@pytest.mark.parametrize(("page", "exercises"), rows("answers"))
def test_an_exercise_opens_with_the_same_numbers(page, exercises, browser, site):
    with reading(browser, site / page) as tab:
        for label, answers in exercises.items():
            for place, typed in enumerate(answers):
                box = tab.locator(f"#{label} {surface.TYPED_BOX}").nth(place)
                box.locator("input").fill(typed)
                box.locator("input").press("Enter")
                expect(box, f"{label}: {typed}").to_have_attribute("data-verdict", "right")


@pytest.mark.parametrize(("kind", "addresses"), rows("downloads"))
def test_a_download_keeps_its_address(kind, addresses, site):
    assert [address for address in addresses if not (site / address).is_file()] == []


@pytest.mark.parametrize("path", sorted(HERE.glob("*/*.ipynb")), ids=lambda path: path.parent.name)
def test_a_downloaded_notebook_runs_and_shows_its_figures_and_checks(path, tmp_path):
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, timeout=600, resources={"metadata": {"path": tmp_path}}).execute()
    for cell in notebook.cells:
        shown = {kind for output in cell.get("outputs", []) for kind in output.get("data", {})}
        if cell.cell_type == "code" and ("@figure(" in cell.source or "Answer(" in cell.source):
            assert "application/vnd.jupyter.widget-view+json" in shown
        if cell.cell_type == "code" and "proof.prove(" in cell.source:
            assert shown

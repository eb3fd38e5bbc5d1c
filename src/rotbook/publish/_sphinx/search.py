"""Replace Sphinx's search, which finds whole chapters and fetches them for its summaries."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from bs4 import Tag
from sphinx.application import Sphinx
from sphinx.search.en import SearchEnglish

from .._files import write
from .assets import data_script
from .page_notes import keep, kept
from .passages import passages


def _keep_passages(app: Sphinx, page: str, context: dict[str, Any], prose: Tag) -> None:
    indexed = [(entry[2], entry[1]) for entry in app.env.domaindata["index"]["entries"].get(page, [])]
    keep(app, "passages", page, passages(prose, f"{page}.html", indexed))


def _search_page(app: Sphinx) -> Iterator[tuple[str, dict[str, Any], str]]:
    book = [passage for page in kept(app, "passages").values() for passage in page]
    names = {other: ours for ours, others in app.config.rotbook_other_names.items() for other in others}
    data = {"passages": book, "stopwords": sorted(SearchEnglish.stopwords), "otherNames": names}
    index = data_script("rotbookSearch", data)
    write(Path(app.outdir, "searchindex.js"), index + SearchEnglish.js_stemmer_code)
    yield "search", {}, "search.html"


def setup(app: Sphinx) -> None:
    app.add_config_value("rotbook_other_names", {}, "html")
    app.connect("builder-inited", lambda app: setattr(app.builder, "search", False))
    app.connect("rotbook-prose", _keep_passages)
    app.connect("html-collect-pages", _search_page)

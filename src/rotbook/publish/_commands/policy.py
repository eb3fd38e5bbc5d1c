"""The Sphinx extension for this book's own way of building, which _config.yml loads.

It stages the site, fails on any warning, and runs the notebooks itself. Another book needs none of that.
"""

from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config

from .._running import incremental, pages, unloaded
from .._sphinx import reference
from . import courses, highlighting, linked_files, staging, takeaway


def _read_only_the_contents(app: Sphinx, config: Config) -> None:
    """Jupyter Book's own `only_build_toc_files` would search the whole checkout, .venv included."""
    contents, suffixes = config.external_site_map, ("", *config.source_suffix)
    files = (name + suffix for name in contents for suffix in suffixes)
    globs = (pattern + suffix for pattern in contents.globs() for suffix in suffixes)
    config.include_patterns = sorted([*(name for name in files if Path(app.srcdir, name).is_file()), *globs])


def _present_only_chapters(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    if not app.env.toc_secnumbers.get(page, {}).get(""):
        context["presentable"] = False


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("rotbook.publish")
    for part in (
        staging,
        linked_files,
        incremental,
        unloaded,
        pages,
        reference,
        takeaway,
        courses,
        highlighting,
    ):
        part.setup(app)
    # Jupyter Book sets this for sphinx-comments, which _config.yml leaves out.
    app.add_config_value("comments_config", {}, "")
    app.connect("config-inited", _read_only_the_contents, priority=950)
    app.connect("html-page-context", _present_only_chapters, priority=900)
    return {"parallel_read_safe": False, "parallel_write_safe": False}

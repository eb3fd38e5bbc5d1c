"""A Sphinx extension that gives any Jupyter Book live figures, checks and slides, with no network."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from sphinx.application import Sphinx

__all__ = ["setup"]

# Each has a `setup(app)`. They are imported late so that the command can say when Sphinx is missing.
_FEATURES = (
    "_sphinx.theme",
    "_sphinx.parser",
    "_sphinx.edges",
    "_sphinx.figures",
    "_sphinx.statements",
    "_sphinx.examples",
    "_sphinx.questions",
    "_sphinx.withheld",
    "_sphinx.folds",
    "_sphinx.recalling",
    "_sphinx.slides",
    "_sphinx.formula_sheet",
    "_sphinx.checks",
    "_sphinx.prose",
    "_sphinx.previews",
    "_sphinx.search",
    "_sphinx.downloads",
    "_sphinx.embeds",
    "_sphinx.still_widgets",
    "_sphinx.mathjax",
    "_sphinx.stand_ins",
    "_sphinx.python",
    "_sphinx.progress",
    "_sphinx.assets",
)


def setup(app: Sphinx) -> dict[str, Any]:
    """Register the extension; Sphinx calls this."""
    for feature in _FEATURES:
        import_module(f"{__name__}.{feature}").setup(app)
    return {"parallel_read_safe": False, "parallel_write_safe": False}

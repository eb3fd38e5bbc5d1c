"""Parse each finished page's prose once, for the features that derive something from it.

They work from the HTML, which alone has every number and link resolved.
"""

import re
from typing import Any

from sphinx.application import Sphinx

from .._html import parse

_NOT_PROSE = re.compile(r"<(rotbook-(?:figure|answer|code)|pre|script|style)\b.*?</\1>", re.DOTALL)


def _offer_prose(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    if tree is not None:
        prose = parse(_NOT_PROSE.sub("", context["body"]))
        for unwanted in prose.select("a.headerlink, .paper"):
            unwanted.decompose()
        app.emit("rotbook-prose", page, context, prose)


def setup(app: Sphinx) -> None:
    app.add_event("rotbook-prose")
    app.connect("html-page-context", _offer_prose)

"""Keep a note of each written page, for files that cover the book. A rebuild writes few of the pages."""

import json
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from .._files import write


def keep(app: Sphinx, kind: str, page: str, note: Any) -> None:
    write(Path(app.doctreedir, kind, f"{page}.json"), json.dumps(note))


def kept(app: Sphinx, kind: str) -> dict[str, Any]:
    """By page, in reading order."""
    files = {page: Path(app.doctreedir, kind, f"{page}.json") for page in app.env.collect_relations()}
    return {page: json.loads(file.read_bytes()) for page, file in files.items() if file.exists()}

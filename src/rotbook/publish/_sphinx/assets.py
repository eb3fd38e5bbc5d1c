"""Put the style sheets, scripts and fonts into the site, afresh on every build.

Every file in styles/ joins book.css, and every file in scripts/ joins book.js, in the order of their names.
"""

import json
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config

from .._files import PACKAGE, PUBLISH, digest, write

# As a script's first line, this has Chromium compile it while it arrives, and not piecemeal as it runs.
COMPILE_EARLY = "//# allFunctionsCalledOnLoad\n"
_TEXT_FACES = ("Regular", "It", "Semibold", "SemiboldIt")


def installed(package: str) -> Path:
    """The folder of a package, which is not imported."""
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"No module named {package!r}", name=package)
    return Path(spec.origin).parent


def scoped(path: Path) -> str:
    """A module without imports, as a classic script: browsers refuse modules on file://."""
    return f'(() => {{\n"use strict";\n{path.read_text("utf-8")}}})();\n'


def data_script(name: str, data: Any) -> str:
    """Data as a script, which a page on file:// may load though it may not fetch."""
    packed = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    return f"Object.assign((window.{name} ??= {{}}), {packed});\n"


def publish_static(app: Sphinx, files: dict[str, bytes]) -> None:
    """Write files into _static, during config-inited. Pages hold checksums, so a change rewrites them all."""
    for name, content in files.items():
        write(Path(app.outdir, "_static", name), content)
    app.config.rotbook_assets = digest([app.config.rotbook_assets, *files.values()])


def _text_fonts() -> dict[str, bytes]:
    folder = installed("font_source_serif_pro") / "files"
    names = ["LICENSE.txt", *(f"SourceSerifPro-{face}.ttf" for face in _TEXT_FACES)]
    return {f"fonts/{name}": (folder / name).read_bytes() for name in names}


def _own() -> dict[str, bytes]:
    from rotbook.figures._markup.bundle import script, style

    texts = {
        "figures.js": COMPILE_EARLY + script(),
        "figures.css": style(),
        "book.css": "\n".join(path.read_text("utf-8") for path in sorted(PUBLISH.glob("styles/*.css"))),
        "book.js": COMPILE_EARLY
        + "".join(map(scoped, sorted(PUBLISH.glob("scripts/*.js"))))
        + script(PUBLISH / "reader" / "reader.js"),
    }
    return {name: text.encode() for name, text in texts.items()}


def _add_assets(app: Sphinx, config: Config) -> None:
    # Pages also hold the addresses of figure states, which this module spells.
    config.rotbook_assets += digest([(PACKAGE / "figures" / "_state.py").read_bytes()])
    publish_static(app, _own() | _text_fonts())


def setup(app: Sphinx) -> None:
    app.add_config_value("rotbook_assets", "", "html")
    app.add_css_file("figures.css", priority=900)
    app.add_css_file("book.css", priority=900)
    app.add_js_file("figures.js", loading_method="defer")
    app.add_js_file("book.js", loading_method="defer")
    app.connect("config-inited", _add_assets)

"""Serve MathJax from the site itself, as one script that fetches nothing more."""

import json
import re
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ConfigError

from .._files import PUBLISH
from .assets import COMPILE_EARLY, installed, publish_static, scoped

_SCRIPT = "mathjax/mathjax.js"
# Those that stock MathJax would fetch on meeting one of their commands, less the two large ones (mhchem and
# bussproofs), and mathtools. Its ready-made bundle is half as large again, for a menu that needs the network.
_TEX_PACKAGES = (
    *("amscd", "bbox", "boldsymbol", "braket", "color", "enclose", "cancel"),
    *("extpfeil", "html", "mathtools", "unicode", "verb"),
)


def _add_mathjax(app: Sphinx, config: Config) -> None:
    folder = installed("sphinx-mathjax-offline") / "static" / "mathjax"
    asked_for = re.findall(r"\[tex\]/([\w-]+)", json.dumps(config.mathjax3_config))
    packages = list(dict.fromkeys([*_TEX_PACKAGES, *asked_for]))
    for name in asked_for:
        if not (folder / f"input/tex/extensions/{name}.js").is_file():
            raise ConfigError(f"mathjax3_config loads [tex]/{name}, which MathJax 3 does not have")
    parts = ["core", "input/tex", *(f"[tex]/{name}" for name in packages)]
    parts += ["output/chtml", "output/chtml/fonts/tex", "a11y/assistive-mml"]
    script = [
        COMPILE_EARLY,
        "/*! MathJax 3, (c) The MathJax Consortium, under the Apache License 2.0 */",
        # Sphinx gives the settings only to pages with formulas, but previews and the PDF need them too.
        f"window.MathJax ??= {json.dumps(config.mathjax3_config)};",
        f"window.rotbookTexPackages = {json.dumps(packages)};",
        scoped(PUBLISH / "typeset.js"),
        (folder / "startup.js").read_text("utf-8"),
        f"MathJax.loader.preLoad(...{json.dumps(parts)});",
        *(
            (folder / f"{part.replace('[tex]', 'input/tex/extensions')}.js").read_text("utf-8")
            for part in parts
        ),
    ]
    fonts = sorted(folder.glob("output/chtml/fonts/woff-v2/*.woff"))
    files = {f"mathjax/{path.relative_to(folder).as_posix()}": path.read_bytes() for path in fonts}
    publish_static(app, files | {_SCRIPT: "\n".join(script).encode()})
    config.mathjax_path, config.mathjax_options = _SCRIPT, {"defer": "defer"}


def _adjust_page(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    context["has_formulas"] = app.env.domaindata["math"]["has_equations"].get(page, False)


def setup(app: Sphinx) -> None:
    app.setup_extension("sphinx.ext.mathjax")
    app.connect("config-inited", _add_mathjax)
    app.connect("html-page-context", _adjust_page)

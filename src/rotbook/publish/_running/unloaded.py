"""Keep a rebuild from loading the pages that did not change. docs/publishing.md says what that saves.

Sphinx would load them all twice: with its environment, in which each exercise points at its whole page,
and to number the figures, though an edit to prose moves no number.
"""

from typing import Any

from docutils import nodes
from sphinx.addnodes import toctree
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment


def _detach_exercises(app: Sphinx, env: BuildEnvironment) -> None:
    for entry in getattr(env, "sphinx_exercise_registry", {}).values():
        title = entry["node"][0].deepcopy()  # All that a reference needs.
        entry["node"] = entry["node"].copy()
        entry["node"] += title
        for node in entry["node"].findall():
            node._document = None


def _outlines(env: BuildEnvironment) -> dict[str, list[Any]]:
    return vars(env).setdefault("rotbook_outlines", {})


def _note_outline(app: Sphinx, doctree: nodes.document) -> None:
    """All that a number can depend on: what has an id, where it stands, and whether it has a caption."""
    _outlines(app.env)[app.env.docname] = [
        (
            str(node.attributes) if isinstance(node, toctree) else (node.tagname, *node["ids"]),
            tuple(node.parent["ids"]),
            any(isinstance(child, nodes.title | nodes.caption) for child in node.children),
        )
        for node in doctree.findall(nodes.Element, include_self=False)
        if node["ids"] or isinstance(node, toctree)
    ]


def _skip_numbering(app: Sphinx, env: BuildEnvironment) -> list[str]:
    basis = app.config.numfig, app.config.numfig_secnum_depth, dict(_outlines(env))
    if basis == vars(env).get("rotbook_numbered"):
        app.config.numfig = False
    vars(env)["rotbook_numbered"] = basis
    return []


def _keep_numbers(app: Sphinx, env: BuildEnvironment) -> list[str]:
    if app.config.numfig:
        vars(env)["rotbook_numbers"] = dict(env.toc_fignumbers)
    elif vars(env)["rotbook_numbered"][0]:
        app.config.numfig, env.toc_fignumbers = True, dict(vars(env)["rotbook_numbers"])
    return []


def setup(app: Sphinx) -> None:
    app.connect("env-updated", _detach_exercises)
    app.connect("env-purge-doc", lambda app, env, docname: _outlines(env).pop(docname, None))
    app.connect("doctree-read", _note_outline, priority=900)
    # Sphinx numbers between these two.
    app.connect("env-get-updated", _skip_numbering, priority=499)
    app.connect("env-get-updated", _keep_numbers, priority=501)

"""Number and label live figures, publish their stills, and link from the prose to a figure's state."""

import json
import re
from pathlib import Path
from typing import Any, ClassVar

from docutils import nodes
from sphinx.addnodes import pending_xref
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.domains import Domain
from sphinx.environment import BuildEnvironment
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective, SphinxRole
from sphinx.util.osutil import relative_uri

from .._files import write

_LOGGER = logging.getLogger(__name__)
_NAME = re.compile(r"[a-z0-9]+(-[a-z0-9]+)*")
_LINK = re.compile(r"(?P<text>.*\S)\s*<\s*(?P<name>[\w-]+)\s*(?::(?P<settings>[^<>]*))?>", re.DOTALL)


class _Figures(Domain):
    """Every live figure of the book: its label, page and controls."""

    name = "rotbook"
    label = "Live figures"
    initial_data: ClassVar[dict[str, Any]] = {"figures": {}}  # type: ignore[misc]
    dangling_warnings: ClassVar[dict[str, str]] = {"set": "no figure is labelled %(target)s"}  # type: ignore[misc]

    def clear_doc(self, docname: str) -> None:
        self.data["figures"] = {k: v for k, v in self.data["figures"].items() if v["docname"] != docname}

    def resolve_any_xref(self, *arguments: Any, **options: Any) -> list[tuple[str, nodes.Element]]:
        return []

    def resolve_xref(
        self,
        env: BuildEnvironment,
        fromdocname: str,
        builder: Builder,
        typ: str,
        target: str,
        node: pending_xref,
        contnode: nodes.Element,
    ) -> nodes.Element | None:
        figure = figures(env).get(target)
        if figure is None:
            return None
        try:
            state = state_query(figure, node["settings"])
        except ValueError as error:
            _LOGGER.warning("{set} link to %s: %s", figure["name"], error, location=node)
            return contnode
        elsewhere = figure["docname"] != fromdocname
        page = builder.get_relative_uri(fromdocname, figure["docname"]) if elsewhere else ""
        address = f"{page}?{state}#{target}"
        # The title also names a link whose whole text is a formula.
        title = _in_words(figure["controls"], _settings(node["settings"]))
        return nodes.reference(
            "", "", *contnode.children, refuri=address, reftitle=title, internal=True, classes=["rb-set"]
        )


def _settings(written: str) -> dict[str, str]:
    pairs = [setting.partition("=") for setting in written.split(";") if setting.strip()]
    if not all(equals for _, equals, _ in pairs):
        raise ValueError(f"expected control=value; control=value, got {written.strip()!r}")
    return {control.strip(): value.strip() for control, _, value in pairs}


def state_query(figure: dict[str, Any], written: str) -> str:
    """The query that gives a figure the state written as `control=value; control=value`."""
    from rotbook.figures._state import query

    return query(figure["name"], figure["controls"], _settings(written))


def _in_words(controls: list[dict[str, Any]], settings: dict[str, str]) -> str:
    """What a link does, by the names that the figure shows beside its controls."""
    from rotbook.figures._markup.typeset import spoken

    def setting(control: dict[str, Any]) -> str:
        value, unit = settings[control["name"]], control.get("unit", "")
        if control["kind"] == "toggle":
            value = "on" if value == "true" else "off"
        elif "options" not in control:
            value = ", ".join(f"{float(number):g}" for number in value.split(","))
        return f"{spoken(control['label'])}: {spoken(value)} {unit}".replace(" °", "°").strip()

    changes = [setting(control) for control in controls if control["name"] in settings]
    changes += ["another viewpoint"] * ("_view" in settings)
    return f"Set the figure ({'; '.join(changes)})" if changes else "Show the figure"


class _SetRole(SphinxRole):
    """{set}`text <figure: control=value; control=value>`"""

    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        link = _LINK.fullmatch(self.text.strip())
        if link is None:
            expected = "{set}`text <figure: control=value; control=value>`"
            _LOGGER.warning("expected %s, got %r", expected, self.text, location=self.get_location())
            return [nodes.Text(self.text)], []
        reference = pending_xref(
            refdomain="rotbook",
            reftype="set",
            reftarget=f"fig-{link['name']}",
            refdoc=self.env.docname,
            refexplicit=True,
            refwarn=True,
            settings=link["settings"] or "",
        )
        self.set_source_info(reference)
        inliner: Any = self.inliner
        text, messages = inliner.parse(link["text"], self.lineno, None, reference)
        reference += nodes.inline("", "", *text)
        return [reference], messages


def figures(env: BuildEnvironment) -> dict[str, dict[str, Any]]:
    """Each figure's name, docname and controls, by label."""
    return env.get_domain("rotbook").data["figures"]


class _Output(SphinxDirective):
    """A cell's figure or answer box, as a line of JSON. Only `cells.arrange` writes this."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        output = json.loads("".join(self.content))
        node = (
            self._figure(output)
            if output["kind"] == "figure"
            else nodes.raw("", output["html"], format="html")
        )
        self.set_source_info(node)
        return [node]

    def _figure(self, output: dict[str, Any]) -> nodes.Element:
        env, name = self.env, output["name"]
        label = f"fig-{name}"
        if not _NAME.fullmatch(name):
            raise self.error(f"a figure's name is lower-case words joined by hyphens, got {name!r}")
        if label in figures(env):
            raise self.error(f"the figure name {name!r} is already used in {figures(env)[label]['docname']}")
        figures(env)[label] = {"name": name, "docname": env.docname, "controls": output["controls"]}

        write(Path(env.doctreedir, _still(name)), output["still"])
        html = output["html"].replace("@still@", relative_uri(f"{env.docname}.html", _still(name)))
        figure = nodes.figure("", nodes.raw("", html, format="html"), classes=["rb-figure"], names=[label])
        caption, messages = self.state.inline_text(output["caption"], self.lineno)
        figure += nodes.caption(output["caption"], "", *caption, *messages)
        self.state.document.note_explicit_target(figure)
        return figure


def _still(name: str) -> str:
    return f"_stills/{name}.svg"


def _copy_stills(app: Sphinx, pagename: str, *_: Any) -> None:
    for figure in figures(app.env).values():
        if figure["docname"] == pagename:
            still = _still(figure["name"])
            write(Path(app.outdir, still), Path(app.doctreedir, still).read_bytes())


def setup(app: Sphinx) -> None:
    app.add_domain(_Figures)
    app.add_directive("rotbook-output", _Output)
    app.add_role("set", _SetRole())
    app.connect("html-page-context", _copy_stills)

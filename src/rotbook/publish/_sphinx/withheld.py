"""With `rotbook_solutions` off, take out every solution and every answer before a page is written.

Notebooks, previews, slides, the search index and the PDF are all made from the written page, so they follow.
Numbering is done by then, and stays that of the whole book.
"""

import re
from typing import Any

from bs4 import Tag
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx_exercise.nodes import solution_node

from ... import _displays
from .._html import parse
from .edges import CellEdge

_GIVES_AWAY = re.compile(r'<rotbook-answer\b|class="rb-worked"')


def unmarked(markup: Tag) -> None:
    """Leave each question as its statement and options alone, since a box that marks holds the answer."""
    for box in markup.select("rotbook-answer.rb-choice"):
        options = "".join(f"<li>{option.decode_contents()}</li>" for option in box.select("label > span"))
        box.replace_with(parse(f'<ol class="loweralpha simple">{options}</ol>'))
    for tag in markup.select("rotbook-answer, rotbook-question > script, .rb-quick-solution, .rb-worked"):
        tag.extract()
    for tag in markup.select("rotbook-question"):
        tag.unwrap()


class _Withhold(SphinxPostTransform):
    default_priority = 299  # Just before solutions are folded.

    def run(self, **kwargs: Any) -> None:
        if self.config.rotbook_solutions:
            return
        displays = self._equations()
        for solution in list(self.document.findall(solution_node)):
            # Links into a solution then arrive just after its exercise.
            ids = [name for node in solution.findall(nodes.Element) for name in node["ids"]]
            solution.parent.replace(solution, nodes.target(ids=ids))
        edges: list[CellEdge] = []
        spoiling: list[CellEdge] = []
        for node in list(self.document.findall(lambda node: isinstance(node, CellEdge | nodes.raw))):
            if isinstance(node, CellEdge):
                edges.append(node)
            elif _GIVES_AWAY.search(node.astext()):
                markup = parse(node.astext())
                unmarked(markup)
                node[:] = [nodes.Text(str(markup))]
                spoiling += edges[-1:]
        self._clean_sources(edges, spoiling, displays - self._equations())

    def _equations(self) -> set[_displays.Display]:
        blocks = self.document.findall(nodes.math_block)
        return {(block.get("label") or "", _displays.on_one_line(block.astext())) for block in blocks}

    def _clean_sources(
        self, edges: list[CellEdge], spoiling: list[CellEdge], gone: set[_displays.Display]
    ) -> None:
        from rotbook.practice._code.stripping import without_solution

        for start, end in zip(edges[::2], edges[1::2], strict=True):
            if start in spoiling:
                # With no edges round it, the statement reaches the notebook as text, in place of its code.
                start.parent.remove(start)
                end.parent.remove(end)
            else:
                source = start["cell"]["source"]
                for display in gone:  # A cell carries the TeX of each equation that a check reads.
                    source = source.replace(f"    {display!r},\n", "")
                start["cell"] = start["cell"] | {"source": without_solution(source)}


def setup(app: Sphinx) -> None:
    app.add_config_value("rotbook_solutions", True, "html")
    app.add_post_transform(_Withhold)

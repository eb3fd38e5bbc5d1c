"""Picture each state of a figure that the text describes, and refer to it from its sentence."""

from dataclasses import dataclass, field
from html import escape
from urllib.parse import urlsplit

from bs4 import Tag

from .._html import parse

_HOLDS_BLOCKS = "section, .rb-folded, .rb-worked, .rb-statement"
# A figure that stands this few blocks after the sentence comes before its own states.
_REACH = 2


@dataclass
class _Figure:
    number: str
    markup: str
    states: list[str] = field(default_factory=list)

    def label(self, query: str) -> str:
        if query not in self.states:
            self.states.append(query)
        rounds, letter = divmod(self.states.index(query), 26)
        return self.number + chr(ord("a") + letter) * (rounds + 1)


def _row_for(link: Tag, name: str) -> Tag:
    """The row of pictures after the link's paragraph, and after any formula that completes it."""
    block = next(tag for tag in link.parents if tag.parent and tag.parent.css.match(_HOLDS_BLOCKS))
    ahead = [tag for tag in block.find_next_siblings() if tag.name != "span"]
    own = [tag for tag in ahead[:_REACH] if tag.name == "figure" and tag.select(f'[name="{name}"]')]
    block = own[0] if own else block
    while (following := block.find_next_sibling(lambda tag: tag.name != "span")) and following.css.match(
        "div.math, .rb-states"
    ):
        block = following
    if not block.css.match(".rb-states"):
        row = parse('<div class="rb-states"></div>').find_all("div")[0]
        block.insert_after(row)
        return row
    return block


def picture_states(articles: list[Tag]) -> None:
    """The pictures are copies of the figure, which volume.js puts into the state that each one names."""
    figures = {
        str(live["name"]): _Figure(figure.select(".caption-number")[0].get_text().strip(), str(live))
        for article in articles
        for figure in article.select("figure.rb-figure:has(.caption-number)")
        for live in figure.select("rotbook-figure")
    }
    pictured: dict[tuple[int, str], str] = {}
    for link in [link for article in articles for link in article.select("a.rb-set")]:
        address = urlsplit(str(link["data-address"]))
        name = address.fragment.removeprefix("fig-")
        if name in figures:
            label = figures[name].label(address.query)
            key = id(link.find_parent("section")), label
            if key not in pictured:
                pictured[key] = f"state-{len(pictured)}"
                picture = (
                    f'<div class="rb-state" id="{pictured[key]}" data-query="{escape(address.query)}" '
                    f'data-label="{label}">{figures[name].markup}</div>'
                )
                _row_for(link, name).append(parse(picture))
            words = label.replace(" ", "\xa0")
            link.insert_after(parse(f' (<a href="#{pictured[key]}">{words}</a>)'))
        link.unwrap()

"""The site's index, with page numbers in the place of its links."""

from html import escape

from bs4 import Tag

from .._html import parse

INDEX = "index"


def _line(item: Tag, places: set[str], depth: int) -> str:
    links = item.find_all("a", recursive=False)
    opening = next((part for part in item.children if part.get_text().strip()), item)
    anchors = [(str(link.get("href", ""))[1:], bool(link.strong)) for link in links]
    numbers = "".join(
        f'<a href="#{anchor}"{" class=rb-main" * main}><b data-page-of="{anchor}"></b></a>'
        for anchor, main in anchors
        # The library's reference is in order already, and its names would outnumber the ideas.
        if anchor in places and "rotbook_2e" not in anchor
    )
    below = "".join(_line(inner, places, depth + 1) for inner in item.select(":scope > ul > li"))
    if not numbers and not below:
        return ""
    return f'<p class="rb-depth-{depth}">{escape(opening.get_text().strip())}{numbers}</p>{below}'


def paper_index(listing: Tag, places: set[str]) -> Tag | None:
    """`listing` is Sphinx's index, its links already turned into links within the volume."""
    letters = [
        "".join(_line(item, places, 0) for item in table.select("td > ul > li"))
        for table in listing.select("table.genindextable")
    ]
    if not any(letters):
        return None
    body = "".join(f"<div>{lines}</div>" for lines in letters if lines)
    note = "<p>A number in bold is a page of the glossary.</p>" * ("rb-main" in body)
    content = f'<h1>Index</h1>{note}<div class="rb-index">{body}</div>'
    return parse(f'<article class="bd-article" id="{INDEX}">{content}</article>').article

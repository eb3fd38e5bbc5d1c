"""Read the markup of a finished page."""

import re

from bs4 import BeautifulSoup, Tag


def parse(markup: str) -> BeautifulSoup:
    return BeautifulSoup(markup, "html.parser")


def display_tex(display: Tag) -> str:
    """The TeX of a displayed formula, without its delimiters or its number."""
    tex = "".join(display.find_all(string=True, recursive=False)).strip()
    return tex.removeprefix(r"\[").removesuffix(r"\]").strip()


def plain_words(markup: Tag) -> str:
    """As plain text, with any formula stripped of its TeX."""
    return " ".join(re.sub(r"\\[()]|\\math\w+|[\\{}]", "", markup.get_text()).split())

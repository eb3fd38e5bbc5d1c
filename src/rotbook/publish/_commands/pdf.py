"""`rotbook pdf`: print the built site as one book."""

from __future__ import annotations

import argparse
import io
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .._files import write
from .browser import printing_tab, require_chromium
from .site_option import add_site_option, built_site
from .workplace import CommandError, require_writable

if TYPE_CHECKING:
    from pypdf import PdfReader, PdfWriter

    from .volume import Entry, Volume

# The width of the text on the page that 7-print.css sets, since figures are drawn before the printing.
_VIEWPORT = {"width": 642, "height": 960}


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "pdf",
        help="write the book as one PDF",
        description="Print the whole book into FILE, through Chromium.",
    )
    parser.add_argument(
        "file", metavar="FILE", type=Path, nargs="?", default=Path("rotbook.pdf"), help="default rotbook.pdf"
    )
    add_site_option(parser)
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> None:
    from .volume import bind

    require_chromium()
    if options.file.is_dir():
        raise CommandError(f"{options.file} is a folder: name a file, such as {options.file / 'rotbook.pdf'}")
    require_writable(options.file.parent)
    volume = bind(built_site(options))
    with printing_tab("the book", viewport=_VIEWPORT, color_scheme="light") as tab:
        book = _print(tab, volume)
    content = io.BytesIO()
    book.write(content)
    write(options.file, content.getvalue())
    print(f"Wrote {options.file}: {len(book.pages)} pages, {content.tell() / 1e6:.1f} MB")


def _print(tab: Any, volume: Volume) -> PdfWriter:
    from pypdf import PdfReader, PdfWriter

    def printed() -> PdfReader:
        return PdfReader(io.BytesIO(tab.pdf(prefer_css_page_size=True, print_background=True)))

    tab.emulate_media(media="print")
    with tempfile.TemporaryDirectory() as folder:
        shell = Path(folder, "book.html")
        shell.write_text(volume.shell, "utf-8")
        tab.goto(shell.as_uri())
    for count, (title, markup) in enumerate(volume.pieces, 1):
        print(f"[{count}/{len(volume.pieces)}] setting {title}", flush=True)
        tab.evaluate("markup => rotbookVolume.add(markup)", markup)
    tab.evaluate("rotbookVolume.showAll()")
    # Each number has room of a fixed width, so writing them in moves nothing.
    print("Printing the pages once, to learn their numbers", flush=True)
    numbers = {name: index + 1 for name, (index, _) in _places(printed()).items()}
    tab.evaluate("numbers => rotbookVolume.number(numbers)", numbers)
    print("Printing them with their numbers", flush=True)
    whole = printed()
    places = _places(whole)
    if moved := [name for name, (index, _) in places.items() if numbers.get(name) != index + 1]:
        raise CommandError(f"the page numbers would be wrong: {moved[0]} moved when they were written in")
    book = PdfWriter(clone_from=whole)
    _bookmark(book, volume.contents, places, None)
    book.add_metadata({"/Title": volume.title})
    book.page_mode = "/UseOutlines"
    return book


def _places(book: PdfReader) -> dict[str, tuple[int, Any]]:
    """The index of the page, and the height on it, of everything that a link leads to."""
    indices = {page.indirect_reference: index for index, page in enumerate(book.pages)}
    return {
        name.lstrip("/"): (indices[place.raw_get("/Page")], place.top)
        for name, place in book.named_destinations.items()
    }


def _bookmark(book: PdfWriter, entries: list[Entry], places: dict[str, Any], parent: Any) -> None:
    from pypdf.generic import Fit

    for entry in entries:
        index, top = places[entry.anchor]
        mark = book.add_outline_item(
            title=entry.title, page_number=index, parent=parent, fit=Fit.xyz(top=top), is_open=parent is None
        )
        _bookmark(book, entry.children, places, mark)

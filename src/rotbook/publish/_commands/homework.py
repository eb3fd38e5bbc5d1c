"""`rotbook homework`: a sheet for each student, with their own numbers, and a key for the marker."""

from __future__ import annotations

import argparse
import json
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .._files import holds, write, write_together
from .browser import printing_tab, require_chromium
from .site_option import add_site_option, built_site
from .workplace import CommandError, book_source, require_writable

if TYPE_CHECKING:
    from .sheets import Exercise

_MOST_STUDENTS = 2000


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "homework",
        help="write a sheet for each student, and a key",
        description="Write DIR/sheets/student-N.html, each with its own numbers, and DIR/key.html.",
    )
    parser.add_argument("folder", metavar="DIR", type=Path)
    parser.add_argument(
        "wanted", metavar="EXERCISE", nargs="+", help="a number (6.2) or label, or a chapter (6, quaternions)"
    )
    parser.add_argument("--students", metavar="N", type=int, required=True, help="how many sheets")
    parser.add_argument("--seed", type=int, required=True, help="the same seed gives the same sheets")
    parser.add_argument("--title", default="Homework", help="the heading of each sheet")
    parser.add_argument("--pdf", action="store_true", help="also print each as a PDF, through Chromium")
    add_site_option(parser, may_withhold=False)
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> None:
    if not 1 <= options.students <= _MOST_STUDENTS:
        raise CommandError(f"--students takes a number from 1 to {_MOST_STUDENTS}, got {options.students}")
    if options.seed < 0:
        raise CommandError(f"--seed takes a whole number from 0 up, got {options.seed}")
    if options.pdf:
        require_chromium()
    require_writable(options.folder)
    site = built_site(options)
    exercises = _exercises(site, options)
    remarks = [remark for number, task in exercises.items() if (remark := _remark(number, task, options))]
    pages = _pages(list(exercises.values()), remarks, options)
    files = {options.folder / name: page.encode() for name, page in pages.items()}
    for path in (site / "_static" / "mathjax").rglob("*.*"):
        files[options.folder / "sheets" / path.relative_to(site / "_static")] = path.read_bytes()
    for path, content in files.items():
        if (path.exists() or path.is_symlink()) and not holds(path, content):
            raise CommandError(f"{path} exists, and is not part of this homework: choose another folder")
    write_together(files)
    if options.pdf:
        _print([options.folder / name for name in pages])
    print(*remarks, f"Wrote {options.students} sheets in {options.folder / 'sheets'}", sep="\n")
    print(f"The key, which is not for the students, is {options.folder / 'key.html'}")


def _chosen(site: Path, wanted: list[str]) -> list[tuple[str, str, str]]:
    """The page, label and number of each exercise asked for, in the order asked."""
    listing = site / "_static" / "exercises.js"
    if not listing.is_file():
        raise CommandError(f"{site} lists no exercises: build it again with `rotbook build`")
    chapters = json.loads(listing.read_text("utf-8").partition("=")[2].rstrip(";\n"))
    known = [(c["page"], e["label"], e["number"]) for c in chapters for e in c["exercises"]]
    chosen = []
    for word in wanted:
        found = [
            (page, label, number)
            for page, label, number in known
            if word in (label, number, number.partition(".")[0], Path(page).stem)
        ]
        if not found:
            example = (
                f"such as {known[0][2]} or {known[0][1]}, or a chapter's number"
                if known
                else "from a book with some"
            )
            raise CommandError(f"there is no exercise or chapter {word!r}: name an exercise, {example}")
        chosen += found
    return list(dict.fromkeys(chosen))


def _exercises(site: Path, options: argparse.Namespace) -> dict[str, Exercise]:
    from .sheets import exercises

    chosen = _chosen(site, options.wanted)
    found: dict[str, Exercise] = {}
    for page in dict.fromkeys(page for page, _, _ in chosen):
        labels = [label for home, label, _ in chosen if home == page]
        source = book_source() / Path(page).with_suffix(".md")
        found |= exercises(site / page, source, labels, options.seed, options.students)
    return {number: found[label] for _, label, number in chosen}


def _remark(number: str, exercise: Exercise, options: argparse.Namespace) -> str:
    """What the lecturer should know if students share numbers, or could look theirs up."""
    count = max(map(len, exercise.variants.values()), default=1)
    drawn = [exercise.drawn(student).values() for student in range(options.students)]
    public = sum(all(variant["published"] for variant in variants) for variants in drawn)
    if count == 1 and public:
        return f"Exercise {number} has the book's numbers on every sheet, and the book solves it."
    faults = [f"has only {count} sets of numbers"] * (count < options.students)
    faults += [f"gives {public} of the sheets numbers that the site solves"] * bool(public)
    return f"Exercise {number} {', and '.join(faults)}." if faults else ""


def _pages(exercises: list[Exercise], remarks: list[str], options: argparse.Namespace) -> dict[str, str]:
    from .sheets import document

    pages = {}
    shared = "".join(exercise.for_marker(0) for exercise in exercises if not exercise.variants)
    key = f"<h2>The same on every sheet</h2>{shared}" if shared else ""
    for student in range(options.students):
        name = f"Student {student + 1}"
        body = "".join(exercise.for_student(student) for exercise in exercises)
        note = '<p class="blank">Name <i></i></p>'
        sheet = document(f"{options.title}: {name.lower()}", note, body, "mathjax/mathjax.js")
        pages[f"sheets/student-{student + 1:03}.html"] = sheet
        if own := "".join(exercise.for_marker(student) for exercise in exercises if exercise.variants):
            key += f'<section class="student"><h2>{name}</h2>{own}</section>'
    made = f"Exercises {' '.join(options.wanted)}, for {options.students} students, with seed {options.seed}."
    note = "".join(f"<p>{escape(line)}</p>" for line in [made, *remarks])
    return pages | {"key.html": document(f"{options.title}: key", note, key, "sheets/mathjax/mathjax.js")}


def _print(pages: list[Path]) -> None:
    with printing_tab("a sheet") as tab:
        for page in pages:
            if not page.with_suffix(".pdf").exists():
                tab.goto(page.resolve().as_uri())
                tab.evaluate("MathJax.startup.promise.then(() => document.fonts.ready)")
                write(page.with_suffix(".pdf"), tab.pdf(prefer_css_page_size=True, print_background=True))

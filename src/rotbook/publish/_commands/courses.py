"""The tables for instructors, read from the chapters' text: `lectures`, `prerequisites` and `course`.

A code cell could make them, but would start a kernel after every edit to a chapter.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from os.path import splitext
from pathlib import Path
from typing import Any

import yaml
from docutils import nodes
from docutils.statemachine import StringList
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util.docutils import SphinxDirective
from sphinx.util.matching import get_matching_files, patmatch

_LABEL = re.compile(r'(?:\$\$ \(|:label: |label=")([\w-]+)')
_CITATION = re.compile(r"\{(eq|prf:ref)\}`(?:[^`<]*<)?([\w-]+)>?`")
_SLIDE = re.compile(r"^`{3,}\{slide\}(.*?)^`{3,}$", re.DOTALL | re.MULTILINE)
_EXERCISE = re.compile(r"\{exercise-start\}(.*?\n:label: (\S+).*?)\{exercise-end\}", re.DOTALL)
_HOMEWORK = {
    "new numbers": r"ask\.(pick|integers|shuffle|draw)\(",
    "Python": r"\bCode\(",
    "hard": r"^.*\(hard\)",
}
_ASSUMED_PART = "linear-algebra"


@dataclass
class _Chapter:
    number: int
    page: str
    cited: dict[str, int]  # Each reference of its lesson to an earlier chapter, and that chapter's number.
    lecture: list[Any]

    @property
    def link(self) -> str:
        return f"{self.number} {{doc}}`/{self.page}`"


def _minutes(slides: list[str]) -> int:
    costs = (1.5 + 2 * ("\n@fig-" in s) + 3 * bool(re.search(r"\n@(ex|quick)-", s)) for s in slides)
    return 5 * round(sum(costs) / 5)


def _lecture(number: int, text: str) -> list[Any]:
    slides, exercises = _SLIDE.findall(text), list(enumerate(_EXERCISE.findall(text), 1))
    cut = [str(place) for place, slide in enumerate(slides, 2) if "\n:optional:" in slide]
    kept = [slide for slide in slides if "\n:optional:" not in slide]
    homework = (
        [f"{{ref}}`{number}.{k} <{label}>`" for k, (body, label) in exercises if re.search(sign, body)][:3]
        for sign in _HOMEWORK.values()
    )
    return [_minutes(slides), ", ".join(cut), _minutes(kept), *map(", ".join, homework)] if slides else []


def _numbered_files(root: Path, excluded: list[str]) -> Iterator[Path]:
    files = sorted(get_matching_files(root, ["**.md", "**.ipynb"], excluded))
    for part in yaml.safe_load((root / "_toc.yml").read_text("utf-8")).get("parts", []):
        for entry in part["chapters"] if part.get("numbered") else ():
            pattern = entry.get("file") or entry.get("glob", "")
            yield from (root / f for f in files if patmatch(f, pattern) or patmatch(splitext(f)[0], pattern))


def _chapters(env: BuildEnvironment) -> list[_Chapter]:
    root = Path(env.config.rotbook_root or env.srcdir)
    chapters, homes = [], dict[str, int]()
    for number, path in enumerate(_numbered_files(root, env.config.exclude_patterns), 1):
        text = path.read_text("utf-8")
        found = _CITATION.findall(text.split("\n## Exercises\n")[0])
        cited = {f"{{{role}}}`{label}`": homes[label] for role, label in found if label in homes}
        page = path.relative_to(root).with_suffix("").as_posix()
        chapters.append(_Chapter(number, page, cited, _lecture(number, text)))
        homes |= dict.fromkeys(_LABEL.findall(text), number)
    return chapters


class _Table(SphinxDirective):
    def table(self, head: list[str], rows: Iterable[Iterable[Any]]) -> list[nodes.Node]:
        vars(self.env).setdefault("rotbook_course_pages", set()).add(self.env.docname)
        lines = [f"| {' | '.join(map(str, line))} |" for line in (head, ["---"] * len(head), *rows)]
        holder = nodes.Element()
        self.state.nested_parse(StringList(lines), self.content_offset, holder)
        return holder.children

    @property
    def chapters(self) -> list[_Chapter]:
        return vars(self.env)["rotbook_chapters"]


class _Lectures(_Table):
    def run(self) -> list[nodes.Node]:
        rows = ([chapter.link, *chapter.lecture] for chapter in self.chapters if chapter.lecture)
        return self.table(["chapter", "minutes", "cut slides", "then", *_HOMEWORK], rows)


class _Prerequisites(_Table):
    def run(self) -> list[nodes.Node]:
        rows, behind = [], dict[int, set[int]]()
        for chapter in self.chapters:
            needs = set(chapter.cited.values())
            implied = {earlier for number in needs for earlier in behind[number]}
            behind[chapter.number] = needs | implied
            rows.append((chapter.link, ", ".join(map(str, sorted(needs - implied))) or "first-year calculus"))
        return self.table(["chapter", "needs"], rows)


class _Course(_Table):
    """Each line is `name | what to dwell on`, where the name is that of a chapter's file."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        named = {Path(chapter.page).name: chapter for chapter in self.chapters}
        rows, taught = [], {chapter.number for chapter in self.chapters if _ASSUMED_PART in chapter.page}
        for count, line in enumerate(self.content, 1):
            name, _, aim = (part.strip() for part in line.partition("|"))
            if name not in named:
                raise self.error(f"no chapter's file is named {name!r}; they are {', '.join(named)}")
            quoted = [reference for reference, home in named[name].cited.items() if home not in taught]
            rows.append((count, named[name].link, aim, ", ".join(quoted)))
            taught.add(named[name].number)
        return self.table(["", "chapter", "dwell on", "quote"], rows)


def _outdated(app: Sphinx, env: BuildEnvironment, *_: set[str]) -> list[str]:
    kept = vars(env)
    before, kept["rotbook_chapters"] = kept.get("rotbook_chapters"), _chapters(env)
    return [] if before == kept["rotbook_chapters"] else list(kept.get("rotbook_course_pages", ()))


def setup(app: Sphinx) -> None:
    for name, directive in {
        "lectures": _Lectures,
        "prerequisites": _Prerequisites,
        "course": _Course,
    }.items():
        app.add_directive(name, directive)
    app.connect("env-get-outdated", _outdated)

"""Decide where a code cell's source and each of its outputs stand on the page."""

import ast
import json
import re
from typing import Any

from ..._outputs import MIME_TYPE

_CHECKED = ("check", "equation")
_PREPARES_CHECKS = re.compile(r"\bproof\.\w|\bNotation\(|(?<!ops)(?<!np)\.where\(")
_KEEPS_OUTPUTS_INSIDE = {"hide-cell", "hide-output"}
_DROPS_OUTPUTS = {"remove-cell", "remove-output"}

_Json = dict[str, Any]


def arrange(cell: _Json, outputs: list[_Json]) -> list[_Json]:
    """The notebook cells that show one executed code cell.

    Figures, answer boxes, equations and Markdown leave the cell and become part of the text, where they
    are numbered, labelled and styled like anything typed. Checks are folded after them, and with them
    the source of a cell that does nothing but check.
    """
    tags = {tag.replace("_", "-") for tag in cell["metadata"].get("tags", [])}
    if tags & _DROPS_OUTPUTS:
        return [cell]
    kinds = [output.get("data", {}).get(MIME_TYPE, {}).get("kind") for output in outputs]
    if tags & _KEEPS_OUTPUTS_INSIDE:
        return [{**cell, "outputs": [_inside(output) for output in outputs]}]

    source_follows = "figure" in kinds
    sourceless = source_follows or "answer" in kinds or "remove-input" in tags
    checking = not sourceless and _only_checks(cell["source"], outputs, kinds)
    if sourceless or checking:
        parts = [_output_only(cell)]
    elif _only_imports(cell["source"]):
        parts = [_folded(cell, "Imports")]
    else:
        parts = [_folded(cell, "Source") if "hide-input" in tags else {**cell, "outputs": []}]

    for output, kind in zip(outputs, kinds, strict=True):
        if kind == "check":
            continue
        if (text := _markdown(output)) is not None:
            parts.append({"cell_type": "markdown", "metadata": {}, "source": text})
            continue
        if parts[-1]["cell_type"] != "code":
            parts.append(_output_only(cell))
        shown = parts[-1]["outputs"]
        # A kernel may send one line of print in two pieces, and MyST-NB would break the line between them.
        if shown and "name" in output and shown[-1].get("name") == output["name"]:
            output = {**output, "text": shown.pop()["text"] + output["text"]}
        shown.append(_inside(output))

    records = [o["data"][MIME_TYPE] for o, kind in zip(outputs, kinds, strict=True) if kind in _CHECKED]
    if checking or records:
        text = _checks(records, cell["source"] if checking else "")
        parts.append({"cell_type": "markdown", "metadata": {}, "source": text})

    # The source of a cell with an answer box holds the answer.
    if source_follows and "answer" not in kinds and "remove-input" not in tags:
        parts.append(_folded(cell, "Source", "rb-figure-source"))
    return [part for part in parts if part.get("outputs") or "remove-input" not in _tags(part)]


def _tags(cell: _Json) -> list[str]:
    return cell["metadata"].get("tags", [])


def _retagged(cell: _Json, added: list[str], **metadata: str) -> _Json:
    tags = [tag for tag in _tags(cell) if tag not in ("hide-input", *added)]
    return {**cell, "outputs": [], "metadata": {**cell["metadata"], "tags": tags + added, **metadata}}


def _output_only(cell: _Json) -> _Json:
    return _retagged(cell, ["remove-input"])


def _folded(cell: _Json, summary: str, *tags: str) -> _Json:
    return _retagged(cell, list(tags), fold=summary)


def _only_checks(source: str, outputs: list[_Json], kinds: list[str | None]) -> bool:
    if not outputs:
        return bool(_PREPARES_CHECKS.search(source)) and not _only_imports(source)
    others = [output for output, kind in zip(outputs, kinds, strict=True) if kind not in _CHECKED]
    return not others or ("proof.source(" in source and all(map(_markdown, others)))


def _checks(records: list[_Json], source: str) -> str:
    return f"```{{rotbook-checks}}\n{json.dumps({'records': records, 'source': source})}\n```"


def _markdown(output: _Json) -> str | None:
    data = output.get("data", {})
    match data.get(MIME_TYPE):
        case {"kind": "check"} as record:
            return _checks([record], "")
        case {"kind": "equation", "latex": latex} as record:
            label = f":label: {record['label']}\n" if record.get("label") else ""
            return f"```{{math}}\n{label}\n{latex}\n```"
        case {"kind": "figure" | "answer"} as record:
            return f"```{{rotbook-output}}\n{json.dumps(record)}\n```"
    return data.get("text/markdown")


def _inside(output: _Json) -> _Json:
    text = _markdown(output)
    if text is None:
        return output
    return {"output_type": "display_data", "data": {"text/markdown": text}, "metadata": {}}


def _only_imports(source: str) -> bool:
    try:
        statements = ast.parse(source).body
    except SyntaxError:
        return False
    return bool(statements) and all(isinstance(s, ast.Import | ast.ImportFrom) for s in statements)

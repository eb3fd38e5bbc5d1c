"""Paint a figure's views and readouts with matplotlib. One unit is one point on the page."""

from itertools import groupby
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox, TransformedBbox

from .._markup.typeset import for_mathtext, spoken
from .cameras import Camera
from .label_places import font_size, label_places
from .marks import Mark, Stage, rgba

_WIDTH = 680
_LINE = 18
_EMS_TO_A_LETTER = 0.6


def _write(page: Axes, at: Any, words: str, color: str = "ink", size: float = 13, **style: Any) -> None:
    style = {"ha": "center", "va": "center_baseline", "math_fontfamily": "cm", **style}
    page.text(at[0], at[1], for_mathtext(words), color=rgba(color), fontsize=size, **style)


def _paint_marks(page: Axes, marks: list[Mark], corner: np.ndarray, box: np.ndarray) -> None:
    # Neighbours of one style become one path, which keeps the file small.
    groups = groupby(marks, key=lambda mark: mark[2:] if not mark.filled else id(mark))
    styled = [
        (group[0], [o for mark in group for o in mark.outlines]) for group in (list(g) for _, g in groups)
    ]
    paths = [
        Path.make_compound_path(*(Path((outline[:, :2] + corner).round(1)) for outline in outlines))
        for _, outlines in styled
    ]
    collection = PathCollection(
        paths,
        facecolors=[mark.color if mark.filled else "none" for mark, _ in styled],
        edgecolors=[mark.color if mark.width else "none" for mark, _ in styled],
        linewidths=[mark.width for mark, _ in styled],
        linestyles=[(0, (3, 3)) if mark.dashed else "solid" for mark, _ in styled],
        transform=page.transData,
        snap=False,
    )
    collection.set_offset_transform(Affine2D())
    page.add_collection(collection, autolim=False)
    collection.set_clip_box(TransformedBbox(Bbox(box + corner + [[-5], [5]]), page.transData))


def _paint_view(
    page: Axes, view: dict[str, Any], items: list[Any], corner: np.ndarray, size: np.ndarray
) -> None:
    camera = Camera(view, size)
    for stage in (Stage(view["axes"], camera), Stage(items, camera)):
        if marks := stage.marks():
            _paint_marks(page, marks, corner, camera.box)
        for item, centre in label_places(stage, camera):
            _write(page, centre + corner, item["words"], item["color"], font_size(item))


def _heading(view: dict[str, Any], items: list[Any]) -> list[tuple[str, str]]:
    keys = [
        (f"{'- - ' if i.get('dashed') else '—'} {i['legend']}", i["color"]) for i in items if "legend" in i
    ]
    return [(view["title"], "ink")] * bool(view["title"]) + keys


def _readout(entry: dict[str, Any]) -> str:
    label = f"{entry['listing']}: {entry['label']}" if "listing" in entry else entry["label"]
    if not entry.get("opacity", [1])[0]:
        return f"{label} = —"
    style = f"z.{entry['digits']}{'e' if entry['scientific'] else 'f'}"
    rows = np.atleast_2d(np.reshape(entry["value"], entry["shape"]))
    numbers = ";  ".join(", ".join(format(value, style) for value in row) for row in rows).replace("-", "−")
    unit = entry["suffix"] or f" {entry['unit']}"
    return f"{label} = {f'[{numbers}]' if entry['shape'] else numbers}{unit}"


def paint(views: list[dict[str, Any]], picture: dict[str, Any]) -> Figure:
    """Lay the views out two to a row, each under its heading, with the readouts below."""
    columns = max(1, min(len(views), 2))
    width = _WIDTH / columns
    size = np.array([width, min([410, *(width / view["aspect"] for view in views)])])
    headings = [_heading(*pair) for pair in zip(views, picture["items"], strict=True)]
    top = _LINE * max(map(len, headings), default=0) + 4
    readouts = [entry for entry in picture["panel"] if entry["kind"] == "readout"]
    below = (top + size[1]) * np.ceil(len(views) / columns)
    height = round(below + (_LINE + 2) * len(readouts) + 8)
    still = Figure(figsize=(_WIDTH / 72, height / 72), facecolor="white")
    page = still.add_axes((0, 0, 1, 1), xlim=(0, _WIDTH), ylim=(height, 0))
    page.set_axis_off()
    for k, (view, items) in enumerate(zip(views, picture["items"], strict=True)):
        corner = np.array([k % columns * width, round(k // columns * (top + size[1]) + top)])
        _paint_view(page, view, items, corner, size)
        for line, (words, color) in enumerate(headings[k]):
            _write(page, corner + np.array([width / 2, _LINE * (line + 0.7) - top]), words, color)
    for line, entry in enumerate(readouts):
        words = _readout(entry)
        fitting = min(13, _WIDTH / (_EMS_TO_A_LETTER * len(spoken(words))))
        _write(page, (_WIDTH / 2, below + (_LINE + 2) * (line + 0.5)), words, entry["color"], fitting)
    return still

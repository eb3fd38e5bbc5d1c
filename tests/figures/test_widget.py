"""A figure as a Python object."""

import sys
from types import SimpleNamespace

import ipywidgets
import numpy as np
import pytest
import traitlets
from matplotlib.backends.backend_agg import FigureCanvasAgg

from rotbook import matrix
from rotbook.figures import Aircraft, Angle, Arrow, Direction, Point, Readout, Sphere, figure
from rotbook.figures._markup import widget


@pytest.fixture
def plane():
    @figure(pitch=Angle(-90, 90, 0), star=Direction([0, 0, 2]), description="An aircraft.")
    def plane(pitch, star):
        """A caption."""
        return Aircraft(matrix.about_y(pitch)), Sphere(), Point(star, "$s$")

    return plane


def test_controls_are_linked_like_any_widgets(plane):
    slider = ipywidgets.FloatSlider(min=-90, max=90)
    ipywidgets.link((plane, "pitch"), (slider, "value"))
    slider.value = 30
    assert plane.pitch == 30
    plane.pitch = -10
    assert slider.value == -10
    assert ipywidgets.VBox([plane, slider]).children[0] is plane


def test_values_are_checked(plane):
    plane.star = np.array([3, 0, 4])
    assert plane.star == [0.6, 0, 0.8]
    with pytest.raises(traitlets.TraitError, match="pitch must be from -90 to 90"):
        plane.pitch = 91


def nose_height(still):
    canvas = FigureCanvasAgg(still)
    canvas.draw()
    red, green, blue, _ = np.moveaxis(np.asarray(canvas.buffer_rgba()).astype(int), -1, 0)
    rows = np.nonzero((red > green + 60) & (red > blue + 60))[0]
    return 1 - rows.mean() / len(red)


def test_the_still_has_room_for_a_pose():
    @figure(description="A pose.")
    def pose():
        """Sixteen numbers."""
        return Arrow([1, 0, 0]), Readout("$T$", np.full((4, 4), -10.125), digits=3)

    canvas = FigureCanvasAgg(still := pose.still())
    edges = still.axes[0].texts[-1].get_window_extent(canvas.get_renderer())
    assert 0 < edges.x0 < edges.x1 < still.bbox.width


def test_the_still_shows_the_present_state(plane):
    plane.pitch = 80
    assert nose_height(plane.still()) > 0.8
    assert nose_height(plane.still(pitch=-80)) < 0.2


def test_in_colab_the_widget_names_its_manager(plane, monkeypatch):
    colab = SimpleNamespace(
        enable_custom_widget_manager=lambda: None, _widgets=SimpleNamespace(_installed_url="manager.js")
    )
    monkeypatch.setitem(sys.modules, "google.colab.output", colab)
    shown = []
    monkeypatch.setattr(widget, "display", lambda data, metadata, raw: shown.append((data, metadata)))
    plane._ipython_display_()
    view = "application/vnd.jupyter.widget-view+json"
    assert shown[0][0][view]["model_id"] == plane.model_id
    assert shown[0][1] == {view: {"colab": {"custom_widget_manager": {"url": "manager.js"}}}}


def test_a_saved_figure_is_live_as_it_stood_and_asks_for_nothing(plane, browser, tmp_path):
    plane.pitch = 70
    plane.save_html(tmp_path / "plane.html")
    with browser.new_context() as context:
        tab, complaints = context.new_page(), []
        tab.on("request", lambda request: complaints.append(request.url))
        tab.on("pageerror", lambda error: complaints.append(error))
        tab.goto((tmp_path / "plane.html").as_uri())
        slider, picture = tab.locator("input[type=range]"), tab.locator(".rb-picture")
        assert slider.input_value() == "70"
        before = picture.inner_html()
        slider.fill("-20")
        assert "<path" in before and picture.inner_html() != before
        assert complaints == [tab.url]

"""The viewer in a browser, on a page of its own."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

from rotbook import matrix, ops
from rotbook._core.recorded import OPERATIONS, record
from rotbook.figures import (
    Aircraft,
    Angle,
    Answer,
    Arrow,
    Box,
    Choice,
    Direction,
    Goal,
    Group,
    Note,
    Numbers,
    Point,
    Readout,
    Sphere,
    Toggle,
    figure,
)
from rotbook.figures._markup import bundle
from tests.figure_probe import in_page


def everything():
    @figure(
        pitch=Angle(-90, 90, 10, play=30),
        star=Direction([1, 0.2, 0.5]),
        offset=Numbers([0.5, 0, 0]),
        side=Choice(["left", "right"]),
        flying=Toggle(True),
        presets={"Up": {"pitch": 90}},
        description="A test.",
    )
    def everything(pitch, star, offset, side, flying):
        """A caption."""
        body = Aircraft(matrix.about_y(pitch)) if flying else Box(np.eye(3))
        return (
            [Sphere(), body, Point(star), Arrow(ops.clip(offset, -1, 1), side)],
            [Readout("pitch", pitch, degrees=True), Note("Steep", pitch > 1), Goal("Go up.", pitch > 1.5)],
        )

    return everything


def operations():
    @figure(v=Numbers([1, 1, 1], low=-3, high=3), description="A test.")
    def operations(v):
        """A caption."""
        counts = {name: getattr(getattr(np, name), "nin", 3) for name in OPERATIONS}
        results = [record(name, *v[:count]) for name, count in counts.items()]
        return [Group(Point([result, 0]), opacity=0) for result in results]

    return operations


def solids():
    @figure(turn=Angle(0, 180), description="A test.")
    def solids(turn):
        """A caption."""
        R = matrix.about_z(turn)
        return Box(R, (0.3, 0.3, 0.3), origin=R @ [1, 0.5, 0.4]), Arrow(
            [0, 0, 1], origin=[0, 0, -0.5], color="purple"
        )

    return solids


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("viewer")
    main = everything()
    (folder / "still.svg").write_text(main._still_svg())
    answers = [
        Answer("q", [0.5, -0.5, 0, np.sqrt(0.5)], up_to="sign"),
        Answer("angle", 30, up_to="turns"),
    ]
    link = '<a class="rb-set" href="?everything.pitch=-40&everything.side=right#fig-everything">dive</a>'
    body = main._markup.replace("@still@", "still.svg") + link + "".join(answer._markup for answer in answers)
    far = '<div style="height:4000px"></div>' + (operations()._markup + solids()._markup).replace(
        "@still@", "still.svg"
    )
    head = '<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">'
    viewer = f"<style>{bundle.style()}</style><script>{bundle.script()}</script>"
    page = folder / "page.html"
    page.write_text(f"{head}<main style='max-width:760px'>{body}{far}</main>{viewer}")
    return page.as_uri()


@pytest.fixture
def visit(browser, address):
    contexts, errors = [], []

    def visit(query="", **options):
        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(address + query)
        if options.get("java_script_enabled", True):
            page.wait_for_selector(".rb-picture path", state="attached")
        return page

    yield visit
    for context in contexts:
        context.close()
    assert errors == []


def state(page):
    return page.evaluate("document.querySelector('rotbook-figure').state")


def picture(page):
    return page.locator(".rb-picture").first.evaluate(
        "svg => [...svg.querySelectorAll('path')].map(p => p.getAttribute('d')).join('')"
    )


def centre(locator):
    box = locator.bounding_box()
    return np.array([box["x"] + box["width"] / 2, box["y"] + box["height"] / 2])


def swipe(page, start, by):
    session = page.context.new_cdp_session(page)
    for k in range(9):
        x, y = start + np.array(by) * k / 8
        kind = "touchMove" if k else "touchStart"
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
        page.evaluate("new Promise(requestAnimationFrame)")
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def test_every_operation_agrees_with_numpy(visit):
    page = visit()
    for v in [[0.3, -2, 1], [-0.6, 2, 3], [0, 0, -1], [2, 2, 0], [-3, -0.7, 0.5]]:
        found = [item["points"][0] for item in in_page(page, "operations", [{"v": v}])[0]]
        with np.errstate(all="ignore"):
            expected = [
                float(getattr(np, n)(*map(float, v[: getattr(getattr(np, n), "nin", 3)]))) for n in OPERATIONS
            ]
        np.testing.assert_allclose(found, expected, rtol=1e-14)


def test_mouse_orbits_drags_and_resets(visit):
    page = visit()
    first, start = picture(page), state(page)
    for target in (".rb-picture", ".rb-handle"):
        before = picture(page)
        x, y = centre(page.locator(target).first)
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x - 30, y + 20, steps=3)
        page.mouse.up()
        assert picture(page) != before
    np.testing.assert_allclose(centre(page.locator(".rb-handle")), (x - 30, y + 20), atol=1.5)
    assert state(page)["star"] != start["star"]
    page.get_by_role("button", name="Reset").first.click()
    assert (picture(page), state(page)) == (first, start)


def test_keyboard_works_every_control(visit):
    page = visit()
    for selector, key in [
        (".rb-picture", "ArrowLeft"),
        (".rb-handle", "ArrowUp"),
        ("[type=range]", "End"),
        (".rb-boxes input", "-"),
        ("button[value=right]", "Enter"),
        ("[type=checkbox]", "Space"),
    ]:
        before = page.locator(".rb-picture").first.inner_html()
        page.locator(selector).first.press(key)
        assert page.locator(".rb-picture").first.inner_html() != before, selector
    expect(page.locator(".rb-cell").first).to_have_text("90.0°")
    expect(page.get_by_text("Steep", exact=True)).to_be_visible()
    expect(page.locator(".rb-goal")).to_contain_text("Done")


def test_typed_values_are_read_or_refused(visit):
    page = visit()
    box = page.locator(".rb-value input").first
    typed = [("45/2", 22.5, "false"), ("<b>", 22.5, "true"), ("1/2pi", 22.5, "true"), ("500", 90, "false")]
    for text, pitch, invalid in [*typed, ("pi/4 rad", 45, "false"), ("-12,5°", -12.5, "false")]:
        box.fill(text)
        box.press("Enter")
        assert (state(page)["pitch"], box.get_attribute("aria-invalid")) == (pitch, invalid)


def test_a_finger_orbits_sideways_drags_a_point_and_scrolls_past(visit):
    page = visit(has_touch=True, is_mobile=True, viewport={"width": 375, "height": 700})
    first, star = picture(page), state(page)["star"]
    swipe(page, np.array([60, 40]), (90, 0))
    assert picture(page) != first
    swipe(page, centre(page.locator(".rb-handle")), (0, 40))
    assert state(page)["star"] != star
    assert page.evaluate("[scrollY, document.documentElement.scrollWidth]") == [0, 375]
    swipe(page, np.array([40, 250]), (0, -160))
    page.wait_for_function("scrollY > 50")


def test_play_runs_pauses_and_stops_out_of_view(visit):
    page = visit()
    play = page.locator(".rb-play")
    play.click()
    page.wait_for_function("document.querySelector('rotbook-figure').state.pitch > 10")
    play.click()
    expect(play).to_have_attribute("aria-pressed", "false")
    play.click()
    page.evaluate("scrollTo(0, 2500)")
    expect(play).to_have_attribute("aria-pressed", "false")
    assert state(page)["pitch"] < 90


def test_figures_out_of_view_sleep_and_take_their_room(visit):
    page = visit()
    far = page.locator("[name=solids]")
    height = far.bounding_box()["height"]
    assert far.evaluate("figure => figure.woken") is None
    far.scroll_into_view_if_needed()
    expect(far.locator(".rb-picture path").first).to_be_attached()
    assert far.bounding_box()["height"] == height


def test_near_hides_far(visit):
    far = visit().locator("[name=solids]")
    top = """(figure, turn) => {
        figure.setState({turn});
        const paths = [...figure.querySelectorAll('.rb-picture svg path')].filter(p => p.getAttribute('d'));
        return paths.at(-1).getAttribute('color');
    }"""
    purple = "rgb(151,64,174)"
    assert far.evaluate(top, 0) != purple
    assert far.evaluate(top, 180) == purple


@pytest.mark.parametrize(("motion", "at_once"), [("reduce", True), ("no-preference", False)])
def test_presets_glide_unless_motion_is_reduced(visit, motion, at_once):
    page = visit(reduced_motion=motion)
    pitch = page.locator("[data-preset]").evaluate(
        "b => (b.click(), b.closest('rotbook-figure').state.pitch)"
    )
    assert (pitch == 90) == at_once
    expect(page.locator(".rb-cell").first).to_have_text("90.0°")


def test_a_link_in_the_prose_sets_the_figure(visit):
    page = visit()
    page.get_by_text("dive").click()
    expect(page.locator(".rb-cell").first).to_have_text("−40.0°")
    assert state(page)["side"] == "right"


def test_a_shared_link_restores_state_and_camera(visit):
    page = visit()
    page.locator("rotbook-figure").first.evaluate(
        "f => f.setState({pitch: 33.5, star: [1, 2, 3], flying: false})"
    )
    page.locator(".rb-picture").first.press("ArrowDown")
    page.get_by_role("button", name="Link").first.click()
    again = visit(page.url[page.url.index("?") :])
    assert (state(again), picture(again)) == (state(page), picture(page))


def test_links_of_the_first_format_open_whole(visit):
    query = "?everything.pitch=-5&everything.star=0,0,1&everything.offset=1,2,3&everything.side=right"
    page = visit(f"{query}&everything.flying=false&everything._view=10,5#fig-everything")
    assert state(page) == {
        "pitch": -5,
        "star": [0, 0, 1],
        "offset": [1, 2, 3],
        "side": "right",
        "flying": False,
    }


def test_a_malformed_link_gives_the_default_figure(visit):
    page = visit()
    start = state(page)
    for fault in [
        "pitch=91",
        "pitch=",
        "pitch=NaN",
        "star=0,0,0",
        "side=<img src=x>",
        "__proto__=1",
        "_view=1",
        "%",
    ]:
        page.goto(f"{page.url.split('?')[0]}?everything.flying=false&everything.{fault}")
        assert state(page) == start, fault


def test_the_picture_follows_the_theme(visit):
    page = visit()
    rim = page.locator(".rb-picture circle").first
    light = rim.get_attribute("stroke")
    page.evaluate("document.documentElement.dataset.theme = 'dark'")
    expect(rim).not_to_have_attribute("stroke", light)


def test_save_and_full_screen(visit):
    page = visit()
    with page.expect_download() as download:
        page.get_by_role("button", name="Save").first.click()
    assert picture(page).split("z")[0][-40:] in download.value.path().read_text()
    small = page.locator(".rb-picture").first.bounding_box()["height"]
    page.get_by_role("button", name="Full screen").first.click()
    page.wait_for_function(f"document.fullscreenElement?.querySelector('svg').clientHeight > {small * 1.2}")


def test_without_scripts_the_still_is_shown(visit):
    page = visit(java_script_enabled=False)
    expect(page.locator(".rb-still").first).to_be_visible()
    expect(page.locator("[type=range]").first).to_be_hidden()


def test_answers_are_marked(visit):
    page = visit()
    for number, text, verdict in [
        (0, "0.5, -0.5, 0, 0.71", "right"),
        (0, "(−1/2, 1/2, 0, -sqrt(2)/2)", "right"),
        (0, "[0.5 -0.5 0 1/√2]", "right"),
        (0, "1 / 2; - 0.5; 0; sqrt(1 / 2)", "right"),
        (0, "0.5, 0.5, 0, 0.71", "wrong"),
        (0, "0.5, -0.5, 0", "unread"),
        (1, "-330°", "right"),
        (1, "30,0", "right"),
        (1, "-30", "wrong"),
        (1, "", "unread"),
        (1, "alert(30)", "unread"),
        (1, "(" * 5000, "unread"),
    ]:
        answer = page.locator("rotbook-answer").nth(number)
        answer.locator("input").fill(text)
        answer.locator("input").press("Enter")
        assert answer.get_attribute("data-verdict") == verdict, text


def test_a_screen_reader_hears_the_new_numbers_once_a_change_has_settled(visit):
    page = visit()
    voice = page.locator("[aria-live]").first
    assert voice.text_content() == ""
    page.get_by_role("slider", name="pitch, in degrees").fill("45")
    expect(voice).to_have_text(re.compile(r"^pitch is 45(\.0*)?°\.$"))


def test_a_matrix_has_rows_and_its_name_keeps_its_superscripts(browser):
    @figure(description="A test.")
    def entries():
        """A caption."""
        return Readout(r"$R^\top \mathbf{v}^a$", np.arange(6).reshape(2, 3), digits=0)

    page = browser.new_page()
    page.set_content(f"<style>{bundle.style()}</style>{entries._markup}<script>{bundle.script()}</script>")
    table = page.get_by_role("table", name="R transpose v super a")
    expect(table.get_by_role("row").nth(1).get_by_role("cell")).to_have_text(["3", "4", "5"])
    page.close()

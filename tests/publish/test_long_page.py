"""A long page sets only the formulas near the window, and loses nothing by it. Also the search's leniency."""

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from rotbook.publish._sphinx.stand_ins import stand_in
from tests.publish.small_book import SmallBook
from tests.site.reading import reading

SECTIONS = 12
FILLER = "Words that take up room, on either side of $x_1$.\n\n" * 20 + "```\n" + "wide " * 60 + "\n```\n\n"
LONG = "".join(f"## Part {n}\n\n{FILLER}$$\\frac{{a}}{{{700 + n}}}$$ (eq-{n})\n\n" for n in range(SECTIONS))
LAST = f"#equation-eq-{SECTIONS - 1}"
TERMS = "## Gimbal lock\n\nA jam.\n\n## Unit quaternions\n\nFour.\n\n## Yaw, pitch and roll\n\nThree.\n"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    book = SmallBook(
        tmp_path_factory.mktemp("long"), f"See {{eq}}`eq-{SECTIONS - 1}`.\n\n{LONG}Zebra.", TERMS
    )
    book.build()
    return book.site


def opened(browser, site):
    page = browser.new_page(offline=True)
    page.goto((site / "book/a/one.html").as_uri())
    page.locator("mjx-container").first.wait_for()
    assert page.locator(f"{LAST} mjx-container").count() == 0
    return page


@pytest.fixture
def tab(browser, site):
    with opened(browser, site) as page:
        yield page


def test_a_screen_reader_meets_every_formula_as_mathematics(browser, chromium, site):
    # The switch puts Chromium in the state that a running screen reader does.
    with browser.browser_type.launch(
        executable_path=chromium, args=["--force-renderer-accessibility"]
    ) as spoken:
        tab = opened(spoken, site)
        nodes = tab.context.new_cdp_session(tab).send("Accessibility.getFullAXTree")["nodes"]
        roles = [node["role"]["value"] for node in nodes if not node["ignored"]]
        assert roles.count("MathMLMath") == tab.locator(".math").count() == 21 * SECTIONS
        assert "\\" not in tab.locator("article").text_content()


@pytest.mark.parametrize("text", ["Zebra", str(700 + SECTIONS - 1)])
def test_the_browser_finds_far_text_which_is_then_set(tab, text):
    assert tab.evaluate("text => find(text)", text)
    tab.evaluate("getSelection().anchorNode.parentElement.scrollIntoView()")
    tab.locator(f"{LAST} mjx-container").wait_for()


def test_a_change_to_the_page_measures_no_far_listing_and_a_near_one_takes_the_focus(tab):
    near, far = tab.locator("article pre").first, tab.locator("article pre").last
    tab.evaluate("document.querySelector('h1').append('!')")
    tab.wait_for_timeout(600)  # The theme measures 300 ms after a change.
    assert far.evaluate("listing => listing.scrollWidth") == 0
    for listing in near, far:
        listing.evaluate("listing => listing.scrollIntoView()")
        expect(listing).to_have_attribute("tabindex", "0")


def test_a_link_brings_a_far_equation_into_view_and_it_stays(tab):
    tab.click(f"a[href='{LAST}']")
    tab.locator(f"{LAST} mjx-container").wait_for()
    tab.wait_for_timeout(500)
    assert 0 <= tab.locator(LAST).bounding_box()["y"] < tab.viewport_size["height"] - 40


def test_printing_sets_every_formula(tab, tmp_path):
    tab.pdf(path=tmp_path / "page.pdf")
    assert tab.locator("mjx-container").count() == tab.locator(".math").count()
    assert str(700 + SECTIONS - 1) in "".join(
        page.extract_text() for page in PdfReader(tmp_path / "page.pdf").pages
    )


@pytest.mark.parametrize("tex", [r"\(\unknown x\)", r"\(a & b\)", r"\(\text{<img src=x>}\)", r"\(\left( x\)"])
def test_a_formula_that_is_not_understood_gets_no_stand_in(tex):
    assert stand_in(tex) is None


def test_a_bracket_that_opens_a_row_is_no_option():
    assert stand_in(r"\[\begin{bmatrix} [v] & 1 \end{bmatrix}\]").count("<mtd>") == 2


def test_aligned_rows_stand_in_as_rows():
    mathml = stand_in(r"\[\begin{aligned} a &= b \\[4pt] c &= d \end{aligned}\]")
    assert mathml.count("<mtr>") == 2 and "4pt" not in mathml


@pytest.mark.parametrize(
    ("query", "first", "said"),
    [
        ("quaterion", "Unit quaternions", "“quaternion"),
        ("gimble lock", "Gimbal lock", "“gimbal lock”"),
        ("rpy", "Yaw, pitch and roll", "“yaw pitch and roll”"),
        ("Versors", "Unit quaternions", "“unit quaternion”"),
        ("gimbal", "Gimbal lock", "1 passage matches."),
        ("giraffe", "", "Nothing matches"),
    ],
)
def test_search_forgives_and_says_what_it_sought(browser, site, query, first, said):
    with reading(browser, site / "search.html", f"?q={query}") as tab:
        assert "".join(tab.locator("#search-results li > a").all_inner_texts()[:1]).endswith(first)
        assert said in tab.inner_text(".rb-search [role=status]") and tab.complaints == []

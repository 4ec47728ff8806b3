"""A chapter as it is read: the two languages, the depth, the bar, previews and letters."""

import re
from io import BytesIO

import numpy as np
import pytest
from matplotlib.image import imread
from playwright.sync_api import expect

from tests.support import CHAPTERS, PHONE

WIDE = {"width": 1366, "height": 800}
BOXES = """(selector) => [...document.querySelectorAll(selector)].map(
    row => [...row.children].map(half => half.getBoundingClientRect().toJSON()))"""


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_german_and_english_stay_level(visit, chapter):
    page = visit(f"{chapter}.html", viewport=WIDE)
    halves = page.evaluate(BOXES, ".passage:not(.untranslated) .row")
    assert halves and all(de["top"] == en["top"] and de["right"] < en["left"] for de, en in halves)
    tops = page.evaluate(
        """[...document.querySelectorAll('.row.display')].map(row =>
            [...row.querySelectorAll('.formula')].map(f => f.getBoundingClientRect().top))"""
    )
    assert tops and all(abs(german - english) < 1 for german, english in tops)


def test_on_a_phone_they_alternate_by_paragraph(visit):
    halves = visit("handbook.html", viewport=PHONE).evaluate(BOXES, "#p-greatest-addenda .row")
    tops = [half["top"] for row in halves for half in row if half["height"]]
    assert len(halves) > 3 and tops == sorted(set(tops))


def test_the_depth_is_remembered_and_printed(visit, address):
    page = visit("handbook.html")
    page.select_option("[name=depth]", "math")
    page.goto(f"{address}reuleaux.html")
    derivation = page.locator("#derive-reuleaux-203")
    for media in ("screen", "print"):
        page.emulate_media(media=media)
        expect(derivation.locator(".cell_output").first).to_be_visible()
        expect(derivation.locator(".cell_input:visible, .run:visible")).to_have_count(0)
    page.emulate_media(media="screen")
    page.select_option("[name=depth]", "text")
    expect(page.locator(".derivation:visible")).to_have_count(0)
    expect(page.locator("#reuleaux-203")).to_be_visible()


def test_the_bar_says_where_the_reader_is_and_the_place_is_kept(visit):
    page = visit("redtenbacher.html#p-ellipses", viewport=WIDE)
    expect(page.locator(".bar .where summary")).to_have_text("Elliptical wheels")
    expect(page.locator(".bar .find")).to_be_in_viewport()
    for name, value in (("text", "en"), ("depth", "text"), ("text", ""), ("depth", "")):
        page.select_option(f"[name={name}]", value)
        expect(page.locator("#p-ellipses .row").first).to_be_in_viewport()
    page.locator(".where summary").click()
    page.locator(".where").get_by_role("link", name="Belts").click()
    expect(page.locator(".bar .where summary")).to_have_text("Belts")
    expect(page.locator("[rel=next]")).to_have_attribute("href", "weisbach-herrmann.html")


def test_of_a_paragraph_that_is_half_read_half_stays_above_the_bar(visit):
    page = visit("weisbach-herrmann.html#p-thickness", viewport=PHONE)
    page.wait_for_function("history.state")
    row, line = page.locator("#p-thickness .row").first, 51
    box = row.bounding_box()
    page.evaluate("by => scrollBy(0, by)", box["y"] + box["height"] / 2 - line)
    for language in ("de", "en", ""):
        page.select_option("[name=text]", language)
        box = row.bounding_box()
        assert box["y"] + box["height"] / 2 == pytest.approx(line, abs=3)


@pytest.mark.parametrize("viewport", [PHONE, WIDE], ids=["phone", "wide"])
def test_using_the_bar_does_not_move_the_text(visit, viewport):
    """With the mouse, a finger and keys: Playwright's own `click` would scroll by itself."""
    page = visit("redtenbacher.html#p-bevel-crank", viewport=viewport, has_touch=True)
    page.wait_for_function("history.state")

    def top():
        page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
        return page.locator("#p-bevel-crank").bounding_box()["y"]

    before = top()
    for control in page.locator(".bar :is(select, summary)").all()[::-1]:
        box = control.bounding_box()
        for press in (page.mouse.click, page.touchscreen.tap):
            press(box["x"] + 10, box["y"] + 10)
            page.keyboard.press("Escape")
            assert top() == pytest.approx(before, abs=1)
    for key in ["Tab"] * 3 + ["Shift+Tab"] * 3 + ["Enter", "Tab", "Tab"]:
        page.keyboard.press(key)
        expect(page.locator(".bar :focus")).to_have_count(1)
        assert top() == pytest.approx(before, abs=1)


def test_previews_by_pointer_and_keyboard(visit):
    page = visit("handbook.html#handbook-588", viewport=WIDE)
    preview = page.locator("#preview")
    page.locator("#handbook-588 mi", has_text="β").hover()
    expect(preview).to_contain_text(re.compile("line of action.*in rad"))
    page.keyboard.press("Escape")
    expect(preview).to_be_hidden()
    page.locator("#handbook-588").blur()
    page.locator("#handbook-588").focus()
    expect(preview.locator(".symbol")).to_have_count(4)
    page.locator("#p-greatest-addenda a.term", has_text="Kopfhöhe").focus()
    expect(preview).to_contain_text("addendum")


def test_a_first_tap_previews_and_a_second_follows(visit):
    page = visit("reuleaux.html#p-example", viewport=PHONE, has_touch=True)
    link = page.locator("#p-example .german a[data-equation=reuleaux-203]").first
    link.tap()
    expect(page.locator("#preview")).to_contain_text("proved")
    assert page.url.endswith("#p-example")
    link.tap()
    expect(page).to_have_url(re.compile("#reuleaux-203$"))


def test_letters_point_into_a_figure_that_stays_in_view(visit):
    page = visit("redtenbacher.html#p-bevel-differential", viewport=WIDE)
    figure = page.locator("figure[data-drawing=bevel-differential]")
    figure.locator("svg").wait_for()
    letter = page.locator("#p-bevel-differential .german .letter[data-part=b]").first
    letter.focus()
    expect(figure.locator("[data-part~=b].lit").first).to_be_attached()
    expect(figure.locator(".lit:not([data-part~=b])")).to_have_count(0)
    figure.locator(".letter[data-part=g]").first.dispatch_event("pointerover")
    expect(page.locator("#p-bevel-differential .lit").first).to_have_attribute("data-part", "g")
    page.locator("#p-bevel-second-method .row").last.scroll_into_view_if_needed()
    expect(figure).to_be_in_viewport()


def test_the_front_page_is_at_work_in_its_first_screen(visit):
    page = visit("index.html", viewport={"width": 1280, "height": 720})
    for part in (".german", ".german .verdict", ".model canvas", ".key", ".ways"):
        expect(page.locator(f".showcase {part}")).to_be_in_viewport(ratio=1)
    stated, explained = (
        set(page.locator(f".showcase {part} mi").all_text_contents())
        for part in (".german .formula", ".key")
    )
    assert stated - explained == {"sin"}


def test_a_root_s_index_keeps_clear_of_the_number_before_it(visit):
    page = visit("weisbach-herrmann.html#p-flywheel", viewport=WIDE)
    gap = page.locator("#p-flywheel .german mroot").first.evaluate(
        """root => root.lastChild.getBoundingClientRect().left
            - root.previousSibling.getBoundingClientRect().right"""
    )
    assert gap > 5


@pytest.mark.parametrize(
    ("path", "part"),
    [
        ("then-and-now.html#notation-and-units", "#notation-and-units .scrolls:has(> table)"),
        ("handbook.html#handbook-588", "#handbook-588 .scrolls"),
    ],
)
def test_what_scrolls_has_a_shadow_on_the_side_where_it_goes_on(visit, path, part):
    page = visit(path, viewport=PHONE)
    frame = page.locator(part).first

    def shaded():
        pixels = imread(BytesIO(frame.screenshot()))
        return [np.median(pixels[:, x, 0]) < 0.85 for x in (1, -2)]

    assert shaded() == [False, True]
    frame.evaluate("frame => frame.scrollTo(frame.scrollWidth, 0)")
    assert shaded() == [True, False]
    page.set_viewport_size(WIDE)
    assert shaded() == [False, False]

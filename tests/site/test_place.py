"""A reader keeps their place when the page changes under them, and can pass it on."""

import pytest
from playwright.sync_api import expect

from tests.site.conftest import one_of

UPRIGHT, TURNED = {"width": 375, "height": 667}, {"width": 667, "height": 375}
WIDE = {"width": 1400, "height": 800}
TWO_FRAMES = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"


def at(visit, path, viewport):
    """The page, once it has come to rest at the anchor in `path`."""
    page = visit(path, viewport=viewport)
    page.wait_for_function("history.state")
    page.evaluate(TWO_FRAMES)
    return page


def top(node):
    return node.bounding_box()["y"]


@pytest.mark.parametrize(
    ("path", "sizes"),
    [
        ("redtenbacher.html#p-spur-differential", [UPRIGHT, TURNED, UPRIGHT]),
        ("redtenbacher.html#p-spur-differential", [WIDE, UPRIGHT, WIDE]),
        ("equations.html#handbook", [WIDE, UPRIGHT]),
    ],
)
def test_when_the_width_changes(visit, path, sizes):
    page = at(visit, path, sizes[0])
    for size in sizes[1:]:
        page.set_viewport_size(size)
        page.evaluate(TWO_FRAMES)
        assert 0 < top(page.locator(":target")) < 150


def test_the_top_of_a_page_stays_the_top(visit):
    page = at(visit, "handbook.html", WIDE)
    page.set_viewport_size(UPRIGHT)
    page.evaluate(TWO_FRAMES)
    assert page.evaluate("scrollY") == 0


@pytest.mark.parametrize("chapter", one_of("reuleaux", ["reuleaux", "redtenbacher", "handbook"]))
def test_when_a_model_loads(visit, chapter):
    page = at(visit, f"{chapter}.html", UPRIGHT)
    links = page.get_by_role("link", name="see it move")
    for target in dict.fromkeys(link.get_attribute("href") for link in links.all()):
        page.goto("about:blank")
        page.go_back()
        page.locator(f"a[href='{target}']:visible").first.click()
        page.locator(f"{target}.mounted").wait_for()
        page.evaluate(TWO_FRAMES)
        assert 0 < top(page.locator(target)) < 150


@pytest.mark.parametrize("viewport", [UPRIGHT, WIDE])
def test_when_the_theme_is_changed_and_tab_leaves_the_bar(visit, viewport):
    page = at(visit, "redtenbacher.html#p-spur-differential", viewport)
    before = top(page.locator(":target"))
    page.locator(".bar .theme").click()
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    for start, key in [(".bar .find", "Tab"), (".bar summary", "Shift+Tab")]:
        page.locator(start).press(key)
        expect(page.locator("main :focus:not(.bar *)")).to_be_in_viewport()
        assert top(page.locator(":target")) == pytest.approx(before, abs=2)


def test_a_passage_s_address_is_one_click_away(visit, address):
    page = at(visit, "handbook.html#handbook-587", UPRIGHT)
    passage = page.locator(".passage:has(#handbook-590)")
    passage.locator(".citing").get_by_role("link", name="Permalink").click()
    expect(page).to_have_url(f"{address}handbook.html#{passage.get_attribute('id')}")

"""The site in Chromium, under a sub-path. `visit` fails on console errors and foreign requests."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.site.conftest import one_of
from tests.support import ALL, CHAPTERS, PHONE

PAGES = [
    f"{name}.html"
    for name in (
        "index",
        "introduction",
        "bibliography",
        "then-and-now",
        "findings",
        "foundations",
        "method",
        "equations",
        "symbols",
        "glossary",
        "using",
    )
]
PAGES += [
    "search.html?q=Rad",
    "eq/reuleaux-203.html",
    "eq/redtenbacher-noncircular-12.html",
    "eq/weisbach-corner-stress.html",
    "cite/handbook.html",
]
WIDE = {"width": 1280, "height": 800}

# Contrast takes half a minute on a long page, so it is checked once for each look that text has.
AUDIT = """(async () => {
    const ground = (node) => {
        const colour = node ? getComputedStyle(node).backgroundColor : "";
        return colour === "rgba(0, 0, 0, 0)" ? ground(node.parentElement) : colour;
    };
    const look = (node) => {
        const { color, font, opacity } = getComputedStyle(node);
        return [color, font, opacity, ground(node)].join();
    };
    const hasText = (node) => [...node.childNodes].some(n => n.nodeType === 3 && n.data.trim());
    const texts = [...document.querySelectorAll("body *")].filter(n => hasText(n) && n.offsetWidth);
    for (const node of new Map(texts.map(n => [look(n), n])).values()) node.dataset.sample = "";
    axe.configure({ rules: [{ id: "color-contrast", selector: "[data-sample]" }] });
    return (await axe.run({ resultTypes: ["violations"] })).violations;
})()"""


def violations(page):
    if not page.evaluate("Boolean(window.axe?.run)"):  # the glossary has an element "axe"
        page.evaluate(Axe().axe_script)
    return [v for v in page.evaluate(AUDIT) if v["impact"] in ("serious", "critical")]


def unfold(page):
    page.locator("html:not(.opening)").wait_for()  # until then the heights are guesses
    page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
    for model in page.locator(".model").all():
        model.scroll_into_view_if_needed()
        model.locator("output").wait_for(state="attached")
    page.wait_for_function(
        "![...document.querySelectorAll('.calculators')].some(c => !c.children.length)"
    )
    page.evaluate("document.fonts.ready")
    page.wait_for_function("document.getElementById('found')?.textContent !== ''")


@pytest.mark.parametrize(
    "path", [*one_of("handbook.html", [f"{name}.html" for name in CHAPTERS]), *PAGES]
)
def test_accessible_and_no_sideways_scroll(visit, path):
    page = visit(path, viewport=PHONE)
    unfold(page)
    for theme, viewport in [("dark", PHONE), ("light", WIDE)]:
        page.emulate_media(color_scheme=theme)
        page.set_viewport_size(viewport)
        page.wait_for_function(
            """[...document.querySelectorAll('.scrolls, .highlight pre')]
                .every(part => part.scrollWidth <= part.clientWidth || part.tabIndex === 0)"""
        )
        assert page.evaluate("document.documentElement.scrollWidth") <= viewport["width"], theme
        assert [(v["id"], v["nodes"][0]["html"]) for v in violations(page)] == [], theme


def test_the_audit_notices_one_faint_word(visit):
    page = visit("method.html")
    page.locator("main em").first.evaluate("word => word.style.color = '#ccc'")
    assert [v["id"] for v in violations(page)] == ["color-contrast"]


@pytest.mark.thorough
def test_no_entry_scrolls_sideways_on_a_phone(visit, address):
    page = visit("index.html", viewport=PHONE)
    for equation in ALL:
        page.goto(f"{address}eq/{equation.id}.html")
        assert (
            page.evaluate("document.fonts.ready.then(() => document.documentElement.scrollWidth)")
            <= 360
        ), equation.id


def test_the_site_at_the_root_of_a_host(visit, site, host):
    page = visit("index.html", root=host(site))
    page.get_by_role("link", name="Search").click()
    page.get_by_role("searchbox").fill("588")
    page.locator("#results a").first.click()
    expect(page.locator(":target")).to_contain_text("(588)")


def test_it_reads_without_javascript(visit):
    page = visit("handbook.html", java_script_enabled=False)
    expect(page.locator("#handbook-588 math").first).to_be_visible()
    expect(page.locator("img[src*=interference-triangle]:visible")).to_have_count(1)
    expect(page.locator("#derive-handbook-588 .cell_output math").first).to_be_visible()
    expect(page.locator("button:visible, select:visible")).to_have_count(0)


def test_no_hint_is_offered_before_its_script_has_come(visit, address):
    page = visit("method.html", expect_errors=True)
    page.route("**/deriver.js", lambda route: route.abort())
    page.goto(f"{address}eq/handbook-591.html")
    expect(page.locator(".deriver button:visible")).to_have_text(["Check my steps"])


def test_choices_are_remembered(visit, address):
    page = visit("handbook.html", color_scheme="light")
    page.select_option("[name=text]", "en")
    page.locator(".masthead .theme").click()
    page.goto(f"{address}reuleaux.html#reuleaux-203")
    expect(page.locator("#p-mixing .german").first).to_be_hidden()
    expect(page.locator("#p-mixing .english").first).to_be_visible()
    expect(page.locator(".row:has(#reuleaux-203) .equation:visible")).to_be_in_viewport()
    expect(page.locator("body")).to_have_css("background-color", "rgb(25, 24, 22)")


def test_a_link_opens_the_derivation(visit):
    page = visit("redtenbacher.html")
    page.locator("#redtenbacher-counter-1").get_by_role("link", name="derivation").click()
    expect(page.locator("#derive-redtenbacher-counter-1 .cell").first).to_be_in_viewport()


def test_print_leaves_out_the_controls(visit):
    page = visit("handbook.html", color_scheme="dark")
    page.emulate_media(media="print")
    expect(page.locator("button:visible, .masthead:visible, input:visible")).to_have_count(0)
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")
    expect(page.locator("#model-interference")).to_be_hidden()  # its drawing stands just above


def test_print_unfolds_the_derivations(visit):
    page = visit("weisbach-herrmann.html")
    cell = page.locator("#derive-weisbach-pitch .cell").first
    assert not cell.evaluate("cell => cell.checkVisibility()")
    page.emulate_media(media="print")
    assert cell.evaluate("cell => cell.checkVisibility()")


def test_a_site_opened_from_disk_has_no_dead_controls(visit, site):
    for path in ("index.html", "handbook.html", "eq/handbook-588.html", "search.html"):
        page = visit(path, root=f"{site.as_uri()}/", expect_errors=True)
        expect(page.locator(":is(button, select, input, textarea):visible")).to_have_count(0)
        expect(page.locator(".model img")).to_have_count(page.locator(".model").count())
        for still in page.locator(".model img").all():
            drawings = page.locator(f"img[src='{still.get_attribute('src')}']:visible")
            expect(drawings).to_have_count(1)

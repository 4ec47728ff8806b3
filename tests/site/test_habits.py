"""What readers ordinarily do with a page: copy, reload, go back, use reader view, share a link."""

import re
from collections import Counter

import pytest
from playwright.sync_api import expect

from formulas import get
from tests.site.conftest import need, one_of
from tests.support import CHAPTERS, PHONE, PROJECT

WIDE = {"width": 1366, "height": 800}
READABILITY = PROJECT / "_build/npm/readability/Readability.js"

# What a copy event leaves for the clipboard when each of the nodes is selected in turn.
COPY_EACH = """(nodes) => nodes.map((node) => {
    getSelection().selectAllChildren(node);
    const clipboardData = new DataTransfer();
    document.dispatchEvent(new ClipboardEvent("copy", { clipboardData }));
    return [node.closest("[data-symbols]").dataset.symbols, clipboardData.getData("text/plain")];
})"""


def copy(page, start, end=None):
    """Select from the start of one element to the end of another, and copy with the keyboard."""
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate(
        "([from, to]) => getSelection().setBaseAndExtent(from, 0, to, to.childNodes.length)",
        [start.element_handle(), (end or start).element_handle()],
    )
    page.keyboard.press("ControlOrMeta+C")
    return page.evaluate("navigator.clipboard.readText()")


@pytest.mark.parametrize("name", [*CHAPTERS, "equations"])
def test_every_displayed_formula_is_copied_as_what_check_calls_the_same(visit, name):
    page = visit(f"{name}.html", viewport=WIDE)
    shown = page.locator(".equation[data-symbols], .added > .formula, .index .formula")
    copied = {tuple(pair) for pair in shown.evaluate_all(COPY_EACH)}
    assert len(copied) >= 5
    assert [(record, text) for record, text in copied if not get(record).check(text)] == []


def test_a_root_and_a_fraction_reach_the_clipboard_even_from_a_part(visit):
    page = visit("eq/weisbach-pitch.html")
    for selected in (".statement", ".statement mfrac > *"):
        text = copy(page, page.locator(selected).first)
        assert re.sub(r"\s|\\,", "", text) == r"t=3\sqrt{\frac{P}{k}}"


def test_a_sentence_stays_a_sentence_in_its_own_language(visit):
    page = visit("handbook.html", viewport=WIDE)
    german = page.locator("#p-mean-pitch .german")
    lines = copy(page, german.first, german.last).split("\n")
    assert lines[0].startswith("Die Berechnung von Geradzähnen")
    assert lines[0].endswith("so daß $t_m$ aus:")
    assert lines[1] == r"$$U = k \cdot b \cdot t_m; \quad t_m = \frac{U}{k \cdot b} \tag{590}$$"
    assert not re.search("The strength calculation|transmitted|Derivation", " ".join(lines))
    both = copy(page, page.locator("#p-mean-pitch .row").first)
    assert "Die Berechnung" in both and "The strength calculation" in both


def test_a_triple_click_takes_a_whole_paragraph_with_its_formulas(visit):
    page = visit("weisbach-herrmann.html#p-thickness", viewport=WIDE)
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    paragraph = page.locator("#p-thickness .german p").first
    paragraph.click(click_count=3, position={"x": 10, "y": 10})
    page.keyboard.press("ControlOrMeta+C")
    copied = page.evaluate("navigator.clipboard.readText()")
    assert copied.startswith("Die Dicke $h$ des Zahns")
    assert copied == copy(page, paragraph)


def test_the_ocr_is_copied_as_the_witness_reads(visit):
    page = visit("handbook.html")
    witness = " ".join((PROJECT / "book/witnesses/handbook.txt").read_text("utf-8").split())
    for panel in page.locator(".apparatus:has(.ocr del + ins)").all()[:4]:
        panel.locator("summary").click()
        selected = copy(page, panel.locator(".ocr"))
        panel.get_by_role("button", name="Copy the witness’s text").click()
        expect(panel.get_by_role("button")).to_have_text("Copied")
        assert page.evaluate("navigator.clipboard.readText()").split() == selected.split()
        assert " ".join(selected.split()) in witness and len(selected) > 10


# The last block that begins above the middle of the window, and where it begins.
BLOCKS = "[...document.querySelectorAll('main :is(h2, .row, .cell, .ocr, .model, #results li)')]"
BEING_READ = f"""() => {BLOCKS}.map((node, i) => [i, node.getBoundingClientRect().top])
    .findLast(([i, top]) => {BLOCKS}[i].checkVisibility() && top < innerHeight / 2)"""
IS_AT = f"([i, top]) => Math.abs({BLOCKS}[i]?.getBoundingClientRect().top - top) < 2"


def settle(page):
    page.wait_for_load_state()
    page.wait_for_function("document.fonts.status === 'loaded'", polling=50)


def expect_same_place(page, act):
    place = page.evaluate(BEING_READ)
    act()
    settle(page)
    page.wait_for_function(IS_AT, arg=place, polling=50)


def scroll(page, by):
    """As a reader does, and until the page has noted the place."""
    page.wait_for_function("history.state")
    before = page.evaluate("JSON.stringify(history.state)")
    page.mouse.wheel(0, by)
    page.wait_for_function("before => JSON.stringify(history.state) !== before", arg=before)


@pytest.mark.parametrize(
    ("viewport", "anchor"),
    [pytest.param(PHONE, "#p-bevel-crank", marks=pytest.mark.thorough), (WIDE, "")],
)
def test_the_place_survives_reload_back_and_forward(visit, address, viewport, anchor):
    page = visit(f"redtenbacher.html{anchor}", viewport=viewport)
    page.locator("#p-bevel-crank .apparatus summary").click()
    scroll(page, 300)
    expect_same_place(page, page.reload)
    expect(page.locator("#p-bevel-crank .ocr")).to_be_visible()
    expect_same_place(page, lambda: (page.goto(f"{address}method.html"), page.go_back()))

    def visit_a_model_above():  # which grows as it comes to life
        page.evaluate("location.hash = 'model-differential'")
        page.locator("#model-differential.mounted").wait_for()
        expect_same_place(page, lambda: (page.go_back(), page.go_forward()))
        page.go_back()

    expect_same_place(page, visit_a_model_above)


@pytest.mark.parametrize("viewport", one_of(PHONE, [PHONE, WIDE]), ids=["phone", "wide"])
def test_the_place_survives_without_javascript(visit, address, viewport):
    page = visit("redtenbacher.html#p-bevel-crank", viewport=viewport, java_script_enabled=False)
    expect(page.locator("#p-bevel-crank")).to_be_in_viewport()
    settle(page)
    expect_same_place(page, page.reload)
    expect_same_place(page, lambda: (page.goto(f"{address}method.html"), page.go_back()))


@pytest.mark.parametrize(
    "path", ["search.html?q=Rad", "handbook.html?hit=Kopfhöhe#p-greatest-addenda"]
)
def test_the_place_survives_among_search_results_and_their_hits(visit, path):
    page = visit(path)
    page.locator("mark:not(.ocr *)").first.wait_for()
    scroll(page, 1500)
    expect_same_place(page, page.reload)


@pytest.mark.parametrize("name", CHAPTERS)
def test_reader_view_keeps_the_text_and_every_displayed_formula(visit, name):
    need(READABILITY.is_file(), "Readability has not been fetched; ./run test does that with npm")
    page = visit(f"{name}.html")
    page.add_script_tag(path=READABILITY)
    shown, kept, lost = page.evaluate(
        """() => {
            const { content } = new Readability(document.cloneNode(true)).parse();
            const article = new DOMParser().parseFromString(content, "text/html").body;
            const displayed = (text) =>
                [...text.querySelectorAll("math:has(> [displaystyle])")].map((m) => m.dataset.tex);
            const words = (node) => node.textContent.replace(/\\s/g, "");
            const prose = document.querySelectorAll(":is(.german, .english) > p, .note, table");
            const whole = words(article);
            const lost = [...prose].map(words).filter((text) => !whole.includes(text));
            return [displayed(document), displayed(article), lost];
        }"""
    )
    assert len(shown) > 10
    assert (Counter(shown) - Counter(kept), lost) == (Counter(), [])


@pytest.mark.parametrize("name", one_of("weisbach-herrmann", CHAPTERS))
def test_each_language_keeps_one_place_and_all_boxes_one_edge(visit, name):
    page = visit(f"{name}.html", viewport=WIDE)

    def left_edges(selector):
        lefts = "nodes => nodes.map(node => Math.round(node.getBoundingClientRect().left))"
        return set(page.locator(f"main :is({selector}):visible").evaluate_all(lefts))

    for width, language in ((1366, ""), (1920, ""), (1000, ""), (1366, "en")):
        page.set_viewport_size({"width": width, "height": 800})
        page.select_option("[name=text]", language)
        text = left_edges("h1, h2, .row, .record, .model, .plate .note")
        assert len(text) == len(left_edges(".passage:not(.untranslated) .english")) == 1
        assert len(left_edges(".plate > .drawing, .note") - text) <= 1  # the margin


@pytest.mark.parametrize("viewport", [PHONE, WIDE], ids=["phone", "wide"])
def test_an_entry_s_first_screen_leads_to_its_parts(visit, viewport):
    page = visit("eq/reuleaux-204.html", viewport=viewport)
    for part in ("Cite", "Calculator", "Derivation", "Derive it yourself", "Check my formula"):
        page.evaluate("scrollTo(0, 0)")
        link = page.get_by_label("On this page").get_by_role("link", name=part)
        expect(link).to_be_in_viewport()
        link.click()
        expect(page.get_by_role("heading", name=part)).to_be_in_viewport()


def test_a_link_to_selected_text_finds_it_in_a_language_that_is_switched_off(visit, address):
    page = visit("handbook.html")
    page.select_option("[name=text]", "en")
    shared = page.context.new_page()
    shared.goto(f"{address}handbook.html#:~:text=Die%20Berechnung%20von%20Geradz%C3%A4hnen")
    expect(shared.locator("#p-mean-pitch .german").first).to_be_in_viewport()


def test_opening_a_link_in_a_new_tab_leaves_this_page_as_it_is(visit):
    page = visit("weisbach-herrmann.html")
    link = page.locator("#weisbach-pitch").get_by_role("link", name="derivation")
    cell = page.locator("#derive-weisbach-pitch .cell").first
    # No tab is really opened: headless Chromium may crash when it does that, on any page.
    page.evaluate("addEventListener('click', (event) => event.preventDefault())")
    link.click(modifiers=["ControlOrMeta"])
    expect(cell).to_be_hidden()
    link.click()
    expect(cell).to_be_visible()


def test_a_drawing_stays_visible_in_forced_colours(visit):
    """Its lines are black, unless the reader has chosen the dark theme."""
    page = visit("handbook.html", forced_colors="active", color_scheme="dark")
    page.evaluate("document.documentElement.dataset.theme = 'light'")
    expect(page.locator("figure.drawing").first).to_have_css(
        "background-color", "rgb(251, 248, 241)"
    )

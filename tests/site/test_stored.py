"""A reader's steps and cell edits are never replaced by older ones."""

import json
from contextlib import suppress

import pytest
from playwright.sync_api import Error, expect

from tests.site.conftest import PATIENCE
from tests.support import CHROMIUM, CHROMIUM_FLAGS

ENTRY = "eq/handbook-591.html"
STEPS, CELL = ".deriver textarea", "#derive-handbook-591 textarea >> nth=0"


def stored(page, key):
    return page.evaluate("key => localStorage.getItem(`edition-${key}`)", key)


def store(page, key, value):
    page.evaluate("([key, value]) => localStorage.setItem(`edition-${key}`, value)", [key, value])


def append(field, text):
    expect(field).to_be_editable()
    field.press("ControlOrMeta+End")
    field.press_sequentially(text)


def open_editors(page):
    page.context.route("**/worker.js", lambda route: None)  # Python is not needed
    page.locator("#derive-handbook-591 .run").click()


@pytest.mark.parametrize("is_cached", [False, True], ids=["loaded again", "from the cache"])
def test_back_and_forward_show_the_newest_work(browser, address, is_cached):
    """Playwright cannot follow a page out of the back/forward cache, so this talks to Chromium."""
    own = browser.browser_type.launch(
        executable_path=CHROMIUM,
        args=[*CHROMIUM_FLAGS, "--enable-bfcache"] if is_cached else CHROMIUM_FLAGS,
        ignore_default_args=["--disable-back-forward-cache"] if is_cached else [],
    )
    with own:
        page = own.new_page()
        page.set_default_timeout(PATIENCE)
        page.goto(f"{address}method.html")
        store(page, "derive-handbook-591", '["a"]')
        for text in ("1", "2"):
            page.goto(address + ENTRY)
            page.evaluate("window.isFirstLoad = true")
            append(page.locator(STEPS), text)
            append(page.locator(CELL), text)
            page.goto(f"{address}method.html")
        session = page.context.new_cdp_session(page)

        def value_of(expression):
            with suppress(Error):  # the page may be left before it has answered
                reply = session.send("Runtime.evaluate", {"expression": expression})
                return reply["result"].get("value")

        shown = "['.cell textarea', '#steps'].map(f => document.querySelector(f)?.value).join()"
        for steps in (-3, 2):
            value_of(
                f"window.isLeft = true; onpageshow = () => isLeft = false; history.go({steps})"
            )
            for _ in range(PATIENCE // 50):
                if value_of(f"!window.isLeft && {shown}") == "a12,12":
                    break
                page.wait_for_timeout(50)
            assert value_of(shown) == "a12,12"
            assert value_of("Boolean(window.isFirstLoad)") == is_cached
            assert value_of("localStorage['edition-steps-handbook-591']") == "12"


def test_two_tabs_add_to_one_text(visit, address):
    older = visit(ENTRY)
    newer = older.context.new_page()
    newer.goto(address + ENTRY)
    open_editors(older)
    for field in (STEPS, CELL):
        older.locator(field).fill("1")
        for page, before, text in ((newer, "1", "2"), (older, "12", "3"), (newer, "123", "4")):
            expect(page.locator(field)).to_have_value(before)
            append(page.locator(field), text)
    older.reload()
    for field in (STEPS, CELL):
        expect(older.locator(field)).to_have_value("1234")


def test_a_page_that_was_not_told_of_newer_work_catches_up_before_an_edit(visit):
    page = visit(ENTRY)
    page.locator(STEPS).fill("old")
    store(page, "steps-handbook-591", "old and new")  # a page is not told of what it stores itself
    page.keyboard.type("er")
    assert stored(page, "steps-handbook-591") == "old and newer"


@pytest.mark.parametrize("cells", [["a"], list("abcdefghij")], ids=["fewer cells", "more cells"])
def test_what_earlier_releases_stored_opens_whole_and_is_left_as_it_is(visit, address, cells):
    page = visit("method.html")
    kept = {"steps-handbook-591": "t = t_m\n", "derive-handbook-591": json.dumps(cells)}
    for key, value in {**kept, "theme": "dark", "text": "de"}.items():
        store(page, key, value)
    page.goto(address + ENTRY)
    expect(page.locator(STEPS)).to_have_value("t = t_m\n")
    expect(page.locator(CELL)).to_have_value("a")
    code = page.locator(".cell textarea").evaluate_all("areas => areas.map(area => area.value)")
    assert "\n".join(code).split("\n")[: len(cells)] == cells
    expect(page.locator("html[data-theme=dark][data-text=de]")).to_be_attached()
    assert {key: stored(page, key) for key in kept} == kept


def test_work_that_cannot_be_stored_stays_and_the_page_asks_before_it_is_left(visit):
    page = visit(ENTRY)
    page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error('full') } }")
    page.locator(STEPS).click()
    append(page.locator(STEPS), "t = t")
    expect(page.locator(STEPS)).to_have_value("t = t")
    with page.expect_event("dialog") as asked:
        page.close(run_before_unload=True)
    assert asked.value.type == "beforeunload"
    asked.value.accept()


def test_the_line_of_check_my_formula_is_kept_like_the_steps(visit):
    page = visit("eq/handbook-590.html")
    page.locator("#formula").fill("U = k b")
    other = page.context.new_page()
    other.goto(page.url)
    expect(other.locator("#formula")).to_have_value("U = k b")
    other.locator("#formula").fill("U = k b t_m")
    expect(page.locator("#formula")).to_have_value("U = k b t_m")

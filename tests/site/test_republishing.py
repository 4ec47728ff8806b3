"""A page gets the scripts of its own build or none, and says so if it gets none."""

from http.server import SimpleHTTPRequestHandler

import pytest
from playwright.sync_api import expect

from tests.support import copy_project, edit, run_python

UNLOADED = "Part of this page could not be loaded"


def test_a_page_asks_for_scripts_styles_and_their_data_only_in_its_build_s_folder(visit, static):
    page = visit("reuleaux.html#model-helical")
    page.locator("#model-helical.mounted").wait_for()
    asked = page.evaluate("performance.getEntriesByType('resource').map(entry => entry.name)")
    ours = [name for name in asked if not name.endswith(".svg")]
    assert len(ours) > 10 and all(f"/{static.name}/" in name for name in ours)
    expect(page.get_by_text(UNLOADED)).to_be_hidden()


def test_what_changes_with_the_text_alone_is_not_taken_from_the_cache(visit, monkeypatch):
    asked, send = [], SimpleHTTPRequestHandler.send_header

    def send_for_keeping(request, name, value):
        if name == "Cache-Control":
            asked.append(request.path.rpartition("/")[2])
            value = "max-age=600"
        send(request, name, value)

    monkeypatch.setattr(SimpleHTTPRequestHandler, "send_header", send_for_keeping)
    page = visit("search.html?q=Rad")
    expect(page.locator("#found")).to_contain_text("results")
    page.goto(page.url.replace("Rad", "Zahn"))
    expect(page.locator("#found")).to_contain_text("results")
    assert (asked.count("search.js"), asked.count("search-index.json")) == (1, 2)


@pytest.mark.thorough
def test_the_folder_has_a_new_name_when_a_script_changes_and_the_old_one_goes(tmp_path):
    project, names = copy_project(tmp_path), []
    for _ in range(2):
        result = run_python("-m", "formulas", "build", cwd=project, project=project)
        assert result.returncode == 0, result.stderr
        [script] = project.glob("_build/html/_static*/values.js")
        names.append(script.parent.name)
        edit(project / "formulas/site/theme/static/values.js", "// ", "//  ")
    assert names[0] != names[1]


@pytest.mark.parametrize(
    ("missing", "box"),
    [
        ("_static-*/**", ".deriver"),
        ("place.js", ".checker"),
        ("dom.js", "#derive-handbook-591"),
        ("deriver.js", ".deriver"),
        ("arithmetic.js", ".calculators"),
        ("calculators/*.js", ".calculators"),
    ],
)
def test_a_script_that_does_not_come_leaves_a_message(visit, missing, box):
    page = visit("method.html", expect_errors=True, viewport={"width": 375, "height": 667})
    page.route(f"**/{missing}", lambda route: route.fulfill(status=404))
    page.goto(page.url.replace("method", "eq/handbook-591"))
    expect(page.locator(box)).to_contain_text("A script could not be loaded")
    page.unroute_all()
    if missing != "deriver.js":  # which says it in its own box alone
        expect(page.get_by_text(UNLOADED)).to_be_in_viewport()
        page.get_by_role("button", name="Reload").click()
        expect(page.locator(".calculator output b")).to_be_visible()
        expect(page.get_by_text(UNLOADED)).to_be_hidden()


def test_the_message_can_be_closed(visit):
    page = visit("method.html", expect_errors=True)
    page.route("**/search.js", lambda route: route.fulfill(status=404))
    page.goto(page.url.replace("method", "search"))
    page.get_by_role("button", name="Close").click()
    expect(page.get_by_text(UNLOADED)).to_be_hidden()
    expect(page.locator("#found")).to_contain_text("A script could not be loaded")

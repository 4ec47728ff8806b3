"""Python in the browser, from the site's own copy of Pyodide."""

import re
import shutil

import pytest
import sympy
from playwright.sync_api import expect

from tests.site.conftest import need, one_of
from tests.support import NUMBERED, PYODIDE, edit


@pytest.fixture(autouse=True)
def local_runtime():
    need(PYODIDE.is_dir(), "Pyodide has not been fetched; ./run test does that with npm")


def run(place, state):
    runner = place.locator(".runner")
    runner.evaluate("runner => delete runner.dataset.state")
    place.locator(".run").click()
    expect(runner).to_have_attribute("data-state", re.compile("passed|failed"))
    assert runner.get_attribute("data-state") == state, place.inner_text()


def status(place):
    return place.locator(".runner [role=status]")


def verdicts(place):
    """What is shown as the result of the input as it now stands."""
    results = ":is(.cell_output, [data-outcome]):not([data-outcome=old], [data-outcome=open])"
    return place.locator(f"{results}:visible")


@pytest.mark.parametrize("chapter", one_of("handbook", ["reuleaux", "handbook"]))
def test_the_numbered_equations_are_derived_live(visit, chapter):
    page = visit(f"{chapter}.html")
    for name in reversed([name for name in NUMBERED if name.startswith(chapter)]):
        derivation = page.locator(f"#derive-{name}")
        run(derivation, "passed")
        expect(derivation.locator(".cell_output math").filter(has_text="✓")).to_have_count(1)


def test_editing_stopping_and_running_again(visit):
    page = visit("handbook.html")
    derivation = page.locator("#derive-handbook-588")
    loaded = page.evaluate(
        "performance.getEntriesByType('resource').map(entry => entry.name).join()"
    )
    assert not re.search("pyodide|python|bytecode|worker", loaded)
    held = []  # the runtime is held back, or "Loading" might be gone before it is looked for
    page.context.route("**/pyodide.mjs", lambda route: held.append(route), times=1)
    with page.context.expect_event("request", lambda request: request.url.endswith("pyodide.mjs")):
        derivation.locator(".run").click()
    expect(derivation.locator("[role=status]")).to_contain_text("Loading")
    held.pop().continue_()
    expect(derivation.locator(".runner")).to_have_attribute("data-state", "passed")

    first, *_, second, last = derivation.locator("textarea").all()
    right = second.input_value()
    second.fill(right.replace("- rho_1", "+ rho_1"))
    run(derivation, "failed")
    expect(derivation.locator(".failure")).to_contain_text(
        re.compile("is not handbook-588.*left side is")
    )

    second.fill(right)
    last.fill("import sympy\nprint('<b>', sympy.__version__)\naddendum")
    run(derivation, "passed")
    expect(derivation.locator(".cell_output").last).to_contain_text(f"<b> {sympy.__version__}")

    second.fill(f"print(12, end=' ')\n{right}")
    last.fill("print('x' * 25_000)\n'y' * 25_000")
    run(derivation, "passed")
    expect(derivation.locator(".cell_output").nth(-2).locator("pre")).to_have_text("12")
    cut = [re.compile(rf"^{start}+\s\[Cut here: 5,00\d more") for start in ("x", "'y")]
    expect(derivation.locator(".cell_output").last.locator("pre")).to_have_text(cut)

    last.fill("while True: pass")
    derivation.locator(".run").click()
    expect(derivation.locator("[role=status]")).to_contain_text("cell 5 of 5")
    derivation.get_by_role("button", name="Stop").click()
    expect(derivation.locator("[role=status]")).to_have_text("Stopped.")
    last.fill(first.input_value())
    run(derivation, "passed")


def test_derive_it_yourself(visit):
    page = visit("eq/handbook-591.html")
    form = page.locator(".deriver")
    steps = "t/t_m = D_1/D_m\n\nD_1 = D_m + 2 b sin δ₁\n<b>x</b>\nNow solve: # <i>x</i>\n"
    steps += "D_1 - D_m = 2 b sin δ₁"
    expect(form.locator(".goals b:visible")).to_have_text(["Not yet reached"] * 3)
    form.locator("textarea").fill(steps)
    form.get_by_role("button", name="Hint").click()
    expect(form.locator(".hints li:visible")).to_have_text([re.compile("teeth fill the outer")])
    page.reload()
    expect(form.locator("textarea")).to_have_value(steps)
    run(form, "failed")
    marks = form.locator(".lines li").evaluate_all(
        "lines => lines.map(l => [l.value, l.dataset.outcome])"
    )
    assert marks[:4] == [[1, "follows"], [3, "does not follow"], [4, "unreadable"], [5, "remark"]]
    expect(form.locator(".lines li").nth(2)).to_contain_text("<b>x</b>")
    expect(form.locator(".lines .remark")).to_have_text("Not judged: Now solve: # <i>x</i>")
    expect(form.locator(".lines .carried")).to_contain_text("follows from line 3")
    expect(form.locator(".lines .formula math")).to_have_count(3)
    expect(form.locator(".goals b")).to_have_text(["Reached", *["Not yet reached"] * 2])
    form.locator("textarea").fill("t = t_m D_1/D_m = t_m (1 + b sin δ₁/D_m)")
    run(form, "passed")
    expect(form.locator("[role=status]")).to_contain_text("no steps were shown")


def test_check_my_formula(visit):
    form = visit("eq/handbook-590.html").locator(".checker")
    for formula, outcome in [
        (r"b = \frac{U}{k t_m}", "same"),
        ("U = k b", "different"),
        ("<img src=x>", "unreadable"),
    ]:
        form.locator("input").fill(formula)
        run(form, "passed" if outcome == "same" else "failed")
        expect(form.locator("output")).to_have_attribute("data-outcome", outcome)
    expect(form.locator("output")).to_contain_text("<img src=x>")


@pytest.mark.parametrize(
    "missing", ["pyodide.mjs", "pyodide.asm.wasm", "python_stdlib.zip", "bytecode.zip"]
)
def test_without_the_runtime_the_notebook_is_offered(visit, missing):
    page = visit("handbook.html", expect_errors=True)
    page.context.route(f"**/{missing}", lambda route: route.fulfill(status=404))
    derivation = page.locator("#derive-handbook-588")
    run(derivation, "failed")
    expect(derivation.locator("[role=status]")).to_contain_text("could not be loaded")
    expect(derivation.get_by_role("link", name="download the notebook")).to_have_attribute(
        "href", "downloads/handbook.ipynb"
    )


@pytest.mark.parametrize("part", ["pyodide.asm.wasm", "python_stdlib.zip", "bytecode.zip"])
def test_a_part_that_is_cut_short_is_reported_and_can_be_tried_again(visit, part):
    page = visit("eq/handbook-590.html", expect_errors=True)

    def cut(route):
        whole = route.fetch()
        route.fulfill(content_type=whole.headers["content-type"], body=whole.body()[:100_000])

    page.context.route(f"**/{part}", cut, times=1)
    derivation = page.locator("#derive-handbook-590")
    run(derivation, "failed")
    expect(status(derivation)).to_contain_text(re.compile(r"could not be loaded \((?!undefined)"))
    if part.endswith("wasm"):
        run(derivation, "passed")


def test_a_host_need_not_know_the_type_of_webassembly(visit, static):
    page = visit("eq/handbook-590.html")
    wasm, type_ = static / "pyodide/pyodide.asm.wasm", "application/octet-stream"
    page.context.route("**/*.wasm", lambda route: route.fulfill(path=wasm, content_type=type_))
    run(page.locator("#derive-handbook-590"), "passed")


def test_a_download_that_stalls_is_given_up(visit):
    page = visit("eq/handbook-590.html")
    page.clock.install()
    page.context.route("**/*.wasm", lambda route: None)
    derivation = page.locator("#derive-handbook-590")
    with page.context.expect_event("request", lambda request: request.url.endswith(".wasm")):
        derivation.locator(".run").click()
    for _ in range(100):  # each part that still arrives gives it another minute
        if "Loading" in status(derivation).inner_text():
            page.clock.fast_forward(61_000)
    expect(status(derivation)).to_contain_text("nothing has arrived for 60 seconds")


def test_a_page_of_an_earlier_publication_offers_to_reload(visit, site):
    page = visit("eq/handbook-590.html", expect_errors=True)
    entry = (site / "eq/handbook-590.html").read_text("utf-8")
    earlier = re.sub(r'data-python="\w+"', 'data-python="earlier"', entry)
    page.route(page.url, lambda r: r.fulfill(body=earlier, content_type="text/html"), times=1)
    page.context.route("**/bytecode.zip", lambda route: route.fulfill(status=404), times=1)
    page.reload()
    derivation = page.locator("#derive-handbook-590")
    run(derivation, "failed")
    expect(status(derivation)).to_contain_text("published again")
    with page.expect_navigation():
        derivation.get_by_role("button", name="Reload").click()
    run(derivation, "passed")


def test_a_script_that_cannot_be_loaded_is_reported(visit):
    page = visit("handbook.html", expect_errors=True)
    page.route("**/cells.js", lambda route: route.fulfill(status=404))
    derivation = page.locator("#derive-handbook-588")
    derivation.locator(".run").click()
    expect(status(derivation)).to_contain_text("Reload the page")


def test_a_cell_that_brings_python_down_has_failed(visit):
    derivation = visit("eq/handbook-590.html", expect_errors=True).locator("#derive-handbook-590")
    run(derivation, "passed")
    first = derivation.locator("textarea").first
    right = first.input_value()
    endless = (
        "import sys; sys.setrecursionlimit(10**8)\nf = lambda: list(map(lambda _: f(), 'a'))\nf()"
    )
    for code, reason in [("raise KeyboardInterrupt", "KeyboardInterrupt"), (endless, "stack")]:
        first.fill(code)
        run(derivation, "failed")
        expect(status(derivation)).to_have_text("Cell 1 failed.")
        expect(verdicts(derivation)).to_have_text([re.compile(reason)])
    first.fill(right)
    run(derivation, "passed")


def test_a_verdict_is_old_once_its_input_changes(visit):
    page = visit("eq/handbook-591.html")
    checker, deriver = page.locator(".checker"), page.locator(".deriver")
    right = "t = t_m D_1/D_m = t_m (1 + b sin δ₁/D_m)"
    checker.locator("input").fill(right)
    run(checker, "passed")
    deriver.locator("textarea").fill(right)
    run(deriver, "passed")
    for form in (checker, deriver):
        assert verdicts(form).count() > 0
        form.locator("input, textarea").press("2")
        expect(verdicts(form)).to_have_count(0)
        expect(status(form)).to_contain_text("Changed")
        label = "node => getComputedStyle(node, '::before').content"
        assert form.locator("[data-outcome=old]").first.evaluate(label) == '"Out of date"'

    deriver.locator("textarea").fill(right)
    run(deriver, "passed")
    expect(deriver.locator("[data-outcome=old]")).to_have_count(0)
    other = page.context.new_page()
    other.goto(page.url)
    other.locator(".deriver textarea").fill("")
    expect(status(deriver)).to_contain_text("Changed")
    expect(verdicts(deriver)).to_have_count(0)


def test_no_cell_shows_an_output_that_its_code_and_the_code_above_did_not_give(visit):
    page = visit("eq/handbook-588.html")
    derivation = page.locator("#derive-handbook-588")
    run(derivation, "passed")
    derivation.locator("textarea").nth(2).fill("raise ValueError")
    expect(verdicts(derivation)).to_have_count(2)
    page.reload()
    expect(status(derivation)).to_contain_text("your edits")
    expect(derivation.locator(".cell_output")).to_have_count(2)


def test_a_cell_behaves_like_a_notebook_s(visit):
    derivation = visit("eq/handbook-588.html").locator("#derive-handbook-588")
    run(derivation, "passed")
    cell, output = derivation.locator("textarea").last, derivation.locator(".cell_output").last

    def enter(code, said):
        cell.fill(code)
        cell.press("Shift+Enter")
        expect(status(derivation)).to_contain_text(said)
        expect(cell).to_have_value(code)

    enter("print(1)\ndisplay(rho_1, 'two')\nprint(3)\n4", "All cells ran")
    expect(output.locator("> *")).to_have_text(["1", re.compile("ρ"), "'two'", "3", "4"])
    expect(output.locator("math")).to_have_count(1)

    # √(150² + (2·150·30 + 30²)/4) − 150; and Reuleaux's 18°26′, where a branch must be chosen.
    lead = "get('204').lambdify('gamma', ['n', 'n_1', 'alpha'])(1, 3, pi / 2) * 180 / 3.14159265"
    height = "get('588').lambdify('h_1')(rho_1=150, rho_2=30, beta=pi / 3)"
    enter(f"print({height}, {lead})", "All cells ran")
    expect(output).to_have_text(re.compile(r"^8\.0348\d+ 18\.43\d+\s*$"))

    for code, failure in [
        ("print(1)\n" + "x = 0\n" * 5 + "1 / x", "1\nLine 7: 1 / x\nZeroDivisionError"),
        ("def f():\n    return nothing\nf()", "Line 2: return nothing\nNameError"),
        ("x = 0\nx = = 1", "Line 2: x = = 1\nSyntaxError"),
        ("x = 0\nget('none')", "Line 2: get('none')"),
    ]:
        enter(code, "failed.")
        expect(output).to_contain_text(failure)

    for code in (
        "import numpy",
        "get('588').lambdify('h_1')([150, 160], 30, 1)",
        "import sympy; sympy.lambdify(rho_1, rho_1, 'numpy')",
    ):
        enter(code, "needs numpy")
        expect(status(derivation).get_by_role("link", name="download the notebook")).to_be_visible()


@pytest.mark.parametrize("width", one_of(1200, [1200, 375]))
def test_no_double_click_loses_a_reader_s_code(visit, width):
    page = visit("eq/handbook-590.html", viewport={"width": width, "height": 700})
    derivation = page.locator("#derive-handbook-590")
    run(derivation, "passed")
    endless, undo = "\n" * 12 + "while True: pass", derivation.locator(".reset")
    derivation.locator("textarea").first.fill(endless)
    derivation.locator(".run").click()
    expect(status(derivation)).to_contain_text("Running cell 1")
    derivation.locator(".stop").dblclick()
    expect(status(derivation)).to_have_text("Stopped.")
    expect(derivation.locator("textarea").first).to_have_value(endless)

    undo.scroll_into_view_if_needed()
    top = undo.bounding_box()["y"]
    undo.click()
    expect(derivation.locator("textarea")).to_have_count(0)
    assert undo.bounding_box()["y"] == pytest.approx(top, abs=1)
    page.reload()
    derivation.get_by_role("button", name="Restore my edits").click()
    expect(derivation.locator("textarea").first).to_have_value(endless)
    page.reload()
    expect(derivation.locator("textarea").first).to_have_value(endless)
    expect(undo).to_have_text("Undo my edits")


def test_an_edit_or_undo_ends_the_run(visit):
    derivation = visit("eq/handbook-590.html").locator("#derive-handbook-590")
    outputs = derivation.locator(".cell_output")
    of_the_edition = outputs.all_inner_texts()
    run(derivation, "passed")
    first, undo = derivation.locator("textarea").first, derivation.locator(".reset")
    first.fill("while True: pass")
    for act, said in [(lambda: first.press("Space"), "Changed"), (undo.click, "edition’s again")]:
        derivation.locator(".run").click()
        expect(status(derivation)).to_contain_text("Running cell 1")
        act()
        expect(status(derivation)).to_contain_text(said)
        expect(derivation.locator(".stop, progress")).to_have_count(0)
    assert outputs.all_inner_texts() == of_the_edition
    run(derivation, "passed")
    expect(outputs).to_have_count(len(of_the_edition))


def test_evaluate_works_and_edits_survive_a_reload_until_they_are_undone(visit):
    page = visit("eq/handbook-590.html")
    derivation = page.locator("#derive-handbook-590")
    run(derivation, "passed")
    # The last import has no bytecode, and so is fetched.
    code = "import sympy.crypto\nget('590').evaluate('U', k=0.25, b=60, t_m=20)"
    derivation.locator("textarea").last.fill(code)
    page.reload()
    expect(derivation.locator("textarea").last).to_have_value(code)
    run(derivation, "passed")
    expect(derivation.locator(".cell_output").last).to_have_text("300.0")
    derivation.get_by_role("button", name="Undo my edits").click()
    expect(derivation.locator("textarea")).to_have_count(0)
    page.reload()
    expect(derivation.locator(".cell_input pre").last).to_be_visible()


@pytest.mark.thorough
def test_bytecode_is_kept_where_the_site_has_none_and_never_outlives_its_build(
    visit, site, host, tmp_path
):
    copy = shutil.copytree(site, tmp_path / "site", ignore=shutil.ignore_patterns("bytecode.zip"))
    entry, [sources] = copy / "eq/handbook-590.html", copy.glob("_static-*/python.zip")
    edit(entry, 'data-compiled="yes"', 'data-compiled=""')
    kept = """async () => {
        const all = await Promise.all((await caches.keys()).map(name => caches.open(name)));
        const requests = await Promise.all(all.map(cache => cache.keys()));
        return requests.flat().map(request => new URL(request.url).pathname);
    }"""
    page = visit("eq/handbook-590.html", root=host(copy))
    page.evaluate(
        """caches.open("edition-python /_static/").then(cache =>
            cache.put("/_static/bytecode-older.zip", new Response("This would not run.")))"""
    )
    assert page.evaluate(kept) == ["/_static/bytecode-older.zip"]
    run(page.locator("#derive-handbook-590"), "passed")
    assert page.evaluate(kept) == [f"/{sources.parent.name}/bytecode.zip"]

    sources.unlink()  # so only the cache can serve
    page.reload()
    run(page.locator("#derive-handbook-590"), "passed")

"""The edition passes its own exercise, and the box answers as one writes."""

import re

import pytest
from lxml import html
from playwright.sync_api import expect

from formulas import get
from tests.reader.test_no_false_pass import DERIVABLE
from tests.site.conftest import need
from tests.support import PYODIDE, by_id

PHONE = {"width": 375, "height": 667}
ENTRY = "eq/handbook-591.html"
RIGHT, SLIP = "t z = π D_1", "D_m = D_1 - 2 b sin δ_1"


@pytest.mark.parametrize("equation", DERIVABLE, ids=by_id)
def test_the_hints_lead_to_the_goal_by_the_steps_that_the_entry_shows(equation, site):
    entry = html.fromstring((site / f"eq/{equation.id}.html").read_text("utf-8"))
    [shown] = entry.find_class("bare")
    # As they are copied from the page.
    steps = ["".join(o.xpath(".//math/@data-tex")) for o in shown.find_class("cell_output")]
    for hints in entry.find_class("hints"):  # a rule of practice has no box
        assert len(hints) == len(shown.find_class("cell")) == len(steps)
    result = equation.derive(steps)
    assert result.exit_code == 0, str(result)


@pytest.fixture
def box(visit):
    """The exercise on a phone, with Python loaded by a first check."""
    need(PYODIDE.is_dir(), "Pyodide has not been fetched; ./run test does that with npm")
    form = visit(f"{ENTRY}?exercise#steps", viewport=PHONE).locator(".deriver")
    form.locator("textarea").fill(RIGHT)
    form.locator(".run").click()
    expect(status(form)).to_have_text("Nothing is wrong so far. Go on.")
    form.locator("textarea").press("ControlOrMeta+End")
    return form


def status(form):
    return form.locator("[role=status]")


def expect_marks(form, *marks):
    """The marks beside the lines' numbers, once all checking has ended."""
    expect(form.locator(".runner")).not_to_have_attribute("data-state", "running")
    shown = form.locator(".numbered li").evaluate_all("all => all.map(li => li.dataset.mark ?? '')")
    assert tuple(shown) == marks


def test_a_line_is_checked_when_it_is_finished_and_not_before(box):
    page, steps = box.page, box.locator("textarea")
    page.evaluate("""() => {
        window.said = [];
        const status = document.querySelector(".deriver [role=status]");
        const listener = new MutationObserver(() => said.push(status.textContent));
        listener.observe(status, {childList: true});
    }""")
    page.keyboard.type("\nt = t_m D_1/D_m\nt = t")
    where = "box => [box.selectionStart, box.getBoundingClientRect().top, box.matches(':focus')]"
    before = steps.evaluate(where)
    expect_marks(box, "follows", "follows", "")
    assert (steps.evaluate(where), page.evaluate("said")) == (before, [])
    expect(box.locator(".lines li")).to_have_count(2)

    page.keyboard.type("_m\n")
    expect_marks(box, "follows", "follows", "does not follow", "")
    assert page.evaluate("said") == ["Look again at line 3 (does not follow)."]

    # An edit takes the marks from its line and those below, until the caret leaves it.
    for key in ("ArrowUp", "ArrowUp", "End", "2"):
        page.keyboard.press(key)
    expect_marks(box, "follows", "", "", "")
    expect(box.locator("[data-outcome=reached]")).to_have_count(0)
    page.keyboard.press("Backspace")
    page.keyboard.press("ArrowUp")
    expect(box.locator("[data-outcome=reached]")).to_have_count(1)
    expect_marks(box, "follows", "follows", "does not follow", "")


def test_lines_that_are_inserted_deleted_and_restored_keep_their_marks(box):
    page, steps = box.page, box.locator("textarea")
    page.keyboard.type(f"\nt_m z = π D_m\n{SLIP}\n")
    expect_marks(box, "follows", "follows", "does not follow", "")
    for key in ("ControlOrMeta+Home", "ArrowDown", "Shift+ArrowDown", "Delete"):
        page.keyboard.press(key)
    expect_marks(box, "follows", "does not follow", "")
    page.keyboard.press("ControlOrMeta+z")
    expect_marks(box, "follows", "follows", "does not follow", "")

    for key in ("ControlOrMeta+Home", "End"):
        page.keyboard.press(key)
    page.keyboard.type(" \nu_m = π D_m")
    expect_marks(box, "follows", "", "", "", "")
    expect(status(box)).to_contain_text("not yet checked")  # and no all-clear
    steps.blur()
    expect_marks(box, "follows", "follows", "follows", "does not follow", "")
    held = []
    page.route("**/worker.js", lambda route: held.append(route))
    page.reload()
    expect(status(box)).to_contain_text("Not checked yet")  # or a printout would mislead
    page.unroute_all(behavior="ignoreErrors")
    page.reload()
    expect(status(box)).to_contain_text("line 4")


def test_each_slip_is_red_and_is_named_before_a_refused_remark(box):
    box.locator("textarea").fill(f"t is twice b\n{SLIP}\nt = t_m D_m/D_1\nt/t_m = D_m/D_1")
    box.locator("textarea").blur()
    expect_marks(box, "unreadable", "does not follow", "does not follow", "carried")
    expect(status(box)).to_have_text(re.compile(r"line 2 .*line 3 .*line 1 \(unreadable\)"))


def test_a_number_stays_beside_its_line_where_lines_wrap(visit):
    page = visit(ENTRY, viewport=PHONE)
    steps = page.locator("#steps")
    steps.fill("\n".join([f"{RIGHT}, since the teeth fill the whole outer circle", "", SLIP] * 4))
    rows = page.locator(".numbered li")
    expect(rows).to_have_count(12)
    assert rows.first.bounding_box()["height"] > 1.9 * rows.nth(1).bounding_box()["height"]
    for number in (2, 9, 12):
        row = rows.nth(number - 1)
        row.evaluate("row => row.scrollIntoView({block: 'center'})")
        page.mouse.click(200, row.bounding_box()["y"] + 8)
        caret = "box => box.value.slice(0, box.selectionStart).split('\\n').length"
        assert steps.evaluate(caret) == number


def test_typing_does_not_load_python_unasked(visit):
    page = visit(ENTRY)
    page.locator("#steps").fill(f"{RIGHT}\n")
    page.locator("#steps").blur()
    assert page.locator(".deriver .runner").get_attribute("data-state") is None


def test_the_exercise_opens_at_the_box_with_the_solution_folded(visit):
    page = visit(ENTRY, viewport=PHONE)
    solution = page.locator("#derive-handbook-591")
    expect(solution).to_be_visible()
    page.get_by_role("link", name="this address").click()
    expect(solution).to_be_hidden()
    expect(page.locator("#steps")).to_be_in_viewport()
    expect(page.locator(".deriver").get_by_text(get("591").title)).to_be_in_viewport()
    page.locator(".calculator input").first.fill("3")  # which rewrites the address
    page.reload()
    expect(solution).to_be_hidden()
    page.get_by_text("The solution", exact=True).click()
    expect(solution).to_be_visible()


def test_the_exercise_prints_as_the_marked_lines_without_the_solution(box):
    page = box.page
    page.keyboard.type(f"\n{SLIP}\n")
    expect_marks(box, "follows", "does not follow", "")
    box.locator(".hint").click()
    page.locator(".solution summary").click()
    page.emulate_media(media="print")
    printed = page.locator("main").inner_text()
    assert all(words in printed for words in (get("591").title, RIGHT, SLIP, "not follow"))
    assert "Count the teeth" not in printed


def test_the_focus_stays_on_the_button_after_the_last_hint(visit):
    page = visit("eq/handbook-591.html")
    hints, button = page.locator(".hints > li"), page.locator(".deriver .hint")
    expect(button).to_be_visible()
    button.focus()
    for _ in range(hints.count() + 1):
        page.keyboard.press("Enter")
    expect(hints.last).to_be_visible()
    expect(button).to_have_text("No more hints")
    page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
    expect(button).to_be_focused()


def test_check_my_formula_sends_a_true_step_to_the_other_box(visit):
    need(PYODIDE.is_dir(), "Pyodide has not been fetched; ./run test does that with npm")
    form = visit("eq/reuleaux-202.html").locator(".checker")
    pointer = form.get_by_role("link", name="Derive it yourself")
    expect(pointer).to_be_hidden()
    form.locator("input").fill("v' = c cot γ")
    form.locator(".run").click()
    expect(pointer).to_be_visible()

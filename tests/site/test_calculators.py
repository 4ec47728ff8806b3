"""The calculators of the entries, and their agreement with `evaluate`."""

import json
import random
import re
import warnings

import pytest
from playwright.sync_api import expect

from formulas.letter import letters_of
from formulas.proof.algebra.sampling import draw
from formulas.site.pages.calculators import tasks
from tests.numerics import test_limits
from tests.support import ALL
from tests.typed_values import CASES, NOTICES, SYMBOLS


def test_values_conditions_and_limits(visit):
    page = visit("eq/handbook-588.html")
    result = page.locator(".calculator output")
    for name, text in (("rho_1", "2"), ("rho_2", "4/2"), ("beta", "60°0'")):
        page.fill(f"[name={name}]", text)
    expect(result).to_contain_text(f"{7**0.5 - 2:.6f} mm")
    page.get_by_label("Plot against").last.select_option("rho_2")
    expect(page.locator(".plot .curve")).to_have_count(1)
    expect(page.locator(".plot text.limit")).to_have_text(re.compile(r"\b2$"))
    for name, text, message in [
        ("rho_2", "2,5", "does not hold"),
        ("beta", "90", "does not hold"),
        ("beta", "", "Give a number"),
        ("beta", "3 kN", "not “kN”"),
    ]:
        page.fill(f"[name={name}]", text)
        expect(result).to_contain_text(message)


def test_another_unknown_in_other_units_and_the_link_to_it(visit):
    page = visit("eq/handbook-590.html")
    solve_for(page, "k from")
    for name, text in (("U", "5.08 kN"), ("b", "2 in"), ("t_m", "20")):
        page.fill(f"[name={name}]", text)
    page.get_by_label("Unit of k").select_option("MPa")
    expect(page.locator(".calculator output b")).to_have_text("5 MPa")  # 5080 N / (50.8 · 20) mm²
    page.goto(page.get_by_role("link", name="Link to these values").get_attribute("href"))
    expect(page.locator(".calculator output b")).to_have_text("5 MPa")


def test_looking_at_the_other_tasks_changes_nothing(visit):
    page = visit("eq/reuleaux-201.html")
    tasks = page.get_by_label("Solve for")
    solve_for(page, "n₁ from R")
    first, own = page.locator(".field input").first, tasks.input_value()
    first.fill("80")
    name, values = first.get_attribute("name"), page.url.partition("&in=")[0]
    for other in range(tasks.locator("option").count()):
        tasks.select_option(str(other))
        for unit in page.locator(".result select").all():
            unit.select_option(index=1)
        tasks.select_option(own)
        expect(page.locator(f"[name={name}]")).to_have_value("80")
        assert page.url.partition("&in=")[0] == values


def test_what_was_typed_for_another_task_outlasts_a_reload(visit):
    page = visit("eq/handbook-591.html")
    solve_for(page, "t from Dₘ")
    page.fill("[name=b]", "47")
    solve_for(page, "t from D₁")
    page.reload()
    expect(page.locator("[name=D_1]")).to_be_visible()
    solve_for(page, "t from Dₘ")
    expect(page.locator("[name=b]")).to_have_value("47")


def test_the_address_and_the_calculator_agree_after_back(visit):
    page = visit("eq/handbook-588.html")
    page.fill("[name=rho_2]", "31")
    page.get_by_role("link", name="When it holds").first.click()
    page.fill("[name=rho_2]", "32")
    page.go_back()
    expect(page).to_have_url(re.compile(r"rho_2=32\+mm[^#]*$"))
    expect(page.locator("[name=rho_2]")).to_have_value("32")


def test_values_are_read_as_on_the_command_line(visit):
    found = visit("method.html").evaluate(
        """async (cases) => {
            const scripts = new URL(".", document.querySelector("script[src]").src);
            const { read } = await import(`${scripts}values.js`);
            return Promise.all(cases.map(async ([id, name, text]) => {
                const symbol = (await import(`${scripts}calculators/${id}.js`)).symbols[name];
                try {
                    return read(text, symbol, Object.keys(symbol.units)[0]).value;
                } catch (error) {
                    return error.message;
                }
            }));
        }""",
        [[*SYMBOLS[kind], text] for kind, text, _ in CASES],
    )
    for (_, text, expected), read in zip(CASES, found, strict=True):
        if isinstance(expected, str):
            assert expected in str(read), text
        else:
            assert read == pytest.approx(expected, rel=1e-12), text


def test_a_typed_unit_leaves_the_menu_alone_and_a_reload_keeps_the_values(visit):
    page = visit("eq/handbook-588.html")
    radius, menu = page.locator("[name=rho_1]"), page.locator("[name=rho_1] + select")
    page.fill("[name=rho_2]", "30")
    page.fill("[name=beta]", "70")
    radius.fill("")
    radius.press_sequentially("120mm")
    expect(menu).to_be_hidden()
    for key in ["Backspace"] * 5 + ["1", "5", "0", "Enter"]:
        radius.press(key)
    # √(150² + 30 · 330 · cos² 70°) − 150
    expect(page.locator(".calculator output b")).to_have_text("3.81183 mm")
    expect(menu).to_be_visible()
    page.reload()
    expect(page.locator(".calculator output b")).to_have_text("3.81183 mm")
    expect(radius).to_have_value("150")


@pytest.mark.parametrize("typed", ["150", "1 1/2 ft", "12 kN", ""])
def test_a_reload_from_within_a_field_shows_the_same(visit, typed):
    page = visit("eq/handbook-588.html")
    page.fill("[name=rho_1]", typed)
    shown = page.locator(".calculator output").text_content()
    page.reload()
    expect(page.locator("[name=rho_1]")).to_have_value(typed)
    expect(page.locator(".calculator output")).to_have_text(shown)


def solve_for(page, words):
    task = page.locator(".choices option", has_text=words).get_attribute("value")
    page.get_by_label("Solve for").last.select_option(task)


def test_a_result_that_became_an_input_keeps_its_digits_in_the_address(visit):
    page = visit("eq/handbook-588.html")
    for name in ("rho_1", "rho_2"):
        page.fill(f"[name={name}]", "50")
    solve_for(page, "ρ′₁ from")
    expect(page.locator(".calculator output b")).to_have_text("50 mm")
    page.reload()
    expect(page.locator(".calculator output b")).to_have_text("50 mm")
    expect(page.locator("[name=beta]")).to_have_value("70")


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ("reuleaux-204.html?for=gamma&alpha=150°&n=100&n_1=300", "one radius comes out negative.$"),
        ("reuleaux-204.html?for=n&alpha=60°&gamma=90°&n_1=300", "have no solution"),
        ("handbook-589.html?for=rho_2&beta=60°&h_2=25&rho_1=50", "no solution, since.*be 0 mm"),
        (
            "reuleaux-203.html?for=gamma&alpha=60°&gamma_1=71.565°&n=100&n_1=300",
            r"35\.5\d+°.*No such gears exist.*shaft angle.*sides are 167\.1\d*° and 180°",
        ),
    ],
)
def test_values_that_no_gears_have(visit, link, words):
    expect(visit(f"eq/{link}").locator(".calculator output")).to_have_text(re.compile(words))


@pytest.mark.parametrize(
    ("values", "alpha"),
    [
        ("gamma=79.52°&gamma_1=81.03°&n=235.9&n_1=275.1", "20.2"),
        ("gamma=45°&gamma_1=46°&n=1450&n_1=1480", "= 89°"),
        ("gamma=45°&gamma_1=45°&n=1450&n_1=1450", "= 90°"),
    ],
)
def test_rounded_values_draw_no_warning(visit, values, alpha):
    page = visit(f"eq/reuleaux-203.html?for=alpha&{values}")
    expect(page.locator(".calculator output")).to_contain_text(alpha)
    assert page.locator(".calculator .failure").count() == 0


def test_german_thousands_draw_a_notice(visit):
    page = visit("eq/weisbach-torque.html")
    for text, is_noticed in NOTICES.items():
        page.fill("[name=n]", text)
        expect(page.locator(".calculator .notice")).to_have_count(int(is_noticed))
        expect(page.locator(".calculator output b")).to_be_visible()


@pytest.mark.parametrize("name", ["reuleaux-202", "reuleaux-203"])
def test_no_task_starts_with_a_warning(visit, name):
    page = visit(f"eq/{name}.html")
    choice = page.get_by_label("Solve for").last
    expect(page.locator(".calculator output b")).to_be_visible()
    for index in range(choice.locator("option").count()):
        choice.select_option(index=index)
        assert page.locator(".calculator .failure").count() == 0


@pytest.mark.parametrize("query", ["k=2e4&b=600&t_m=20", "k=1e-9&b=1&t_m=1"])
def test_the_ticks_of_great_and_small_values_can_be_read(visit, query):
    page = visit(f"eq/handbook-590.html?for=U&{query}", viewport={"width": 360, "height": 700})
    expect(page.locator(".plot .curve")).to_have_count(1)
    ticks = page.locator(".plot .grid + text")
    assert len(set(ticks.all_text_contents())) == ticks.count() > 2
    assert "·10" in ticks.last.text_content()
    assert min(ticks.evaluate_all("all => all.map((tick) => tick.getBBox().x)")) >= 0


def test_a_link_from_an_earlier_version_gives_its_result(visit):
    page = visit("eq/handbook-590.html?for=k&U=5.08+kN&b=2%22&t_m=20+mm&in=MPa&against=b")
    expect(page.locator(".calculator output b")).to_have_text("5 MPa")


def test_the_ways_to_one_unknown_stand_together(visit):
    ways = visit("eq/reuleaux-201.html").locator("optgroup[label='speed of the second wheel'] > *")
    expect(ways).to_have_text(["n₁ from R, R₁, γ, γ₁, n", "n₁ from ℨ, ℨ₁, n"])


def answer(equation, wanted, values):
    """One value; else whether `evaluate` names several solutions, or none."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return [pytest.approx(equation.evaluate(wanted, **values), rel=1e-9, abs=1e-12)]
    except ValueError as error:
        return "several" if "it may be" in str(error) else "none"


def test_the_page_s_arithmetic_agrees_with_python(visit):
    chance, cases, expected = random.Random(0), [], []
    for equation in ALL:
        offered = [branches[0] for branches in tasks(equation)]
        is_constant = len(letters_of(*equation.relations)) == 1
        assert offered or is_constant or equation.id.endswith("noncircular-2")
        for index, task in enumerate(offered):
            typical = {s.name: equation.typical.get(s, s.typical) for s in task.inputs}
            drawn = (
                {s.name: draw(s, chance) * chance.choice([1] * 9 + [-1]) for s in task.inputs}
                for _ in range(4)
            )
            for values in (typical, *drawn):
                cases.append([equation.id, index, values])
                expected.append(answer(equation, task.wanted.name, values))
            assert index or expected[-5] != "none", equation.id  # the case that is shown at first
    found = answers_in(visit("method.html"), cases)
    assert sum(isinstance(value, list) for value in expected) > len(expected) / 2
    assert [(case, f, e) for case, f, e in zip(cases, found, expected, strict=True) if f != e] == []


def test_round_and_limiting_values_against_exact_arithmetic(visit):
    cases, expected = [], []
    for equation in ALL:
        for index, _, given, answers in test_limits.cases(equation, 40):
            cases.append([equation.id, index, given])
            expected.append(test_limits.expected(answers))
    found = answers_in(visit("method.html"), cases)
    assert [(case, f, e) for case, f, e in zip(cases, found, expected, strict=True) if f != e] == []


def answers_in(page, cases):
    return page.evaluate(
        """async (cases) => {
            const scripts = new URL(".", document.querySelector("script[src]").src);
            const { evaluate } = await import(`${scripts}arithmetic.js`);
            return Promise.all(JSON.parse(cases).map(async ([id, index, given]) => {
                const { tasks, symbols } = await import(`${scripts}calculators/${id}.js`);
                const { values } = evaluate(tasks[index], symbols, given);
                return ["none", values][values.length] ?? "several";
            }));
        }""",
        json.dumps(cases),
    )

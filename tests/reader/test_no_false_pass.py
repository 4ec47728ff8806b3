"""False work gets no tick, and the entry's own premises do."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from formulas import get
from formulas.library.export import description, starting_point
from formulas.text.files import Span
from tests.support import ALL, by_id

# Lines that are true on (591), each as its two sides.
TRUE = [
    ("t", "t_m D_1/D_m"),
    ("t z", "π D_1"),
    ("D_1", "D_m + b sin δ_1"),
    ("u_m", "z t_m"),
    ("D_1", "2 L sin δ_1"),
]
# Ways to make one false: with signs, with words, with a unit, or under another name.
FALSE = [
    *("{0} = 2 ({1})", "{0} = -({1})", "{0} = {1} + b", "{0} ≈ 1.2 ({1})", "{0} < {1}"),
    *("{0} = {1} all over 2", "{0} = {1} zum Quadrat", "{0} = {1} plus b", "{0} = {1} Halbe"),
    *("{0} = {1} by 2 b", "{0} = {1}, divided by z", "{0} = {1} and a half", "{0} = {1} (mal 2)"),
    *("twice {0} = {1}", "half of {0} = {1}", "das Doppelte von {0} = {1}", "minus {0} = {1}"),
    *("{0} is equal to 2 ({1})", "{0} ist gleich b + {1}", "{0} comes to 3 ({1})", "{0} is b"),
    *("{0} = ({1}) cm", "{0} = ({1}) Meter", "{0} = ({1}) in", "{0} = ({1}) Ellen"),
    *("t_neu = 5 ({1})", "pitch = 5 ({1})", "{0} = {1} = b", "{0} = {1}, which is b"),
]
SENTENCES = [
    *("{}", "So we arrive at {}", "we are left with {}", "Solving for t gives {}", "With {}"),
    *("Damit landen wir bei {}", "Daraus folgt mit {}", "Also gilt: {}", "To show: {}"),
    *("It is easy to see that {}, as required", "Substituting {} into (1)", "Is {}?", "At {}"),
    *("t z = π D_1 since {}", "t z = π D_1, where {}", "t z = π D_1 ({})", "t z = π D_1 <== {}"),
    *("t z = π D_1 und damit {}", "t z = π D_1 — {}", "Because {} we get t z = π D_1", "{} ✓"),
    *("t z = π D_1 | {}", "$ {} $", "Mit {} ergibt sich t z = π D_1", "t z = π D_1 mit {}"),
]
LABELS = ["", "(3) ", "12. ", "Step #1: ", "Schritt 2: ", "II: ", "c) ", "• ", "#4 "]


@settings(max_examples=400)
@given(*map(st.sampled_from, (LABELS, SENTENCES, FALSE, TRUE)))
def test_a_false_line_gets_no_tick_and_hides_behind_none(label, sentence, false, sides):
    [line] = get("591").derive([label + sentence.format(false.format(*sides))]).lines
    assert line.outcome in ("does not follow", "unreadable"), line


@pytest.mark.parametrize("sides", TRUE)
def test_the_lines_were_true_before(sides):
    assert get("591").derive([" = ".join(sides)]).lines[0].outcome == "follows"


SAMPLE = {"weisbach-pitch", "weisbach-corner-moment", "weisbach-fast-stress", "handbook-588"}
SAMPLE |= {"redtenbacher-noncircular-5", "redtenbacher-noncircular-8", "reuleaux-least-sliding"}
DERIVABLE = [
    pytest.param(equation, marks=() if equation.id in SAMPLE else pytest.mark.thorough)
    for equation in ALL
    if equation.premises
]


@pytest.mark.parametrize("equation", DERIVABLE, ids=by_id)
def test_every_listed_premise_follows(equation):
    listed = [*description(equation)["takes_for_granted"], *starting_point(equation)["premises"]]
    steps = dict.fromkeys(premise[form] for form in ("text", "tex") for premise in listed)
    lines = (result := equation.derive(list(steps))).lines
    assert [(line.text, line.reason) for line in lines if line.outcome != "follows"] == []
    # But they are no derivation. Only Redtenbacher's choice (8) is its own premise.
    is_given = equation.id == "redtenbacher-noncircular-8"
    assert (bool(result), "nothing to show" in result.summary) == (is_given, is_given)


@pytest.mark.parametrize("equation", DERIVABLE, ids=by_id)
def test_no_hint_leads_to_a_line_that_cannot_be_read(equation, book):
    chapter = book.pages[equation.place.source.chapter]
    [block] = [b for b in chapter.directives("derivation") if b.argument == equation.id]
    hints = " ".join(step.text for step in chapter.steps(block) if isinstance(step, Span))
    # A lone letter may name a point or a wheel, and a pair is a point's coordinates.
    formulas = [f for f in re.findall(r"\$([^$]+)\$", hints) if re.search(r"[-+/=^ ]|^\w\w$", f)]
    formulas = [f"suppose {f}" if re.fullmatch(r"\S+ = 0", f) else f for f in formulas]
    steps = [f if "=" in f else f"let Q := {f}" for f in formulas if not re.match(r"\(.*,", f)]
    lines = equation.derive(steps).lines
    assert [(line.text, line.reason) for line in lines if line.outcome == "unreadable"] == []


@pytest.mark.parametrize(
    "goal",
    [
        "To show: {}",
        "Zu zeigen: {}",
        "Is {}?",
        "I cannot show that {}",
        "To show:\n{}",
        "Goal: D_m = u_m/π\n= z t_m/π",
    ],
)
def test_a_goal_reaches_nothing(goal):
    steps = goal.format("D_m = z t_m/π") + "\nu_m = z t_m\n"
    equation = get("handbook-mean-diameter")
    assert equation.derive(steps + "I am stuck").exit_code == 4
    assert equation.derive(steps + "so D_m = z t_m/π, which we wanted to show").exit_code == 0


@pytest.mark.parametrize(
    ("name", "step", "value"),
    [
        ("weisbach-corner-maximum", "k_1 = 9600 P sin(phi) sin(phi)/(361 t^2)", "phi = pi/4"),
        ("weisbach-corner-maximum", "dk_1/dφ = -9600 P cos(2φ)/(361 t^2)", "phi = pi/4"),
        ("weisbach-corner-maximum", "dk_1/dφ = 9600 P cos(2φ)/(361 t^2)", ""),
        ("weisbach-corner-maximum", "k_1 = 9600 P sin(phi) cos(phi)/(361 t^2)", ""),
        ("weisbach-corner-maximum", "dk_1/dφ = 26.6 P cos(2φ)/t^2", ""),
        ("weisbach-corner-maximum", "dk_1/dφ = 13.3 P cos(2φ)/t^2", "phi = pi/4"),
        ("weisbach-corner-maximum", "k_1 ≈ 13.3 P/t^2", "phi = pi/4"),
        ("weisbach-corner-ratio", "sin φ = cos φ", "phi = pi/4"),
        ("weisbach-pitch-cast-iron", "t = √(k P)", "k = 3"),
        ("weisbach-pitch-cast-iron", "t = 3 √(P/k)", ""),
        ("weisbach-pitch-cast-iron", "k = 3", ""),
        ("weisbach-fast-stress", "k = 60/(p √v)", "p = 1/2"),
        ("redtenbacher-noncircular-12", "m = 2 γ", "m = 4 and gamma = 2"),
        ("redtenbacher-ellipse-example", "m = 2 √m", "m = 4"),
        ("reuleaux-right-angle", "sin α = 1", "alpha = pi/2"),
        ("reuleaux-203", "p_y = q_y", ""),
        ("reuleaux-203", "r_x = p_x - q_x", ""),
    ],
)
def test_a_tick_says_which_fixed_value_it_rests_on(name, step, value):
    [line] = get(name).derive([step]).lines
    said = line.reason.partition("only because a premise fixes ")[2].removesuffix(".")
    assert (line.outcome, said) == ("follows", value)


ONE_SLIP = """c' = v' - v_1'
c' = v cos γ - v_1 cos γ_1
v = c/sin γ
v_1 = c/sin γ_1
c' = c cos γ/sin γ - c cos γ_1/sin γ_1"""


@pytest.mark.parametrize("is_in_time", [True, False])
def test_a_line_is_to_be_checked_again_only_if_the_search_was_cut_short(is_in_time, monkeypatch):
    from formulas.proof.reader import deadline
    from formulas.proof.reader.steps.slips import Slips

    def out_of_time(*_):
        raise deadline.OutOfTime

    if not is_in_time:
        monkeypatch.setattr(Slips, "source_of", out_of_time)
    lines = get("202").derive(ONE_SLIP).lines
    assert [line.first_slip for line in lines] == [None, 1, None, None, 1]
    assert lines[1].follows_from == (1 if is_in_time else None)
    for later in (lines[1], lines[4]):
        assert later.reason.startswith("check it again once line 1") != is_in_time


@pytest.mark.parametrize("step", ["(" * 500 + "t" + ")" * 500, "(so " * 300 + "t = b" + ")" * 300])
def test_deep_brackets_are_refused(step):
    assert get("591").derive(["t = t_m D_1/D_m " + step]).exit_code == 2

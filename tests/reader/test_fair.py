"""Right work is never red, spelling changes no outcome, and an answer begins with what to mend."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Eq

from formulas import get
from formulas.proof.reader.deadline import OutOfTime
from formulas.proof.reader.steps import slips
from tests.reader.test_paper import derivations

DIFFERENTIAL = "redtenbacher-bevel-differential-1"
BACKLASH = "weisbach-backlash"  # the tooth is 19/40 of the pitch, and the gap 21/40


def last(name, steps):
    return get(name).derive(steps).lines[-1]


@pytest.mark.parametrize(
    ("name", "steps"),
    [
        ("591", "Check: δ_1 = 0 gives t = t_m"),
        ("591", "Probe: t_m = 20, D_m = 200, b = 60, δ_1 = 30°, also t = 23"),
        ("591", "From Fig. 1932, D_1 = D_m + b sin δ_1"),
        ("591", "Aus Abb. 1932: D_1 = D_m + b sin δ_1"),
        ("591", "D_1 = D_m + b sin δ_1 (Fig. 1932)"),
        ("591", "Abbildung 1932 liefert D_1 = D_m + b sin δ_1, s. S. 12 f."),
        ("591", "By §§ 211–212 and section 3.2, t z = π D_1"),
        ("591", "Now find D_1: D_m + b sin δ_1 = D_1"),
        ("591", "u_m\n\\approx 3.14 D_m"),
        ("591", "u_m \\approx\n&\\approx 3.14 D_m"),
        ("591", "t z &= π D_1 & t_m z &= π D_m & u_m &= t_m z"),
        ("591", "t z & = & π D_1 & \\approx 3.14 D_1"),
        ("591", "(Hint: count the teeth) t z = π D_1"),
        ("591", "Outer circle [note: all teeth], t z = π D_1"),
        ("591", "Count the teeth (hint: t z = π D_1)"),
        ("591", "Teeth (see Fig. 3, left): t z = π D_1"),
        ("591", "t z = π D_1 (Figs. 3 and 4, pp. 7, 9)"),
        ("591", "t z = π D_1, Abb. 3(a) und 4"),
        ("591", "By \\S 211, t z = π D_1 (\\S\\S 211--212)"),
        (BACKLASH, "j = 5 % t"),
        (BACKLASH, "j = t · 5 %"),
        ("weisbach-pitch", "if k = 9 then P = 1 kgf/mm² · t²"),
        ("weisbach-pitch", "if P = 300 then M = 0.75 t · 300 kgf"),
        ("weisbach-pitch", "if P = 300 then k = 2700 kgf/t²"),
        ("weisbach-pitch", "let m = t/π\nif P = 400 and t = 40 then M = 12 kgf·m"),
        (BACKLASH, "For t = 40 mm, δ = 19 mm, w = 21 mm, j = 2 mm"),
        (BACKLASH, "For t = 40 mm, δ = 19 mm, t = 80 mm, j = 4 mm"),
        (BACKLASH, "If t = 20 then j = 1; if t = 40 then j = 2"),
        (BACKLASH, "j = 2 for t = 40. Now suppose t = 60\nj = 3"),
        (BACKLASH, "Let t = 40 mm, δ = 19 mm\nj = 2 mm"),
        (BACKLASH, "j = t (5 %)"),
        ("203", "Aus r_y = 0 folgt: p_y = q_y"),
        ("weisbach-corner-arm", "AN &= l \\sin \\varphi"),
    ],
)
def test_right_work_follows(name, steps):
    assert last(name, steps).outcome == "follows"


@pytest.mark.parametrize(
    ("name", "steps", "offered"),
    [
        (
            "204",
            "For a right angle, alpha = 90°, cot(gamma) = n1/n",
            "if alpha = 90° then cot(gamma) = n1/n",
        ),
        (
            "589",
            "For equal wheels, ρ_1 = ρ_2, h_2 = ρ_2 (√(1 + 3 cos²β) − 1)",
            "if ρ_1 = ρ_2 then h_2 = ρ_2 (√(1 + 3 cos²β) − 1)",
        ),
        (
            DIFFERENTIAL,
            "With the carrier at rest (n_f = 0) we get n_c = n_b",
            "if n_f = 0 then n_c = n_b",
        ),
        (DIFFERENTIAL, "Schneller, n_b = 2 n_f, n_c = 4 n_f", "if n_b = 2 n_f then n_c = 4 n_f"),
        ("591", "t = t_m (spur wheel, δ_1 = 0)", "if δ_1 = 0 then t = t_m"),
        ("591", "So t = t_m, hence D_1 = D_m", "if t = t_m then D_1 = D_m"),
        ("591", "Aus δ_1 = 0 folgt t = t_m", "if δ_1 = 0 then t = t_m"),
        ("591", "Spur wheel: δ_1 = 0", "suppose δ_1 = 0"),
        ("591", "Given: b = 60, D_m = 200", "suppose b = 60 and D_m = 200"),
        (BACKLASH, "Probe: t = 40, δ = 19, j = 2", "if t = 40 then δ = 19 and j = 2"),
        (
            "redtenbacher-spur-differential-2",
            "b d = c e ⇒ n_e = n_b",
            "if b d = c e then n_e = n_b",
        ),
        (
            "redtenbacher-spur-differential-2",
            "Für b d = 2 c e ist c e n_e = b d n_b - c e n_f",
            "if b d = 2 c e then c e n_e = b d n_b - c e n_f",
        ),
        ("591", "Spur wheel: δ_1 = 0\nt = t_m", "if δ_1 = 0 then t = t_m"),
        ("589", "For equal wheels, ρ_1 = ρ_2:", "suppose ρ_1 = ρ_2"),
        ("202", "Sei nun γ_1 = γ.", "suppose γ_1 = γ"),
        (
            "204",
            "Kontrolle mit n = n_1 und α = 60°: γ = 60°",
            "if n = n_1 and α = 60° then γ = 60°",
        ),
    ],
)
def test_what_may_be_a_condition_is_asked_about(name, steps, offered):
    line = last(name, steps)
    assert (line.outcome, line.reaches) == ("unreadable", ())
    assert re.search(f"a claim or a condition.*write “{re.escape(offered)}”", line.reason)
    assert last(name, offered).outcome in ("follows", "assumption")


def test_a_condition_on_a_symbol_that_the_equation_lacks_is_asked_about():
    """The shaft angle is in (203), but not in (201)."""
    line = last("201", "if α = 90° then v_1/v = tan γ")
    assert line.outcome == "unreadable" and line.reason.startswith("this equation has no alpha")
    assert "opens no special case" in last("201", "suppose α = 90°").reason
    # A name of one's own may still get its value so.
    assert last("201", "if q = 2 then q v sin γ = 2 c").outcome == "follows"
    assert last("201", "if q = 2 then q v sin γ = c").outcome == "does not follow"


@pytest.mark.parametrize("value", ["2", "3"], ids=["right", "wrong"])
@pytest.mark.parametrize(
    ("step", "reason"),
    [
        ("t = 20 gives j = 1, t = 40 gives j = {}", "a second example"),
        ("Probe: t = 20, j = 1; t = 40, j = {}", "a second example"),
        ("j = 3 for t = 60 and j = {} for t = 40", "a second example"),
        ("j = 3 for t = 60 and j = {} for δ = 19", "a second example"),
        ("For t = 20, j = δ/9.5; for t = 40, j = {} δ/19", "a second example"),
        ("For t = 40 mm, j = {} mm (5 %)", "a remark or a factor"),
    ],
)
def test_what_could_be_read_two_ways_is_neither_red_nor_ticked(step, reason, value):
    line = last(BACKLASH, step.format(value))
    assert (line.outcome, reason in line.reason) == ("unreadable", True)


def test_a_special_case_that_may_be_meant_to_go_on_is_asked_about():
    steps = ["special case α = 0: γ_1 = 180° - γ", "so cot γ_1 = -cot γ", "so c' = 0", "so c' = c"]
    _, *doubted, false = get("202").derive(steps).lines
    assert [(line.outcome, "“suppose α = 0”" in line.reason) for line in doubted] == [
        ("unreadable", True)
    ] * 2
    assert (
        false.outcome
        == last("202", [steps[0], "So in general cot γ_1 = -cot γ"]).outcome
        == "does not follow"
    )


@pytest.mark.parametrize(
    ("name", "steps", "link"),
    [
        ("204", "For a right angle, alpha = 90°, cot(gamma) = n/n1", "cot(gamma) = n/n_1"),
        ("591", "t = t_m", "t = t_m"),
        ("591", "t z = π D_1 ⇒ t = t_m", "t = t_m"),
        ("591", "t z &= π D_1 & t &= t_m z", "t = t_m*z"),
        ("591", "(Hint: count the teeth) t = t_m", "t = t_m"),
        ("591", "t = t_m since t z = π D_1", "t = t_m"),
        ("591", "Spur wheel: δ_1 = 0\nt = 2 t_m", "t = 2*t_m"),
        ("591", "Check: δ_1 = 0 gives t = 2 t_m", "t = 2*t_m"),
        (DIFFERENTIAL, "n_c = n_b + n_f, so n_c - n_b = n_f", "n_c = n_b + n_f"),
        ("weisbach-pitch", "Let P = 300, k = 3\nt = 31", "t = 31"),
        ("weisbach-pitch-cast-iron", "k = 4, t = 1.5 √P", "k = 4"),
        ("591", "b = 60 gives D_m = 200", "D_m = 200"),
        (BACKLASH, "j = 6 % t", "j = 3*t/50"),
        (BACKLASH, "j = t · 6 %", "j = 3*t/50"),
        (BACKLASH, "Probe: t = 40, δ = 20, j = 2", "delta = 20"),
        (BACKLASH, "For t = 40, δ = 19, w = 42, j = 4", "w = 42"),
        (BACKLASH, "Let t = 40, δ = 19, w = 42", "w = 42"),
        (BACKLASH, "If t = 20 then j = 1; if t = 40 then j = 3", "j = 3"),
        (BACKLASH, "Let t = 40\nj = 3, so j = 0.3 cm", "j = 3"),
        ("weisbach-corner-stress", "if sin 2φ = 1 then k_1 = 13.4 P/t²", "k_1 = 13.4*P/t^2"),
    ],
)
def test_what_no_condition_can_save_is_still_red(name, steps, link):
    line = last(name, steps)
    assert (line.outcome, line.reason.partition(" fails")[0]) == ("does not follow", link)


@pytest.mark.parametrize(
    ("name", "step"),
    [
        (BACKLASH, "if t = 40 and δ = 19 and w = 42 then j = 4"),
        ("weisbach-corner-stress", "if sin 2φ = 1 then k_1 = 13.3 P/t²"),
    ],
)
def test_a_case_that_cannot_be_worked_out_is_neither_red_nor_ticked(name, step):
    assert last(name, step).outcome == "undecided"


@pytest.mark.parametrize(
    "step", ["We get: n_f = 0, so n_c = n_b", "So: n_f = 0 ⇒ n_c = n_b", "I wonder if n_c = n_b"]
)
def test_a_heading_that_asserts_makes_no_special_case(step):
    assert last(DIFFERENTIAL, step).outcome == "unreadable"


@pytest.mark.parametrize(
    ("step", "outcome"),
    {
        "Now find D_1:": "remark",
        "Both circles have z teeth:": "remark",
        "The pitch equals b:": "unreadable",
        "t is twice as large:": "unreadable",
        "so b: t = 3": "unreadable",
    }.items(),
)
def test_a_heading_may_name_one_symbol(step, outcome):
    assert last("591", step).outcome == outcome


@pytest.mark.parametrize(
    "step",
    [
        r"\mathbf{v} = \left(\begin{matrix}v'\\c\end{matrix}\right)",
        r"v = \begin{pmatrix} v' \\ c \end{pmatrix}",
        r"\begin{bmatrix}v\end{bmatrix} = c/\sin\gamma",
        r"\mathbf{v} - \mathbf{v}_1 = c'",
        r"\mathbf{v} = \mathbf{a} + \mathbf{b}",
        r"\vec{v} = c/\sin\gamma",
        "v = (v', c)",
    ],
)
def test_a_vector_is_refused_by_name(step):
    line = last("202", step)
    assert (line.outcome, "vector" in line.reason) == ("unreadable", True)


def test_a_bold_symbol_does_not_hide_another_fault():
    assert last("591", r"\mathbf{t} = t_m D_1/D_x").reason.startswith("'D_x' is not known")


def test_check_refuses_a_vector_too_but_reads_an_array_of_equations():
    assert "vector" in get("590").check(r"U = \begin{matrix}k b\\t_m\end{matrix}").reason
    assert get("590").check(r"\begin{matrix}U = k b t_m\\b = U/(k t_m)\end{matrix}")
    assert get("590").check("U &= k b t_m & b &= U/(k t_m)")
    assert not get("590").check("U &= k b t_m & b &= U k/t_m")


# Each rewrites a line without changing what it says.
SPELLINGS = [
    *(f"{heading} {{}}".format for heading in ("Check:", "Probe:", "Result:", "Note:", "Lösung:")),
    *(f"{heading} {{}}".format for heading in ("Now find x:", "Aus Abb. 1932:", "From § 220,")),
    *(
        f"{{}}{place}".format
        for place in (" (Fig. 1932)", ", vgl. S. 12", " (see section 3, p. 7)")
    ),
    lambda line: line.replace("≈", r"\approx "),
    lambda line: line.replace("≈", r"&\simeq "),
    lambda line: re.sub(r"(?<!\S)=(?=\s)", "&=", line),
    lambda line: line.replace("≠", r"\neq ").replace(" > ", r" \gt "),
]
WRITTEN = [
    (name, [text for _, text in rows])
    for file in (
        "student_lines.txt",
        "guesses.txt",
        "second_writer_lines.txt",
        "third_writer_lines.txt",
        "last_writer_lines.txt",
        "fair_writer_lines.txt",
        "newest_writer_lines.txt",
    )
    for name, rows in (derivation.values for derivation in derivations(file))
]


@pytest.mark.slow
@settings(max_examples=40)
@given(st.sampled_from(WRITTEN), st.data())
def test_spelling_changes_no_outcome(derivation, data):
    name, steps = derivation
    respelt = [data.draw(st.sampled_from(SPELLINGS))(step) for step in steps]
    before, after = (get(name).derive(lines) for lines in (steps, respelt))
    assert [(line.outcome, line.text) for line in after.lines] == [
        (line.outcome, text) for line, text in zip(before.lines, respelt, strict=True)
    ]
    assert after.reached == before.reached


@pytest.mark.parametrize(
    ("name", "steps", "pattern"),
    [
        (
            "591",
            "t = t_m D_1/D_m = t_m (1 + b sin δ_1)",
            r"t = t_m\*\(b\*sin\(delta_1\) \+ 1\) fails\. The left side is [\d.]+ mm and .* at "
            r"b = .*, delta_1 = .*, t = .*, t_m = .*, D_1 = .*, D_m = .*, L = ",
        ),
        ("202", "α = 180° - γ + γ_1", r"alpha = .* left side is 90° and the right side 210°\."),
        # By hand, t = 3 √(300/3) mm.
        ("weisbach-pitch", "P = 300, k = 3, so t = 4 cm", "t = 4 cm fails.* is 3 cm and .* 4 cm"),
        ("redtenbacher-ellipse-axes", "e.g. m = 4 gives b/a = 0.943", "[^.]*write ≈"),
        ("weisbach-pitch", "W = b h^2/12\nM = k W", r"M = W\*k fails with the W of line 1\."),
        ("591", "We need the outer pitch:\nt = π D_1/z\n= t_m D_1/D_m", ".*“We need the outer"),
        ("591", "Is t z = π D_1?", ".*“\\?” makes it a goal"),
        ("redtenbacher-ellipse-axes", "eps = e/a", "'eps' is not known.*write “let” before it"),
        ("591", "if δ_1 = 30 then t = t_m (1 + b/(2 D_m))", ".*for degrees, write 30°"),
        ("591", "t = ± t_m", "neither t = t_m nor t = -t_m holds"),
        ("203", "n cos γ = n_1 cos γ_1", "$"),
    ],
)
def test_an_answer_begins_with_what_to_mend(name, steps, pattern):
    assert re.match(pattern, last(name, steps).reason)


def test_a_sympy_step_gets_the_same_answer():
    t, t_m = (get("591").symbols[name] for name in ("t", "t_m"))
    assert last("591", [Eq(t, t_m)]).reason == last("591", "t = t_m").reason


def test_a_second_slip_is_one_of_its_own():
    line = last("591", "Dm = D1 - 2 b sin(delta1)\nt = t_m D_m/D_1")
    assert (line.follows_from, line.first_slip) == (None, 1)
    assert line.reason.startswith("t = D_m*t_m/D_1 fails.")


def test_a_line_is_not_put_down_to_a_slip_that_it_does_not_need():
    line = last(BACKLASH, ["j = t/40", "δ ≈ 0.48 t", "δ = 0.48 t"])
    assert line.follows_from is None and line.reason.startswith("it is a right rounding")


def test_a_numerical_example_may_carry_on_a_slip():
    assert last(BACKLASH, ["j = t/10", "For t = 40, j = 4"]).follows_from == 1
    assert last(BACKLASH, ["j = t/10", "For t = 40, j = 5"]).follows_from is None
    assert last(BACKLASH, ["j = t/10", "For t = 40, j = 40/10 = 2"]).follows_from is None


def test_a_search_that_was_cut_short_is_not_waited_for_again(monkeypatch):
    searches = []

    def out_of_time(*question):
        searches.append(question)
        raise OutOfTime

    monkeypatch.setattr(slips, "_cut_short", set())
    monkeypatch.setattr(slips, "_carries_on", out_of_time)
    steps = ["j = t/10", "t = 10 j"]
    for lines in (steps, [*steps, "w = δ + j"]):
        assert get(BACKLASH).derive(lines).lines[1].reason.startswith("check it again")
    assert len(searches) == 1
    last(BACKLASH, ["j = t/5", "t = 10 j"])
    assert len(searches) == 2


def test_the_source_of_a_slip_is_found_however_far_back():
    others = [f"n_g = {factor} n_f" for factor in range(3, 10)]
    assert last(DIFFERENTIAL, ["n_c = n_b + n_f", *others, "n_f = n_c - n_b"]).follows_from == 1


def test_a_slip_is_carried_on_by_an_inherited_premise():
    slip = "(h_1 + ρ_1)² = ρ_1² + ρ_1 s cos β + s²"
    carried = "(h_1 + ρ_1)² = ρ_1² + ρ_1 ρ_2 cos²β + ρ_2² cos²β"
    assert last("588", [slip, carried]).follows_from == 1
    assert last("588", [slip, carried.replace("+ ρ_2²", "- ρ_2²")]).follows_from is None

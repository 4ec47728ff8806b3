"""A derivation as one writes it on paper."""

import codecs
import html
import io
import json
import re
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from formulas import get
from formulas.library.export import starting_point
from tests.support import PROJECT

JUDGEMENTS = {
    "follows": "right",
    "does not follow": "wrong",
    "unreadable": "unclear",
    "definition": "defines",
    "assumption": "assumes",
}


def judgement(line):
    """In the words of the files of lines."""
    return "carried" if line.follows_from else JUDGEMENTS.get(line.outcome, line.outcome)


def derivations(file, marks=()):
    for block in Path(__file__).with_name(file).read_text("utf-8").split("\n== ")[1:]:
        name, *rows = block.replace("\nrefused", "\nunclear").strip().splitlines()
        labelled = (row.split(maxsplit=1) for row in rows)
        expected = [(label.rpartition("/")[2], text) for label, text in labelled]
        yield pytest.param(name, expected, id=name, marks=marks)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "rows"),
    [
        *derivations("student_lines.txt"),
        *derivations("guesses.txt"),
        *derivations("second_writer_lines.txt", pytest.mark.thorough),
        *derivations("third_writer_lines.txt", pytest.mark.thorough),
        *derivations("last_writer_lines.txt", pytest.mark.thorough),
        *derivations("fair_writer_lines.txt", pytest.mark.thorough),
        *derivations("newest_writer_lines.txt", pytest.mark.thorough),
    ],
)
def test_lines_are_judged_as_a_teacher_would(name, rows):
    lines = get(name).derive([text for _, text in rows]).lines
    assert [(judgement(line), line.text) for line in lines] == rows


DIFFERENTIAL = get("redtenbacher-bevel-differential-1")


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        ("q = n_c - n_b", "it defines q."),
        ("n_x = n_b + 2 n_f", "it defines n_x, which is the same as n_c."),
        ("n_x = n_b + 3 n_f", "did you mean n_c"),
        ("n_c = n_b + n_f (2)", "n_c = n_b + n_f or n_c = n_b + 2*n_f"),
        ("n_c = n_b + 2 gears", "'gears' is not known"),
        ("n_c = n_b + 2 n_f doubled", "'doubled' is not known"),
        ("Fu\u0308r n_f = 0 ist n_c = n_b", "in the special case"),
        ("= n_b", "no formula before this one"),
        ("n_c/(n_c - n_b - 2 n_f) = 1", "divides by n_c - n_b - 2*n_f"),
        ("if n_f = 0 then n_c = n_b", "in the special case n_f = 0."),
        ("if n_c = n_c + 1 then n_c = 0", "no values were found"),
        ("n_c = n_b ± 2 n_f", "with the upper sign"),
        ("for n_b = 1/3 and n_f = 0: n_c = 0.33", "a right rounding, so write ≈"),
        ("n_c = n_b + n_f\n\nSo\nn_c - n_b = n_f", "follows from line 1."),
        (
            "Well.\nn_c = n_f\n2 n_c = 2 n_f\nn_c - n_f = 0",
            "line 3, which carries on the slip of line 2",
        ),
        ("n_c = " + "1 " * 1000, "longer than 2000"),
    ],
    ids=lambda value: value[:30],
)
def test_the_reason(steps, words):
    assert words in DIFFERENTIAL.derive(steps).lines[-1].reason


@pytest.mark.parametrize(
    ("steps", "exit_code", "shows_no_steps"),
    [
        ("n_c = n_b + 2 n_f", 0, True),
        ("1 = 1\nr > 0\nn_c = n_b + 2 n_f", 0, True),
        ("Clearly\nn_c - n_b = 2 n_f", 0, True),
        ("r n_c = r n_b + 2 r n_f\nn_c = n_b + 2 n_f", 0, False),
        ("n_c - n_b = 2 n_f, so n_c = n_b + 2 n_f", 0, False),
        ("let q = 2 n_f\ng n_g = r (n_b + n_f)\nn_c = n_b + q", 0, False),
        ("Only words.", 4, False),
        ("n_x = n_b + 2 n_f", 4, False),
        ("n_c = n_b ± 2 n_f", 4, False),
        ("if n_f = 0 then n_c = n_b + 2 n_f", 4, False),
        ("assume n_c = n_b + 2 n_f", 4, False),
        ("n_c = n_f\n2 n_c = 2 n_f\nn_c = n_b + 2 n_f", 1, False),
    ],
)
def test_what_reaches_the_result(steps, exit_code, shows_no_steps):
    result = DIFFERENTIAL.derive(steps)
    assert (result.exit_code, result.shows_no_steps) == (exit_code, shows_no_steps)
    assert ("no steps were shown" in str(result)) == shows_no_steps


def test_an_equation_solved_for_its_angle_is_reached():
    root = "sqrt(1 - h_1 (2 rho_1 + h_1)/(rho_2 (2 rho_1 + rho_2)))"
    assert get("587").derive(f"beta = arcsin({root})").exit_code == 0


@pytest.mark.slow
@pytest.mark.parametrize("form", ["text", "tex"])
@pytest.mark.parametrize(
    "name",
    [
        "weisbach-bending",
        "redtenbacher-noncircular-5",
        "redtenbacher-noncircular-7",
        "redtenbacher-noncircular-speed-range",
        "reuleaux-three-tooth-contact",
    ],
)
def test_premises_with_calculus_read_back(name, form):
    premises = [premise[form] for premise in starting_point(get(name))["premises"]]
    assert {line.outcome for line in get(name).derive(premises).lines} == {"follows"}


def test_the_example_on_the_page():
    template = (PROJECT / "formulas/site/pages/templates/derive.html").read_text("utf-8")
    example = html.unescape(re.search(r'"example-steps">(.*?)</pre>', template, re.S)[1])
    assert get("redtenbacher-open-belt").derive(example)


def test_only_a_derivation_reads_the_new_signs():
    for formula in ("U = ±k b t_m", "U ≠ k b", "U = Derivative(k b t_m^2/2, t_m)"):
        assert "only in a derivation" in get("590").check(formula).reason
    assert get("590").check("U ≈ k b t_m")


LABELS = st.sampled_from(["", "(3) ", "12. ", "b) ", "[4] ", "II: ", "Step 2: ", "(ii) ", "• "])
LEADS = st.sampled_from(
    ["", "so ", "⇒ ", "∴ ", "Daraus folgt ", "From (1) and (2), ", "Adding: ", "with ", "let "]
)
TAILS = st.sampled_from(
    ["", ".", "  (7)", " by (2)", " since they roll", "  # done", " | :r", " (Abrollen)", " ✓"]
)


@settings(max_examples=60)
@given(LABELS, LEADS, st.integers(1, 4), TAILS)
def test_what_stands_round_a_formula_never_changes_its_outcome(label, lead, factor, tail):
    [line] = DIFFERENTIAL.derive([f"{label}{lead}n_c = n_b + {factor} n_f{tail}"]).lines
    assert line.outcome == ("follows" if factor == 2 else "does not follow")


FALSE = "so 2 sin(n_c/n_f) r = g n_g + sqrt(r) n_b"


@settings(max_examples=150)
@given(st.integers(3, len(FALSE) - 1), st.integers(0, 1), st.sampled_from(["", *"aeostx_ ,.:;-(|"]))
def test_no_typing_error_lets_a_false_line_pass(place, erased, typed):
    [line] = DIFFERENTIAL.derive([FALSE[:place] + typed + FALSE[place + erased :]]).lines
    assert line.outcome in ("does not follow", "unreadable")


@settings(max_examples=25)
@given(st.integers(1, 7), st.integers(-1, 1))
def test_only_the_right_rounding_follows(places, error):
    unit = Decimal(1).scaleb(-places)
    rounded = (Decimal(8).sqrt() / 3).quantize(unit, ROUND_HALF_UP) + error * unit
    [line] = get("redtenbacher-ellipse-example").derive([f"b/a ≈ {rounded}"]).lines
    assert line.outcome == ("does not follow" if error else "follows")


PIECES = "n_c n_f r q = = ≈ ≠ ± + - / ( ) (1) 2 0.5 mm % if then let or so , : ⇒ | ∫ d/dr _ ^ ' \n"


@settings(max_examples=150)
@given(st.lists(st.sampled_from(PIECES.split(" ")), max_size=12), st.sampled_from([" ", ""]))
def test_any_line_gets_an_answer(pieces, gap):
    assert str(DIFFERENTIAL.derive(gap.join(pieces)))


STEPS = "Für den Umfang:\nπ D_m = z t_m\n\n⇒ D_m = z t_m/π\n"


@pytest.mark.parametrize(
    "saved",
    [
        STEPS.encode(),
        codecs.BOM_UTF8 + STEPS.replace("\n", "\r\n").encode(),
        STEPS.replace("\n", "\r").encode(),
        STEPS.replace("\n", "\r\n").encode("utf-16"),
        codecs.BOM_UTF16_BE + STEPS.encode("utf-16-be"),
        STEPS.encode("utf-16-le"),
        STEPS.replace("π", "pi").replace("⇒", "=>").encode("cp1252"),
    ],
    ids=["UTF-8", "Notepad", "CR", "UTF-16", "big-endian", "no mark", "Windows-1252"],
)
def test_steps_from_a_file_or_a_pipe(saved, cli, tmp_path, monkeypatch):
    (file := tmp_path / "steps.txt").write_bytes(saved)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(saved)))
    for source in (["--file", file], ["-"]):
        status, out, _ = cli("derive", "handbook-mean-diameter", "--json", *source)
        first, *others = json.loads(out)["lines"]
        assert (status, first["text"], len(others)) == (0, "Für den Umfang:", 2)


@pytest.mark.parametrize(
    ("saved", "more", "words"),
    [
        (b"\n", [], "has no steps"),
        (b"PK\x03\x04\x00\x00\xff" * 3, [], "not plain text"),
        (b"t = t\n" * 201, [], "may have 200 lines, but this has 201"),
        (b"t = t", ["t = t"], "in one way only"),
        (None, [], "No such file"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_file_that_cannot_be_used(saved, more, words, cli, tmp_path):
    file = tmp_path / "steps.txt"
    if saved:
        file.write_bytes(saved)
    status, _, err = cli("derive", "591", "--file", file, *more)
    assert (status, words in err) == (2, True)

"""The grammar of a line. Nothing here asks the prover."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from formulas.notation.paper import words
from formulas.notation.paper.chains import chain_of, value_of
from formulas.notation.paper.clauses import read
from formulas.notation.paper.digits import rounded_numbers
from formulas.notation.paper.labels import without_label
from formulas.notation.paper.names import new_name
from formulas.notation.unreadable import Unreadable
from formulas.works.handbook import D_1, D_m, b, t, t_m, z
from tests.support import PROJECT

SYMBOLS = [D_1, D_m, b, t, t_m, z]


def roles(line):
    clauses = read(without_label(line, SYMBOLS)[0], SYMBOLS).clauses
    return "; ".join(f"{clause.role} {clause.text}" for clause in clauses)


@pytest.mark.parametrize(
    ("line", "expected"),
    {
        "So we arrive at t = t_m": "claim t = t_m",
        "we are left with t = 3": "claim t = 3",
        "Solving for t = 3": "claim t = 3",
        "For t = t_m": "claim t = t_m",
        "With t = 3 b we get z = 4": "claim t = 3 b; claim z = 4",
        "Step #1: t = t_m": "claim t = t_m",
        "t = t_m <== z = 4": "claim t = t_m; claim z = 4",
        "t = t_m (z = 4)": "claim t = t_m; reason z = 4",
        "t = t_m since z = 4": "claim t = t_m; reason z = 4",
        "t = b or t = -b": "claim t = b; alternative t = -b",
        "t = 2 b ⇒ z = 4": "claim t = 2 b; claim z = 4",
        "so t = 2 ⇒ z = 4": "claim t = 2; claim z = 4",
        "t = 2, b = 3, so z = 4": "setting t = 2; setting b = 3; claim z = 4",
        "at t = t_m, z = 4": "setting t = t_m; claim z = 4",
        "for t = 2 cm, b = 3, z = 4": "setting t = 2 cm; setting b = 3; claim z = 4",
        "For t = 2, b = 3:": "setting t = 2; setting b = 3",
        "Let t = 2, b = 3": "setting t = 2; setting b = 3",
        "z = 4 für t = 2 und b = 3": "setting t = 2; setting b = 3; claim z = 4",
        "if t z = b then z = 4": "supposition t z = b; claim z = 4",
        "z = 4, if b = 3 then t = 2": "claim z = 4; supposition b = 3; claim t = 2",
        "Suppose that t = b, t_m = b": "supposition t = b; claim t_m = b",
        "if we divide, t = b": "claim t = b",
        "To show: t = b and z = 4": "goal t = b; goal z = 4",
        "Zu zeigen: t = b": "goal t = b",
        "Is t = b?": "goal t = b",
        "I cannot show that t = b": "goal t = b",
        "Suppose it is held, t = 2": "setting t = 2",
        "For $t = 2$: $z = 4$": "setting t = 2; claim z = 4",
        "write q for t/b": "claim q =   t/b",
        "We need t = b, so z = 4": "goal t = b; claim z = 4",
        "t = b, which was to be shown": "claim t = b",
        "divide both sides by 2 z": "",
        r"divide by \left(t + b\right)": "",
        "# t = b": "",
        "I wonder if t = b": "unclear t = b",
        "most at t = 2: z = 4": "unclear t = 2; claim z = 4",
    }.items(),
)
def test_roles(line, expected):
    assert roles(line) == expected


@pytest.mark.parametrize(
    ("line", "culprit"),
    {
        "t = b zum Quadrat": "zum",
        "t = b (3) squared": "squared",
        "t = b by 2 z": "2 z",
        "t = b, times two": "two",
        "that is a tenth of the width b": "b",
        "t = b gilt nicht": "gilt",
        "twice the pitch t = b": "twice",
        "t is equal to 2 b": "t is",
        "which simplifies to t_m (1 + b/D_m)": "t_m",
        "z divided by t = b": "z",
    }.items(),
)
def test_a_refusal_points_at_its_cause(line, culprit):
    with pytest.raises(Unreadable) as refusal:
        roles(line)
    assert line[refusal.value.position :].startswith(culprit)


def test_what_follows_an_arrow_must_be_an_equation():
    line = "t = b → 2 z"
    with pytest.raises(Unreadable, match="expected an equation") as refusal:
        roles(line)
    assert refusal.value.position == len(line)


@pytest.mark.parametrize(
    ("line", "is_general"),
    [("In general:", True), ("t = b in general", True), ("t = b, though not in general", False)],
)
def test_the_end_of_a_special_case(line, is_general):
    assert read(line, SYMBOLS).is_general == is_general


UNKNOWN = st.from_regex("[c-hj-sv-y]{6,9}", fullmatch=True)


@settings(max_examples=40)
@given(UNKNOWN, st.sampled_from(["{} t = b", "t = b {}", "t {} 2 b", "t = b {} z = 4"]))
def test_an_unknown_word_beside_mathematics_is_refused(word, line):
    with pytest.raises(Unreadable):
        roles(line.format(word))


@pytest.mark.parametrize("cue", sorted(words.CONDITIONS - words.IF - words.SUPPOSE))
def test_a_cue_counts_only_at_the_opening(cue):
    assert roles(f"{cue} t = 2, z t = b") == "setting t = 2; claim z t = b"
    assert roles(f"we end {cue} t = 2, z t = b") == "claim t = 2; claim z t = b"


@pytest.mark.parametrize(
    ("member", "rounded"),
    {
        "t_m (1 + b/D_1)": [],
        "2 b": [],
        "8/9": [],
        "b^12": [],
        "6 mm": ["6"],
        "2·3.14 b": ["3.14"],
        "1470 b + 716197": ["716197", "1470"],
        "53°8'": ["8"],
    }.items(),
)
def test_which_numbers_may_be_rounded(member, rounded):
    lexemes = chain_of(member, SYMBOLS, {}, None).first
    assert [lexemes[place].value for place in rounded_numbers(lexemes)] == rounded


@pytest.mark.parametrize(
    ("member", "value"),
    {
        "3 cm": 30,
        "2 in": 50.8,
        "3 [m]": 3000,
        "300 kp/cm²": 3,
        "9.80665 N": 1,
        "735.49875 W": 1,
        "0.73549875 kW": 1,
        "2 Hz": 120,
        "50 %": 0.5,
    }.items(),
)
def test_a_unit_is_converted_into_the_edition_s(member, value):
    assert float(value_of(chain_of(member, SYMBOLS, {}, None).first).expression) == value


@pytest.mark.parametrize(
    ("name", "resembled"),
    {"t_erf": [t, t_m], "T": [t, t_m], "DM": [D_m], "t'": [t], "D'": [], "q_1": []}.items(),
)
def test_which_symbols_a_new_name_resembles(name, resembled):
    assert list(filter(new_name(f"{name} = 2", SYMBOLS).resembles, SYMBOLS)) == resembled


def test_the_docs_list_just_the_words_that_have_a_meaning():
    table = (PROJECT / "docs/deriving.md").read_text("utf-8").partition("## The words")[2]
    listed = re.findall(r"^\|[^|]*\| \*(.*)\* \|$", table, re.M)
    assert {word for row in listed for word in row.split(", ")} == words.KNOWN

"""What earlier versions gave to readers and editors still works.

The JSON files are from their sites, without the cells that draw a figure which 1.0.0 drew too.
Each folder holds a small source as an editor would have written it, which passed in that version.
"""

import json
import math
import shutil
from pathlib import Path

import pytest
from pint import Quantity
from sympy import Eq, Ge, S, pi

from formulas import get
from formulas.citing.published import look_up
from formulas.equation import Equation, Is, Premise, WitnessForm
from formulas.figures import all_drawings
from formulas.letter import ACUTE, POSITIVE, Letter, Range
from formulas.work import Example, Figure, Finding, Work
from tests.support import copy_project, run_python

HERE = Path(__file__).parent


def released(kind, version):
    return json.loads((HERE / f"{kind}-{version}.json").read_text("utf-8"))


VERSIONS = ("1.0.0", "1.1.0", "1.2.0", "1.3.0")
NOTEBOOKS = [released("notebooks", version) for version in VERSIONS]
RECORDS, *LATER_RECORDS = (released("records", version) for version in VERSIONS)


@pytest.mark.slow
@pytest.mark.parametrize("name", NOTEBOOKS[0])
def test_a_downloaded_notebook_still_runs(name, tmp_path):
    """Drawing is slow and has its own tests, so only the first figure is drawn."""
    scripts = []
    for cells in (notebooks[name] for notebooks in NOTEBOOKS):
        figures = [cell for cell in cells if "SVG(svg(" in cell]
        assert {cell.split('"')[1] for cell in figures} <= all_drawings().keys()
        scripts.append("\n".join(cell for cell in cells if cell not in figures[1:]))
    runner = f"for script in {scripts!r}:\n    exec(script, {{}})\n    print('ran')"
    (tmp_path / "notebooks.py").write_text(runner, "utf-8")
    result = run_python("notebooks.py", cwd=tmp_path)
    assert (result.stderr, result.stdout) == ("", "ran\n" * len(VERSIONS))


@pytest.mark.slow
def test_each_editor_s_source_still_passes(tmp_path):
    copy_project(tmp_path)
    for suffix, folder in (("py", "formulas/works"), ("md", "book"), ("txt", "book/witnesses")):
        for path in HERE.glob(f"source-*/*.{suffix}"):
            shutil.copy(path, tmp_path / folder)
    with (tmp_path / "book/bibliography.bib").open("a", encoding="utf-8") as bibliography:
        bibliography.writelines(path.read_text("utf-8") for path in HERE.glob("source-*/*.bib"))
    proved = ["girth-1", "skew-1", "skew-2", "skew-3", "skew-4", "belt-1", "belt-2", "pair-1"]
    command = "-m", "formulas", "verify", "--json", *proved, "girth-2"
    result = run_python(*command, cwd=tmp_path, project=tmp_path)
    assert result.returncode == 0, result.stdout + result.stderr
    verdicts = [record["verdict"] for record in json.loads(result.stdout)["equations"]]
    assert verdicts == ["proved"] * len(proved) + ["approximate"]


@pytest.mark.parametrize("records", LATER_RECORDS, ids=VERSIONS[1:])
def test_every_fingerprint_of_a_later_release_is_known(records):
    cited = records["fingerprints"].items()
    assert [name for name, own in cited if look_up(get(name), own)["status"] == "unknown"] == []


def test_every_cited_statement_still_holds():
    found = {
        name: look_up(get(name), cited)["status"] for name, cited in RECORDS["fingerprints"].items()
    }
    widened = [
        "angle-sum",
        "201",
        "normal-pitch",
        "202",
        "least-sliding",
        "203",
        "204",
        "right-angle",
    ]
    assert found == dict.fromkeys(found, "current") | {f"reuleaux-{n}": "widened" for n in widened}


def test_the_command_says_so(cli):
    status, out, _ = cli("verify", f"reuleaux-202@{RECORDS['fingerprints']['reuleaux-202']}")
    assert (status, "still holds" in out, "0° < gamma < 90°" in out) == (0, True, True)


PRINTED = json.loads((HERE / "citations.json").read_text("utf-8"))


@pytest.mark.parametrize("version", PRINTED)
def test_verify_takes_each_citation_that_a_release_printed(cli, version):
    status, out, _ = cli("verify", "--json", *PRINTED[version].values())
    found = [result["citation"]["status"] for result in json.loads(out)["equations"]]
    expected = "widened" if version == "1.0.0" else "current"
    assert (status, found) == (0, [expected] * len(PRINTED[version]))


@pytest.mark.parametrize(
    "command",
    [
        ["show"],
        ["cite"],
        ["derive"],
        ["check", "c' = v' + v_1'"],
        ["eval", "--for", "c_prime", "v_prime=1", "v_1_prime=2"],
    ],
    ids=lambda command: command[0],
)
def test_each_command_takes_a_fingerprint_and_says_if_it_is_not_current(cli, command):
    def run(name):
        return cli(command[0], name, *command[1:])

    plainly = run("reuleaux-202")
    assert run(f"reuleaux-202@{get('202').fingerprint}") == plainly
    for cited, words in (RECORDS["fingerprints"]["reuleaux-202"], "holds"), ("0" * 8, "unknown"):
        status, out, notice = run(f"202@{cited}")
        assert (status, out) == (0, plainly[1])
        assert "is not the current statement" in notice and words in notice


def test_no_key_of_a_record_has_vanished(cli):
    shown = json.loads(cli("show", "588", "--json")[1])
    [verified] = json.loads(cli("verify", "588", "--json")[1])["equations"]
    keys = {key for records in (RECORDS, *LATER_RECORDS) for key in records["keys"]}
    assert keys - {*shown, *verified} == {"supports"}  # which only the site adds


@pytest.mark.parametrize("number", [5, 10])
@pytest.mark.parametrize("is_swapped", [False, True])
def test_a_special_case_that_1_1_0_proved(number, is_swapped):
    earlier = get(f"redtenbacher-noncircular-{number}")
    pair = earlier.symbols["dphi_1" if number == 5 else "phi_1"], earlier.symbols["phi"]
    premises = [Premise(Is(*pair[:: -1 if is_swapped else 1]), ""), earlier]
    left, right = (side.subs(*pair) for side in earlier.relations[0].args)

    def verdict(error):
        return Equation("case", "", [Is(left, right + error)], premises=premises).verify().verdict

    assert (verdict(0), verdict(1)) == ("proved", "refuted")


def test_an_angle_that_pint_has_computed_is_still_taken():
    """1.2.0 gave this. Pint calls the difference dimensionless."""
    beta = math.pi / 2 - Quantity(20, "deg")
    found = get("588").evaluate("h_1", rho_1=150, rho_2=30, beta=beta)
    assert found.m_as("mm") == pytest.approx(3.8118, abs=5e-5)


def test_an_editor_s_module_still_works():
    u, d, r = (Letter(name, name, name, name, "mm", 10, POSITIVE) for name in "udr")
    rule = Equation(
        "old-1",
        "The girth",
        [Is(u, pi * d)],
        premises=[Premise(Is(u, 2 * pi * r), ""), Premise(Is(d, 2 * r), "")],
        conditions=[Ge(u, d, evaluate=False)],
        eliminate=[u, r],
        stable_forms=[Is(d, u / pi)],
        witness_forms=[WitnessForm("3", Eq(u, 3 * d), "")],
        typical={d: 3},
    )
    example = Example(
        "old-wheel", "", [rule], figures=[Figure("u", "31.4", lambda: rule.evaluate("u", d=10))]
    )
    work = Work(
        "old",
        label="",
        authors=[("A", "B")],
        title="T",
        year=1900,
        sections={"§ 1": [rule]},
        examples=[example],
        findings=[Finding("p", "", str)],
    )
    assert (rule.verify().verdict, work.locate(rule), work.reference) == (
        "proved",
        "§ 1",
        "B A, T, 1900",
    )
    assert example.figures[0].is_rounding
    assert Range(S.Zero, pi / 2, False, False) == ACUTE


@pytest.mark.parametrize(
    ("name", "wanted", "given", "degrees"),
    [
        ("201", "gamma", {"v": 2, "v_1": 1, "gamma_1": 90}, 30),
        ("reuleaux-normal-pitch", "gamma_1", {"t": 1, "t_1": 2, "gamma": 90}, 30),
    ],
)
def test_a_lead_angle_is_still_the_acute_one_and_the_other_is_named(name, wanted, given, degrees):
    given = {
        key: value * (float(pi) / 180 if "gamma" in key else 1) for key, value in given.items()
    }
    with pytest.warns(UserWarning, match=f"may also be {180 - degrees}°") as caught:
        assert get(name).evaluate(wanted, **given) == pytest.approx(float(pi) * degrees / 180)
    assert caught[0].filename == __file__
    with pytest.warns(UserWarning, match="may also be pi - asin"):
        assert get(name).solve(wanted).func.__name__ == "asin"

"""A short paper cites three equations and a passage, and is set by pandoc and by Typst."""

import re
import shutil
import subprocess

import pypandoc
import pytest
import typst
from pybtex.database import parse_string

from formulas import edition, get
from formulas.citing.citation import bibliography, cite_equation, cite_text
from formulas.text.inline import pieces
from formulas.text.quoting import cite_passage, place, quotation
from tests.support import ALL, CHAPTERS

URL = "https://example.org/gears"
CITED = ["reuleaux-201", "weisbach-pitch", "handbook-590", "redtenbacher#p-spiral"]
REULEAUX = "§ 220, eq. (201), emended, proved; reuleaux-201@c4ebc45e"
CAUTION = "model-made from OCR"


@pytest.fixture(scope="module")
def everything(book):
    passages = [cite_passage(book, c.name, p.anchor) for _, c in book.chapters for p in c.passages]
    return [*map(cite_equation, ALL), *passages]


@pytest.fixture
def bib(book, tmp_path):
    chapters = [cite_text(work, "", URL) for work in book.works.values()]
    entries = bibliography([*(cite_equation(e, URL) for e in ALL), *chapters], "bibtex")
    (tmp_path / "edition.bib").write_text(entries, "utf-8")
    return tmp_path / "edition.bib"


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("201", f"Reuleaux [1882?], {REULEAUX}"),
        (
            "590",
            "Anonymous [after 1897], “Berechnung der Zähne”, eq. (590), empirical; handbook-590@",
        ),
        ("weisbach-pitch", "Weisbach and Herrmann [1876?], “Zahnquerschnitt”, p. 385?, reconstr"),
        ("redtenbacher#p-worm", "Redtenbacher 1862, “Die Schraube ohne Ende”"),
        ("reuleaux#p-example", "Reuleaux [1882?], § 220, emended; reuleaux#p-example"),
        ("reuleaux#p-footnote-weisbach", "Reuleaux [1882?], § 219?, footnote; reuleaux#p-foot"),
        (
            "weisbach-herrmann#p-winch",
            "Weisbach and Herrmann [1876?], “Zahnquerschnitt”, pp. 388?–389",
        ),
        ("weisbach-herrmann#p-sliding", "Weisbach and Herrmann [1876?], § 79, p. 389, emended"),
    ],
)
def test_the_short_form(cli, name, expected):
    assert cli("cite", name, "--format", "short")[1].startswith(expected)


def test_every_passage_has_a_place(book):
    assert all(place(chapter, p) for _, chapter in book.chapters for p in chapter.passages)


def test_an_equation_s_section_and_page_are_those_of_the_text(book):
    """The records name their places themselves, so that the library needs no book to cite them."""
    for equation in (e for e in ALL if e.id in book.mentions):
        first = book.mentions[equation.id][0]
        chapter, page = book.pages[first.chapter], []
        for passage in chapter.passages:
            for piece in pieces(passage.german.text):
                page = [piece.text] if piece.kind == "page" and piece.text else page
                if (passage.anchor, piece) == (first.anchor, first.piece):
                    assert re.findall(r"\bp\. (\d+\??)", equation.place.locator) == page, equation
        in_text = re.findall(r"§ \d+", place(chapter, chapter.passage(first.anchor)))
        assert re.findall(r"§ \d+", equation.place.locator) == in_text


def test_a_chapter_s_entry_is_its_author_s(bib):
    entries = parse_string(bib.read_text("utf-8"), "bibtex").entries
    weisbach, handbook = entries["weisbach-herrmann"], entries["handbook"]
    assert list(map(str, weisbach.persons["author"])) == ["Weisbach, Julius", "Herrmann, Gustav"]
    assert (weisbach.fields["year"], entries["redtenbacher"].fields["year"]) == ("1876?", "1862")
    assert str(handbook.persons["author"][0]) == "{Anonymous}"
    assert not re.search("Rötscher|1929", bib.read_text("utf-8"))
    assert bib.read_text("utf-8").count(URL) == len(entries)


def pandoc(markdown, bib):
    options = ["--citeproc", f"--bibliography={bib}", "--wrap=none", "--quiet"]
    return " ".join(
        pypandoc.convert_text(markdown, "plain", "markdown", extra_args=options).split()
    )


@pytest.mark.slow
def test_pandoc_sets_the_paper(cli, bib):
    shown = pandoc(cli("cite", *CITED, "--format", "markdown")[1], bib)
    assert f"(Reuleaux [1882?], {REULEAUX})" in shown
    assert "(Weisbach and Herrmann [1876?], “Zahnquerschnitt”, p. 385?, reconstructed, " in shown
    assert "Windung versehen ist" in shown and "; redtenbacher#p-spiral)" in shown
    assert [shown.count(f"{URL}/{name}.html") for name in CHAPTERS] == [1, 1, 1, 1]
    assert shown.count(f"version {edition.VERSION}") == shown.count(CAUTION) == 4
    assert "eq. (590), empirical; handbook-590@" in shown


@pytest.mark.slow
@pytest.mark.parametrize(("format", "suffix"), [("bibtex", "bib"), ("csl", "json"), ("ris", "ris")])
def test_an_entry_of_its_own_has_a_command_with_its_key(cli, tmp_path, format, suffix):
    cited = "590", "reuleaux#p-example"
    (file := tmp_path / f"own.{suffix}").write_text(
        cli("cite", *cited, "--format", format)[1], "utf-8"
    )
    shown = pandoc(cli("cite", *cited, "--format", "markdown", "--alone")[1], file)
    assert re.search(r"\(.* project 2026., empirical\)", shown) and "?)" not in shown
    assert shown.count(f"{CAUTION}, and were not compared") == 2


@pytest.mark.slow
@pytest.mark.parametrize(
    ("route", "command"),
    [
        (["--to=latex", "--natbib"], r"\citep[%s]{reuleaux}"),
        (["--to=latex", "--biblatex"], r"\autocite[%s]{reuleaux}"),
        (["--to=typst"], "@reuleaux[%s]"),
    ],
)
def test_pandoc_hands_the_locator_on_as_it_is(cli, route, command):
    markdown = cli("cite", "201", "--format", "markdown")[1]
    handed_on = pypandoc.convert_text(markdown, "latex", "markdown", ["--wrap=none", *route])
    assert (
        handed_on.splitlines()[0].replace(r"\@", "@").replace("{§ 220}", "§ 220")
        == command % REULEAUX
    )


@pytest.mark.slow
def test_pandoc_keeps_a_degree_sign_out_of_a_denominator(cli):
    markdown = cli("cite", "reuleaux#p-example", "--format", "markdown")[1]
    handed_on = pypandoc.convert_text(markdown, "typst", "markdown", ["--wrap=none"])
    assert "5 2 / 3" in handed_on and "2 / 3^" not in handed_on


@pytest.mark.slow
def test_pandoc_keeps_every_locator_whole(book, bib, everything):
    shown = pandoc("\n\n".join(quotation(book, cited, "markdown") for cited in everything), bib)
    assert [cited.key for cited in everything if cited.locator not in shown] == []


def typst_text(path, source):
    path.write_text(source, "utf-8")
    html = typst.compile(path, format="html").decode()
    return " ".join(re.sub("<[^>]+>", "", html).split())


@pytest.mark.slow
@pytest.mark.parametrize(
    "style", ["ieee", "chicago-author-date", "apa"]
)  # the first is the default
def test_typst_sets_the_paper(book, bib, style):
    command = quotation(book, cite_equation(get("201")), "typst")
    cited = "@weisbach-herrmann @handbook @redtenbacher @handbook-cosine-law"
    shown = typst_text(
        bib.with_name("paper.typ"),
        f'{command} and {cited}\n#bibliography("edition.bib", style: "{style}")',
    )
    assert REULEAUX in shown
    assert all(CAUTION in entry for entry in shown.split(URL)[:-1])
    assert "The triangle M1M2F2" in shown
    assert shown.count(URL) == 5
    assert shown.count(f"{edition.TITLE}, version {edition.VERSION}") == (
        4 if style == "ieee" else 5
    )


@pytest.mark.slow
def test_typst_reads_the_book_s_bibliography(tmp_path):
    shutil.copy(edition.BOOK / "bibliography.bib", tmp_path)
    source = '#bibliography("bibliography.bib", full: true, style: "chicago-author-date")'
    assert "Gustav Herrmann. [1876?]" in typst_text(tmp_path / "all.typ", source)


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_all_the_latex_compiles_within_the_margins(book, everything, tmp_path):
    body = "\n\n".join(quotation(book, cited, "latex") for cited in everything)
    preamble = r"\documentclass{article}\usepackage{amsmath,amssymb}\begin{document}"
    (tmp_path / "all.tex").write_text(f"{preamble}\n{body}\n\\end{{document}}", "utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-draftmode", "all"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True)
    assert result.returncode == 0 and b"Overfull" not in result.stdout


@pytest.mark.slow
@pytest.mark.parametrize(
    ("package", "ending", "program"),
    [
        (r"\usepackage{natbib}", r"\bibliographystyle{plainnat}\bibliography{edition}", "bibtex"),
        (
            r"\usepackage[style=authoryear]{biblatex}\addbibresource{edition.bib}",
            r"\printbibliography",
            "biber",
        ),
    ],
    ids=["natbib", "biblatex"],
)
def test_latex_sets_the_paper(cli, bib, package, ending, program):
    if not all(map(shutil.which, ("pdflatex", "pdftotext", program))):
        pytest.skip(f"needs pdflatex, pdftotext and {program}")
    body = cli("cite", *CITED, "--format", "latex")[1]
    preamble = rf"\documentclass{{article}}\usepackage{{amsmath,amssymb}}{package}"
    paper = f"{preamble}\n\\begin{{document}}\n{body}\n{ending}\n\\end{{document}}"
    bib.with_name("paper.tex").write_text(paper, "utf-8")
    latex = ["pdflatex", "-interaction=nonstopmode", "paper"]
    for command in (latex, [program, "paper"], latex, latex, ["pdftotext", "-raw", "paper.pdf"]):
        subprocess.run(command, cwd=bib.parent, capture_output=True, check=True)
    shown = " ".join(bib.with_name("paper.txt").read_text("utf-8").split())
    assert re.search(
        r"[(\[]Reuleaux,? 1882\??, § ?220, eq. \(201\), emended, proved\W+reuleaux-\W?201@\w+[)\]]",
        shown,
    )
    assert "(590), empirical" in shown and shown.count("from OCR") == 4


@pytest.mark.parametrize(
    ("passage", "marked"),
    [
        ("reuleaux#p-example", r"11\frac{1}{6}$ [sic; the edition computes 11.31] "),  # arccot 5
        ("weisbach-herrmann#p-winch", "6 [sic; the edition computes 2.5] "),  # 50/20
        ("weisbach-herrmann#p-flywheel", "[See the edition’s finding “The wrong wheel's speed”.]"),
    ],
)
@pytest.mark.parametrize("language", [[], ["--english"]])
def test_a_quotation_marks_what_a_finding_calls_wrong(cli, passage, marked, language):
    for format in ("latex", "markdown"):
        quoted = cli("cite", passage, "--format", format, *language)[1]
        assert marked in quoted
        assert ("the edition’s model-made translation" in quoted) == bool(language)


def test_every_wrong_figure_that_the_text_keeps_is_marked_and_no_other(book, everything):
    quoted = {c.anchor: quotation(book, c, "markdown") for c in everything if c.anchor}
    marks = {anchor: re.findall(r"\[sic; .*?]", text) for anchor, text in quoted.items()}
    counts = {
        anchor: len(re.findall(r"[\d.]+", " ".join(found))) for anchor, found in marks.items()
    }
    figures = [f for work in book.works.values() for e in work.examples for f in e.figures]
    emended = ("1538", "0.1250")
    wrong = [f for f in figures if not f.is_rounding and f.witness not in emended]
    assert sum(counts.values()) == len(wrong)
    assert {anchor for anchor in counts if counts[anchor]} == {"p-example", "p-winch", "p-flywheel"}


def test_only_a_passage_has_an_english_quotation(cli):
    assert (
        "Let $n_1 : n = 3$" in cli("cite", "reuleaux#p-example", "--format=latex", "--english")[1]
    )
    status, _, error = cli("cite", "201", "--english")
    assert (status, "is for passages" in error) == (2, True)


def test_the_latex_has_the_author_s_formula_and_cites_the_chapter(cli):
    latex = cli("cite", "204", "reuleaux#p-example", "--format", "latex")[1]
    assert rf"\cite[{{§~220, eq.~(204), proved; reuleaux-204@{get(204).fingerprint}}}]" in latex
    assert r"\operatorname{cotg} \gamma = \frac{\sin \alpha}" in latex
    assert r"\cite[{§~220, emended; reuleaux\#p-example}]{reuleaux}" in latex
    conjectured = cli("cite", "redtenbacher#p-heading-spiral", "--format", "latex")[1]
    assert r"Spiralrad und $\langle$Zahnrad$\rangle$." in conjectured


@pytest.mark.parametrize(
    "printed",
    [
        "[reuleaux-203@01bad22a]",
        "(Reuleaux [1882?], § 220, eq. (203); reuleaux-203@01bad22a).",
        "reuleaux-\n203@01bad22a",
        "reuleaux203@01bad22a",
        r"reuleaux-203\@01bad22a]",
    ],
)
def test_verify_takes_an_id_as_it_is_printed(cli, printed):
    status, out, _ = cli("verify", printed)
    last = "reuleaux-203@01bad22a: The cited statement is the current one. Verdict: proved."
    assert (status, out.splitlines()[-1]) == (0, last)


def test_verify_ends_with_a_wrong_fingerprint(cli):
    status, out, _ = cli("verify", "[reuleaux-203@01bad22b]")
    last = out.splitlines()[-1]
    assert status == 1 and last.startswith("reuleaux-203@01bad22b: The fingerprint is unknown")
    assert "proved" not in last


@pytest.mark.parametrize(
    ("printed", "message"),
    [("reuleaux#p-example", "no fingerprint"), ("a-1@00; b-2@11", "an argument of its own")],
)
def test_verify_refuses_what_is_not_one_equation(cli, printed, message):
    status, _, error = cli("verify", printed)
    assert status == 2 and message in error

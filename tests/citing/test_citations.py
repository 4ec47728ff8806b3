"""Citations read back with independent libraries, and stay true."""

import codecs
import json
import re
from dataclasses import replace

import citeproc
import latexcodec  # noqa: F401  registers the "ulatex" codec
import pypandoc
import pytest
import rispy
import yaml
from citeproc.source.json import CiteProcJSON
from pybtex.database import parse_string
from sympy import Gt, expand

from formulas import edition, get
from formulas.citing.citation import Citation, cite_equation, cite_text
from formulas.equation import Is
from formulas.work import Source
from formulas.works import handbook
from tests.support import ALL, PROJECT, by_id

URL = "https://example.org/gears"


def read_bibtex(text):
    [entry] = parse_string(text, "bibtex").entries.values()
    return entry


def render_csl(text):
    style = citeproc.CitationStylesStyle("harvard-cite-them-right", validate=False)
    items = json.loads(text)
    bibliography = citeproc.CitationStylesBibliography(
        style, CiteProcJSON(items), citeproc.formatter.plain
    )
    bibliography.register(citeproc.Citation([citeproc.CitationItem(items[0]["id"])]))
    return str(bibliography.bibliography()[0])


@pytest.mark.parametrize("equation", ALL, ids=by_id)
def test_each_format_says_what_is_cited(equation):
    bibtex = read_bibtex(equation.cite("bibtex"))
    [ris], [csl] = rispy.loads(equation.cite("ris")), json.loads(equation.cite("csl"))
    for text in (equation.cite(), " ".join(bibtex.fields.values()), str(ris), str(csl)):
        for fact in (
            f"{equation.id}@{equation.fingerprint}",
            equation.verify().verdict,
            equation.reading,
            edition.TITLE,
            edition.VERSION,
            "model-made from OCR",
        ):
            assert fact in text
        assert "http" not in text.replace(equation.place.source.scan or "\0", "")
    assert str(bibtex.persons["author"][0]) == f"{{{edition.EDITOR}}}"
    assert (bibtex.fields["year"], ris["year"], csl["issued"]) == (
        "2026",
        "2026",
        {"date-parts": [[2026]]},
    )
    assert (ris["edition"], csl["version"]) == (edition.VERSION, edition.VERSION)
    assert (ris["language"], csl["language"]) == ("mul", "mul")


def test_nobody_is_credited_with_our_correction():
    shown = render_csl(get("redtenbacher-noncircular-12").cite("csl"))
    assert "[emended], after Ferdinand Redtenbacher, Der Maschinenbau" in shown
    assert "“Unrunde Räder”, eq. (12)" in shown
    assert "Reuleaux (attribution uncertain)" in render_csl(get("201").cite("csl"))


def test_the_url_comes_with_the_address(cli):
    expected = f"{URL}/eq/handbook-588.html"
    assert read_bibtex(get("588").cite("bibtex", base_url=URL)).fields["url"] == expected
    assert rispy.loads(cli("cite", "588", "--format", "ris", "--base-url", f"{URL}/")[1])[0][
        "urls"
    ] == [expected]
    assert cli("cite", "reuleaux#p-example", "--base-url", URL)[1].endswith(
        f"{URL}/reuleaux.html#p-example\n"
    )
    assert get("588").cite(base_url=f"{URL}/index.html").endswith(expected)
    assert cli("cite", "reuleaux")[1].startswith("Reuleaux, Franz. [1882?]. [Der Constructeur, 4th")
    assert (
        cli("cite", "handbook.html#handbook-588")[1]
        == cite_equation(get("588")).format("text") + "\n"
    )


def test_umlauts_and_special_characters():
    title = "Größe & 5 % von a_1 #2"
    citation = Citation("key", title, r"$ { ~ ^ \ M₁")
    entry = read_bibtex(citation.format("bibtex"))
    assert codecs.decode(entry.fields["title"], "ulatex").strip("{}") == title
    assert entry.fields["note"].endswith(
        r". \$ \textbraceleft{} \textasciitilde{} \textasciicircum{} "
        r"\textbackslash{} M1"
    )
    assert rispy.loads(citation.format("ris"))[0]["title"] == title
    assert title in render_csl(citation.format("csl"))
    with pytest.raises(ValueError, match="bibtex"):
        citation.format("endnote")


def test_bibtex_uses_only_what_zotero_unescapes(cli):
    """Its BibTeX translator keeps the name of any other command, as in "\\texttthttps://…"."""
    address = "https://example.org/~my_gears"
    cited = [*(equation.id for equation in ALL), "reuleaux", "reuleaux#p-example"]
    text = cli("cite", *cited, "--format", "bibtex", "--base-url", address)[1]
    entries = parse_string(text, "bibtex").entries.values()
    imported = [e.fields[name] for e in entries for name in ("title", "note", "publisher")]
    known = r"\\[#$%&_]|\\textascii(?:tilde|circum)\{\}"
    assert len(entries) == len(cited)
    assert [field for field in imported if re.search(r"[\\$]", re.sub(known, "", field))] == []


def test_the_citation_file_agrees_with_the_edition():
    cff = yaml.safe_load((PROJECT / "CITATION.cff").read_text("utf-8"))
    assert (cff["title"], cff["version"], cff["authors"]) == (
        edition.TITLE,
        edition.VERSION,
        [{"name": edition.EDITOR}],
    )
    assert cff["date-released"].year == edition.YEAR


def test_a_fingerprint_follows_the_meaning_not_the_spelling():
    equation = get("591")
    respelt = [Is(expand(r.rhs), r.lhs) for r in reversed(equation.relations)]
    assert replace(equation, relations=respelt, title="Other").fingerprint == equation.fingerprint
    first, *rest = equation.relations
    changed = [
        replace(equation, relations=[Is(first.lhs, first.rhs * 1.000001), *rest]),
        replace(equation, relations=rest),
        replace(equation, conditions=[*equation.conditions, Gt(handbook.b, 1)]),
    ]
    assert len({equation.fingerprint, *(other.fingerprint for other in changed)}) == 4


@pytest.mark.parametrize(("format", "suffix"), [("csl", "json"), ("bibtex", "bib"), ("ris", "ris")])
@pytest.mark.slow
def test_pandoc_renders_several_at_once(cli, tmp_path, format, suffix):
    cited = [get("weisbach-pitch"), get("588")]
    path = tmp_path / f"cited.{suffix}"
    arguments = *(equation.id for equation in cited), "--format", format, "--base-url", URL
    path.write_text(cli("cite", *arguments)[1], "utf-8")
    document = " ".join(f"[@{equation.id}]" for equation in cited)
    options = ["--citeproc", f"--bibliography={path}", "--wrap=none", "--fail-if-warnings"]
    shown = pypandoc.convert_text(document, "plain", "markdown", extra_args=options)
    assert shown.count(edition.EDITOR) >= 2
    assert "Lehrbuch der Ingenieur- und Maschinen-Mechanik" in shown
    for equation in cited:
        assert f"{equation.id}@{equation.fingerprint}" in shown
        assert f"{URL}/eq/{equation.id}.html" in shown


@pytest.mark.parametrize("name", ["201", "588", "weisbach-fast-stress"])
def test_the_plain_citation_says_each_thing_once(name):
    equation = get(name)
    text = equation.cite()
    assert [text.count(fact) for fact in (equation.id, equation.reading, edition.VERSION)] == [
        1
    ] * 3
    assert text.count("uncertain") <= 1


@pytest.mark.parametrize(("pages", "cited"), [("7", "p. 7"), ("iv", "p. iv"), ("7–9", "pp. 7–9")])
def test_an_article_s_pages(pages, cited):
    article = Source("toy", label="", authors=[], title="T", year=1900, journal="J", pages=pages)
    assert article.reference == f"Anonymous, “T”, J (1900), {cited}"
    assert cite_text(article).title == f"T, J, {cited}"

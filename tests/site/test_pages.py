"""The built site and its downloads, without a browser."""

import json
import os
import re
import unicodedata
from collections import Counter
from copy import deepcopy
from functools import cache
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from fontTools.ttLib import TTFont
from lxml import etree, html
from nbclient import NotebookClient
from pybtex.database import parse_file

from formulas import edition, get
from formulas.library import works
from formulas.site.pages.mathml import as_emended, markdown
from formulas.text.inline import pieces
from tests.site.conftest import one_of
from tests.support import ALL, CHAPTERS, NUMBERED, by_id

# The only addresses outside the site, besides those of the bibliography.
DECLARED = {url for work in works() for url in (work.scan, work.licence_url) if url}
NOTE = "{http://www.tei-c.org/ns/1.0}note"
TEI = {"t": "http://www.tei-c.org/ns/1.0"}


@cache
def page(path):
    return html.fromstring(path.read_text("utf-8"))


def prose_pages(site):
    """All but the library's reference, which rightly shows the names that a program uses."""
    return [path for path in site.rglob("*.html") if path.name != "reference.html"]


def test_no_broken_link_or_anchor_and_nothing_from_another_host(site, static):
    anchors = {path: page(path).xpath("//@id") for path in site.rglob("*.html")}
    for path, ids in anchors.items():
        assert len(ids) == len(set(ids)), path
        for link in page(path).xpath("//@href | //@src | //@data-notebook"):
            parts = urlsplit(link)
            is_cited = link in DECLARED or (path.name == "bibliography.html" and parts.netloc)
            if is_cited and link.getparent().tag == "a":
                continue
            assert not parts.netloc and not parts.path.startswith("/"), (path, link)
            target = (path.parent / parts.path).resolve() if parts.path else path
            assert target.is_file(), (path, link)
            assert not parts.fragment or unquote(parts.fragment) in anchors[target], (path, link)
    for entry in json.loads((static / "search-index.json").read_text("utf-8")):
        name, anchor = entry["url"].split("#")
        assert anchor in anchors[site / name]


def test_the_math_font_has_every_sign(site, static):
    covered = TTFont(static / "fonts/math.woff2").getBestCmap()
    signs = {
        c
        for path in site.rglob("*.html")
        for text in page(path).xpath("//math//text()")
        for c in text
    }
    assert {
        unicodedata.name(c)
        for c in signs
        if ord(c) not in covered and unicodedata.category(c)[0] not in "ZC"
    } == set()


def test_no_markup_is_left_in_the_text(site):
    for path in prose_pages(site):
        prose = page(path).xpath("//main//text()[not(ancestor::pre or ancestor::code)]")
        assert not re.search(r"\$|\\[a-z]|\{#|ditto|\*\*|\]\(", "".join(prose)), path


@pytest.mark.parametrize("equation", ALL, ids=by_id)
def test_each_equation_is_in_its_chapter_and_has_an_entry(site, equation):
    records = json.loads((site / "equations.json").read_text("utf-8"))
    record = next(r for r in records["equations"] if r["id"] == equation.id)
    assert (records["format"], record["fingerprint"]) == (1, equation.fingerprint)
    place = page(site / f"{record['chapter']}.html").get_element_by_id(equation.id)
    assert f"{equation.verify().verdict} · {equation.reading}" in place.text_content()
    assert place.xpath(".//math")
    assert place.xpath(f".//a[@href='eq/{equation.id}.html']")

    entry = page(site / f"eq/{equation.id}.html")
    tex, mathml, script = (pre.text_content() for pre in entry.xpath("//section/details/pre"))
    usual, alone = ([pre.text for pre in ol.iter("pre")] for ol in entry.find_class("two-steps"))
    (_, chapter_entry, *_, latex, markdown, _, short), text = usual, alone[1]
    assert short == equation.cite("short") and tex in latex and tex in markdown
    assert "In: Zahnräder" in chapter_entry and equation.id not in chapter_entry
    assert equation.check(tex)
    assert etree.fromstring(mathml).tag == "{http://www.w3.org/1998/Math/MathML}math"
    exec(script, namespace := {})
    assert len(namespace["relations"]) == len(equation.relations)
    assert all(equation.check(relation) for relation in namespace["relations"])
    assert text == equation.cite()
    assert entry.xpath("//meta[@name='citation_title']/@content")[0] in text


def test_an_entry_links_both_ways(site):
    assert page(site / "eq/handbook-588.html").xpath("//a[@href='handbook-cosine-law.html']")
    assert page(site / "eq/handbook-cosine-law.html").xpath("//a[@href='handbook-588.html']")
    assert get("588").rests_on == [get("handbook-cosine-law")]


def test_references_in_the_text_are_links(site):
    def links(chapter, anchor):
        passage = page(site / f"{chapter}.html").get_element_by_id(anchor)
        return {a.text_content(): a.get("href") for a in passage.xpath(".//*[@lang='de']//a")}

    example = links("reuleaux", "p-example")
    assert (example["(203)"], example["Fig. 607"]) == ("#reuleaux-203", "#fig-607")
    assert example["Steigungswinkel"] == "glossary.html#steigungswinkel"
    assert links("redtenbacher", "p-ellipses")["(3)"] == "#redtenbacher-noncircular-3"
    assert (
        links("redtenbacher", "p-spur-second-method")["(2)"] == "#redtenbacher-spur-differential-2"
    )
    assert "Abb. 1886" in [n.text for n in page(site / "handbook.html").find_class("undrawn")]


def test_the_findings_carry_their_evidence(site):
    findings = unicodedata.normalize("NFKC", page(site / "findings.html").text_content())
    assert all(figure in findings for figure in ("3.429", "3.455", "3 : 1", "73.5", "1036", "1538"))


def test_the_bibliography_lists_every_entry_and_each_is_cited(site):
    keys = set(parse_file(site / "downloads/bibliography.bib").entries)
    assert set(page(site / "bibliography.html").xpath("//*[@class='citation']/@id")) == keys
    links = {link for path in prose_pages(site) for link in page(path).xpath("//a/@href")}
    assert {link.partition("bibliography.html#")[2] for link in links} == keys | {""}


def test_the_introduction_is_short_and_easily_found(site):
    prose = page(site / "introduction.html").xpath("//main//p//text()")
    assert 900 <= len("".join(prose).split()) <= 1500
    for place in ("nav", "main"):
        assert page(site / "index.html").xpath(f"//{place}//a[@href='introduction.html']")


def test_notes_cannot_carry_html():
    assert "<script" not in markdown("<script>alert(1)</script> $x < y$")


@pytest.mark.parametrize("name", one_of("handbook", [*CHAPTERS, "then-and-now"]))
def test_the_notebook_runs(site, name, tmp_path):
    notebook = nbformat.read(site / f"downloads/{name}.ipynb", as_version=4)
    nbformat.validate(notebook)
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    assert not re.search(r":::|```|\{#|ditto|\[English\]|\\cotg|\.md\b", prose)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    shown = {
        kind
        for cell in notebook.cells
        for out in cell.get("outputs", ())
        for kind in out.get("data", ())
    }
    assert "text/latex" in shown
    assert ("image/svg+xml" in shown) == (name in CHAPTERS)  # the other page has no drawing


@pytest.mark.parametrize("name", CHAPTERS)
def test_the_exports_hold_the_whole_text(site, book, name):
    def letters(text):
        return "".join(filter(str.isalpha, text))

    tei = etree.parse(site / f"downloads/{name}.tei.xml")
    plain = (site / f"downloads/{name}.txt").read_text("utf-8")
    shown = page(site / f"{name}.html")
    for passage in book.pages[name].passages:
        words = letters("".join(p.text for p in pieces(passage.german.text) if p.kind == "text"))
        [division] = tei.xpath(f"//*[@xml:id='{passage.anchor}']", namespaces=TEI)
        own = [deepcopy(part) for part in division.xpath("t:p | t:head", namespaces=TEI)]
        for part in own:
            etree.strip_elements(
                part, "{*}sic", "{*}formula", "{*}label", "{*}note", with_tail=False
            )
        assert letters("".join(text for part in own for text in part.itertext())) == words
        assert words in letters(re.sub(r"\$+[^$]+\$+", "", plain))
        german = (
            "./*/*/*[@lang='de']//text()[not(ancestor::math or ancestor::*[@lang][1][@lang='en'])]"
        )
        assert letters("".join(shown.get_element_by_id(passage.anchor).xpath(german))) == words
        reasons = division.xpath("(t:p | t:head)/t:note[@type='apparatus']", namespaces=TEI)
        expected = {change.reason for change in passage.changes}
        assert {reason.xpath("string()") for reason in reasons} == expected


def test_tei_gives_each_change_its_certainty(site, book):
    levels = {"certain": "high", "probable": "medium", "doubtful": "low"}
    found = set()
    for name in CHAPTERS:
        changes = [change for passage in book.pages[name].passages for change in passage.changes]
        tei = etree.parse(site / f"downloads/{name}.tei.xml")
        for choice in tei.xpath("//t:choice[t:corr/@cert]", namespaces=TEI):
            given = {levels[c.certainty] for c in changes if c.reason == choice.getnext().text}
            if len(given) == 1 and getattr(choice.getnext().getnext(), "tag", "") != NOTE:
                assert {choice[1].get("cert")} == given, choice[0].text
                found |= given
    assert found == {"high", "medium", "low"}


@pytest.mark.parametrize("name", CHAPTERS)
def test_tei_parts_a_displayed_sic_from_the_words_round_it(site, name):
    tei = etree.parse(site / f"downloads/{name}.tei.xml")
    for choice in tei.xpath("//t:choice[t:corr/*[1][@type='formula']]", namespaces=TEI):
        before = choice.xpath("preceding-sibling::node()[1]")
        assert choice[1].text.strip() or (isinstance(before[0], str) and before[0].endswith(" "))


def test_tei_keeps_the_witness_beside_the_correction(site):
    def find(name, path):
        return etree.parse(site / f"downloads/{name}.tei.xml").xpath(path, namespaces=TEI)

    [choice] = find("redtenbacher", "//t:choice[t:corr/t:formula[@n='12']]")
    assert (
        r"\frac{1}{8} \sin 4" in choice[0].text
        and r"\frac{1}{12}" in choice[1].find("{*}formula").text
    )
    assert find("weisbach-herrmann", "//t:choice[t:sic='Heiner']/t:corr/text()")[0] == "kleiner"
    assert find("weisbach-herrmann", "//t:div/t:p//t:pb/@n") == [str(n) for n in range(384, 390)]
    assert find("weisbach-herrmann", "//t:gap[@reason='illegible']")
    assert find("weisbach-herrmann", "//t:supplied/t:formula")


@pytest.mark.skipif(not os.environ.get("TEI_SCHEMA"), reason="TEI_SCHEMA does not name tei_all.rng")
def test_tei_is_valid(site):
    schema = etree.RelaxNG(etree.parse(os.environ["TEI_SCHEMA"]))
    for name in CHAPTERS:
        schema.assertValid(etree.parse(site / f"downloads/{name}.tei.xml"))


def test_each_entry_has_the_second_judge_s_word_and_file(site):
    for equation in ALL:
        facts = page(site / f"eq/{equation.id}.html").find_class("facts")[0]
        is_derived, text = not equation.assumed, facts.text_content()
        assert ("Z3" in text) == is_derived
        assert (site / f"proofs/{equation.id}.smt2").exists() or not is_derived
        assert ("Not confirmed by Z3. Z3 knows nothing" in text) == ("three-tooth" in equation.id)


def test_an_equation_that_is_no_longer_derived_keeps_its_addresses(site):
    problem = (site / "proofs/redtenbacher-noncircular-8.smt2").read_text("utf-8")
    assert "is a definition" in problem
    assert problem.endswith(
        (site / "proofs/redtenbacher-noncircular-closure.smt2").read_text("utf-8")
    )
    assert page(site / "eq/redtenbacher-noncircular-8.html").xpath(
        "//*[@id='derive' or @id='steps']"
    )


def test_an_entry_says_what_z3_took_from_sympy(site):
    facts = {
        name: page(site / f"eq/{name}.html").find_class("facts")[0].text_content()
        for name in ("redtenbacher-noncircular-5", "redtenbacher-noncircular-7", "weisbach-bending")
    }
    said = [("Confirmed by Z3" in text, "Taken from SymPy" in text) for text in facts.values()]
    assert said == [(True, False), (False, True), (True, True)]


def test_an_entry_lists_what_it_inherits_with_a_link_to_where_that_enters(site):
    entry = page(site / "eq/handbook-588.html")
    [link] = entry.xpath("//p[@class='inherited']/a/@href")
    assert link == "handbook-cosine-law.html#premises"
    whose = [label.text for label in entry.xpath("//ol[@class='premises']//*[@class='whose']")]
    assert whose == [
        *["Geometry."] * 3,
        "The author’s assumption.",
        *["A limit of the domain."] * 2,
    ]


def test_what_is_only_consistent_is_never_called_proved(site):
    entry = page(site / "eq/weisbach-power-wrought-iron.html")
    assert {v.text for v in entry.find_class("facts")[0].find_class("verdict")} == {"consistent"}
    assert "which we infer from 1.22" in entry.find_class("facts")[0].text_content()
    assert "Proof" not in [heading.text for heading in entry.iter("h2", "summary")]


def test_the_graph_has_every_dependency(site):
    found = set()
    for graph in page(site / "foundations.html").find_class("graph"):
        rows = {re.search(r"\d+", n.get("style"))[0]: n.get("id") for n in graph.find_class("node")}
        for edge in graph.find_class("edge"):
            start, end = re.search(r"(\d+) / (\d+)", edge.get("style")).groups()
            assert int(start) < int(end)
            found.add((rows[start], rows[end]))
    inferred = {(None, eq.id) for eq in ALL if set(eq.inferences) & set(eq.premises)}
    assert found == inferred | {(earlier.id, eq.id) for eq in ALL for earlier in eq.rests_on}


def test_the_numbered_derivations_are_open_and_follow_their_formulas(site):
    for name in NUMBERED:
        chapter = page(site / f"{name.partition('-')[0]}.html")
        derivation = chapter.get_element_by_id(f"derive-{name}")
        assert "open" in derivation.attrib
        rows = (
            "preceding-sibling::*[contains(@class, 'row')][position() <= 2]"  # a clause may close
        )
        assert derivation.getparent().xpath(f"{rows}//*[@id='{name}']")


def test_what_the_edition_adds_is_marked_as_its_own(site):
    worm = page(site / "redtenbacher.html").get_element_by_id("redtenbacher-worm")
    assert worm.find_class("whose")[0].text == "Added by the edition"


def test_no_sentence_shows_a_program_s_name_for_a_symbol(site):
    for path in prose_pages(site):
        prose = page(path).xpath("//main//text()[not(ancestor::pre or ancestor::code)]")
        assert not re.search(r"\b(phi|rho|gamma|delta)_\d|_prime", " ".join(prose)), path


def test_a_unit_s_powers_stand_above_the_line(site):
    entry = (site / "eq/weisbach-fast-stress.html").read_text("utf-8")
    assert "hides the unit kgf/mm<sup>3/2</sup>/s<sup>1/2</sup>." in entry


def test_an_entry_is_complete_by_itself(site):
    entry = page(site / "eq/handbook-588.html")
    [quoted] = entry.find_class("quoted")
    assert "so folgt die zulässige Kopfhöhe" in " ".join(quoted.text_content().split())
    assert "the permissible addendum" in " ".join(quoted.text_content().split())
    assert entry.xpath("//img[@src='../figures/interference-triangle.svg']")
    assert "Take the positive root" in entry.find_class("derivation")[0].text_content()
    assert "open" not in entry.find_class("log")[0].attrib


def test_the_front_page_quotes_one_sentence(site):
    [german] = page(site / "index.html").find_class("german")
    assert german.text_content().split()[:2] == ["Zerlegt", "man"]


@pytest.mark.parametrize(
    ("path", "title"),
    [
        ("then-and-now", "Then and now"),
        ("cite/handbook", "[Handbook of"),
        ("eq/handbook-588", "Greatest"),
    ],
)
def test_zotero_finds_a_part_of_a_book(site, path, title):
    """Its Embedded Metadata translator takes `citation_title` alone for a journal article."""
    meta = {m.get("name"): m.get("content") for m in page(site / f"{path}.html").iter("meta")}
    assert meta["citation_title"].startswith(title)
    assert meta["citation_inbook_title"] == edition.TITLE
    is_chapter = path.endswith("handbook")
    assert meta["citation_author"] == ("Anonymous," if is_chapter else f"{edition.EDITOR},")
    front = {m.get("name"): m.get("content") for m in page(site / "index.html").iter("meta")}
    assert front["DC.type"] == "book" and "citation_title" not in front


def test_one_bibliography_has_everything(site):
    entries = parse_file(site / "downloads/edition.bib").entries
    assert set(entries) == {*(equation.id for equation in ALL), *(w.chapter for w in works())}
    assert all(entry.persons["author"] and entry.fields["year"] for entry in entries.values())
    scan = "https://nbn-resolving.org/urn:nbn:de:bsz:31-270970"
    assert scan.rpartition("/")[2] in entries["redtenbacher-worm"].fields["note"]
    assert page(site / "redtenbacher.html").xpath(f"//a[@href='{scan}']")


@pytest.mark.parametrize("name", CHAPTERS)
def test_tei_has_headings_numbers_and_pointers_that_resolve(site, book, name):
    tei = etree.parse(site / f"downloads/{name}.tei.xml")
    own = tei.xpath("//@xml:id")
    pointers = [p for value in tei.xpath("//@corresp | //@target") for p in value.split()]
    assert pointers
    for parts in (urlsplit(pointer) for pointer in pointers if pointer not in DECLARED):
        assert (site / "downloads" / parts.path).is_file() if parts.path else parts.fragment in own
    kinds = Counter(passage.kind for passage in book.pages[name].passages)
    assert len(tei.xpath("//t:body//t:head", namespaces=TEI)) >= kinds["heading"]
    assert len(tei.xpath("//t:p//t:note[@place='foot']", namespaces=TEI)) == kinds["footnote"]
    assert tei.xpath("//t:div[not(t:head) and not(@rend='nohead')]", namespaces=TEI) == []
    numbers = {f"({eq.number})" for eq in ALL if eq.number and eq.place.source.chapter == name}
    assert numbers <= set(tei.xpath("//t:label/text()", namespaces=TEI))


def test_a_notebook_can_be_read_before_it_is_run(site):
    cells = nbformat.read(site / "downloads/handbook.ipynb", as_version=4).cells
    assert "pip install formulas" in cells[0].source
    [confirming] = [cell for cell in cells if '"handbook-588").confirm' in cell.source]
    assert "checkmark" in confirming.outputs[0].data["text/latex"]


@pytest.mark.parametrize(
    ("name", "opening"),
    [
        ("reuleaux-least-sliding", "Die Gleitung bewirkt"),
        ("weisbach-corner-stress", "Setzt man für diesen Fall"),
        ("handbook-587", "… und nach einigen"),
    ],
)
def test_an_entry_quotes_from_the_start_of_its_sentence(site, name, opening):
    [german] = page(site / f"eq/{name}.html").find_class("german")
    assert " ".join(german.text_content().split()).startswith(opening)


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_the_ocr_panel_has_a_key_and_sets_what_we_put_in_as_mathematics(site, book, chapter):
    panels = page(site / f"{chapter}.html").xpath("//details[@class='apparatus']")
    for panel, passage in zip(panels, book.pages[chapter].passages, strict=True):
        [key], [ocr] = panel.find_class("key"), panel.find_class("ocr")
        assert {sign.tag for sign in key} >= {sign.tag for sign in ocr.iter("del", "ins", "mark")}
        witness = "".join(ocr.xpath(".//text()[not(ancestor::ins)]"))
        assert witness == book.collations[chapter, passage.anchor].ocr
        for ours in (*ocr.iter("ins"), *panel.find_class("ours")):
            assert not re.search(r"[\\_^{}]", ours.text_content()), passage.anchor


def test_words_beside_a_rebuilt_formula_stay_words():
    shown = html.fromstring(as_emended(r"k = \frac{a b}{6} von 120 zu Grunde"))
    assert "".join(shown.xpath("//text()[not(ancestor::math)]")) == " von 120 zu Grunde"
    assert shown.xpath("//mi/text()") == ["k", "a", "b"]


def test_a_passage_s_citation_is_reached_from_the_passage(site):
    passage = page(site / "reuleaux.html").get_element_by_id("p-example")
    [link] = passage.xpath(".//a[@href='cite/reuleaux.html#p-example']")
    assert not link.xpath("ancestor::details")
    citing = page(site / "cite/reuleaux.html")
    pasted = [pre.text for pre in citing.get_element_by_id("p-example").iter("pre")]
    assert any(p.endswith("(Reuleaux [1882?], § 220, emended; reuleaux#p-example)") for p in pasted)
    assert "α=90°" in citing.text_content() and "∘" not in citing.text_content()


def test_a_rule_of_strength_says_that_it_is_no_basis_for_design(site):
    warned = {
        e.id for e in ALL if "no basis for design" in page(site / f"eq/{e.id}.html").text_content()
    }
    assert {
        "handbook-590",
        "weisbach-pitch",
        "weisbach-power-wood",
        "weisbach-fast-stress",
    } <= warned
    assert not warned & {"handbook-588", "reuleaux-201"}


def test_the_bibliography_and_the_notebooks_can_stand_alone(site):
    assert "https://doi.org/10.1115/1.1523427" in page(site / "bibliography.html").text_content()
    for name in CHAPTERS:
        assert "model-made from OCR" in (site / f"downloads/{name}.ipynb").read_text("utf-8")

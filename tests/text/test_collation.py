"""An editor who has the book collates a passage of the toy edition, as docs/editing.md says."""

import json

import pytest
from lxml import etree

from formulas.text.book import Book
from formulas.text.quoting import cite_passage
from tests.support import edit, run_python
from tests.text.test_editing import edition, messages  # noqa: F401
from tests.toy import toy_edition

COPY = "@book{berlin-copy, key = {Berlin copy}, title = {Spielzeit}, note = {Shelf mark X 7.}}\n"
OPTIONS = ":collated: berlin-copy\n:page: 3\n:by: A. Muster\n:image: https://example.org/3.jpg\n"
LINES = ":lines: toy.txt 1-2\n"
COLLATED = "The German was collated with Berlin copy, p. 3, by A. Muster."
CAUTION = "Typed for a test."


def conjecture(book):
    """The OCR has lost the formula's d, and we have supplied it."""
    edit(book / "witnesses/toy.txt", r"\pi d", r"\pi b")
    edit(book / "toy.md", "A note.", "A note.\n\n[Changes]\n`\\pi b` → `\\pi d` (probable) A slip.")


def collate(book, options=OPTIONS):
    (book / "bibliography.bib").write_text(COPY, "utf-8")
    edit(book / "toy.md", LINES, LINES + options)
    edit(book / "toy.md", "(probable)", "(printed)")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (OPTIONS, None),
        (OPTIONS.partition(":image:")[0], None),
        ("", "it needs :collated:, :page: and :by:"),
        (OPTIONS.replace(":by: A. Muster\n", ""), "it needs :collated:, :page: and :by:"),
        (OPTIONS.replace("berlin", "munich"), "has no entry 'munich-copy'"),
        (OPTIONS.replace("https://", "javascript:"), "must be a web address"),
    ],
)
def test_a_change_rests_on_the_print_only_if_the_copy_is_named(edition, options, message):  # noqa: F811
    conjecture(edition)
    collate(edition, options)
    found = messages(edition)
    assert [message in text for text in found] == [True] if message else found == []


@pytest.mark.parametrize(("ours", "is_outside"), [("Umfang", True), (r"\pi d", False)])
def test_only_a_change_within_a_formula_keeps_it_from_the_print(edition, ours, is_outside):  # noqa: F811
    misread = f"{ours[:-1]}q"
    edit(edition / "witnesses/toy.txt", ours, misread)
    change = f"A note.\n\n[Changes]\n`{misread}` → `{ours}` (certain) A slip."
    edit(edition / "toy.md", "A note.", change)
    edit(edition / "toy.md", LINES, LINES + OPTIONS)
    (edition / "bibliography.bib").write_text(COPY, "utf-8")
    assert bool(Book(edition).copy_of("toy-1")) == is_outside


@pytest.mark.slow
def test_a_collation_from_the_conjecture_to_the_site(tmp_path):
    def formulas(*arguments):
        return run_python("-m", *arguments, cwd=tmp_path, project=tmp_path)

    def cite(name, format="text"):
        return formulas("formulas", "cite", name, "--format", format).stdout.strip()

    book, module = toy_edition(tmp_path) / "book", tmp_path / "formulas/works/toy.py"
    empty = {"works": "", "equations": {}, "anchors": {}, "names": {}}
    (tmp_path / "formulas/register.json").write_text(json.dumps(empty), "utf-8")
    (book / "bibliography.md").write_text("# Works\n\n```{bibliography}\n:all:\n```\n", "utf-8")
    conjecture(book)
    edit(module, 'number="1",', 'number="1", reading="reconstructed",')
    assert formulas("formulas.register").returncode == 0
    cited = cite("toy-1", "short")
    assert cited.startswith("Test 1900, § 1, eq. (1), reconstructed, proved; toy-1@")

    # The reading needs a collated passage, and every change in the formula confirmed.
    edit(module, '"reconstructed"', '"printed"')
    assert "must be collated" in formulas("formulas", "verify").stderr
    collate(book)
    edit(book / "toy.md", "(printed)", "(certain)")
    assert "must be collated" in formulas("formulas", "verify").stderr
    edit(book / "toy.md", "(certain)", "(printed)")

    assert formulas("formulas.register").returncode == 0
    assert "is the current one" in formulas("formulas", "verify", cited).stdout
    assert cite("toy-1", "short") == cited.replace("reconstructed", "printed")
    assert cite("toy#p-girth", "short") == "Test 1900, p. 3, collated; toy#p-girth"
    girth, room = cite("toy#p-girth"), cite("toy#p-room")
    assert (COLLATED in girth, CAUTION in girth, CAUTION in room) == (True, True, True)
    assert f"{CAUTION} But the German of these passages was collated" in cite("toy", "bibtex")

    result = formulas("formulas", "build")
    assert result.returncode == 0, result.stderr
    site = tmp_path / "_build/html"
    for name in ("toy.html", "eq/toy-1.html"):
        text = (site / name).read_text("utf-8")
        assert text.count(COLLATED) == 1 and 'href="https://example.org/3.jpg"' in text
    assert COLLATED not in (site / "eq/toy-1a.html").read_text("utf-8")
    for name in ("toy.txt", "toy.ipynb", "toy.tei.xml"):
        text = " ".join((site / "downloads" / name).read_text("utf-8").split())
        assert (
            f"{CAUTION} But the German of these passages was collated with a print: p-girth."
            in text
        )
    [work] = json.loads((site / "equations.json").read_text("utf-8"))["works"]
    image = "https://example.org/3.jpg"
    copy = {"reference": "berlin-copy", "page": "3", "by": "A. Muster", "image": image}
    assert work["collated"] == {"p-girth": copy}
    tei = etree.parse(site / "downloads/toy.tei.xml")
    [note] = tei.xpath("//*[@type='collation']")
    assert (note.text, note.get("facs")) == (COLLATED, image)
    assert tei.xpath("//*[local-name()='corr']/@source") == ["#bib-berlin-copy"]
    assert tei.xpath("//*[@xml:id='bib-berlin-copy']")

    # A formula that the print corrects needs an erratum, and its old citation says so.
    edit(module, "Is(u, pi * d)", "Is(u, 2 * pi * r)")
    edit(tmp_path / "formulas/edition.py", 'VERSION = "', 'VERSION = "9')
    assert "has no erratum" in formulas("formulas.register").stderr
    assert formulas("formulas.register", "--erratum", "toy-1", "The print has r.").returncode == 0
    last = formulas("formulas", "verify", cited).stdout.splitlines()[-1]
    assert last.endswith("has been corrected.")


@pytest.mark.parametrize(("page", "cited"), [("p. 10", "p. 10"), ("S. 10-11", "pp. 10–11")])
def test_a_page_may_be_given_with_its_abbreviation(edition, page, cited):  # noqa: F811
    conjecture(edition)
    collate(edition, OPTIONS.replace(":page: 3", f":page: {page}"))
    assert cite_passage(Book(edition), "toy", "p-girth").locator.startswith(f"{cited}, collated")


@pytest.mark.parametrize(("title", "faults"), [("Spielzeit", 0), ("Another", 1)])
def test_a_copy_may_stand_beside_the_work_s_own_entry(edition, title, faults):  # noqa: F811
    conjecture(edition)
    collate(edition)
    entry = "@book{%s, author = {Test, A.}, title = {%s}, year = {1900}}\n"
    entries = entry % ("test1900", "Spielzeit") + entry % ("berlin-copy", title)
    (edition / "bibliography.bib").write_text(entries, "utf-8")
    found = messages(edition)
    assert ["test1900 and berlin-copy" in text for text in found] == [True] * faults

"""What an editor meets with a new source: each fault is named with its file, line and remedy."""

import pytest
from lxml import etree

from formulas.site.pages.faults import all_faults
from formulas.text import binding
from formulas.text import book as book_module
from formulas.text.book import Book
from formulas.text.notebook import Materials, notebook
from formulas.text.tei import tei
from tests import toy
from tests.support import edit

BIBLIOGRAPHY = r"""@article{moon2003,
  author = {Moon, Francis C.}, title = {{\"U}ber R{\"a}der}, journal = {Reviews}, volume = 56,
  year = 2003, pages = {261--285}, note = {Known only from its abstract.}}
@misc{other, key = {Other}, title = {Uncited}}
"""
MOON = (
    "Francis C. Moon, “Über Räder”, Reviews, vol. 56, 2003, pp. 261–285. "
    "Known only from its abstract."
)


@pytest.fixture
def edition(tmp_path, monkeypatch):
    """The toy's book alone, with its work in place of the library's."""
    exec(toy.MODULE, module := {})
    work = module["WORK"]
    monkeypatch.setattr(book_module, "works", lambda: [work])
    monkeypatch.setattr(binding, "get", {eq.id: eq for eq in work.equations}.__getitem__)
    (tmp_path / "witnesses").mkdir()
    (tmp_path / "witnesses/toy.txt").write_text(toy.WITNESS, "utf-8")
    (tmp_path / "toy.md").write_text(toy.CHAPTER, "utf-8")
    (tmp_path / "glossary.toml").write_text(toy.GLOSSARY, "utf-8")
    (tmp_path / "bibliography.md").write_text("# Bibliography", "utf-8")
    (tmp_path / "bibliography.bib").write_text(BIBLIOGRAPHY, "utf-8")
    return tmp_path


def exports(book, address=""):
    """The chapter as TEI and as a notebook."""
    [(work, chapter)] = book.chapters
    records = {
        eq.id: dict.fromkeys(("id", "title", "verdict", "reading", "relations"), "")
        for eq in work.equations
    }
    return (
        tei(work, chapter, book.collations, address, book.references),
        notebook(chapter, [[]], Materials(records, {}, [], address, book.references, book.works)),
    )


def messages(edition):
    return [fault.message for fault in all_faults(Book(edition))]


def insert(edition, witness, german, english="", changes=""):
    """Put something into the first passage, before its formula."""
    edit(edition / "witnesses/toy.txt", "ist\n", f"ist {witness}\n")
    edit(edition / "toy.md", "toy wheel is\n", f"toy wheel is {english or german}\n")
    edit(edition / "toy.md", "A note.", f"A note.\n\n[Changes]\n{changes}")
    return edit(edition / "toy.md", "rädchens ist\n", f"rädchens ist {german}\n")


def test_inequalities_odd_numbers_and_what_is_beyond_the_grammar(edition):
    book = Book(edition)
    assert all_faults(book) == []
    assert [note.message for note in book.unchecked] == [r"not checked: y = z \pm 2"]
    exported, work = exports(book)[0], book.works["toy"]
    assert all(
        text in exported for text in ("is not checked", "Typed for a test.", 'level="j">Spielzeit')
    )
    assert "odel-made" not in exported
    assert '<licence target="https://example.org/by-sa">The text of “Spielzeug”' in exported
    assert "A. Test, “Spielzeug”, Spielzeit 7 (1900), pp. 3–4" in work.equations[0].cite()
    assert '"tags": [\n     "wide"' in exports(book)[1]


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        (
            "toy.md",
            ":lines: toy.txt 1-2",
            ":knd: heading\n:lines: toy.txt 1-2",
            "no option :knd:; it has :lines:, :kind:, :section:",
        ),
        ("toy.md", ":tags: [wide]", ":load: cell.py", "no option :load:"),
        ("toy.md", "A note.", "![a wheel](wheel.png)", "cannot hold an image"),
        ("toy.md", "A note.", "[More](toy.html#p-grith)", "nearest: p-girth"),
        ("toy.md", "A note.", r"$\nonsense$", "cannot typeset"),
        ("toy.md", "A preface.", "[lost](nowhere.md)", "no page 'nowhere'"),
        ("toy.md", "A preface.", "[here](#p-girth)", "write toy.md#p-girth"),
        ("toy.md", "A preface.", "[here](toy.html)", "write toy.md"),
        ("toy.md", "A preface.", "![lost](nowhere.png)", "no image"),
        ("toy.md", "A preface.", "{nonsense}`x`", "no role 'nonsense'"),
        ("toy.md", "A preface.", "### Too deep", "skips a level"),
        ("toy.md", "A preface.", "<!-- unfinished", "comment is not closed"),
        ("toy.md", "A preface.", "```python\nx = 1", "not closed by ```"),
        ("toy.md", "A preface.", "- ```{derivation} toy-1\n  ```", "within a list"),
        ("toy.md", "file_format: mystnb", "file_format: a: b", "not valid YAML"),
        ("toy.md", "---\n", "---\nfraktur: 'true'\n", "without quotes"),
        ("toy.md", "A note.", "[Moon](bibliography.html#moon2004)", "nearest: moon2003"),
        ("toy.md", "A preface.", "[Moon](bibliography.md#mon2003)", "has no key 'mon2003'"),
        ("toy.md", "A note.", "{cite:p}`moon2003`", "cite with a link"),
        ("bibliography.bib", "{moon2003", "{Moon:2003", "must be like"),
        ("bibliography.bib", "{other", "{moon2003", "is used in line 1 too"),
        ("bibliography.bib", "year = 2003", "year 2003", "not valid BibTeX"),
        ("bibliography.bib", "key = {Other}, ", "", "an author or a key"),
        ("toy.md", "A preface.", "```{drawng} counter\n```", "nearest: drawing"),
        ("toy.md", "A preface.", "```{model} none\n```", "no model 'none'"),
        ("toy.md", "A preface.", "```{listing} showcase\n```", "no listing 'showcase'"),
        ("toy.md", "from formulas import get", "from formulas import", "not plain Python"),
        ("toy.md", "$$ (not-checked)", "$$", "(not-checked) if it is beyond the grammar"),
        ("toy.md", "$$ (not-checked)", "$$ (toy-1)", "has the number"),
        ("glossary.toml", 'english = "girth"', 'englsh = "girth"', "no key 'englsh'"),
        ("glossary.toml", 'english = "girth"', "english = girth", "not valid TOML"),
        ("glossary.toml", 'english = "girth"', 'english = "girth", forms = "x"', "a list of texts"),
    ],
)
def test_verify_finds_what_the_build_would_reject(edition, file, old, new, message):
    line = edit(edition / file, old, new)
    [fault] = all_faults(Book(edition))
    assert (fault.path.name, fault.line, message in fault.message) == (file, line, True), fault


def test_a_wrong_formula_is_reported_once(edition):
    for name in ("toy.md", "witnesses/toy.txt"):
        edit(edition / name, r"\geq", r"\leq")
    [fault] = all_faults(Book(edition))
    assert "the text reads u ≤" in fault.message


@pytest.mark.parametrize("inline", ["\n\n$u = 2d$\n\n", " $u = 2d$ "])
def test_a_formula_does_not_escape_by_being_set_inline(edition, inline):
    edit(edition / "witnesses/toy.txt", "Ferner", "Ferner $$u = 2d$$")
    edit(edition / "toy.md", "Ferner", f"Ferner{inline}")
    assert ["is set inline" in fault.message for fault in all_faults(Book(edition))] == [True]


@pytest.mark.parametrize(
    ("letter", "message"), [("z", "is not in the figure"), ("a", "names the letter a")]
)
def test_a_linked_letter_must_be_in_the_figure_and_in_the_text(edition, letter, message):
    drawing = f"```{{drawing}} worm\n:passages: p-girth\n:letters: {letter}\n```"
    line = edit(edition / "toy.md", "A preface.", drawing)
    [fault] = all_faults(Book(edition))
    assert fault.line == line and message in fault.message


@pytest.mark.parametrize(
    "markdown",
    [
        "```python\n# a comment\n$$ [x](nowhere.md)\n```",
        "    # indented code",
        "<!--\n## Not yet\n\n```{drawing} none\n```\n-->",
        "% [x](nowhere.md)",
        "````\n```{drawing} none\n```\n````",
    ],
)
def test_code_and_comments_are_not_read_as_markup(edition, markdown):
    edit(edition / "toy.md", "```{code-cell}", f"Thus:\n\n{markdown}\n\n```{{code-cell}}")
    assert messages(edition) == []


@pytest.mark.parametrize("heading", ["## Later", "Later\n-----"])
def test_a_heading_ends_a_derivation(edition, heading):
    edit(edition / "toy.md", "```{code-cell}", f"{heading}\n\n```{{code-cell}}")
    assert ["no cell confirms" in message for message in messages(edition)] == [True]


@pytest.mark.parametrize(
    ("line", "is_fraktur"),
    [("fraktur: True", True), ("'fraktur':  yes # old type", True), ("fraktur: false", False)],
)
def test_the_front_matter_is_yaml(edition, line, is_fraktur):
    edit(edition / "toy.md", "kernelspec:", f"{line}\nkernelspec:")
    assert Book(edition).pages["toy"].fraktur is is_fraktur


@pytest.mark.parametrize(
    ("witness", "ours", "is_routine"),
    [
        ("sin α", r"\sin \alpha", True),
        (r"$tg\,γ$", r"\operatorname{tg} \gamma", True),
        ("a – b", "a - b", True),
        ("90°", r"90^\circ", True),
        ("90°", r"90^{\circ}", True),
        (r"$a \mbox{ und } b$", r"a \text{ und } b", True),
        ("r₁² · s′", r"r_1^2 \cdot s'", True),
        ("sin α", r"\cos \alpha", False),
        ("a – b", "a + b", False),
        ("90", r"90^\circ", False),
        ("r₁", "r^1", False),
    ],
)
def test_the_same_signs_in_tex_need_no_note(edition, witness, ours, is_routine):
    insert(edition, witness, f"${ours}$")
    assert (messages(edition) == []) is is_routine


def test_a_dash_in_the_prose_is_no_minus_sign(edition):
    insert(edition, "so – und", "so - und")
    assert ["change with no note" in message for message in messages(edition)] == [True]


@pytest.mark.parametrize(
    ("witness", "is_routine"),
    [
        (". . . . . . . . (1", True),
        (r"\ .\ .\ .\ (1)", True),
        ("(1", True),
        ("1)", True),
        (". . . (7", False),
        (". . .", False),
        (". + . (1", False),
    ],
)
def test_the_dots_and_brackets_of_an_equation_s_number_need_no_note(edition, witness, is_routine):
    edit(edition / "witnesses/toy.txt", r"\quad (1)", witness)
    assert (messages(edition) == []) is is_routine


def test_a_note_that_version_1_1_demanded_is_still_accepted(edition):
    notes = (
        r"`sin` → `\sin` (certain) TeX."
        "\n"
        r"`°` → `^\circ` (certain) TeX, as in $x^\circ$ on p. 25*."
    )
    insert(edition, "sin 9°", r"$\sin 9^\circ$", changes=notes)
    assert messages(edition) == []
    assert (
        r'as in <formula notation="TeX">x^\circ</formula> on p. 25*.' in exports(Book(edition))[0]
    )


@pytest.mark.parametrize(
    ("step", "record", "message"),
    [
        (r"u = 2 \pi r", "toy-1", None),
        (r"\frac{u}{d} = \frac{2 \pi r}{2 r} = \pi \tag{7}", "toy-1", None),
        (r"d = 2 r \text{ bezieh. } r = \frac{d}{2}", "toy-1", None),
        (r"u = 4 \pi r", "toy-1", "does not follow"),
        (r"d = 2 r = r", "toy-1", "does not follow"),
        (r"2 \pi r", "toy-1", "with both its sides"),
        (r"d = 2 r \quad \text{weil nach oben}", "toy-1", "only the symbols"),
        ("u = q", "toy-1", "only the symbols of the record"),
        ("u = u", "toy-1a", "a rule of practice"),
    ],
)
def test_a_displayed_step_is_checked_against_the_premises(edition, step, record, message):
    line = insert(edition, f"$${step}$$", f"$${step}$$ (step of {record})", "$$ditto$$")
    book = Book(edition)
    faults = all_faults(book)
    assert [fault.line for fault in faults] == ([line] if message else [])
    assert all(message in fault.message for fault in faults)
    assert book.display_of("toy-1").piece.text == r"u = \pi d \tag{1}"


def test_a_step_is_checked_in_the_translation_too(edition):
    insert(edition, "$$d = 2r$$", "$$d = 2r$$ (step of toy-1)", "$$d = 3r$$")
    assert ["does not follow" in message for message in messages(edition)] == [True]


def test_a_chain_may_state_a_relation_twice(edition):
    for name in ("toy.md", "witnesses/toy.txt"):
        edit(edition / name, r"u = \pi d", r"u = \pi d = d \pi")
    assert messages(edition) == []


def test_a_download_lists_what_its_notes_cite(edition):
    note = "See *[Moon 2003](bibliography.html#moon2003) first*, and [$u$](#p-room)."
    edit(edition / "toy.md", "A note.", note)
    xml, ipynb = exports(Book(edition), "https://example.org/")
    assert '<ref target="#bib-moon2003"><hi rend="italic">Moon 2003</hi></ref>' in xml
    assert '<ref target="https://example.org/toy.html#p-room"><formula' in xml
    assert f'<bibl xml:id="bib-moon2003" n="Moon 2003">{MOON}</bibl></listBibl>' in xml
    assert "[Moon 2003](https://example.org/bibliography.html#moon2003)" in ipynb
    assert "[$u$](https://example.org/toy.html#p-room)" in ipynb
    assert f"**Moon 2003.** {MOON}" in ipynb and "Uncited" not in ipynb + xml


def test_a_footnote_keeps_its_own_mark_once(edition):
    marked = "Der Umfang (Fig. 4) des Spielzeugrädchens 4) ist"
    for file in ("witnesses/toy.txt", "toy.md"):
        edit(edition / file, "Der Umfang des Spielzeugrädchens ist", marked)
    with (edition / "witnesses/toy.txt").open("a", encoding="utf-8") as witness:
        witness.write("4) Aus Holz.\n")
    footnote = ":::{passage} p-wood\n:lines: toy.txt 4\n:kind: footnote\n\n4) Aus Holz.\n\n"
    footnote += "[English]\n4) Of wood.\n:::\n\n"
    edit(edition / "toy.md", "```{derivation} toy-1\n", footnote + "```{derivation} toy-1\n")
    assert messages(edition) == []
    [note] = etree.fromstring(exports(Book(edition))[0].encode()).xpath("//*[@place='foot']")
    assert (note.get("n"), note[0].text, note.tail.strip()) == ("4)", "Aus Holz.", "ist")
    assert note.getparent().text == "Der Umfang (Fig. 4) des Spielzeugrädchens "

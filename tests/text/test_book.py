"""The apparatus hides no change, and the page is bound to the proof."""

import ast
import re
import unicodedata
from dataclasses import replace
from hashlib import sha256
from types import SimpleNamespace

import pytest
from pybtex.database import parse_file
from sympy import Eq, Matrix, S, Symbol
from sympy.core.relational import Relational

from formulas.edition import BOOK
from formulas.letter import letters_of
from formulas.notation.parser import parse
from formulas.proof.reader.checking import Confirmation
from formulas.site.pages.faults import all_faults
from formulas.text.book import Book
from formulas.text.files import Span, read_text
from formulas.text.inline import pieces
from formulas.text.quoting import place
from tests.support import ALL, CHAPTERS, edit

WITNESSES = {
    "handbook.txt": "c2c7d773ffac97f3",
    "redtenbacher.txt": "0a353e154269afce",
    "reuleaux-211-212.txt": "5da2e86e88c4df96",
    "reuleaux-219-221.txt": "eb83ae78240aabc7",
    "weisbach-herrmann.txt": "3460d88d22713c62",
}


def faults_of(directory):
    return [(fault.path.name, fault.line, fault.message) for fault in all_faults(Book(directory))]


def test_the_book_has_no_faults(book):
    assert all_faults(book) == []


def test_the_witnesses_are_unaltered():
    found = {
        name: sha256((BOOK / "witnesses" / name).read_bytes()).hexdigest()[:16]
        for name in WITNESSES
    }
    assert found == WITNESSES


@pytest.mark.parametrize(
    ("chapter", "old", "new", "message"),
    [
        (
            "reuleaux",
            " Hier zwei Beispiele.",
            "",
            "change with no note: the witness reads 'Hier zwei Beispiele.'",
        ),
        ("handbook", "ist genügend genau", "ist nicht genügend genau", "the text 'nicht'"),
        (
            "weisbach-herrmann",
            "Dies ist auch immer",
            "Dies ist auch nicht immer",
            "change with no note",
        ),
        ("weisbach-herrmann", "daß ein\n", "daß kein\n", "change with no note"),
        ("reuleaux", "20 bis 24", "20 bis 25", "the witness reads '24', the text '25'"),
        ("weisbach-herrmann", "von 6 Armen", "von 8 Armen", "the witness reads '6'"),
        ("redtenbacher", "$a$ ist ein Stirnrad", "$c$ ist ein Stirnrad", "the witness reads 'a'"),
        ("reuleaux", "Vortheile", "Vorteile", "change with no note"),
        ("reuleaux", "wenn die\nZähnezahl 20", "wenn die\nZähnezahlen 20", "change with no note"),
        (
            "reuleaux",
            "`Zähnezahzahl` →",
            "`Grossuhren` → `Turmuhren` (certain) No.\n`Zähnezahzahl` →",
            "note with no change",
        ),
        (
            "reuleaux",
            "`Zähnezahzahl` →",
            "`Fahrrad` → `Rad` (certain) No.\n`Zähnezahzahl` →",
            "note with no change",
        ),
        (
            "reuleaux",
            "`Zähnezahzahl` →",
            "`Achsen` → `Achsen` (certain) No.\n`Zähnezahzahl` →",
            "note with no change",
        ),
        ("reuleaux", "`Zähnezahl` (certain)", "`Zähnezahl` (sure)", "expected a note"),
        ("reuleaux", "⟨unterschnitten⟩", "unterschnitten", "is only probable; put it in ⟨ ⟩"),
        ("redtenbacher", "⟨$d$⟩ angebracht", "$d$ angebracht", "'d' is only doubtful"),
        ("reuleaux", "Zähnezahl 20", "⟨Zähnezahl⟩ 20", "encloses no probable or doubtful change"),
        ("reuleaux", "Vortheile", "⟨Vortheile⟩", "encloses no probable or doubtful change"),
        ("reuleaux", "⟨unterschnitten⟩", "⟨unterschnitten", "has no partner"),
        ("handbook", r"\tag{588}$$ (handbook-588)", r"\tag{588}$$", "no record"),
        ("handbook", "$$ (handbook-588)", "$$ (handbook-5888)", "nearest: handbook-588"),
        ("handbook", "$$ (handbook-588)", "$$ (handbook-589)", "has the number"),
        ("handbook", r"\cos^2 \beta} - \rho'_1", r"\cos^2 \beta} + \rho'_1", "but handbook-588 is"),
        ("handbook", r"\cos^2 \beta} - \rho'_1", r"\cos^2 \beta} - \rho'_1 \oplus", "not known"),
        ("handbook", r"; \quad t_m = \frac{U}{k \cdot b}", "", "leaves out"),
        (
            "handbook",
            r"\frac{z \cdot t_m}{\pi}${",
            r"\frac{z \cdot t_m}{2\pi}${",
            "but handbook-mean-diameter is",
        ),
        ("reuleaux", r"whence } \frac{n_1}{n}", r"whence } \frac{n}{n_1}", "but reuleaux-201 is"),
        ("handbook", ":lines: handbook.txt 24", ":lines: handbook.txt 900", "no such lines"),
    ],
)
def test_a_fault_is_reported_with_file_and_line(book_copy, chapter, old, new, message):
    line = edit(book_copy / f"{chapter}.md", old, new)
    nearby = [
        m for name, at, m in faults_of(book_copy) if name == f"{chapter}.md" and abs(at - line) <= 1
    ]
    assert any(message in found for found in nearby), faults_of(book_copy)


def test_a_formula_changed_along_with_its_note_is_still_held_to_the_record(book_copy):
    path = book_copy / "redtenbacher.md"
    path.write_text(path.read_text("utf-8").replace(r"\frac{1}{12}", r"\frac{1}{11}"), "utf-8")
    messages = " ".join(message for *_, message in faults_of(book_copy))
    assert "but redtenbacher-noncircular-12 is" in messages
    assert "no note" not in messages and "note with" not in messages


def test_a_witness_line_that_no_passage_accounts_for(book_copy):
    path = book_copy / "handbook.md"
    path.write_text(
        re.sub(r"(?s):::\{passage\} p-caption-1943.*?\n:::\n", "", path.read_text("utf-8")), "utf-8"
    )
    assert faults_of(book_copy) == [("handbook.txt", 29, "no passage accounts for this line")]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "```{derivation} handbook-589\n:open:\n```\n",
            "",
            "handbook-589 has no place in the book",
        ),
        ('get("handbook-589").confirm(', "print(", "no cell confirms handbook-589"),
        ("{#handbook-mean-diameter}", "", "does not state all of it"),
        ("$$ditto$$\n", "", "as many displayed formulas"),
        (r"After $D_m = \frac{z", r"After $D_m = \frac{2z", "does not repeat"),
        ("{passage} p-caption-1943", "{passage} p-caption-1942", "not unique"),
        (":lines: handbook.txt 24", ":lines: handbook.txt 24, 29", "in another passage too"),
        (
            'get("handbook-589").confirm(',
            '# get("handbook-589").confirm(\nprint(',
            "no cell confirms",
        ),
        ("[Note]\n", "[Note]\n$$h_1 = 2$$\n", "no record"),
        ("## Interchangeable", "$$h_1 = 2$$\n\n## Interchangeable", "no record"),
        (":::{passage} p-caption-1943", "<!--\n:::{passage} p-caption-1943", "would hide"),
        (r"{\pi}$ has", r"{\pi} + 5$ has", "does not repeat"),
        ("in Fig. 1886", "in Fig. 1868", "lacks the number 1886"),
        (":lines: handbook.txt 33", ":lines: handbook.txt 1, 33", "precedes"),
        ("[English]\n", "", "expected the German text"),
        ("\n:::\n", "\n", "not closed"),
    ],
)
def test_other_faults(book_copy, old, new, message):
    edit(book_copy / "handbook.md", old, new)
    assert any(message in found for *_, found in faults_of(book_copy))


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.encode("utf-8-sig"),
        lambda text: unicodedata.normalize("NFD", text).encode(),
        lambda text: text.encode("utf-16"),
    ],
    ids=["crlf", "bom", "decomposed", "utf-16"],
)
def test_files_as_people_save_them(book, book_copy, save):
    for path in (*book_copy.glob("*.md"), *book_copy.glob("witnesses/*")):
        path.write_bytes(save(read_text(path)))
    saved = Book(book_copy)
    assert saved.faults == []
    assert [page.blocks for page in saved.pages.values()] == [
        page.blocks for page in book.pages.values()
    ]
    assert saved.collations == book.collations


def test_a_legacy_encoding_is_named(book_copy):
    (book_copy / "handbook.md").write_bytes("# Titel\nRäder".encode("cp1252"))
    assert faults_of(book_copy) == [("handbook.md", 2, "the file is not UTF-8; save it as UTF-8")]


def test_routine_repairs_are_classed(book):
    def repairs(chapter, anchor):
        collation = book.collations[chapter, anchor]
        return {collation.ocr[slice(*d.witness)]: d.kind for d in collation.differences}

    found = repairs("weisbach-herrmann", "p-pitch-circles")
    assert (found["nad)"], found["Heiner"], found["Zahn-\nprofile"], found["Fünmen"]) == (
        "Fraktur",
        "Fraktur",
        "hyphenation",
        "noted",
    )
    assert repairs("weisbach-herrmann", "p-cantilever")["Wurzelendedes"] == "spacing"


def test_no_fraktur_residue(book):
    german = " ".join(p.german.text for p in book.pages["weisbach-herrmann"].passages)
    words = " ".join(piece.text for piece in pieces(german) if piece.kind == "text")
    assert (
        re.findall(
            r"\b(?:ift|Nad\w*|Drud\w*|fo|jo|dev|fir|fich|find|alfo|diefe\w*)\b|[a-z]\)|[a-z]8",
            words,
        )
        == []
    )


def test_german_and_english_have_the_same_paragraphs_and_displays(book):
    """The page sets them level, block by block."""

    def blocks(span):
        return [block.startswith("$$") for block in re.split(r"\n\s*\n", span.text)]

    passages = [passage for page in book.pages.values() for passage in page.passages]
    assert [p.anchor for p in passages if blocks(p.german) != blocks(p.english)] == []


def reads_without_code(value):
    """A confirmation, or up to four relations whose left sides are more than a number."""
    relations = value if isinstance(value, tuple) else (value,)
    return isinstance(value, Confirmation) or (
        1 <= len(relations) <= 4
        and all(isinstance(r, Relational) and r.lhs.free_symbols for r in relations)
    )


def test_bare_values_do_not_read_without_code():
    x = Symbol("x")
    named = Eq(x, 1)
    assert reads_without_code(named) and reads_without_code((named, x > 0))
    bare = [None, x, S.true, Matrix([x]), [named], (), (named, x), (named,) * 5, named.reversed]
    assert not any(map(reads_without_code, bare))


@pytest.mark.parametrize("name", [*CHAPTERS, "then-and-now"])
def test_each_derivation_needs_only_the_set_up_cell_and_shows_relations(book, name):
    """The page's Run button relies on the one, and its view without code on the other."""
    chapter = book.pages[name]
    setup, *others = chapter.directives("code-cell")
    runs = [
        [step for step in chapter.steps(block) if step in others]
        for block in chapter.directives("derivation")
    ] or [others]
    assert sum(map(len, runs)) == len(others)
    for cells in runs:
        namespace, values = {}, []
        exec(setup.body.text.replace("init_printing(", "dict("), namespace)
        for cell in cells:
            *steps, last = ast.parse(cell.body.text).body
            exec(ast.unparse(steps), namespace)
            values.append(eval(ast.unparse(last), namespace))
            assert reads_without_code(values[-1]), f"{name}.md:{cell.line}"
            assert max(map(len, cell.body.text.split("\n"))) <= 88, f"{name}.md:{cell.line}"
        assert not values or not isinstance(values[0], Confirmation), f"{name}.md:{cells[0].line}"


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_derivation_does_not_point_to_its_surroundings(book, name):
    """It is also shown alone, on its equation's page."""
    chapter = book.pages[name]
    for block in chapter.directives("derivation"):
        prose = " ".join(step.text for step in chapter.steps(block) if isinstance(step, Span))
        assert not re.search(r"\b(?:above|below)\b", prose), block.argument


def test_a_refuted_form_is_what_the_witness_s_tex_says():
    forms = [form for eq in ALL for form in eq.witness_forms if "\\" in form.reads]
    assert len(forms) >= 6
    for form in forms:
        [part] = parse(form.reads, letters_of(form.relation)).parts
        assert (getattr(part, "rhs", part) - form.relation.rhs).simplify() == 0


def test_each_reference_says_how_we_know_it():
    entries = parse_file(BOOK / "bibliography.bib").entries.values()
    assert [entry.key for entry in entries if not entry.fields.get("note")] == []


def test_one_excerpt_says_nothing_of_the_section_in_which_the_next_begins(book):
    chapter = book.pages["reuleaux"]
    earlier = [passage for passage in chapter.passages if passage.witness.endswith("212.txt")]
    first = replace(chapter.passages[len(earlier)], section="")
    both = SimpleNamespace(passages=[*earlier, first])
    assert (place(both, earlier[-1])[:5], place(both, first)) == ("§ 212", "")

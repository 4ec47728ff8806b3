"""The files of the site that are not pages: data, downloads, figures, fonts, Python."""

import json
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any

from formulas.citing.citation import bibliography, cite_equation
from formulas.citing.published import register
from formulas.edition import WHEEL, digest, source_files
from formulas.figures import all_drawings, svg
from formulas.library import equations, get
from formulas.library.export import edition_record, starting_point
from formulas.proof.smt.script import as_comment, script_of
from formulas.proof.smt.terms import Untranslatable
from formulas.site.build.cells import submit_cells
from formulas.site.build.runtime import can_compile, pyodide_files
from formulas.site.build.wheel import dependencies, wheels
from formulas.site.build.workshop import Workshop, library_key
from formulas.site.pages.calculators import calculator_files
from formulas.site.pages.previews import previews
from formulas.site.pages.search import search_index, stemmers
from formulas.site.pages.view import EditionView
from formulas.text.bibliography import FILE as BIBLIOGRAPHY
from formulas.text.files import read_text
from formulas.text.install_cell import REQUIREMENTS
from formulas.text.notebook import Materials, notebook
from formulas.text.plain import plain_text
from formulas.text.quoting import cite_chapter
from formulas.text.tei import tei


def site_files(
    view: EditionView, workshop: Workshop, pyodide: str
) -> Iterator[tuple[str, str | bytes]]:
    book = view.book
    for name in (*SLOW_FILES, python_job(pyodide)):
        yield from workshop.result(name).items()
    yield "_static/previews.json", previews(view)
    yield "_static/stemmers.js", stemmers()
    yield from ((f"proofs/{name}.smt2", text) for name, text in view.smtlib.items())
    yield ".nojekyll", ""  # or GitHub Pages would leave out _static
    yield "equations.json", json.dumps(view.records, indent=1, ensure_ascii=False) + "\n"
    yield "_static/search-index.json", search_index(view)

    yield from ((f"downloads/{name}", content) for name, content in wheels())
    yield f"downloads/{REQUIREMENTS}", f"{view.address and view.address + 'downloads/'}{WHEEL}\n"
    citations = [
        *view.citations.values(),
        *(cite_chapter(work, chapter, view.address) for work, chapter in book.chapters),
    ]
    yield "downloads/edition.bib", bibliography(citations, "bibtex") + "\n"

    figures = workshop.result("figures")
    drawings = {
        name: (d.caption, figures[f"figures/{name}.svg"]) for name, d in view.drawings.items()
    }
    materials = Materials(
        view.equations | view.examples,
        drawings,
        dependencies(),
        view.address,
        book.references,
        book.works,
    )
    for name, page in book.pages.items():
        if cells := [cell.body.text for cell in page.directives("code-cell")]:
            outputs = workshop.result(submit_cells(workshop, cells))
            yield f"downloads/{name}.ipynb", notebook(page, outputs, materials)
    for work, chapter in book.chapters:
        yield f"downloads/{chapter.name}.txt", plain_text(work, chapter)
        yield (
            f"downloads/{chapter.name}.tei.xml",
            tei(work, chapter, book.collations, view.address, book.references),
        )
    if book.references:
        yield f"downloads/{BIBLIOGRAPHY}", read_text(view.directory / BIBLIOGRAPHY)
    for path in source_files(view.directory / "witnesses", "*.txt"):
        yield f"witnesses/{path.name}", path.read_bytes()

    for path in pyodide_files(Path(pyodide)) if pyodide else ():
        yield f"_static/pyodide/{path.name}", path.read_bytes()


@cache
def python_job(pyodide: str) -> str:
    """Its name is the build of Python for the browser, and changes with all that goes into that."""
    runtime = pyodide_files(Path(pyodide)) if can_compile(pyodide) else []
    return sha256(f"{library_key()} {digest(*runtime)}".encode()).hexdigest()[:12]


def proved_records() -> dict[str, Any]:
    """What needs the proofs to be run: records, citations, and a reader's starting points."""
    record = edition_record()
    opinions = {e["id"]: e["second_judge"] for e in record["equations"] if e["second_judge"]}
    scripts = {}
    for name, opinion in opinions.items():
        doubt = f"NOT CONFIRMED by Z3. {opinion['reason']}"
        with suppress(Untranslatable):
            scripts[name] = script_of(get(name)).text
            if opinion["outcome"] != "confirmed":
                scripts[name] = f"{as_comment(doubt)}\n;\n{scripts[name]}"
    for name, entry in register()["equations"].items():
        if (successor := entry.get("proof_moved_to")) in scripts:
            notice = f"{name} is a definition. What can be proved of it is {successor}:"
            scripts[name] = f"; {notice}\n{scripts[successor]}"
    return {
        "edition": record,
        "smtlib": scripts,
        "starts": {name: starting_point(get(name)) for name in opinions | scripts},
        "citations": {eq.id: cite_equation(eq) for eq in equations()},
    }


def _figures() -> dict[str, str]:
    return {f"figures/{name}.svg": svg(name) for name in all_drawings()}


def _models() -> dict[str, str]:
    from formulas.site.pages.models import model_files  # it imports some of the works

    return model_files()


def _assets() -> dict[str, str | bytes]:
    from formulas.site.build.fonts import FONTS, font_licence, web_font

    return {
        **{f"_static/fonts/{name}": web_font(name) for name in FONTS},
        "_static/fonts/LICENSE.txt": font_licence(),
    }


# The files that are slow to make, and do not depend on the text.
SLOW_FILES = {
    "figures": _figures,
    "assets": _assets,
    "calculators": calculator_files,
    "models": _models,
}

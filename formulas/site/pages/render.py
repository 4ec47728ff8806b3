"""Fill the templates: the blocks within a page, and the pages that are generated whole."""

import operator
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from textwrap import shorten
from typing import Any

from jinja2 import Environment, FileSystemBytecodeCache, PackageLoader, StrictUndefined
from markupsafe import Markup

from formulas import edition
from formulas.citing.citation import READINGS
from formulas.site.pages.graph import graph
from formulas.site.pages.links import figure_anchor
from formulas.site.pages.mathml import FILTERS
from formulas.site.pages.passages import inline_html, ocr_html, plain_words, text_html
from formulas.site.pages.plates import illustrating, linked_letters, pointing_into
from formulas.site.pages.view import EditionView
from formulas.text.chapter import Passage
from formulas.text.inline import Piece, letter_name, pieces, split_number
from formulas.text.quoting import cite_chapter, cite_passage, quotation
from formulas.text.rows import Row, introduction, paragraph, row_after, rows


class Renderer:
    def __init__(self, view: EditionView, pyodide_host: str, cache: Path) -> None:
        self.view = view
        # The HTML of each derivation's steps and each page's set-up cell, as Sphinx writes them.
        self.written: dict[str, str] = {}
        self._templates = Environment(
            loader=PackageLoader("formulas.site.pages"),
            bytecode_cache=FileSystemBytecodeCache(str(cache)),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        self._templates.filters |= {f.__name__: f for f in (*FILTERS, figure_anchor)}
        self._templates.tests["contains"] = operator.contains
        self._templates.globals |= {
            "view": view,
            "root": "",
            "edition": edition,
            "pyodide_host": pyodide_host,
            "READINGS": READINGS,
            "cite_chapter": partial(cite_chapter, base_url=view.address),
            "cite_passage": partial(cite_passage, view.book, base_url=view.address),
            "pasted": partial(quotation, view.book),
            "statement": lambda record: view.book.statement(record["id"]),
            "opening": _opening,
            "Counter": Counter,
            "graph": graph,
            "quotation": self._quotation,
        }

    def fill(self, template: str, **context: Any) -> str:
        return self._templates.get_template(f"{template}.html").render(context)

    def passage(self, page: str, anchor: str, derivations: Mapping[str, str]) -> str:
        """`derivations` has HTML by equation. Each follows the row in which its formula stands."""
        book = self.view.book
        passage = book.pages[page].passage(anchor)
        collation = book.collations[page, anchor]
        setter = _Setter(self, page, passage)
        table = list(rows(passage))
        places = {name: row_after(table, book.home_of(name).piece) for name in derivations}

        def after(row: Row) -> Markup:
            return Markup("".join(derivations[name] for name, at in places.items() if at is row))

        return self.fill(
            "passage",
            page=page,
            passage=passage,
            drawing=setter.drawing and setter.drawing.argument,
            untranslated=passage.german.text == passage.english.text,
            rows=[(row, *setter.set(row), after(row)) for row in table],
            ocr=ocr_html(collation, passage.german.text),
            repairs=Counter(d.kind for d in collation.differences if not d.change),
        )

    def _sentence(self, name: str) -> tuple[Passage, tuple[Markup, Markup]]:
        """The passage of an equation, and the German and English that lead up to it."""
        book, page = self.view.book, self.view.equations[name]["chapter"]
        chapter = book.pages[page]
        if name in book.mentions:
            mention = book.home_of(name)
            passage = chapter.passage(mention.anchor)
            row = introduction(passage, mention.piece)
        else:  # the edition has added it, to the passage before its derivation
            place = next(b for b in chapter.directives("derivation") if b.argument == name)
            passage = chapter.passage_before(place)
            row = paragraph(passage, int(place.options.get("paragraph", 1)))
        if row.german[0].kind == "text" and row.german[0].text.lstrip()[:1].islower():
            row = Row(*([Piece("text", "… ", 0, 0), *half] for half in row))
        return passage, _Setter(self, page, passage, is_quoted=True).set(row)

    def _quotation(self, name: str) -> list[Markup]:
        """For a page beside its chapter."""
        page = self.view.equations[name]["chapter"]
        return [Markup(_from_beside(html, page)) for html in self._sentence(name)[1]]

    def _in_the_text(self, name: str) -> dict[str, Any]:
        """What an entry shows of its chapter."""
        page = self.view.equations[name]["chapter"]
        passage, (german, english) = self._sentence(name)
        parts = {"german": german, "english": english, "steps": self.written.get(name, "")}
        return {
            **{key: Markup(_from_below(html, page)) for key, html in parts.items()},
            "anchor": passage.anchor,
            "drawing": illustrating(self.view.book.pages[page], passage),
            "setup": Markup(self.written.get(page, "")),
        }

    def generated_pages(self) -> Iterator[tuple[str, str, str]]:
        """The name, title and body of each page that has no source file."""
        for name, record in self.view.equations.items():
            body = self.fill("entry", record=record, text=self._in_the_text(name), root="../")
            yield f"eq/{name}", f"{record['title']} ({name})", body
        for work, chapter in self.view.book.chapters:
            body = self.fill("cite", work=work, chapter=chapter)
            yield f"cite/{chapter.name}", f"Citing {chapter.title}", body
        yield "search", "Search", self.fill("search")


def _opening(passage: Passage) -> str:
    return shorten(plain_words(pieces(passage.german.text)), 60, placeholder=" …")


def _from_beside(html: str, page: str) -> str:
    """A chapter's HTML with its links mended for another page."""
    return str(html).replace('href="#', f'href="{page}.html#')


def _from_below(html: str, page: str) -> str:
    """The same for a page that lies one folder down."""
    return re.sub(r'\b(href|src)="(?![a-z]+:)', r'\1="../', _from_beside(html, page))


class _Setter:
    """Sets the rows of one passage. A term is linked where it is first used."""

    def __init__(
        self, renderer: Renderer, page: str, passage: Passage, is_quoted: bool = False
    ) -> None:
        self.renderer, self.passage, self.is_quoted = renderer, passage, is_quoted
        view = renderer.view
        self.drawing = pointing_into(view.book.pages[page], passage.anchor)
        self._link = partial(view.linkers[page].link, passage=passage)
        self._terms = set(view.glossary) if passage.kind != "heading" else None
        stated = [piece.record for piece in pieces(passage.german.text) if piece.record]
        symbols = {
            letter_name(s["tex"]): name for name in stated for s in view.equations[name]["symbols"]
        }
        parts = linked_letters(self.drawing) if self.drawing else []
        self._inline = partial(inline_html, parts=parts, symbols=symbols)

    def set(self, row: Row) -> tuple[Markup, Markup]:
        tag = "h3" if self.passage.kind == "heading" else "p"
        with_terms = partial(self._link, unlinked=self._terms)
        with_anchors = partial(self._display, german=True)
        return (
            text_html(row.german, with_terms, with_anchors, self._inline, tag),
            text_html(row.english, self._link, self._display, self._inline, tag),
        )

    def _display(self, piece: Piece, german: bool = False) -> str:
        view = self.renderer.view
        first = view.book.display_of(piece.equation)
        is_first = first is not None and (first.anchor, first.piece) == (self.passage.anchor, piece)
        tex, number = split_number(piece.text)
        return self.renderer.fill(
            "display",
            record=view.equations.get(piece.record),
            leads_to=view.equations.get(piece.step_of),
            tex=tex,
            number=number,
            is_quoted=self.is_quoted,
            is_target=german and is_first and not self.is_quoted,
        )

"""A passage's place and citation; and a passage or an equation to paste into one's own text."""

import json
import re
from dataclasses import replace

from formulas import edition
from formulas.citing.citation import Citation, cite_text
from formulas.record.source import MODEL_MADE, Source, paged
from formulas.text.book import Book
from formulas.text.chapter import Chapter, Passage
from formulas.text.disputed import with_findings
from formulas.text.inline import english_pieces, pieces
from formulas.text.plain import block_quote, escaped, flatten

# LaTeX hyphenates neither an ID nor, by default, German. Only \sloppy keeps them out of the margin.
# biblatex's \cite may have no brackets, but its \autocite has those of the style.
_LATEX_SETTINGS = r"\sloppy\ifdefined\autocite\let\cite\autocite\fi"
_PASSAGE = {
    "latex": f"\\begin{{quote}}{_LATEX_SETTINGS}\n%s\n%s\n\\end{{quote}}",
    "markdown": "%s\n%s",
    "": "%s (%s)",
}
_EQUATION = {
    # A space after the closing brace would indent the next line.
    "latex": f"{{{_LATEX_SETTINGS}\\aftergroup\\ignorespaces\n%s\n"
    "\\begin{equation}\n  %s\n\\end{equation}}",
    "markdown": "%s\n\n$$%s$$",
}


def place(chapter: Chapter, passage: Passage) -> str:
    """The best that the witness allows, such as "§ 212, footnote" or "§ 79, pp. 388?–389"."""
    section, pages = "", list[str]()
    for earlier in chapter.passages[: chapter.passages.index(passage) + 1]:
        if earlier.witness == passage.witness:  # another excerpt says nothing about this one
            section = earlier.section or _section_of(earlier) or section
            parts = pieces(earlier.german.text)
            first = [] if parts[0].kind == "page" else pages[-1:]
            pages = [*first, *(piece.text for piece in parts if piece.kind == "page")]
    is_moved = passage.kind in ("footnote", "caption")  # and so may belong to the page before
    if passage.collated:
        pages = re.split("[-–]", passage.collated.page)
    elif is_moved or not pages or "" in pages:
        pages = []
    span = "–".join([*pages[:1], *pages[1:][-1:]])
    return ", ".join(part for part in (section, paged(span), is_moved and passage.kind) if part)


def _section_of(passage: Passage) -> str:
    """A heading's number, or else its words."""
    if passage.kind != "heading":
        return ""
    words = "".join(p.text for p in pieces(passage.german.text) if p.kind in ("text", "math"))
    number = re.search(r"§\.?\s*(\d+\w*)", words)
    return f"§ {number[1]}" if number else f"“{' '.join(words.split()).rstrip('.')}”"


def cite_chapter(work: Source, chapter: Chapter, base_url: str | None = None) -> Citation:
    return cite_text(work, "", base_url, exception=chapter.exceptions)


def cite_passage(
    book: Book, chapter: str, anchor: str, base_url: str | None = None, in_english: bool = False
) -> Citation:
    work, passage = book.works[chapter], book.pages[chapter].passage(anchor)
    where, exception = [place(book.pages[chapter], passage)], ""
    if copy := passage.collated:
        where.append("collated")
        described = copy.described(book.references[copy.reference].label)
        exception = f" But this passage is an exception. {described}"
    if any(change.certainty != "printed" for change in passage.changes):
        where.append("emended")
    cited = cite_text(work, anchor, base_url, ", ".join(filter(None, where)), exception)
    if not in_english:
        return cited
    marks = f"in the edition’s {'model-made ' if work.method == MODEL_MADE else ''}translation"
    locator = f"{', '.join(filter(None, [*where, marks]))}; {chapter}#{anchor}"
    return replace(cited, locator=locator, marks=marks, in_english=True)


def quotation(book: Book, citation: Citation, markup: str, is_alone: bool = False) -> str:
    """What is cited, as "latex" or "markdown", with a command that cites its chapter.

    If it `is_alone`, the command cites its own entry. "typst" gives only the command, and "" the
    short form, after a passage's words.
    """
    command = _command(citation, markup, is_alone)
    if citation.anchor and markup in _PASSAGE:
        text = _PASSAGE[markup] % (_words(book, citation, markup), command)
        return block_quote(text) if markup == "markdown" else text
    if citation.key == citation.chapter or markup not in _EQUATION:
        return command
    return _EQUATION[markup] % (command, book.statement(citation.key))


def _words(book: Book, citation: Citation, markup: str) -> str:
    """The cited passage in its language, with what our findings dispute marked."""
    work, chapter = book.works[citation.chapter], book.pages[citation.chapter]
    passage = chapter.passage(citation.anchor)
    parts = english_pieces(passage) if citation.in_english else pieces(passage.german.text)
    kept = [piece for piece in parts if piece.kind != "page"]
    return flatten(with_findings(kept, work, chapter, passage), markup)


def _command(citation: Citation, markup: str, is_alone: bool) -> str:
    key, locator = (
        (citation.key, citation.marks) if is_alone else (citation.chapter, citation.locator)
    )
    if markup == "latex":
        unbroken = re.sub(r"(§|\b(?:pp?|eq)\.) ", r"\1~", escaped(locator, markup))
        return rf"\cite[{{{unbroken}}}]{{{key}}}" if locator else rf"\cite{{{key}}}"
    if markup == "markdown":
        # To pandoc ";" begins another citation. A span keeps it from respelling "p." and "§".
        literal = re.sub(r"[];[]", r"\\\g<0>", escaped(locator, markup))
        literal = re.sub(r"^(?:§|pp?\.) [^,\\]+", r"[\g<0>]{}", literal)
        return f"[@{key}, {literal}]" if locator else f"[@{key}]"
    if markup == "typst":
        supplement = json.dumps(locator, ensure_ascii=False)  # Typst's strings are escaped alike
        return f"#cite(<{key}>, supplement: {supplement})" if locator else f"#cite(<{key}>)"
    own = ", ".join(filter(None, [f"{edition.EDITOR} {citation.date}", locator]))
    return own if is_alone else citation.format("short")

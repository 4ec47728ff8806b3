"""Cut the German or English of a passage into pieces: words, formulas and editorial signs."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from formulas.notation.spellings import RELATION
from formulas.text.chapter import Passage
from formulas.text.words import (
    EQUATION_ID,
    EXCERPT_BREAK,
    ILLEGIBLE,
    NOT_CHECKED,
    PAGE_BREAK,
    STEP_OF,
)

DITTO = "ditto"

_MARKUP = re.compile(
    rf"""
    \s*\$\$(?P<display>.+?)\$\$
        (?:[ ]*\((?P<step>{re.escape(STEP_OF)})?(?P<display_id>{EQUATION_ID})\))?\s*
  | \$(?P<math>[^$]+)\$(?:\{{\#(?P<math_id>{EQUATION_ID})\}})?
  | (?P<paragraph>\n\s*\n) | (?P<page>{PAGE_BREAK})
  | (?P<gap>{re.escape(EXCERPT_BREAK)}|{re.escape(ILLEGIBLE)})
  | \\(?P<escaped>\*) | (?P<style>\*\*|\*|[⟨⟩])
    """,
    re.X | re.S,
)
_STYLES = {"**": "bold", "*": "italic", "⟨": "supplied", "⟩": "supplied"}
_NOTE_STYLES = {"strong": "bold", "em": "italic"}
_NOTE_PARSER = MarkdownIt("commonmark", {"html": False}).use(dollarmath_plugin)


@dataclass(frozen=True)
class Piece:
    """`kind` is text, math, display, paragraph (a break), page, gap, or bracket (⟨ and ⟩).

    A formula may bear an ID, or NOT_CHECKED, in `equation`. With `is_step` it does not state that
    equation, but is a step on the way to it.
    """

    kind: str
    text: str
    start: int
    end: int
    styles: frozenset[str] = frozenset()
    equation: str = ""
    is_step: bool = False
    link: str = ""

    @property
    def record(self) -> str:
        """The ID of the record that it states, if any."""
        return "" if self.is_step or self.equation == NOT_CHECKED else self.equation

    @property
    def step_of(self) -> str:
        """The ID of the record from whose premises it must follow, if any."""
        return self.equation if self.is_step else ""

    @property
    def is_relation(self) -> bool:
        return self.kind in ("math", "display") and bool(RELATION.search(self.text))


@lru_cache(maxsize=4096)  # the checks, the pages and the exports all ask for each passage
def pieces(text: str) -> tuple[Piece, ...]:
    return tuple(_pieces(text))


def _pieces(text: str) -> Iterator[Piece]:
    position, styles = 0, frozenset[str]()
    for match in _MARKUP.finditer(text):
        if position < match.start():
            yield Piece("text", text[position : match.start()], position, match.start(), styles)
        position = match.end()
        if sign := match["style"]:
            styles ^= {_STYLES[sign]}
            if sign in "⟨⟩":
                yield Piece("bracket", sign, *match.span())
        elif match["escaped"]:
            yield Piece("text", "*", *match.span(), styles)
        else:
            kind = next(k for k in ("display", "math", "paragraph", "page", "gap") if match[k])
            content = " ".join(match[kind].split()).strip("‖")
            start = match.start(kind) if kind == "display" else match.start()
            equation = match["display_id"] or match["math_id"] or ""
            yield Piece(kind, content, start, match.end(), styles, equation, bool(match["step"]))
    if position < len(text):
        yield Piece("text", text[position:], position, len(text), styles)


def displays(text: str) -> list[Piece]:
    return [piece for piece in pieces(text) if piece.kind == "display"]


def english_pieces(passage: Passage) -> Iterator[Piece]:
    """The translation. Each displayed formula takes the German one's ID, and "ditto" its TeX."""
    originals = iter(displays(passage.german.text))
    for piece in pieces(passage.english.text):
        if piece.kind == "display" and (original := next(originals, None)):
            tex = decimal_points(original.text) if piece.text == DITTO else piece.text
            yield replace(piece, text=tex, equation=original.equation, is_step=original.is_step)
        else:
            yield piece


def note_pieces(markdown: str) -> Iterator[Piece]:
    """The pieces of a note, which is Markdown. They have no offsets, but may have a `link`."""
    paragraphs = [token for token in _NOTE_PARSER.parse(markdown) if token.type == "inline"]
    for number, paragraph in enumerate(paragraphs):
        if number > 0:
            yield Piece("paragraph", "", 0, 0)
        styles, link = frozenset[str](), ""
        for token in paragraph.children or ():
            if token.tag in _NOTE_STYLES:
                styles ^= {_NOTE_STYLES[token.tag]}
            elif token.tag == "a":
                link = str(token.attrs.get("href", ""))  # the closing token has none
            elif text := " " if token.tag == "br" else token.content:
                kind = "math" if token.type == "math_inline" else "text"
                yield Piece(kind, text, 0, 0, styles, link=link)


def decimal_points(tex: str) -> str:
    return re.sub(r"(?<=\d),(?=\d)", ".", tex)


def split_number(tex: str) -> tuple[str, str]:
    """A formula without its `\\tag`, and the number in the tag."""
    tag = re.search(r"\s*\\tag\{([^{}]+)\}", tex)
    return (tex.replace(tag[0], ""), tag[1]) if tag else (tex, "")


def standard_tex(tex: str) -> str:
    """TeX that needs no macro of ours, and spaces decimal commas properly."""
    tex = re.sub(r"\\(cotg|ctg|tg|tang|arctg)(?![a-zA-Z])", r"\\operatorname{\1}", tex)
    # Without {}, pandoc hands Typst the degree sign of 5⅔° as a part of the denominator.
    tex = re.sub(r"(\\frac\{\w+\}\{\w+\})\^", r"\1{}^", tex)
    return re.sub(r"(?<=\d),(?=\d)", "{,}", tex).replace(r"\mbox", r"\text")


def letter_name(tex: str) -> str:
    """The name by which a drawing knows a letter of the text."""
    return re.sub(r"[{}\s]", "", tex)

"""Mark, within a quoted passage, what the edition's findings dispute."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from formulas.text.chapter import Chapter, Passage
from formulas.text.inline import Piece
from formulas.work import StatedNumber, Work


def with_findings(
    parts: Sequence[Piece], work: Work, chapter: Chapter, passage: Passage
) -> Iterator[Piece]:
    """The passage's pieces with "[sic; …]" after each wrong figure, and its findings at the end."""
    wrong = wrong_figures(work, chapter, passage)
    for piece in parts:
        if piece.kind == "text":
            text = piece.text
            for figure in wrong:
                text = re.sub(_pattern(figure), rf"\g<0>{_sic([figure])}", text)
            yield replace(piece, text=text)
            continue
        yield piece
        if within := [figure for figure in wrong if re.search(_pattern(figure), piece.text)]:
            yield Piece("text", _sic(within), piece.end, piece.end)
    for finding in work.findings:
        if finding.passage == passage.anchor:
            yield Piece("text", f" [See the edition’s finding “{finding.title}”.]", 0, 0)


def wrong_figures(work: Work, chapter: Chapter, passage: Passage) -> list[StatedNumber]:
    """The numbers that rounding does not explain, in the examples whose tables follow it."""
    blocks = chapter.directives("example")
    following = {block.argument for block in blocks if chapter.passage_before(block) is passage}
    figures = (figure for e in work.examples if e.id in following for figure in e.figures)
    return [figure for figure in figures if not figure.is_rounding]


def _pattern(figure: StatedNumber) -> str:
    """The figure as a number of its own, with a decimal point or comma."""
    spelt = re.escape(figure.written or figure.witness).replace(r"\.", "[.,]")
    return rf"(?<![0-9])(?<![0-9][.,]){spelt}(?![.,]?[0-9])"


def _sic(figures: Sequence[StatedNumber]) -> str:
    computed = (f"{float(f'{figure.computed:.4g}'):.10g}" for figure in figures)
    return f" [sic; the edition computes {' and '.join(computed)}]"

"""Read a chapter into its prose, passages and other blocks. See docs/editing.md for the markup."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from formulas.record.source import paged
from formulas.text.files import BookError, Span
from formulas.text.myst import Directive, Heading, Prose, read_myst

CERTAINTIES = ("printed", "certain", "probable", "doubtful")  # from the surest
KINDS = ("text", "heading", "footnote", "caption")

_RANGE = r"\d{1,6}(?:-\d{1,6})?"
_LINES = re.compile(rf"(?P<witness>[\w.-]+) +(?P<ranges>{_RANGE}(?:, *{_RANGE})*)")
_PART = re.compile(r"^\[(English|Note|Changes)\] *$", re.M)
_CHANGE = re.compile(
    rf"`(?P<witness>[^`]+)`\s+(?:→|->)\s+(?:`(?P<ours>[^`]+)`|∅)\s+"
    rf"\((?P<certainty>{'|'.join(CERTAINTIES)})\)\s+(?P<reason>\S.*)",
    re.S,
)

T = TypeVar("T")


@dataclass(frozen=True)
class Change:
    """A note that accounts for a difference between the witness and our text."""

    witness: str
    ours: str
    certainty: str
    reason: str
    line: int


@dataclass(frozen=True)
class PrintedCopy:
    """What a passage was collated with. The `reference` is a key of the bibliography."""

    reference: str
    page: str
    by: str
    image: str

    def described(self, label: str) -> str:
        """A sentence that names the copy by its `label` in the bibliography."""
        return f"The German was collated with {label}, {paged(self.page)}, by {self.by}."


@dataclass(frozen=True)
class Passage:
    """Some `lines` of a `witness` as we read, translate and explain them.

    A `section` is the name of one that begins here, as it is cited.
    """

    anchor: str
    kind: str
    witness: str
    lines: tuple[int, ...]
    german: Span
    english: Span
    note: Span
    changes: tuple[Change, ...]
    line: int
    section: str
    collated: PrintedCopy | None

    @property
    def commentary(self) -> list[Span]:
        """All that is written in Markdown: the note, and the reason for each change."""
        return [self.note, *(Span(change.reason, change.line) for change in self.changes)]


Block = Prose | Passage | Directive


@dataclass(frozen=True)
class Chapter:
    """Any page of the book. `fraktur` says that its witnesses are OCR of Fraktur type."""

    path: Path
    fraktur: bool
    blocks: tuple[Block, ...]

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def title(self) -> str:
        return next((heading.title for heading in self.headings if heading.level == 1), self.name)

    @property
    def prose(self) -> list[Prose]:
        return self._all(Prose)

    @property
    def headings(self) -> list[Heading]:
        return [heading for prose in self.prose for heading in prose.headings]

    @property
    def passages(self) -> list[Passage]:
        return self._all(Passage)

    @property
    def collated(self) -> dict[str, PrintedCopy]:
        """By anchor."""
        return {passage.anchor: passage.collated for passage in self.passages if passage.collated}

    @property
    def exceptions(self) -> str:
        """A sentence to follow the general caution about the text, if it does not hold for all."""
        anchors = ", ".join(self.collated)
        sentence = f" But the German of these passages was collated with a print: {anchors}."
        return sentence if anchors else ""

    def passage(self, anchor: str) -> Passage:
        return next(passage for passage in self.passages if passage.anchor == anchor)

    def passage_before(self, block: Directive) -> Passage:
        """The last passage of running text before a block; if there is none, the chapter's last."""
        earlier = [p for p in self.passages if p.line < block.line and p.kind == "text"]
        return (earlier or self.passages)[-1]

    def directives(self, name: str) -> list[Directive]:
        return [block for block in self._all(Directive) if block.name == name]

    def steps(self, derivation: Directive) -> Iterator[Span | Directive]:
        """A derivation's sentences and cells: those up to the next heading or other block."""
        for block in (block for block in self.blocks if block.line > derivation.line):
            if isinstance(block, Prose):
                _, before_heading = next(block.sections())
                if before_heading.text:
                    yield before_heading
                if block.headings:
                    return
            elif isinstance(block, Directive) and block.name == "code-cell":
                yield block
            else:
                return

    def _all(self, kind: type[T]) -> list[T]:
        return [block for block in self.blocks if isinstance(block, kind)]


def read_chapter(path: Path) -> Chapter:
    """Raises BookError at the first block that cannot be read."""
    front_matter, blocks = read_myst(path)
    fraktur = front_matter.get("fraktur") or False
    if not isinstance(fraktur, bool):
        raise BookError(path, 1, f"fraktur is {fraktur!r}; write true or false, without quotes")
    with_passages = (
        _passage(path, block) if isinstance(block, Directive) and block.name == "passage" else block
        for block in blocks
    )
    return Chapter(path, fraktur, tuple(with_passages))


def _passage(path: Path, block: Directive) -> Passage:
    def refuse(message: str) -> BookError:
        return BookError(path, block.line, f"passage {block.argument}: {message}")

    if not re.fullmatch(r"[a-z][a-z0-9-]*", block.argument):
        raise refuse("an anchor consists of small letters, digits and hyphens")
    kind = block.options.get("kind", "text")
    if kind not in KINDS:
        raise refuse(f"the kind is {kind!r}; expected one of {', '.join(KINDS)}")
    place = _LINES.fullmatch(block.options.get("lines", ""))
    if not place:
        raise refuse("expected an option such as ':lines: handbook.txt 3-5, 9'")

    marks = list(_PART.finditer(block.body.text))
    ends = [*(mark.start() for mark in marks), len(block.body.text)]
    german = block.body.cut(0, ends[0])
    parts = {m[1]: block.body.cut(m.end(), end) for m, end in zip(marks, ends[1:], strict=True)}
    if len(parts) < len(marks):
        raise refuse("[English], [Note] and [Changes] may each stand once")
    nothing = Span("", block.line)
    if not german.text or not parts.get("English", nothing).text:
        raise refuse("expected the German text, then [English] and its translation")
    changes = tuple(_changes(path, parts.get("Changes", nothing)))
    key, page, by, image = (block.options.get(n, "") for n in ("collated", "page", "by", "image"))
    page = re.sub(r"^(?:pp?|S)\.\s*", "", page)  # a citation adds its own "p."
    claims_print = key or page or by or image or any(c.certainty == "printed" for c in changes)
    if claims_print and not (key and page and by):
        raise refuse("to rest on a printed copy it needs :collated:, :page: and :by:")
    if image and not re.fullmatch(r"https?://\S+", image):
        raise refuse(f"the :image: must be a web address, not {image!r}")
    return Passage(
        anchor=block.argument,
        kind=kind,
        witness=place["witness"],
        lines=_line_numbers(place["ranges"]),
        german=german,
        english=parts["English"],
        note=parts.get("Note", nothing),
        changes=changes,
        line=block.line,
        section=block.options.get("section", ""),
        collated=PrintedCopy(key, page, by, image) if key else None,
    )


def _line_numbers(ranges: str) -> tuple[int, ...]:
    """For "9, 3-5" they are 3, 4, 5 and 9."""
    numbers: set[int] = set()
    for first, last in re.findall(r"(\d+)(?:-(\d+))?", ranges):
        numbers.update(range(int(first), int(last or first) + 1))
    return tuple(sorted(numbers))


def _changes(path: Path, part: Span) -> Iterator[Change]:
    """One note to a line; an indented line continues the note above it."""
    for entry in re.finditer(r"^\S.*(?:\n[ \t]+\S.*)*", part.text, re.M):
        line = part.line_at(entry.start())
        note = _CHANGE.fullmatch(" ".join(entry[0].split()))
        if not note:
            expected = f"`witness` → `ours` ({' | '.join(CERTAINTIES)}) reason"
            raise BookError(path, line, f"expected a note of the form {expected}")
        yield Change(note["witness"], note["ours"] or "", note["certainty"], note["reason"], line)

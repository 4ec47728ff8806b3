"""A historical work as it is cited."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass

ANONYMOUS = "Anonymous"
MODEL_MADE = (
    "The reading text, translation and notes are model-made from OCR, and were not compared with "
    "page images."
)


@dataclass(frozen=True, eq=False)
class Source:
    """A historical book or article. An editor declares it as a `Work`, which takes these arguments.

    Args:
        chapter: The name of its chapter's file in `book/`, without ".md". All other arguments are
            given by keyword.
        label: A short name, for the navigation and the indexes.
        authors: Each as (family name, given name). An anonymous work has none.
        title: The title, in the source's language. One that the editor supplies is in brackets.
        year: The year of publication. The chapters are sorted by it.
        volume: The volume of the book or the journal: "2".
        edition: The edition, as an ordinal: "4th".
        place: The place of publication.
        publisher: The publisher.
        uncertain: True if the witness does not name the authors. Citations then say "(attribution
            uncertain)".
        dated: False if the witness does not give the year, which is then written "[1882?]".
        after: True if the work is known only to be later than `year`: "[after 1897]".
        doubt: A sentence on what is uncertain in the attribution. It goes into every citation.
        credit: A sentence that credits whoever digitised the source.
        licence: The licence of the digitised text, if it has one: "CC BY-SA 4.0". It is taken to
            cover our reading and translation too, and is named wherever they are shown.
        licence_url: The address of that licence.
        scan: The address of page images, where a reader can check a word.
        journal: For an article, the journal's name.
        pages: For an article, its pages: "147–149".
        method: A sentence on how the text and its translation were made. It is shown wherever they
            are. `MODEL_MADE` is the one for this edition's own chapters.

    Example:
        >>> from formulas.work import Source
        >>> book = Source(
        ...     "reuleaux", label="Reuleaux", authors=[("Reuleaux", "Franz")],
        ...     title="Der Constructeur", edition="4th", year=1882, dated=False,
        ... )
        >>> book.reference
        'Franz Reuleaux, Der Constructeur, 4th ed., [1882?]'
    """

    chapter: str
    _: KW_ONLY
    label: str
    authors: Sequence[tuple[str, str]]
    title: str
    year: int
    volume: str = ""
    edition: str = ""
    place: str = ""
    publisher: str = ""
    uncertain: bool = False
    dated: bool = True
    after: bool = False
    doubt: str = ""
    credit: str = ""
    licence: str = ""
    licence_url: str = ""
    scan: str = ""
    journal: str = ""
    pages: str = ""
    method: str = "How the text and its translation were made is not recorded."

    @property
    def date(self) -> str:
        if self.after:
            return f"[after {self.year}]"
        return f"{self.year}" if self.dated else f"[{self.year}?]"

    @property
    def rights(self) -> str:
        """The credit, and a sentence that names the licence if there is one."""
        if not self.licence:
            return self.credit
        address = f" ({self.licence_url})" if self.licence_url else ""
        covered = f"The text of “{self.title}”, with our reading and translation of it,"
        return f"{covered} is under {self.licence}{address}. {self.credit}".strip()

    @property
    def reference(self) -> str:
        """The source as it is named in a citation."""
        authors = " and ".join(f"{given} {family}" for family, given in self.authors) or ANONYMOUS
        if self.uncertain:
            authors += " (attribution uncertain)"
        if self.journal:
            issue = f"{self.journal} {self.volume}".strip()
            article = (authors, f"“{self.title}”", f"{issue} ({self.date})", paged(self.pages))
            return ", ".join(filter(None, article))
        imprint = ": ".join(filter(None, (self.place, self.publisher)))
        parts = (
            authors,
            self.title,
            self.volume and f"vol. {self.volume}",
            self.edition and f"{self.edition} ed.",
            f"{imprint} {self.date}".strip(),
        )
        return ", ".join(filter(None, parts))


def paged(pages: str) -> str:
    """Pages as they are cited: "p. 7" or "pp. 7–9"; or "" if there are none."""
    return pages and f"{'p' if pages.rstrip('?').isalnum() else 'pp'}. {pages}"


@dataclass(frozen=True)
class Place:
    """Where an equation stands. The `locator` is such as "§ 220, eq. (201)"."""

    source: Source
    locator: str

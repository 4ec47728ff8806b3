"""The bibliography: one BibTeX file, and the one form in which its entries are shown.

A citation is an ordinary link to an entry's key, as in [Moon 2003](bibliography.html#moon2003).
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pybtex.backends.plaintext import Backend
from pybtex.database import Entry
from pybtex.database.input.bibtex import Parser
from pybtex.exceptions import PybtexError
from pybtex.richtext import HRef, Tag, Text
from pybtex.style import FormattedEntry

from formulas.text.files import BookError, Span, read_text

PAGE = "bibliography"
FILE = f"{PAGE}.bib"
_CITATION = re.compile(rf"\]\({PAGE}\.(?:md|html)#([^)\s]+)\)")


@dataclass(frozen=True)
class Reference:
    """An entry as plain text. The `label` is the short form by which it is cited."""

    key: str
    label: str
    text: str


def read_bibliography(path: Path) -> dict[str, Reference]:
    """By key. A book need have no bibliography. Raises BookError if the file is faulty."""
    if not path.exists():
        return {}
    source = Span(read_text(path), 1)
    starts: dict[str, int] = {}
    for opening in re.finditer(r"^\s*@\w+\s*\{\s*([^,=\s]+)\s*,", source.text, re.M):
        key, line = opening[1], source.line_at(opening.start(1))
        if not re.fullmatch(r"[a-z][a-z0-9]*(-[a-z0-9]+)*", key):
            raise BookError(path, line, f"the key {key!r} must be like moon2003 or lueger-holz")
        if starts.setdefault(key, line) != line:
            raise BookError(path, line, f"the key {key!r} is used in line {starts[key]} too")
    try:
        entries = Parser().parse_string(source.text).entries.values()
    except PybtexError as error:
        line = getattr(error, "lineno", None) or 1
        raise BookError(path, line, f"this is not valid BibTeX: {error}") from None

    references: dict[str, Reference] = {}
    for entry, label in zip(entries, _labels(entries), strict=True):
        line = starts.get(entry.key, 1)
        if "title" not in entry.fields or not _label(entry):
            raise BookError(path, line, "an entry needs a title, and an author or a key = {label}")
        for other in (reference for reference in references.values() if reference.label == label):
            clash = f"two are cited as {label}, {other.key} and {entry.key}"
            raise BookError(path, line, f"{clash}; give one a label, such as key = {{{label}a}}")
        text = _described(entry).render(Backend())
        references[entry.key] = Reference(entry.key, label, text)
    return references


def cited_in(
    markdown: Iterable[str], references: Mapping[str, Reference], also: Iterable[str] = ()
) -> list[Reference]:
    """Those of the references that the texts cite, and those with the keys `also`, by label."""
    keys = {key for text in markdown for key in _CITATION.findall(text)}.union(also)
    cited = (reference for reference in references.values() if reference.key in keys)
    return sorted(cited, key=lambda reference: reference.label.casefold())


class Style:
    """What sphinxcontrib-bibtex asks of a pybtex style."""

    def sort(self, entries: Iterable[Entry]) -> list[Entry]:
        return sorted(entries, key=lambda entry: _label(entry).casefold())

    def format_labels(self, entries: Iterable[Entry]) -> Iterator[str]:
        return _labels(entries)

    def format_entry(self, label: str, entry: Entry, **_: Any) -> FormattedEntry:
        return FormattedEntry(entry.key, _described(entry), label)


def _decoded(latex: str) -> Text:
    """Decoding is slow, and most fields have nothing to decode."""
    return Text.from_latex(latex) if re.search(r"[\\{~`']|--", latex) else Text(latex)


def _label(entry: Entry) -> str:
    """The field `key`, which is BibTeX's own for this; or else family names and year."""
    names = "-".join(" ".join(person.last_names) for person in entry.persons.get("author", ()))
    label = entry.fields.get("key") or (names and f"{names} {entry.fields.get('year', '')}")
    return str(_decoded(label)).strip()


def _labels(entries: Iterable[Entry]) -> Iterator[str]:
    """Each entry's label. A further copy of a work that is already listed has its key added."""
    listed = set()
    for entry in entries:
        work = _label(entry), entry.fields.get("title")
        yield f"{work[0]} ({entry.key})" if work in listed else work[0]
        listed.add(work)


def _described(entry: Entry) -> Text:
    """Authors, title, where it appeared, its address, and the note on how we know it."""
    fields = {name.lower(): _decoded(value) for name, value in entry.fields.items()}

    def part(name: str, before: str = "", after: str = "") -> Text:
        return Text(before, fields[name], after) if name in fields else Text()

    def joined(separator: str, *parts: Any) -> Text:
        return Text(separator).join(filter(len, parts))

    authors = (
        _decoded(" ".join(p.bibtex_first_names + p.prelast_names + p.last_names))
        for p in entry.persons.get("author", ())
    )
    title, host = fields["title"], fields.get("journal") or fields.get("booktitle")
    if host:
        title = Text("“", title, "”, ", Tag("em", host))
    else:
        title = Tag("em", title) if entry.type == "book" else Text("“", title, "”")
    year = part("date", "[", "]") if "?" in entry.fields.get("date", "") else part("year")
    imprint = joined(" ", joined(": ", part("address"), part("publisher")), year)
    description = joined(
        ", ",
        joined(" and ", *authors),
        title,
        part("series"),
        part("volume", "vol. "),
        part("number", "no. "),
        part("edition", after=" ed."),
        part("howpublished"),
        imprint,
        part("pages", "p. " if entry.fields.get("pages", "").isalnum() else "pp. "),
    )
    doi = entry.fields.get("doi")
    url = f"https://doi.org/{doi}" if doi else entry.fields.get("url")
    address = Text(HRef(url, url), ".") if url else Text()
    return joined(" ", description.add_period(), address, part("note"))

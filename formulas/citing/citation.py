"""Citations of equations, passages and chapters, as text, BibTeX, CSL-JSON and RIS.

One cites the edition as any critical edition. A chapter is an entry under its historical author,
and each use adds a locator. A style may drop every note, so the locator names the reading and the
verdict, and the caution about the text stands in the field for the publisher.

An equation or a passage can also be an entry of its own. Its author is then the edition, and its
title has the historical work, the reading and the permanent ID.
"""

import json
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar

from formulas import edition
from formulas.citing.fingerprint import fingerprint
from formulas.citing.published import verdict
from formulas.record.source import ANONYMOUS, MODEL_MADE, Source, paged
from formulas.record.statement import Statement

FORMATS = ("text", "bibtex", "csl", "ris", "short")

READINGS = {
    "transmitted": "As transmitted in the witness.",
    "emended": "The reading is emended by the edition, and is not the witness's.",
    "reconstructed": "The reading is reconstructed by the edition from a damaged witness.",
    "editorial": "The formula is editorial: put into symbols or added by the edition.",
    "printed": "The reading is that of a printed copy, with which the passage was collated.",
}
_TEX = {
    **{sign: "\\" + sign for sign in "&%$#_"},
    # BibTeX counts even escaped braces.
    **{"{": r"\textbraceleft{}", "}": r"\textbraceright{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    # LaTeX cannot read a lowered digit, and Typst and Zotero no command for one.
    **{small: str(digit) for digit, small in enumerate("₀₁₂₃₄₅₆₇₈₉")},
}
EDITION = f"{edition.TITLE}, version {edition.VERSION}"


@dataclass(frozen=True)
class Citation:
    """An entry for a bibliography.

    Its short form is the `label` of its `chapter` and the `locator` within that. Only a passage has
    an `anchor`, and only a chapter has `authors` and a `date` other than the edition's. The
    `caution` says how the text was made. `marks` are the locator's words that judge what is cited,
    and so belong to a use of its own entry too.
    """

    key: str
    title: str
    note: str
    url: str = ""
    chapter: str = ""
    label: str = ""
    locator: str = ""
    anchor: str = ""
    authors: tuple[tuple[str, str], ...] = ()
    date: str = str(edition.YEAR)
    caution: str = ""
    marks: str = ""
    in_english: bool = False  # it is the passage's translation that is quoted
    # "Several languages", as our titles are. An English one would get title case, German and all.
    language: ClassVar[str] = "mul"

    @property
    def names(self) -> list[str]:
        """As "family, given". The comma keeps the edition's name whole."""
        return [", ".join(name).strip() for name in self.authors] or [f"{edition.EDITOR},"]

    @property
    def host(self) -> str:
        """The edition, as the place where the cited text stands, and the caution about it."""
        in_full = f"Excerpt in {EDITION} ({edition.YEAR}), ed. {edition.EDITOR}"
        caution = self.caution and f"({self.caution.rstrip('.')})"  # a style may add the year
        return _joined(" ", in_full if self.authors else f"In {EDITION}", caution)

    def format(self, name: str) -> str:
        return bibliography([self], name)


def bibliography(citations: Sequence[Citation], format: str) -> str:
    if format not in FORMATS:
        raise ValueError(f"there is no citation format {format!r}; there are {', '.join(FORMATS)}")
    if format == "csl":
        return json.dumps(list(map(_csl, citations)), indent=2, ensure_ascii=False)
    spell = {"text": _text, "bibtex": _bibtex, "ris": _ris, "short": _short}[format]
    return ("\n\n" if format == "bibtex" else "\n").join(map(spell, citations))


def tex_escaped(text: str) -> str:
    return text.translate(str.maketrans(_TEX))


def _short(citation: Citation) -> str:
    return _joined(", ", citation.label, citation.locator)


def _text(citation: Citation) -> str:
    names = " and ".join(name.rstrip(",") for name in citation.names)
    heading = f"{names.rstrip('.')}. {citation.date}." if citation.authors else ""
    entry = f"{citation.title}. In: {EDITION}, ed. {edition.EDITOR}, {edition.YEAR}."
    return _joined(" ", heading, entry, citation.caution, citation.note, citation.url)


def _bibtex(citation: Citation) -> str:
    """It must serve BibTeX, Biber, pandoc and Typst, which each read other fields.

    All four print a book's publisher, so the edition stands there. Of a `misc` the first two print
    no publisher, but the note; and Typst's default style only the title, which so has the caution
    in brief. BibTeX alone reads no `date`, where "~" marks a doubtful year.
    """
    is_book, year = bool(citation.authors), citation.date.strip("[]")
    names = [tex_escaped(name) for name in citation.names]
    brief = "" if is_book or MODEL_MADE not in citation.caution else " [model-made from OCR]"
    fields = {
        "author": " and ".join(f"{{{name[:-1]}}}" if name[-1] == "," else name for name in names),
        "title": f"{{{tex_escaped(citation.title + brief)}}}",
        "year": year,
        "date": "" if year.isdigit() else year.replace("?", "~"),
        "publisher": f"{{{tex_escaped(citation.host)}}}",
        "note": tex_escaped(
            citation.note if is_book else f"{citation.host}. {citation.note}".strip()
        ),
        "url": citation.url,
    }
    lines = [f"  {name} = {{{value}}},\n" for name, value in fields.items() if value]
    return f"@{'book' if is_book else 'misc'}{{{citation.key},\n{''.join(lines)}}}"


def _csl(citation: Citation) -> dict[str, Any]:
    authors = [{"family": family, "given": given} for family, given in citation.authors]
    date = citation.date
    item = {
        "id": citation.key,
        "author": authors or [{"literal": edition.EDITOR}],
        "title": citation.title,
        "issued": {"date-parts": [[int(date)]]} if date.isdigit() else {"literal": date},
        "language": citation.language,
        "note": citation.note,
        "URL": citation.url,
    }
    if authors:
        item |= {"type": "book", "publisher": citation.host}
    else:
        item |= {"type": "chapter", "container-title": edition.TITLE, "version": edition.VERSION}
        item["publisher"] = citation.caution.rstrip(".")
    return {key: value for key, value in item.items() if value}


def _ris(citation: Citation) -> str:
    host = [("T2", edition.TITLE), ("ET", edition.VERSION), ("PB", citation.caution.rstrip("."))]
    fields = [
        ("TY", "BOOK" if citation.authors else "CHAP"),
        ("ID", citation.key),
        *(("AU", name) for name in citation.names),
        ("TI", citation.title),
        *([("PB", citation.host)] if citation.authors else host),
        ("PY", "" if "after" in citation.date else citation.date.strip("[?]")),  # digits only
        ("LA", citation.language),
        ("N1", citation.note),
        ("UR", citation.url),
    ]
    return "".join(f"{tag}  - {value}\n" for tag, value in fields if value) + "ER  - \n"


def cite_equation(equation: Statement, base_url: str | None = None) -> Citation:
    work, place = equation.place.source, equation.place.locator
    name = f"{equation.id}@{fingerprint(equation)}"
    mark = "" if equation.reading == "transmitted" else equation.reading
    title = f"{_joined(' ', equation.title, mark and f'[{mark}]')}, after {work.reference}, {place}"
    reading = READINGS[equation.reading] if mark in ("", "printed") else ""
    doubt = "" if work.uncertain else work.doubt  # the reference says "attribution uncertain"
    note = _joined(" ", f"Verdict: {verdict(equation)}.", reading, doubt, _credit(work))
    marks = _joined(", ", mark, verdict(equation))
    exception = "But this formula was collated with a printed copy." if mark == "printed" else ""
    return Citation(
        equation.id,
        f"{title} [{name}]",
        note,
        _url(base_url, f"eq/{equation.id}.html"),
        work.chapter,
        _label(work),
        locator=f"{place}, {marks}; {name}",
        caution=_joined(" ", work.method, exception),
        marks=marks,
    )


def cite_text(
    work: Source,
    anchor: str = "",
    base_url: str | None = None,
    place: str = "",
    exception: str = "",
) -> Citation:
    """A chapter, or its passage at a `place`. An `exception` follows the caution about the text."""
    key, label, url = work.chapter, _label(work), _url(base_url, f"{work.chapter}.html")
    note, caution = _joined(" ", work.doubt, _credit(work)), work.method + exception
    chapter = Citation(key, _title(work), note, url, key, label, caution=caution)
    if not anchor:
        return replace(chapter, authors=tuple(work.authors) or ((ANONYMOUS, ""),), date=work.date)
    return replace(
        chapter,
        key=f"{key}-{anchor}",
        title=f"Passage from {_joined(', ', work.reference, place)} [{key}#{anchor}]",
        url=url and f"{url}#{anchor}",
        locator=_joined("; ", place, f"{key}#{anchor}"),
        anchor=anchor,
    )


def cited_id(printed: str) -> str:
    """The ID@FINGERPRINT or chapter#anchor in a citation that was copied from print, or else all.

    >>> cited_id("(Reuleaux 1882?, § 220, eq. (203); reuleaux- 203@01bad22a).")
    'reuleaux-203@01bad22a'
    """
    text = re.sub(r"[-‐–]\s*", "-", unicodedata.normalize("NFKC", printed)).replace("\\", "")
    found = re.findall(r"[\w-]+(?:\.html)?[@#][\w-]*", text)
    if len(set(found)) > 1:
        raise ValueError(f"give each of {', '.join(found)} as an argument of its own")
    return found[0] if found else printed.strip("[] ")


def _label(work: Source) -> str:
    return f"{' and '.join(family for family, _ in work.authors) or ANONYMOUS} {work.date}"


def _title(work: Source) -> str:
    """What the witness does not give is in brackets, with a question mark."""
    issue = work.edition and f"{work.edition} ed."
    if issue and not work.dated and not work.uncertain:
        issue = f"[{issue}?]"
    volume = work.volume and f"vol. {work.volume}"
    title = _joined(", ", work.title, work.journal, volume, paged(work.pages), issue, work.place)
    return f"[{title}?]" if work.uncertain else title


def _credit(work: Source) -> str:
    return work.credit or (work.scan and f"The source is scanned ({work.scan}).")


def _joined(separator: str, *parts: str) -> str:
    return separator.join(filter(None, parts))


def _url(base_url: str | None, page: str) -> str:
    return (address := edition.site_address(base_url)) and address + page

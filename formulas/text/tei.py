"""A chapter as TEI P5, generated from the passages and their collation."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from urllib.parse import urlsplit
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from formulas import edition
from formulas.citing.citation import EDITION
from formulas.text.apparatus import Collation, Difference
from formulas.text.bibliography import PAGE, Reference, cited_in
from formulas.text.chapter import Chapter, Passage
from formulas.text.inline import (
    Piece,
    english_pieces,
    note_pieces,
    pieces,
    split_number,
    standard_tex,
)
from formulas.text.myst import Prose
from formulas.text.words import ILLEGIBLE, NOT_CHECKED
from formulas.work import Work

_MARK = re.compile(r"(?:\*+|†+|[0-9]{1,3}|[a-z])\)|[¹²³⁴-⁹⁰]+\)?")  # of a footnote: *), 4), ⁴
_CERT = {"printed": "high", "certain": "high", "probable": "medium", "doubtful": "low"}


def tei(
    work: Work,
    chapter: Chapter,
    collations: Mapping[tuple[str, str], Collation],
    address: str,
    references: Mapping[str, Reference],
) -> str:
    root = Element("TEI", {"xmlns": "http://www.tei-c.org/ns/1.0", "xml:lang": "en"})
    root.append(_header(work, chapter, address))
    text = _add(root, "text", xml_lang="de")
    body = _add(text, "body")
    section = division = None
    for block in chapter.blocks:
        headings = block.headings if isinstance(block, Prose) else ()
        for heading in (heading for heading in headings if heading.level == 2):
            section = division = _add(body, "div", type="section")
            _add(section, "head", heading.title, resp="#edition", xml_lang="en")
        if isinstance(block, Passage):
            section = body if section is None else section
            parent = section if division is None or block.kind == "heading" else division
            written = _passage(parent, block, collations[chapter.name, block.anchor])
            if copy := block.collated:
                words, source = copy.described(references[copy.reference].label), copy.reference
                said = {"source": f"#bib-{source}", "facs": copy.image, "xml_lang": "en"}
                _add(written, "note", words, type="collation", **said)
            division = written if block.kind == "heading" else division
            if block.kind == "footnote":
                _anchor_footnote(written, parent, body)
    site = address or "../"  # this file lies in downloads/
    for formula in body.iter("formula"):
        if "corresp" in formula.attrib:
            formula.set("corresp", site + formula.attrib["corresp"])
    notes = (note.text for passage in chapter.passages for note in passage.commentary)
    copies = {copy.reference for copy in chapter.collated.values()}
    _add_references(text, cited_in(notes, references, copies), site, chapter.name)
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode") + "\n"


def _add_references(text: Element, cited: list[Reference], site: str, page: str) -> None:
    """List what the notes cite, and point each link at its entry there, or else at the site."""
    entries = {f"{PAGE}.html#{reference.key}": f"#bib-{reference.key}" for reference in cited}
    for link in text.iter("ref"):
        target = link.attrib["target"]
        if not urlsplit(target).scheme:
            on_site = site + (f"{page}.html{target}" if target.startswith("#") else target)
            link.set("target", entries.get(target, on_site))
    if cited:
        listing = _add(text, "back/listBibl", xml_lang="en")
        for reference in cited:
            _add(listing, "bibl", reference.text, xml_id=f"bib-{reference.key}", n=reference.label)


def _add(parent: Element, path: str, text: str = "", **attributes: str) -> Element:
    """A chain of new elements; the last gets the text, and those attributes that are not empty."""
    for tag in path.split("/"):
        parent = SubElement(parent, tag)
    parent.attrib = {name.replace("_", ":"): value for name, value in attributes.items() if value}
    parent.text = text or None
    return parent


def _header(work: Work, chapter: Chapter, address: str) -> Element:
    header = Element("teiHeader")
    method = work.method + chapter.exceptions
    file = _add(header, "fileDesc")
    titles = _add(file, "titleStmt")
    _add(titles, "title", chapter.title)
    responsibility = _add(titles, "respStmt", xml_id="edition")
    _add(responsibility, "resp", f"Reading text, translation and notes. {method}")
    _add(responsibility, "orgName", edition.EDITOR)
    _add(file, "editionStmt/edition", EDITION, n=edition.VERSION)
    publication = _add(file, "publicationStmt")
    _add(publication, "publisher", edition.EDITOR)
    _add(publication, "date", str(edition.YEAR))
    if address:
        _add(publication, "idno", f"{address}{chapter.name}.html", type="URL")
    availability = _add(publication, "availability")
    if work.licence:
        _add(availability, "licence", work.rights, target=work.licence_url)
        _add(availability, "licence", "The other editorial matter is under the MIT licence.")
    else:
        ours = "The editorial matter is under the MIT licence."
        _add(availability, "licence", f"{ours} The historical text keeps its own status.")

    sources = _add(file, "sourceDesc")
    source = _add(sources, "bibl")
    for family, given in work.authors:
        _add(source, "author", f"{family}, {given}", cert="medium" if work.uncertain else "")
    facts = {
        "title": work.title,
        "edition": work.edition,
        "pubPlace": work.place,
        "publisher": work.publisher,
        "date": work.date,
    }
    for tag, text in facts.items():
        if text:
            _add(source, tag, text)
    if work.scan:
        _add(source, "ref", "The library's scan", target=work.scan, type="facsimile")
    if work.journal:
        _add(source, "title", work.journal, level="j")
    for unit, scope in (("volume", work.volume), ("page", work.pages)):
        if scope:
            _add(source, "biblScope", scope, unit=unit)
    for text in filter(None, (work.doubt, work.credit)):
        _add(source, "note", text)
    witnesses = _add(sources, "listWit")
    for name in dict.fromkeys(passage.witness for passage in chapter.passages):
        _add(witnesses, "witness", f"OCR excerpt {name}", xml_id=f"w-{name}")

    practice = _add(header, "encodingDesc/editorialDecl")
    correction = (
        "Each sic holds the reading of the OCR, which may be a misreading rather than a misprint."
    )
    _add(_add(practice, "correction", method="markup"), "p", f"{method} {correction}")
    hyphenation = _add(practice, "hyphenation", eol="none")
    _add(hyphenation, "p", "Hyphenation and spacing are mended without markup.")
    _add(practice, "normalization/p", "The period's spelling is kept.")
    languages = _add(header, "profileDesc/langUsage")
    _add(languages, "language", "German: the text", ident="de")
    _add(languages, "language", "English: translation and notes", ident="en")
    indent(header, level=1)
    return header


@dataclass
class _Choice:
    """A stretch of our text that differs from the witness, widened to whole formulas."""

    start: int
    end: int
    differences: list[Difference]


def _choices(parts: list[Piece], collation: Collation) -> list[_Choice]:
    """In the order of the text. Those that overlap are merged."""
    formulas = [piece for piece in parts if piece.kind in ("math", "display")]
    choices: list[_Choice] = []
    for difference in sorted(collation.differences, key=lambda d: d.ours):
        if difference.kind in ("spacing", "hyphenation"):
            continue
        start, end = difference.ours
        for formula in formulas:
            if formula.start < end and start < formula.end:
                start, end = min(start, formula.start), max(end, formula.end)
        if choices and start < choices[-1].end:
            choices[-1].end = max(end, choices[-1].end)
            choices[-1].differences.append(difference)
        else:
            choices.append(_Choice(start, end, [difference]))
    return choices


def _anchor_footnote(footnote: Element, parent: Element, body: Element) -> None:
    """Move it to its mark in the text, or else to the end of the paragraph before it."""
    parent.remove(footnote)
    footnote.tag, footnote.tail = "note", None
    [opening, *_] = footnote.findall("p")
    own = _MARK.match(opening.text or "")
    mark = own[0] if own else "*)"
    opening.text = (opening.text or "").removeprefix(mark).lstrip()
    footnote.attrib |= {"place": "foot", "n": mark}
    paragraphs = [p for division in body.iter("div") for p in division.findall("p")]
    for paragraph in reversed(paragraphs):
        stretches = [paragraph.text, *(child.tail for child in paragraph)]
        cuts = ((i, cut) for i, text in enumerate(stretches) if (cut := _cut_at(mark, text or "")))
        if found := next(cuts, None):
            place, (before, footnote.tail) = found
            if place == 0:
                paragraph.text = before
            else:
                paragraph[place - 1].tail = before
            paragraph.insert(place, footnote)
            break
    else:
        (paragraphs[-1] if paragraphs else parent).append(footnote)


def _cut_at(mark: str, text: str) -> tuple[str, str] | None:
    """The text before a footnote's mark and after it. The "4)" of "(Fig. 4)" or "14)" is none."""
    for found in _MARK.finditer(text):
        before = text[: found.start()]
        closes_a_bracket = mark[0].isalnum() and before.rfind("(") > before.rfind(")")
        if found[0] == mark and not closes_a_bracket:
            return before, text[found.end() :]
    return None


def _passage(body: Element, passage: Passage, collation: Collation) -> Element:
    """A heading's division is returned, so that the passages under it can be added."""
    witness = f"#w-{passage.witness}"
    division = _add(body, "div", xml_id=passage.anchor, type=passage.kind, source=witness)
    division.tail = "\n"
    if passage.kind not in ("heading", "footnote"):
        division.set("rend", "nohead")  # or the TEI's stylesheets would number an empty heading
    parts = list(pieces(passage.german.text))
    paragraph, position = _add(division, "head" if passage.kind == "heading" else "p"), 0
    stretches = (*collation.agreements, *collation.differences)
    for choice in _choices(parts, collation):
        paragraph = _flow(division, paragraph, _between(parts, position, choice.start))
        inside = [d for d in stretches if choice.start <= d.ours[0] < d.ours[1] <= choice.end]
        extents = [difference.witness for difference in (*inside, *choice.differences)]
        reads = collation.ocr[min(start for start, _ in extents) : max(end for _, end in extents)]
        notes = list(dict.fromkeys(d.change for d in choice.differences if d.change))
        certainty = max((note.certainty for note in notes), key=list(_CERT).index, default="")
        ours = list(_between(parts, choice.start, choice.end))
        # A displayed formula takes the spaces round it along, so its sic needs them too.
        before, after = (
            " " * any(p.kind == "display" for p in end) for end in (ours[:1], ours[-1:])
        )
        _write(paragraph, before)
        element = _add(paragraph, "choice", n="" if notes else "routine")
        _add(element, "sic", " ".join(reads.split()))
        correction = _add(element, "corr", resp="#edition", cert=_CERT.get(certainty, ""))
        if passage.collated and certainty == "printed":
            correction.set("source", f"#bib-{passage.collated.reference}")
        _flow(None, correction, ours)
        for note in notes:
            reason = _add(paragraph, "note", type="apparatus", xml_lang="en")
            _flow(None, reason, note_pieces(note.reason))
        _write(paragraph, after)
        position = choice.end
    _flow(division, paragraph, _between(parts, position, len(passage.german.text)))

    translation = _add(division, "note", type="translation", resp="#edition", xml_lang="en")
    _flow(translation, _add(translation, "p"), english_pieces(passage))
    if passage.note.text:
        commentary = _add(division, "note", type="commentary", resp="#edition", xml_lang="en")
        _flow(commentary, _add(commentary, "p"), note_pieces(passage.note.text))
    return division


def _between(parts: list[Piece], start: int, end: int) -> Iterator[Piece]:
    for piece in parts:
        if piece.kind == "text" and piece.end - piece.start == len(piece.text):
            if words := piece.text[max(0, start - piece.start) : max(0, end - piece.start)]:
                yield replace(piece, text=words)
        elif start <= piece.start < end:
            yield piece


def _flow(container: Element | None, target: Element, parts: Iterable[Piece]) -> Element:
    """Write pieces into `target`, and return the paragraph that is open at the end."""
    for piece in parts:
        if piece.kind == "bracket":
            continue
        if piece.kind == "paragraph" and container is not None:
            target = _add(container, "p")
            continue
        place = _add(target, "supplied", resp="#edition") if "supplied" in piece.styles else target
        if piece.link:
            place = _add(place, "ref", target=piece.link)
        if rendition := " ".join(sorted(piece.styles - {"supplied"})):
            place = _add(place, "hi", rend=rendition)
        if piece.kind in ("math", "display"):
            _formula(place, piece)
        elif piece.kind == "page":
            _add(place, "pb", n=piece.text.rstrip("?"), cert="medium" if "?" in piece.text else "")
        elif piece.kind == "gap":
            _add(place, "gap", reason="illegible" if piece.text == ILLEGIBLE else "sampling")
        elif piece.kind == "paragraph":
            _add(place, "lb")
        else:
            _write(place, piece.text.replace("\n", " "))
    return target


def _formula(place: Element, piece: Piece) -> None:
    """A displayed one has a line of its own, and its number as a label."""
    tex, number = split_number(piece.text)
    is_display = piece.kind == "display"
    if is_display:
        _write(place, " ")
        _add(place, "lb", type="formula")
    rend = "display" if is_display else ""
    record = piece.record and f"eq/{piece.record}.html"
    _add(place, "formula", standard_tex(tex), notation="TeX", rend=rend, n=number, corresp=record)
    if number:
        _write(place, " ")
        _add(place, "label", f"({number})")
    if piece.equation == NOT_CHECKED:
        _add(place, "note", "This formula is not checked.", resp="#edition", xml_lang="en")
    if piece.is_step:
        note = _add(place, "note", "A step towards ", resp="#edition", xml_lang="en")
        _add(note, "ref", piece.step_of, target=f"eq/{piece.step_of}.html").tail = "."
    if is_display:
        _add(place, "lb", type="formula").tail = " "


def _write(place: Element, text: str) -> None:
    if len(place):
        place[-1].tail = (place[-1].tail or "") + text
    else:
        place.text = (place.text or "") + text

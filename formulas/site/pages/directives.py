"""The edition's directives. They leave plain nodes, which are given their HTML when written."""

from collections.abc import Mapping
from typing import Any, ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from formulas.site.pages.blocks import MODELS
from formulas.text.myst import OPTIONS


class edition_block(nodes.General, nodes.Element):
    """Has a `kind`, an `argument` and perhaps `options`."""


class BlockDirective(SphinxDirective):
    """`formulas.text` reads and checks a block's content, so only its place is kept here."""

    required_arguments = 1
    has_content = True
    option_spec: ClassVar[dict[str, Any]] = {
        name: directives.unchanged for names in OPTIONS.values() for name in names
    }

    def run(self) -> list[nodes.Node]:
        node = edition_block(kind=self.name, argument=self.arguments[0], options=self.options)
        node["body"] = "\n".join(self.content) if self.name == "showcase" else ""
        self.set_source_info(node)
        return [node]


def arrange(app: Sphinx, doctree: nodes.document, hosts: Mapping[str, str]) -> None:
    """Gather each derivation's steps, give a notebook its toolbar, and let links find passages.

    `hosts` has, for each equation that the text states, the anchor of that passage.
    """
    page = app.env.docname
    for passage in _blocks(doctree, "passage"):
        anchor = passage["argument"]
        app.env.metadata[page].setdefault("myst_slugs", {})[anchor] = (passage.line, anchor, anchor)
    for derivation in _blocks(doctree, "derivation"):
        _gather_steps(derivation)
    for model in _blocks(doctree, "model"):
        if isinstance(before := model.previous_sibling(), edition_block):
            model["repeats"] = before["argument"] == MODELS.get(model["argument"])
    _move_derivations(doctree, hosts)
    for drawing in _blocks(doctree, "drawing"):
        _mount_plate(drawing)

    for table in list(doctree.findall(nodes.table)):
        _wrap(table, nodes.container(classes=["scrolls", "content"]))
        for empty in [part for part in table.findall(nodes.paragraph) if not part.children]:
            empty.parent.remove(empty)

    for formula in doctree.findall(nodes.math):
        _take_punctuation(formula)

    cells = [node for node in doctree.findall(nodes.container) if "cell" in node["classes"]]
    for cell in cells:
        if "tag_setup" in cell["classes"]:
            _wrap(cell, edition_block(kind="setup", argument=page))
    if cells and (title := doctree.next_node(nodes.title)):
        sections = [
            (s["ids"][0], s[0].astext())
            for s in title.parent.children
            if isinstance(s, nodes.section)
        ]
        title.parent.insert(1, edition_block(kind="toolbar", argument=page, sections=sections))


def _blocks(doctree: nodes.document, kind: str) -> list[edition_block]:
    return [block for block in doctree.findall(edition_block) if block["kind"] == kind]


def _wrap(node: nodes.Element, wrapper: nodes.Element) -> None:
    node.parent.replace(node, wrapper)
    wrapper.append(node)


def _take_punctuation(formula: nodes.math) -> None:
    """Move a comma or the like from the text `after` a formula to it, so that they share a line."""
    text = formula.next_node(descend=False, siblings=True)
    if isinstance(text, nodes.Text) and text.startswith(tuple(",.;:)")):
        formula["after"] = text[0]
        formula.parent.replace(text, nodes.Text(text[1:]))


def _gather_steps(derivation: edition_block) -> None:
    """Move into it all that follows it, up to the next block or heading."""
    section = derivation.parent
    for step in section.children[section.index(derivation) + 1 :]:
        if isinstance(step, edition_block | nodes.section):
            break
        section.remove(step)
        derivation.append(step)


def _move_derivations(doctree: nodes.document, hosts: Mapping[str, str]) -> None:
    """A derivation stands with its formula, within the passage."""
    passages = {block["argument"]: block for block in _blocks(doctree, "passage")}
    for block in _blocks(doctree, "derivation"):
        if (host := hosts.get(block["argument"])) in passages:
            block.parent.remove(block)
            passages[host].append(block)


def _mount_plate(drawing: edition_block) -> None:
    """Wrap a drawing with its passages, so that it can stay in view beside them."""
    section, anchors = drawing.parent, drawing["options"].get("passages", "").split()
    own = [
        i
        for i, node in enumerate(section.children)
        if isinstance(node, edition_block) and node["argument"] in anchors
    ]
    place = section.index(drawing)
    if not own or not isinstance(section, nodes.section):
        return
    first, last = min(place, *own), max(place, *own)
    # Their heading comes along, and so does what the edition adds to them.
    while _is_block(section, first - 1, "heading"):
        first -= 1
    while _is_block(section, last + 1, "derivation", "caption", "footnote"):
        last += 1
    stretch = section.children[first : last + 1]
    if any(isinstance(node, nodes.Element) and "plate" in node["classes"] for node in stretch):
        return
    before, after = (
        nodes.container("", *part, classes=["beside"])
        for part in (stretch[: place - first], stretch[place - first + 1 :])
    )
    section[first : last + 1] = [nodes.container("", before, drawing, after, classes=["plate"])]


def _is_block(section: nodes.Element, place: int, *kinds: str) -> bool:
    node = section[place] if 0 <= place < len(section) else None
    return isinstance(node, edition_block) and node["options"].get("kind", node["kind"]) in kinds

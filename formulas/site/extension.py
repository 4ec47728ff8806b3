"""The Sphinx extension: it checks the book, and wires the renderers to Sphinx's events."""

import shutil
from collections.abc import Iterator
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlsplit

from docutils import nodes
from markupsafe import Markup
from myst_nb.core.read import read_myst_markdown_notebook
from nbformat import NotebookNode, from_dict
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.environment import BuildEnvironment
from sphinx.errors import SphinxError
from sphinx.util import logging

from formulas.edition import VERSION, digest, site_address, source_files
from formulas.library import works
from formulas.site.build.cells import CellFailed, submit_cells
from formulas.site.build.files import SLOW_FILES, proved_records, python_job, site_files
from formulas.site.build.runtime import PYODIDE_CDN, can_compile, python_files
from formulas.site.build.workshop import Workshop, library_key
from formulas.site.pages.blocks import BLOCKS, MODELS
from formulas.site.pages.directives import BlockDirective, arrange, edition_block
from formulas.site.pages.faults import all_faults
from formulas.site.pages.mathml import keep_punctuation, math
from formulas.site.pages.render import Renderer
from formulas.site.pages.view import EditionView
from formulas.text.chapter import read_chapter
from formulas.text.files import BookError, read_text
from formulas.text.quoting import cite_chapter

_logger = logging.getLogger(__name__)
_THEME = Path(__file__).parent / "theme"


class _Build(NamedTuple):
    app: Sphinx
    workshop: Workshop
    view: EditionView
    renderer: Renderer
    key: str  # of the scripts, styles and Python; it changes with any of them


# Sphinx pickles its configuration, so that holds only the key to this.
_builds: dict[str, _Build] = {}


class FaultyBook(SphinxError):
    category = "The book has faults"


def _configure(app: Sphinx, config: Config) -> None:
    works()  # now, so that the workshop's processes start with them
    workshop = Workshop(Path(app.doctreedir) / "edition")
    workshop.submit("records", proved_records)
    local = str(config.formulas_pyodide)
    workshop.submit(python_job(local), python_files, local)
    view = EditionView(Path(app.srcdir), workshop.result, site_address(config.html_baseurl))
    pyodide_host = "" if config.formulas_pyodide else urlsplit(PYODIDE_CDN).netloc
    renderer = Renderer(view, pyodide_host, workshop.folder)
    key = sha256(f"{python_job(local)} {digest(_THEME)}".encode()).hexdigest()[:12]
    _builds[str(app.doctreedir)] = _Build(app, workshop, view, renderer, key)
    config.formulas_build = str(app.doctreedir)
    # The cells run in the workshop, and MyST-NB reads each notebook with its outputs.
    config.nb_execution_mode = "off"
    config.nb_custom_formats = {
        ".md": (f"{__name__}.read_notebook", {"build": config.formulas_build})
    }
    config.formulas_library = library_key()


def _start(app: Sphinx) -> None:
    app.builder.search = False  # type: ignore[attr-defined]
    _, workshop, view, *_ = _builds[app.config.formulas_build]
    for path in sorted(source_files(view.directory, "*.md"), key=lambda path: -path.stat().st_size):
        with suppress(BookError):  # `_check` reports it
            submit_cells(
                workshop, [c.body.text for c in read_chapter(path).directives("code-cell")]
            )
    for name, job in SLOW_FILES.items():
        workshop.submit(name, job)


def read_notebook(text: str, build: str) -> NotebookNode:
    app, workshop, *_ = _builds[build]
    notebook = read_myst_markdown_notebook(text, add_source_map=True)
    lines = dict(enumerate(notebook.metadata.source_map))
    code = [(lines[i], cell) for i, cell in enumerate(notebook.cells) if cell.cell_type == "code"]
    if code:
        try:
            outputs = workshop.result(submit_cells(workshop, [cell.source for _, cell in code]))
        except CellFailed as error:
            position, reason = error.args
            place = f"{app.env.doc2path(app.env.docname)}:{code[position][0]}"
            raise FaultyBook(f"{place}: this cell failed. {reason}") from None
        for (_, cell), shown in zip(code, outputs, strict=True):
            cell.outputs = from_dict(shown)
        notebook.metadata.language_info = {"name": "python", "pygments_lexer": "python"}
    return notebook


def _check(app: Sphinx, *_: Any) -> None:
    view = _builds[app.config.formulas_build].view
    faults = [str(fault) for fault in all_faults(view.book)]
    try:
        view.records  # noqa: B018  (it waits for the proofs)
    except ValueError as error:
        faults.append(str(error))
    if faults:
        raise FaultyBook("\n".join(faults))


def _normalise(app: Sphinx, name: str, source: list[str]) -> None:
    source[0] = read_text(Path(app.env.doc2path(name)))
    app.env.metadata[name]["digest"] = digest(Path(app.env.doc2path(name)))


def _changed_pages(app: Sphinx, env: BuildEnvironment, *_: Any) -> list[str]:
    """Sphinx goes by dates, and so misses an older file that is copied over a newer one.

    Nor does it notice that its own record of a page is empty.
    """
    return [
        name
        for name in env.found_docs & env.all_docs.keys()
        if env.metadata[name].get("digest") != digest(Path(env.doc2path(name)))
        or any(not path.stat().st_size for path in Path(env.doctreedir).glob(f"{name}.doctree"))
    ]


def _arrange(app: Sphinx, doctree: nodes.document) -> None:
    view = _builds[app.config.formulas_build].view
    arrange(app, doctree, {name: view.book.home_of(name).anchor for name in view.book.mentions})


def _visit_block(writer: Any, node: edition_block) -> None:
    renderer = _builds[writer.config.formulas_build].renderer
    kind, argument = node["kind"], node["argument"]
    children = [_html_of(child, writer) for child in node.children]
    try:
        if kind == "passage":
            names = [child["argument"] for child in node.children]  # type: ignore[index]
            derivations = dict(zip(names, children, strict=True))
            html = renderer.passage(writer.builder.current_docname, argument, derivations)
        else:
            if children:
                renderer.written[argument] = "".join(children)
            context = {"name": argument, "node": node, "children": Markup("".join(children))}
            template = f"listings/{argument}" if kind == "listing" else kind
            html = renderer.fill(template, MODELS=MODELS, **context)
        writer.body.append(html)
    except ValueError as error:
        _logger.warning("%s", error, location=node)
    raise nodes.SkipNode


def _html_of(node: nodes.Node, writer: Any) -> str:
    start = len(writer.body)
    node.walkabout(writer)
    html, writer.body[start:] = "".join(writer.body[start:]), []
    return html


def _visit_math(writer: Any, node: nodes.Element) -> None:
    display = isinstance(node, nodes.math_block)
    try:
        html = math(node.astext(), display)
        if display:
            writer.body.append(f'<p class="formula scrolls">{html}</p>')
        else:
            writer.body.append(keep_punctuation(f"{html}{node.get('after', '')}"))
    except ValueError as error:
        _logger.warning("%s", error, location=node)
    raise nodes.SkipNode


def _generated_pages(app: Sphinx) -> Iterator[tuple[str, dict[str, str], str]]:
    for name, title, body in _builds[app.config.formulas_build].renderer.generated_pages():
        yield name, {"title": title, "body": body}, "page.html"


def _page_context(
    app: Sphinx, name: str, template: str, context: dict[str, Any], tree: Any
) -> None:
    *_, view, renderer, key = _builds[app.config.formulas_build]
    work = view.book.works.get(name.removeprefix("cite/"))
    citation = view.citations.get(name.removeprefix("eq/"))
    if work:
        citation = cite_chapter(work, view.book.pages[work.chapter], view.address)
    title = Markup(context.get("title", "")).striptags()
    root = "../" * name.count("/")
    context["static"] = f"{root}_static-{key}/"
    parts: dict[str, Any] = {
        "page": name,
        "root": root,
        "static": context["static"],
        "citation": citation,
        "title": title,
    }
    record = view.equations.get(name.removeprefix("eq/"), {})
    own = view.book.works.get(record.get("chapter", name.removeprefix("cite/")))
    parts["works"] = [own] if own else list(view.book.works.values())  # those that it may quote
    context["edition"] = {
        part: renderer.fill(f"frame/{part}", **parts) for part in ("head", "header", "footer")
    }
    context["is_chapter"] = name in view.works
    context["is_notebook"] = name in view.book.pages and any(
        view.book.pages[name].directives("code-cell")
    )
    local = str(app.config.formulas_pyodide)
    context["python"] = {
        "pyodide": "pyodide/" if local else PYODIDE_CDN,
        "python": key,
        "compiled": "yes" if can_compile(local) else "",
    }


def _write_files(app: Sphinx, error: Exception | None) -> None:
    """If this fails, Sphinx calls it again, with the error."""
    _, workshop, view, _, key = _builds[app.config.formulas_build]
    if error is None and app.builder.format == "html":
        for name, content in site_files(view, workshop, str(app.config.formulas_pyodide)):
            path = Path(app.outdir) / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        # Under the build's own name, no cache can give a page the scripts of another build.
        static = Path(app.outdir) / f"_static-{key}"
        shutil.rmtree(static, ignore_errors=True)
        static.with_name("_static").rename(static)
    workshop.close()
    del _builds[app.config.formulas_build]


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_config_value("formulas_pyodide", "", "html")
    app.add_config_value("formulas_build", "", "")
    app.add_config_value("formulas_library", "", "env")  # the cells run again when it changes
    app.add_html_theme("edition", _THEME)
    app.add_html_math_renderer("mathml", (_visit_math, None), (_visit_math, None))
    app.add_node(edition_block, html=(_visit_block, None))
    for name in BLOCKS:
        app.add_directive(name, BlockDirective)
    app.connect("config-inited", _configure, 100)
    app.connect("builder-inited", _start)
    app.connect("env-before-read-docs", _check)
    app.connect("env-get-outdated", _changed_pages)
    app.connect("source-read", _normalise)
    app.connect("doctree-read", _arrange)
    # Every page may show any record or passage, so all are written again.
    app.connect("env-updated", lambda _, env: sorted(env.found_docs))
    app.connect("html-collect-pages", _generated_pages)
    app.connect("html-page-context", _page_context)
    app.connect("build-finished", _write_files)
    return {"version": VERSION, "parallel_read_safe": True, "parallel_write_safe": False}

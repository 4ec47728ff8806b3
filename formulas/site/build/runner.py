"""The process in which Sphinx runs, with brief progress and a message in place of a traceback.

It reads its order from standard input, so it can be started before there is anything to build.
Sphinx is imported within the functions, where Ctrl-C is caught.
"""

import gc
import json
import multiprocessing
import os
import sys
import traceback
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from threading import Thread
from typing import Any

from formulas.edition import BOOK, ROOT

_SLOW_IMPORTS = ("myst_nb.sphinx_ext", "formulas.site.extension", "sphinxcontrib.bibtex")


def warm_up() -> None:
    """Import what a build needs, and check the book once, to remember its formulas and numbers."""
    from sphinx.application import builtin_extensions

    with suppress(Exception):  # the build will meet the same error, and report it
        for name in (*builtin_extensions, *_SLOW_IMPORTS):
            import_module(name)
        from formulas.site.pages.faults import all_faults
        from formulas.text.book import Book
        from formulas.text.disputed import wrong_figures

        all_faults(book := Book(BOOK))
        for work, chapter in book.chapters:
            for passage in chapter.passages:
                wrong_figures(work, chapter, passage)


def run_sphinx(out: str, doctrees: str, settings: dict[str, Any]) -> int:
    """Returns the exit status."""
    from sphinx.application import Sphinx
    from sphinx.errors import SphinxError
    from sphinx.util.console import nocolor
    from sphinx.util.docutils import docutils_namespace, patch_docutils

    # Sphinx would not read a page again, nor repeat its warning. So once a page has been read, what
    # Sphinx remembers is trusted only if that build has succeeded.
    unfinished = Path(doctrees, "unfinished")
    if unfinished.exists():
        Path(doctrees, "environment.pickle").unlink(missing_ok=True)

    def report(step: str) -> None:
        print(f"  {step}", flush=True)

    nocolor()
    try:
        with patch_docutils(ROOT), docutils_namespace():
            app = Sphinx(
                BOOK, ROOT, out, doctrees, "html", settings, None, sys.stderr, warningiserror=True
            )
            app.connect(
                "env-before-read-docs",
                lambda *_: report("proving the equations, checking the text"),
                100,
            )
            app.connect("source-read", lambda *_: unfinished.touch())
            app.connect("source-read", lambda _, name, __: report(f"reading {name}"))
            app.connect("write-started", lambda *_: report("writing pages, figures and downloads"))
            app.build()
    except SphinxError as error:
        cause = getattr(error, "orig_exc", None)
        if cause and not isinstance(cause, ValueError | OSError):  # a fault in our own code
            traceback.print_exception(cause)
        print(cause or error, file=sys.stderr)
        return 1
    if not app.statuscode:
        unfinished.unlink(missing_ok=True)
    return app.statuscode


def _end_with_parent() -> None:
    """Standard input closes when the process that gave the order ends, however it does."""
    os.read(sys.stdin.fileno(), 1)
    for worker in multiprocessing.active_children():
        worker.kill()
    os._exit(1)


def main() -> int:
    gc.disable()  # the process is short-lived, and makes many objects and little garbage
    try:
        if "--warm-up" in sys.argv:
            warm_up()
        order = sys.stdin.readline()
        Thread(target=_end_with_parent, daemon=True).start()
        return run_sphinx(**json.loads(order)) if order else 0
    except KeyboardInterrupt:
        return 130
    finally:
        gc.freeze()  # or Python would search all those objects for garbage before it ends


if __name__ == "__main__":
    sys.exit(main())

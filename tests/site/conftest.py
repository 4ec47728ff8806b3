import os
from contextlib import ExitStack

import pytest
from filelock import FileLock
from playwright.sync_api import expect

from tests.support import CHROMIUM, PYODIDE, chromium, run_python, serving

# Every wait is for a condition. The limit only ends a test whose condition never comes.
PATIENCE = 120_000  # milliseconds
expect.set_options(timeout=PATIENCE)


def one_of(usual, names):
    """Parameters of which only the `usual` one runs, unless THOROUGH is set."""
    return [pytest.param(n, marks=() if n == usual else pytest.mark.thorough) for n in names]


def need(available, reason):
    if not available:
        (pytest.fail if os.environ.get("REQUIRE_BROWSER") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def build_options():
    return ["--pyodide", PYODIDE] if PYODIDE.is_dir() else []


@pytest.fixture(scope="session")
def site(tmp_path_factory, worker_id, build_options):
    """The site, built once for all workers. It is served under a sub-path."""
    own = tmp_path_factory.getbasetemp()
    folder = (own if worker_id == "master" else own.parent) / "site"
    out = folder / "public/gears"
    folder.mkdir(exist_ok=True)
    with FileLock(folder / "lock"):
        if not out.exists():
            command = "-m", "formulas", "build", "--out", out, *build_options
            result = run_python(*command, cwd=folder, PYTHONHASHSEED="1")
            assert result.returncode == 0, result.stderr
    return out


@pytest.fixture(scope="session")
def static(site):
    """The folder of the build's scripts, styles and Python."""
    [folder] = site.glob("_static*")
    return folder


@pytest.fixture(scope="session")
def host():
    """Serve a folder until all tests are over, since a page may fetch for as long as it is open."""
    with ExitStack() as servers:
        yield lambda folder: servers.enter_context(serving(folder))


@pytest.fixture(scope="session")
def address(site, host):
    return f"{host(site.parent)}gears/"


@pytest.fixture(scope="module")
def browser():
    need(CHROMIUM, "there is no chromium on PATH")
    with chromium() as running:
        yield running


@pytest.fixture
def visit(browser, address):
    """Open a page. The test fails on any error in the console or any request to another host."""
    contexts, problems = [], []

    def open_page(path, root=address, expect_errors=False, **options):
        contexts.append(context := browser.new_context(**options))
        context.set_default_timeout(PATIENCE)
        context.on(
            "request",
            lambda r: r.url.startswith((root, "blob:", "data:")) or problems.append(r.url),
        )
        page = context.new_page()
        if not expect_errors:
            page.on("pageerror", lambda error: problems.append(str(error)))
            page.on("console", lambda m: m.type == "error" and problems.append(m.text))
        page.goto(root + path)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert problems == []

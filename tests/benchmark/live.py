"""Live Python's first result against the bare start of Pyodide."""

import statistics

from tests.support import PYODIDE, chromium, run_python, serving

BARE_WORKER = """
import { loadPyodide } from "./pyodide/pyodide.mjs";
postMessage((await loadPyodide()).runPython("1 + 1"));
"""
BARE = """async () => {
    const script = new URL("bare.js", document.querySelector("script[src]").src);
    const start = performance.now();
    await new Promise(done => new Worker(script, { type: "module" }).onmessage = done);
    return performance.now() - start;
}"""
# From the press of Run until the first cell has its result.
FIRST_RESULT = """async (name) => {
    const derivation = document.getElementById(`derive-${name}`);
    const before = derivation.querySelector(".cell_output");
    const start = performance.now();
    derivation.querySelector(".run").click();
    await new Promise(done => new MutationObserver(() => {
        const output = derivation.querySelector(".cell_output:has(math)");
        if (output && !before.isConnected) done();
    }).observe(derivation, { childList: true, subtree: true }));
    return performance.now() - start;
}"""


def bare(browser, root):
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(f"{root}method.html")
        return page.evaluate(BARE)


def two_pages(browser, root):
    """The second page is given no time to warm Python up."""
    with browser.new_context() as context:
        page = context.new_page()
        for name in ("handbook-588", "reuleaux-201"):
            page.goto(f"{root}eq/{name}.html")
            yield page.evaluate(FIRST_RESULT, name)
            page.locator(".derivation .runner[data-state=passed]").wait_for()


def measure(folder):
    result = run_python("-m", "formulas", "build", "--pyodide", PYODIDE, cwd=folder)
    assert result.returncode == 0, result.stderr
    site = folder / "_build/html"
    [static] = site.glob("_static-*")
    (static / "bare.js").write_text(BARE_WORKER)
    with serving(site) as root, chromium() as browser:
        runs = [(bare(browser, root), *two_pages(browser, root)) for _ in range(5)]
        # As a site is without a local Pyodide: the browser must compile, and keep the bytecode.
        for entry in site.glob("eq/*.html"):
            entry.write_bytes(entry.read_bytes().replace(b'data-compiled="yes"', b""))
        uncompiled = statistics.median([*two_pages(browser, root)][1] for _ in range(3))
    start, first, later = map(statistics.median, zip(*runs, strict=True))
    yield "Live Python, first page / Pyodide's bare start", first / start, 2.5, "×"
    yield "Live Python, a later page / bare start", later / start, 2, "×"
    yield "The same, where the site has no bytecode", uncompiled / start, 2, "×"

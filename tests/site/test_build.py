"""Building: from a wheel, twice alike, with a fifth source, and when something is wrong."""

import compileall
import json
import socket
import subprocess
import sys
import threading
import urllib.request
import zipfile
from contextlib import ExitStack
from functools import partial

import pytest
import yaml

from formulas.edition import WHEEL
from formulas.site.build.publish import MANIFEST, publish
from formulas.site.build.server import open_server
from tests.support import ALL, PROJECT, copy_project, edit, files_of, run_python
from tests.toy import add_toy, toy_edition

TOY_ADDRESS = "https://example.org/gears"
FINDING = "findings=[__import__('formulas.work').work.Finding('p', 'Odd', lambda: 1/0)], sections="
SLIP = "'§ 2': [Equation('toy-2', '', [Is(u, 3 * d)], premises=[rule])], "


def rebuilt_from_a_wheel(project, options, folder):
    """The files of the site, as an installed copy builds it elsewhere and under other settings."""
    packing = run_python("-m", "hatchling", "build", "-t", "wheel", "-d", folder, cwd=project)
    assert packing.returncode == 0, packing.stderr
    installed, elsewhere = folder / "installed", folder / "elsewhere"
    zipfile.ZipFile(next(folder.glob("*.whl"))).extractall(installed)
    elsewhere.mkdir()
    compileall.compile_dir(installed, quiet=1)  # as pip does
    before = files_of(installed)
    settings = {"PYTHONHASHSEED": "2", "PYTHONDONTWRITEBYTECODE": "1", "TZ": "Asia/Tokyo"}
    run = partial(run_python, cwd=elsewhere, project=installed, **settings)
    where = run("-c", "from formulas.edition import BOOK; print(BOOK)")
    assert where.stdout.startswith(str(installed))
    result = run("-m", "formulas", "build", *options)
    assert result.returncode == 0, result.stderr
    assert files_of(installed) == before
    return files_of(elsewhere / "_build/html")


def differing(first, second):
    return [name for name in first.keys() | second.keys() if first.get(name) != second.get(name)]


@pytest.mark.xdist_group("toy")
def test_a_wheel_builds_the_same_site_anywhere_and_is_left_untouched(toy, tmp_path):
    again = rebuilt_from_a_wheel(toy, ["--base-url", TOY_ADDRESS], tmp_path)
    assert differing(files_of(toy / "_build/html"), again) == []


LITTER = ("book/.#toy.md", "book/._toy.md", "book/.toy.md.swp", "book/toy.md~", "book/#toy.md#")
LITTER += ("book/witnesses/._toy.txt", "formulas/works/.toy.py.swp", "formulas/works/._toy.py")
LITTER += ("formulas/site/theme/static/dom.js~", "book/.ipynb_checkpoints/toy-checkpoint.md")


@pytest.mark.xdist_group("toy")
def test_what_an_editor_leaves_lying_about_is_ignored(toy, tmp_path):
    assert build(toy).returncode == 0
    site = files_of(toy / "_build/html")
    write(toy, dict.fromkeys(LITTER, b"\x00\x05\x16\x07\xff"))
    try:
        assert "Building" not in build(toy).stdout
        assert run_python("-m", "formulas", "verify", cwd=toy, project=toy).returncode == 0
        run_python("-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=toy)
        ours = zipfile.ZipFile(toy / "_build/html/downloads" / WHEEL)
        assert set(ours.namelist()) == set(zipfile.ZipFile(tmp_path / WHEEL).namelist())

        # A full disk can leave the files of the cache empty.
        cache = toy / "_build/.cache"
        for path in (cache / "inputs", *cache.glob("**/*.doctree"), *cache.glob("*/edition/*/*")):
            path.write_bytes(b"")
        assert (result := build(toy)).returncode == 0, result.stderr
        assert differing(site, files_of(toy / "_build/html")) == []
    finally:
        for name in LITTER:
            (toy / name).unlink()


def test_sphinx_ends_when_the_build_is_killed(tmp_path):
    project = toy_edition(tmp_path)
    edit(project / "book/toy.md", "from formulas import get", "import time; time.sleep(500)")
    command = [sys.executable, "-m", "formulas", "build"]
    with subprocess.Popen(command, cwd=project, stdout=subprocess.PIPE, text=True) as process:
        next(line for line in process.stdout if "proving" in line)
        process.kill()
        process.communicate(timeout=120)  # the pipe stays open as long as any of its processes runs


@pytest.mark.thorough
def test_the_whole_book_is_built_the_same_twice(site, build_options, tmp_path):
    assert differing(files_of(site), rebuilt_from_a_wheel(PROJECT, build_options, tmp_path)) == []


def test_serve(site, build_options):
    command = [
        sys.executable,
        "-m",
        "formulas",
        "serve",
        "--port",
        "0",
        "--out",
        site,
        *build_options,
    ]
    with subprocess.Popen(
        command, cwd=site.parents[1], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            address = next(line for line in server.stdout if line.startswith("Serving")).split()[2]
            assert address.startswith("http://127.0.0.1:")
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            response = direct.open(f"{address}handbook.html")
            assert b'id="handbook-588"' in response.read()
            assert response.headers["Cache-Control"] == "no-cache"
        finally:
            server.terminate()


@pytest.fixture(scope="module")
def toy(tmp_path_factory):
    project = toy_edition(tmp_path_factory.mktemp("toy"))
    result = build(project)
    assert result.returncode == 0, result.stderr
    return project


def build(project):
    command = "-m", "formulas", "build", "--base-url", TOY_ADDRESS
    return run_python(*command, cwd=project, project=project)


def test_a_fifth_source_stands_beside_the_four(tmp_path):
    project = add_toy(copy_project(tmp_path))
    result = run_python("-m", "formulas", "verify", "toy-1", "588", cwd=project, project=project)
    assert result.returncode == 0, result.stdout
    assert "toy-1" in result.stdout and "handbook-588" in result.stdout


@pytest.mark.thorough
def test_a_fifth_source_is_built_beside_the_four(tmp_path):
    result = build(add_toy(copy_project(tmp_path)))
    assert result.returncode == 0, result.stderr
    site = files_of(tmp_path / "_build/html")
    assert b"A toy source" in site["index.html"]
    assert b'href="toy.html"' in site["handbook.html"]
    assert b"from cdn.jsdelivr.net" in site["handbook.html"]
    assert len(json.loads(site["equations.json"])["equations"]) == len(ALL) + 2


@pytest.mark.xdist_group("toy")
def test_a_new_source_needs_no_other_change(toy):
    site = files_of(toy / "_build/html")
    [static] = [folder.name for folder in toy.glob("_build/html/_static*")]
    for name, text in {
        "index.html": "A toy source",
        "search.html": 'href="toy.html"',
        "toy.html": 'id="toy-1"',
        "eq/toy-1a.html": "Typed for a test.",
        "proofs/toy-1.smt2": "The girth of a circle.",
        "foundations.html": "Room for teeth",
        "equations.html": "eq/toy-1.html",
        "symbols.html": "girth of the toy wheel",
        "eq/toy-1.html": "https://example.org/gears/eq/toy-1.html",
        "cite/toy.html": "https://example.org/gears/toy.html#p-girth",
        f"{static}/search-index.json": "Spielzeugrädchens",
        f"{static}/calculators/toy-1.js": "girth of the toy wheel",
        "downloads/requirements.txt": f"https://example.org/gears/downloads/{WHEEL}",
        "downloads/toy.txt": "Spielzeugrädchens",
        "downloads/toy.tei.xml": "Spielzeugrädchens",
        "downloads/toy.ipynb": "Spielzeugrädchens",
    }.items():
        assert text in site[name].decode(), name
    assert "toy-1" in [record["id"] for record in json.loads(site["equations.json"])["equations"]]
    for name in (
        "toy.html",
        "eq/toy-1.html",
        "search.html",
        "downloads/toy.txt",
        "downloads/toy.ipynb",
    ):
        assert "CC BY-SA 4.0" in " ".join(site[name].decode().split()), name
    assert b">not checked<" in site["toy.html"]
    assert b'A checked step towards <a href="eq/toy-1.html"' in site["toy.html"]
    assert b"odel-made" not in site["toy.html"]
    assert b"from cdn.jsdelivr.net" in site["toy.html"]


@pytest.mark.xdist_group("toy")
@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("book/toy.md", "Der Umfang", "Nicht der Umfang", "toy.md:14: change with no note"),
        ("book/toy.md", "subs(r, d / 2)", "subs(r, d / 3)", "is not toy-1"),
        ("book/toy.md", "A preface.", "{ref}`nowhere`", "toy.md:9: WARNING"),
        ("book/toy.md", "A preface.", "```{drawing} none\n```", "no drawing 'none'"),
        # The chapter is as it was, so this fails only if its cells run again.
        (
            "formulas/works/toy.py",
            "WORK =",
            "del r\nWORK =",
            "toy.md:30: this cell failed. NameError: name 'r' is not defined",
        ),
        ("formulas/works/toy.py", "    sections=", FINDING, "the finding 'Odd': ZeroDivisionError"),
        # A finding may well fail because a record does, so the record is named first.
        ("formulas/works/toy.py", "    sections={", FINDING + "{" + SLIP, ": toy-2 is refuted"),
        (
            "formulas/works/toy.py",
            "WORK =",
            "from formulas.equation import Parallel\n"
            "vars(rule)['parallels'] = [Parallel('bible', '1 Kings 7', [Is(u, 3 * d)])]\nWORK =",
            "toy-1: The parallel in bible does not agree",
        ),
    ],
)
def test_a_failed_build_says_why_and_leaves_the_last_site(toy, file, old, new, message):
    site, original = files_of(toy / "_build/html"), (toy / file).read_bytes()
    edit(toy / file, old, new)
    try:
        # Sphinx and the cells have caches, which must not hide a fault the second time.
        for _ in range(2 if "WARNING" in message or "subs" in new else 1):
            result = build(toy)
            assert result.returncode == 1
            assert message in result.stderr
            assert "Traceback" not in result.stderr
    finally:
        (toy / file).write_bytes(original)
    assert files_of(toy / "_build/html") == site


@pytest.mark.xdist_group("toy")
@pytest.mark.thorough
def test_watching_rebuilds_on_saving_and_keeps_the_last_good_site(toy):
    chapter, record = toy / "book/toy.md", toy / "formulas/works/toy.py"
    originals = {path: path.read_bytes() for path in (chapter, record)}
    command = [sys.executable, "-m", "formulas", "serve", "--watch", "--port", "0"]
    command += ["--base-url", TOY_ADDRESS]
    output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def page_after(words):
        """The chapter as it is served once a build has printed these words, and has ended."""
        next(line for line in server.stdout if words in line)
        address = next(line for line in server.stdout if line.startswith("Serving")).split()[2]
        return direct.open(f"{address}toy.html").read().decode()

    with subprocess.Popen(command, cwd=toy, **output) as server:
        watchdog = threading.Timer(300, server.terminate)  # or a missed change would hang the test
        watchdog.start()
        try:
            assert "A preface." in page_after("The site is in")
            edit(chapter, "A preface.", "A new preface.")
            assert "A new preface." in page_after("The site is in")
            line = edit(record, "WORK =", "girth +\nWORK =")
            assert "A new preface." in page_after(f"toy.py:{line}: SyntaxError")
        finally:
            watchdog.cancel()
            server.terminate()
            for path, content in originals.items():
                path.write_bytes(content)


@pytest.mark.thorough
def test_plain_sphinx_build_in_a_clone_while_another_copy_is_installed(tmp_path):
    project = toy_edition(tmp_path)
    result = run_python("-P", "-m", "sphinx", "-W", "-c", ".", "book", "html", cwd=project)
    assert result.returncode == 0, result.stderr
    assert all(
        any((tmp_path / "html").glob(name))
        for name in ("eq/toy-1.html", "search.html", "equations.json", "_static-*/fonts/math.woff2")
    )


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder


def test_publishing_removes_only_what_a_build_wrote(tmp_path):
    mine = {"CNAME": b"mine", "eq/notes.txt": b"mine"}
    out = write(tmp_path / "out", mine)
    outside = write(tmp_path, {"outside.txt": b"mine"}) / "outside.txt"
    publish(write(tmp_path / "one", {"index.html": b"1", "eq/old.html": b"1"}), out)
    with (out / MANIFEST).open("a") as manifest:
        manifest.write("../outside.txt\n")
    publish(write(tmp_path / "two", {"index.html": b"2"}), out)
    assert files_of(out) == mine | {"index.html": b"2", MANIFEST: b"index.html\n"}
    assert outside.exists()


@pytest.mark.parametrize("name", ["index.html", "eq"])
def test_publishing_overwrites_nothing_of_the_user_s(tmp_path, name):
    out = write(tmp_path / "out", {name: b"mine"})
    with pytest.raises(ValueError, match="in the way"):
        publish(
            write(tmp_path / "site", {"a.html": b"1", "index.html": b"1", "eq/a.html": b"1"}), out
        )
    assert files_of(out) == {name: b"mine"}


def test_the_publishing_workflow_fits_github_s_schema():
    [workflow] = (PROJECT / ".github/workflows").iterdir()
    command = "-m", "check_jsonschema", "--builtin-schema", "vendor.github-workflows", workflow
    result = run_python(*command, cwd=PROJECT)
    assert result.returncode == 0, result.stdout
    jobs = yaml.safe_load(workflow.read_text("utf-8"))["jobs"]
    assert {"run": ".ci/run"} in jobs[jobs["publish"]["needs"]]["steps"]


def test_the_server_turns_away_none_of_a_burst_of_connections(tmp_path):
    with open_server(tmp_path, 0) as server, ExitStack() as connections:  # it accepts none yet
        for _ in range(50):
            connections.enter_context(socket.create_connection(server.server_address, timeout=30))
        for _ in range(50):
            connection, (host, _) = server.get_request()
            connections.enter_context(connection)
            assert host == "127.0.0.1"


def test_only_the_file_of_an_unconfirmed_derivation_says_so(site):
    files = {path.stem: path.read_text("utf-8") for path in site.glob("proofs/*.smt2")}
    doubted = {name for name, text in files.items() if text.startswith("; NOT CONFIRMED")}
    assert doubted == {"reuleaux-three-tooth-contact", "redtenbacher-noncircular-7"}
    assert "arithmetic cannot" in " ".join(files["reuleaux-three-tooth-contact"].split()[:30])

"""The first cell of a downloaded notebook, which installs the package if that is missing."""

from collections.abc import Iterable

from formulas.edition import VERSION

# A file among the site's downloads that gives the address of its wheel, whatever the version.
REQUIREMENTS = "requirements.txt"

# The rest of the package's dependencies serve only to verify the edition and to build the site.
_NEEDED = ("sympy", "lark", "numpy", "matplotlib", "pint")

# It runs before our package is there, and so can use nothing of it.
_CELL = """\
# This notebook needs the edition's package, zahnrad-edition, which is imported as `formulas`.
# Do not `pip install formulas`: on PyPI that name belongs to an unrelated package.
# This cell adds what is missing, and replaces nothing that you have unless you allow it here:
REPLACE = False

import contextlib, importlib.metadata, importlib.util, pathlib, re, shutil, site, subprocess, sys
import tempfile

least_version, requirements = {version}, {requirements!r}
needs = {needs!r}


def version_in(text):
    return [int(part) for part in re.search(r"\\d+(\\.\\d+)+", text)[0].split(".")]


def installed_version():
    found = importlib.util.find_spec("formulas")
    if not (found and found.origin):
        return []
    edition = pathlib.Path(found.origin).with_name("edition.py")
    if not edition.exists():
        raise ImportError("The other `formulas` is in the way. Use a new environment.")
    return version_in(edition.read_text("utf-8").partition("VERSION =")[2])


def installer(source):
    if importlib.util.find_spec("pip"):
        return [sys.executable, "-m", "pip", "install"]
    if shutil.which("uv"):
        return ["uv", "pip", "install", "--python", sys.executable]
    command = f'uv pip install --python "{{sys.executable}}"'
    packages, ours = (" ".join(f'"{{word}}"' for word in words) for words in (needs, source))
    raise RuntimeError(
        "This Python has no pip. Run these two commands in a terminal, then this cell again:\\n"
        f'{{command}} {{packages}}\\n{{command}} --no-deps {{ours}}'
    )


def present_versions():
    # As constraints, these let the installer add packages but change none.
    pins = {{}}
    for package in importlib.metadata.distributions():
        with contextlib.suppress(FileNotFoundError, KeyError, TypeError):  # it has no metadata
            version = package.version
            if re.fullmatch(r"\\d[\\d.]*((a|b|rc|\\.post|\\.dev)\\d+)*(\\+[\\w.]+)?", version):
                pins.setdefault(re.sub(r"[-_.]+", "-", package.name.lower()), version)
    return "".join(f"{{name}}=={{version}}\\n" for name, version in pins.items())


def install(*source):
    command = installer(source)
    print("Installing zahnrad-edition and what is missing of", ", ".join(needs), "into", sys.prefix)
    with tempfile.TemporaryDirectory() as folder:
        pathlib.Path(folder, "keep.txt").write_text("" if REPLACE else present_versions())
        for what in (needs, ["--no-deps", *source]):
            with subprocess.Popen(
                [*command, "--constraint", "keep.txt", *what],
                cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace",
            ) as process:
                for line in process.stdout:
                    print(line, end="", flush=True)
            if process.returncode:
                raise RuntimeError(
                    "The installation stopped; the reason is above. If it is a conflict with a "
                    "version that you have, use a new environment, or set REPLACE = True."
                )
    # If this Python is read-only, pip has used a folder of yours, which may be new.
    if site.ENABLE_USER_SITE and site.getusersitepackages() not in sys.path:
        sys.path.insert(0, site.getusersitepackages())
    importlib.invalidate_caches()


wheels = sorted(pathlib.Path.cwd().glob("zahnrad_edition-*.whl"), key=lambda w: version_in(w.name))
if installed_version() >= least_version:
    print("The edition's package is installed already.")
elif wheels and version_in(wheels[-1].name) >= least_version:
    install(str(wheels[-1]))
elif requirements:
    install("-r", requirements)
else:
    raise FileNotFoundError(
        "Put the newest zahnrad_edition-….whl beside this notebook. You can download it from the "
        "site's page 'Python and notebooks' (using.html), under 'Install'."
    )
"""


def install_cell(dependencies: Iterable[str], address: str) -> str:
    """`address` is the site's, or "" if it is not known."""
    return _CELL.format(
        requirements=f"{address}downloads/{REQUIREMENTS}" if address else "",
        needs=[package for package in dependencies if package.startswith(_NEEDED)],
        version=[int(part) for part in VERSION.split(".")],
    ).rstrip()

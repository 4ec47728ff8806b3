"""Python for the browser: where Pyodide comes from, and the packages that it loads."""

import io
import shutil
import subprocess
import zipfile
from collections.abc import Iterable, Iterator
from importlib.metadata import distribution
from pathlib import Path
from tempfile import TemporaryDirectory

from formulas.edition import PACKAGE, source_files

PYODIDE_VERSION = "0.29.5"
PYODIDE_CDN = f"https://cdn.jsdelivr.net/npm/pyodide@{PYODIDE_VERSION}/"

_RUNTIME = (
    "pyodide.mjs",
    "pyodide.asm.js",
    "pyodide.asm.wasm",
    "python_stdlib.zip",
    "pyodide-lock.json",
)
_PACKAGES = ("sympy", "mpmath", "lark", "latex2mathml")
_OF_THE_SITE = ("site/__init__.py", "site/live.py", "site/bytecode.py")


def pyodide_files(directory: Path) -> list[Path]:
    if missing := [name for name in _RUNTIME if not (directory / name).is_file()]:
        raise ValueError(
            f"{directory} is not the npm package pyodide@{PYODIDE_VERSION}: it lacks {missing[0]}"
        )
    return [directory / name for name in _RUNTIME]


def zipped(files: Iterable[tuple[str, bytes]], start: bytes = b"") -> bytes:
    """The same bytes on every run. `start` is an archive to which the files are added."""
    buffer = io.BytesIO(start)
    with zipfile.ZipFile(buffer, "a") as archive:
        for name, content in sorted(files):
            entry = zipfile.ZipInfo(name)  # with a fixed date
            entry.create_system, entry.external_attr = 3, 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def python_files(pyodide: str) -> dict[str, bytes]:
    """The sources; and the bytecode of what is used, if Node can run the site's own Pyodide."""
    archive = zipped((name, path.read_bytes()) for name, path in _sources())
    files = {"_static/python.zip": archive}
    if can_compile(pyodide):
        with TemporaryDirectory() as folder:
            sources = Path(folder, "sources.zip")
            sources.write_bytes(archive)
            command = ["node", Path(__file__).with_name("compile.mjs"), pyodide, sources, folder]
            result = subprocess.run(list(map(str, command)), capture_output=True, text=True)
            if result.returncode:
                raise ValueError(
                    f"Node could not run the Pyodide in {pyodide}: {result.stderr[-500:]}"
                )
            for name in ("bytecode", "python_stdlib"):
                with zipfile.ZipFile(Path(folder, f"{name}.zip")) as packed:
                    files[f"_static/{name}.zip"] = zipped(
                        (n, packed.read(n)) for n in packed.namelist()
                    )
    return files


def can_compile(pyodide: str) -> bool:
    return bool(pyodide and shutil.which("node"))


def _sources() -> Iterator[tuple[str, Path]]:
    """Our package, and the very SymPy that this build uses."""
    for name in _PACKAGES:
        for file in distribution(name).files or ():
            is_code = file.parts[0] == name and file.suffix in (".py", ".lark", ".txt")
            if (is_code and {"tests", "benchmarks"}.isdisjoint(file.parts)) or file.name.startswith(
                ("LICENSE", "METADATA")
            ):
                yield file.as_posix(), Path(str(file.locate()))
    for path in source_files(PACKAGE):
        name = path.relative_to(PACKAGE).as_posix()
        if name in _OF_THE_SITE or not name.startswith(("cli/", "site/", "figures/", "text/")):
            yield f"formulas/{name}", path

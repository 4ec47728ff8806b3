"""The edition's own bibliographic data, and where its files lie."""

import re
from fnmatch import translate
from hashlib import sha256
from pathlib import Path, PurePath

TITLE = "Zahnräder: Four German Texts on Gears"
SUBTITLE = "An annotated edition with executable formulas"
EDITOR = "The Zahnräder edition project"
VERSION = "1.4.0"
YEAR = 2026
WHEEL = f"zahnrad_edition-{VERSION}-py3-none-any.whl"

PACKAGE = Path(__file__).parent
# A wheel carries conf.py and the book inside the package; a checkout has them beside it.
ROOT = PACKAGE / "_edition" if (PACKAGE / "_edition").is_dir() else PACKAGE.parent
BOOK = ROOT / "book"
SETTINGS = [ROOT / name for name in ("conf.py", "pyproject.toml", "LICENSE")]

# What editors, systems and Python leave beside the sources. pyproject.toml repeats it for hatch.
IGNORED = (".*", "#*#", "*~", "__pycache__", "_edition")
_IGNORED = re.compile("|".join(map(translate, IGNORED)))


def source_files(folder: Path, pattern: str = "**/*") -> list[Path]:
    """The files of a folder that belong to the edition, in order. All who list files ask here."""
    paths = (path for path in sorted(folder.glob(pattern)) if path.is_file())
    return [path for path in paths if not is_ignored(path.relative_to(folder))]


def is_ignored(path: PurePath) -> bool:
    """Whether any part of a relative path is one of the `IGNORED` names."""
    return any(map(_IGNORED.match, path.parts))


def digest(*places: Path) -> str:
    """A hash of the names and contents of files, and of the source files in folders."""
    total = sha256()
    for place in places:
        for path in source_files(place) if place.is_dir() else [place]:
            name = path.relative_to(place.parent).as_posix()
            total.update(name.encode() + b"\0" + path.read_bytes())
    return total.hexdigest()[:16]


def site_address(base_url: str | None) -> str:
    """The address with one closing slash, or "" if there is none."""
    if not base_url:
        return ""
    if not re.fullmatch(r"https?://[^\s/][^\s{}<>\"\\?#]+", base_url):
        raise ValueError(
            f"the base URL must look like https://example.org/gears/, not {base_url!r}"
        )
    return base_url.removesuffix("/index.html").rstrip("/") + "/"

"""The arguments of the `formulas` command."""

import argparse
import re
import sys
from collections.abc import Sequence
from pathlib import Path

from formulas.edition import SUBTITLE, TITLE, VERSION

_ID = "an equation's ID, ID@FINGERPRINT, or the author's number: handbook-588, 588"
# For each command that takes any number of words, the argument that collects them.
_LISTS = {"eval": "values", "verify": "ids", "cite": "ids", "derive": "steps"}


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="formulas", description=f"{TITLE}. {SUBTITLE}.")
    parser.add_argument("--version", action="version", version=VERSION)
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(
        name: str, summary: str, details: str = "", json: bool = True
    ) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=summary, description=summary, epilog=details)
        if json:
            sub.add_argument("--json", action="store_true", help="print JSON")
        return sub

    build = command("build", "build the site", json=False)
    serve = command("serve", "build the site, then serve it on this machine", json=False)
    serve.add_argument(
        "--port", type=int, default=8000, metavar="N", help="default 8000; 0 picks a free one"
    )
    serve.add_argument(
        "--watch", action="store_true", help="build again whenever a chapter or a record is saved"
    )
    for sub in (build, serve):
        sub.add_argument(
            "--out",
            type=Path,
            default=Path("_build/html"),
            metavar="DIR",
            help="where the site goes (default _build/html); other files there are left alone",
        )
        sub.add_argument(
            "--pyodide",
            type=Path,
            metavar="DIR",
            help="a copy of the npm package pyodide, to be served from the site instead of a CDN",
        )

    command("list", "list the equations with their verdicts")
    show = command("show", "show an equation, its symbols and its domain")
    show.add_argument("id", metavar="ID", help=_ID)

    verify = command(
        "verify",
        "run the proofs, and check the text against witnesses and records",
        "Exits with 1 if an equation is refuted or undecided, Z3 or a parallel disagrees, the "
        "text has a fault, or a cited fingerprint is unknown or has been corrected.",
    )
    verify.add_argument(
        "ids",
        nargs="*",
        metavar="ID[@FINGERPRINT]",
        help="show the steps of these alone; a citation may be given as it is printed",
    )

    evaluate = command(
        "eval",
        "compute one symbol from the others",
        "Example: formulas eval 588 --for h_1 rho_1=120 rho_2=3cm beta=70deg. A value is a "
        "number (1.5, 1,5, 3/4) in the symbol's own unit, or has a unit (7kN). An angle needs "
        "one: 70deg, 70°, 18°26', 1.2rad.",
    )
    evaluate.add_argument("id", metavar="ID", help=_ID)
    evaluate.add_argument(
        "--for", dest="wanted", required=True, metavar="NAME", help="the symbol to compute"
    )
    evaluate.add_argument(
        "values", nargs="*", metavar="name=value", help="the symbols that are given"
    )

    check = command(
        "check",
        "tell whether your formula says the same as an equation",
        "Exit codes: 0 the same, 1 different, 2 unreadable, 3 undecided, 4 it follows from two or "
        "more of the equation's relations.",
    )
    check.add_argument("id", metavar="ID", help=_ID)
    check.add_argument(
        "formula", nargs="?", metavar="FORMULA", help="TeX, plain text or Unicode, in quotes"
    )

    derive = command(
        "derive",
        "list an equation's premises, or judge your derivation from them line by line",
        "Exit codes: 0 every line follows and the equation is reached, 1 a line does not follow, "
        "2 one is unreadable, 3 one is undecided, 4 all follow but it is not yet reached.",
    )
    derive.add_argument("id", metavar="ID", help=_ID)
    derive.add_argument(
        "steps",
        nargs="*",
        metavar="STEP",
        help="a line, in quotes; or - to read all lines from standard input",
    )
    derive.add_argument("--file", type=Path, metavar="FILE", help="read the lines from a text file")

    cite = command("cite", "cite equations, chapters or passages", json=False)
    cite.add_argument(
        "ids", nargs="+", metavar="ID", help=f"{_ID}; or a chapter, or chapter#anchor"
    )
    cite.add_argument(
        "--format",
        default="text",
        choices=("text", "bibtex", "csl", "ris", "short", "latex", "markdown"),
        help="an entry for a bibliography (default text); the short form for a footnote; or the "
        "equation or passage itself, with a citation of its chapter",
    )
    cite.add_argument(
        "--alone",
        action="store_true",
        help="in latex and markdown, cite the equation's or passage's own entry, not its chapter's",
    )
    cite.add_argument(
        "--english", action="store_true", help="quote a passage in the edition's translation"
    )
    for sub in (build, serve, cite):
        sub.add_argument(
            "--base-url", metavar="URL", help="the site's public address, for citations"
        )
    return parser


def parse_arguments(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = _parser()
    words = list(sys.argv[1:] if argv is None else argv)
    if words[:1] in (["check"], ["derive"]):
        # With a space in front, argparse does not take "-h_1 = …" for an option.
        words = [f" {word}" if re.match(r"-(?!-\w|-?$|h$)", word) else word for word in words]
    arguments, rest = parser.parse_known_args(words)
    # argparse drops positionals that follow an option.
    listed = _LISTS.get(arguments.command)
    if listed and not any(word.startswith("-") and word != "-" for word in rest):
        getattr(arguments, listed).extend(rest)
    elif arguments.command == "check" and arguments.formula is None:
        if len(rest) != 1:
            parser.error("check needs one FORMULA, in quotes")
        arguments.formula = rest[0]
    elif rest:
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    return arguments

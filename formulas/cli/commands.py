"""What each subcommand does. Each returns the exit status, and imports only what it needs."""

import json
import sys
import warnings
from argparse import Namespace
from collections.abc import Callable, Iterable
from functools import cache, partial
from pathlib import Path
from threading import Thread
from typing import Any

from formulas.cli import wording
from formulas.edition import BOOK


def build(arguments: Namespace) -> int:
    from formulas.site.build.staging import build_site

    return 0 if build_site(arguments.out, arguments.base_url, arguments.pyodide) else 1


def serve(arguments: Namespace) -> int:
    from formulas.site.build.server import open_server

    with open_server(arguments.out, arguments.port) as server:  # a busy port shows before the build
        serving = f"Serving on http://127.0.0.1:{server.server_port}/ (Ctrl-C stops)"
        if arguments.watch:
            from formulas.site.build.staging import build_site
            from formulas.site.build.watching import keep_building

            Thread(target=server.serve_forever, daemon=True).start()
            rebuild = partial(build_site, arguments.out, arguments.base_url, arguments.pyodide)
            keep_building(rebuild, f"{serving}, and watching for changes")
        elif status := build(arguments):
            return status
        else:
            print(serving, flush=True)
            server.serve_forever()
    return 0


def list_equations(arguments: Namespace) -> int:
    from formulas.library import equations
    from formulas.library.export import summary

    rows = [summary(equation) for equation in equations()]
    width = max(len(row["id"]) for row in rows)
    lines = (f"{r['id']:{width}}  {r['verdict']:11}  {r['reading']:13}  {r['title']}" for r in rows)
    _print(arguments, rows, lines)
    return 0


def show(arguments: Namespace) -> int:
    from formulas.library.export import description

    record = description(_equation(arguments.id))
    if record["parallels"]:
        from formulas.text.bibliography import FILE, read_bibliography

        references = read_bibliography(BOOK / FILE)
        for parallel in record["parallels"]:
            if reference := references.get(parallel["reference"]):
                parallel["source"] = reference.text
    _print(arguments, record, wording.description(record))
    return 0


def verify(arguments: Namespace) -> int:
    from formulas.citing.published import look_up
    from formulas.library import equations
    from formulas.library.export import proofs
    from formulas.site.pages.faults import all_faults
    from formulas.text.book import Book

    cited = [_cited_equation(text) for text in arguments.ids]
    pending = proofs([equation for equation, _ in cited] or equations())
    first = next(pending)  # all are now proved, and Z3 works while the text is checked
    book = Book(BOOK)
    faults, unchecked = list(map(str, all_faults(book))), list(map(str, book.unchecked))
    results = [first, *pending]
    all_is_well = not faults and all(result["passed"] for result in results)
    for result, (equation, fingerprint) in zip(results, cited, strict=False):
        if fingerprint is not None:
            result["citation"] = look_up(equation, fingerprint) | {"fingerprint": fingerprint}
            all_is_well &= result["citation"]["status"] in ("current", "widened")

    report: dict[str, Any] = {"equations": results, "faults": faults, "not_checked": unchecked}
    report["inline_without_record"] = book.inline_without_record
    if faults and not arguments.json:
        print(*faults, sep="\n", file=sys.stderr)
    _print(arguments, report, wording.verification(report, in_full=bool(cited)))
    return 0 if all_is_well else 1


def _cited_equation(text: str) -> tuple[Any, str | None]:
    """The equation that an ID or a printed citation names, and the fingerprint if it has one."""
    from formulas.citing.citation import cited_id
    from formulas.library import equations, get

    name, at_sign, fingerprint = cited_id(text).partition("@")
    if "#" in name:
        raise ValueError("a passage has no fingerprint; this command takes only an equation")
    # What is copied from a PDF may have lost a hyphen at the end of a line.
    ids = {equation.id.replace("-", ""): equation.id for equation in equations()}
    if name not in ids.values():
        name = ids.get(name.replace("-", ""), name)
    return get(name), fingerprint if at_sign else None


def _equation(text: str) -> Any:
    """The equation as it is now. If the text cites another statement of it, a notice says so."""
    from formulas.citing.published import look_up
    from formulas.library import get

    equation, fingerprint = _cited_equation(text) if "@" in text else (get(text), None)
    status = "current" if fingerprint is None else look_up(equation, fingerprint)["status"]
    if status != "current":
        print(wording.not_current(equation, fingerprint, status), file=sys.stderr)
    return equation


def derive(arguments: Namespace) -> int:
    from formulas.cli.steps import read_steps
    from formulas.library.export import derivation, starting_point

    equation = _equation(arguments.id)
    steps = arguments.steps
    if (arguments.file and steps) or ("-" in steps and len(steps) > 1):
        raise ValueError("give the steps in one way only: as arguments, by --file, or by -")
    if arguments.file or steps == ["-"]:
        steps = read_steps(arguments.file or Path("-"))
    if not steps:
        start = starting_point(equation)
        _print(arguments, start, wording.starting_point(start))
        return 0
    result = equation.derive(steps)
    _print(arguments, derivation(result), [str(result)])
    return result.exit_code


def evaluate(arguments: Namespace) -> int:
    from formulas.notation.printing import number
    from formulas.numerics.values import notice, read_value, symbol_named

    equation = _equation(arguments.id)
    wanted = symbol_named(arguments.wanted, equation)
    given = {}
    for assignment in arguments.values:
        name, equals, text = (part.strip() for part in assignment.partition("="))
        if not equals:
            raise ValueError(f"expected name=value, not {assignment!r}")
        symbol = symbol_named(name, equation)
        if symbol.name in given:
            raise ValueError(f"{symbol} is given twice")
        given[symbol.name] = read_value(text, symbol)
        if doubt := notice(text, symbol):
            print(doubt, file=sys.stderr)
    with warnings.catch_warnings(record=True, action="always") as caught:
        value = equation.evaluate(wanted.name, **given)
    for warning in caught:
        if issubclass(warning.category, UserWarning):  # another solution, or a broken premise
            print(warning.message, file=sys.stderr)
    line = f"{wanted} = {number(value, wanted, 10)}"
    if wanted.is_angle:
        line += f" = {value:.10g} rad"
    _print(arguments, {"name": wanted.name, "value": value, "unit": wanted.unit}, [line])
    return 0


def check(arguments: Namespace) -> int:
    from formulas.notation.printing import plain

    answer = _equation(arguments.id).check(arguments.formula)
    understood = [plain(relation) for relation in answer.understood]
    data = {"outcome": answer.outcome, "understood": understood, "reason": answer.reason}
    _print(arguments, data, [str(answer)])
    return answer.exit_code


def cite(arguments: Namespace) -> int:
    from formulas.citing.citation import bibliography, cited_id

    cited = dict.fromkeys(_citation(cited_id(name), arguments) for name in arguments.ids)
    if arguments.english and not all(citation.anchor for citation in cited):
        raise ValueError("--english is for passages, such as reuleaux#p-example")
    if arguments.format in ("latex", "markdown"):
        from formulas.text.quoting import quotation

        quoted = (quotation(_book(), c, arguments.format, arguments.alone) for c in cited)
        print("\n\n".join(quoted))
    else:
        print(bibliography(list(cited), arguments.format).removesuffix("\n"))
    return 0


def _citation(name: str, arguments: Namespace) -> Any:
    from formulas.citing.citation import cite_equation
    from formulas.library import works
    from formulas.record.names import UnknownName, nearest

    page, _, anchor = name.partition("#")
    work = next((w for w in works() if w.chapter == page.removesuffix(".html")), None)
    if work is None or anchor in (equation.id for equation in work.equations):
        return cite_equation(_equation(anchor if work else name), arguments.base_url)
    from formulas.text.chapter import read_chapter
    from formulas.text.quoting import cite_chapter, cite_passage

    if not anchor:
        return cite_chapter(work, read_chapter(BOOK / f"{work.chapter}.md"), arguments.base_url)
    anchors = [passage.anchor for passage in _book().pages[work.chapter].passages]
    if anchor not in anchors:
        near = ", ".join(nearest(anchor, anchors) or anchors[:5])
        raise UnknownName(f"{work.chapter} has no passage {anchor!r}; nearest: {near}")
    return cite_passage(_book(), work.chapter, anchor, arguments.base_url, arguments.english)


@cache
def _book() -> Any:
    from formulas.text.book import Book

    book = Book(BOOK)
    if book.faults:
        raise ValueError(f"the book has a fault: {book.faults[0]}")
    return book


def _print(arguments: Namespace, data: Any, lines: Iterable[str]) -> None:
    print(json.dumps(data, indent=2, ensure_ascii=False) if arguments.json else "\n".join(lines))


COMMANDS: dict[str, Callable[[Namespace], int]] = {
    "build": build,
    "serve": serve,
    "list": list_equations,
    "show": show,
    "verify": verify,
    "eval": evaluate,
    "check": check,
    "derive": derive,
    "cite": cite,
}

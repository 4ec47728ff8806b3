"""What the page's Python worker calls. Results go back as JSON, to be shown as math or as text."""

import builtins
import io
import json
import re
import traceback
from contextlib import redirect_stderr, redirect_stdout
from html import escape
from types import SimpleNamespace
from typing import Any

from latex2mathml.converter import convert
from sympy import Basic, MatrixBase

from formulas.library import get
from formulas.notation.printing import MATH_MARK, typeset
from formulas.record.tex import tex

_MOST_SHOWN = 20_000  # characters
_MOST_OUTPUTS = 200  # of one cell
_derivation = SimpleNamespace()  # the one in hand: its lines, `pending` and `judged`
_FUNCTION = re.compile(r"\\(?:((?:arc)?(?:sin|cos|tan))|operatorname\{(\w+)\})(\^\{\d+\})?")


class _Output(io.TextIOBase):
    """Keeps the beginning of what is written to it, and says how much more there was."""

    def __init__(self) -> None:
        self._kept, self._length = "", 0

    def write(self, text: str) -> int:
        self._kept += text[: _MOST_SHOWN - len(self._kept)]
        self._length += len(text)
        return len(text)

    def take(self) -> str:
        """What was written since the last call."""
        text, left_out = self._kept, self._length - len(self._kept)
        self._kept, self._length = "", 0
        cut = f"\n[Cut here: {left_out:,} more characters are not shown.]"
        return text + cut if left_out else text


def run(code: str, namespace: dict[str, Any]) -> str:
    """Run a cell that the reader may have edited. This happens in their own browser alone."""
    from pyodide.code import eval_code

    outputs: list[dict[str, str]] = []
    printed: Any = _Output()

    def display(*values: Any) -> None:
        for output in ({"text": printed.take()}, *map(_show, values)):
            if output.get("text") and len(outputs) <= _MOST_OUTPUTS:
                outputs.append(output if len(outputs) < _MOST_OUTPUTS else {"text": "[Cut here.]"})

    vars(builtins)["display"] = display  # as in a notebook
    name, failure = f"cell-{hash(code)}", {}
    try:
        with redirect_stdout(printed), redirect_stderr(printed):
            display(eval_code(code, namespace, filename=name))
    except BaseException as error:  # a cell may raise KeyboardInterrupt too
        display()
        failure = _failure(error, name, code)
    return json.dumps({"outputs": outputs} | failure)


def _failure(error: BaseException, name: str, code: str) -> dict[str, str]:
    """The `error` with the line of the cell `name` that raised it, and any `missing` package."""
    frames = traceback.extract_tb(error.__traceback__)
    numbers = [frame.lineno for frame in frames if frame.filename == name]
    message = traceback.format_exception_only(error)[0].strip()
    if isinstance(error, SyntaxError):
        message = f"{type(error).__name__}: {error.msg}"
        numbers = numbers or [error.lineno]
    lines = dict[int | None, str](enumerate(code.split("\n"), 1))
    place = "".join(f"Line {n}: {lines.get(n, '').strip()}\n" for n in numbers[-1:])
    # The second wording is that of SymPy's own lambdify.
    missing = re.search(r"(?:No module named|Cannot import) '(\w+)'", message)
    return {"error": place + message, "missing": missing[1] if missing else ""}


def _show(value: Any) -> dict[str, str]:
    """A cell's value as text; and as MathML too, if it is mathematics and not too long."""
    if value is None:
        return {}
    text = _Output()
    if text.write(repr(value)) > _MOST_SHOWN:
        source = ""
    elif isinstance(value, Basic | MatrixBase | tuple | list | dict):
        source = tex(value)
    else:
        source = value._repr_latex_().strip("$") if hasattr(value, "_repr_latex_") else ""
    return {"text": text.take(), "mathml": _mathml(source)}


def check(equation: str, formula: str) -> str:
    with typeset():
        answer = get(equation).check(formula)
    return json.dumps(_judgement(answer))


def derive(equation: str, steps: str) -> str:
    """Begin to judge a derivation. The page then asks for each of these lines by `next_line`."""
    from formulas.proof.reader.deriving import is_empty, judged_lines

    numbered = [(n, step) for n, step in enumerate(steps.split("\n"), 1) if not is_empty(step)]
    try:
        _derivation.pending, _derivation.judged = judged_lines(get(equation), numbered), []
    except ValueError as error:
        return json.dumps({"error": str(error)})
    return json.dumps({"numbers": [number for number, _ in numbered]})


def next_line(equation: str, _: None = None) -> str:
    """The next line's judgement, and the state of the derivation up to there."""
    from formulas.proof.reader.deriving import CHECK_AGAIN, Derivation

    with typeset():
        _derivation.judged.append(line := next(_derivation.pending))
    so_far = Derivation.of(get(equation), _derivation.judged)
    progress = {
        "remark": line.remark,
        "isCarried": bool(line.follows_from) or line.reason.startswith(CHECK_AGAIN),
        "reached": [relation in so_far.reached for relation in get(equation).relations],
        "isGiven": so_far._is_given,
        "noSteps": so_far.shows_no_steps,
    }
    return json.dumps(_judgement(line) | progress)


def _judgement(answer: Any) -> dict[str, Any]:
    """The reason's parts are text and MathML by turns."""
    reason, _, place = answer.reason.partition("\n")
    parts = enumerate(reason.split(MATH_MARK))
    return {
        "outcome": answer.outcome,
        "reason": [_mathml(part, "inline") if odd % 2 else part for odd, part in parts],
        "place": place,
        "mathml": _mathml(tex(answer.understood)),
    }


def _mathml(source: str, display: str = "block") -> str:
    """The converter knows no `aligned`, and leaves no space round a function's name."""
    if not source:
        return ""
    plainer = re.sub(r"&(?=[=<>]|\\[lg]eq)", "", source.replace("aligned", "matrix"))
    plainer = _FUNCTION.sub(
        lambda name: rf"\,\mathrm{{{name[1] or name[2]}}}{name[3] or ''}\,", plainer
    )
    markup = str(convert(plainer.replace(r"\,(", "("), display=display))
    return markup.replace("<math", f'<math data-tex="{escape(source)}"', 1)  # for copying


def rehearse() -> None:
    """Use what the pages use, so that its bytecode can be packed."""
    setup = "from sympy import *; from formulas import *; from formulas.works.handbook import *\n"
    work = (
        "init_printing(); limit(sqrt(x**2 + x) - x, x, oo); integrate(x**2, (x, 0, 1)); "
        "trigsimp(sin(beta) * cos(beta)); simplify(tan(beta) * cos(beta)); factor(x**2 - y**2); "
        "solve([x + y - 1, x * y], [x, y]); solve(sin(beta) - cos(beta)); nsolve(x - cos(x), 1); "
        "solveset(cos(x) - 1, x, Interval(0, 7)); nsimplify(0.75); Matrix([x, y]).diff(x); "
        "get('588').evaluate('h_1', rho_1=2, rho_2=1, beta=1); get('588').solve('beta'); "
        "get('588').lambdify('h_1')(2, 1, 1)"
    )
    if "error" in (result := json.loads(run(setup + work, {}))):
        raise RuntimeError(result["error"])
    check("590", "U = k b")
    derive("handbook-591", "t = t_m D_1/D_m")
    next_line("handbook-591")

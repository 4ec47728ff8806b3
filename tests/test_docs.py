"""The examples of the README, the docs and the site's page on Python run as they are printed."""

import doctest
import re
import shlex

import pytest
from markdown_it import MarkdownIt

import formulas
from formulas import equation, work
from tests.support import PROJECT

PAGES = [PROJECT / "README.md", PROJECT / "book/using.md", *sorted(PROJECT.glob("docs/*.md"))]
# The other commands are slow, and have tests of their own.
QUICK_COMMANDS = ("show", "eval", "check", "derive", "cite")


def fences(page, language):
    tokens = MarkdownIt().parse(page.read_text("utf-8"))
    return [token for token in tokens if token.type == "fence" and token.info == language]


def name_of(page):
    return page.relative_to(PROJECT).as_posix()


@pytest.mark.parametrize("page", [page for page in PAGES if fences(page, "pycon")], ids=name_of)
def test_python_sessions(page):
    """A page's `pycon` blocks are one doctest, in which `...` stands for any text."""
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    names = {}
    for fence in fences(page, "pycon"):
        session = doctest.DocTestParser().get_doctest(
            fence.content, names, name_of(page), str(page), fence.map[0] + 1
        )
        runner.run(session, clear_globs=False)
        names = session.globs
    assert runner.tries and not runner.failures


def quick_commands():
    lines = (
        line for p in PAGES for fence in fences(p, "sh") for line in fence.content.splitlines()
    )
    starts = tuple(f"formulas {command} " for command in QUICK_COMMANDS)
    # Those that name a file would need the reader's own.
    return sorted({line for line in lines if line.startswith(starts) and ".txt" not in line})


@pytest.mark.parametrize("line", quick_commands())
def test_commands(cli, line):
    status, output, errors = cli(*shlex.split(line, comments=True)[1:])
    assert (status, errors) == (0, "") and output


def transcripts():
    blocks = "".join(fence.content for page in PAGES for fence in fences(page, "console"))
    return [shown.split("\n", 1) for shown in re.split(r"^\$ ", blocks, flags=re.M)[1:]]


@pytest.mark.parametrize(("line", "answer"), transcripts(), ids=lambda text: text[:40])
def test_a_command_gives_the_answer_that_is_shown(cli, line, answer):
    """In a `console` block `...` stands for any text, and lines may be broken anywhere."""
    _, output, errors = cli(*shlex.split(line, comments=True)[1:])
    options = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    assert doctest.OutputChecker().check_output(answer, errors + output, options), errors + output


def test_the_forms_that_always_work():
    table = (PROJECT / "docs/deriving.md").read_text("utf-8").split("\n## ")[1]
    lines = formulas.get("591").derive(re.findall("`(.+?)`", table)).lines
    assert len(lines) > 5
    assert [line for line in lines if line.outcome not in ("follows", "definition")] == []


def test_the_reference_page_lists_the_whole_public_interface():
    methods = [name for name in vars(equation.Equation) if not name.startswith("_")]
    public = {*formulas.__all__, *equation.__all__, *work.__all__, *methods}
    directives = "".join(f.content for f in fences(PROJECT / "book/reference.md", "{eval-rst}"))
    # Two constants, and a class's name in version 1.0
    assert public - set(re.findall(r"\w+", directives)) == {"__version__", "MODEL_MADE", "Figure"}

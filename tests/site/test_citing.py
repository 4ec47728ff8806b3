"""The panel says what to paste where, for the tool that the author chooses."""

import re

import pytest
from lxml import html
from playwright.sync_api import expect


def shown(panel):
    """What each of the two steps offers for pasting."""
    steps = panel.locator("> li").all()
    return [step.locator("pre:visible").all_inner_texts() for step in steps]


@pytest.mark.parametrize(
    ("tool", "entry", "use", "needs"),
    [
        ("LaTeX", "@book{handbook,", "}]{handbook}", "amsmath"),
        ("Markdown, for pandoc", "@book{handbook,", "[@handbook, ", "pandoc --citeproc"),
        ("Typst", "@book{handbook,", "#cite(<handbook>, ", "#bibliography"),
        ("Word, or anything else", "Anonymous. [after 1897].", "Anonymous [after 1897], ", "RIS"),
    ],
)
def test_two_steps_for_each_tool(visit, tool, entry, use, needs):
    page = visit("eq/handbook-590.html#cite", viewport={"width": 375, "height": 667})
    page.get_by_label("I write in").select_option(label=tool)
    page.reload()
    usual, alone = page.locator(".two-steps").all()
    [[once], [each_time]] = shown(usual)
    assert once.startswith(entry) and "model-made from OCR" in once
    assert use in each_time and "empirical" in each_time
    expect(usual).to_contain_text(needs, use_inner_text=True)

    page.get_by_text("an entry for this equation alone").click()
    [[once], [each_time]] = shown(alone)
    assert "handbook-590@" in once and "empirical" in each_time
    assert "handbook-590" in each_time or tool.startswith("Word")


def test_a_passage_is_quoted_in_either_language(visit):
    passage = visit("cite/reuleaux.html#p-example").locator("#p-example")
    panel = passage.locator(".two-steps").first
    panel.locator(".english-too summary:visible").click()
    german, english = shown(panel)[1]
    assert "Beispiel" in german and "[sic;" in german and "translation" not in german
    assert "Example" in english and "[sic;" in english and "model-made translation" in english


def test_an_indexer_gets_a_bare_year_or_none(site):
    def years(page):
        tree = html.fromstring((site / page).read_text("utf-8"))
        return tree.xpath("//meta[@name='citation_publication_date']/@content")

    assert (years("redtenbacher.html"), years("reuleaux.html")) == (["1862"], [])
    assert re.fullmatch(r"20\d\d", *years("eq/reuleaux-201.html"))

import pytest

from reservekit.exhibits.formats import TEXT
from reservekit.exhibits.sheet import Cell, Heading, Row, Sheet
from reservekit.report.content import NumberedExhibit
from reservekit.report.fitting import LANDSCAPE, PORTRAIT, fit
from reservekit.report.orientation import place
from tests.report.samples import summary, triangle


@pytest.mark.parametrize(("ages", "page"), [(1, PORTRAIT), (10, PORTRAIT), (15, LANDSCAPE)])
def test_a_triangle_stays_whole_while_it_can(ages, page):
    fitted = fit(triangle(ages))
    assert (fitted.page, len(fitted.panels)) == (page, 1)


def test_panels_fit_repeat_the_stub_and_lose_no_figure():
    sheet = triangle(120)
    panels = fit(sheet).panels
    assert all(sum(p.widths) <= LANDSCAPE.width and p.labels[0] == "Origin" for p in panels)
    shown = {
        (row.texts[0], label): text
        for panel in panels
        for row in panel.rows
        for label, text in zip(panel.labels[1:], row.texts[1:], strict=True)
        if text
    }
    assert shown == {
        (row.cells[0].text, head.label): cell.text
        for row in sheet.rows
        for head, cell in zip(sheet.headings[1:], row.cells[1:], strict=True)
        if cell.text
    }


def test_long_text_wraps_in_portrait():
    heads = (Heading("a", "File", align="left"), Heading("b", "Reason", align="left"))
    fitted = fit(Sheet("Inputs", heads, (Row((Cell("f" * 300, TEXT), Cell("so " * 300, TEXT))),)))
    assert fitted.page is PORTRAIT
    assert sum(fitted.panels[0].widths) <= PORTRAIT.width


def test_a_small_exhibit_between_wide_ones_does_not_turn_the_page():
    blocks = [NumberedExhibit(s, "1", "") for s in (triangle(15), summary(), triangle(15))]
    assert [item.page for item in place(blocks)] == [LANDSCAPE] * 3

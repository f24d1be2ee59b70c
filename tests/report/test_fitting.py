import pytest

from reservekit.exhibits.formats import TEXT
from reservekit.exhibits.sheet import Cell, Heading, Row, Sheet
from reservekit.report.content import NumberedExhibit
from reservekit.report.fitting import LANDSCAPE, PORTRAIT, fit
from reservekit.report.orientation import place
from reservekit.report.text import breakable, width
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


def words(*rows):
    heads = tuple(Heading(str(n), f"H{n}", align="left") for n in range(len(rows[0])))
    return Sheet("Words", heads, tuple(Row(tuple(Cell(t, TEXT) for t in row)) for row in rows))


def test_one_long_cell_does_not_take_the_width_from_many():
    rows = [
        (f"Row {n}", "a reason of a fair length, given at some leisure here") for n in range(20)
    ]
    fitted = fit(words(("one long name; " * 6, "Short"), *rows))
    assert fitted.panels[0].widths[1] > fitted.size * (width(rows[0][1]) + 0.9)
    assert fitted.flows and not fit(triangle(12)).flows


def test_a_repeated_name_prints_once_and_words_stand_off_from_figures():
    (panel,) = fit(words(("A", "x", "y"), ("A", "z", "y"), ("B", "x", "y"))).panels
    assert [row.texts[0] for row in panel.rows] == ["A", "", "B"]
    assert [bool(gutter) for gutter in fit(summary()).panels[0].gutters] == [0, 0, 0, 0, 1]


def test_a_file_name_breaks_at_its_punctuation():
    assert breakable("data/paid_losses.csv", 5).split("\u200b") == [
        "data/",
        "paid_",
        "losses",
        ".csv",
    ]

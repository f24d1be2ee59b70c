"""Laying out an exhibit, and writing it to a page or a file."""

import csv

import numpy as np
import pandas as pd

import reservekit as rk
from reservekit.exhibits import PERCENT, Exhibit, amount, charts, percent, text, triangle_band
from reservekit.exhibits.files import distinct_slugs, write_sheet
from reservekit.exhibits.html import sheet_html
from reservekit.exhibits.sheet import Sheet

TABLE = pd.DataFrame(
    {"a": [1234.5, -200.0], "b": [2000, 500], "c": [1, np.nan]},
    pd.Index([2024, 2025], name="origin"),
)


def printed(sheet):
    return [[cell.text for cell in row.cells] for row in sheet.rows]


def test_columns_are_numbered_explained_and_totalled():
    columns = [
        amount("a", "A"),
        amount("b", "B"),
        percent("r", "R", "= {a} / {b}", total=("a", "b")),
        amount("c", "C"),
    ]
    sheet = Exhibit("T", TABLE.assign(r=TABLE["a"] / TABLE["b"]), columns).sheet("Dollars")
    assert printed(sheet) == [
        ["2024", "1,235", "2,000", "61.7%", "1"],
        ["2025", "(200)", "500", "(40.0%)", ""],
        ["Total", "1,035", "2,500", "41.4%", ""],
    ]
    assert (sheet.notes, sheet.units) == (("(4) = (2) / (3)",), "Dollars")
    assert Sheet.from_json(sheet.to_json()) == sheet


def test_zeros_survive_display_and_export(tmp_path):
    triangle = rk.Triangle.from_rows([[0, 50.125], [0]], [2020, 2021], [12, 24])
    sheet = Exhibit("T", [triangle_band(triangle)]).sheet()
    assert printed(sheet) == [["2020", "0", "50"], ["2021", "0", ""]]
    write_sheet(sheet, tmp_path / "t")
    assert (tmp_path / "t.csv").read_text(
        encoding="utf-8"
    ) == "origin,12,24\n2020,0,50.125\n2021,0,\n"


def test_text_stays_text_in_html_csv_and_charts(tmp_path):
    words = r"=SUM(A1) <b> $\frac$"
    table = pd.DataFrame({"t": [words], "v": [-1.5]}, pd.Index([words], name="name"))
    chart = charts.bars(table[["v"]], words, words, PERCENT)
    sheet = Exhibit(words, table, [text("t", words), amount("v", "V")], chart=chart).sheet()
    assert "<b>" not in sheet_html(sheet, words, words)
    write_sheet(sheet, tmp_path / "t")
    with (tmp_path / "t.csv").open(encoding="utf-8") as file:
        assert list(csv.reader(file))[1] == [f"'{words}", f"'{words}", "-1.5"]
    assert (tmp_path / "t.png").read_bytes().startswith(b"\x89PNG")


def test_file_names_are_safe_and_distinct():
    assert distinct_slugs(["../Auto/BI", "auto bi", "労災", "Société"]) == [
        "auto-bi",
        "auto-bi-2",
        "3",
        "societe",
    ]

"""Write what the notebooks produced: the executed copies, the summary and the exhibits."""

from collections.abc import Sequence
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from reservekit.client import Client
from reservekit.exhibits.files import write_csv, write_sheet
from reservekit.exhibits.formats import caption
from reservekit.exhibits.numbering import number_exhibits
from reservekit.exhibits.record import Record
from reservekit.exhibits.workbook import write_workbook
from reservekit.runner.tasks import Task

SUMMARY_COLUMNS = ("segment", "origin", "paid", "reported", "ultimate", "unpaid")


def write_notebooks(tasks: Sequence[Task], executed: Sequence[NotebookNode], folder: Path) -> None:
    """Save the executed notebooks."""
    (folder / "notebooks").mkdir()
    for task, notebook in zip(tasks, executed, strict=True):
        (folder / "notebooks" / task.name).write_bytes(nbformat.writes(notebook).encode())


def summary_rows(records: Sequence[Record]) -> list[dict]:
    """The selected figures of each segment and origin, as the summary notebook stored them."""
    return next(record for record in records if record.study == "summary").results.get(
        "summary", []
    )


def write_figures(client: Client, records: Sequence[Record], folder: Path) -> None:
    """Write `summary.csv`, each exhibit's table and chart, and the workbook."""
    rows = [[row[column] for column in SUMMARY_COLUMNS] for row in summary_rows(records)]
    write_csv(folder / "summary.csv", [SUMMARY_COLUMNS, *rows])
    exhibits = number_exhibits(records)
    (folder / "exhibits").mkdir()
    for exhibit in exhibits:
        write_sheet(exhibit.sheet, folder / "exhibits" / exhibit.file_stem)
    captions = [
        caption(client.name, exhibit.record.segment, client.valuation_date, exhibit.sheet.units)
        for exhibit in exhibits
    ]
    write_workbook(folder / "exhibits.xlsx", exhibits, captions)

"""Write what a run produced: the executed notebooks, the figures and the documents."""

from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from reservekit.client import Client
from reservekit.client.schema.prior import ESTIMATES
from reservekit.client.studies.change.estimates import RESERVES, Estimates
from reservekit.exhibits.files import write_csv, write_sheet
from reservekit.exhibits.numbering import number_exhibits
from reservekit.exhibits.record import Record
from reservekit.report import render
from reservekit.report.documents import documents
from reservekit.workbook import write_workbook

_SUMMARY_COLUMNS = ("segment", "origin", *RESERVES)


def write_outputs(
    client: Client,
    estimates: Estimates,
    notebooks: Mapping[str, NotebookNode],
    records: Sequence[Record],
    final: bool,
    report_sources: Sequence[Path],
    folder: Path,
) -> str | None:
    """Fill a run folder, and name the renderer. Without report sources nothing is rendered."""
    papers = documents(client, records, final)
    sources = [source for source in report_sources if source.is_dir()]
    with ThreadPoolExecutor(1) as meanwhile:
        renderer = meanwhile.submit(render, papers, sources, folder / "report") if sources else None
        (folder / "notebooks").mkdir()
        for name, notebook in notebooks.items():
            (folder / "notebooks" / name).write_bytes(nbformat.v4.writes(notebook).encode())
        estimates.write(folder / ESTIMATES)
        _write_figures(client, records, folder)
        return renderer.result() if renderer else None


def _write_figures(client: Client, records: Sequence[Record], folder: Path) -> None:
    summary = next(record for record in records if record.study == "summary")
    rows = [[row[key] for key in _SUMMARY_COLUMNS] for row in summary.results.get("summary", [])]
    write_csv(folder / "summary.csv", [_SUMMARY_COLUMNS, *rows])
    exhibits = number_exhibits(records)
    (folder / "exhibits").mkdir()
    for exhibit in exhibits:
        write_sheet(exhibit.sheet, folder / "exhibits" / exhibit.file_stem)
    write_workbook(folder / "exhibits.xlsx", client, exhibits)

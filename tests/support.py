"""What the tests share: small clients, notebooks run in this process, and the command line."""

import json
import subprocess
import sys
from pathlib import Path
from unittest import mock

import pypdf
import yaml

from reservekit.client import check, load_client
from reservekit.exhibits.charts import png

ROOT = Path(__file__).resolve().parent.parent
PARAMS = ROOT / "params"

PAID = [[100, 200, 220, 231], [110, 210, 235], [120, 250], [130]]
REPORTED = [[180, 230, 238, 240], [190, 245, 255], [215, 280], [225]]
PREMIUM = {2022: 400, 2023: 420, 2024: 450, 2025: 480}


def write_triangle(path, rows, last_year=2025):
    """A wide CSV file of yearly origins, the newest being `last_year`."""
    width = max(map(len, rows))
    lines = ["origin," + ",".join(str(12 * age) for age in range(1, width + 1))]
    for origin, row in enumerate(rows, last_year - len(rows) + 1):
        cells = ["" if cell is None else str(cell) for cell in row] + [""] * (width - len(row))
        lines.append(",".join([str(origin), *cells]))
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path.name


def write_client(folder, segment=None, **top):
    """A client file with one small segment; `segment` and `top` add or replace keys."""
    folder.mkdir(parents=True, exist_ok=True)
    data = {
        "paid": write_triangle(folder / "paid.csv", PAID),
        "reported": write_triangle(folder / "reported.csv", REPORTED),
        "premium": PREMIUM,
    }
    contents = {
        "format": 1,
        "client": "Test Company",
        "valuation_date": "2025-12-31",
        "segments": [{"name": "Liability", "data": data} | (segment or {})],
    }
    path = folder / "client.yml"
    path.write_text(yaml.safe_dump(contents | top, sort_keys=False), encoding="utf-8")
    return path


def checked(path, *studies):
    """The client in a file, once the checks of these studies (by default, its own) have passed."""
    client = load_client(path)
    check(client, client.jobs(studies))
    return client


def run_notebook(name, client_file, segment=None, charts=False):
    """Execute a shipped study notebook in this process, and return its `study`."""
    parameters = {"client_file": str(client_file), "segment": segment}
    return execute_cells(name, parameters, charts)["study"]


def execute_cells(name, parameters, charts=False):
    """Execute a shipped notebook's cells in this process, and return the names that they bind."""
    cells = json.loads((ROOT / "notebooks" / f"{name}.ipynb").read_text(encoding="utf-8"))["cells"]
    namespace = {}
    draw = png if charts else lambda figure: b"chart"
    with (
        mock.patch("reservekit.notebook.worksheet._display"),
        mock.patch("reservekit.exhibits.charts.png", draw),
    ):
        for number, cell in enumerate(cells):
            if cell["cell_type"] == "code":
                exec(compile("".join(cell["source"]), f"{name} cell {number}", "exec"), namespace)
                if "parameters" in cell["metadata"].get("tags", ()):
                    namespace.update(parameters)
    return namespace


def exhibit(study, title):
    """The exhibit of that title as `{row label: {column key: value}}`."""
    (sheet,) = [e.sheet for e in study.entries if e.sheet and e.sheet.title == title]
    keys = [heading.key for heading in sheet.headings]
    rows = [row for row in sheet.rows if row.style != "heading"]
    return {
        r.cells[0].value: {k: c.value for k, c in zip(keys, r.cells, strict=True)} for r in rows
    }


def entries(study, kind):
    """What a study stated, of one kind: "judgment", "finding", "warning", "omission"..."""
    return [entry for entry in study.entries if entry.kind == kind]


def cli(*arguments, **options):
    """Run `reservekit` as a user would."""
    command = [sys.executable, "-m", "reservekit", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)


def pdf_text(path):
    """The words of a PDF, separated by single spaces."""
    return " ".join(" ".join(page.extract_text() for page in pypdf.PdfReader(path).pages).split())


def files_of(folder):
    """The contents of every file under a folder."""
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}

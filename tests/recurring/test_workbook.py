"""The live workbook, calculated by LibreOffice, against the package."""

import copy
import shutil
import subprocess

import openpyxl
import pytest

from reservekit import load_client
from reservekit.client import STUDIES, Client
from reservekit.client.totals import all_reserves
from reservekit.workbook import write_workbook
from tests.support import PARAMS, write_client, write_triangle

OFFICE = shutil.which("soffice") or shutil.which("libreoffice")
needs_office = pytest.mark.skipif(not OFFICE, reason="LibreOffice is not installed")

AWKWARD = [
    [100, 150, 165, 170, 171, 173],
    [200, 300, 320, 340, 345],
    [0, 90, 99, 104],
    [100, 180, 230],
    [50, 90],
    [70],
]


def altered(client, change):
    contents = copy.deepcopy(client.contents)
    change(contents["segments"])
    return Client(contents, client.files.base_dir, client.file_name, STUDIES)


def find(sheet, block, row, head):
    """The cell of a table by its title, the name of its row and the head of its column."""
    lines = list(sheet.iter_rows())
    lines = lines[next(n for n, line in enumerate(lines) if line[0].value == block) :]
    column = next(c.column for line in lines for c in line if c.value == head)
    return next(line for line in lines[1:] if line[0].value == row)[column - 1]


def calculated(books, folder):
    """Each workbook saved without its stored figures, and worked out afresh by LibreOffice."""
    paths = [folder / f"{number}.xlsx" for number in range(len(books))]
    for book, path in zip(books, paths, strict=True):
        book.save(path)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [OFFICE, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "done"]
    subprocess.run([*command, *paths], check=True, capture_output=True)
    return [openpyxl.load_workbook(folder / "done" / p.name, data_only=True) for p in paths]


def written(client, path):
    write_workbook(path, client, [])
    return openpyxl.load_workbook(path)


def awkward_client(folder, **top):
    """Every average, tail and method that has a formula, on data with zeros and ties."""
    folder.mkdir()
    reported = [[cell * 1.2 + 10 * (6 - n) for n, cell in enumerate(row)] for row in AWKWARD]
    data = {
        "paid": write_triangle(folder / "p.csv", AWKWARD),
        "reported": write_triangle(folder / "r.csv", reported),
        "premium": {year: 300 + year % 7 * 10 for year in range(2020, 2026)},
    }
    rules = ("volume", "simple", "linear-weighted", "square-weighted", "harmonic", "truncated")
    tails = ("repeat-factor", "repeat-amount", "reported-to-paid", "half-rule", 1.0349, 1)
    weights = ["paid_development", "paid_benktander", "reported_cape_cod", "expected_loss"]
    segments = [
        {
            "name": rule,
            "data": data,
            "selections": {
                "paid": {"average": rule, "drop_high_low": True, "tail": tail},
                "reported": {
                    "average": rule,
                    "latest": 3,
                    "exclude": [{"origin": 2023, "age": 12}],
                    "factors": {24: {"latest": 4, "drop_high_low": True}, 36: 1.04},
                    "tail": 1.0251,
                },
                "expected": {"loss_ratio": 0.6},
                "cape_cod": {"decay": position / 5, "trend": 0.03},
                "development_adjustment": {"multiplier": {2025: 0.9}},
                "weights": dict.fromkeys(weights, 1),
                "origins": {2021: {"ultimate": 400, "reason": "Known."}},
            },
        }
        for position, (rule, tail) in enumerate(zip(rules, tails, strict=True))
    ]
    return load_client(write_client(folder, segments=segments, **top))


@needs_office
def test_every_formula_gives_the_packages_figure(tmp_path):
    (tmp_path / "hole").mkdir()
    hole = {"paid": write_triangle(tmp_path / "hole" / "h.csv", [[0, 0, 5], [0, 0], [3]])}
    places = dict.fromkeys(("ratio", "factor", "cdf", "unreported"), 3)
    rounding = {f"{name}_decimals": decimals for name, decimals in places.items()}
    clients = [
        *(
            load_client(path)
            for path in sorted(PARAMS.glob("*.yml"))
            if "segments:" in path.read_text("utf-8")
        ),
        awkward_client(tmp_path / "exact"),
        awkward_client(tmp_path / "rounded", rounding=rounding),
        awkward_client(tmp_path / "stepwise", rounding=rounding | {"cdf_stepwise": True}),
        load_client(write_client(tmp_path / "hole", {"data": hole})),
    ]
    paths = [tmp_path / f"client {number}.xlsx" for number in range(len(clients))]
    books = [written(client, path) for client, path in zip(clients, paths, strict=True)]
    checked = 0
    for client, path, book, done in zip(
        clients, paths, books, calculated(books, tmp_path), strict=True
    ):
        stored = openpyxl.load_workbook(path, data_only=True)
        for sheet in book:
            for cell in (c for line in sheet.iter_rows() for c in line if c.data_type == "f"):
                ours, theirs = (side[sheet.title][cell.coordinate].value for side in (stored, done))
                place = client.files.base_dir.name, client.file_name, sheet.title, cell.coordinate
                if ours != "n/a":
                    ours = pytest.approx(ours, rel=1e-9, abs=1e-6 * (abs(ours) < 1e-6))
                assert theirs == ours, (place, cell.value)
                checked += 1
    assert checked > 10_000


@needs_office
def test_a_changed_judgment_moves_the_total_as_it_does_in_the_package(tmp_path):
    client = load_client(PARAMS / "example.yml")
    changes = [
        (None, None, lambda s: None),
        (
            ("1 Workers compensation paid", "Selection", "Selected factor", "12–24"),
            2.5,
            lambda s: s[0]["selections"]["paid"].update(factors={12: 2.5}),
        ),
        (
            ("3 Other liability reported", "Selection", "Selected factor", "120–Ult"),
            1.1,
            lambda s: s[2]["selections"]["reported"].update(tail=1.1),
        ),
        (
            ("2 Commercial auto paid", "Exclusions", "1995", "12–24"),
            0,
            lambda s: s[1]["selections"]["paid"]["exclude"].append({"origin": 1995, "age": 12}),
        ),
        (
            ("2 Commercial auto ultimate", "Expected losses", "1997", "Loss ratio"),
            0.9,
            lambda s: s[1]["selections"]["expected"].update(loss_ratio={"all": 0.78, 1997: 0.9}),
        ),
    ]
    write_workbook(tmp_path / "book.xlsx", client, [])
    books = [openpyxl.load_workbook(tmp_path / "book.xlsx") for _ in changes]
    for book, (place, value, _) in zip(books[1:], changes[1:], strict=True):
        find(book[place[0]], *place[1:]).value = value
    totals = set()
    for book, (*_, change) in zip(calculated(books, tmp_path), changes, strict=True):
        expected = all_reserves(altered(client, change)).sum()
        for key in ("ultimate", "unpaid"):
            cell = find(
                book["Summary"], "Selected ultimate and unpaid losses", "Total", key.title()
            )
            assert cell.value == pytest.approx(expected[key], rel=1e-9)
        totals.add(round(cell.value))
    assert len(totals) == len(changes)


def test_a_clients_text_is_never_a_formula_and_kinds_of_cell_look_different(tmp_path):
    name = "=1+1 'x'!{y}[z]/\""
    selections = {"paid": {"factors": {12: 2}, "reason": "=2+2"}}
    file = write_client(tmp_path, {"name": name, "selections": selections}, client="{=3+3}")
    book = written(load_client(file), tmp_path / "book.xlsx")
    cells = [cell for sheet in book for line in sheet.iter_rows() for cell in line]
    for words in (name, "=2+2", "{=3+3}"):
        assert {cell.data_type for cell in cells if words in str(cell.value)} == {"s"}
    assert {link.location for link in (c.hyperlink for c in cells) if link} == {
        f"'{title}'!A1" for title in book.sheetnames[1:]
    }
    paid = book["1 1 1 x y z paid"]
    data = find(paid, "Cumulative, by age in months", "2022", "12")
    judgment, formula = (
        find(paid, "Selection", r, "12–24") for r in ("Selected factor", "To ultimate")
    )
    looks = {
        (c.font.color and c.font.color.rgb, c.fill.fgColor.rgb) for c in (data, judgment, formula)
    }
    assert (data.value, judgment.value, formula.data_type, len(looks)) == (100, 2, "f", 3)

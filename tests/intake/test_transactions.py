import re

import duckdb
import numpy as np
import pytest
from numpy.testing import assert_array_equal

from reservekit.core import InputError
from reservekit.intake import read_transactions, scan, stream

N = np.nan
PAYMENTS = """claim,loss_date,paid_date,amount,line
A,2023-03-15,2023-04-20,1000.50,WC
A,2023-03-15,2024-02-01,-200.25,WC
B,2023-11-30,2025-07-04,3000,GL
C,2025-01-02,2025-12-31,40,WC
C,2025-01-02,2026-01-01,999,WC
"""
PAID = [[1000.5, 800.25, 3800.25], [0, 0, N], [40, N, N]]


def read(path, valuation_date="2025-12-31", **options):
    columns = {"origin": "loss_date", "date": "paid_date", "amount": "amount"} | options
    return read_transactions(path, valuation_date=valuation_date, **columns)


def respell(pattern):
    return re.sub(r"(\d{4})-(\d\d)-(\d\d)", pattern, PAYMENTS)


REGULAR = {
    "plain": PAYMENTS,
    "Windows": "\ufeff" + PAYMENTS.replace("\n", "\r\n"),
    "month first": respell(r"\2/\3/\1"),
    "times": respell(r"\1-\2-\3 23:59:59"),
    "accounting": PAYMENTS.replace("1000.50", '"$1,000.50"').replace("-200.25", "($200.25)"),
    "European": respell(r"\3/\2/\1").replace(",", ";").replace(".", ",").replace("3000", "3.000"),
}
IRREGULAR = {
    "titles": "Payments\nRun on,2026-01-05\n\n" + PAYMENTS,
    "total": PAYMENTS + "Total,,,4839.25,\nSource: claims system\n",
    "unlabelled total": PAYMENTS + ",,,4839.25,\n",
    "header again": PAYMENTS.replace("B,", "claim,loss_date,paid_date,amount,line\nB,"),
    "mixed dates": PAYMENTS.replace("2025-07-04", "4 Jul 2025").replace("2024-02-01", "45323"),
    "mixed line ends": PAYMENTS.replace("GL\n", "GL\r\n"),
    "spaces": PAYMENTS.replace(",", ", "),
    "accident years": re.sub(r"(?m)^(\w,\d{4})-\d\d-\d\d", r"\1", PAYMENTS),
}


@pytest.mark.parametrize("name", REGULAR | IRREGULAR)
def test_every_spelling_gives_one_triangle(save, name):
    paid = read(save((REGULAR | IRREGULAR)[name]))
    assert_array_equal(paid.values, PAID)
    assert (list(paid.origins), paid.ages) == ([2023, 2024, 2025], (12, 24, 36))
    assert "Left out 1 row dated after 2025-12-31." in paid.notes
    assert not paid.warnings


@pytest.mark.parametrize("name", REGULAR)
@pytest.mark.parametrize("route", ["_directly", "_by_batches"])
def test_either_route_alone_reads_a_regular_file(save, monkeypatch, name, route):
    monkeypatch.setattr(scan, route, lambda *_: None)
    assert_array_equal(read(save(REGULAR[name])).values, PAID)


def test_batches_are_held_to_one_order_of_dates(save, monkeypatch):
    monkeypatch.setattr(stream, "BATCH", 2)
    text = "Title\n" + respell(r"\2/\3/\1")
    assert_array_equal(read(save(text)).values, PAID)
    with pytest.raises(InputError, match=r"row 6.*not month-first"):
        read(save(text.replace("12/31/2025", "31/12/2025")))


def test_utf_16_and_a_late_accent(save):
    assert_array_equal(read(save(PAYMENTS, encoding="utf-16")).values, PAID)
    text = PAYMENTS + "D,2025-01-02,2025-02-02,0,WC\n" * 3000 + "E,2025-01-02,2025-02-02,7,Santé\n"
    assert read(save(text, encoding="cp1252"), where={"line": "santé"}).values.tolist() == [[7]]


def test_parquet(save, tmp_path):
    path = tmp_path / "pay[1].parquet"
    duckdb.read_csv(str(save(PAYMENTS))).write_parquet(str(path))
    assert_array_equal(read(path).values, PAID)


def test_mid_year_fiscal_and_quarterly(save):
    path = save(PAYMENTS)
    mid_year = read(path, "2024-06-30")
    assert mid_year.ages == (6, 18)
    assert_array_equal(mid_year.values, [[1000.5, 800.25], [0, N]])
    fiscal = read(path, "2025-06-30", year_end=6)
    assert fiscal.latest.to_dict() == {"2022-07-01": 800.25, "2023-07-01": 0, "2024-07-01": 0}
    quarterly = read(path, "2023-09-30", grain="quarter")
    assert quarterly.to_frame().loc["2023Q1"].to_dict() == {3: 0, 6: 1000.5, 9: 1000.5}
    assert read(path, development="quarter").ages == tuple(range(3, 37, 3))


def test_headings_and_values_are_never_sql(save):
    heading, value = "x'); DROP TABLE records; --", "O'Brien $path"
    path = save(PAYMENTS.replace("amount", heading).replace("GL", value), "it's [a] file.csv")
    assert read(path, amount=heading, where={"line": value}).latest[2023] == 3000


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("3000", "3OOO", 'row 4, column "amount": "3OOO" is not a number'),
        ("3000", "inf", 'row 4, column "amount": "inf" is not a number'),
        ("3000", "3,000", "row 4: "),
        ("3000,GL", '3000,"GL', "row 4: a quotation mark"),
        ("3000,GL", "3,000,", "row 4: there are more cells than headings"),
        ("2025-07-04", "", 'row 4, column "paid_date": there is no value'),
        ("2025-07-04", "2025-02-30", 'row 4, column "paid_date": "2025-02-30" is not a date'),
        ("2025-07-04", "2022-07-04", 'row 4, column "paid_date": this is before its origin'),
        ("amount", "amt", 'row 1: no column "amount"'),
    ],
)
def test_a_refusal_names_the_row(save, old, new, message):
    with pytest.raises(InputError, match=f"paid.csv, {message}"):
        read(save(PAYMENTS.replace(old, new)))


@pytest.mark.parametrize(
    ("text", "valuation_date", "warning"),
    [
        (PAYMENTS + "Total,,,9999,\n", "2025-12-31", "rows add to 4,839.25"),
        (PAYMENTS, "2027-12-31", "nothing is dated after 2026-12-31"),
        (
            PAYMENTS.replace("2023-04-20", "2023-01-20"),
            "2025-12-31",
            'is before "loss_date" in 1 row',
        ),
        (PAYMENTS.replace("3000", ""), "2025-12-31", "1 amount had no figure"),
        (PAYMENTS.replace("2023-11-30", "1900-01-01"), "2025-12-31", "oldest origin is 1900"),
    ],
)
def test_warnings(save, text, valuation_date, warning):
    (given,) = read(save(text), valuation_date).warnings
    assert warning in given

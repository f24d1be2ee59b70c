"""Seeded properties: what is written is read back, and no text crashes a reader."""

import csv
import io
from datetime import date, timedelta

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from reservekit.core import InputError, Triangle
from reservekit.intake import (
    read_by_origin,
    read_loss_run,
    read_table,
    read_transactions,
    read_triangle,
    regroup,
    to_long,
)


def seeded(examples):
    return settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


CENTS = st.one_of(st.just(0), st.integers(-(10**11), 10**11), st.integers(190_000, 210_000))
STYLES = {
    "plain": repr,
    "accounting": lambda x: f"(${-x:,.2f})" if x < 0 else f"${x:,.2f}",
    "European": lambda x: f"{x:,.2f}".translate(str.maketrans(",.", ".,")),
    "short": lambda x: f"{x:.2f}".removesuffix(".00"),
}


@st.composite
def triangles(draw):
    count, grain = draw(st.integers(2, 6)), draw(st.sampled_from([12, 6, 3, 1]))
    first, first_age = draw(st.integers(1990 * 12, 2030 * 12)), draw(st.integers(1, grain))
    values = np.full((count, count), np.nan)
    for row in range(count):
        for column in range(count - row):
            values[row, column] = draw(CENTS) / 100
    starts = tuple(range(first, first + count * grain, grain))
    return Triangle(
        values, starts, tuple(range(first_age, first_age + count * grain, grain)), grain
    )


def written(triangle, long, style, separator, padding):
    def cell(value):
        return padding if np.isnan(value) else STYLES[style](float(value))

    if long:
        cells = to_long(triangle).itertuples()
        rows = [["Origin", "As of", "Paid"]]
        rows += [[c.origin, f"{c.valuation_date:%d/%m/%Y}", cell(c.value)] for c in cells]
    else:
        rows = [["Origin", *triangle.ages]]
        rows += [[origin, *map(cell, row)] for origin, row in triangle.to_frame().iterrows()]
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows([["Paid losses"], [], *rows, ["Note: net"]])
    return text.getvalue()


@seeded(250)
@given(
    triangle=triangles(),
    long=st.booleans(),
    incremental=st.booleans(),
    style=st.sampled_from(list(STYLES)),
    separator=st.sampled_from(",;\t|"),
    padding=st.sampled_from(["", "0", "-", "N/A"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
)
def test_write_then_read(save, triangle, long, incremental, style, separator, padding, encoding):
    source = triangle.incremental() if incremental else triangle
    path = save(written(source, long, style, separator, padding), encoding=encoding)
    read = read_triangle(path, cumulative=not incremental, valuation_date=triangle.valuation_date)
    assert (read.starts, read.ages, read.grain) == (triangle.starts, triangle.ages, triangle.grain)
    assert_allclose(read.values, triangle.values, rtol=0, atol=1e-5 if incremental else 0)


@seeded(100)
@given(triangle=triangles())
def test_increments_and_regrouping_lose_nothing(triangle):
    assert_allclose(triangle.incremental().to_cumulative().values, triangle.values, atol=1e-5)
    assert regroup(triangle, "year").latest.sum() == pytest.approx(triangle.latest.sum(), abs=1e-4)


@seeded(20)
@given(
    payments=st.lists(st.tuples(st.integers(0, 1400), st.integers(0, 900), CENTS), max_size=12),
    grain=st.sampled_from(["year", "quarter"]),
    year_end=st.sampled_from([12, 6, 11]),
    title=st.sampled_from(["", "Payments\n"]),
)
def test_transactions_match_adding_them_up(save, payments, grain, year_end, title):
    rows = [
        (date(2021, 1, 1) + timedelta(day), date(2021, 1, 1) + timedelta(day + lag), cents / 100)
        for day, lag, cents in [(0, 0, 100), *payments]
    ]
    lines = [f"{at},{loss},{paid},{amount}" for at, (loss, paid, amount) in enumerate(rows)]
    path = save(title + "\n".join(["claim,accident_date,transaction_date,paid", *lines]))
    options = {"valuation_date": "2024-09-30", "grain": grain, "year_end": year_end}
    read = read_transactions(
        path, origin="accident_date", date="transaction_date", amount="paid", **options
    )
    expected = np.where(read.valuation_months > 2024 * 12 + 8, np.nan, 0.0)
    for loss, paid, amount in rows:
        since = loss.year * 12 + loss.month - 1 - np.array(read.starts)[:, None]
        seen = read.valuation_months >= paid.year * 12 + paid.month - 1
        expected += amount * ((since >= 0) & (since < read.grain) & seen)
    assert_allclose(read.values, expected, atol=1e-5)
    assert_allclose(read_loss_run(path, **options).triangles["paid"].values, expected, atol=1e-5)


CELLS = [
    "",
    "",
    "origin",
    "age",
    "year",
    "quarter",
    "Total",
    "Prior",
    "2020",
    "2021",
    "2020Q1",
    "0",
]
CELLS += [
    "1",
    "2",
    "12",
    "24",
    "-",
    "1.234",
    "1,5",
    "2021-12-31",
    "1/2/21",
    "x y",
    "(a)",
    '"',
    "NA",
]


@seeded(600)
@given(
    top=st.sampled_from(["", "origin;12;24\n", "year;age;x\n", "origin;x\n", ";2020;2021\n"]),
    rows=st.lists(st.lists(st.sampled_from(CELLS), min_size=1, max_size=3), max_size=4),
    body=st.sampled_from(["", "2020;12;24\n"]),
    cumulative=st.booleans(),
    valuation_date=st.sampled_from([None, "2021-12-31", "2019-06-30"]),
)
def test_any_text_is_read_or_refused(save, top, body, rows, cumulative, valuation_date):
    path = save(top + body + "\n".join(map(";".join, rows)))
    for read in (
        lambda: read_triangle(path, cumulative=cumulative, valuation_date=valuation_date),
        lambda: read_by_origin(path),
        lambda: read_table(path, {"origin": "origin", "x": "number"}, optional=["origin"]),
    ):
        try:
            read()
        except InputError as error:
            assert str(error).startswith("paid.csv")

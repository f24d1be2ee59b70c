"""Cases of medical persistency."""

import pandas as pd

from reservekit.methods import persistency
from tests.case_runners import runner, triangle


def payments(table):
    """Increments by development year, or by calendar year."""
    if "calendar_years" in table:
        frame = pd.DataFrame(table["values"], table["origins"], table["calendar_years"], float)
        return persistency.from_calendar_years(frame)
    return triangle(table | {"ages": [12 * age for age in table["ages"]]}, cumulative=False)


def rows(frame):
    return {origin: row.dropna() for origin, row in frame.iterrows()}


def averages(factors, decimals=None):
    return {
        "average_all": persistency.average_factors(factors, decimals=decimals),
        "average_last_3": persistency.average_factors(factors, 3, at_least=3, decimals=decimals),
    }


def projected(paid, factors, inputs, inflation=0.0):
    decimals = inputs.get("factor_digits")
    latest = {"average_all": None, "average_last_3": 3}[inputs["average"]]
    projection = persistency.project_payments(
        paid,
        persistency.average_factors(factors, latest, decimals=decimals),
        final_age=12 * inputs["project_to_age"],
        inflation=inflation,
    )
    return averages(factors, decimals) | {
        "factors": dict(factors.iterrows()),
        "projected": rows(projection.payments),
    }


@runner("persistency-accident-year")
def accident_year(inputs):
    paid = payments(inputs["incremental_paid"])
    return projected(paid, persistency.accident_year_factors(paid), inputs)


@runner("persistency-indexed")
def indexed(inputs):
    paid = payments(inputs["incremental_paid"])
    factors = persistency.indexed_factors(paid, inputs["index"])
    return projected(paid, factors, inputs, inputs["inflation"])


@runner("persistency-calendar-year", needs=["project_to_age"])
def calendar_year(inputs):
    counts = pd.Series(inputs["ultimate_claims"])
    if "average_payment" in inputs:
        paid = payments(inputs["average_payment"]) * counts / 1000
    else:
        paid = payments(inputs["incremental_paid"])
    factors = persistency.calendar_year_factors(paid, counts)
    return projected(paid, factors, inputs, inputs["inflation"])


@runner("persistency-stability", "persistency-by-provider", "persistency-calendar-year")
def stability(inputs):
    paid = payments(inputs["incremental_paid"])
    calendar = persistency.calendar_year_factors(paid, inputs["ultimate_claims"])
    indexed = persistency.indexed_factors(paid, inputs["index"])
    return {
        **{f"calendar_year_{name}": row for name, row in averages(calendar).items()},
        "cv_accident_year": persistency.stability(persistency.accident_year_factors(paid))["cv"],
        "cv_indexed": persistency.stability(indexed)["cv"],
        "cv_calendar_year": persistency.stability(calendar)["cv"],
        "cv_calendar_year_last_3": persistency.stability(calendar, 3)["cv"],
    }

"""Checks on a segment's estimates: other picks, last year's forecast and first case estimates."""

import pandas as pd

from reservekit.client.interim import at_valuation
from reservekit.client.patterns import (
    development,
)
from reservekit.client.reading import read_list
from reservekit.client.schema.data import Measure
from reservekit.client.segment import Segment
from reservekit.core import InputError, MissingData, NotEstimable, periods
from reservekit.methods import basic


def initial_estimates(segment: Segment) -> pd.DataFrame:
    """How the first case estimates of the listed claims held up."""
    source = segment.settings.data.initial_estimates
    if source is None:
        raise MissingData("claims with their first estimates (data.initial_estimates)")
    with segment.at("data.initial_estimates"):
        kinds = {"status": "text", "initial": "number", "current": "number"}
        claims = read_list(segment.files, source, kinds)
        status = claims["status"].str.casefold()
        for other in claims["status"][~status.isin(["open", "closed"])]:
            raise InputError(f'{source.path} has the status "{other}". Use open or closed.')
        return basic.initial_estimate_runoff(claims.assign(closed=status == "closed"))


def other_averages(segment: Segment, measure: Measure) -> pd.DataFrame:
    """The change in each ultimate if every factor were one average, with the selected tail."""
    own = development(segment, measure)
    if own.choice.benchmark:
        raise NotEstimable(f"The factors for {own.name} come from a benchmark, not an average.")
    averages = [basic.Average(rule, n) for rule in ("volume", "simple") for n in (None, 3)]
    patterns = {
        average.label: basic.develop(
            own.history, average, tail=own.selected.tail, rounding=segment.rounding
        )
        for average in averages
    }
    applied = {
        label: at_valuation(segment, own.triangle, own.history, pattern, amounts=True)
        for label, pattern in patterns.items()
    }
    return basic.selection_sensitivity(own.triangle, own.pattern, applied)


def last_year_tested(segment: Segment, measure: Measure) -> basic.Working:
    """The latest year's emergence against volume-weighted factors from the data a year earlier."""
    now = development(segment, measure).history
    year_ago = periods.month_end(periods.month_of(now.valuation_date) - 12)
    if (
        now.valuation_months[0, 0] + 12 > periods.month_of(year_ago)
        or now.to_frame().count(axis=1).max() < 3
    ):
        raise MissingData("three years of valuations")
    before = now.as_of(year_ago)
    return basic.actual_vs_expected(before, now, basic.develop(before))

"""How long claims take to be reported, and what follows for steps, tails and unreported claims."""

import pandas as pd

from reservekit.client import reading
from reservekit.client.lists import with_whole_years
from reservekit.client.patterns import development
from reservekit.client.schema.claims_made import ClaimsMadeSettings, StepChoice
from reservekit.client.segment import Segment, once
from reservekit.core import InputError, MissingData, NotEstimable, Pattern, Triangle
from reservekit.methods import basic, claims_made

_YEARS = ("accident_year", "report_year", "year")
_DATES = dict(zip(_YEARS, ("accident_date", "report_date", "valuation_date"), strict=True))


def block(segment: Segment) -> ClaimsMadeSettings:
    """The segment's `claims_made` settings, without which its origins are not report years."""
    if segment.settings.claims_made is None:
        raise MissingData("a claims_made block, which says that the origins are report years")
    return segment.settings.claims_made


def lag_pattern(reports: Triangle) -> Pattern:
    """The growth of an accident year by new reports, over the latest three diagonals."""
    return basic.develop(reports, latest=3)


@once
def occurrence_counts(segment: Segment) -> Triangle:
    """Claims reported, by accident year."""
    if (source := block(segment).occurrence_counts) is None:
        raise MissingData("claim counts by accident year (claims_made.occurrence_counts)")
    with segment.at("claims_made.occurrence_counts"):
        return segment.data.read(source)


def regrouped_counts(segment: Segment) -> pd.DataFrame:
    """By year: known, cdf and unknown for the accident year, and reports in the report year."""
    counts, first = occurrence_counts(segment), block(segment).retroactive_year
    with segment.at("claims_made.retroactive_year"):
        reports = claims_made.by_report_year(counts, first)
    table = basic.chain_ladder(counts, lag_pattern(counts)).by_origin
    table = table.set_axis(pd.Index(counts.valuation_months[:, 0] // 12, name="year"))
    table = table.rename(columns={"latest": "known", "development": "unknown"})
    return table.loc[reports.index[0] :].assign(reports=reports)


@once
def cells(segment: Segment) -> pd.DataFrame:
    """Reported losses by accident year, report year and year of valuation."""
    source, day = block(segment).by_accident_year, segment.client.valuation_date
    history = segment.data.claim_history() if segment.data.loss_run else pd.DataFrame()
    if source is None and not {*_DATES.values(), "reported"} <= set(history):
        raise MissingData("losses by accident and report year (claims_made.by_accident_year)")
    if day.month != 12:
        raise NotEstimable("Losses by report lag need a valuation at 31 December.")
    if source is None:
        ends = history[history["valuation_date"].dt.month == 12]
        years = {year: ends[date].dt.year for year, date in _DATES.items()}
        if any(year.hasnans for year in years.values()):
            raise NotEstimable("Losses by report lag need every claim's accident and report date.")
        return pd.DataFrame(years).assign(reported=ends["reported"])
    with segment.at("claims_made.by_accident_year"):
        kinds = dict.fromkeys((*_YEARS, "reported"), "number")
        table = with_whole_years(reading.read_list(segment.files, source, kinds), *_YEARS)
        if table["year"].max() != day.year:
            raise InputError(f"the last valuation is {table['year'].max()}. It must be {day.year}.")
        factor = reading.to_client_units(segment.client, source.units)
    return table.assign(reported=table["reported"] * factor)


@once
def developed_lags(segment: Segment) -> Triangle:
    """Accident years by report lag, with each report year's losses developed to ultimate."""
    table, cdf = cells(segment), development(segment, "reported").estimate.by_origin["cdf"]
    with segment.at("claims_made.by_accident_year"):
        return claims_made.developed_lags(claims_made.latest_by_lag(table), cdf)


def lag_differences(segment: Segment) -> pd.Series:
    """By report year, the losses by accident year less the segment's own, where they differ."""
    table = cells(segment)
    listed = table[table["year"] == table["year"].max()].groupby("report_year")["reported"].sum()
    gap = listed.sub(segment.reported.latest, fill_value=0.0)
    return gap[gap.abs() > 0.001 * segment.reported.latest.abs().mean()]


@once
def lags(segment: Segment) -> tuple[pd.Series, str]:
    """The share of an occurrence year's cost at each lag, and where the shares come from."""
    choice = block(segment)
    if choice.lags:
        return pd.Series(choice.lags.shares).rename_axis("lag"), "Selected"
    try:
        reports, source = developed_lags(segment), "From developed losses by report lag"
    except MissingData:
        if not choice.occurrence_counts:
            raise MissingData("report lags (claims_made.lags)") from None
        reports, source = occurrence_counts(segment), "From claim counts by accident year"
        claims_made.by_report_year(reports)  # Refuses ages that are not whole lags.
    return claims_made.lag_shares(lag_pattern(reports).cdf), source


def step_choice(segment: Segment) -> StepChoice:
    """The occurrence policy that steps are priced against."""
    if (choice := block(segment).steps) is None:
        raise MissingData("an occurrence loss ratio and a trend (claims_made.steps)")
    return choice


def steps(segment: Segment) -> pd.DataFrame:
    """The columns of `step_multipliers`, then tail, load and loaded_tail, by programme year."""
    own, shares = step_choice(segment), lags(segment)[0]
    years = max(len(own.adverse_selection), shares.index[shares > 1e-12][-1] + 1)
    padded = shares.reindex(range(years), fill_value=0.0)
    table = claims_made.step_multipliers(
        padded,
        own.trend,
        own.loss_ratio,
        own.fixed_expense,
        identified=own.identified,
        window=own.window,
    )
    tail = claims_made.tail_costs(padded, own.trend, identified=own.identified, window=own.window)
    return table.assign(
        tail=tail,
        load=claims_made.with_adverse_selection([1.0] * len(tail), own.adverse_selection),
        loaded_tail=claims_made.with_adverse_selection(tail, own.adverse_selection),
    )


def unreported(segment: Segment) -> dict[str, pd.DataFrame]:
    """For each reserve for claims not yet made: cost, unreported, load and liability by year."""
    day, found = segment.client.valuation_date, {}
    for name, own in block(segment).unreported.items():
        with segment.at(f"claims_made.unreported.{name}"):
            try:
                shares = lags(segment)[0]
            except NotEstimable as lack:
                raise InputError(f"this reserve needs report lags. {lack}") from None
            table = claims_made.unreported_liability(own.costs, shares, day.year, day.month / 12)
        found[name] = table.assign(load=own.load, liability=table["liability"] * own.load)
    return found

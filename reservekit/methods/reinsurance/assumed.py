"""Projections for an assuming company (CLRS 1986, sessions 1F and 3F)."""

from typing import Any

import numpy as np
import pandas as pd

from reservekit.core import Estimate, InputError, Pattern, Triangle, divide
from reservekit.core.errors import listed
from reservekit.methods.basic import cape_cod, chain_ladder
from reservekit.methods.basic.origins import ByOrigin, for_origins


def stanard_buhlmann(
    reported: Triangle,
    premium: ByOrigin,
    pattern: Pattern,
    *,
    on_level: ByOrigin = 1.0,
    credibility: float = 0.0,
) -> Estimate:
    """Cape Cod, with weight `credibility` / cdf on chain ladder IBNR (Stanard, 1985).

    Columns: those of Cape Cod, and share_reported, cape_cod_ibnr, weight, ibnr and loss_ratio.
    """
    if not 0 <= credibility <= 1:
        raise InputError(f"The credibility is {credibility}. Give a weight from 0 to 1.")
    estimate = cape_cod(reported, premium, pattern, on_level=on_level)
    table = estimate.by_origin
    latest, share = table["latest"], divide(1.0, table["cdf"])
    weight = credibility * share
    ibnr = weight * (table["chain_ladder"] - latest) + (1 - weight) * table["development"]
    table = table.assign(
        share_reported=share,
        cape_cod_ibnr=table["development"],
        weight=weight,
        ibnr=ibnr,
        development=ibnr,
        ultimate=latest + ibnr,
        loss_ratio=divide(latest + ibnr, table["exposure"]),
    )
    return Estimate(table, estimate.notes)


def layer_pattern(
    share_above_retention: float,
    above_retention: Pattern,
    share_above_top: float = 0.0,
    above_top: Pattern | None = None,
) -> Pattern:
    """A layer's pattern from those of all losses above each of its ends.

    Each share is the ultimate above that end, over the ground-up ultimate.
    """
    if not 0 <= share_above_top < share_above_retention <= 1:
        raise InputError("The share above the top must be less than that above the retention.")
    upper = above_top or above_retention
    if upper.ages != above_retention.ages:
        raise InputError("The two patterns have different ages. Give both at the same ages.")
    reported = share_above_retention / above_retention.cdf - share_above_top / upper.cdf
    if len(odd := reported.index[~(reported > 0)]):
        raise InputError(
            f"At age {listed(odd)} as much is reported above the top as above the retention. "
            "Check the shares and the patterns."
        )
    return Pattern.from_cdf((share_above_retention - share_above_top) / reported)


def reporting_bands(emerged: pd.DataFrame) -> pd.DataFrame:
    """By age, the mean of several patterns (columns), and the middle 50% and 75% of them."""
    points = {"low_75": 0.125, "low_50": 0.25, "high_50": 0.75, "high_75": 0.875}
    bands = {name: emerged.quantile(point, axis=1) for name, point in points.items()}
    return pd.DataFrame({"mean": emerged.mean(axis=1), **bands})


def earned_fraction(months: Any) -> Any:
    """The share of a policy year that is earned at an age, for annual policies written evenly."""
    years = np.minimum(np.maximum(months / 12, 0), 2)
    return (np.minimum(years, 1) ** 2 + 1 - (2 - np.maximum(years, 1)) ** 2) / 2


def underwriting_year(
    reported: Triangle, pattern: Pattern, ultimate_premium: ByOrigin, earned: ByOrigin
) -> Estimate:
    """Development of whole years, tested against premium and cut to the part earned (Hennessy).

    Columns: age, latest, cdf, whole_year, premium, loss_ratio, against_neighbours (the loss ratio
    over the mean of the years either side), earned and ultimate.
    """
    estimate, origins = chain_ladder(reported, pattern), reported.origins
    premium = for_origins(ultimate_premium, origins, "ultimate premium")
    ratio = divide(estimate.ultimate, premium)
    neighbours = pd.concat([ratio.shift(1), ratio.shift(-1)], axis=1).mean(axis=1)
    share = for_origins(earned, origins, "earned fraction")
    table = estimate.by_origin.drop(columns="development").assign(
        whole_year=estimate.ultimate,
        premium=premium,
        loss_ratio=ratio,
        against_neighbours=divide(ratio, neighbours),
        earned=share,
        ultimate=estimate.ultimate * share,
    )
    return Estimate(table, estimate.notes)


def calendar_incurred(paid: pd.Series, closing_reserve: pd.Series, opening: float) -> pd.Series:
    """Each calendar year's payments plus its change in reserve. Nothing can be developed."""
    return paid + closing_reserve - closing_reserve.shift(fill_value=opening)


def additional_case_reserves(
    ultimate: pd.Series,
    paid: pd.Series,
    cedent_case: pd.Series,
    additional: pd.Series,
    cedent_ibnr: ByOrigin = 0.0,
) -> pd.DataFrame:
    """The unpaid by who set it (Nelson). IBNR that cedents report is part of `ibnr`, not more."""
    parts = {"paid": paid, "cedent_case": cedent_case, "additional": additional}
    table = pd.DataFrame({"ultimate": ultimate, **parts})
    ibnr = ultimate - paid - cedent_case - additional
    advised = for_origins(cedent_ibnr, table.index, "cedents' IBNR")
    return table.assign(
        load=divide(additional, cedent_case),
        ibnr=ibnr,
        cedent_ibnr=advised,
        own_ibnr=ibnr - advised,
    )


def reserve_accuracy(claims: pd.DataFrame, by: str) -> pd.DataFrame:
    """Final cost over an earlier estimate, with and without additional case reserves.

    `claims` has paid, case and additional at the earlier date, and `final` for those since closed.
    """
    whole = claims.groupby(by)[["case", "additional"]].sum()
    closed = claims.dropna(subset="final").groupby(by)[["paid", "case", "additional", "final"]]
    sums = closed.sum().reindex(whole.index, fill_value=0.0)
    earlier = sums["paid"] + sums["case"]
    return whole.assign(
        load=divide(whole["additional"], whole["case"]),
        earlier=earlier,
        earlier_with=earlier + sums["additional"],
        final=sums["final"],
        without=divide(sums["final"], earlier),
        with_additional=divide(sums["final"], earlier + sums["additional"]),
    )

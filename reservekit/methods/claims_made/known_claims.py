"""Development on known claims, by report year (Anderson, CLRS 1986, 3H/4D, Exhibits 4 to 6)."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import Estimate, InputError, NotEstimable, Triangle, divide, round_half_up
from reservekit.core.errors import listed
from reservekit.methods.basic import Average
from reservekit.methods.basic.origins import (
    ByOrigin,
    for_origins,
    missing_note,
    on_cells_of,
    origin_note,
    years_before_newest,
)


@dataclass(frozen=True, eq=False)
class CaseRunoff:
    """What becomes of a unit of case reserve over each interval, by starting age."""

    paid: pd.DataFrame
    """Payments in the interval over the opening case reserve."""
    remaining: pd.DataFrame
    """The closing case reserve over the opening one."""
    by_age: pd.DataFrame
    """Columns: paid and remaining, volume-weighted, and factor, the final cost of the unit."""


def case_runoff(
    paid: Triangle,
    case: Triangle,
    tail: float = 1.0,
    *,
    latest: int | None = None,
    factors: Mapping[int, float] | None = None,
    decimals: int | None = None,
) -> CaseRunoff:
    """From the last age back, factor = paid + remaining x the next age's factor.

    `tail` is the factor on case reserves at the last age. `factors` selects those of other ages,
    as one must where the opening reserves add to zero.
    """
    chosen, ages = dict(factors or {}), pd.Index(paid.ages, name="age")
    if unknown := [age for age in chosen if age not in ages[:-1]]:
        raise InputError(
            f"No interval starts at age {listed(unknown)}. Use {listed(ages[:-1])}, or the tail."
        )
    reserves = on_cells_of(paid, case, "case reserves").values
    opening, closing = reserves[:, :-1], reserves[:, 1:]
    payments = np.diff(paid.to_cumulative().values)
    opening = np.where(np.isnan(payments + closing), np.nan, opening)
    p, r = (Average(latest=latest).down(each, opening) for each in (payments, closing))
    runoff = np.full(len(ages), float(tail))
    for j in reversed(range(len(p))):
        runoff[j] = chosen.get(ages[j], p[j] + (r[j] * runoff[j + 1] if r[j] else 0.0))
    by_age = pd.DataFrame({"paid": p, "remaining": r}, ages[:-1]).reindex(ages)
    return CaseRunoff(
        pd.DataFrame(divide(payments, opening), paid.origins, ages[:-1]),
        pd.DataFrame(divide(closing, opening), paid.origins, ages[:-1]),
        by_age.assign(factor=round_half_up(runoff, decimals)),
    )


def backward_recursive(paid: Triangle, case: Triangle, factors: pd.Series) -> Estimate:
    """Ultimate = paid + case x the runoff factor at its age, so a closed year stays at paid.

    Columns: age, paid, case, factor, ultimate.
    """
    both = on_cells_of(paid, case, "case reserves")
    ages = paid.latest_ages
    reserves = both.latest.where(both.latest_ages == ages)
    factor = ages.map(factors)
    unfinished = ages < paid.grain
    ultimate = (paid.latest + (reserves * factor).mask(reserves == 0, 0.0)).mask(unfinished)
    table = pd.DataFrame({"age": ages, "paid": paid.latest, "case": reserves, "factor": factor})
    notes = (
        *missing_note(reserves, "case reserves"),
        *origin_note(unfinished, "no result, as the ratios of an unfinished year hold new claims"),
        *origin_note(
            ultimate.isna() & reserves.notna() & ~unfinished,
            "no result, as no case reserve has run off from some age ahead. Select its factor",
        ),
    )
    return Estimate(table.assign(ultimate=ultimate), notes)


def severity_test(
    reported: Triangle,
    counts: ByOrigin,
    prior: ByOrigin,
    trend: float,
    *,
    cdf_decimals: int | None = None,
    index_decimals: int | None = None,
) -> Estimate:
    """Cape Cod on trended claim counts, with cdf = the prior ultimate / reported.

    Columns: reported, claims, prior, prior_severity, change, cdf, index, exposed, severity,
    expected, development, ultimate.
    """
    if not -1 < trend < 1:
        raise InputError(f"The trend is {trend}. Give a yearly rate, such as 0.05 for 5%.")
    losses, back = reported.latest, years_before_newest(reported)
    claims = for_origins(counts, losses.index, "claim count")
    first = for_origins(prior, losses.index, "prior ultimate")
    cdf = round_half_up(divide(first, losses), cdf_decimals)
    emerged = divide(1.0, cdf).mask((losses == 0) & (first > 0), 0.0)
    index = round_half_up((1 + trend) ** (back.iloc[0] - back), index_decimals)
    exposed = claims * index * emerged
    if not exposed.sum() > 0:
        raise NotEstimable("The severity test needs an origin with claims and reported losses.")
    severity = index * losses[exposed.notna()].sum() / exposed.sum()
    development = (claims * severity * (1 - emerged)).mask((losses == 0) & (first == 0), 0.0)
    average = divide(first, claims)
    table = pd.DataFrame({"reported": losses, "claims": claims, "prior": first}).assign(
        prior_severity=average,
        change=divide(average, average.shift()),
        cdf=cdf,
        index=index,
        exposed=exposed,
        severity=severity,
        expected=claims * severity,
        development=development,
        ultimate=losses + development,
    )
    return Estimate(table, missing_note(table["ultimate"], "a claim count or a prior ultimate"))

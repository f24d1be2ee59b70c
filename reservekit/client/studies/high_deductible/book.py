"""Siewert's model, applied to each account with its own deductible and aggregate."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from reservekit.client.interim import earned_shares
from reservekit.client.lists import refuse_rows
from reservekit.client.schema.fields import spread
from reservekit.client.segment import Segment, once
from reservekit.client.studies.high_deductible.account_list import (
    KEYS,
    account_rows,
    accounts,
    by_account,
)
from reservekit.client.studies.high_deductible.history import history, size_of_loss
from reservekit.client.studies.high_deductible.inputs import (
    needed,
    read_money,
    refuse_outside,
)
from reservekit.core import InputError, MissingData
from reservekit.core.errors import listed
from reservekit.methods import deductibles

_MODEL = [
    *("limited", "ultimate_limited", "ultimate_mean", "relativity", "ultimate_relativity"),
    *("unlimited_cdf", "limited_cdf", "excess_cdf", "age", "todays_deductible"),
    *("claims", "count_cdf", "aggregate_now", "aggregate_ultimate", "aggregate_cdf"),
]


@once
def factors(segment: Segment) -> pd.DataFrame:
    """By account, the factors and expectations at its own age, deductible and aggregate.

    They are missing for an origin that the history lacks, or an age that it cannot fit.
    """
    own, sizes, book = history(segment), size_of_loss(segment), accounts(segment)
    contagion, scale = needed(segment, "accounts").contagion, segment.client.scale
    earned = earned_shares(segment, own.counts)
    tables = [pd.DataFrame(columns=_MODEL, index=book.index[:0], dtype=float)]
    for origin, age in own.counts.latest_ages.items():
        terms = book[book.index.get_level_values("origin") == origin]
        if terms.empty or age not in sizes.fits:
            continue
        # An unfinished origin is reserved for its accidents to date only.
        level, count_cdf = own.levels.loc[origin], own.count_pattern.cdf[age] * earned.loc[origin]
        now, ultimate = (fit.at_level(level / scale) for fit in (sizes.fits[age], sizes.ultimate))
        models = [
            deductibles.aggregate_development(
                expected, now, ultimate, limit, aggregate, count_cdf=count_cdf, contagion=contagion
            )
            for expected, limit, aggregate in terms[["expected", "deductible", "aggregate"]].values
        ]
        tables.append(
            deductibles.weibull_factors(now, ultimate, terms["deductible"], count_cdf).assign(
                age=age,
                count_cdf=count_cdf,
                ultimate_mean=ultimate.mean,
                todays_deductible=terms["deductible"] * scale / level,
                claims=[model.claims for model in models],
                aggregate_now=[model.now for model in models],
                aggregate_ultimate=[model.ultimate for model in models],
                aggregate_cdf=[model.cdf for model in models],
            )[_MODEL]
        )
    return pd.concat(tables).reindex(book.index).astype(float)


@once
def charges(segment: Segment) -> pd.DataFrame:
    """The loss ratio method for each row of the list. A charge not given is the model's."""
    rows = account_rows(segment)
    ratios = rows[["excess_ratio", "aggregate_charge"]].copy()
    ratios.loc[np.isinf(rows["aggregate"]), "aggregate_charge"] = 0.0
    if ratios.isna().any(axis=None):
        model = factors(segment)
        limited = accounts(segment)["expected"] * model["ultimate_relativity"]
        modelled = pd.DataFrame(
            {
                "excess_ratio": 1 - model["ultimate_relativity"],
                "aggregate_charge": (model["aggregate_ultimate"] / limited).mask(limited == 0, 0.0),
            }
        )
        ratios = ratios.fillna(rows[KEYS].join(modelled, on=KEYS))
    return deductibles.deductible_charges(
        rows["premium"], rows["loss_ratio"], ratios["excess_ratio"], ratios["aggregate_charge"]
    )


@once
def excess(segment: Segment) -> pd.DataFrame:
    """By account, losses above the deductible: known, expected, and ultimate by each method."""
    model, (unlimited, limited) = factors(segment), _losses(segment)
    known, cdf = unlimited - limited, model["excess_cdf"]
    expected = by_account(segment, charges(segment))["occurrence"]
    table = pd.DataFrame({"known": known, "expected": expected}).assign(
        implied=deductibles.implied_excess(
            unlimited, limited, model["unlimited_cdf"], model["limited_cdf"]
        ),
        direct=deductibles.direct_excess(known, cdf),
        bornhuetter_ferguson=deductibles.credibility_excess(known, cdf, expected),
    )
    if weights := needed(segment, "accounts").credibility:
        with segment.at("high_deductible.accounts.credibility"):
            origins = table.index.get_level_values("origin")
            z = pd.Series(origins.map(spread(weights.root, origins)), table.index, dtype=float)
            table["credibility"] = deductibles.credibility_excess(known, cdf, expected, z)
    return table


@once
def above_aggregate(segment: Segment) -> pd.DataFrame:
    """By account, limited losses above its aggregate, by Bornhuetter-Ferguson."""
    return deductibles.aggregate_bornhuetter_ferguson(
        _losses(segment)[1],
        accounts(segment)["aggregate"],
        by_account(segment, charges(segment))["aggregate"],
        factors(segment)["aggregate_cdf"],
    )


def table_m(segment: Segment) -> pd.DataFrame:
    """For each account with an aggregate, the IBNR from the user's insurance charges."""
    if not (source := needed(segment, "accounts").insurance_charges):
        raise MissingData("a Table M (high_deductible.accounts.insurance_charges)")
    kinds = {"expected_from": "money", "entry_ratio": "number", "charge": "number"}
    with segment.at("high_deductible.accounts.insurance_charges"):
        table = read_money(segment, source, kinds, kinds)
        refuse_outside(source, table, {"charge": (0, 1)})
        repeated = table.duplicated(["expected_from", "entry_ratio"])
        refuse_rows(source, repeated, "this entry is already listed. Remove the row.")
    book = accounts(segment).join(factors(segment))
    book = book[np.isfinite(book["aggregate"])]
    both = []
    for claims, severity in (
        (book["claims"] / book["count_cdf"], book["limited"]),
        (book["claims"], book["ultimate_limited"]),
    ):
        entries = deductibles.table_m_entries(
            book["expected"], book["aggregate"], claims, severity, book["ultimate_mean"]
        )
        both.append(entries.assign(charge=deductibles.look_up_charges(table, entries)))
    return deductibles.table_m_ibnr(*both)


def service_revenue(segment: Segment) -> pd.DataFrame:
    """For each account with a multiplier, the claim handling fees still to collect."""
    book = accounts(segment)
    if not (billed := book["multiplier"].notna()).any():
        raise MissingData('the columns "multiplier" and "fees_recovered" in the list of accounts')
    if (lacking := billed & book["fees_recovered"].isna()).any():
        raise InputError(
            f"{segment.place}.high_deductible.accounts: {named(lacking)} has a multiplier but no "
            "fees_recovered. Give the amount, or 0."
        )
    return deductibles.service_revenue(
        _losses(segment)[1],
        factors(segment)["limited_cdf"],
        above_aggregate(segment)["ultimate"],
        book["multiplier"],
        book["fees_recovered"],
    )[billed]


def cautions(segment: Segment) -> Iterator[str]:
    """The accounts that the model does not reach, or reaches only by extrapolation."""
    model, limits = factors(segment), size_of_loss(segment).fit_limits
    if (lacking := model["age"].isna()).any():
        yield f"The history gives no factors at the origin or age of {named(lacking)}."
    if (empty := model["excess_cdf"].isna() & ~lacking).any():
        yield f"No loss is expected above the deductible of {named(empty)}, so it has no factor."
    today = model["todays_deductible"].round()
    if (outside := (today < limits[0]) | (today > limits[-1])).any():
        yield (
            f"At today's cost level the deductible of {named(outside)} is outside the fitted "
            f"limits, {limits[0]:,.0f} to {limits[-1]:,.0f}, so its factors are extrapolated."
        )


def developed_limited(segment: Segment) -> pd.Series:
    """Each account's limited losses at ultimate, before its aggregate."""
    return _losses(segment)[1] * factors(segment)["limited_cdf"]


def named(where: pd.Series) -> str:
    """The accounts at which a condition holds, in words."""
    return listed((f"{account} ({origin})" for origin, account in where.index[where]), 5)


def _losses(segment: Segment) -> tuple[pd.Series, pd.Series]:
    """Each account's unlimited and limited losses, on the history's measure."""
    book, measure = accounts(segment), needed(segment, "history").measure
    return book[measure], book[f"limited_{measure}"]

"""How accounts and lifetime claims reach the totals, once.

In a segment with losses by origin they are part of those losses, and count only through an
indication that has weight. A segment without any is valued as a whole, as a provision.
"""

from collections.abc import Iterator

import pandas as pd

from reservekit.client.client import Client
from reservekit.client.segment import Segment
from reservekit.client.selection import has_losses
from reservekit.client.studies.high_deductible import book, pensions
from reservekit.client.studies.high_deductible.account_list import accounts, by_account
from reservekit.client.studies.high_deductible.claim_list import claims
from reservekit.client.studies.high_deductible.inputs import block
from reservekit.client.study import Provision
from reservekit.client.totals import sum_by
from reservekit.core import Estimate, InputError, MissingData
from reservekit.core.errors import listed, suggest
from reservekit.methods.basic import origin_note

METHODS = ("loss_ratio", "implied", "direct", "bornhuetter_ferguson", "credibility")
_TOLERANCE = 0.005


def account_ultimates(segment: Segment, method: str) -> pd.Series:
    """By account, the insurer's ultimate above the deductible and the aggregate."""
    accounts(segment)
    if method == "loss_ratio":
        return by_account(segment, book.charges(segment))["ultimate"]
    if method not in (excess := book.excess(segment)):
        raise MissingData("a credibility (high_deductible.accounts.credibility)")
    return excess[method] + book.above_aggregate(segment)["ultimate"]


def from_accounts(segment: Segment, method: str) -> Estimate:
    """The accounts by origin. An origin whose losses they do not add up to has no ultimate."""
    listed_losses = accounts(segment)[["insurer_reported", "insurer_paid"]]
    table = sum_by(listed_losses.assign(ultimate=account_ultimates(segment, method)), "origin")
    table["latest"] = table["insurer_reported"]
    notes = origin_note(table["ultimate"].isna(), "no ultimate, for lack of an account's factors")
    if method == "implied":
        negative = (book.excess(segment)["implied"] < 0).groupby("origin").any()
        notes += origin_note(negative, "an account's implied excess is negative")
    if not has_losses(segment):
        return Estimate(table, notes)

    _refuse_other_origins(segment, table.index.to_series(), "accounts")
    table, measure = table.reindex(segment.origins), (segment.losses or ("reported",))[-1]
    own, listed_total = segment.data.latest[measure], table[f"insurer_{measure}"]
    absent = table["latest"].isna()
    # Half a printed unit allows for a triangle that was rounded.
    room = _TOLERANCE * own.abs() + 0.5 * 10.0**-segment.client.decimals
    differs = ~absent & ~((listed_total - own).abs() <= room)
    notes += origin_note(absent, "no ultimate, because no account is listed")
    notes += origin_note(
        differs,
        f"no ultimate, because the accounts' {measure} losses above deductibles and aggregates do "
        f"not add up to the segment's, within {_TOLERANCE:.1%}",
    )
    return Estimate(table.assign(ultimate=table["ultimate"].mask(differs)), notes)


def from_lifetime_claims(segment: Segment) -> Estimate:
    """Reported losses, with the listed claims' case reserves replaced by their tabular reserves."""
    rows, own = claims(segment), pensions.reserves(segment)
    if rows[["origin", "case"]].isna().any(axis=None):
        raise MissingData("each lifetime claim's origin and case reserve (columns origin, case)")
    _refuse_other_origins(segment, rows["origin"], "lifetime")
    table = own.groupby(rows["origin"]).sum().reindex(segment.origins, fill_value=0.0)
    table["latest"] = segment.reported.latest
    held = segment.data.latest["case"].fillna(table["latest"])
    too_much = table["case"] > held * (1 + _TOLERANCE) + 10.0**-segment.client.decimals
    too_much &= table["case"] > 0
    ultimate = (table["latest"] - table["case"] + table["reserve"]).mask(too_much)
    notes = origin_note(
        too_much, "no ultimate, because the listed claims' case reserves exceed the segment's"
    )
    return Estimate(table.assign(ultimate=ultimate), notes)


def account_weights(segment: Segment) -> dict[str, float]:
    """For accounts that stand alone, the weight of each of `METHODS`."""
    names = {f"deductible_{method}": method for method in METHODS}
    weights = segment.selections.weights or {"deductible_bornhuetter_ferguson": 1.0}
    with segment.at("selections"):
        if segment.selections.origins:
            raise InputError("a selection by origin needs data.paid or data.reported. Give one.")
        for name in weights.keys() - names.keys():
            raise InputError(f'accounts alone do not give "{name}". {suggest(name, names)}')
    return {names[name]: weight for name, weight in weights.items() if weight}


def provision(segment: Segment) -> Provision | None:
    """The reserve of a segment that has accounts or lifetime claims, and no losses by origin."""
    own = block(segment)
    if has_losses(segment) or not (own.accounts or own.lifetime):
        return None
    if own.accounts and own.lifetime:
        raise InputError(
            f"{segment.place}.high_deductible: accounts and lifetime claims would both be added "
            "to the totals, and may hold the same claims. Give the segment's losses under data "
            "and select with weights, or make them two segments."
        )
    if own.lifetime:
        paid, case, unpaid = pensions.reserves(segment).sum(skipna=False).iloc[:3]
    else:
        paid, case, unpaid = _accounts_alone(segment)
    settings = segment.settings
    return Provision(segment.name, paid, case, unpaid, settings.carried, settings.basis.reinsurance)


def provisions(client: Client) -> Iterator[Provision]:
    """Every segment's provision. A lifetime claim that two segments list is refused."""
    seen: dict[tuple, str] = {}
    for segment in client.segments:
        if block(segment).lifetime:
            for person in claims(segment)["birth_date"].items():
                if seen.setdefault(person, segment.name) != segment.name:
                    raise InputError(
                        f"{segment.place}.high_deductible.lifetime.claims: claim {person[0]} is "
                        f'also in "{seen[person]}", so would count twice. List it once.'
                    )
        if own := provision(segment):
            yield own


def _accounts_alone(segment: Segment) -> tuple[float, float, float]:
    total = accounts(segment).sum(skipna=False)
    weights, paid = account_weights(segment), total["insurer_paid"]
    try:
        if pd.isna(paid):
            raise MissingData("each account's paid and limited_paid")
        ultimate = sum(w * from_accounts(segment, m).total_ultimate for m, w in weights.items())
    except MissingData as lack:
        raise InputError(
            f"{segment.place}.high_deductible.accounts: the reserve needs {lack.needs}. Give that."
        ) from None
    return paid, total["insurer_reported"] - paid, ultimate - paid


def _refuse_other_origins(segment: Segment, origins: pd.Series, key: str) -> None:
    if len(other := origins[~origins.isin(segment.origins)].unique()):
        raise InputError(
            f"{segment.place}.high_deductible.{key}: the segment's losses have no origin "
            f"{listed(other)}. Correct the list, or give those rows a segment of their own."
        )

"""The whole company gross, ceded and net, and what each reinsurer owes it."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.client.ceded.contracts import block
from reservekit.client.ceded.payments import ceded_payments
from reservekit.client.ceded.sides import recoveries
from reservekit.client.client import Client
from reservekit.client.net import gross_and_net
from reservekit.client.payout import interest
from reservekit.client.reading import read_list
from reservekit.client.schema.reinsurance import Commutation, Reinsurer
from reservekit.client.segment import Segment
from reservekit.client.totals import estimated_segments, provisions, sum_by
from reservekit.core import InputError, MissingData, NotEstimable, divide
from reservekit.core.errors import located
from reservekit.methods import reinsurance
from reservekit.methods.discounting import Interest, shifted

_REQUIRED = ("year", "surplus", "gross_written", "net_written")
_RATIOS = ("accident_year_ratio", "rate_change")
_OPTIONAL = ("unrecorded", "earned", "incurred", "expenses", "largest_risk", *_RATIOS)


def ceding(client: Client) -> list[Segment]:
    """The segments for which gross, ceded and net are all established."""
    return [segment for segment in client.segments if block(segment).cedes]


def unpaid_by_side(client: Client) -> pd.DataFrame:
    """Gross, ceded and net unpaid with expenses, for each segment and each provision."""
    rows = {}
    for segment in estimated_segments(client):
        total = gross_and_net(segment).sum(skipna=False)
        rows[segment.name] = {side: total[f"{side}_unpaid"] for side in ("gross", "net")}
    for item in provisions(client):
        gap = np.nan if item.ceded is None else item.ceded
        both = {"gross": item.unpaid + gap, "net": item.unpaid - gap} if item.reinsurance else {}
        rows[item.name] = both | {str(item.reinsurance): item.unpaid}
    table = pd.DataFrame(list(rows.values()), pd.Index(rows, name="segment"), ["gross", "net"])
    ceded = table["gross"] - table["net"]
    return table.assign(ceded=ceded, share=divide(ceded, table["gross"]))


def balances(client: Client) -> pd.DataFrame:
    """By reinsurer, largest first: what is recoverable, and what secures it."""
    declared = client.settings.reinsurers
    parts = [recoveries(segment) for segment in ceding(client)]
    if not (parts := [part for part in parts if len(part)]):
        raise MissingData("a segment that cedes (reinsurance.treaties, .ceded or .net)")
    table = sum_by(pd.concat(parts), "reinsurer")[["case", "ibnr", "unpaid"]]
    table = table.reindex(table.index.union(list(declared), sort=False), fill_value=0.0)
    for key in ("billed", "disputed", "collateral", "payable"):
        table[key] = [getattr(declared.get(name, Reinsurer()), key) for name in table.index]
    total = table["unpaid"] + table["billed"] + table["disputed"]
    security, surplus = table["collateral"] + table["payable"], client.settings.surplus
    table = table.assign(
        total=total,
        part=divide(total, total.sum(skipna=False)),
        security=security,
        unsecured=(total - security).clip(lower=0),
        of_surplus=divide(total, np.nan if surplus is None else surplus),
    )
    return table.sort_values("total", ascending=False, kind="stable").rename_axis("reinsurer")


def payments(client: Client) -> pd.DataFrame:
    """Recoveries by reinsurer (down) and future year (across)."""
    names = balances(client).index
    parts = [ceded_payments(segment) for segment in ceding(client)]
    years = range(1, max(part.shape[1] for part in parts) + 1)
    return sum(part.reindex(index=names, columns=years, fill_value=0.0) for part in parts)


def allowances(client: Client) -> pd.DataFrame:
    """`balances`, with the allowance of each reinsurer that is judged or owes nothing."""
    declared = client.settings.reinsurers
    if all(own.default_probability is None for own in declared.values()):
        raise MissingData("each reinsurer's default_probability and recovery_rate (reinsurers)")
    table, due, rows = balances(client), payments(client), {}
    for name, balance in table.iterrows():
        own = declared.get(name, Reinsurer())
        found = reinsurance.uncollectible(
            due.loc[name],
            own.default_probability or 0.0,
            own.recovery_rate or 0.0,
            collateral=balance["security"],
            billed=own.billed,
            disputed=own.disputed,
            chance_of_losing=own.chance_of_losing or 0.0,
        )
        unjudged = own.default_probability is None and balance["unsecured"] != 0
        credit = np.nan if unjudged else found.credit
        rows[name] = [own.default_probability, own.recovery_rate, credit, found.dispute]
    columns = ["default_probability", "recovery_rate", "credit", "dispute"]
    table = table.join(pd.DataFrame(rows, columns, dtype=float).T)
    return table.assign(allowance=table["credit"] + table["dispute"])


def security(client: Client) -> dict[str, pd.DataFrame]:
    """The ratios by year of each reinsurer whose statements are given."""
    found = {}
    for name, own in client.settings.reinsurers.items():
        if own.statements:
            with located(f"{client.file_name}, reinsurers.{name}.statements"):
                kinds = dict.fromkeys((*_REQUIRED, *_OPTIONAL), "number")
                table = read_list(client.files, own.statements, kinds, _OPTIONAL).sort_values(
                    "year"
                )
                if (table["year"].diff().dropna() != 1).any():
                    raise InputError("give one row for each year, with none left out.")
                if (table.reindex(columns=_RATIOS).abs() > 5).any(axis=None):
                    raise InputError(f"write {' and '.join(_RATIOS)} as shares, such as 0.65.")
            found[name] = reinsurance.security_ratios(table.set_index(table["year"].astype(int)))
    if not found:
        raise MissingData("a reinsurer's accounts (reinsurers, statements)")
    return found


@dataclass(frozen=True, eq=False)
class Price:
    """A proposed commutation."""

    choice: Commutation
    parts: pd.Series
    grid: pd.DataFrame
    """The value by change in the ceded unpaid (down) and in the interest rate (across)."""
    accounting: pd.DataFrame


def commutations(client: Client) -> dict[str, Price]:
    """The price of each commutation that is proposed."""
    declared = client.settings.reinsurers.items()
    found = {n: _price(client, n, own, own.commutation) for n, own in declared if own.commutation}
    if not found:
        raise MissingData("a proposed commutation (reinsurers, commutation)")
    return found


def _price(client: Client, name: str, own: Reinsurer, choice: Commutation) -> Price:
    due, rate = payments(client).loc[name], interest(choice.interest)
    if due.hasnans:
        raise NotEstimable(f"The recoveries from {name} cannot all be estimated or timed.")
    deficiency = reinsurance.premium_deficiency(
        choice.unearned_premium,
        choice.loss_ratio or 0.0,
        choice.lagged_premium,
        choice.combined_ratio or 0.0,
    )

    def value(change: float, at: Interest) -> pd.Series:
        return reinsurance.commutation_value(
            due * (1 + change),
            at,
            compounding=choice.interest.compounding,
            billed=own.billed + own.disputed * (1 - (own.chance_of_losing or 0.0)),
            premium_returned=choice.unearned_premium + choice.lagged_premium,
            deficiency=deficiency,
            contingency=choice.contingency,
            owed=own.payable,
        )

    parts, changes = value(0.0, rate), pd.Index([-0.2, -0.1, 0.0, 0.1, 0.2])
    grid = {
        shift: [value(change, shifted(rate, shift))["value"] for change in changes]
        for shift in (-0.02, -0.01, 0.0, 0.01, 0.02)
    }
    # The cash first settles balances and premium; the rest is what is paid for the reserves.
    settled = parts[["billed", "premium_returned", "deficiency", "owed"]].sum()
    cash = (parts["value"] if choice.offer is None else choice.offer) - settled
    accounting = reinsurance.commutation_accounting(due.sum(), parts["present_value"], cash)
    return Price(choice, parts, pd.DataFrame(grid, changes), accounting)

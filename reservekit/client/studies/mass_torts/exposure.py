"""One mass tort: its benchmarks, its indications and the reserve selected from them."""

import math
from collections.abc import Iterator
from contextlib import AbstractContextManager
from functools import cached_property, lru_cache

import pandas as pd

from reservekit.client.client import Client
from reservekit.client.reading import read_triangle
from reservekit.client.schema.mass_torts import METHODS
from reservekit.client.studies.mass_torts.history import read_by_year, read_history
from reservekit.client.studies.mass_torts.model import Model
from reservekit.client.study import Provision
from reservekit.core import InputError, NotEstimable, Triangle
from reservekit.core.errors import listed, located
from reservekit.methods import mass_torts


class Exposure:
    """An entry of `mass_torts`. A part for which it has no settings is `None`."""

    def __init__(self, client: Client, name: str) -> None:
        self.client, self.name = client, name
        self.settings = client.settings.mass_torts[name]
        self.place = f"{client.file_name}, mass_torts.{name}"
        self.carried = math.nan if self.settings.carried is None else self.settings.carried

    def at(self, key: str) -> AbstractContextManager[None]:
        """A block whose refusals name this key."""
        return located(f"{self.place}.{key}")

    @cached_property
    def histories(self) -> dict[str, pd.DataFrame]:
        """The roll-forward of each side that is given."""
        found = {}
        for side, source in self.settings.history:
            if source:
                with self.at(f"history.{side}"):
                    day = self.client.valuation_date
                    found[side] = read_history(self.client.files, source, day)
        return found

    @cached_property
    def reports(self) -> Triangle | None:
        """Claims reported, by accident year."""
        if (source := self.settings.reported_counts) is None:
            return None
        with self.at("reported_counts"):
            return read_triangle(self.client.files, source, self.client.valuation_date)

    def survival(self) -> pd.DataFrame:
        """By side: reserve, and for 1 and 3 years the average payment and the survival ratio."""
        rows = {}
        for side, table in self.histories.items():
            reserve, label = table["ending"].iloc[-1], side.capitalize()
            rows[label] = _survival(reserve, table["paid"])
            choice = self.settings.survival_ratio
            aside = choice.one_off_reserve if choice else 0.0
            if side == self.settings.reinsurance and (aside or table["one_off"].any()):
                ordinary = table["paid"] - table["one_off"]
                rows[f"{label}, without one-offs"] = _survival(reserve - aside, ordinary)
        return pd.DataFrame(rows).T

    @cached_property
    def peers(self) -> pd.DataFrame | None:
        """Over 1 and 3 years: the shares ending, paid and premium; the industry's survival ratio
        and the one implied for the company; and whether it is thin."""
        if (source := self.settings.industry) is None:
            return None
        own, spans = self.histories[self.settings.reinsurance][["ending", "paid"]], (1, 3)
        with self.at("industry"):
            industry = read_by_year(self.client.files, source, ("ending", "paid"))
            if not (years := own.index.intersection(industry.index)).size:
                raise InputError("it has none of the years of the history. Give the same years.")
            own, industry = own.loc[: years[-1]], industry.loc[: years[-1]]
            table = pd.DataFrame([mass_torts.peer_shares(own, industry, n) for n in spans])
            if (table > 1).any(axis=None):
                raise InputError("the company exceeds the industry. Give both in the same units.")
        premium = source.premium_share
        if premium is None:
            premium = math.nan if self.market is None else self.market["share"]
        held = industry["ending"].iloc[-1]
        ratios = pd.Series([mass_torts.survival_ratio(held, industry["paid"], n) for n in spans])
        return table.assign(
            premium=premium,
            industry=ratios,
            implied=mass_torts.implied_survival(ratios, table["ending"][0], table["paid"]),
            thin=mass_torts.thinly_reserved(
                table["ending"], table["paid"], premium, source.threshold
            ),
        ).set_axis(pd.Index([f"{years[-1]}", f"{years[-1] - 2} to {years[-1]}"], name="years"))

    @cached_property
    def market(self) -> pd.Series | None:
        """The premium share, the adjusted one, and the figures of `market_share`."""
        if (choice := self.settings.market_share) is None:
            return None
        with self.at("market_share"):
            share = choice.premium_share.root.get("all", 0.0)
            if choice.cost_by_year:
                costs = read_by_year(self.client.files, choice.cost_by_year, ("weight",))["weight"]
                share = mass_torts.weighted_share(choice.premium_share.on(costs.index), costs)
            adjusted = share * math.prod(choice.adjustments.values())
            found = mass_torts.market_share(
                adjusted, choice.industry_ultimate, self.settings.paid, self.carried
            )
        return pd.Series({"share": share, "adjusted": adjusted, **found})

    @cached_property
    def model(self) -> Model | None:
        """The events and policies."""
        if (choice := self.settings.policy_model) is None:
            return None
        shared, net = self.client.settings.uncertainty, self.settings.reinsurance == "net"
        return Model(choice, shared, self.client.files, f"{self.place}.policy_model", net)

    @cached_property
    def accrual(self) -> mass_torts.Accrual | None:
        """What a non-insurer books and discloses."""
        if (own := self.settings.accrual) is None:
            return None
        with self.at("accrual"):
            return mass_torts.contingent_accrual(own.low, own.high, own.best, probable=own.probable)

    @cached_property
    def indications(self) -> pd.DataFrame:
        """Each method's unpaid and weight, by its label."""
        own, unpaid = self.settings, {}
        weights = own.weights or dict.fromkeys(own.methods, float(own.unpaid is None))
        if choice := own.survival_ratio:
            table = self.histories[own.reinsurance]
            try:
                unpaid["survival_ratio"] = choice.one_off_reserve + mass_torts.benchmark_reserve(
                    table["paid"] - table["one_off"], choice.ratio, choice.years
                )
            except NotEstimable as lack:
                if weights.get("survival_ratio"):
                    raise InputError(
                        f"{self.place}.survival_ratio: {lack} Change years, or give it no weight."
                    ) from None
        if self.market is not None:
            unpaid["market_share"] = self.market["unpaid"]
        if self.model:
            unpaid["policy_model"] = self.model.losses.total.mean - own.paid
        if self.accrual:
            unpaid["accrual"] = self.accrual.accrued
        table = pd.DataFrame({"unpaid": unpaid, "weight": weights}, own.methods, dtype=float)
        return table.fillna({"weight": 0.0}).rename(METHODS).rename_axis("method")

    @cached_property
    def provision(self) -> Provision:
        """The selected reserve, as the company's totals take it."""
        own, table = self.settings, self.indications
        weighted = float((table["unpaid"] * table["weight"]).sum())
        unpaid = weighted if own.unpaid is None else own.unpaid
        if own.reinsurance == "gross" and own.ceded and own.ceded > unpaid:
            raise InputError(f"{self.place}.ceded: it exceeds the unpaid, {unpaid:,.0f}. Lower it.")
        return Provision(
            self.name, own.paid, own.case, unpaid, own.carried, own.reinsurance, ceded=own.ceded
        )

    def warnings(self) -> Iterator[str]:
        """What a reader must know about the figures."""
        own = self.settings
        for method in self.indications.index[self.indications["unpaid"] < 0]:
            yield f"The {method.lower()} gives an ultimate below what is already paid."
        if self.provision.unpaid < own.case:
            yield "The selected reserve is less than the case reserves."
        if (table := self.histories.get(own.reinsurance)) is not None:
            ending, year_end = table["ending"].iloc[-1], self.client.valuation_date.month == 12
            if year_end and abs(ending - self.carried) > 0.005 * abs(ending):
                yield f"The history ends at {ending:,.0f}, but {self.carried:,.0f} is carried."
            if table["paid"].sum() > own.paid + 0.005 * abs(own.paid):
                yield "The history's payments exceed paid, which should hold all payments to date."
        if self.peers is not None and self.peers["thin"].any():
            yield (
                "The share of the industry's reserves is well below the share of its payments or "
                "premium. Unusual payments or buy-backs may explain this, or the reserve is thin."
            )
        if self.model and (idle := self.model.idle_insureds):
            yield f"No event names {listed(idle)}, so those policies cost nothing. Check the names."
        if self.reports:
            yield from self.reports.warnings


def _survival(reserve: float, paid: pd.Series) -> dict[str, float]:
    row = {"reserve": reserve}
    for years in (1, 3):
        row[f"paid_{years}"] = paid.rolling(years).mean().iloc[-1]
        row[f"ratio_{years}"] = mass_torts.survival_ratio(reserve, paid, years)
    return row


@lru_cache(maxsize=2)
def exposures(client: Client) -> tuple[Exposure, ...]:
    """The client's mass torts. Each is read and simulated once."""
    return tuple(Exposure(client, name) for name in client.settings.mass_torts)

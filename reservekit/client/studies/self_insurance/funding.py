"""The fund of all the self-insured segments: at the mean and at each level, discounted or not."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from reservekit.client.client import Client
from reservekit.client.payout import interest, selected_payout
from reservekit.client.schema.fields import Settings
from reservekit.client.schema.fund import FundSettings
from reservekit.client.segment import Segment
from reservekit.client.studies.self_insurance import estimates, inputs
from reservekit.client.studies.self_insurance.inputs import block
from reservekit.client.studies.self_insurance.retained import coming_excess, excess, retained_unpaid
from reservekit.core import InputError, MissingData, NotEstimable, divide
from reservekit.methods import self_insurance as methods
from reservekit.methods.discounting import present_value, shifted
from reservekit.methods.uncertainty import from_moments
from reservekit.methods.uncertainty.combining import correlated_sum

EXPECTED = "expected"


@dataclass(frozen=True, eq=False)
class Funding:
    """The programme's segments, and the one `fund` block that they share."""

    client: Client

    @cached_property
    def segments(self) -> list[Segment]:
        return inputs.programme(self.client)

    @cached_property
    def choice(self) -> FundSettings:
        """The `fund` block, or its defaults."""
        stated = [(segment, fund) for segment in self.segments if (fund := block(segment).fund)]
        for segment, _ in stated[1:]:
            with inputs.at(segment, "fund"):
                raise InputError(
                    f'"{stated[0][0].name}" already has the fund, which covers every self-insured '
                    "segment. Merge the two."
                )
        return stated[0][1] if stated else FundSettings()

    @cached_property
    def losses(self) -> pd.DataFrame:
        """By segment: unpaid (retained), coming (before excess), coming_excess, uncollectible."""
        rows = {}
        for segment in self.segments:
            kept = retained_unpaid(segment)["retained"]
            if kept.hasnans:
                raise NotEstimable(f"The unpaid of {segment.name} is not known for every origin.")
            rows[segment.name] = {
                "unpaid": kept.sum(),
                "coming": estimates.coming_year(segment).total_ultimate,
                "coming_excess": coming_excess(segment),
                "uncollectible": excess(segment)["uncollectible"].sum()
                if block(segment).excess
                else 0.0,
            }
        return pd.DataFrame.from_dict(rows, orient="index").rename_axis("segment")

    @cached_property
    def collateral(self) -> pd.DataFrame:
        """The security under each of the state's tests."""
        if (rules := self.choice.collateral) is None:
            raise MissingData("the state's tests (self_insurance.fund.collateral)")
        tests = {} if rules.minimum is None else {"Minimum": (rules.minimum, 1.0)}
        if rules.case_multiple:
            case = sum(inputs.case_reserves(s).sum(skipna=False) for s in self.segments)
            tests["Case reserves"] = case, rules.case_multiple
        if rules.unpaid_multiple:
            tests["Retained unpaid"] = self.losses["unpaid"].sum(), rules.unpaid_multiple
        if rules.paid_multiple:
            recent = [inputs.yearly_payments(s).tail(rules.paid_years) for s in self.segments]
            if any(paid.count() < rules.paid_years for paid in recent):
                raise MissingData(f"{rules.paid_years} years of payments (collateral.paid_years)")
            average = sum(paid.mean() for paid in recent)
            tests[f"Average payments, latest {rules.paid_years}"] = average, rules.paid_multiple
        return methods.security_requirement(tests)

    @cached_property
    def liabilities(self) -> pd.Series:
        """What is owed at the valuation date besides retained losses, by name."""
        lost = {"Uncollectible excess insurance": self.losses["uncollectible"].sum()}
        return pd.Series(_by_title(self.choice.liabilities) | lost, dtype=float)

    @cached_property
    def costs(self) -> pd.Series:
        """The coming year's costs besides retained losses, by name."""
        rules = self.choice.collateral
        fee = rules.fee * self.collateral["amount"].max() if rules else 0.0
        return pd.Series(_by_title(self.choice.costs) | {"Cost of collateral": fee}, dtype=float)

    @cached_property
    def expected(self) -> methods.Fund:
        """The fund at the expected value, undiscounted. Its assets are missing unless given."""
        total, assets = self.losses.sum(), self.choice.assets
        return methods.required_fund(
            total["unpaid"],
            total["coming"],
            coming_excess=total["coming_excess"],
            other=self.liabilities.sum() + self.costs.sum(),
            assets=np.nan if assets is None else assets,
        )

    @cached_property
    def payments(self) -> pd.DataFrame:
        """Retained losses by future year of payment, from 1: unpaid and coming_year."""
        parts = []
        for segment in self.segments:
            pattern, own = inputs.pattern(segment, "paid"), self.losses.loc[segment.name]
            past = selected_payout(segment, retained_unpaid(segment)["retained"], pattern).by_period
            shares = methods.payout_discount(pattern, 0.0, segment.selections.tail_years)
            coming = shares["incremental"] * (own["coming"] - own["coming_excess"])
            if past.hasnans or coming.hasnans:
                raise NotEstimable(f"The paid pattern of {segment.name} lacks a factor.")
            parts.append(pd.DataFrame({"unpaid": past, "coming_year": coming}))
        return pd.concat(parts).groupby(level=0).sum().rename_axis("year")

    def discounted(self, shift: float = 0.0, delay: float = 0.0) -> methods.Fund:
        """The expected fund with losses at present value, at another rate or `delay` in years."""
        if (rate := self.choice.interest) is None:
            raise MissingData("an interest rate (self_insurance.fund.interest)")
        value = present_value(
            self.payments.T,
            shifted(interest(rate), shift),
            times=self.payments.index - 0.5 + delay,
            compounding=rate.compounding,
        )
        return replace(self.expected, unpaid=value["unpaid"], coming_year=value["coming_year"])

    @property
    def levels(self) -> list[float]:
        """The probability levels to show, with the one that is funded."""
        return sorted({*self.choice.levels, *filter(None, [self.choice.level])})

    @cached_property
    def relativities(self) -> dict[float, float]:
        """At each level, retained losses of past and coming years together over their mean."""
        if (risk := self.choice.risk) is None:
            return {}
        if risk.relativities:
            return dict(sorted(risk.relativities.items()))
        fund, shared = self.expected, self.client.settings.uncertainty
        spreads = (fund.unpaid, risk.unpaid_cv), (fund.coming_year, risk.coming_year_cv)
        parts = [from_moments(mean, abs(mean) * (cv or 0)) for mean, cv in spreads]
        total = correlated_sum(parts, risk.correlation or 0, shared.simulations, shared.seed)
        return dict(divide(total.percentiles(self.levels), total.mean))

    @cached_property
    def by_level(self) -> pd.DataFrame:
        """At the mean and each level: relativity, losses, other, required and contribution.

        With interest, also discount, discounted_required and discounted_contribution.
        """
        fund = self.expected
        mean = fund.unpaid + fund.coming_year
        cost = methods.cost_at_levels(mean, self.relativities, fund.other)
        names = {"retained": "losses", "premium": "other", "total": "required"}
        table = cost.rename(columns=names).assign(relativity=[1, *self.relativities.values()])
        if self.choice.interest:
            table["discount"] = table["relativity"] * (fund.required - self.discounted().required)
            table["discounted_required"] = table["required"] - table["discount"]
            table["discounted_contribution"] = table["discounted_required"] - fund.assets
        return table.assign(contribution=table["required"] - fund.assets)

    @cached_property
    def chosen(self) -> pd.Series:
        """The fund on the basis chosen: margin, discount, required and contribution."""
        row = self.by_level.loc[self.choice.level or EXPECTED]
        discount = row["discount"] if self.choice.discounted else 0.0
        amounts = {key: row[key] - discount for key in ("required", "contribution")}
        margin = row["required"] - self.expected.required
        return pd.Series({"margin": margin, "discount": discount, **amounts})


def _by_title(items: Settings) -> dict[str | None, float]:
    return {field.title: getattr(items, key) for key, field in type(items).model_fields.items()}

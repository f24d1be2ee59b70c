"""The `high_deductible` block: deductible accounts, lifetime claims and benefit changes."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from reservekit.client.schema.data import LossSource
from reservekit.client.schema.fields import (
    ByOrigin,
    Judgment,
    NonNegative,
    Number,
    OriginKey,
    Positive,
    Settings,
    Share,
    Text,
    Whole,
)
from reservekit.client.schema.lifetime_claims import LifetimeSettings, MoneyList
from reservekit.client.schema.patterns import AverageChoice
from reservekit.client.schema.sources import ListSource, OneOrMore, TriangleSource

Limit = Annotated[Whole, Field(gt=0)]
Tail = Annotated[Number, Field(ge=1)]


class LimitHistory(AverageChoice):
    """Full-coverage development at several limits: from a loss run, or as ready triangles.

    Limits are in whole currency units, at the newest origin's cost level.
    """

    measure: Literal["paid", "reported"] = "reported"
    """Which losses are developed, here and in the accounts."""
    trend: ByOrigin
    """The yearly trend in severity, by which each older origin's limits are lower."""
    loss_run: Text | None = None
    """The name, under `loss_runs`, of claims from the first dollar."""
    where: dict[Text, OneOrMore] | None = None
    """Take only the loss run's rows that have this value, or one of these, under each heading."""
    limits: list[Limit] = Field(default_factory=list)
    """The limits at which to cap the loss run's claims."""
    unlimited: LossSource | None = None
    """Or the triangle of unlimited losses."""
    limited: dict[Limit, LossSource] = Field(default_factory=dict)
    """With it, a triangle for each limit, already capped at limits indexed by the trend."""
    reported_counts: TriangleSource | None = None
    """With it, the triangle of all reported claims."""
    tail: Tail | None = None
    """The unlimited tail, from other work. It sets the age at which every limit's curve stops."""
    limited_tails: dict[Limit, Tail] = Field(default_factory=dict)
    """Typed tails by limit, in place of the curves'."""
    fit_limits: list[Limit] = Field(default_factory=list)
    """The limits to which the size of loss is fitted; by default all."""

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        self.one_of("loss_run", "unlimited")
        run, ready = (self.limits, self.where), (self.limited, self.reported_counts)
        if any(ready) or not self.limits if self.loss_run else any(run) or not all(ready):
            raise ValueError(
                "give loss_run with limits, or unlimited, limited and reported_counts."
            )
        known = self.limits or list(self.limited)
        for limit in (*self.fit_limits, *self.limited_tails):
            if limit not in known:
                choices = ", ".join(f"{each:.0f}" for each in known)
                raise ValueError(f"there are no losses limited to {limit:.0f}. Use {choices}.")
        if self.limited_tails and self.tail is None:
            raise ValueError('limited_tails need the unlimited tail too. Add "tail".')
        return self


class AccountsChoice(Judgment):
    """The deductible accounts. A bare path is the file."""

    shorthand = "file"

    file: MoneyList
    """Rows of account, origin, premium, loss_ratio, deductible, reported and limited_reported."""
    credibility: ByOrigin | None = None
    """For `deductible_credibility`: the weight on developed, against expected, excess losses."""
    contagion: NonNegative = 0.0
    """Doubt about an account's claim frequency, as the variance of a multiplier with mean 1."""
    insurance_charges: MoneyList | None = None
    """A Table M, with columns expected_from, entry_ratio and charge."""


class OffBalanceChoice(Judgment):
    """How far losses to date move the expected losses. A bare number is the weight."""

    shorthand = "weight"

    weight: Share = 0.5
    """From 0, which is ordinary Bornhuetter-Ferguson, to 1."""


class BenefitChanges(Judgment):
    """Changes in law and wages, for a segment of indemnity. A bare path is the file."""

    shorthand = "file"

    file: ListSource
    """Rows of origin, wage, and total_law or indemnity_law: changes from the origin before."""
    indemnity_multiple: Positive = 1.3
    """A law change's effect on indemnity, over its effect on all losses."""
    wage_share: Share = 0.4
    """The share of a change in wages that reaches severity."""
    forecast_weight: ByOrigin | None = None
    """For `law_wage_severity`: the weight on the forecast, for the young origins that have any."""
    exclude: dict[OriginKey, Text] = Field(default_factory=dict)
    """Origins to leave out of the back-test and the regression, each with its reason."""


class InjuryType(Settings):
    """Claims of one type. Amounts are averages in whole currency units."""

    frequency: NonNegative
    """The number of claims, or any rate that is proportional to it."""
    indemnity: NonNegative
    """The average indemnity."""
    medical: NonNegative
    """The average medical cost."""
    benefit_change: Annotated[Number, Field(gt=-1, le=3)] = 0.0
    """What a change in the law does to this type's indemnity, such as 10%."""


class HighDeductibleSettings(Settings):
    """Workers compensation under high deductibles, lifetime claims and changes in benefits."""

    history: LimitHistory | None = None
    accounts: AccountsChoice | None = None
    off_balance: OffBalanceChoice | None = None
    first_dollar: Text | None = None
    """The segment of first-dollar business, to show the bias of projecting the two together."""
    lifetime: LifetimeSettings | None = None
    compare_patterns: list[Text] = Field(default_factory=list)
    """Benchmarks to set beside the selected reported pattern."""
    injury_types: dict[Text, InjuryType] = Field(default_factory=dict)
    """Frequency and average cost by type of injury."""
    benefit_changes: BenefitChanges | None = None
    monthly_counts: list[NonNegative] = Field(default_factory=list, min_length=12, max_length=12)
    """The claims from accidents in each month of the latest year."""
    quarterly_paid: LossSource | None = None
    """Paid losses by accident quarter, valued every quarter."""

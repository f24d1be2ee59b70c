"""A segment's `self_insurance` block: how a self-insurer's retained losses are estimated."""

from typing import Literal, Self

from pydantic import Field, model_validator

from reservekit.client.schema.bounded import AmountsByOrigin, SharesByOrigin
from reservekit.client.schema.fields import (
    Age,
    ByOrigin,
    Count,
    Judgment,
    NonNegative,
    OriginKey,
    OriginLabel,
    Rate,
    Settings,
    Share,
    Text,
)
from reservekit.client.schema.fund import FundSettings
from reservekit.client.schema.sources import InUnits, ListSource
from reservekit.client.schema.weights import Weights


class PayrollSource(ListSource, InUnits):
    """Payroll, with columns origin, payroll and, if there are several, class."""


class LossCosts(Judgment):
    """Published losses for each 100 of payroll, without any load for expenses."""

    classes: dict[Text, AmountsByOrigin] = Field(min_length=1)
    """By class, one loss cost, or one for each origin and the coming year."""
    year: OriginLabel | None = None
    """The year for which single loss costs were published."""
    trend: Rate | None = None
    """The yearly change that takes them to other years."""

    @model_validator(mode="after")
    def _dated_or_by_origin(self) -> Self:
        single = {set(cost.root) == {"all"} for cost in self.classes.values()}
        if {self.given("year"), self.given("trend"), *single} not in ({True}, {False}):
            raise ValueError(
                'give each class one loss cost, with "year" and "trend"; or give each class its '
                "loss costs by origin, without them."
            )
        return self


class PurePremiumChoice(Judgment):
    """The employer's own losses per payroll, trended to later years by `loss_trend`."""

    origins: OriginKey
    """The mature years to start from, such as 2019-2022."""


class Benchmarks(Settings):
    """Names from `benchmarks`, for a segment that has no triangle to select factors from."""

    paid: Text
    """The paid pattern."""
    reported: Text
    """The reported pattern."""


class LargeClaim(Judgment):
    """An open claim that case reserve development values singly, since a factor overstates it."""

    origin: OriginLabel
    """Its origin."""
    case: NonNegative
    """Its case reserve, which is part of the segment's."""
    unpaid: NonNegative
    """What it is expected still to cost."""


class CalendarPaymentsChoice(Judgment):
    """Total payments in each year, on all the self-insured origins together."""

    paid: AmountsByOrigin
    """The payments by year, labelled as the origins are."""
    latest: Count = 3
    """How many of the latest years' indications to average."""
    future_trend: Rate = 0.0
    """A yearly change in costs from the valuation date, beyond that in the paid pattern."""


class LatestYear(Judgment):
    """The newest origin's ultimate, from which other years' expected losses are trended."""

    paid: NonNegative | None = None
    """What has been paid on that origin, if `data` does not say."""
    ultimate: NonNegative | None = None
    """The selected ultimate; by default the mean of its paid and reported development."""
    growth: Rate | None = None
    """The yearly rate at which to trend it back; by default the two trends compounded."""


class ExcessCover(Judgment):
    """Insurance above the retention, for a segment whose data are gross of it."""

    insurer: Text | None = None
    """Who gives the cover."""
    ratio: SharesByOrigin
    """The share of unlimited losses that the cover of each claim is expected to pay, for every
    origin and the coming year."""
    unreported: dict[Age, Share] = Field(default_factory=dict)
    """By age, the share of excess losses not yet reported."""
    base: Literal["loss_costs", "selected"] = "loss_costs"
    """The unlimited losses that the ratio applies to."""
    reported: AmountsByOrigin = ByOrigin({})
    """Excess losses reported so far, paid or not; by default none."""
    recovered: AmountsByOrigin = ByOrigin({})
    """The part of those that is in the paid losses and has been recovered; by default none."""
    aggregate: AmountsByOrigin = ByOrigin({})
    """For years with aggregate cover, the retained losses at which it starts to pay."""
    aggregate_limit: AmountsByOrigin = ByOrigin({})
    """The most that the aggregate cover pays for a year; by default there is no limit."""
    uncollectible: SharesByOrigin = ByOrigin({})
    """The share of future recoveries that will not be collected; by default none."""
    carried: NonNegative | None = None
    """The recoveries carried as an asset. The segment's `carried` is before them."""


class ComingYear(Judgment):
    """The losses of the year after the valuation date, on the basis of the segment's data."""

    weights: Weights | None = None
    """Weights on `class_loss_cost`, `trended_pure_premium` and `latest_year`; by default equal
    among those whose settings are given."""
    losses: NonNegative | None = None
    """Or a typed amount, with its reason."""

    @model_validator(mode="after")
    def _weighted_or_typed(self) -> Self:
        self.one_of("weights", "losses", required=False)
        if self.given("losses") and not self.reason:
            raise ValueError('typed losses need their reason. Add "reason: ..." beside them.')
        return self


class SelfInsuranceSettings(Judgment):
    """A self-insured programme, or one part of it. The segments with this block share one fund."""

    exposure_trend: Rate | None = None
    """The yearly growth in payroll."""
    loss_trend: Rate | None = None
    """The yearly growth in losses for each unit of payroll."""
    payroll: PayrollSource | None = None
    """Payroll by origin. If the coming year is absent, it grows by `exposure_trend`."""
    loss_costs: LossCosts | None = None
    pure_premium: PurePremiumChoice | None = None
    benchmarks: Benchmarks | None = None
    large_claims: dict[Text, LargeClaim] = Field(default_factory=dict)
    """By name, claims to value singly in case reserve development."""
    calendar_payments: CalendarPaymentsChoice | None = None
    latest_year: LatestYear | None = None
    excess: ExcessCover | None = None
    coming_year: ComingYear = ComingYear()
    fund: FundSettings | None = None
    """The fund of all the self-insured segments together. Give it under one of them."""

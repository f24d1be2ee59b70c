"""How the client file describes claims that are paid for life."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from reservekit.client.schema.discounting import InterestChoice
from reservekit.client.schema.fields import (
    ByOrigin,
    Judgment,
    NonNegative,
    Positive,
    Rate,
    Settings,
    Share,
    Text,
)
from reservekit.client.schema.life_tables import LifeTableChoice
from reservekit.client.schema.sources import InUnits, ListSource


class MoneyList(ListSource, InUnits):
    """A list whose amounts, limits included, are all in one unit."""


class TreatyLayer(Settings):
    """A layer of excess reinsurance on each claim. Amounts are in whole currency units."""

    attachment: ByOrigin
    """Where the layer starts: one amount, or amounts by the claims' origins."""
    limit: ByOrigin | None = None
    """The layer's width; by default unlimited."""
    share: Share = 1.0
    """The part of the layer that is ceded."""
    premium: Positive | None = None
    """The layer's yearly premium or expected loss, from which its balance is shown."""


class CareComponent(Settings):
    """One component of care, in whole currency units. A bare number is the cost."""

    shorthand = "cost"

    cost: NonNegative
    """The cost to a claimant who uses it."""
    probability: Share = 1.0
    """The chance that a claimant uses it."""
    later_cost: NonNegative | None = None
    """The yearly cost from the second year, if it differs."""
    decay: Annotated[Positive, Field(le=1)] = 1.0
    """What the real cost is multiplied by each year, such as 0.95."""
    inflation: Rate | None = None
    """Its own inflation, if it differs from the medical inflation."""


class CarePlan(Judgment):
    """The medical cost of one class of catastrophic injury."""

    one_time: dict[Text, CareComponent] = Field(default_factory=dict)
    """Costs in the year of injury, such as the first stay in hospital."""
    recurring: dict[Text, CareComponent] = Field(min_length=1)
    """Yearly costs, such as attendant care."""
    first_year: Share = 0.75
    """The share of recurring costs that the year of injury bears."""
    cost_level: Positive = 1.0
    """The factor that brings these costs to prices at the valuation date."""
    end_of_life: NonNegative = 0.0
    """A further cost at death."""

    @model_validator(mode="after")
    def _distinct_components(self) -> Self:
        for name, part in self.one_time.items():
            if name in self.recurring or part.given("later_cost") or part.given("decay"):
                raise ValueError(
                    f'"{name}" is a one-time cost. Give what recurs under "recurring", by '
                    "another name."
                )
        return self


class LifetimeSettings(Judgment):
    """Permanent total and survivor claims, valued one by one."""

    claims: MoneyList
    """The open claims, with columns claim, sex, birth_date, paid, indemnity and medical."""
    life_tables: dict[Text, LifeTableChoice] = Field(min_length=1)
    """A life table for each entry of the sex column, or one for `all`."""
    escalation: Rate
    """The yearly increase in indemnity, for a claim that does not state its own."""
    medical_inflation: Rate
    """The yearly increase in medical costs, for a claim that does not state its own."""
    interest: InterestChoice | None = None
    """The interest for the discounted figures, which are shown and never enter the totals."""
    timing: Literal["start", "mid-year", "monthly"] = "start"
    """When each year's benefit is paid. With `start`, the first is paid on the valuation date."""
    layers: dict[Text, TreatyLayer] = Field(default_factory=dict)
    """The reinsurance layers by name, lowest first."""
    care_plans: dict[Text, CarePlan] = Field(default_factory=dict)
    """By entry of the injury column, the medical costs of claims that state none of their own."""
    notice_share: Annotated[Share, Field(gt=0)] = 0.5
    """A claim is reportable once paid plus reserve exceeds this share of the retention."""
    notice_injuries: list[Text] = Field(default_factory=list)
    """Entries of the injury column that are reportable at any size."""

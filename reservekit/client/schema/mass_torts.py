"""One entry of `mass_torts`: a latent exposure that is reserved as a whole."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from reservekit.client.schema.bounded import Multiple, SharesByOrigin
from reservekit.client.schema.fields import (
    Age,
    Judgment,
    NonNegative,
    Number,
    Positive,
    Settings,
    Share,
    Text,
    Whole,
)
from reservekit.client.schema.sources import ListSource, TriangleSource
from reservekit.client.schema.weights import Weights
from reservekit.core.errors import listed, suggest

METHODS = {
    "survival_ratio": "Survival ratio",
    "market_share": "Market share",
    "policy_model": "Policy model",
    "accrual": "Contingent accrual",
}
"""The keys that give an indication, with their labels."""


class History(ListSource):
    """Columns year, incurred and paid; beginning, for the first year at least; and optionally
    ending and one_off, the part of paid that was for buy-backs and commutations."""

    ibnr: Number | None = None
    """The IBNR in the last ending reserve."""
    future_expenses: Number | None = None
    """The future allocated expense in it."""


class Histories(Settings):
    """The carried reserve's movement by calendar year, on each side of reinsurance."""

    gross: History | None = None
    net: History | None = None


class SurvivalChoice(Judgment):
    """A reserve of so many years' payments."""

    ratio: Positive
    """The years of payments to hold, as peers or a run-off model suggest."""
    years: Age = 3
    """How many years' payments are averaged, as they were for that ratio."""
    one_off_reserve: NonNegative = 0.0
    """The part of the carried reserve that is for one-off settlements. It is added as it is."""


class Industry(ListSource):
    """The industry's or a peer group's figures: columns year, ending and paid, in our units."""

    premium_share: Share | None = None
    """The company's share of premium in the years of exposure; by default market_share's."""
    threshold: Share = 0.5
    """Warn if the share of reserves is below this part of the share of payments or premium."""


class MarketShareChoice(Judgment):
    """A share of the industry's ultimate cost."""

    industry_ultimate: Positive
    """In the client's units, and on the same side of reinsurance."""
    premium_share: SharesByOrigin
    """One share, or shares by year or range of years. A year left out was not written."""
    cost_by_year: ListSource | None = None
    """Columns year and weight: how the industry's cost falls. Shares by year need it."""
    adjustments: dict[Text, Multiple] = Field(default_factory=dict)
    """Factors on the share, by name, for what premium misses, such as high attachments."""

    @model_validator(mode="after")
    def _shares(self) -> Self:
        if set(self.premium_share.root) != {"all"} and not self.cost_by_year:
            raise ValueError("shares by year need cost_by_year. Give it, or give one share.")
        return self


class Scenario(Judgment):
    """A change of law or of costs, shown beside the model's result."""

    cost: Multiple = 1.0
    """A factor on every event's cost."""
    win: Share | None = None
    """The chance that coverage is upheld, in place of each event's own."""


class PolicyModelChoice(Judgment):
    """Events simulated through policy terms. The top-level `uncertainty` block sets the seed."""

    events: ListSource
    """Columns insured, first_year, last_year and cost; optionally cv, probability, win,
    expense_ratio and count. Include closed events, as all payments to date are deducted."""
    policies: ListSource
    """Columns insured, year, attachment and limit; optionally aggregate, share, expenses,
    drop_down and ceded. An empty attachment or limit is simulated."""
    year_weights: dict[Whole, NonNegative] | None = None
    """Weights for spreading an event over its years; by default equal."""
    wins: Literal["draw", "multiply"] = "draw"
    """Whether coverage is upheld at random, or each layered loss is multiplied by the chance."""
    parameter_cv: Annotated[Number, Field(ge=0, le=3)] = 0.0
    """The coefficient of variation of a factor that moves all costs together."""
    scenarios: dict[Text, Scenario] = Field(default_factory=dict)
    """Other assumptions, by name."""


class AccrualChoice(Judgment):
    """A non-insurer's range for what it has still to pay, before recoveries."""

    low: NonNegative
    """The low end, which is accrued if there is no best estimate."""
    high: NonNegative
    """The most that is reasonably possible."""
    best: NonNegative | None = None
    """The best estimate, if one amount is likelier than the others."""
    probable: bool = True
    """False if a loss is only reasonably possible, so that nothing is accrued."""
    recoveries: NonNegative = 0.0
    """Probable recoveries, shown as a separate asset."""


class MassTort(Judgment):
    """An exposure such as asbestos. Keep its losses out of every segment's triangles."""

    description: Text | None = None
    """The lines and nature of the exposure, and how case reserves and IBNR are set."""
    reinsurance: Literal["gross", "net"]
    """Whether paid, case, carried and the indications are gross or net of reinsurance."""
    paid: Number
    """All payments to date, with allocated expense and the cost of coverage disputes."""
    case: Number
    """Case reserves."""
    carried: Number | None = None
    """The reserve carried."""
    ceded: NonNegative | None = None
    """The ceded part of the selected gross unpaid, which gives the other side of reinsurance."""
    history: Histories = Histories()
    reported_counts: TriangleSource | None = None
    """Claims reported by accident year and age, to test whether a triangle could be used."""
    industry: Industry | None = None
    survival_ratio: SurvivalChoice | None = None
    market_share: MarketShareChoice | None = None
    policy_model: PolicyModelChoice | None = None
    accrual: AccrualChoice | None = None
    weights: Weights | None = None
    """Weights on survival_ratio, market_share, policy_model and accrual, if there are several."""
    unpaid: NonNegative | None = None
    """Or a typed reserve, with its reason."""

    @property
    def methods(self) -> list[str]:
        """The methods that have settings."""
        return [name for name in METHODS if self.given(name)]

    @model_validator(mode="after")
    def _selected(self) -> Self:
        self.one_of("weights", "unpaid", required=len(self.methods) != 1)
        if self.given("unpaid") and not self.reason:
            raise ValueError('a typed reserve needs its reason. Add "reason: ..." beside it.')
        for name in self.weights or {}:
            if name not in METHODS:
                raise ValueError(f'weights: unknown method "{name}". {suggest(name, METHODS)}')
            if name not in self.methods:
                raise ValueError(f"weights: {name} has no settings. Give them, or no weight.")
        needy = [key for key in ("survival_ratio", "industry") if self.given(key)]
        if needy and not self.history.given(self.reinsurance):
            raise ValueError(f"give history.{self.reinsurance}, for {listed(needy)}.")
        if self.accrual and self.reinsurance != "gross":
            raise ValueError('an accrual is before recoveries. Set reinsurance to "gross".')
        return self

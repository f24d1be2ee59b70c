"""One entry of a segment's treaty programme."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from reservekit.client.schema.fields import (
    ByOrigin,
    Count,
    Judgment,
    NonNegative,
    OriginKey,
    Positive,
    Share,
    Text,
)
from reservekit.client.schema.treaty_terms import (
    CorridorTerms,
    LayerChoice,
    ProfitCommission,
    SlidingScale,
    Sum,
    Swing,
)
from reservekit.core.errors import listed

_AGGREGATE = ("aggregate_deductible", "corridor", "aggregate_limit")
_ADJUSTABLE = ("sliding_scale", "profit_commission", "swing")
_OWN_KEYS = {
    "quota-share": {"occurrence_cap", "projection", *_AGGREGATE, "order"},
    "surplus": {"retention", "lines", *_AGGREGATE, "order"},
    "excess": {"retention", "limit", "per", "index_step", "reinstatements", "projection"}
    | {*_AGGREGATE, "order"},
    "stop-loss": {"retention", "limit"},
}
_REQUIRED = {
    "quota-share": ("share",),
    "surplus": ("retention", "lines"),
    "excess": ("retention", "alae"),
    "stop-loss": ("retention", "alae"),
}


class TreatySettings(Judgment):
    """A treaty on one set of terms, stated at 100%. Each origin is one treaty year.

    Retentions, limits and aggregate terms are in whole currency units, as the contract has them.
    """

    name: Text
    """The treaty's name. Repeat it in another entry for origins with other terms."""
    type: Literal["quota-share", "surplus", "excess", "stop-loss"]
    """The form of the treaty."""
    origins: OriginKey = "all"
    """The origins that it covers: one, a range such as 2021-2025, or all."""
    basis: Literal["losses-occurring", "risks-attaching", "claims-made"] = "losses-occurring"
    """What puts a claim in a treaty year. The segment's origins must be on the same basis."""
    tier: Count = 1
    """The inuring order, needed if an origin has several treaties. Tier 2 sees what 1 leaves."""
    share: Share | None = None
    """The share ceded or placed; by default the total of `reinsurers`, or else 100%."""
    reinsurers: dict[Text, Share] = Field(default_factory=dict)
    """Each reinsurer's share of 100% of the terms. They add up to `share`."""
    alae: Literal["excluded", "pro-rata", "included"] | None = None
    """ALAE is not covered, is shared in addition to the limit, or counts as loss."""
    retention: Sum | None = None
    """The retention, the retained line of a surplus, or where a stop loss starts."""
    limit: Sum | None = None
    """The width of the layer, not its top; by default unlimited."""
    per: Literal["occurrence", "risk"] = "occurrence"
    """What an excess treaty's retention and limit apply to."""
    index_step: Positive | None = None
    """The rise in the retention for each full year from a claim's report to its closing."""
    lines: Positive | None = None
    """A surplus treaty's capacity, in retained lines."""
    occurrence_cap: Positive | None = None
    """The most of one occurrence that a quota share takes in."""
    reinstatements: list[Annotated[NonNegative, Field(le=5)]] | None = None
    """The premium rate of each reinstatement, such as [100%, 50%]; [] for none at all."""
    aggregate_deductible: Sum | None = None
    """The first of a year's recoveries, which the cedent keeps."""
    corridor: CorridorTerms | None = None
    aggregate_limit: Sum | None = None
    """The most that a year recovers. As a percentage, it is a loss ratio cap."""
    order: list[Literal["deductible", "corridor", "limit"]] | None = None
    """The order of the aggregate terms, if it is not deductible, corridor, limit."""
    premium: ByOrigin | None = None
    """The premium at 100%, in the client's units. A quota share's is the subject premium."""
    rate: Share | None = None
    """Or the premium as a share of subject premium, which is net of lower tiers' premium."""
    commission: Share = 0
    """The ceding commission; the provisional one, under a sliding scale."""
    sliding_scale: SlidingScale | None = None
    profit_commission: ProfitCommission | None = None
    swing: Swing | None = None
    cv: ByOrigin | None = None
    """The coefficient of variation of the unpaid that non-linear terms see; 0 for none."""
    projection: LayerChoice = LayerChoice()
    commuted: dict[Text, ByOrigin] = Field(default_factory=dict)
    """By reinsurer and commuted origin, all it has paid, the price included, in client's units."""

    @property
    def placed(self) -> float:
        """The share of 100% that reinsurers take."""
        if self.reinsurers:
            return sum(self.reinsurers.values())
        return 1.0 if self.share is None else self.share

    @property
    def has_aggregate(self) -> bool:
        """Whether a year's recovery depends on the year's total."""
        return self.type == "stop-loss" or any(map(self.given, (*_AGGREGATE, "reinstatements")))

    @property
    def is_linear(self) -> bool:
        """Whether every term has the same value at the mean as over a distribution."""
        return not (self.has_aggregate or any(map(self.given, _ADJUSTABLE)))

    @property
    def needs_claims(self) -> bool:
        """Whether it applies to each claim, and so cannot be worked out from totals."""
        return self.type in ("surplus", "excess") or self.occurrence_cap is not None

    @model_validator(mode="after")
    def _keys_suit_the_type(self) -> Self:
        foreign = set().union(*_OWN_KEYS.values()) - _OWN_KEYS[self.type]
        if stray := sorted(foreign & self.model_fields_set):
            raise ValueError(f"a treaty of type {self.type} takes no {listed(stray)}. Remove it.")
        needed = list(_REQUIRED[self.type])
        needed += ["alae"] * (self.has_aggregate or self.given("occurrence_cap"))
        needed += ["limit"] * self.given("reinstatements")
        needed += ["occurrence_cap"] * (self.type == "quota-share" and self.given("projection"))
        if lacking := [key for key in dict.fromkeys(needed) if not self.given(key)]:
            raise ValueError(f"this treaty needs {listed(lacking)}. Add what the contract says.")
        if self.type != "stop-loss" and str in (type(self.retention), type(self.limit)):
            raise ValueError("give the retention and the limit as amounts, not percentages.")
        self.one_of("premium", "rate", required=False)
        self.one_of("reinstatements", "aggregate_limit", required=False)
        self.one_of("sliding_scale", "profit_commission", required=False)
        if not self.is_linear and self.cv is None:
            raise ValueError(
                "these terms are not worth their value at the mean. Give cv, the coefficient of "
                "variation of the unpaid losses, such as 0.3; or 0 to value them at the mean."
            )
        if self.cv and not all(0 <= cv <= 5 for cv in self.cv.root.values()):
            raise ValueError("give cv from 0 to 5, such as 0.3 or 30%.")
        return self

    @model_validator(mode="after")
    def _shares_add_up(self) -> Self:
        total = f"{100 * self.placed:.6g}%"
        if self.placed > 1 + 1e-9:
            raise ValueError(f"the reinsurers' shares add up to {total}. Give at most 100%.")
        if self.share is not None and abs(self.share - self.placed) > 1e-9:
            raise ValueError(
                f"the reinsurers' shares add up to {total}, but share is {100 * self.share:.6g}%. "
                "Give each reinsurer's part of the whole, so that they add up to share."
            )
        if unknown := [name for name in self.commuted if name not in self.reinsurers]:
            raise ValueError(f"commuted names {listed(unknown)}. List it under reinsurers too.")
        return self

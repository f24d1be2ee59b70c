"""How the client file selects a development pattern, and the outside patterns it may use."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from reservekit.client.schema.fields import (
    Age,
    Count,
    Day,
    Judgment,
    OriginLabel,
    Positive,
    Settings,
    Share,
    Text,
    Whole,
)

Rule = Literal["volume", "simple", "linear-weighted", "square-weighted", "harmonic", "truncated"]


def _word_or_number(value: Any, word: str, number: str) -> dict[str, Any]:
    return {word if isinstance(value, str) and value[:1].isalpha() else number: value}


class AverageChoice(Judgment):
    """An average of link ratios: exclusions first, then the latest few, then high and low."""

    average: Rule = "volume"
    """The averaging rule."""
    latest: Count | None = None
    """Use only this many of the latest origins."""
    drop_high_low: bool = False
    """Leave out the highest and the lowest ratio, where there are at least three."""


class FactorChoice(AverageChoice):
    """The factor from one age: a typed number, or an average other than the pattern's own."""

    shorthand = "factor"

    factor: Positive | None = None
    """A typed factor."""

    @classmethod
    def expand(cls, value: Any) -> Any:
        return _word_or_number(value, "average", "factor")

    @model_validator(mode="after")
    def _typed_or_averaged(self) -> Self:
        for key in ("average", "latest", "drop_high_low"):
            self.one_of("factor", key, required=False)
        return self


class ExclusionChoice(Judgment):
    """Link ratios to leave out of every average. What is not stated matches everything."""

    origin: OriginLabel | None = None
    """The origin."""
    age: Age | None = None
    """The age at which the ratio starts."""
    valuation_date: Day | None = None
    """The valuation date at which the ratio ends."""


class TailChoice(Judgment):
    """Development after the last age: a typed factor, or a method."""

    shorthand = "factor"

    factor: Positive | None = None
    """A typed tail factor."""
    method: Text | None = None
    """A curve (`exponential`, `inverse-power`, `weibull`, `clark-loglogistic`, `clark-weibull`) or
    a rule (`reported-to-paid`, `repeat-factor`, `repeat-amount`, `half-rule`)."""
    ages: list[Age] | None = None
    """For a curve: the starting ages of the factors to fit; by default all."""
    final_age: Age | None = None
    """For a curve: the age at which development stops."""
    from_age: Age | None = None
    """For a curve or `reported-to-paid`: the age from which it also replaces the factors."""
    offset: Whole | Literal["search"] | None = None
    """For `inverse-power`: months added to each age, or `search` for the best fit; by default 0."""

    @classmethod
    def expand(cls, value: Any) -> Any:
        return _word_or_number(value, "method", "factor")

    @model_validator(mode="after")
    def _typed_or_fitted(self) -> Self:
        self.one_of("factor", "method")
        for key in ("ages", "final_age", "from_age", "offset"):
            self.one_of("factor", key, required=False)
        return self


class PatternChoice(AverageChoice):
    """The selected development of one triangle."""

    factors: dict[Age, FactorChoice] = Field(default_factory=dict)
    """By starting age, the factors that depart from the average."""
    exclude: list[ExclusionChoice] = Field(default_factory=list)
    """Link ratios to leave out."""
    tail: TailChoice | None = None
    """The tail; by default none (1.000), or the benchmark's."""
    benchmark: Text | None = None
    """Use this benchmark's factors in place of the segment's own."""
    fallback: Text | None = None
    """Take from this benchmark only the factors that the segment's data do not define."""

    @model_validator(mode="after")
    def _own_or_outside(self) -> Self:
        for key in ("average", "latest", "drop_high_low", "exclude", "fallback"):
            self.one_of("benchmark", key, required=False)
        if self.benchmark and any(choice.factor is None for choice in self.factors.values()):
            raise ValueError("beside a benchmark, give each of the factors as a number.")
        return self


class InterimChoice(Judgment):
    """How a valuation between year ends is developed."""

    earned: Annotated[Share, Field(gt=0)] | None = None
    """The share of the unfinished origin's losses that have happened; by default the share of its
    months. 100% projects the whole period. Give premium and exposure for the same share."""
    interpolation: Literal["curve", "log"] = "curve"
    """For ages that the pattern lacks: a curve through the two nearest, or one line in log age."""
    weight_on_actual: Share = 0.0
    """The weight of development since the year end in revising an interpolated factor. At 100%,
    each ultimate stays where it was at the year end."""


class StateFactors(Settings):
    """One state's part in a blended benchmark."""

    payroll: Positive | None = None
    """The client's payroll in the state."""
    share: Share | None = None
    """A typed share, in place of payroll."""
    cdf: dict[Age, Positive]
    """The state's factors to ultimate by age."""

    @model_validator(mode="after")
    def _weighted_one_way(self) -> Self:
        self.one_of("payroll", "share")
        return self


class Benchmark(Judgment):
    """A development pattern from outside the client's data."""

    measure: Literal["paid", "reported", "reported_counts", "closed_counts", "paid_alae"]
    """What the factors develop. They cannot be applied to anything else."""
    source: Text
    """Who published them."""
    date: Text | None = None
    """When, or at which valuation."""
    cdf: dict[Age, Positive] = Field(default_factory=dict, min_length=1)
    """Factors to ultimate by age."""
    states: dict[Text, StateFactors] = Field(default_factory=dict, min_length=1)
    """Or, by state, factors to blend by payroll."""

    @model_validator(mode="after")
    def _factors_or_states(self) -> Self:
        self.one_of("cdf", "states")
        if len({state.given("share") for state in self.states.values()}) > 1:
            raise ValueError("give every state a payroll, or every state a share.")
        return self

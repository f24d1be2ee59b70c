"""The `fund` of a self-insurer: what it must cover, how safely, and the alternatives to it."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from reservekit.client.schema.bounded import Multiple, Ratio
from reservekit.client.schema.discounting import InterestChoice
from reservekit.client.schema.fields import (
    Count,
    Judgment,
    Level,
    NonNegative,
    Number,
    Positive,
    Settings,
    Share,
    Text,
)

Variation = Annotated[Number, Field(ge=0, le=3)]
Relativities = Annotated[dict[Level, Positive], Field(min_length=1)]


class Liabilities(Settings):
    """What is owed at the valuation date besides retained losses. Each is zero unless given."""

    claim_handling: NonNegative = Field(default=0, title="Other claim handling expense")
    """Handling past years' claims, so far as the segments do not estimate it."""
    retrospective_premium: Number = Field(
        default=0, title="Loss-sensitive premium for insured years"
    )
    """Loss-sensitive premium still owed for years that were insured."""
    audit_premium: Number = Field(default=0, title="Audit premium on past excess cover")
    """Audit premium still owed for excess cover."""
    assessments: NonNegative = Field(default=0, title="Assessments and taxes owed")
    """Second injury fund assessments and taxes."""
    general_expenses: NonNegative = Field(default=0, title="General expenses owed")
    """Other expenses incurred and not yet paid."""


class Costs(Settings):
    """The coming year's costs besides retained losses. Each is zero unless given."""

    claim_handling: NonNegative = Field(default=0, title="Claim handling")
    """Unallocated loss adjustment expense, such as an administrator's fee."""
    marketing: NonNegative = Field(default=0, title="Marketing")
    """Marketing, for a group of employers."""
    excess_premium: NonNegative = Field(default=0, title="Excess insurance premium")
    """The premium for excess cover."""
    assessments: NonNegative = Field(default=0, title="Assessments and taxes")
    """Assessments and taxes."""
    risk_charge: NonNegative = Field(default=0, title="Risk charge")
    """A flat margin, in addition to any from `level`."""
    other: NonNegative = Field(default=0, title="Other expenses")
    """Systems, loss control, audit, actuarial and investment fees."""


def _check_rising(relativities: dict[float, float] | None) -> None:
    amounts = [amount for _, amount in sorted((relativities or {}).items())]
    if any(later < earlier for earlier, later in pairwise(amounts)):
        raise ValueError("the relativities fall as the level rises. Check their order.")


class FundRisk(Judgment):
    """How far retained losses may depart from those expected: a table, or two lognormals."""

    relativities: Relativities | None = None
    """By probability level, all retained losses, past and coming, over their expected value."""
    unpaid_cv: Variation | None = None
    """Or the standard deviation of past years' retained unpaid, over its expected value."""
    coming_year_cv: Variation | None = None
    """The same for the coming year's retained losses."""
    correlation: Share | None = None
    """Between those two: 0 if independent, 1 if they move as one."""

    @model_validator(mode="after")
    def _table_or_model(self) -> Self:
        for key in ("unpaid_cv", "coming_year_cv", "correlation"):
            self.one_of("relativities", key)
        _check_rising(self.relativities)
        return self


class Retention(Judgment):
    """One way to insure the coming year's large claims."""

    excess_ratio: Annotated[Number, Field(ge=0, lt=1)]
    """The share of the year's losses that the cover is expected to pay; 0 for no cover."""
    load: Ratio | None = None
    """The insurer's charge above those losses, such as 25%."""
    premium: NonNegative | None = None
    """Or the premium quoted."""
    cv: Variation | None = None
    """The standard deviation of the retained losses over their expected value, for a lognormal."""
    relativities: Relativities | None = None
    """Or, by probability level, the retained losses over their expected value."""

    @model_validator(mode="after")
    def _priced_and_spread(self) -> Self:
        self.one_of("load", "premium", required=self.excess_ratio > 0)
        self.one_of("cv", "relativities")
        _check_rising(self.relativities)
        return self


class Collateral(Judgment):
    """The security that the state asks for: the largest of the tests given."""

    minimum: NonNegative | None = None
    """A flat amount."""
    case_multiple: Multiple | None = None
    """A multiple of case reserves, before excess recoveries."""
    unpaid_multiple: Multiple | None = None
    """A multiple of the retained unpaid."""
    paid_multiple: Multiple | None = None
    """A multiple of the average yearly payments."""
    paid_years: Count = 3
    """How many of the latest years that average covers."""
    fee: Share = 0.0
    """The yearly cost of the bond or letter of credit, as a share of it. The fund includes it."""

    @model_validator(mode="after")
    def _some_test(self) -> Self:
        tests = ("minimum", "case_multiple", "unpaid_multiple", "paid_multiple")
        if not any(map(self.given, tests)):
            raise ValueError(f"give at least one of: {', '.join(tests)}.")
        return self


class FundSettings(Judgment):
    """By default the fund is for expected, undiscounted losses and nothing else."""

    assets: Number | None = None
    """What is set aside at the valuation date, with any investment income that it has kept."""
    liabilities: Liabilities = Liabilities()
    costs: Costs = Costs()
    level: Level | None = None
    """The probability with which the fund is to be enough; by default it is for the mean."""
    discounted: bool = False
    """Whether the required fund takes credit for `interest`."""
    interest: InterestChoice | None = None
    """What the fund's assets earn. Discounted figures are then shown as well."""
    levels: list[Level] = Field(default=[0.75, 0.9, 0.95], min_length=1, max_length=6)
    """The probability levels to show where a `cv` is given."""
    risk: FundRisk | None = None
    retentions: dict[Text, Retention] = Field(default_factory=dict)
    """By name, excess covers to compare. They do not change the required fund."""
    budget: Positive | None = None
    """An amount for the coming year's losses and excess premium; each retention with a `cv` shows
    the chance of exceeding it."""
    insurance_premium: Positive | None = None
    """A quote to insure the coming year in full, to compare with retaining it."""
    collateral: Collateral | None = None
    accounting: Text | None = None
    """The accounting standard that the employer follows."""
    financing: Text | None = None
    """How claims are financed: as paid, by a funded or unfunded reserve, debt or a captive."""

    @model_validator(mode="after")
    def _basis_is_supported(self) -> Self:
        if self.discounted and not self.interest:
            raise ValueError('a discounted fund needs "interest". Give the rate.')
        if self.level and not self.risk:
            raise ValueError('a probability level needs "risk". Give it, or remove the level.')
        table = self.risk and self.risk.relativities
        if self.level and table and self.level not in table:
            raise ValueError(f"risk.relativities lacks the level {100 * self.level:g}%. Add it.")
        return self

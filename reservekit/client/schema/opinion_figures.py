"""The company's own figures in the `opinion` block. A blank is not zero."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from reservekit.client.schema.fields import Number, Settings, Text, Whole, Year
from reservekit.client.schema.opinion_words import Words
from reservekit.client.schema.sources import InUnits, ListSource, OneOrMore, TriangleSource, Units


def _not_a_percentage(value: Any) -> Any:
    if isinstance(value, str) and "%" in value:
        raise ValueError(f"{value} is a percentage. Give an amount of money here.")
    return value


Money = Annotated[Number, BeforeValidator(_not_a_percentage)]
ByYear = dict[Year, Money | None]
Side = Literal["net", "gross"]
Reconciled = Literal["paid", "case", "paid_alae", "case_alae", "premium"]


class Statement(Settings):
    """Figures from the annual statement, net of reinsurance unless named gross."""

    units: Units | None = None
    """The units of this block, if they differ from the client's. A statement is in whole."""
    first_year: Year | None = None
    """The year of a young company's first statement. No earlier figure is asked for."""
    unpaid_losses: ByYear = Field(default_factory=dict)
    """Net unpaid losses at the year-end."""
    unpaid_lae: ByYear = Field(default_factory=dict)
    """Net unpaid loss adjustment expense at the year-end."""
    earned_premium: ByYear = Field(default_factory=dict)
    """Net earned premium of the year."""
    surplus: ByYear = Field(default_factory=dict)
    """Policyholders' surplus at the year-end."""
    total_adjusted_capital: Money | None = None
    """Total adjusted capital."""
    authorized_control_level: Money | None = None
    """Authorized control level risk-based capital."""
    net_income: Money | None = None
    """The year's net income, for the candidate standards of materiality."""
    assets: Money | None = None
    """Admitted assets, for the restated leverage."""
    retroactive_assumed: Money | None = None
    """The reserve for retroactive reinsurance assumed."""
    other_loss_reserves: dict[Words, Money] | None = None
    """Other loss reserve items that the opinion covers, each as name: amount."""
    long_duration_gross: Money | None = None
    """Direct and assumed unearned premium on long-duration contracts."""
    long_duration_net: Money | None = None
    """Net unearned premium on long-duration contracts."""
    other_premium_reserves: dict[Words, Money] | None = None
    """Other premium reserve items that the opinion covers, each as name: amount."""
    nontabular_discount: Money | None = None
    """The non-tabular discount."""
    tabular_discount: Money | None = None
    """The tabular discount."""
    pools: Money | None = None
    """The company's share of the reserves of voluntary and involuntary pools."""
    asbestos: Money | None = None
    """Asbestos reserves."""
    environmental: Money | None = None
    """Environmental reserves."""
    extended_reporting_losses: Money | None = None
    """The claims-made extended reporting reserve held as losses and expense."""
    extended_reporting_premium: Money | None = None
    """The claims-made extended reporting reserve held as unearned premium."""
    health_losses: Money | None = None
    """Losses on long-duration accident and health contracts."""
    health_lae: Money | None = None
    """Loss adjustment expense on long-duration accident and health contracts."""
    health_premium: Money | None = None
    """Unearned premium on long-duration accident and health contracts."""
    health_write_ins: Money | None = None
    """Write-in items for long-duration accident and health contracts."""
    other_disclosures: dict[Words, Money] | None = None
    """Other items that you comment on, each as name: amount."""


class Adjustment(Settings):
    """A known difference: what to add to one cell of Schedule P to reach the data used."""

    line: Text
    """The Schedule P line."""
    origin: Year | Literal["prior"]
    """The accident year."""
    basis: Side
    """Whether the cell is net or gross."""
    item: Reconciled
    """The amount that differs."""
    amount: Money
    """Positive if the data used hold more than Schedule P."""
    from_line: Text | None = None
    """For a transfer between lines, the line that gives up the same amount."""
    reason: Words
    """Why; printed in the report."""


class ScheduleP(Settings):
    """Figures from Schedule P, and how the segments map to its lines."""

    units: Units | None = None
    """The units of this block and its files, if not the client's. Schedule P is in thousands."""
    part_1: dict[Whole, Money | None] = Field(default_factory=dict)
    """The total in this column of Schedule P, Part 1, Summary."""
    one_year_development: ByYear = Field(default_factory=dict)
    """One-year development in Part 2, Summary, of that year's statement; adverse is positive."""
    two_year_development: ByYear = Field(default_factory=dict)
    """Two-year development in Part 2, Summary, of that year's statement; adverse is positive."""
    lines: ListSource | None = None
    """A file of Part 1 by line. Its columns: line, basis (net or gross), origin (a year, or
    prior), and those that the study used of paid, case, paid_alae, case_alae and premium."""
    segments: dict[Text, OneOrMore] = Field(default_factory=dict)
    """The Schedule P line, or a list of the lines, that holds this segment."""
    tolerance: Annotated[Money, Field(ge=0)] | None = None
    """The largest difference from Schedule P, in any one cell, that needs no explanation."""
    adjustments: list[Adjustment] = Field(default_factory=list)
    """Known differences between Schedule P and the data used."""
    booked: dict[Text, TriangleSource] = Field(default_factory=dict)
    """By segment, its Part 2 triangle of incurred with IBNR, for the examiner's tests."""


class PriorUltimates(ListSource, InUnits):
    """The prior report's ultimate losses. Its columns: segment, origin, and net, gross or both."""

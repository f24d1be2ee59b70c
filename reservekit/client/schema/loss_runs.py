"""Loss runs: the files of claims under `loss_runs`, and the part of one that a segment takes."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from reservekit.client.schema.fields import ByOrigin, Day, Positive, Settings, Text
from reservekit.client.schema.sources import Grain, InUnits, OneOrMore, Reading, TableSource


class Columns(Settings):
    """The file's heading for each column that it does not name as we do.

    Several headings for one amount are added. Of paid, case and reported, any two give the third.
    """

    claim: Text | None = None
    """The claim number."""
    occurrence: Text | None = None
    """The number shared by the claims from one accident."""
    accident_date: Text | None = None
    """When the loss happened."""
    report_date: Text | None = None
    """When the claim was reported."""
    policy_date: Text | None = None
    """When the policy began."""
    closed_date: Text | None = None
    """When the claim was closed; empty if it is open."""
    status: Text | None = None
    """Open or closed."""
    transaction_date: Text | None = None
    """The date of a transaction. With it, every amount is a change."""
    valuation_date: Text | None = None
    """The date of a snapshot. With it, every amount is a total to that date."""
    paid: OneOrMore | None = None
    """Paid loss."""
    case: OneOrMore | None = None
    """The case reserve for loss."""
    reported: OneOrMore | None = None
    """Paid plus case, which loss runs often call incurred."""
    paid_alae: OneOrMore | None = None
    """Paid ALAE."""
    case_alae: OneOrMore | None = None
    """The case reserve for ALAE."""
    recovered: OneOrMore | None = None
    """Salvage and subrogation received. It is listed, and not netted from the losses."""
    amount: OneOrMore | None = None
    """One column of amounts of several types; see `types`."""
    type: Text | None = None
    """The type of each amount; see `types`."""


class Layout(Reading):
    """What the columns of a loss run are, and what its codes mean."""

    columns: Columns | None = None
    """The file's headings."""
    types: dict[Text, OneOrMore] | None = None
    """The codes under `type` for each of paid, case, paid_alae, case_alae, recovered and ignore."""
    statuses: dict[Literal["open", "closed"], OneOrMore] | None = None
    """The file's codes for open and closed, if they are not the usual words or initials."""


class ClaimSource(Layout, TableSource):
    """One file of a loss run. What it does not state, it takes from the loss run."""

    valuation_date: Day | None = None
    """The date of a snapshot that has no column for it."""
    administrator: Text | None = None
    """Whose claim numbers these are. Leave it out if claims keep their numbers between files."""
    headings: dict[Text, Text] = Field(default_factory=dict)
    """This file's own heading for any that a segment's `where` names."""


class LossRun(Layout, InUnits):
    """Claim transactions, or a stack of snapshots of claims, in one file or several."""

    shorthand = "files"

    files: Annotated[
        list[ClaimSource],
        BeforeValidator(
            lambda given: given if isinstance(given, list) else [given],
            json_schema_input_type=list[ClaimSource] | ClaimSource,
        ),
        Field(min_length=1),
    ]
    """The files: each a path, or a mapping with the path and how to read it."""
    development: Grain | None = None
    """The time between valuations; by default the length of an origin."""
    vanished: Literal["drop", "carry"] = "drop"
    """A claim that a later snapshot lacks: leave it out there, or carry it forward as last seen."""
    repeated: Literal["once", "add"] = "once"
    """Identical rows in one snapshot: count them once, or add them."""


class LossRunPart(Settings):
    """The claims of a loss run that make up a segment."""

    shorthand = "name"

    name: Text
    """The loss run's name under `loss_runs`."""
    where: dict[Text, OneOrMore] | None = None
    """Take only the rows that have this value, or one of these, under each heading."""
    origin_basis: Literal["accident", "report", "policy"] = "accident"
    """The date that puts a claim in an origin."""
    limit: ByOrigin | None = None
    """Cap the losses at this amount, in whole currency units."""
    limit_per: Literal["claim", "occurrence"] = "claim"
    """What the limits apply to."""
    limited_to: Positive | None = None
    """A lower cap, in whole currency units, that gives `limited_reported`."""

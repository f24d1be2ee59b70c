"""What the actuary states in the `opinion` block. Nothing here has a default."""

import re
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator

from reservekit.client.schema.fields import Day, Settings, Share, Text

PLACEHOLDER = "TEXT"
"""What an open item prints where the actuary's words belong."""


def _own_words(text: str) -> str:
    if text == PLACEHOLDER:
        raise ValueError(f"replace {PLACEHOLDER} with your own words.")
    return text


def _code(value: Any) -> Any:
    if value is False or re.fullmatch(r"F-[0-9A-F]{5}-[0-9A-F]{5}", str(value).strip().upper()):
        return value and value.strip().upper()
    raise ValueError(
        "an affirmation is made by typing the code of the figures, like F-1A2B3-C4D5E. Remove "
        "this key and run again: the draft's open items give the code."
    )


Words = Annotated[Text, AfterValidator(_own_words)]
Affirmation = Annotated[str | Literal[False], BeforeValidator(_code)]


def is_none(words: str | None) -> bool:
    """Whether the actuary has answered only that there is nothing to say."""
    return (words or "").casefold().rstrip(".") in ("none", "n/a", "not applicable")


class Actuary(Settings):
    """Who gives the opinion."""

    name: Words | None = None
    """Your name, as you sign it."""
    designation: Words | None = None
    """Your designation, such as FCAS, MAAA."""
    designation_code: Words | None = None
    """The code of your designation in Exhibit B."""
    relationship: Literal["employee", "consultant"] | None = None
    """Your relationship to the company."""
    employer: Words | None = None
    """Your firm or employer."""
    address: Words | None = None
    """Your postal address."""
    telephone: Words | None = None
    """Your telephone number, in quotes."""
    email: Words | None = None
    """Your email address."""
    qualification: Words | None = None
    """Your statement of qualification, in whole sentences."""
    appointed_by: Words | None = None
    """Who appointed or engaged you, to follow the word "by"."""
    appointed_on: Day | None = None
    """The date of that appointment."""
    conflicts: Words | None = None
    """Any conflict of interest, in whole sentences, or none."""


class Engagement(Settings):
    """For whom, and why."""

    domicile: Words | None = None
    """The company's state of domicile."""
    pool_share: Share | Literal["none"] | None = None
    """The company's share of an intercompany pool, such as 40%, or none."""
    lead_company: Words | None = None
    """The pool's lead company."""
    users: Words | None = None
    """The intended users, to follow the words "intended for"."""
    purpose: Words | None = None
    """The purpose of the opinion, in whole sentences."""
    board_report: Words | None = None
    """How and when you report to the board, in whole sentences."""


class Dates(Settings):
    """The dates that the documents bear."""

    accounting: Day | None = None
    """The date of the balance sheet that carries the reserves."""
    review: Day | None = None
    """The last date of the information that you took into account."""
    opinion: Day | None = None
    """The date that you give the opinion."""
    summary: Day | None = None
    """The date that you give the summary."""
    report: Day | None = None
    """The date that you give the report."""


class StatedBasis(Settings):
    """The basis on which the reserves are stated, each part in whole sentences."""

    accounting: Words | None = None
    """The accounting rules under which the reserves are stated."""
    items: Words | None = None
    """The reserve items that the opinion covers."""
    expenses: Words | None = None
    """The expenses counted as loss adjustment expense."""
    discount: Words | None = None
    """Whether reserves are discounted; if so, which items and at what rates."""
    risk_margin: Words | None = None
    """Whether reserves include an explicit risk margin, and its basis."""
    recoveries: Words | None = None
    """The treatment of salvage, subrogation and uncollectible recoveries."""


class Comments(Settings):
    """The relevant comments. Each takes whole sentences, or `none` for no comment."""

    salvage: Words | None = None
    """Your comment on anticipated salvage and subrogation."""
    discount: Words | None = None
    """Your comment on discounting."""
    pools: Words | None = None
    """Your comment on voluntary and involuntary pools."""
    asbestos_environmental: Words | None = None
    """Your comment on asbestos and environmental claims."""
    extended_reporting: Words | None = None
    """Your comment on claims-made extended reporting reserves."""
    health: Words | None = None
    """Your comment on long-duration accident and health contracts."""
    long_duration: Words | None = None
    """Your comment on unearned premium for long-duration contracts."""
    collectibility: Words | None = None
    """Your comment on the collectibility of reinsurance or excess insurance."""
    retroactive_reinsurance: Words | None = None
    """Your comment on retroactive reinsurance."""
    financial_reinsurance: Words | None = None
    """Your comment on financial reinsurance."""
    changes: Words | None = None
    """Material changes in methods or assumptions, or that you could not review the prior work."""
    subsequent_events: Words | None = None
    """Events after the accounting date that bear on the reserves."""
    departures: Words | None = None
    """Departures from actuarial standards of practice."""
    other: Words | None = None
    """Your comment on any other item."""


class Explanations(Settings):
    """Explanations that the figures call for. The open items say which are needed."""

    iris: Words | None = None
    """Why an IRIS ratio is unusual. Printed in the opinion."""
    gross_conclusion: Words | None = None
    """Why the gross conclusion differs from the net. Printed in the opinion."""
    discount_authority: Words | None = None
    """The authority for the non-tabular discount. Printed in the opinion."""
    not_affirmed: Words | None = None
    """Why you withhold an affirmation. Printed in the opinion."""
    valuation_date: Words | None = None
    """How data at the valuation date were brought to the accounting date. In the opinion."""
    adverse_development: Words | None = None
    """The reserve elements or decisions behind repeated adverse development. In the summary."""
    tie_outs: Words | None = None
    """Why amounts that should agree do not. Printed in the report."""
    reconciliation: Words | None = None
    """Why the data used differ from Schedule P. Printed in the report."""
    changed_estimates: Words | None = None
    """How and why estimates changed from the prior report, or that there was none."""


class Affirmations(Settings):
    """What the actuary affirms, each by typing the code of the figures that it is made on.

    The draft gives the code. It changes with any figure, which voids the affirmation.
    """

    instructions: Affirmation | None = None
    """You checked the statement-year table against this year's instructions and the state's law."""
    examined_methods: Affirmation | None = None
    """You examined the assumptions and methods behind the reserves."""
    evaluated_data: Affirmation | None = None
    """You evaluated the data for reasonableness and consistency."""
    reconciled_data: Affirmation | None = None
    """You reconciled the data to Schedule P, Part 1."""
    meets_law: Affirmation | None = None
    """In your opinion the reserves meet the insurance laws of the state of domicile."""
    accepted_standards: Affirmation | None = None
    """In your opinion the reserves are computed under accepted actuarial standards."""
    report_kept: Affirmation | None = None
    """The report and its workpapers will be kept for the required number of years."""

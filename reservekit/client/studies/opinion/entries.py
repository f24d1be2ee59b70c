"""The open items for what every opinion needs: the actuary's words and the company's figures."""

from collections.abc import Iterator
from math import isnan

from reservekit.client import totals
from reservekit.client.schema.opinion_words import PLACEHOLDER
from reservekit.client.studies.opinion.filing import Filing
from reservekit.client.studies.opinion.items import (
    AMOUNT,
    DATE,
    OR_NONE,
    OpenItem,
    item,
    unanswered,
)
from reservekit.client.studies.opinion.rules import TABLE

COMMENTED = {
    "salvage": ("salvage",),
    "discount": ("nontabular_discount", "tabular_discount"),
    "pools": ("pools",),
    "asbestos_environmental": ("asbestos", "environmental"),
    "extended_reporting": ("extended_reporting_losses", "extended_reporting_premium"),
    "health": ("health_losses", "health_lae", "health_premium", "health_write_ins"),
    "long_duration": ("long_duration_gross", "long_duration_net"),
    "retroactive_reinsurance": ("retroactive_assumed",),
    "other": ("other_disclosures",),
}
"""The comments that only an insurer is asked for, and the amounts that each is about."""


def setting_up(filing: Filing) -> Iterator[OpenItem]:
    """The units, the statement-year table, and what each segment must state."""
    client, own = filing.client, filing.settings.instructions
    if client.settings.units is None:
        why = "The units of the data, since the opinion prints whole amounts."
        yield OpenItem(("units",), "whole | thousands | millions", why)
    edit = f"check that file against this year's instructions, and in it type year: {filing.year}."
    if own is None:
        why = f"First, in the client file's folder, run: reservekit copy {TABLE}. Then {edit}"
        yield OpenItem(("opinion", "instructions"), f"reports/{TABLE}", why)
    elif filing.rules.year != filing.year:
        yield OpenItem((own.path, "year"), str(filing.year), f"This is a separate file: {edit}")
    for segment in totals.estimated_segments(client):
        place, basis = f"segments[{client.segments.index(segment)}]", segment.settings.basis
        if not filing.is_insurer and basis.reinsurance != "net":
            why = f"{segment.name}: this form opines on retained losses, so the data must be net."
            yield OpenItem((place, "basis", "reinsurance"), "net", why)
        elif basis.reinsurance is None:
            why = f"Whether the data of {segment.name} are net or gross of reinsurance."
            yield OpenItem((place, "basis", "reinsurance"), "net | gross", why)
        if not filing.is_insurer and segment.settings.carried is None:
            yield OpenItem((place, "carried"), AMOUNT, f"The reserve carried for {segment.name}.")
    for name, amount in filing.carried_by_segment().items():
        if not filing.is_insurer and isnan(amount):
            if name in filing.settings.estimates.other:
                yield item(("estimates", "other", name, "carried"), AMOUNT, "Carried for it.")
            elif name not in (segment.name for segment in client.segments):
                yield OpenItem((name, "carried"), AMOUNT, "In the block that estimates it.")


def words(filing: Filing) -> Iterator[OpenItem]:
    """Who, for whom, when, on what basis, and the comments."""
    settings, insurer = filing.settings, filing.is_insurer
    codes = filing.rules.designations
    yield from unanswered(
        settings,
        "actuary",
        ["designation_code"],
        relationship="employee | consultant",
        appointed_on=DATE,
        conflicts=OR_NONE,
    )
    if insurer and settings.actuary.designation_code not in codes:
        meanings = "; ".join(f"{code}: {meaning}" for code, meaning in codes.items())
        why = f"The code of your designation in Exhibit B. {meanings}."
        yield OpenItem(("opinion", "actuary", "designation_code"), " | ".join(codes), why)
    skip = [] if insurer else ["domicile", "pool_share", "board_report"]
    skip += ["lead_company"] * (settings.engagement.pool_share in (None, "none") or not insurer)
    yield from unanswered(settings, "engagement", skip, pool_share="none | PERCENT")
    dates = dict.fromkeys(vars(settings.dates), DATE)
    yield from unanswered(settings, "dates", [] if insurer else ["summary"], **dates)
    yield from unanswered(settings, "basis", discount=OR_NONE, risk_margin=OR_NONE)
    other = f"name: {PLACEHOLDER}, work: {PLACEHOLDER}, amount: {AMOUNT}, review: {PLACEHOLDER}"
    yield from unanswered(settings, "reliance", other_actuaries=f"[] | [{{{other}}}]")
    skip = ["other"] if insurer else [*COMMENTED, "financial_reinsurance"]
    either = dict.fromkeys(vars(settings.comments), OR_NONE)
    yield from unanswered(settings, "comments", skip, **either)
    if settings.explanations.changed_estimates is None:
        yield item("explanations.changed_estimates", OR_NONE)
    for name, entry in filing.rules.checklist.items():
        if not entry.see and settings.disclosures.get(name) is None:
            why = f"{entry.subject} ({entry.standard})."
            yield OpenItem(("opinion", "disclosures", name), f"{PLACEHOLDER} | n/a", why)


def company_figures(filing: Filing) -> Iterator[OpenItem]:
    """What the annual statement and Schedule P must supply."""
    settings, rules, span = filing.settings, filing.rules, filing.rules.adverse_development.of
    first = settings.statement.first_year or 0
    histories = [
        ("statement", "unpaid_losses", 3, first),
        ("statement", "unpaid_lae", 3, first),
        ("statement", "earned_premium", 3, first),
        ("statement", "surplus", max(span + 1, 3), first),
        ("schedule_p", "one_year_development", span, first + 1),
        ("schedule_p", "two_year_development", 1, first + 2),
    ]
    for block, name, count, since in histories:
        for ago in reversed(range(count)):
            if filing.year - ago >= since and isnan(filing.yearly(name, ago)):
                yield item((block, name, filing.year - ago), AMOUNT)
    asked = {*rules.lines, "total_adjusted_capital", "authorized_control_level"}
    skip = [name for name in vars(settings.statement) if name not in asked]
    values = {
        name: f"{{}} | {{{PLACEHOLDER}: {AMOUNT}}}" if name.startswith("other_") else AMOUNT
        for name in asked
    }
    yield from unanswered(settings, "statement", skip, **values)
    schedule_p = settings.schedule_p
    for column in sorted({number for own in vars(rules.columns).values() for number in own}):
        if schedule_p.part_1.get(column) is None:
            yield item(("schedule_p", "part_1", column), AMOUNT)
    yield from unanswered(settings, "schedule_p", ["units"], lines="FILE", tolerance=AMOUNT)
    mapped = {name.casefold() for name in schedule_p.segments}
    for segment in totals.estimated_segments(filing.client):
        if segment.name.casefold() not in mapped:
            yield item(("schedule_p", "segments", segment.name))

"""Doubts about an opinion's entries that do not stand in the way of a final copy."""

import re
from collections.abc import Iterator
from contextlib import suppress
from math import nan

from reservekit.client import totals
from reservekit.client.expenses import unpaid_with_expenses
from reservekit.client.studies.opinion.estimates import position
from reservekit.client.studies.opinion.filing import Filing, known
from reservekit.core import NotEstimable
from reservekit.core.errors import listed

_PROMISES = r"\b(?:certif(?:y|ies|ied)|guarantee[sd]?|good and sufficient)\b"


def cautions(filing: Filing) -> Iterator[str]:
    """What the actuary should look at before affirming."""
    for side in filing.sides:
        ratio = filing.carried(side) / (position(filing, side).table["estimate"].mean() or nan)
        if ratio > 100 or ratio < 0.01:
            yield f"The {side} carried reserve and its estimates seem to be in different units."
    if words := re.findall(_PROMISES, filing.settings.model_dump_json().casefold()):
        quoted = listed(f'"{word}"' for word in dict.fromkeys(words))
        yield f"The opinion's text uses {quoted}, which may promise more than an opinion can."
    if filing.is_insurer:
        yield from _basis_of_selected(filing)
        yield from _statement(filing)
        yield from _disclosures(filing)


def _basis_of_selected(filing: Filing) -> Iterator[str]:
    """The statement carries all expense and any discount; the study's total may not."""
    estimates = filing.settings.estimates
    if "selected" not in (estimates.net.point, estimates.gross.point):
        return
    others = [other.net for other in estimates.other.values()]
    lacking = set()
    for segment in totals.estimated_segments(filing.client):
        with suppress(NotEstimable):
            included = ["alae"] * (segment.settings.basis.alae == "included")
            lacking |= {"alae", "ulae"} - {*unpaid_with_expenses(segment), *included}
    cure = "Add it under opinion.estimates.other, so that both are on one basis."
    if lacking and not any(amount > 0 for amount in others):
        names = listed(sorted(name.upper() for name in lacking))
        yield f"Carried reserves include expense, but the adopted total may lack {names}. {cure}"
    doubted = any(one.default_probability for one in filing.client.settings.reinsurers.values())
    if doubted and estimates.net.point == "selected":
        yield "The study's net total is before any allowance for uncollectible reinsurance."
    discounted = any(
        filing.amount(name) > 0 for name in ("nontabular_discount", "tabular_discount")
    )
    if discounted and not any(amount < 0 for amount in others):
        yield f"Reserves are discounted, but the adopted total may lack the discount. {cure}"


def _statement(filing: Filing) -> Iterator[str]:
    settings = filing.settings
    if filing.carried("net") > filing.carried("gross"):
        yield "Net reserves in Exhibit A exceed direct and assumed reserves."
    lines = " ".join(line for own in settings.schedule_p.segments.values() for line in own)
    if filing.amount("pools") == 0 and re.search("auto|workers", lines, re.IGNORECASE):
        yield "Exhibit B shows no pool reserves, which is rare for auto or workers compensation."
    appointed = settings.actuary.appointed_on
    if appointed and appointed.year > filing.year:
        yield "The actuary's appointment is dated after the end of the statement year."
    if settings.engagement.pool_share == 0:
        yield "The company has no share of its pool. File the lead company's summary with its own."


def _disclosures(filing: Filing) -> Iterator[str]:
    """Exhibit B's typed amounts against the provisions of the study that they should match."""
    client, found = filing.client, {item.name: item for item in totals.provisions(filing.client)}
    torts = client.settings.mass_torts
    insured = [name for name, own in torts.items() if not own.accrual]
    blocks = filter(None, (segment.settings.claims_made for segment in client.segments))
    for subject, names, keys in (
        ("asbestos", [n for n in insured if "asbestos" in n.casefold()], ["asbestos"]),
        (
            "environmental claims",
            [n for n in insured if re.search("environ|pollut", n, re.IGNORECASE)],
            ["environmental"],
        ),
        (
            "extended reporting",
            [name for block in blocks for name in block.unreported],
            ["extended_reporting_losses", "extended_reporting_premium"],
        ),
    ):
        own = [found[name] for name in names if name in found]
        typed = sum(map(filing.amount, keys))
        carried = sum(known(i.carried) if i.reinsurance == "net" else nan for i in own)
        lead = f"Exhibit B shows {typed:,.0f} for {subject}, but the study has"
        if own and abs(typed - carried) > 0.005 * abs(carried):
            yield f"{lead} {carried:,.0f} carried for {listed(names)}."
        elif typed == 0 and any(item.unpaid for item in own):
            yield f"{lead} a reserve for {listed(names)}."

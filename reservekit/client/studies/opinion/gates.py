"""What stands between a draft opinion and a final one."""

from collections.abc import Iterator, Sequence
from math import isnan
from typing import Any

from reservekit.client.client import Client, Job
from reservekit.client.schema.opinion_figures import Side
from reservekit.client.schema.opinion_words import PLACEHOLDER, is_none
from reservekit.client.studies.opinion import entries, estimates, screens
from reservekit.client.studies.opinion.figures import figures_code, printed_figures
from reservekit.client.studies.opinion.filing import Filing
from reservekit.client.studies.opinion.items import (
    AMOUNT,
    DATE,
    OR_NONE,
    OpenItem,
    as_yaml,
    item,
    legend,
    unanswered,
)
from reservekit.client.studies.opinion.reconciliation import reconciliation
from reservekit.core import InputError, MissingData, NotEstimable

PLACES = {"reasonable": "within", "deficient": "below", "redundant": "above"}
"""Where the carried reserve must stand for each conclusion."""

_TYPES = " | ".join([*PLACES, "qualified", "no opinion"])
_END = f"{AMOUNT} | {{of_point: PERCENT}} | {{percentile: PERCENT}}"
_OTHER_ITEMS = (
    "retroactive_assumed",
    "other_loss_reserves",
    "long_duration_gross",
    "long_duration_net",
    "other_premium_reserves",
)


def open_items(filing: Filing) -> list[OpenItem]:
    """Everything still to be supplied or resolved, block by block, the affirmations last."""
    found = [
        *entries.setting_up(filing),
        *entries.words(filing),
        *(entries.company_figures(filing) if filing.is_insurer else ()),
        *_dates(filing),
        *(one for side in filing.sides for one in _conclusion(filing, side)),
        *_risk(filing),
        *(_statement_tests(filing) if filing.is_insurer else ()),
        *_affirmations(filing),
    ]
    items = list({one.path: one for one in found}.values())
    blocks = list(dict.fromkeys(one.path[:2] for one in items))
    return sorted(items, key=lambda one: blocks.index(one.path[:2]))


def refuse_unless_final(client: Client, jobs: Sequence[Job], report: bool) -> None:
    """Refuse `--final` unless this run can give the whole package, with no item open."""
    filing = Filing(client)
    if not any(job.study.name == "opinion" for job in jobs) or list(jobs) != client.jobs():
        raise InputError(
            f"{client.file_name}: a final opinion needs the whole analysis. Leave out --study, "
            "and if the file lists `studies`, add opinion to them."
        )
    if not report:
        raise InputError("--final makes the documents. Leave out --no-report.")
    if items := open_items(filing):
        raise InputError(
            f"{client.file_name}: the opinion cannot be final while these are open "
            f"({len(items)}). {legend(filing)}\n\n{as_yaml(items)}"
        )


def for_documents(filing: Filing) -> dict[str, Any]:
    """The one result that every document is filled from: figures, affirmations and open items."""
    code, made = figures_code(filing), vars(filing.settings.affirmations)
    items = [
        {"key": ".".join(map(str, one.path)), "place": one.place, "line": one.line, "why": one.why}
        for one in open_items(filing)
    ]
    return printed_figures(filing) | {
        "code": code,
        "affirmed": [name for name, given in made.items() if given == code],
        "open_items": items,
        "legend": legend(filing),
    }


def _explanation(filing: Filing, key: str, why: str) -> Iterator[OpenItem]:
    block, name = key.split(".")
    given = getattr(getattr(filing.settings, block), name)
    if given is None or is_none(given):
        yield item(key, why=why)


def _dates(filing: Filing) -> Iterator[OpenItem]:
    dates, valued = filing.settings.dates, filing.client.valuation_date
    if dates.accounting and filing.is_insurer and f"{dates.accounting:%m-%d}" != "12-31":
        yield item("dates.accounting", "YYYY-12-31", "An annual statement is at December 31.")
    if dates.accounting and dates.accounting != valued:
        why = "The accounting and valuation dates differ."
        yield from _explanation(filing, "explanations.valuation_date", why)
    if dates.review and dates.review < max(dates.accounting or valued, valued):
        yield item("dates.review", DATE, "It is before the accounting or valuation date.")
    for name in ("opinion", "summary", "report"):
        if dates.review and (day := getattr(dates, name)) and day < dates.review:
            yield item(("dates", name), DATE, "It is before the review date.")
    appointed = filing.settings.actuary.appointed_on
    if appointed and dates.opinion and appointed > dates.opinion:
        yield item("actuary.appointed_on", DATE, "It is after the date of the opinion.")


def _conclusion(filing: Filing, side: Side) -> Iterator[OpenItem]:
    settings = filing.settings
    conclusion, adopted = getattr(settings.conclusions, side), getattr(settings.estimates, side)
    here = ("conclusions", side)
    if conclusion.type == "no opinion":
        if conclusion.reason is None or is_none(conclusion.reason):
            yield item((*here, "reason"))
        return
    rest = estimates.position_of_remainder(filing, side)
    ranged = adopted.low or adopted.high or conclusion.finding in ("deficient", "redundant")
    if adopted.point is None and not ranged:
        yield item(("estimates", side, "point"), f"selected | {AMOUNT}")
    elif adopted.point == "selected" and isnan(rest.table.at["point", "estimate"]):
        why = f"The study has no {side} total: a segment lacks {side} unpaid losses. Type your own."
        yield OpenItem(("opinion", "estimates", side, "point"), AMOUNT, why)
    for end in ("low", "high"):
        if ranged and getattr(adopted, end) is None:
            yield item(("estimates", side, end), _END)
        elif ranged and getattr(adopted, end).percentile and isnan(rest.table.at[end, "estimate"]):
            why = f"The uncertainty study has no distribution of the whole {side} total."
            yield item(("estimates", side, end), f"{AMOUNT} | {{of_point: PERCENT}}", why)
    yield from _explanation(filing, "estimates.measure", "")
    if ranged:
        yield from _explanation(filing, "estimates.range_basis", "")
    if conclusion.type is None:
        yield item((*here, "type"), _TYPES)
    if conclusion.type == "qualified" and conclusion.excepted is None:
        value = f"[{{item: {PLACEHOLDER}, carried: {AMOUNT}, reason: {PLACEHOLDER}}}]"
        yield item((*here, "excepted"), value)
    if conclusion.type == "qualified" and conclusion.remainder is None:
        yield item((*here, "remainder"), " | ".join(PLACES))
    if conclusion.finding and rest.place and rest.place != PLACES[conclusion.finding]:
        why = (
            "This conclusion contradicts the carried reserve's place in your range. Revise either."
        )
        qualified = conclusion.type == "qualified"
        key, value = ("remainder", " | ".join(PLACES)) if qualified else ("type", _TYPES)
        yield OpenItem(("opinion", *here, key), value, why)


def _risk(filing: Filing) -> Iterator[OpenItem]:
    settings, risk = filing.settings, filing.settings.adverse_deviation.risk
    yield from unanswered(settings, "materiality", amount=AMOUNT)
    yield from unanswered(
        settings, "adverse_deviation", ["reason"], risk="yes | no", factors=OR_NONE
    )
    if risk == "not applicable" and settings.engagement.pool_share != 0:
        why = "Only a pool member with a 0% share may answer not applicable."
        yield item("adverse_deviation.risk", "yes | no", why)
    if risk is True:
        yield from _explanation(filing, "adverse_deviation.factors", "")
    if risk is False and any(s.triggered for s in screens.deviation_screens(filing).values()):
        why = "You answer no, but a screen in the report points to a risk."
        yield from _explanation(filing, "adverse_deviation.reason", why)


def _statement_tests(filing: Filing) -> Iterator[OpenItem]:
    amounts, conclusions = filing.exhibit_amounts(), filing.settings.conclusions

    def any_of(names: Sequence[str]) -> bool:
        return any(abs(amounts.get(name, 0)) > 0 or filing.write_ins(name) for name in names)

    for comment, names in entries.COMMENTED.items():
        if any_of(names):
            yield from _explanation(filing, f"comments.{comment}", "Its amount is not zero.")
    net, gross = conclusions.net, conclusions.gross
    triggers = {
        "conclusions.other_items": (any_of(_OTHER_ITEMS), "Exhibit A has other items."),
        "explanations.gross_conclusion": (
            net.type and gross.type and (net.type, net.finding) != (gross.type, gross.finding),
            "",
        ),
        "explanations.discount_authority": (any_of(["nontabular_discount"]), ""),
        "explanations.iris": (screens.iris(filing).table["unusual"].any(), ""),
        "explanations.adverse_development": (screens.adverse_development(filing).triggered, ""),
        "explanations.reconciliation": (
            _unreconciled(filing),
            "See the report's reconciliation, and add schedule_p.adjustments or explain.",
        ),
        "explanations.tie_outs": (
            screens.tie_outs(filing)["ties"].eq(False).any(),
            "See the report's exhibit of tie-outs, and correct the figure or explain.",
        ),
    }
    for key, (triggered, why) in triggers.items():
        if triggered:
            yield from _explanation(filing, key, why)


def _unreconciled(filing: Filing) -> bool:
    try:
        return not reconciliation(filing).agrees
    except NotEstimable as refusal:
        # Whatever is missing has an open item of its own.
        return not isinstance(refusal, MissingData)


def _affirmations(filing: Filing) -> Iterator[OpenItem]:
    settings, code = filing.settings, figures_code(filing)
    types = {getattr(settings.conclusions, side).type for side in filing.sides}
    needless = set() if filing.is_insurer else {"reconciled_data", "meets_law"}
    needless |= {"meets_law", "accepted_standards"} if types == {"no opinion"} else set()
    for name, given in vars(settings.affirmations).items():
        if name in needless or given == code:
            continue
        if (
            given is False
            and types - {"reasonable"}
            and name not in ("instructions", "report_kept")
        ):
            yield from _explanation(filing, "explanations.not_affirmed", "")
        elif given is False:
            yield item(("affirmations", name), code, "This opinion needs this affirmation.")
        else:
            why = "Void, since the figures have changed." if given else ""
            yield item(("affirmations", name), code, why)

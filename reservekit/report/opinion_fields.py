"""The actuary's words and conclusions, as the fields and conditions of a document.

A field or a condition is named for its key in the `opinion` block, such as `actuary.name`.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any, get_args

from reservekit.client.schema.opinion import Finding
from reservekit.client.schema.opinion_words import is_none
from reservekit.client.studies.opinion.filing import Filing
from reservekit.client.studies.opinion.gates import PLACES
from reservekit.exhibits import AMOUNT
from reservekit.exhibits.formats import long_date
from reservekit.report.content import Missing

_BLOCKS = ("actuary", "engagement", "dates", "basis", "comments", "explanations")
_KEYS = (
    "reliance.name",
    "reliance.title",
    "materiality.basis",
    "adverse_deviation.factors",
    "adverse_deviation.reason",
    "conclusions.other_items",
    "estimates.measure",
    "estimates.range_basis",
)
_CONFIDENTIAL = (
    "estimates.",
    "adverse_deviation.reason",
    "explanations.adverse_development",
    "explanations.tie_outs",
    "explanations.reconciliation",
    "explanations.changed_estimates",
)


@dataclass
class Wording:
    """What a source may print, and the conditions that choose among its sentences."""

    filing: Filing
    stored: Mapping[str, Any]
    """The result that the opinion notebook stored."""
    fields: dict[str, str | Missing] = field(default_factory=dict)
    conditions: set[str] = field(default_factory=set)
    unmet: set[str] = field(default_factory=set)

    def money(self, amount: float | None, what: str) -> str | Missing:
        """An amount in whole currency units, or a placeholder."""
        settings = self.filing.client.settings
        if amount is None or settings.units is None:
            return Missing(what)
        figure = f"{AMOUNT(abs(amount) * settings.scale)}"
        sign = "−" if amount < 0 else ""
        dollars = settings.currency == "dollars"
        return f"{sign}${figure}" if dollars else f"{sign}{figure} {settings.currency}"

    def hold(self, **conditions: object) -> None:
        """Record the conditions that are true, and those that are not."""
        self.unmet |= {name for name, holds in conditions.items() if not holds}
        self.conditions |= {name for name, holds in conditions.items() if holds}


def wording(filing: Filing, stored: Mapping[str, Any], final: bool, public: bool) -> Wording:
    """The fields of a document. A `public` one is not given the confidential ones at all."""
    words, settings, client = Wording(filing, stored), filing.settings, filing.client
    still_open = {one["key"].removeprefix("opinion.") for one in stored["open_items"]}
    keys = [f"{block}.{key}" for block in _BLOCKS for key in vars(getattr(settings, block))]
    for key in (*keys, *_KEYS):
        if not (public and key.startswith(_CONFIDENTIAL)):
            _add_key(words, key, still_open)
    for name in vars(settings.affirmations):
        key = f"affirmations.{name}"
        words.fields[key] = Missing(key) if key in still_open else ""
        words.hold(**{key: name in stored["affirmed"]})
    for side in filing.sides:
        _add_conclusion(words, side)
    risk = settings.adverse_deviation.risk
    words.fields |= {
        "client": client.name,
        "valuation_date": long_date(client.valuation_date),
        "years_kept": str(filing.rules.years_kept),
        "open_count": str(len(stored["open_items"])),
        "materiality.amount": words.money(settings.materiality.amount, "materiality.amount"),
        "adverse_deviation.risk": Missing("adverse_deviation.risk") if risk is None else "",
    }
    words.hold(
        opinion=True,
        insurer=filing.is_insurer,
        draft=not final,
        open_items=stored["open_items"],
        sample=client.settings.report.sample,
        appointed=settings.actuary.appointed_by and settings.actuary.appointed_on,
        relied=settings.reliance.name and settings.reliance.title,
        relationship=settings.actuary.relationship,
        qualified=any(getattr(settings.conclusions, s).type == "qualified" for s in filing.sides),
        employee=settings.actuary.relationship == "employee",
        consultant=settings.actuary.relationship == "consultant",
        pooled=filing.is_insurer and settings.engagement.pool_share not in (None, "none"),
        other_actuaries=settings.reliance.other_actuaries,
        risk_yes=risk is True,
        risk_no=risk is False,
        risk_not_applicable=risk == "not applicable",
    )
    return words


def _add_key(words: Wording, key: str, still_open: Collection[str]) -> None:
    """A key's text. Its condition holds if it is given, or is needed and so has a placeholder."""
    block, name = key.split(".")
    given = getattr(getattr(words.filing.settings, block), name)
    if given is None or key in still_open:
        words.fields[key] = Missing(key)
    elif isinstance(given, date):
        words.fields[key] = long_date(given)
    elif isinstance(given, float):
        words.fields[key] = f"{100 * given:g}%"
    elif is_none(given):
        words.fields[key] = (
            "Nothing to report." if block == "comments" else f"{given.rstrip('.').capitalize()}."
        )
    else:
        words.fields[key] = given
    words.hold(**{key: given is not None or key in still_open})


def _add_conclusion(words: Wording, side: str) -> None:
    """A side's conclusion. Of the estimates it takes only the one end that the type must state."""
    conclusion, figures = getattr(words.filing.settings.conclusions, side), words.stored[side]
    key, finding = f"conclusions.{side}", conclusion.finding
    end = {"deficient": "low", "redundant": "high"}.get(finding, "")
    limit = figures["estimate"][end] if end and figures["place"] == PLACES[finding] else None
    gap = None if limit is None else abs(figures["opined_on"] - limit)
    words.fields |= {
        f"{side}.carried": words.money(figures["carried"], f"the {side} carried reserve"),
        f"{side}.opined_on": words.money(figures["opined_on"], f"the {side} carried reserve"),
        f"{side}.limit": words.money(limit, f"estimates.{side}.{end}"),
        f"{side}.gap": words.money(gap, "the difference"),
        f"{side}.type": "" if finding else Missing(key),
        f"{side}.reason": conclusion.reason or Missing(f"{key}.reason"),
    }
    for name in (*get_args(Finding), "qualified", "no opinion"):
        words.hold(**{f"{side}.{name}".replace(" ", "_"): name in (conclusion.type, finding)})

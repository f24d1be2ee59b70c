"""The pitfall diagnostics on a segment, with the actuary's and the claims department's answers."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

import pandas as pd

from reservekit.client.expected import expected_losses
from reservekit.client.patterns import development
from reservekit.client.schema.intermediate import ClaimsDepartment, DepartmentAnswer
from reservekit.client.segment import Segment, once
from reservekit.client.selection import reserves, selection
from reservekit.client.studies.intermediate import estimates, hindsight, inputs
from reservekit.client.studies.intermediate.inputs import block
from reservekit.core import InputError, MissingData, NotEstimable, divide
from reservekit.core.errors import listed, located, suggest
from reservekit.core.periods import long_date
from reservekit.methods import pitfalls

_UNADJUSTED = {
    "case_adequacy_adjusted": "reported_development",
    "case_and_settlement_adjusted": "reported_development",
    "latest_case_adjusted": "reported_development",
    "parts_developed": "reported_development",
    "settlement_rate_adjusted": "paid_development",
}
_CASE = "case-strengthening", "case-weakening"
TESTED_BY = {
    "case_estimates": _CASE,
    "formula_reserves": ("closed-average",),
    "settlement": ("settlement-shift",),
    "backlog": ("claims-backlog",),
    "staffing": ("claims-backlog",),
    "systems": ("settlement-shift",),
    "claim_definition": ("count-definition",),
    "expenses": (),
    "business": ("mix-shift",),
    "reinsurance": ("retention-change",),
    "law": (),
}
"""For each question to the claims department, the diagnostics that test its answer."""


def _if_given(get: Callable[[], Any]) -> Any:
    with suppress(NotEstimable):
        return get()
    return None


@once
def evidence(segment: Segment) -> pitfalls.Evidence:
    """All that the client file gives the diagnostics."""
    facts, scale, data = block(segment).facts, segment.client.scale, segment.data
    developed = {
        measure: development(segment, measure)
        for measure in ("paid", "reported", "reported_counts")
        if data.has(measure)
    }
    if block(segment).premium_development:
        developed["premium_triangle"] = estimates.premium_development(segment)
    triangles: dict[str, Any] = {name: own.triangle for name, own in developed.items()}
    ultimates = {m: segment.indication(f"{m}_development").ultimate for m in segment.losses}
    retention, retro = segment.settings.basis.retention, facts.retrospective_premium
    with segment.at("intermediate.facts.large_losses_removed"):
        removed = facts.large_losses_removed and facts.large_losses_removed.on(segment.origins)
    with segment.at("basis.retention"):
        retained = retention and retention.on(segment.origins) / scale
    return pitfalls.Evidence(
        **triangles,
        closed_counts=_if_given(lambda: data.triangle("closed_counts")),
        paid_alae=_if_given(lambda: data.triangle("paid_alae")),
        booked=inputs.named_triangle(segment, "booked"),
        gross=inputs.named_triangle(segment, "gross_reported"),
        ceded=inputs.named_triangle(segment, "ceded_reported"),
        parts=_if_given(lambda: inputs.parts(segment)),
        premium=_if_given(lambda: segment.premium),
        exposure=_if_given(lambda: segment.exposure),
        expected_ratio=_if_given(
            lambda: divide(expected_losses(segment)["expected"], segment.premium)
        ),
        retention=retained,
        claims=_if_given(lambda: hindsight.claim_values(segment)["reported"]),
        year_closed=_if_given(lambda: hindsight.year_closed(segment)),
        discounted=facts.discounted,
        aggregate_cover=facts.aggregate_cover,
        retrospective_premium=(retro.booked, retro.maximum) if retro else None,
        priced_ratio=facts.priced_loss_ratio,
        expense_ratio=facts.expense_ratio,
        trend_cap=facts.trend_cap and facts.trend_cap / scale,
        removed=removed,
        adjustments=dict(_adjustments(segment)) or None,
        patterns={name: own.pattern for name, own in developed.items()},
        tailed_patterns={name: own.selected for name, own in developed.items()},
        ultimates=ultimates | {"selected": reserves(segment)["ultimate"]},
    )


def _adjustments(segment: Segment) -> Iterator[tuple[str, float]]:
    weights = selection(segment).weights
    for name, plain in _UNADJUSTED.items():
        label = segment.indications[name].label
        if label in weights and weights[label].any():
            with suppress(NotEstimable):
                change = segment.indication(name).ultimate - segment.indication(plain).ultimate
                yield name, (change * weights[label]).sum()


@once
def findings(segment: Segment) -> dict[str, pitfalls.Finding]:
    """Every diagnostic's outcome, ranked."""
    return pitfalls.review(evidence(segment), block(segment).thresholds)


def answer(segment: Segment, name: str) -> str:
    """The actuary's answer to a diagnostic, with its date; empty if there is none."""
    given = block(segment).answers.get(name)
    if given is None or given.date is None:
        return given.answer if given else ""
    old = given.date < segment.client.valuation_date
    return f"{given.answer} ({long_date(given.date)}{', before this valuation' * old})"


def check_names(segment: Segment) -> None:
    """Refuse a threshold or an answer for a diagnostic, or a segment, that does not exist."""
    for key in ("thresholds", "answers"):
        for name in getattr(block(segment), key):
            if name not in pitfalls.DIAGNOSTICS:
                raise InputError(
                    f'{segment.place}.intermediate.{key}: "{name}" is not a diagnostic. '
                    f"{suggest(name, pitfalls.DIAGNOSTICS)}"
                )
    names = [each.name for each in segment.client.segments]
    for topic, said in _answers(segment.client.claims_department).items():
        with located(f"{segment.place.rpartition(', ')[0]}, claims_department.{topic}.segments"):
            for name in (name for name in said.segments or () if name not in names):
                raise InputError(f'there is no segment "{name}". {suggest(name, names)}')


def _answers(department: ClaimsDepartment | None) -> dict[str, DepartmentAnswer]:
    return {topic: said for topic in TESTED_BY if (said := getattr(department, topic, None))}


def interview(segment: Segment) -> pd.DataFrame:
    """By question: date, answer, tested (what the diagnostics show) and contradicted."""
    if (department := segment.client.claims_department) is None:
        raise MissingData("the claims department's answers (claims_department)")
    rows: dict[str | None, tuple] = {}
    answers = _answers(department)
    for topic, names in TESTED_BY.items():
        question = ClaimsDepartment.model_fields[topic].description
        outcomes = [findings(segment)[name] for name in names]
        found = [each.diagnostic.title for each in outcomes if each.status == "Found"]
        tested = listed(found) or (outcomes[0].status if outcomes else "No test")
        said = answers.get(topic)
        if said and segment.name in (said.segments or [segment.name]):
            denied = bool(found) and said.changed is False
            rows[question] = said.date or department.date, said.answer, tested, denied
        else:
            rows[question] = None, "Not answered", tested, False
    columns = ["date", "answer", "tested", "contradicted"]
    return pd.DataFrame(list(rows.values()), pd.Index(rows, name="question"), columns)

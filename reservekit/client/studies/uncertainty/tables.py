"""The tables of the uncertainty notebooks."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from reservekit.client.client import Client
from reservekit.client.schema.fields import Judgment
from reservekit.client.schema.uncertainty import Model
from reservekit.client.segment import Segment
from reservekit.client.studies.tax.economic import Valuation
from reservekit.client.studies.uncertainty import models
from reservekit.client.studies.uncertainty.ranges import (
    LABELS,
    UnpaidRange,
    company_range,
    model_range,
)
from reservekit.core import MissingData, NotEstimable
from reservekit.core.errors import listed
from reservekit.methods import uncertainty
from reservekit.methods.uncertainty.combining import Rescaled
from reservekit.methods.uncertainty.ladder import SIGMA_RULES
from reservekit.methods.uncertainty.record import CALIBRATED_RECORDS, RECORDS, Record

QUESTIONS = {
    "Catastrophes": "Which origins hold a catastrophe or a very large claim?",
    "Underwriting": "When did limits, deductibles, classes or standards change?",
    "Growth": "Which books came by merger, and when were new territories entered?",
    "Claim handling": "Have case reserving, staffing or the speed of settlement changed?",
    "Tabular discount": "At what rate are reserves discounted, for which benefits and claims?",
    "Indexed benefits": "Which benefits rise with the cost of living?",
    "Retrospective plans": "What are the plans' types, limits, closing dates and collateral?",
}
"""What a triangle cannot show, and management can."""


def percentile_table(
    distributions: Mapping[Any, uncertainty.Distribution], levels: list[float], name: str
) -> pd.DataFrame:
    """A row a distribution: its mean, its standard_error, and a column a level."""
    rows = [[d.mean, d.standard_error, *d.percentiles(levels)] for d in distributions.values()]
    columns = ["mean", "standard_error", *(f"{100 * level:g}%" for level in levels)]
    return pd.DataFrame(rows, pd.Index(list(distributions), name=name), columns)


def standing(ranges: Mapping[str, UnpaidRange], name: str) -> pd.DataFrame:
    """Each range's 90% interval, and where the selected and the carried reserve stand in it."""
    table = percentile_table({k: r.distribution for k, r in ranges.items()}, [0.05, 0.95], name)
    for reserve in ("selected", "carried"):
        table[reserve] = [getattr(each, reserve) for each in ranges.values()]
        table[f"{reserve}_level"] = [
            each.distribution.percentile_of(getattr(each, reserve)) for each in ranges.values()
        ]
    return table


def record(segment: Segment, model: Model) -> Record:
    """A model's record on real outcomes, with the inputs that this segment has."""
    if model != "calibrated":
        return RECORDS[model]
    data = models.calibrated(segment).evidence
    return CALIBRATED_RECORDS[data.reported is not None, bool(data.premium.any())]


def compared(segment: Segment) -> tuple[pd.DataFrame, list[str]]:
    """`standing` under every model, with its record; and why any model is absent."""
    ranges, reasons = {}, {}
    for model, label in LABELS.items():
        try:
            ranges[label] = model_range(segment, model)
        except MissingData:
            raise
        except NotEstimable as refusal:
            reasons[label] = str(refusal)
    if not ranges:
        raise NotEstimable(" ".join(dict.fromkeys(reasons.values())))
    records = [record(segment, model) for model, label in LABELS.items() if label in ranges]
    table = standing(ranges, "model")
    table[list(Record._fields)] = np.array(records)
    return table, [f"{label}: {reason}" for label, reason in reasons.items()]


def assumption_tests(segment: Segment) -> tuple[pd.DataFrame, list[str]]:
    """Mack's two tests on each triangle of losses; and why any is absent."""
    tests = {
        "successive ratios uncorrelated": uncertainty.factor_correlation,
        "no calendar effect": uncertainty.calendar_effect,
    }
    rows, reasons = {}, []
    for measure in segment.losses:
        triangle = models.losses(segment, measure)
        for name, test in tests.items():
            try:
                result = test(triangle)
            except NotEstimable as refusal:
                reasons.append(f"{measure.capitalize()}: {refusal}")
                continue
            row = [result.statistic, result.mean, np.sqrt(result.variance), result.p_value]
            rows[f"{measure.capitalize()}: {name}"] = row
    if not rows:
        raise NotEstimable(" ".join(reasons))
    columns = ["statistic", "expected", "deviation", "p_value"]
    table = pd.DataFrame.from_dict(rows, orient="index", columns=columns)
    return table.assign(rejected=table["p_value"] < 0.05).rename_axis("assumption"), reasons


def by_correlation(client: Client) -> pd.DataFrame:
    """`standing` for the company under the stated correlation and others."""
    stated = client.settings.uncertainty.correlation
    ranges = {
        f"{100 * each:g}%" + " (used)" * (each == stated): company_range(client, each)
        for each in sorted({0.0, 0.5, 1.0, stated})
    }
    return standing(ranges, "correlation")


def by_basis(client: Client) -> pd.DataFrame:
    """`standing` for the company, undiscounted and at the selected payout's present value."""
    valuation, company = Valuation(client), company_range(client)
    rate, compounding = valuation.rate, valuation.settings.compounding
    if valuation.left_out or not company.selected > 0:
        lacking = listed(valuation.left_out) or "the company"
        raise NotEstimable(f"There is no payout for {lacking}, so the range is not discounted.")
    value = sum(each.present_value(rate, compounding).sum() for each in valuation.payouts.values())
    scaled = Rescaled(company.distribution, value / company.selected)
    discounted = replace(company, distribution=scaled, selected=value)
    return standing({"Undiscounted": company, "Discounted": discounted}, "basis")


def mack_judgments(segment: Segment, measure: str) -> Iterator[tuple[str, str, Judgment]]:
    """What the client file states for Mack's model, as `Worksheet.judgments` takes it."""
    choice = getattr(models.block(segment), measure)
    words = {
        "sigma_rule": f"last sigma by {SIGMA_RULES[choice.sigma_rule]}",
        "tail_sigma": f"tail sigma {choice.tail_sigma}",
        "tail_standard_error": f"tail standard error {choice.tail_standard_error}",
    }
    if stated := "; ".join(text for key, text in words.items() if choice.given(key)):
        yield f"Mack's model on {measure} losses", stated[0].upper() + stated[1:], choice

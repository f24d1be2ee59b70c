"""The regression models, fitted to a segment's payments as its client file chooses."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import pandas as pd

from reservekit.client.interim import earned_shares
from reservekit.client.patterns import development
from reservekit.client.schema.fields import Judgment
from reservekit.client.schema.regression import GrowthChoice, PanningChoice
from reservekit.client.segment import Segment, once
from reservekit.client.studies.uncertainty import models
from reservekit.client.study import Indication
from reservekit.core import Estimate, InputError, MissingData, NotEstimable, Triangle
from reservekit.methods import regression
from reservekit.methods.basic.origins import for_origins
from reservekit.methods.uncertainty.record import ANSWERED, RECORDS

LABELS = {
    "constant": "Constant",
    "single-curve": "Single curve",
    "varying-level": "Varying level",
    "smooth-chain-ladder": "Smooth chain ladder",
    "two-way": "Two-way",
}


def asked(segment: Segment, key: str) -> None:
    """Go on only if the client file has this block, or weights the indication of that name."""
    if not (models.block(segment).given(key) or key in segment.selections.named_indications()):
        raise MissingData(f"a request in the client file (uncertainty.{key}: {{}})")


def terms(segment: Segment) -> list[regression.Term]:
    """The trend, events and indices that the client file states."""
    choice = models.block(segment).regression
    stated: list[regression.Term] = [regression.SteadyTrend()] * choice.calendar_trend
    for name, event in choice.events.items():
        with segment.at(f"uncertainty.regression.events.{name}"):
            years = event.start, event.end
            stated.append(regression.Intervention(name, event.shape, *years, event.along))
    indices = choice.indices.items()
    return stated + [regression.OutsideIndex(name, own.values, own.along) for name, own in indices]


def fit(segment: Segment, name: str, paid: Triangle) -> regression.LogLinear:
    """Any of the models, with the client file's base, terms and diagonals."""
    choice, base = models.block(segment).regression, None
    if choice.per:
        base = _whole_periods(segment, segment.data.base(choice.per)).reindex(paid.origins)
    own, latest = terms(segment), choice.latest
    if name == "varying-level":
        return regression.varying_level(paid, choice.drift, exposure=base, terms=own, latest=latest)
    return regression.loglinear(paid, name, exposure=base, terms=own, latest=latest)


@once
def chosen(segment: Segment) -> regression.LogLinear:
    """The client file's model, to the triangle's last age."""
    return fit(segment, models.block(segment).regression.model, models.losses(segment, "paid"))


def regression_estimate(segment: Segment) -> Estimate:
    """The chosen regression, taken to ultimate by the selected paid tail."""
    model, tail = chosen(segment), models.tail(segment, "paid")
    table = model.by_origin.assign(tail=tail, ultimate=model.ultimate * tail)
    return _to_date(segment, Estimate(table, model.notes))


@once
def panning(segment: Segment) -> regression.Panning:
    """Panning's model, with its own tail."""
    choice = models.block(segment).panning or PanningChoice()
    paid = models.losses(segment, "paid")
    if not choice.given("differences"):
        return regression.panning(paid, max(min(choice.differences, len(paid.ages) - 2), 1))
    return regression.panning(paid, choice.differences)


@once
def growth_curve(segment: Segment) -> regression.GrowthFit:
    """The growth curve of cumulative payments."""
    choice = models.block(segment).growth_curve or GrowthChoice()
    return regression.fit_growth(segment.paid, choice.curve, lognormal=choice.errors == "lognormal")


@once
def separation(segment: Segment) -> regression.Separation:
    """The separation method, with the selected paid tail."""
    if (choice := models.block(segment).separation) is None:
        raise MissingData("a rate of future inflation (uncertainty.separation)")
    if choice.per == "exposure":
        volume = segment.exposure
    else:
        volume = development(segment, "reported_counts").estimate.ultimate
    paid, tail = models.losses(segment, "paid"), models.tail(segment, "paid")
    return regression.separation(paid, _whole_periods(segment, volume), choice.inflation, tail)


INDICATIONS = {
    "regression": Indication(
        "Regression",
        regression_estimate,
        "Fits the logarithm of each payment, forecasts the rest, and adds the selected paid tail.",
        "Payments scatter lognormally about the model, and recoveries are immaterial.",
    ),
    "panning": Indication(
        "Weighted regression",
        lambda segment: _to_date(segment, panning(segment)),
        "Fits an effect for each origin and age, trusting early ages most, with its own tail.",
        "All origins pay in one pattern, which goes on falling at its recent rate.",
    ),
    "separation": Indication(
        "Separation",
        lambda segment: _to_date(segment, separation(segment)),
        "Splits payments into a pattern and a cost index, and extends the index at a chosen rate.",
        "Costs follow the year of payment, and the volume measure is consistent across origins.",
    ),
}


def record(name: str) -> str:
    """How a model's ranges fared on real outcomes, in a sentence; empty if it has no record."""
    if name not in ANSWERED:
        return ""
    return (
        f"Model error is left out. On {ANSWERED[name]} Schedule P triangles of 1988-1997, "
        f"the plain model's 90% intervals held {RECORDS[name].cover:.0%} of outcomes, and its "
        f"median error was {RECORDS[name].median_error:.0%}."
    )


def judgments(segment: Segment) -> Iterator[tuple[str, str, Judgment]]:
    """What the client file states for the regression, as `Worksheet.judgments` takes it."""
    choice = models.block(segment).regression
    words = [
        LABELS[choice.model],
        choice.per and f"per unit of {choice.per}",
        choice.latest and f"latest {choice.latest} diagonals",
        choice.drift is not None and f"drift of {choice.drift:g}",
        choice.calendar_trend and "with a calendar trend",
        *(f"with the index {name}" for name in choice.indices),
    ]
    yield "Regression", ", ".join(str(word) for word in words if word), choice
    for name, event in choice.events.items():
        years = f"{event.start}" + (f" to {event.end}" if event.end else "")
        yield f"Event: {name}", f"A {event.shape} at {event.along} year {years}", event


def check(segment: Segment) -> None:
    """Refuse stated settings that the regressions cannot use."""
    choices = models.block(segment)
    choice = choices.regression
    with segment.at("uncertainty.regression"):
        if choice.drift is not None and choice.model != "varying-level":
            raise InputError("drift is for the varying-level model only. Remove one of them.")
        if choice.calendar_trend and choice.model in ("two-way", "smooth-chain-ladder"):
            raise InputError(
                "origin, age and calendar effects cannot all be free. Remove calendar_trend, or "
                "use the varying-level model."
            )
        if choice.per and not segment.data.has(choice.per):
            raise InputError(f"per needs data.{choice.per}. Give that, or remove the key.")
        with suppress(NotEstimable):
            if terms(segment):
                chosen(segment)
    if choices.panning and choices.panning.differences > len(segment.paid.ages) - 2:
        with segment.at("uncertainty.panning.differences"), suppress(NotEstimable):
            panning(segment)
    if choices.separation and not segment.data.has(per := choices.separation.per):
        raise InputError(f"{segment.place}.uncertainty.separation: give data.{per}, or change per.")


def _whole_periods(segment: Segment, volume: pd.Series) -> pd.Series:
    paid = segment.paid
    return for_origins(volume, paid.origins, "volume") / earned_shares(segment, paid)


def _to_date(segment: Segment, estimate: Estimate) -> Estimate:
    """An estimate of whole origins, cut to the accidents that have happened."""
    ultimate = estimate.ultimate * earned_shares(segment, segment.paid)
    return replace(estimate, by_origin=estimate.by_origin.assign(ultimate=ultimate))

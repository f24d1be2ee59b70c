"""The stochastic models, fitted to a segment as its client file chooses."""

from dataclasses import replace

import numpy as np

from reservekit.client.benchmarks import benchmark_pattern
from reservekit.client.interim import earned_shares
from reservekit.client.patterns import development
from reservekit.client.schema.uncertainty import SegmentUncertainty
from reservekit.client.segment import Segment, once
from reservekit.core import Estimate, NotEstimable, Pattern, Triangle
from reservekit.methods import uncertainty
from reservekit.methods.intermediate.interim import regular_history


def block(segment: Segment) -> SegmentUncertainty:
    """The segment's `uncertainty` block, or its defaults."""
    return segment.settings.uncertainty or SegmentUncertainty()


def has_history(segment: Segment) -> bool:
    """Whether paid or reported losses are in step, with link ratios enough to show scatter."""
    triangles = map(segment.data.triangle, segment.losses)
    in_step = (each for each in triangles if regular_history(each) is each)
    return any((~np.isnan(np.diff(each.values))).sum() >= 3 for each in in_step)


def losses(segment: Segment, measure: str) -> Triangle:
    """A triangle whose valuations are all in step, as every model here needs."""
    own = development(segment, measure)
    if own.history is not own.triangle:
        raise NotEstimable(
            "The latest valuation is out of step with the earlier ones, and a range needs whole "
            "development periods. Give every valuation at the same time of year."
        )
    return own.triangle


def fallback(segment: Segment, measure: str) -> Pattern | None:
    """The benchmark that the selection names, for factors that the data do not define."""
    choice = getattr(segment.selections, measure)
    name = choice.fallback or choice.benchmark
    with segment.at(f"selections.{measure}"):
        return benchmark_pattern(segment, name, measure) if name else None


def tail(segment: Segment, measure: str) -> float:
    """The selected development after the triangle's last age."""
    triangle = losses(segment, measure)
    last = triangle.latest_ages.iloc[:1] * 0 + triangle.ages[-1]
    factor = float(development(segment, measure).selected.cdf_at(last).iloc[0])
    if not factor > 0:
        raise NotEstimable(
            f"The selected {measure} pattern has no factor to ultimate at age "
            f"{triangle.ages[-1]}, the triangle's last. Extend the benchmark."
        )
    return factor


@once
def mack(segment: Segment, measure: str) -> uncertainty.Mack:
    """Mack's model with the selected tail. If the tail's error cannot be read, it says so."""
    choice, triangle = getattr(block(segment), measure), losses(segment, measure)
    fixed = {
        "sigma_rule": choice.sigma_rule,
        "tail": tail(segment, measure),
        "fallback": fallback(segment, measure),
    }
    sigma, error = choice.tail_sigma, choice.tail_standard_error
    try:
        return uncertainty.mack(triangle, tail_sigma=sigma, tail_standard_error=error, **fixed)
    except NotEstimable as refusal:
        model = uncertainty.mack(
            triangle, tail_sigma=sigma or 0.0, tail_standard_error=error or 0.0, **fixed
        )
        doubt = (f"{refusal} Until then, what is not given is taken as zero.",)
        return replace(model, tail=replace(model.tail, notes=doubt, warnings=doubt))


def glm(segment: Segment) -> uncertainty.OdpGlm:
    """The over-dispersed Poisson model of payments."""
    return uncertainty.odp_glm(losses(segment, "paid"), fallback=fallback(segment, "paid"))


@once
def bootstrap(segment: Segment) -> uncertainty.OdpBootstrap:
    """The bootstrap of payments."""
    shared, outside = segment.client.uncertainty, fallback(segment, "paid")
    paid = losses(segment, "paid")
    return uncertainty.odp_bootstrap(paid, shared.simulations, shared.seed, fallback=outside)


@once
def calibrated(segment: Segment) -> uncertainty.Calibrated:
    """The calibrated model on all that the segment has of paid, reported and premium."""
    paid, shared = losses(segment, "paid"), segment.client.uncertainty
    reported = segment.reported if segment.data.has("reported") else None
    premium = None
    if segment.data.has("premium"):
        premium = segment.premium / earned_shares(segment, paid)
    return uncertainty.calibrated_unpaid(
        paid,
        reported,
        premium,
        shared.simulations,
        shared.seed,
        fallback=fallback(segment, "paid"),
        reported_fallback=fallback(segment, "reported") if reported else None,
    )


def calibrated_estimate(segment: Segment) -> Estimate:
    """The calibrated model's blend, taken to ultimate by the selected paid tail."""
    model = calibrated(segment)
    table = model.by_origin.assign(
        tail=tail(segment, "paid"), earned=earned_shares(segment, model.paid)
    )
    ultimate = (table["latest"] + table["unpaid"]) * table["tail"] * table["earned"]
    return Estimate(table.assign(ultimate=ultimate), model.warnings)

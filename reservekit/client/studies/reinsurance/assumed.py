"""An assuming company's projections, as its client file chooses."""

from dataclasses import replace

import numpy as np
import pandas as pd

from reservekit.client.benchmarks import benchmark_pattern
from reservekit.client.ceded.contracts import block, origin_basis
from reservekit.client.interim import at_valuation
from reservekit.client.patterns import Development, develop_as_chosen, development, for_restated
from reservekit.client.payout import origin_ages
from reservekit.client.schema.assumed import AssumedSettings
from reservekit.client.segment import Segment, once
from reservekit.client.selection import reserves
from reservekit.core import Estimate, InputError, MissingData, Pattern, Triangle, divide
from reservekit.methods import reinsurance
from reservekit.methods.basic import chain_ladder
from reservekit.methods.basic.origins import origin_note

KEY = "reinsurance.assumed"


def choices(segment: Segment) -> AssumedSettings:
    """The segment's `assumed` settings; the defaults if it has none."""
    return block(segment).assumed or AssumedSettings()


@once
def earned(segment: Segment) -> pd.Series:
    """The share of each origin's policies that is earned; 1 unless the origins are policy years."""
    stated, origins = choices(segment).earned, segment.origins
    with segment.at(f"{KEY}.earned"):
        if origin_basis(segment) != "policy":
            if stated:
                raise InputError('this is for policy years. Set origin_basis to "policy".')
            return pd.Series(1.0, origins)
        shares = stated.on(origins) if stated else pd.Series(np.nan, origins)
        ages, grain = origin_ages(segment), segment.data.triangle(segment.losses[0]).grain
        if grain != 12 and (shares.isna() & (ages < 12 + grain)).any():
            raise InputError("the default is for whole years. Give each unexpired origin's share.")
        return shares.fillna(reinsurance.earned_fraction(ages) if grain == 12 else 1.0)


def _applied(segment: Segment, triangle: Triangle, history: Triangle, pattern: Pattern) -> Pattern:
    """A policy year is developed whole, since `earned` then cuts it to the valuation date."""
    to_date = origin_basis(segment) != "policy"
    return at_valuation(segment, triangle, history, pattern, amounts=to_date)


def _pattern(segment: Segment, own: Development) -> Pattern:
    return _applied(segment, own.triangle, own.history, own.selected)


def _triangle(segment: Segment, key: str, label: str) -> Triangle:
    if (source := getattr(choices(segment), key)) is None:
        raise MissingData(f"a triangle of {label} ({KEY}.{key})")
    with segment.at(f"{KEY}.{key}"):
        triangle = segment.data.read(source, reserves=key != "premium")
        if not triangle.origins.equals(segment.origins):
            raise InputError(f"{source.path} has other origins than the losses. Give the same.")
        return triangle


@once
def premium_development(segment: Segment) -> Development:
    """The development of premium reported."""
    triangle, choice = _triangle(segment, "premium", "premium"), choices(segment).premium_pattern
    own = develop_as_chosen(segment, "premium", triangle, choice, f"{KEY}.premium_pattern")
    return replace(own, name="reported premium", pattern=_pattern(segment, own))


def ultimate_premium(segment: Segment) -> pd.Series:
    """Each whole origin's premium: developed, or else earned premium over the share earned."""
    if choices(segment).premium:
        return premium_development(segment).estimate.ultimate
    return divide(segment.premium, earned(segment))


@once
def underwriting_years(segment: Segment) -> Estimate:
    """Reported development of whole years, the loss ratio test, and the part earned."""
    own, test = development(segment, "reported"), choices(segment).loss_ratio_test
    priced = choices(segment).premium or segment.data.has("premium")
    premium = ultimate_premium(segment) if priced else np.nan
    found = reinsurance.underwriting_year(
        own.triangle, _pattern(segment, own), premium, earned(segment)
    )
    ratio, relative = found.by_origin["loss_ratio"], found.by_origin["against_neighbours"]
    outside = (ratio < test.low) | (ratio > test.high)
    apart = (relative > test.neighbors) | (relative < 1 / test.neighbors)
    band = f"the implied loss ratio is outside {test.low:.0%} to {test.high:.0%}"
    notes = (
        *origin_note(outside, band),
        *origin_note(apart, "the implied loss ratio is far from those of the years either side"),
    )
    return Estimate(found.by_origin.assign(flagged=outside | apart), (*found.notes, *notes))


def stanard_buhlmann(segment: Segment, by_layer: bool = False) -> Estimate:
    """On the selected reported pattern, or the layer's. `whole_year` is before earning."""
    own, choice = development(segment, "reported"), choices(segment).stanard_buhlmann
    pattern = layer_pattern(segment) if by_layer else own.selected
    premium = ultimate_premium(segment)
    with segment.at(f"{KEY}.stanard_buhlmann"):
        found = reinsurance.stanard_buhlmann(
            own.triangle,
            premium,
            _applied(segment, own.triangle, own.history, pattern),
            on_level=choice.on_level.on(segment.origins) if choice.on_level else 1.0,
            credibility=choice.credibility,
        )
    return _earned_part(segment, found)


def _earned_part(segment: Segment, whole: Estimate) -> Estimate:
    share = earned(segment)
    table = whole.by_origin.assign(whole_year=whole.ultimate, earned=share)
    return Estimate(table.assign(ultimate=whole.ultimate * share), whole.notes)


def layer_pattern(segment: Segment) -> Pattern:
    """The layer's reporting pattern, from outside patterns."""
    if (layer := choices(segment).layer) is None:
        raise MissingData(f"outside patterns for the ends of the layer ({KEY}.layer)")
    with segment.at(f"{KEY}.layer"):
        low, high = (
            benchmark_pattern(segment, end.benchmark, "reported")
            for end in (layer.retention, layer.top)
        )
        return reinsurance.layer_pattern(layer.retention.share, low, layer.top.share, high)


def reporting_speeds(segment: Segment) -> pd.DataFrame:
    """The share reported by age: in each of `compare_patterns`, and as selected."""
    with segment.at(f"{KEY}.compare_patterns"):
        names = choices(segment).compare_patterns
        shares = {name: benchmark_pattern(segment, name, "reported").emerged for name in names}
    if choices(segment).layer:
        shares["This layer"] = layer_pattern(segment).emerged
    if not shares:
        raise MissingData(f"benchmarks to compare with ({KEY}.compare_patterns)")
    return pd.DataFrame(shares | {"Selected": development(segment, "reported").selected.emerged})


@once
def additional_case(segment: Segment) -> Triangle:
    """The reinsurer's additional case reserves at each valuation."""
    return _triangle(segment, "additional_case", "additional case reserves")


@once
def with_additional_case(segment: Segment) -> Development:
    """The development of reported losses and additional case reserves together."""
    whole, key = segment.reported + additional_case(segment), f"{KEY}.additional_case_pattern"
    if not whole.latest_ages.equals(segment.reported.latest_ages):
        with segment.at(f"{KEY}.additional_case"):
            raise InputError("an origin has no amount at the valuation date. Write 0 for none.")
    choice = choices(segment).additional_case_pattern or for_restated(segment, "reported")
    own = develop_as_chosen(segment, "reported", whole, choice, key)
    return replace(own, name="reported losses with ACRs", pattern=_pattern(segment, own))


def additional_case_development(segment: Segment) -> Estimate:
    """The chain ladder with additional case reserves, cut to the part earned."""
    own = with_additional_case(segment)
    return _earned_part(segment, chain_ladder(own.triangle, own.pattern))


def unpaid_by_source(segment: Segment) -> pd.DataFrame:
    """The selected unpaid as cedents' case reserves, additional ones and IBNR."""
    own, table = choices(segment), reserves(segment)
    if not (own.additional_case or own.cedent_ibnr):
        raise MissingData(f"additional case reserves ({KEY}.additional_case)")
    additional = additional_case(segment).latest if own.additional_case else 0.0 * table["case"]
    with segment.at(f"{KEY}.cedent_ibnr"):
        advised = own.cedent_ibnr.on(segment.origins).fillna(0.0) if own.cedent_ibnr else 0.0
    return reinsurance.additional_case_reserves(
        table["ultimate"], segment.paid.latest, table["case"], additional, advised
    )

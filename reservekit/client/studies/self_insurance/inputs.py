"""A self-insured segment's settings, payroll and patterns, ready for the methods."""

from contextlib import AbstractContextManager
from typing import Any

import pandas as pd

from reservekit.client.benchmarks import benchmark_pattern
from reservekit.client.client import Client
from reservekit.client.patterns import selected_pattern
from reservekit.client.payout import origin_ages
from reservekit.client.reading import read_list, to_client_units
from reservekit.client.schema.self_insurance import SelfInsuranceSettings
from reservekit.client.segment import Segment, once
from reservekit.core import InputError, MissingData, Pattern
from reservekit.core.errors import listed
from reservekit.methods import self_insurance as methods

ONE_CLASS = "All"


def programme(client: Client) -> list[Segment]:
    """The segments that share the fund."""
    return [segment for segment in client.segments if segment.settings.self_insurance]


def block(segment: Segment) -> SelfInsuranceSettings:
    """The segment's `self_insurance` block, or an empty one."""
    return segment.settings.self_insurance or SelfInsuranceSettings()


def needed(segment: Segment, key: str) -> Any:
    """A key of the block that a method cannot do without."""
    if (value := getattr(block(segment), key)) is None:
        raise MissingData(f"self_insurance.{key}")
    return value


def at(segment: Segment, key: str) -> AbstractContextManager[None]:
    """A block whose refusals name this key of `self_insurance`."""
    return segment.at(f"self_insurance.{key}")


@once
def years(segment: Segment) -> pd.Index:
    """The origins, and then the coming year."""
    origins = segment.origins
    if origin_ages(segment).tolist() != list(range(12 * len(origins), 0, -12)):
        raise InputError(
            f"{segment.place}.self_insurance: a funding study needs consecutive yearly origins, "
            "valued at the end of the newest. Give a year without losses as zero, and project "
            "data from an earlier date to the year's end."
        )
    return pd.Index([*origins, methods.coming_origin(origins)], name="origin")


def growth(segment: Segment) -> float:
    """The yearly growth in losses from one origin to the next."""
    return methods.yearly_growth(needed(segment, "loss_trend"), needed(segment, "exposure_trend"))


@once
def payroll(segment: Segment) -> pd.DataFrame:
    """Payroll by year and class, with the coming year. A class absent from a year has none."""
    source, wanted = needed(segment, "payroll"), years(segment)
    with at(segment, "payroll"):
        kinds = {"origin": "origin", "class": "text", "payroll": "number"}
        rows = read_list(segment.files, source, kinds, optional=("class",))
        if "class" not in rows or rows["class"].isna().all():
            rows = rows.assign(**{"class": ONE_CLASS})
        wrong = rows.isna().any(axis=1) | rows.duplicated(["origin", "class"])
        if (wrong := wrong | (rows["payroll"] < 0)).any():
            raise InputError(
                f"{source.path} has a blank, negative or repeated entry for "
                f"{listed(rows['origin'][wrong].unique())}. Give each class one payroll a year."
            )
        table = rows.set_index(["origin", "class"])["payroll"].unstack(fill_value=0.0)
        if wanted[-2] not in table.index:
            raise InputError(f"{source.path} has no payroll for {wanted[-2]}. Add that year.")
        table = table.reindex(wanted) * to_client_units(segment.client, source.units)
    if table.iloc[-1].notna().all():
        return table
    return methods.with_coming_year(table.iloc[:-1], needed(segment, "exposure_trend"))


def pattern(segment: Segment, measure: str) -> Pattern:
    """The benchmark that the block names, or else the segment's selected pattern."""
    if named := block(segment).benchmarks:
        with at(segment, f"benchmarks.{measure}"):
            return benchmark_pattern(segment, getattr(named, measure), measure)
    if measure not in segment.losses:
        raise MissingData(f"a {measure} pattern (self_insurance.benchmarks)")
    return selected_pattern(segment, measure)


def cdf(segment: Segment, measure: str) -> pd.Series:
    """Each origin's factor to ultimate."""
    return pattern(segment, measure).cdf_at(origin_ages(segment).loc[years(segment)[:-1]])


def case_reserves(segment: Segment) -> pd.Series:
    """Each origin's case reserves."""
    return segment.data.triangle("case").latest.reindex(segment.origins)


def yearly_payments(segment: Segment) -> pd.Series:
    """All origins' payments in each year: as the block gives them, or from the paid triangle."""
    if choice := block(segment).calendar_payments:
        with at(segment, "calendar_payments.paid"):
            return choice.paid.on(segment.origins)
    if not segment.data.has("paid"):
        raise MissingData("yearly payments (self_insurance.calendar_payments)")
    paid = segment.paid.to_frame().reindex(segment.origins, columns=origin_ages(segment)[::-1])
    cells = paid.to_numpy()[:, ::-1]
    to_date = [cells.diagonal(back).sum() for back in range(len(cells), -1, -1)]
    return pd.Series(to_date).diff().iloc[1:].set_axis(segment.origins)

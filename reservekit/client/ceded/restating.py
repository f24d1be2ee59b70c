"""Every origin's claims, restated to the terms of one layer."""

from dataclasses import replace
from typing import cast

import numpy as np
import pandas as pd

from reservekit.client.ceded.cells import cells, latest_cells
from reservekit.client.ceded.contracts import Contract, programme
from reservekit.client.payout import origin_ages
from reservekit.client.schema.data import Measure
from reservekit.client.segment import Segment
from reservekit.core import Array, Origin, Pattern, Triangle
from reservekit.methods import reinsurance
from reservekit.methods.basic.timing import payout_shares
from reservekit.methods.reinsurance import ExcessOfLoss, QuotaShare, Treaty


def inuring(contract: Contract) -> list[Contract]:
    """The treaties of the same year that apply before this one."""
    year = programme(contract.segment)[contract.origin]
    return [other for other in year if other.settings.tier < contract.settings.tier]


class Restated:
    """Each origin's claims under one layer, and under the treaties that inure to it."""

    def __init__(self, segment: Segment, contract: Contract) -> None:
        self.segment, self.treaty = segment, contract.treaty()
        cover = self.treaty.cover
        capped = isinstance(cover, QuotaShare) and ExcessOfLoss(cover.cap)
        self.layer = cast(ExcessOfLoss, capped or cover)
        self.below: dict[Origin, list[Treaty]] = {}
        lower = inuring(contract)
        for origin, year in programme(segment).items():
            own = {other.position: other for other in year}
            # Insured values are asked for only in the years that have a surplus treaty.
            if all(c.position in own for c in lower if c.settings.type == "surplus"):
                self.below[origin] = [own.get(c.position, c).treaty() for c in lower]

    def amounts(self, measure: Measure, origin: Origin, age: int, layer: ExcessOfLoss) -> Array:
        cell = cells(self.segment, measure)[origin, age]
        subject = reinsurance.cede(cell.amounts, self.below[origin], cell.claims)
        return replace(self.treaty, cover=layer).covered(
            subject.subject(self.treaty.tier), cell.claims
        )

    def triangles(self, measure: Measure) -> tuple[Triangle, Triangle]:
        """Loss and ALAE in the layer at its base retention."""
        gross, base = self.segment.data.triangle(measure), replace(self.layer, step=0.0)
        values = np.full((2, *gross.values.shape), np.nan)
        for origin, age in cells(self.segment, measure):
            if origin in self.below:
                at = gross.origins.get_loc(origin), gross.ages.index(age)
                values[:, *at] = self.amounts(measure, origin, age, base).sum(axis=1)
        return gross.with_values(values[0]), gross.with_values(values[1])

    def indexed(self, at_base: pd.Series, paid: Pattern) -> tuple[pd.Series, pd.Series]:
        """The factor on what is not yet closed, and the ultimate: closed claims are as settled."""
        segment, own = self.segment, self.layer
        latest, ages = latest_cells(segment, "reported"), segment.reported.latest_ages
        sizes, closed = [], {}
        for origin in self.below:
            cell, age = latest[origin], ages[origin]
            whole, base, actual = (
                self.amounts("reported", origin, age, each)
                for each in (ExcessOfLoss(0.0), replace(own, step=0.0), own)
            )
            size, group = (
                reinsurance.counted(whole, self.treaty.alae),
                getattr(cell.claims, own.per),
            )
            sizes += list(size if group is None else np.bincount(group, size))
            closed[origin] = base[0] @ cell.closed, actual[0] @ cell.closed
        shares = payout_shares(paid, origin_ages(segment), segment.selections.tail_years)
        factors = pd.Series(1.0, at_base.index)
        for origin in self.below if max(sizes, default=0) > own.retention else ():
            # Claims open on average in mid-origin, and counting full years loses half a year.
            years = np.maximum(
                (ages[origin] - segment.reported.grain / 2) / 12 - 1 + shares.columns, 0
            )
            terms = own.retention, own.step, years, shares.loc[origin], own.limit
            factors[origin] = reinsurance.indexing_factor(sizes, *terms)
        known = pd.DataFrame(closed, ["base", "actual"]).T
        return factors, known["actual"] + (at_base - known["base"]) * factors

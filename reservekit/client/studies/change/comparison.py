"""Two sets of estimates side by side: what emerged, and why the ultimates moved."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from reservekit.client.studies.change.estimates import Estimates, SegmentEstimates
from reservekit.core import NotEstimable
from reservekit.core.errors import listed
from reservekit.methods import basic
from reservekit.methods.change import STEPS, Selected, analysis_of_change
from reservekit.methods.intermediate import with_cdf

LABELS = {
    "dropped": "Origins dropped",
    "new_period": "New period",
    "experience": "Experience",
    "pattern": "Pattern",
    "expected_loss": "Expected loss",
    "other": "Other methods",
    "weights": "Weights or overrides",
}
_ONLY_IF_USED = ("dropped", "other")
_NOTHING = Selected(pd.Series(dtype=float), {}, pd.Series(dtype=float))


@dataclass(frozen=True, eq=False)
class Comparison:
    """Two runs in the same units. Segments are matched by name, and origins by label."""

    prior: Estimates
    current: Estimates

    @cached_property
    def by_origin(self) -> dict[str, pd.DataFrame]:
        """Each segment's analysis of change."""
        names = dict.fromkeys([*self.current.segments, *self.prior.segments])
        return {
            name: analysis_of_change(
                *(
                    side.segments[name].selected() if name in side.segments else _NOTHING
                    for side in (self.prior, self.current)
                )
            )
            for name in names
        }

    @cached_property
    def by_segment(self) -> pd.DataFrame:
        """The totals of each segment's analysis. A total with a missing part is missing."""
        sums = [table.sum(skipna=False) for table in self.by_origin.values()]
        names = pd.Index(list(self.by_origin), name="segment")
        return pd.DataFrame(sums, names, ["prior", *STEPS, "change", "current"], dtype=float)

    @property
    def steps(self) -> dict[str, str]:
        """The steps worth a column, with their labels."""
        used = {s for s in STEPS for table in self.by_origin.values() if table[s].any()}
        return {s: LABELS[s] for s in STEPS if s in used or s not in _ONLY_IF_USED}

    def unpaid(self) -> pd.DataFrame:
        """By segment: prior unpaid, less paid since, plus the change in ultimate, is current."""
        old, new = (
            side.totals().reindex(self.by_segment.index, fill_value=0.0)
            for side in (self.prior, self.current)
        )
        table = {"prior": old["unpaid"], "paid": new["paid"] - old["paid"]}
        return pd.DataFrame(table).assign(change=self.by_segment["change"], current=new["unpaid"])

    def actual_vs_expected(self, segment: str) -> Iterator[tuple[str, basic.Working]]:
        """For paid and reported losses, what emerged against the earlier pattern's forecast."""
        if self.current.valuation_date <= self.prior.valuation_date:
            raise NotEstimable("Both runs have one valuation date, so nothing has emerged between.")
        if segment not in self._pairs():
            return
        old, new = self._pairs()[segment]
        for measure, was in old.losses.items():
            if (now := new.losses.get(measure)) and set(old.origins) & set(new.origins):
                before, after, pattern = was.triangle(), now.triangle(), was.pattern()
                ages = pd.concat([before.latest_ages, after.latest_ages])
                between = ages[(ages > 0) & (ages < pattern.ages[-1]) & ~ages.isin(pattern.ages)]
                if len(between):
                    between = pd.Series(between.unique(), between.unique())
                    pattern = with_cdf(pattern, old.selected().cdf_at(pattern, between))
                result = basic.actual_vs_expected(before, after, pattern, tail_years=old.tail_years)
                kept = result.by_origin[result.by_origin.index.isin(new.origins)]
                yield measure, basic.Working(kept, result.notes)

    def cautions(self) -> Iterator[str]:
        """Signs that the two runs are not like for like."""
        if self.prior.client != self.current.client:
            yield f'The earlier run is of "{self.prior.client}", not "{self.current.client}".'
        pairs = self._pairs()
        for side, which, step in (
            (self.prior, "earlier", "origins dropped"),
            (self.current, "later", "new period"),
        ):
            if alone := [name for name in side.segments if name not in pairs]:
                yield f"Only the {which} run has {listed(alone)}. Its ultimate counts as {step}."
        for name, (old, new) in pairs.items():
            if not set(old.origins) & set(new.origins):
                yield f"{name}: the two runs have no origin in common."
            if old.reinsurance and new.reinsurance and old.reinsurance != new.reinsurance:
                yield f"{name} was {old.reinsurance} of reinsurance, and is now {new.reinsurance}."
            for measure in (measure for measure in old.losses if measure in new.losses):
                was, now = (side.losses[measure].triangle().to_frame() for side in (old, new))
                moved = ((now.reindex_like(was) - was).abs() > 1e-9 * was.abs()).any(axis=1)
                if moved.any():
                    yield (
                        f"{name}: the {measure} losses of {listed(moved.index[moved])} differ "
                        "from the earlier run's at the same ages. Any change in what was the "
                        "latest value counts as experience."
                    )

    def _pairs(self) -> dict[str, tuple[SegmentEstimates, SegmentEstimates]]:
        earlier = self.prior.segments
        return {n: (earlier[n], new) for n, new in self.current.segments.items() if n in earlier}

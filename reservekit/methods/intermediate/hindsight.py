"""Past reserves judged by what is known now (Degerness and Asch, CLRS 1986)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import Pattern, Triangle, divide
from reservekit.methods.basic.origins import ByOrigin, for_origins, on_cells_of


@dataclass(frozen=True, eq=False)
class Runoff:
    """For every past cell, the reserve that today's ultimate says was needed."""

    paid: Triangle
    case: Triangle
    ultimate: pd.Series
    booked: Triangle
    """The ultimates carried at each valuation; missing if not known."""

    @property
    def required(self) -> Triangle:
        """Ultimate less paid."""
        return self.paid * -1.0 + self.ultimate

    @property
    def required_ibnr(self) -> Triangle:
        """Ultimate less reported."""
        return self.required - self.case

    @property
    def carried(self) -> Triangle:
        """Case reserves plus carried IBNR."""
        return self.booked - self.paid

    @property
    def margin(self) -> Triangle:
        """Carried less required; negative if the reserve was deficient."""
        return self.booked - self.ultimate

    def at(self, month: int) -> pd.DataFrame:
        """The test of one accounting date, by origin.

        Columns: paid_since, current_case, current_ibnr, required, case, carried, margin.
        """
        rows, columns = np.nonzero(self.paid.valuation_months == month)
        triangles = {"paid": self.paid, "case": self.case, "carried": self.carried}
        cells = {name: each.values[rows, columns] for name, each in triangles.items()}
        then = pd.DataFrame(cells, self.paid.origins[rows])
        table = (self.paid.latest - then["paid"]).reindex(then.index).to_frame("paid_since")
        table["current_case"] = self.case.latest
        table["current_ibnr"] = self.ultimate - self.paid.latest - self.case.latest
        table["required"] = self.ultimate - then["paid"]
        return table.assign(
            case=then["case"], carried=then["carried"], margin=then["carried"] - table["required"]
        )

    def ratios(self, base: ByOrigin) -> dict[str, Triangle]:
        """Paid, case, hindsight ibnr and hindsight reserve, over premium or ultimate."""
        units = for_origins(base, self.paid.origins, "premium or ultimate")
        parts = self.paid, self.case, self.required_ibnr, self.required
        names = "paid", "case", "ibnr", "reserve"
        return {name: part / units for name, part in zip(names, parts, strict=True)}


def hindsight_runoff(
    paid: Triangle, reported: Triangle | None, ultimate: ByOrigin, booked: Triangle | None = None
) -> Runoff:
    """Set each past valuation beside today's ultimates, which the test takes to be right."""
    paid = paid.to_cumulative()
    unknown = paid * np.nan
    case = unknown if reported is None else on_cells_of(paid, reported, "reported") - paid
    carried = unknown if booked is None else on_cells_of(paid, booked, "booked")
    return Runoff(paid, case, for_origins(ultimate, paid.origins, "ultimate"), carried)


def booked_at_ratios(reported: Triangle, premium: pd.Series, ibnr_ratios: pd.Series) -> Triangle:
    """The ultimates of a company that carries IBNR as a share of premium at each age."""
    shares = ibnr_ratios.reindex(reported.ages).to_numpy()
    return reported + reported.with_values(reported.values * 0 + shares) * premium


def runoff_by_component(known: pd.DataFrame, unreported: pd.DataFrame) -> pd.DataFrame:
    """What case reserves and IBNR at an accounting date have since cost, each apart.

    `known` is for claims reported by that date, with columns carried, paid (since) and case (now).
    `unreported` is for claims reported later, and also has ibnr (now). Columns: carried, paid,
    case, case_runoff, ibnr_runoff, runoff, case_margin, ibnr_margin.
    """
    table = (known + unreported)[["carried", "paid", "case"]]
    case = known["paid"] + known["case"]
    ibnr = unreported["paid"] + unreported["case"] + unreported["ibnr"]
    return table.assign(
        case_runoff=case,
        ibnr_runoff=ibnr,
        runoff=case + ibnr,
        case_margin=known["carried"] - case,
        ibnr_margin=unreported["carried"] - ibnr,
    )


def by_calendar_year(cumulative: Triangle) -> pd.Series:
    """All origins' increments, summed by the calendar year in which they fall."""
    amounts = cumulative.incremental().values.ravel()
    years = pd.Index(cumulative.valuation_months.ravel() // 12, name="year")
    return pd.Series(amounts, years).groupby("year").sum(min_count=1)


@dataclass(frozen=True, eq=False)
class Emergence:
    """What some ultimates and a pattern expect to emerge, against what did."""

    expected: Triangle
    """Cumulative, at every age of the pattern, past and future."""
    by_origin: pd.DataFrame
    """Columns: ultimate, expected, actual, difference, next_period."""
    excess: float
    """Total expected over total actual, less 1."""
    notes: tuple[str, ...]


def emergence_test(actual: Triangle, ultimate: ByOrigin, pattern: Pattern) -> Emergence:
    """Expected to date = ultimate / cdf. Both must date from an earlier valuation to test anything.

    An origin with no ultimate counts in the actual total alone.
    """
    ultimates, ages = for_origins(ultimate, actual.origins, "ultimate"), actual.latest_ages
    square = np.outer(ultimates, pattern.emerged)
    to_date = divide(ultimates, pattern.cdf_at(ages))
    following = pattern.emerged.diff().shift(-1)
    table = ultimates.to_frame("ultimate").assign(
        expected=to_date,
        actual=actual.latest,
        difference=actual.latest - to_date,
        next_period=ultimates * ages.map(following),
    )
    modelled = table.dropna(subset="difference")
    circular = np.allclose(modelled["expected"], modelled["actual"], rtol=1e-9, atol=0)
    note = "Expected equals actual because the ultimates come from this pattern. Nothing is tested."
    return Emergence(
        Triangle(square, actual.starts, pattern.ages, actual.grain),
        table,
        float(divide(to_date.sum(), actual.latest.sum()) - 1),
        (note,) * circular,
    )

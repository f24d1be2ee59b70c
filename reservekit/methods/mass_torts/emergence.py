"""Whether a triangle moves by age or by calendar year (Bouska, CAS Forum, 1996, Appendix A)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import Triangle
from reservekit.methods.basic import develop
from reservekit.methods.intermediate import by_calendar_year


@dataclass(frozen=True, eq=False)
class CalendarTest:
    """The shares are of the variance of log link ratios; missing if there is too little of it."""

    factors: pd.Series
    """Simple averages of the link ratios, which is the development that the triangle suggests."""
    by_year: pd.Series
    by_age_share: float
    by_year_share: float

    @property
    def fails(self) -> bool:
        """Whether the calendar year explains more than the age does."""
        return self.by_year_share > self.by_age_share + 1e-9


def calendar_emergence_test(triangle: Triangle) -> CalendarTest:
    """Compare how much of the log link ratios the means by age, and by calendar year, explain."""
    triangle = triangle.to_cumulative()
    ratios = triangle.link_ratios().to_numpy()
    used = ratios > 0
    logs = pd.Series(np.log(ratios[used]))

    def explained(groups: np.ndarray) -> float:
        if len(logs) < 4 or logs.var() < 1e-18:
            return np.nan
        return float(logs.groupby(groups).transform("mean").var() / logs.var())

    return CalendarTest(
        develop(triangle, "simple").factors,
        by_calendar_year(triangle).dropna(),
        explained(used.nonzero()[1]),
        explained(triangle.valuation_months[:, 1:][used] // 12),
    )

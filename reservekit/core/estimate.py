"""One method's estimate of ultimates."""

from dataclasses import dataclass

import pandas as pd


@dataclass(frozen=True, eq=False, repr=False)
class Estimate:
    """A method's working by origin.

    `by_origin` has `latest`, `ultimate` and the method's own columns. An ultimate is finite, or
    missing with its reason in `notes`.
    """

    by_origin: pd.DataFrame
    notes: tuple[str, ...] = ()

    @property
    def ultimate(self) -> pd.Series:
        """The ultimate of each origin."""
        return self.by_origin["ultimate"]

    @property
    def total_ultimate(self) -> float:
        """The sum of the ultimates; missing if any of them is."""
        return float(self.ultimate.sum(skipna=False))

    def __repr__(self) -> str:
        total = f"Total ultimate: {self.total_ultimate:,.2f}"
        return "\n".join([self.by_origin.to_string(na_rep=""), total, *self.notes])

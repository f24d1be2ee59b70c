"""`estimates.json`: a run's selected ultimates, and enough of their working to explain a change.

A later study reads these figures as they were reported. It never works them out again.
"""

from datetime import date
from pathlib import Path
from typing import Literal, Self

import numpy as np
import pandas as pd
from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from reservekit.core import InputError, Origin, Pattern, Triangle
from reservekit.methods.change import Projection, Selected

Figures = list[float | None]
RESERVES = ("paid", "reported", "ultimate", "unpaid")
WORKING = ("weight", "ultimate", "age", "latest", "cdf", "adjustment", "expected")


class _Stored(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)


class Losses(_Stored):
    """A cumulative triangle, and the factors to ultimate selected for it by age."""

    starts: list[int]
    ages: list[int]
    grain: int
    values: list[Figures]
    cdf: dict[int, float | None]

    def triangle(self) -> Triangle:
        values = np.array(self.values, dtype=float)
        return Triangle(values, tuple(self.starts), tuple(self.ages), self.grain)

    def pattern(self) -> Pattern:
        return Pattern.from_cdf(pd.Series(self.cdf, dtype=float))


class Method(_Stored):
    """An indication: the columns `WORKING`, and the losses and passes that it uses, if any."""

    by_origin: dict[str, Figures]
    losses: str | None = None
    passes: int | None = None


class SegmentEstimates(_Stored):
    """A segment, or a reserve estimated as a whole, with the columns `RESERVES`."""

    origins: list[Origin]
    by_origin: dict[str, Figures]
    reinsurance: str | None = None
    newest_earned: float = 1
    tail_years: float = 5
    losses: dict[str, Losses] = {}
    methods: dict[str, Method] = {}

    @model_validator(mode="after")
    def _whole(self) -> Self:
        tables = [(method.by_origin, WORKING) for method in self.methods.values()]
        for table, columns in [(self.by_origin, RESERVES), *tables]:
            if any(len(table.get(column, ())) != len(self.origins) for column in columns):
                raise ValueError("a column is missing or cut short")
        if any(method.losses not in (None, *self.losses) for method in self.methods.values()):
            raise ValueError("a triangle is missing")
        return self

    def reserves(self) -> pd.DataFrame:
        """The columns `RESERVES` by origin."""
        return self._frame(self.by_origin)

    def selected(self) -> Selected:
        """The selection, as the analysis of change takes it."""
        patterns = {name: losses.pattern() for name, losses in self.losses.items()}
        methods = {
            name: Projection(self._frame(m.by_origin), patterns.get(m.losses or ""), m.passes)
            for name, m in self.methods.items()
        }
        ultimate = self.reserves()["ultimate"]
        earned = pd.Series(1.0, ultimate.index)
        earned.iloc[-1] = self.newest_earned
        grain = next((losses.grain for losses in self.losses.values()), 12)
        return Selected(ultimate, methods, earned, grain, self.tail_years)

    def _frame(self, columns: dict[str, Figures]) -> pd.DataFrame:
        return pd.DataFrame(columns, pd.Index(self.origins, name="origin"), dtype=float)


class Estimates(_Stored):
    """The contents of `estimates.json`. A missing figure is null."""

    format: Literal[1]
    client: str
    valuation_date: date
    units: str
    decimals: int
    segments: dict[str, SegmentEstimates]

    def totals(self) -> pd.DataFrame:
        """The columns `RESERVES` by segment. A total with a missing part is missing."""
        sums = [segment.reserves().sum(skipna=False) for segment in self.segments.values()]
        names = pd.Index(list(self.segments), name="segment")
        return pd.DataFrame(sums, names, list(RESERVES), dtype=float)

    def write(self, path: Path) -> None:
        """Save at full precision."""
        path.write_bytes(f"{self.model_dump_json()}\n".encode())


def read_estimates(path: Path) -> Estimates:
    """The estimates that a run saved."""
    try:
        return Estimates.model_validate_json(path.read_bytes())
    except OSError:
        raise InputError(
            f"{path.parent} has no {path.name}. Name a folder that `reservekit run` wrote."
        ) from None
    except ValidationError:
        raise InputError(
            f"{path} is damaged, or is not from a release that this one can read. Repeat that run."
        ) from None

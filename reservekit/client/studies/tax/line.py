"""One tax line's factors: from the client's file, and recomputed from pattern and rate."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd

from reservekit.client.studies.tax.reading import PRIOR
from reservekit.core import Array, InputError, MissingData, round_half_up
from reservekit.core.errors import located
from reservekit.methods import tax

ESTIMATE = "Estimate, not for filing"


@dataclass(frozen=True, eq=False)
class LinePattern:
    """A payment pattern as the client file gives it."""

    given: Array
    complete: bool = False
    """True if it runs to the last payment, so that the law adds nothing."""

    def under(self, regime: tax.Regime) -> Array:
        """The whole pattern."""
        return self.given if self.complete else tax.statutory_pattern(self.given, regime)


@dataclass(frozen=True, eq=False)
class Line:
    """What fixes a line's factors. `place` is that of the `tax` block, for refusals."""

    name: str
    regime: tax.Regime
    place: str
    rates: Mapping[int, float]
    patterns: Mapping[str, LinePattern]
    """By determination year, or "all"."""
    on_file: Mapping[tuple, tuple[float, str]]

    def rate(self, accident_year: int) -> float:
        """An accident year's rate."""
        with located(f"{self.place}.rates"):
            return self.regime.rate(accident_year, self.rates)[0]

    def pattern(self, accident_year: int) -> LinePattern:
        """An accident year's pattern."""
        year = self.regime.pattern_year(accident_year)
        if found := self.patterns.get(str(year), self.patterns.get("all")):
            return found
        raise MissingData(f"the {year} payment pattern of {self.name} (tax.patterns)")

    def factors(self, years: pd.Index, tax_year: int) -> pd.DataFrame:
        """By accident year: age, rate, pattern_year, the factor to use, its source, and more.

        `recomputed` is from pattern and rate, if there is a pattern, and `gap` is how far the
        factor on file exceeds it. A line that the file names takes every factor from the file.
        """
        rows = {}
        for label in years:
            year = self._newest(label, years)
            age = PRIOR if label == PRIOR else tax_year - year
            row = {"age": age, "rate": self.rate(year)}
            row["pattern_year"] = self.regime.pattern_year(year)
            try:
                row["recomputed"] = self._estimate(self._members(label, years, tax_year), tax_year)
            except MissingData as lack:
                if not self.on_file:
                    raise InputError(
                        f"{self.place}: {self.name} has no factors. Give the published ones "
                        f"(tax.factors), or for an estimate {lack.needs}."
                    ) from None
                row["recomputed"] = np.nan
            found = self._on_file(year, age) if self.on_file else (row["recomputed"], ESTIMATE)
            if found is None:
                raise InputError(
                    f"{self.place}.factors: {self.name} has no factor for accident_year {year} "
                    f"at age {str(age).lower()}, for tax year {tax_year}. Add that row."
                )
            rows[label] = row | {"factor": found[0], "source": found[1]}
        table = pd.DataFrame(list(rows.values()), years)
        return table.assign(gap=table["factor"] - table["recomputed"])

    def outlook(self, years: pd.Index, tax_year: int) -> tuple[pd.DataFrame, pd.DataFrame]:
        """Each row's share still unpaid, and its factor, at this year end (0) and each later one.

        Payments follow the pattern; what it has no room for is paid next year. A later factor is
        from the file if it is there, and otherwise recomputed.
        """
        left, factors = {}, {}
        for label, today in self.factors(years, tax_year)["factor"].items():
            members = self._members(label, years, tax_year)
            shares, later = [1.0], [today]
            opening = sum(tax.still_to_pay(p, tax_year - y).sum() for y, p in members.items())
            for year in range(tax_year + 1, tax_year + max(map(len, members.values()))):
                owed = [tax.still_to_pay(p, year - y) for y, p in members.items()]
                if not opening or not any(map(len, owed)):
                    break
                shares.append(sum(map(np.sum, owed)) / opening)
                found = None if label == PRIOR else self._on_file(label, year - label)
                later.append(found[0] if found else self._estimate(members, year))
            left[label], factors[label] = pd.Series([*shares, 0.0]), pd.Series(later)
        table = pd.DataFrame(left).T.fillna(0.0)
        return table, pd.DataFrame(factors).T.reindex(columns=table.columns).fillna(1.0)

    def under_1986_rules(self) -> Self:
        """The same observed payments and rates, extended and compounded as before 2018."""
        rates = {year: (rate, "") for year, rate in self.rates.items()} | dict(self.regime.rates)
        regime = replace(tax.LAW_1986, first_year=self.regime.first_year, rates=rates)
        patterns = {
            key: LinePattern(pattern.under(tax.LAW_1986), complete=True)
            for key, pattern in self.patterns.items()
        }
        return replace(self, regime=regime, patterns=patterns, on_file={})

    def check_prior_row(self, years: pd.Index, tax_year: int) -> None:
        """Refuse a prior row that holds years for which the line has factors of their own."""
        listed_years = self.regime.observed_years(self.name)
        if PRIOR not in years:
            return
        age = tax_year - self._newest(PRIOR, years)
        if age < listed_years or (listed_years == 10 and age > 10):
            first = tax_year - listed_years + 1
            raise InputError(
                f"the prior row of {self.name} must hold the years before {first}, but the "
                f"oldest year listed is {tax_year - age + 1}. List each year from {first} on, "
                "with a zero if nothing is unpaid; or split the whole row."
            )

    def _on_file(self, year: int, age: int | str) -> tuple[float, str] | None:
        """Years before a law's first share that year's series, so either label will do."""
        shared = (max(year, self.regime.first_year), age) if age != PRIOR else None
        return self.on_file.get((year, age)) or self.on_file.get(shared or ())

    def _newest(self, label: int | str, years: pd.Index) -> int:
        return min(years.drop(PRIOR)) - 1 if label == PRIOR else int(label)

    def _members(self, label: int | str, years: pd.Index, tax_year: int) -> dict[int, Array]:
        """The accident years in a row that can have anything unpaid, with their patterns."""
        newest = self._newest(label, years)
        members = {newest: self.pattern(newest).under(self.regime)}
        if label == PRIOR and self.regime.observed_years(self.name) == 10:
            older = range(newest - 1, tax_year - self.regime.last_year, -1)
            members |= {year: self.pattern(year).under(self.regime) for year in older}
        return members

    def _estimate(self, members: Mapping[int, Array], tax_year: int) -> float:
        """One accident year's factor is the composite of itself alone. Rounded as the IRS does."""
        by_age = {tax_year - year: (shares, self.rate(year)) for year, shares in members.items()}
        return float(round_half_up(tax.composite_factor(by_age, self.regime.compounding), 6))

"""The tax basis: the statement's reserves by tax line, discounted as the return needs them."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np
import pandas as pd

from reservekit.client.client import Client
from reservekit.client.schema.tax import TaxPattern, TaxSettings
from reservekit.client.segment import Segment
from reservekit.client.studies.tax import reading
from reservekit.client.studies.tax.line import Line, LinePattern
from reservekit.core import InputError, MissingData, NotEstimable
from reservekit.core.errors import listed, located
from reservekit.methods import tax


class TaxReturn:
    """A client's tax year. Asking for what its file lacks raises `MissingData`."""

    def __init__(self, client: Client) -> None:
        self.client = client
        self.settings = client.settings.tax or TaxSettings()
        self.regime = tax.LAW_1986 if self.settings.law == 1986 else tax.PRESENT_LAW
        self.year = client.valuation_date.year
        self.place = f"{client.file_name}, tax"

    @cached_property
    def segments(self) -> dict[str, list[Segment]]:
        """The segments of each tax line."""
        by_line: dict[str, list[Segment]] = {}
        for segment in self.client.segments:
            if segment.settings.tax:
                with segment.at("tax.line"):
                    name = tax.tax_line(segment.settings.tax.line)
                by_line.setdefault(name, []).append(segment)
        if not by_line and self.client.settings.tax:
            raise InputError(
                f"{self.place}: no segment has carried reserves. Give a segment a tax block with "
                '"line" and "reserves", or remove this one.'
            )
        return by_line

    @cached_property
    def lines(self) -> dict[str, Line]:
        """Each tax line that a segment has reserves in."""
        if not self.segments:
            raise MissingData("a segment's carried reserves by accident year (tax.reserves)")
        if self.client.valuation_date.month != 12:
            raise NotEstimable("Section 846 factors apply only to reserves at December 31.")
        self._check_law()
        on_file = {}
        if self.settings.factors:
            with located(f"{self.place}.factors"):
                on_file = reading.read_factors(self.client, self.settings.factors)
        patterns = {tax.HEALTH: {"all": LinePattern(np.array([]))}} | dict(self._patterns())
        terms = self.regime, self.place, self.settings.rates
        return {
            name: Line(name, *terms, patterns.get(name, {}), on_file.get(name, {}))
            for name in self.segments
        }

    @property
    def tax_rate(self) -> float:
        """The top corporate rate."""
        if self.settings.tax_rate is None and self.regime is tax.LAW_1986:
            raise MissingData("the corporate tax rate of the year (tax.tax_rate)")
        return self.settings.tax_rate or 0.21

    @cached_property
    def closing(self) -> dict[str, pd.DataFrame]:
        """By line, its `Line.factors` and `discounted_reserves` at the valuation date."""
        return {name: self._discounted(name, "reserves", self.year) for name in self.lines}

    @cached_property
    def opening(self) -> dict[str, pd.DataFrame]:
        """The same a year before. In a law's first year they are restated on its factors."""
        self._all_give("opening", "last year's carried reserves")
        return {name: self._discounted(name, "opening", self.year - 1) for name in self.lines}

    @property
    def paid(self) -> pd.Series:
        """Each line's payments in the year."""
        self._all_give("paid", "the year's payments")
        paid = {
            name: sum(s.settings.tax.paid or 0 for s in segments if s.settings.tax)
            for name, segments in self.segments.items()
        }
        return pd.Series(paid, dtype=float)

    def projected(self) -> pd.DataFrame:
        """All lines' `projected_reserves`, from this year end (0) to the last payment."""
        tables = [
            tax.projected_reserves(table, *self.lines[name].outlook(table.index, self.year))
            for name, table in self.closing.items()
        ]
        return pd.concat(tables).groupby("year").sum()

    def check(self) -> None:
        """Read every file and find every factor."""
        if self.closing and any(s.settings.tax and s.settings.tax.opening for s in self._all):
            _ = self.opening

    @property
    def _all(self) -> list[Segment]:
        return [segment for segments in self.segments.values() for segment in segments]

    def _all_give(self, key: str, what: str) -> None:
        _ = self.lines
        if lacking := [s.name for s in self._all if getattr(s.settings.tax, key) is None]:
            raise MissingData(f"{what} for {listed(lacking)} (tax.{key})")

    def statement(self, segment: Segment, key: str = "reserves") -> pd.DataFrame:
        """A segment's carried reserves, or with "opening" last year's."""
        with segment.at(f"tax.{key}"):
            source, year = getattr(segment.settings.tax, key), self.year - (key == "opening")
            return reading.read_statement(self.client, source, year)

    def _discounted(self, name: str, key: str, year: int) -> pd.DataFrame:
        line, parts = self.lines[name], []
        for segment in self.segments[name]:
            parts.append(self.statement(segment, key))
            with segment.at(f"tax.{key}"):
                line.check_prior_row(parts[-1].index, year)
                _check_same_years(parts, name)
        statement = reading.in_order(pd.concat(parts).groupby(level=0, sort=False).sum())
        factors = line.factors(statement.index, year)
        table = tax.discounted_reserves(statement, factors["factor"])
        return pd.concat([table, factors.drop(columns="factor")], axis=1)

    def _check_law(self) -> None:
        if self.year < self.regime.first_year:
            raise InputError(
                f"{self.place}.law: {self.regime.name} began with tax year "
                f"{self.regime.first_year}. For 1987 to 2017 set law to 1986; before that, "
                "remove the tax blocks."
            )
        for year, rate in self.settings.rates.items():
            known, source = self.regime.rate(year, {year: rate})
            if abs(known - rate) > 1e-9:
                raise InputError(
                    f"{self.place}.rates: the rate for {year} is {known:.2%} ({source}), not "
                    f"{rate:.2%}. Remove this entry."
                )

    def _patterns(self) -> Iterator[tuple[str, dict[str, LinePattern]]]:
        seen = set()
        for written, by_year in self.settings.patterns.items():
            with located(f"{self.place}.patterns.{written}"):
                name = tax.tax_line(written)
                if name in seen:
                    raise InputError(f"{name} has patterns already. Give them once.")
                seen.add(name)
                patterns = {}
                for year, choice in by_year.items():
                    with located(f"{self.place}.patterns.{written}.{year}"):
                        patterns[year] = self._pattern(name, year, choice)
            yield name, patterns

    def _pattern(self, line: str, year: str, choice: TaxPattern) -> LinePattern:
        if year != "all" and not (year.isdecimal() and len(year) == 4 and int(year) % 5 == 2):
            raise InputError('patterns are set every fifth year. Write 2017, 2022, ... or "all".')
        count = self.regime.observed_years(line)
        if not count:
            raise InputError(f"the law fixes the whole pattern of {line}. Remove this one.")
        if choice.complete is not None:
            pattern = LinePattern(np.array(choice.complete), complete=True)
        elif choice.statement:
            ratios = reading.read_paid_ratios(self.client, choice.statement, count)
            pattern = LinePattern(tax.differenced(ratios))
        elif len(shares := choice.cumulative or []) != count:
            raise InputError(f"{line} takes {count} cumulative shares, not {len(shares)}.")
        elif shares[-1] < shares[0] / 2:
            raise InputError("these shares fall. Give the share paid by the end of each year.")
        else:
            pattern = LinePattern(tax.differenced(shares))
        tax.factor_table(pattern.under(self.regime), 0.0)
        return pattern


def _check_same_years(parts: list[pd.DataFrame], line: str) -> None:
    """A prior row is the years before the oldest listed, so that must be one year for a line."""
    oldest = [min(part.index.drop(reading.PRIOR, errors="ignore")) for part in parts]
    if any(
        reading.PRIOR in p.index and y > min(oldest) for p, y in zip(parts, oldest, strict=True)
    ):
        raise InputError(
            f"one segment of {line} lists a year that another has in its prior row. Give them "
            "the same years."
        )

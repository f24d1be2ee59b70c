"""The live sheet of one triangle: data, link ratios, averages, selected factors and cdfs."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from reservekit.client.patterns import Development, average_of
from reservekit.core import FULL_PRECISION
from reservekit.exhibits import COUNT, FACTOR, PERCENT, Format
from reservekit.methods.basic import Average, link_ratio_averages
from reservekit.workbook.averages import Ratios
from reservekit.workbook.page import Page, cell, rounded
from reservekit.workbook.table import Column, Table

_ALWAYS = [Average(rule, latest) for rule in ("volume", "simple") for latest in (None, 5, 3)]


class DevelopmentPage:
    """Writes the sheet, and tells other sheets where its figures are."""

    def __init__(
        self, page: Page, own: Development, money: Format, reported: "DevelopmentPage | None"
    ) -> None:
        self.page, self.own = page, own
        triangle, pattern = own.history, own.selected
        heads = ["Origin", *map(str, triangle.ages)]
        self.data = page.block("Cumulative, by age in months", heads, list(triangle.origins))
        for i, j in np.argwhere(~np.isnan(triangle.values)).tolist():
            page.value(self.data[i], j + 1, triangle.values[i, j], money, "data")

        spans = [f"{start}–{end}" for start, end in pairwise((*pattern.ages, "Ult"))]
        averages: dict[str, Average] = {}
        if len(triangle.ages) > 1 and not own.choice.benchmark:
            chosen = [average_of(own.choice, pick) for pick in (None, *own.choice.factors.values())]
            averages = {average.label: average for average in (*_ALWAYS, *chosen)}
            ratios = Ratios(page, own, self.data, spans[:-1])
            rows = page.block("Averages", ["Average", *spans[:-1]], list(averages))
        self._average_rows = dict(zip(averages, rows, strict=True)) if averages else {}

        rounds = pattern.rounding.cdf_decimals is not None and not pattern.rounding.cdf_stepwise
        names = ["Selected factor", *["To ultimate, unrounded"] * rounds, "To ultimate"]
        lead = "Type over a selected factor, or point it at another average."
        selection = page.block("Selection", ["Ages", *spans], names, lead)
        self._selected, self._cdf = selection[0], selection[-1]
        self._write_factors()
        self._write_tail(reported)
        self._write_cdf(selection[1])
        for subject, choice, why in own.judgments():
            reason = why if isinstance(why, str) else why and why.reason
            page.note(f"{subject}. {choice}. {reason or ''}".strip())

        self._write_latest(money)

        if averages:
            ratios.write_exclusions()
            values = link_ratio_averages(
                triangle, averages.values(), exclude=own.exclusions, rounding=pattern.rounding
            )
            for label, row in self._average_rows.items():
                for j, formula in enumerate(ratios.formulas(averages[label])):
                    page.formula(row, j + 1, formula, values.loc[label].iloc[j], FACTOR)

    def latest(self, origin: object) -> str | None:
        """The cell of an origin's latest value, if it has one."""
        return self._latest.get(origin)

    def cdf(self, origin: object) -> str | None:
        """The cell of the factor to ultimate that applies to an origin, if there is one."""
        return self._applied.get(origin)

    def cdf_from(self, age: int) -> str | None:
        """The cell of the selected factor to ultimate at an age, if the pattern states that age."""
        ages = self.own.selected.ages
        return self.page.link(self._cdf, ages.index(age) + 1) if age in ages else None

    def in_triangle(self, origin: object, age: int) -> str | None:
        """The cell of the triangle at an origin and an age, if it has such a cell."""
        origins, ages = list(self.own.history.origins), self.own.history.ages
        if origin not in origins or age not in ages:
            return None
        return self.page.link(self.data[origins.index(origin)], ages.index(age) + 1)

    def _write_latest(self, money: Format) -> None:
        """Find each origin's latest value and cdf. Between year ends, they need a table."""
        own, ages = self.own, self.own.triangle.latest_ages
        self._latest = {origin: self.in_triangle(origin, age) for origin, age in ages.items()}
        self._applied = {origin: self.cdf_from(age) for origin, age in ages.items()}
        if own.pattern is own.selected and own.history is own.triangle:
            return
        applied, plain = own.pattern.cdf_at(ages), own.selected.cdf_at(ages)
        unended = (ages < own.triangle.grain) & plain.notna()
        earned = (applied / plain).where(unended, 1.0)
        formulas = {origin: cdf and f"{cdf}*{{earned}}" for origin, cdf in self._applied.items()}
        columns = [
            Column("age", "Age", ages, COUNT, kind="data"),
            Column("latest", "Latest losses", own.triangle.latest, money, self.latest, "data"),
            *[Column("earned", "Share reserved", earned, PERCENT)] * any(formulas.values()),
            Column("cdf", "Factor to ultimate", applied, FACTOR, formulas.get),
        ]
        table = Table(self.page, "At the valuation date", ages.index, columns)
        if not all(formulas.values()):
            self.page.note(
                "Factors between the selected ages are held at the run's figures. They do not "
                "follow a change above: type over them here."
            )
        for key, links in (("latest", self._latest), ("cdf", self._applied)):
            links |= {origin: table.link(key, origin) for origin in ages.index}

    def _write_factors(self) -> None:
        page, own = self.page, self.own
        for j, factor in enumerate(own.selected.steps):
            source = own.untailed.sources[j] if own.untailed.sources else ""
            if not np.isclose(factor, own.untailed.steps[j], 1e-14, 0, equal_nan=True):
                page.value(self._selected, j + 1, factor, FACTOR, "held")
            elif source in self._average_rows:
                link = cell(self._average_rows[source], j + 1)
                page.formula(self._selected, j + 1, link, factor, FACTOR, "judgment")
            else:
                page.value(self._selected, j + 1, factor, FACTOR, "judgment")

    def _write_tail(self, reported: "DevelopmentPage | None") -> None:
        page, pattern, choice = self.page, self.own.selected, self.own.choice.tail
        column, method = len(pattern.ages), choice.method if choice else None
        last = cell(self._selected, column - 1)
        formula = {"repeat-factor": last, "repeat-amount": f"2-1/{last}"}.get(str(method))
        if method == "reported-to-paid" and reported and choice and not choice.from_age:
            formula = self._reported_over_paid(reported)
        if formula:
            page.formula(self._selected, column, formula, pattern.tail, FACTOR, "judgment")
        else:
            page.value(
                self._selected, column, pattern.tail, FACTOR, "held" if method else "judgment"
            )
            if method:
                page.note("The tail is held at the run's figure. It is not fitted again here.")

    def _reported_over_paid(self, reported: "DevelopmentPage") -> str:
        paid, other = self.own.history, reported.own.history
        origin = (other / paid).to_frame().iloc[:, -1].first_valid_index()
        above, below = (page.in_triangle(origin, paid.ages[-1]) for page in (reported, self))
        return f"{above}/{below}*{reported.cdf_from(paid.ages[-1]) or 1}"

    def _write_cdf(self, chain: int) -> None:
        pattern, places = self.own.selected, self.own.selected.rounding.cdf_decimals
        exact = replace(pattern, rounding=FULL_PRECISION).to_ultimate
        for j, value in enumerate(pattern.to_ultimate):
            product, is_last = cell(self._selected, j + 1), j + 1 == len(pattern.ages)
            if not is_last:
                # The step before the tail takes the tail as typed, even where steps are rounded.
                after = self._selected if j + 2 == len(pattern.ages) else chain
                product += f"*{cell(after, j + 2)}"
            if chain != self._cdf:
                self.page.formula(chain, j + 1, product, exact[j], Format("number", 5))
                product = cell(chain, j + 1)
            self.page.formula(self._cdf, j + 1, rounded(product, places), value, FACTOR)

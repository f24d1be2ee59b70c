"""The live sheet of a segment's methods, their weights and the selected ultimates."""

from collections.abc import Callable, Mapping
from contextlib import suppress

import pandas as pd

from reservekit.client import Segment
from reservekit.client.expected import expected_losses
from reservekit.client.selection import case_only, reserves, selection
from reservekit.client.studies.change.recording import FORMULAS
from reservekit.core import NotEstimable
from reservekit.exhibits import FACTOR, PERCENT, Format
from reservekit.methods.basic.origins import years_before_newest
from reservekit.workbook.development import DevelopmentPage
from reservekit.workbook.page import MISSING, Page, rounded
from reservekit.workbook.table import Column, Formula, Table

_ALWAYS = ("development", "bornhuetter_ferguson")


class UltimatesPage:
    """Writes the sheet. Its last table, `selected`, feeds the summary."""

    def __init__(
        self, page: Page, segment: Segment, losses: Mapping[str, DevelopmentPage], money: Format
    ) -> None:
        self.page, self.segment, self.losses, self.money = page, segment, losses, money
        self._live: dict[str, Callable[[object], str]] = {}
        with suppress(NotEstimable):
            self._write_expected()
        weighted = segment.selections.named_indications()
        for name, (measure, passes) in FORMULAS.items():
            if measure in losses and (name in weighted or name.endswith(_ALWAYS)):
                with suppress(NotEstimable):
                    self._write_method(name, losses[str(measure)], passes)
        self.selected = self._write_selection()

    def _table(self, title: str, columns: list[Column], lead: str = "") -> Table:
        return Table(self.page, title, self.segment.origins, columns, lead)

    def _amount(self, key: str, head: str, values: pd.Series, formula: Formula = None) -> Column:
        return Column(key, head, values, self.money, formula, total=True)

    def _write_expected(self) -> None:
        table, choice = expected_losses(self.segment), self.segment.selections.expected
        by_ratio = bool(choice and choice.loss_ratio)
        base, rate = ("Premium", "Loss ratio") if by_ratio else ("Exposure", "Loss rate")
        columns = [
            Column("base", base, table["base"], self.money, kind="data", total=True),
            Column("rate", rate, table["rate"], PERCENT if by_ratio else FACTOR, kind="judgment"),
            self._amount("expected", "Expected losses", table["expected"], "{base}*{rate}"),
        ]
        self._expected = self._table("Expected losses", columns).cells("expected")
        self._live[self.segment.indications["expected_loss"].label] = self._expected

    def _write_method(self, name: str, losses: DevelopmentPage, passes: int | None) -> None:
        work = self.segment.indication(name).by_origin.reindex(self.segment.origins)
        columns = [self._amount("latest", "Latest losses", work["latest"], losses.latest)]

        def cdf(origin: object) -> str | None:
            return losses.cdf(origin)

        if "adjustment" in work:
            columns += [
                Column("plain", "Selected factor to ultimate", work["unadjusted_cdf"], FACTOR, cdf),
                Column("by", "Multiplier", work["adjustment"], FACTOR, kind="judgment"),
                Column("cdf", "Factor to ultimate", work["cdf"], FACTOR, "1+({plain}-1)*{by}"),
            ]
        else:
            columns.append(Column("cdf", "Factor to ultimate", work["cdf"], FACTOR, cdf))
        formula = "{latest}*{cdf}"
        if passes:
            share = rounded("1-1/{cdf}", self.segment.rounding.unreported_decimals)
            columns += (
                self._cape_cod(work, losses)
                if "used_up" in work
                else [self._amount("expected", "Expected losses", work["expected"], self._expected)]
            )
            columns.append(Column("share", "Share to emerge", work["unreported"], PERCENT, share))
            formula = "{latest}+{expected}*{share}"
            if passes == 2:
                columns.append(self._amount("first", "First pass", work["prior"], formula))
                formula = "{latest}+{first}*{share}"
        columns.append(self._amount("ultimate", "Ultimate", work["ultimate"], formula))
        label = self.segment.indications[name].label
        self._live[label] = self._table(label, columns).cells("ultimate")

    def _cape_cod(self, work: pd.DataFrame, losses: DevelopmentPage) -> list[Column]:
        decay = self.segment.selections.cape_cod.decay
        # Some spreadsheets refuse 0^0, so the origin's own weight is written apart.
        gap = "ABS({all_years}-{years})"
        weights = f"({gap}=0)+({gap}>0)*{decay!r}^({gap}+({gap}=0))"
        weights = f"({weights})*ISNUMBER({{all_leveled}})*ISNUMBER({{all_used}})"
        ratio = f"SUMPRODUCT({weights},{{all_leveled}})/SUMPRODUCT({weights},{{all_used}})"
        years = years_before_newest(losses.own.triangle).reindex(work.index).fillna(0.0)
        return [
            Column("base", "Premium or exposure", work["exposure"], self.money, kind="data"),
            Column("rates", "On-level factor", work["on_level"], FACTOR, kind="judgment"),
            Column("level", "Trend and benefit level", work["loss_level"], FACTOR),
            Column("years", "Years before newest", years, Format("number", 2), kind="data"),
            self._amount("used", "Used-up base", work["used_up"], "{base}*{rates}/{cdf}"),
            self._amount("leveled", "Leveled losses", work["leveled_latest"], "{latest}*{level}"),
            Column(
                "ratio",
                "Expected ratio",
                work["expected_ratio"],
                FACTOR,
                ratio + "*{rates}/{level}",
            ),
            self._amount("expected", "Expected losses", work["expected"], "{base}*{ratio}"),
        ]

    def _write_selection(self) -> Table:
        chosen, table = selection(self.segment), reserves(self.segment)
        known = {m.label: name for name, m in self.segment.indications.items()}
        labels = [x for x in dict.fromkeys([*self._live, *chosen.weights]) if x in known]
        shown, shares = [], []
        for place, label in enumerate(labels):
            values = chosen.indications.get(label)
            if values is None:
                values = self.segment.indication(known[label]).ultimate
            shown.append(self._amount(f"m{place}", label, values, self._live.get(label)))
            weight = chosen.weights.get(label, pd.Series(0.0, table.index))
            shares.append(Column(f"m{place}", label, weight, PERCENT, kind="judgment"))
        blend: Callable[[object], str] | str = "NA()"
        if labels:
            ultimates = self._table("Indications", shown)
            lead = "Each origin's weights must add to 100%."
            weights = Table(self.page, "Weights", table.index, shares, lead)

            def blend(origin: object) -> str:
                ends = "m0", f"m{len(labels) - 1}"
                u, w = (":".join(t.cells(k)(origin) for k in ends) for t in (ultimates, weights))
                sound = f'AND(ABS(SUM({w})-1)<0.000001,SUMIF({u},"{MISSING}",{w})=0)'
                return f"IF({sound},SUMPRODUCT({u},{w}),NA())"

        def latest(measure: str) -> Column:
            link = self.losses[measure].latest if measure in self.losses else None
            return self._amount(measure, measure.capitalize(), table[measure], link)

        typed = chosen.by_origin["typed"]
        weighted = chosen.by_origin["weighted"].where(chosen.weights.sum(axis=1) > 0)
        columns = [
            Column("weighted", "Weighted", weighted, self.money, blend),
            Column("typed", "Typed", typed, self.money, kind="judgment", optional=True),
            self._amount(
                "ultimate",
                "Ultimate",
                table["ultimate"],
                "IF(ISBLANK({typed}),{weighted},{typed})*1",
            ),
            latest("paid"),
            latest("reported"),
            self._amount("ibnr", "IBNR", table["ibnr"], "{ultimate}-{reported}"),
            self._amount("unpaid", "Unpaid", table["unpaid"], "{ultimate}-{paid}"),
        ]
        lead = "A typed ultimate replaces the weighted one."
        if case_only(self.segment):
            lead = "Only case reserves are known, so the indications are of the unpaid."
            columns = [
                columns[0],
                latest("case"),
                self._amount("ibnr", "IBNR", table["ibnr"], "{unpaid}-{case}"),
                self._amount("unpaid", "Unpaid", table["unpaid"], "{weighted}"),
            ]
        return self._table("Selected ultimate and unpaid", columns, lead)

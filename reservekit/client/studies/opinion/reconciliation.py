"""The data that the methods used, against Schedule P."""

from collections.abc import Iterator
from dataclasses import dataclass

import pandas as pd

from reservekit.client import reading, totals
from reservekit.client.lists import refuse_rows
from reservekit.client.schema.data import Measure
from reservekit.client.segment import Segment
from reservekit.client.studies.opinion.filing import Filing
from reservekit.core import InputError, MissingData, Triangle, periods
from reservekit.core.errors import suggest
from reservekit.methods import opinion

PRIOR = "Prior"
CELL = ["line", "basis", "item", "origin"]
_AMOUNTS = ("paid", "case", "paid_alae", "case_alae", "premium")
_PAYMENTS: dict[str, Measure] = {"paid": "paid", "paid_alae": "paid_alae"}
_WITH_ALAE = {"paid_alae": "paid", "case_alae": "case", "reported_alae": "reported"}


@dataclass(frozen=True)
class Reconciliation:
    """Schedule P against the data used."""

    cells: pd.DataFrame
    """By line, basis, item and origin: schedule_p, explained, data_used, unexplained and over,
    which is true beyond the tolerance and for a cell with a blank."""
    unmapped: list[str]
    """The lines of Schedule P that no segment is in."""

    @property
    def agrees(self) -> bool:
        """Whether there is nothing to explain."""
        return not self.unmapped and not self.cells["over"].any()


def reconciliation(filing: Filing) -> Reconciliation:
    """Each item that a segment uses, on its basis, in the smallest groups of lines that hold it."""
    filing.require_insurer()
    settings, segments = filing.settings.schedule_p, totals.estimated_segments(filing.client)
    stated = _schedule_p(filing)
    lines = list(stated["line"].unique())
    with filing.at("schedule_p.segments"):
        mapped = {filing.client.segment(name).name: own for name, own in settings.segments.items()}
        for line in (line for own in mapped.values() for line in own if line not in lines):
            raise InputError(f'the file of lines has no line "{line}". {suggest(line, lines)}')
    if any(s.name not in mapped or not s.settings.basis.reinsurance for s in segments):
        raise MissingData("each segment's line (opinion.schedule_p.segments) and basis.reinsurance")
    groups = opinion.line_groups(mapped[segment.name] for segment in segments)
    names = {line: " + ".join(sorted(group)) for group in groups for line in group}
    oldest = min((int(year) for year in stated["origin"] if year != PRIOR), default=0)
    rows = [
        (names[mapped[segment.name][0]], segment.settings.basis.reinsurance, *cell)
        for segment in segments
        for cell in _data_used(segment, oldest)
    ]
    used = pd.DataFrame(rows, columns=[*CELL, "amount"])
    joined = {names[mapped[s.name][0]] for s in segments if s.settings.basis.alae == "included"}

    def comparable(table: pd.DataFrame) -> pd.Series:
        """Amounts by cell, with expense among the losses in the lines whose data have it so."""
        item = table["item"].mask(table["line"].isin(joined), table["item"].replace(_WITH_ALAE))
        table = table.assign(item=item)
        return table[(table["origin"] != PRIOR) | (item != "premium")].set_index(CELL)["amount"]

    data = comparable(used)
    kinds = data.index.droplevel("origin")
    sides = []
    for table in (stated, _adjustments(filing, lines)):
        parts = table[table["item"] != "premium"]
        reported = parts.assign(
            item=parts["item"].str.replace("^(paid|case)", "reported", regex=True)
        )
        both = pd.concat([table, reported])
        amounts = comparable(both.assign(line=both["line"].map(names)).dropna(subset="line"))
        sides.append(amounts[amounts.index.droplevel("origin").isin(kinds)])
    cells = opinion.reconcile(sides[0], data, sides[1]).sort_index()
    tolerance = (settings.tolerance or 0.0) * filing.schedule_p_scale
    cells["over"] = ~(cells["unexplained"].abs().round(6) <= tolerance)
    return Reconciliation(cells, [line for line in lines if line not in names])


def _schedule_p(filing: Filing) -> pd.DataFrame:
    source = filing.settings.schedule_p.lines
    if source is None:
        raise MissingData("Schedule P, Part 1, by line (opinion.schedule_p.lines)")
    kinds = dict.fromkeys(("line", "basis", "origin"), "text") | dict.fromkeys(_AMOUNTS, "number")
    with filing.at("schedule_p.lines"):
        table = reading.read_list(filing.client.files, source, kinds, _AMOUNTS)
        table = table.assign(
            line=table["line"].str.split().str.join(" "),
            basis=table["basis"].str.lower(),
            origin=table["origin"].str.title().str.removesuffix(".0"),
        )
        faults = {
            "the basis must be net or gross. Correct it": ~table["basis"].isin(["net", "gross"]),
            "the origin must be a year, or prior. Correct it": ~table["origin"].str.fullmatch(
                rf"\d{{4}}|{PRIOR}"
            ),
            "this line, basis and origin are given twice. Keep one": table.duplicated(
                ["line", "basis", "origin"]
            ),
        }
        for problem, rows in faults.items():
            refuse_rows(source, rows, f"{problem}.")
        if not table.columns.isin(_AMOUNTS).any():
            raise InputError(f"{source.path} has no amounts. Head them {', '.join(_AMOUNTS)}.")
    long = table.melt(["line", "basis", "origin"], var_name="item", value_name="amount")
    return long.assign(amount=long["amount"] * filing.schedule_p_scale)


def _adjustments(filing: Filing, lines: list[str]) -> pd.DataFrame:
    rows = []
    for number, one in enumerate(filing.settings.schedule_p.adjustments):
        for line, sign in ((one.line, 1), (one.from_line, -1)):
            if line and line not in lines:
                with filing.at(f"schedule_p.adjustments[{number}]"):
                    raise InputError(f'there is no line "{line}". {suggest(line, lines)}')
            amount = sign * one.amount * filing.schedule_p_scale
            rows += [(line, one.basis, one.item, str(one.origin).title(), amount)] * bool(line)
    kinds = dict.fromkeys(CELL, str) | {"amount": float}
    return pd.DataFrame(rows, columns=list(kinds)).astype(kinds)


def _data_used(segment: Segment, oldest: int) -> Iterator[tuple[str, str, float]]:
    """Item, accident year and amount. Years before `oldest` join the prior row."""
    data = segment.data
    items = {name: data.latest[name] for name in ("paid", "case") if data.has(name)}
    items = items or {"reported": data.latest["reported"]}
    if data.has("paid_alae"):
        items["paid_alae"] = data.triangle("paid_alae").latest
        if data.has("reported_alae"):
            items["case_alae"] = data.triangle("reported_alae").latest - items["paid_alae"]
    if data.has("premium"):
        items["premium"] = segment.premium.dropna()
    for item, amounts in items.items():
        for origin, amount in amounts.items():
            year = periods.origin_period(origin)[0] // 12
            if year < oldest and item in _PAYMENTS:
                amount -= _a_year_ago(data.triangle(_PAYMENTS[item]), origin)
            yield item, PRIOR if year < oldest else str(year), amount


def _a_year_ago(triangle: Triangle, origin: object) -> float:
    """The prior row holds only the latest year's payments, so this much comes off."""
    row = triangle.origins.get_loc(origin)
    then = triangle.valuation_months[row] <= periods.month_of(triangle.valuation_date) - 12
    return float(pd.Series(triangle.values[row][then]).ffill().iloc[-1]) if then.any() else 0.0

"""The economic basis: the selected unpaid at interest, and the assets that stand behind it."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property

import numpy as np
import pandas as pd

from reservekit.client.client import Client
from reservekit.client.patterns import development
from reservekit.client.payout import interest, origin_ages, selected_payout
from reservekit.client.reading import read_list, to_client_units
from reservekit.client.schema.discounting import Assets, DiscountingSettings
from reservekit.client.segment import Segment
from reservekit.client.selection import reserves
from reservekit.client.totals import by_segment, estimated_segments, provisions
from reservekit.core import InputError, MissingData, NotEstimable, divide
from reservekit.core.errors import listed, located, suggest
from reservekit.methods import discounting


class Valuation:
    """A client's `discounting` block at work. What the file lacks raises `MissingData`."""

    def __init__(self, client: Client) -> None:
        self.client = client
        self.place = f"{client.file_name}, discounting"

    @property
    def settings(self) -> DiscountingSettings:
        """The block itself."""
        if self.client.settings.discounting is None:
            raise MissingData("a rate of interest (discounting)")
        return self.client.settings.discounting

    @property
    def rate(self) -> discounting.Interest:
        """The chosen rate or curve."""
        return interest(self.settings)

    @property
    def basis(self) -> str:
        """The opening of every economic exhibit."""
        kind = self.settings.basis or "not stated"
        words = (
            f"Economic basis: the selected unpaid at {self.settings.label} (rate basis: {kind})."
        )
        return f"{words} It leaves out {listed(self.left_out)}." if self.left_out else words

    @cached_property
    def _attempts(self) -> dict[str, discounting.Payout | str]:
        """Each reserve's payout, or why it has none."""
        found: dict[str, discounting.Payout | str] = {}
        for segment in estimated_segments(self.client):
            try:
                payout = selected_payout(segment)
                whole = not payout.unpaid.hasnans
                found[segment.name] = payout if whole else " ".join(payout.notes)
            except NotEstimable as refusal:
                found[segment.name] = str(refusal)
        return found | {item.name: "It has no paid pattern." for item in provisions(self.client)}

    @property
    def left_out(self) -> dict[str, str]:
        """The reserves that have no payout, each with the reason."""
        return {name: why for name, why in self._attempts.items() if isinstance(why, str)}

    @property
    def undiscounted(self) -> float:
        """The unpaid of the reserves that are left out; missing if any of it is."""
        return by_segment(self.client)["total_unpaid"][list(self.left_out)].sum(skipna=False)

    @property
    def payouts(self) -> dict[str, discounting.Payout]:
        """The payout of each segment that has one."""
        _ = self.settings
        found = {name: p for name, p in self._attempts.items() if not isinstance(p, str)}
        if not found:
            why = "".join(f" {name}: {why}" for name, why in self.left_out.items())
            raise NotEstimable(f"No segment has a selected unpaid and a paid pattern.{why}")
        return found

    @property
    def erratic(self) -> list[str]:
        """The segments whose payments and recoveries offset by over a tenth of the unpaid."""
        return [
            name
            for name, payout in self.payouts.items()
            if payout.by_origin.abs().sum().sum() > 1.2 * payout.unpaid.abs().sum()
        ]

    @property
    def payments(self) -> pd.DataFrame:
        """Each segment's payments (across) in each future year, from 1."""
        by_segment = {name: payout.by_period for name, payout in self.payouts.items()}
        return pd.DataFrame(by_segment).fillna(0.0).rename_axis("year")

    @property
    def held(self) -> float:
        """The reserve carried for the segments that have a payout."""
        carried = {name: self.client.segment(name).settings.carried for name in self.payouts}
        if lacking := [name for name, amount in carried.items() if amount is None]:
            raise MissingData(f"the carried reserve of {listed(lacking)} (carried)")
        return sum(filter(None, carried.values()))

    def older_origins(self) -> tuple[float, float]:
        """The unpaid and its present value, for the origins that had begun a year ago."""
        unpaid = value = 0.0
        for name, payout in self.payouts.items():
            older = origin_ages(self.client.segment(name)) > 12
            unpaid += payout.unpaid[older].sum()
            value += payout.present_value(self.rate, self.settings.compounding)[older].sum()
        return unpaid, value

    @property
    def assets(self) -> Assets:
        """The settings for the assets."""
        if self.settings.assets is None:
            raise MissingData("the assets' cash flows (discounting.assets)")
        return self.settings.assets

    @cached_property
    def asset_flows(self) -> pd.DataFrame:
        """The assets' `amount`, and the `tax` to pay, in each future year from 1."""
        source, now = self.assets.flows, self.client.valuation_date.year
        with located(f"{self.place}.assets.flows"):
            columns = dict.fromkeys(("year", "amount", "tax"), "number")
            table = read_list(self.client.files, source, columns, ("tax",))
            years = table["year"] - now * (table["year"].max() > 1000)
            for row in table.index[~years.isin(range(1, 201))]:
                raise InputError(
                    f"{source.path}, row {row}: {table['year'][row]:g} is not a year after the "
                    f"valuation date. Write the next as {now + 1} throughout, or as 1."
                )
            scale = to_client_units(self.client.settings, source.units)
        flows = table.reindex(columns=["amount", "tax"]).groupby(years.astype(int)).sum()
        return scale * flows.reindex(range(1, flows.index.max() + 1), fill_value=0.0)

    @property
    def asset_spread(self) -> float:
        """What must be added to the chosen interest to give the assets their market value."""
        if self.assets.market_value is None:
            return 0.0
        return -discounting.effective_spread(
            self.assets.market_value,
            self.asset_flows["amount"],
            self.rate,
            self.settings.compounding,
        )

    def newest_business(self) -> Iterator[tuple[Segment, object, float, float, pd.Series]]:
        """For each segment with an expense ratio, its newest whole origin as if written today.

        That is the segment, the origin, its premium, its expenses and its payments by year.
        """
        if not self.settings.expense_ratios:
            raise MissingData("expense ratios by segment (discounting.expense_ratios)")
        segments = {segment.name: segment for segment in estimated_segments(self.client)}
        for name, ratio in self.settings.expense_ratios.items():
            place = f"{self.place}.expense_ratios"
            if name not in segments:
                raise InputError(
                    f'{place}: no segment "{name}" has losses. {suggest(name, segments)}'
                )
            segment = segments[name]
            whole = segment.origins[origin_ages(segment) >= segment.paid.grain]
            if whole.empty:
                raise NotEstimable(f"No origin of {name} is complete.")
            premium = segment.premium[whole[-1]]
            payout = discounting.payout(
                reserves(segment)["ultimate"].loc[whole[-1:]],
                pd.Series(0, whole[-1:]),
                development(segment, "paid").selected,
                tail_years=segment.selections.tail_years,
            )
            yield segment, whole[-1], premium, ratio * premium, payout.by_period

    def spreads(self) -> pd.DataFrame:
        """The `newest_business` of each segment at present value, with its effective spread."""
        rows, terms = {}, (self.rate, self.settings.compounding)
        for segment, origin, premium, expenses, paid in self.newest_business():
            value = discounting.present_value(paid, terms[0], compounding=terms[1])
            row = {"origin": origin, "premium": premium, "expenses": expenses, "value": value}
            row["combined"] = divide(paid.sum(skipna=False) + expenses, premium)
            row |= {"profit": premium - expenses - value, "spread": np.nan}
            with suppress(NotEstimable):
                row["spread"] = discounting.effective_spread(premium - expenses, paid, *terms)
            rows[segment.name] = row
        return pd.DataFrame.from_dict(rows, "index").rename_axis("segment")

    def check(self) -> None:
        """Read the assets, and refuse an expense ratio for no segment."""
        if self.settings.assets:
            _ = self.asset_flows
        list(self.newest_business())

"""Company totals across segments. A total with a missing part is missing."""

import pandas as pd

from reservekit.client.client import Client
from reservekit.client.expenses import alae_selection, unpaid_with_expenses
from reservekit.client.interim import interim_warnings
from reservekit.client.plausibility import misread, out_of_scale, untailed
from reservekit.client.segment import Segment
from reservekit.client.selection import has_losses, reserves, selected_amounts, selection
from reservekit.client.study import Provision
from reservekit.core import InputError, MissingData, periods
from reservekit.core.errors import listed
from reservekit.methods.basic import reserve_summary

ALL_ORIGINS = "Not by origin"


def estimated_segments(client: Client) -> list[Segment]:
    """The segments that have losses by origin, and so a selection."""
    return [segment for segment in client.segments if has_losses(segment)]


def provisions(client: Client) -> list[Provision]:
    """The reserves that studies estimate outside any segment's origins."""
    return [item for study in client.studies.values() for item in study.provisions(client)]


def all_reserves(client: Client) -> pd.DataFrame:
    """The columns of `reserves` for every segment and origin, then for each provision."""
    tables = {segment.name: reserves(segment) for segment in estimated_segments(client)}
    for item in provisions(client):
        if item.name in tables:
            raise InputError(f'{client.file_name}: "{item.name}" names two reserves. Rename one.')
        losses = item.unpaid if item.kind == "loss" else 0.0
        ultimate = pd.Series({ALL_ORIGINS: item.paid + losses}).rename_axis("origin")
        tables[item.name] = reserve_summary(
            ultimate, paid=item.paid, reported=item.paid + item.case
        )
    if not tables:
        raise MissingData("a segment with paid or reported losses (data.paid, data.reported)")
    return pd.concat(tables, names=["segment"]).drop(columns="loss_ratio")


def by_segment(client: Client) -> pd.DataFrame:
    """Each segment's totals, with unpaid alae and ulae, total_unpaid, carried and difference."""
    table = sum_by(all_reserves(client), "segment")
    segments, whole = estimated_segments(client), provisions(client)
    unpaid = [unpaid_with_expenses(segment).sum(skipna=False) for segment in segments]
    unpaid += [pd.Series(item.unpaid, [item.kind, "total"]) for item in whole]
    carried = {segment.name: segment.settings.carried for segment in segments}
    carried |= {item.name: item.carried for item in whole}
    for expense in ("alae", "ulae"):
        if any(expense in totals for totals in unpaid):
            table[expense] = [totals.get(expense, 0.0) for totals in unpaid]
    table["total_unpaid"] = [totals["total"] for totals in unpaid]
    table["carried"] = pd.Series(carried, dtype=float)
    return table.assign(difference=table["carried"] - table["total_unpaid"])


def by_origin(client: Client) -> pd.DataFrame:
    """All segments together by origin, oldest first."""
    table = sum_by(all_reserves(client), "origin")
    dated = table.index.drop(ALL_ORIGINS, errors="ignore")
    ordered = sorted(dated, key=lambda origin: periods.origin_period(origin)[0])
    return table.loc[[*ordered, *table.index.difference(dated, sort=False)]]


def selection_warnings(segment: Segment) -> list[str]:
    """What a reader must know about a segment's selected ultimates."""
    table, warnings = reserves(segment), list(selection(segment).notes)
    if selected_amounts(segment).hasnans:
        warnings.append("The selection is incomplete, so totals that would include it are blank.")
    if segment.data.has("paid") and (total := table["unpaid"].sum()) < 0:
        warnings.append(f"The selected ultimate is {-total:,.0f} less than is already paid.")
    if segment.data.has("paid_alae"):
        warnings += [f"ALAE: {note}" for note in alae_selection(segment).notes]
    warnings += [warning for study in segment.studies for warning in study.warnings(segment)]
    warnings += misread(segment)
    return [*warnings, *untailed(segment), *out_of_scale(segment), *interim_warnings(segment)]


def company_warnings(client: Client) -> list[str]:
    """What a reader must know about the sum of the segments and provisions."""
    bases = {s.name: s.settings.basis.reinsurance for s in estimated_segments(client)}
    bases |= {item.name: item.reinsurance for item in provisions(client) if item.ceded != 0}
    gross, net = ([name for name in bases if bases[name] == side] for side in ("gross", "net"))
    return [
        f"The totals add figures that are gross of reinsurance ({listed(gross)}) to figures that "
        f"are net ({listed(net)}). They are neither the company's gross nor its net."
    ] * bool(gross and net)


def sum_by(table: pd.DataFrame, level: str | list[str]) -> pd.DataFrame:
    """Totals by levels of the index, in the order met. A total with a missing part is missing."""
    complete = table.notna().groupby(level=level, sort=False).all()
    return table.groupby(level=level, sort=False).sum().where(complete)

"""What a segment keeps of its losses, after excess insurance."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from reservekit.client.ceded import contracts
from reservekit.client.expenses import unpaid_with_expenses
from reservekit.client.net import gross_and_net
from reservekit.client.payout import origin_ages
from reservekit.client.segment import Segment, once
from reservekit.client.selection import reserves
from reservekit.client.studies.self_insurance import estimates
from reservekit.client.studies.self_insurance.inputs import at, block, needed, years
from reservekit.core import InputError, MissingData
from reservekit.core.errors import listed
from reservekit.methods import self_insurance as methods
from reservekit.methods.layers import layer


def _refuse(where: pd.Series, problem: str) -> None:
    if where.any():
        raise InputError(problem.format(listed(where.index[where])))


@once
def excess(segment: Segment) -> pd.DataFrame:
    """For the origins and the coming year: the columns of `excess_layer`, and what follows.

    That is gross (the selected ultimate), aggregate (recoveries), recoverable (from both covers),
    recovered, unpaid (still to recover) and uncollectible.
    """
    cover, index = needed(segment, "excess"), years(segment)
    coming = estimates.coming_year(segment).ultimate
    gross = pd.concat([reserves(segment)["ultimate"], coming])
    ages = origin_ages(segment)
    unreported = ages.map(cover.unreported).astype(float).reindex(index)
    unreported.iloc[-1] = 1.0

    def stated(key: str) -> pd.Series:
        with at(segment, f"excess.{key}"):
            past_only = key in ("reported", "recovered")
            return getattr(cover, key).on(segment.origins if past_only else index).reindex(index)

    ratio, attachment, limit = map(stated, ("ratio", "aggregate", "aggregate_limit"))
    reported, recovered, lost = (
        stated(key).fillna(0.0) for key in ("reported", "recovered", "uncollectible")
    )
    by_class = cover.base == "loss_costs" and ratio.any()
    if by_class and not block(segment).loss_costs:
        raise MissingData('self_insurance.loss_costs, or "base: selected" under excess')
    base = estimates.class_losses(segment).ultimate if by_class else gross
    with at(segment, "excess"):
        _refuse(ratio.isna(), '"ratio" lacks {}. Give every year one; "all: 0" covers the rest.')
        _refuse((ratio > 0) & unreported.isna(), '"unreported" lacks the age of {}. Add it.')
        _refuse((ratio > 0) & base.isna(), 'the base has no losses for {}. Give another "base".')
        _refuse(recovered > reported, 'more is "recovered" than "reported" for {}. Correct one.')
        _refuse(reported > gross, '"reported" exceeds the whole ultimate of {}. Check its units.')
        _refuse(attachment.notna() & gross.isna(), '"aggregate" needs an ultimate for {}.')
        _refuse(limit.notna() & attachment.isna(), 'give {} an "aggregate" beside its limit.')
        table = methods.excess_layer(base, ratio, unreported, reported)
    stopped = layer(gross - table["ultimate"], attachment, limit.fillna(np.inf)).fillna(0.0)
    recoverable = table["ultimate"] + stopped
    return table.assign(
        gross=gross,
        aggregate=stopped,
        recoverable=recoverable,
        recovered=recovered,
        unpaid=recoverable - recovered,
        uncollectible=(recoverable - recovered) * lost,
    )


def recoveries(segment: Segment) -> Iterator[pd.DataFrame]:
    """The ultimate and unpaid that excess insurers bear, by origin, if there is cover."""
    if (cover := block(segment).excess) is None:
        return
    with at(segment, "excess"):
        if segment.settings.basis.reinsurance != "gross" or contracts.block(segment).cedes:
            raise InputError(
                "recoveries come off gross losses, once. Set basis.reinsurance to gross and cede "
                "nothing under reinsurance, or remove this block."
            )
        if (cover.carried is None) != (segment.settings.carried is None):
            raise InputError(
                'give "carried" here for the recoveries, and on the segment for the reserve '
                "before them; or give neither."
            )
    table = excess(segment).loc[segment.origins]
    yield table[["unpaid"]].assign(ultimate=table["recoverable"])


@once
def retained_unpaid(segment: Segment) -> pd.DataFrame:
    """By origin: the columns of `reserves`, and expenses, recoveries (to come) and retained."""
    table, whole = reserves(segment), unpaid_with_expenses(segment)["total"]
    kept = whole
    if block(segment).excess or contracts.block(segment).cedes:
        kept = gross_and_net(segment)["net_unpaid"]
    return table.assign(expenses=whole - table["unpaid"], recoveries=whole - kept, retained=kept)


def coming_excess(segment: Segment) -> float:
    """What the excess insurers are expected to pay of the coming year's losses."""
    return float(excess(segment)["recoverable"].iloc[-1]) if block(segment).excess else 0.0


def cautions(segment: Segment) -> Iterator[str]:
    """Doubts about what the segment is taken to retain."""
    kept, ceded = retained_unpaid(segment)["retained"], contracts.block(segment).cedes
    if (kept < 0).any():
        yield f"The retained unpaid of {listed(kept.index[kept < 0])} is negative."
    if segment.settings.basis.reinsurance == "gross" and not block(segment).excess:
        scope = " for the coming year" if ceded else ""
        yield f"The losses are gross, and the fund takes no credit for excess cover{scope}."
    if block(segment).excess:
        newest, coming = excess(segment)["ratio"].iloc[-2:]
        if newest and not coming:
            yield "The coming year has an excess ratio of zero, so all its losses are retained."
    for note in estimates.coming_year(segment).notes:
        if "typed" in note:
            yield note

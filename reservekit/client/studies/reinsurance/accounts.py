"""What an assuming company holds outside its triangles: late accounts, events and claim lists."""

from collections.abc import Iterator

import pandas as pd

from reservekit.client.client import Client
from reservekit.client.reading import read_list
from reservekit.client.segment import Segment, once
from reservekit.client.studies.reinsurance.assumed import KEY, choices
from reservekit.client.study import Provision
from reservekit.core import InputError, MissingData
from reservekit.core.errors import listed
from reservekit.methods import reinsurance


def _list(
    segment: Segment, key: str, what: str, words: str, numbers: str, optional: str = ""
) -> pd.DataFrame:
    if (source := getattr(choices(segment), key)) is None:
        raise MissingData(f"{what} ({KEY}.{key})")
    kinds = dict.fromkeys(words.split(), "text")
    kinds |= dict.fromkeys(f"{numbers} {optional}".split(), "number")
    return read_list(segment.files, source, kinds, tuple(optional.split()))


def _refuse_rows(wrong: pd.Series, problem: str) -> None:
    if wrong.any():
        raise InputError(f"row {listed(wrong.index[wrong], 3)}: {problem}")


@once
def late_accounts(segment: Segment) -> pd.DataFrame:
    """The estimate for each treaty and period whose account was not received."""
    with segment.at(f"{KEY}.late_accounts"):
        columns = "treaty period", "premium loss_ratio commission", "actual_premium actual_loss"
        table = _list(segment, "late_accounts", "a list of accounts not received", *columns)
        odd = ~table["loss_ratio"].between(0, 5) | ~table["commission"].between(0, 1)
        _refuse_rows(odd, "write loss_ratio and commission as shares, such as 0.65 and 0.25.")
        _refuse_rows(table.duplicated(["treaty", "period"]), "it repeats an account. Remove it.")
        return reinsurance.estimated_accounts(table).set_index(["treaty", "period"])


@once
def calendar_accounts(segment: Segment) -> pd.DataFrame:
    """Incurred by treaty and calendar year. A treaty's first row gives only its opening reserve."""
    with segment.at(f"{KEY}.calendar_accounts"):
        what = "a list of treaties reported by calendar year"
        table = _list(segment, "calendar_accounts", what, "treaty", "year paid reserve")
        table = table.sort_values(["treaty", "year"])
        gaps = table.groupby("treaty")["year"].diff().fillna(1) != 1
        later = table["year"] > segment.client.valuation_date.year
        _refuse_rows(later, "the year is after the valuation date. Remove it.")
        _refuse_rows(gaps, "give each year of a treaty once, with none left out.")
    incurred = [
        reinsurance.calendar_incurred(own["paid"], own["reserve"], float("nan"))
        for _, own in table.groupby("treaty")
    ]
    table = table.assign(incurred=pd.concat(incurred), year=table["year"].astype(int))
    return table.set_index(["treaty", "year"])


@once
def reviewed_claims(segment: Segment) -> pd.DataFrame:
    """By cedent, the additional case reserves and how earlier estimates turned out."""
    with segment.at(f"{KEY}.reviewed_claims"):
        columns = "cedent", "paid case additional", "final"
        table = _list(segment, "reviewed_claims", "a list of claims open earlier", *columns)
    return reinsurance.reserve_accuracy(
        table.assign(final=table.get("final", float("nan"))), "cedent"
    )


def catastrophes(segment: Segment) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The client's share of each past event, and the reserve for each new one."""
    if not (events := choices(segment).catastrophes):
        raise MissingData(f"a known event ({KEY}.catastrophes)")
    history, rows = {}, {}
    for name, event in events.items():
        past = pd.DataFrame({key: dict(own) for key, own in event.past.items()}).T
        found = reinsurance.catastrophe_share(past["ultimate"], past["industry"])
        if (found.by_event > 1).any():
            with segment.at(f"{KEY}.catastrophes.{name}.past"):
                raise InputError("a loss is above the industry's. Give both in the client's units.")
        share = found.share if event.share is None else event.share
        history[name] = past.assign(share=found.by_event)
        rows[name] = {"industry": event.industry, "indicated": found.share, "share": share}
        rows[name] |= {"ultimate": share * event.industry, "paid": event.paid, "case": event.case}
    table = pd.DataFrame(rows).T.rename_axis("event")
    table["unpaid"] = table["ultimate"] - table["paid"]
    return pd.concat(history, names=["event", "past_event"]), table


def provisions(client: Client) -> Iterator[Provision]:
    """Catastrophes, calendar-year treaties and accrued accounts, on their segment's basis."""
    for segment in client.segments:
        own, side = choices(segment), segment.settings.basis.reinsurance
        for name, event in own.catastrophes.items():
            unpaid = catastrophes(segment)[1]["unpaid"][name]
            label = f"{segment.name}: {name}"
            yield Provision(label, event.paid, event.case, unpaid, event.carried, side)
        if own.calendar_accounts:
            table, label = calendar_accounts(segment), f"{segment.name}: calendar-year treaties"
            held, carried = (
                table["reserve"].groupby(level="treaty").last().sum(),
                own.calendar_accounts.carried,
            )
            yield Provision(label, table["paid"].sum(), held, held, carried, side)
        if own.late_accounts and own.late_accounts.accrue:
            unpaid = late_accounts(segment)["accrued_loss"].sum()
            label = f"{segment.name}: late accounts"
            yield Provision(label, 0.0, 0.0, unpaid, own.late_accounts.carried, side)

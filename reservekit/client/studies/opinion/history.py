"""What the company booked in past statements, for the examiner's tests."""

from dataclasses import dataclass

import pandas as pd

from reservekit.client import reading, totals
from reservekit.client.segment import Segment
from reservekit.client.selection import reserves
from reservekit.client.studies.opinion.filing import Filing
from reservekit.core import InputError, MissingData, Triangle
from reservekit.methods import opinion

NEEDS = "Schedule P's incurred triangles (opinion.schedule_p.booked) and paid losses"


@dataclass(frozen=True)
class Book:
    """A segment with its booked incurred, IBNR included, at each past year-end."""

    segment: Segment
    booked: Triangle

    @property
    def premium(self) -> pd.Series:
        """Earned premium by origin; missing if the segment has none."""
        if self.segment.data.has("premium"):
            return self.segment.premium
        return pd.Series(index=self.booked.origins, dtype=float)


def books(filing: Filing) -> list[Book]:
    """The segments that have both booked and paid losses."""
    filing.require_insurer()
    client, given = filing.client, {}
    with filing.at("schedule_p.booked"):
        for name, source in filing.settings.schedule_p.booked.items():
            segment = client.segment(name)
            booked = reading.read_triangle(client.files, source, client.valuation_date)
            paid = segment.paid if segment.data.has("paid") else booked
            if (
                booked.grain != 12
                or client.valuation_date.month != 12
                or any(age % 12 for age in booked.ages)
            ):
                raise InputError(f"{source.path}: give accident years, valued each December 31.")
            if not booked.to_frame().notna().equals(paid.to_frame().notna()):
                raise InputError(
                    f'{source.path} and the paid losses of "{name}" have different cells. Give '
                    "both for the same origins and ages, or remove this entry."
                )
            given[segment.name] = reading.scaled(booked, filing.schedule_p_scale)
    found = []
    for segment in totals.estimated_segments(client):
        own = segment.data.schedule_p
        triangle = given.get(segment.name, own.booked if own else None)
        if triangle is not None and segment.data.has("paid") and len(triangle.ages) > 1:
            found.append(Book(segment, triangle))
    if not found:
        raise MissingData(NEEDS)
    return found


def surplus_in_hindsight(filing: Filing) -> tuple[pd.Series, opinion.RetrospectiveSurplus]:
    """Each earlier year-end's surplus that is given, and the same with later estimates booked."""
    incurred = _total([opinion.by_statement_year(book.booked) for book in books(filing)])
    surplus = pd.Series({y: filing.yearly("surplus", filing.year - y) for y in incurred.index[:-1]})
    if (surplus := surplus.dropna()).empty:
        raise MissingData("the surplus of earlier years (opinion.statement.surplus)")
    incurred = incurred.loc[surplus.index].dropna(axis=1, how="all")
    return surplus, opinion.retrospective_surplus(incurred, surplus)


def runoff(chosen: list[Book]) -> opinion.Runoff:
    """Each year-end's reserve for these segments together, against what followed."""
    booked = _total([opinion.by_statement_year(book.booked) for book in chosen])
    paid = _total([opinion.by_statement_year(book.segment.paid) for book in chosen])
    remaining = booked - paid
    paid_since = paid.iloc[:, 1:].sub(paid[0], axis=0)
    premium = _total([book.premium for book in chosen])
    return opinion.reserve_runoff(remaining[0], paid_since, remaining.iloc[:, 1:], premium)


def calendar_development(chosen: list[Book]) -> opinion.CalendarDevelopment:
    """When each accident year's first reserve was changed, and how the selection differs now."""
    booked = _total([book.booked.to_frame() for book in chosen])
    paid = _total([book.segment.paid.to_frame() for book in chosen])
    reestimates = booked.sub(paid.iloc[:, 0], axis=0).rename(columns=lambda age: age // 12 - 1)
    balance = _total([book.booked.latest - book.segment.paid.latest for book in chosen])
    gap = _total([reserves(book.segment)["ultimate"] - book.booked.latest for book in chosen])
    return opinion.calendar_year_development(reestimates, balance, gap)


def examined(book: Book) -> pd.DataFrame:
    """By origin: booked, and the ultimate and savings of the paid and the reported test."""
    segment, carried = book.segment, book.booked.latest
    last = segment.reported.to_frame().iloc[:, -1] if segment.data.has("reported") else None
    tests = {"paid": opinion.examiner_development_test(segment.paid, carried, 5, True, last)}
    if last is not None:
        tests["reported"] = opinion.examiner_development_test(segment.reported, carried, 4)
    table = pd.DataFrame({"booked": carried})
    for name, (_, estimate) in tests.items():
        table[[name, f"{name}_savings"]] = estimate.by_origin[["ultimate", "savings"]]
    return table.reindex(columns=["booked", "paid", "paid_savings", "reported", "reported_savings"])


def _total(tables: list) -> pd.DataFrame:
    """The sum, missing wherever one of the tables has no figure."""
    return sum(tables[1:], tables[0])

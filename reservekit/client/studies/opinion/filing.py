"""A client's `opinion` block with its statement-year table, and the statement's amounts."""

from collections.abc import Iterable, Mapping
from contextlib import AbstractContextManager
from math import nan

from reservekit.client import reading, totals
from reservekit.client.client import Client
from reservekit.client.schema.opinion_figures import Side
from reservekit.client.studies.opinion.rules import ANSWERS, TABLE, read_rules
from reservekit.core import InputError, MissingData
from reservekit.core.errors import located
from reservekit.shipped import shipped


class Filing:
    """One year's opinion. Every amount is in the client's units, and missing if not supplied."""

    def __init__(self, client: Client) -> None:
        if client.settings.opinion is None:
            raise InputError(
                f"{client.file_name} asks for no opinion. Add the line `opinion: {{}}`."
            )
        self.client = client
        self.settings = client.settings.opinion
        self.is_insurer = self.settings.form == "insurer"
        self.sides: tuple[Side, ...] = ("net", "gross") if self.is_insurer else ("net",)
        self.year = (self.settings.dates.accounting or client.valuation_date).year
        own = self.settings.instructions
        with self.at("instructions"):
            self.rules = read_rules(client.files.path(own) if own else shipped("reports") / TABLE)
        with self.at("statement.units"):
            self._statement = reading.to_client_units(
                client.settings, self.settings.statement.units
            )
        with self.at("schedule_p.units"):
            units = self.settings.schedule_p.units
            self.schedule_p_scale = reading.to_client_units(client.settings, units)

    def at(self, key: str) -> AbstractContextManager[None]:
        """A block whose refusals name this key of the opinion."""
        return located(f"{self.client.file_name}, opinion.{key}")

    def require_insurer(self) -> None:
        """End a section that rests on an annual statement, if there is none."""
        if not self.is_insurer:
            raise MissingData("an insurer's annual statement, which a self-insurer does not file")

    def yearly(self, name: str, years_ago: int = 0) -> float:
        """A figure that the statement or Schedule P gives for each year."""
        if name.endswith("_development"):
            by_year, scale = getattr(self.settings.schedule_p, name), self.schedule_p_scale
        else:
            by_year, scale = getattr(self.settings.statement, name), self._statement
        amount = known(by_year.get(self.year - years_ago)) * scale
        if name == "surplus" and not years_ago and by_year.get(self.year) is None:
            return known(self.client.settings.surplus)
        return amount

    def net_reserves(self, years_ago: int = 0) -> float:
        """Net unpaid losses and expense in a year's statement."""
        return self.yearly("unpaid_losses", years_ago) + self.yearly("unpaid_lae", years_ago)

    def columns(self, numbers: Iterable[int]) -> float:
        """The sum of some columns of Schedule P, Part 1, Summary."""
        part_1 = self.settings.schedule_p.part_1
        return sum(known(part_1.get(number)) for number in numbers) * self.schedule_p_scale

    def amount(self, name: str) -> float:
        """An amount of Exhibit A or B, or any other figure of this year's statement."""
        if name == "materiality":
            return known(self.settings.materiality.amount)
        if numbers := getattr(self.rules.columns, name, None):
            return self.columns(numbers)
        if name in ("unpaid_losses", "unpaid_lae", "earned_premium", "surplus"):
            return self.yearly(name)
        given = getattr(self.settings.statement, name)
        return known(sum(given.values()) if isinstance(given, Mapping) else given) * self._statement

    def write_ins(self, name: str) -> dict[str, float]:
        """The named amounts that make up a line of other items."""
        given = getattr(self.settings.statement, name) if name.startswith("other_") else None
        return {item: amount * self._statement for item, amount in (given or {}).items()}

    def exhibit_amounts(self) -> dict[str, float]:
        """Every amount of Exhibits A and B, by its name in the table."""
        return {name: self.amount(name) for name in self.rules.lines if name not in ANSWERS}

    def carried_by_segment(self) -> dict[str, float]:
        """What the client file says is carried for each segment, provision and other amount."""
        estimated = totals.estimated_segments(self.client)
        carried = {
            segment.name: segment.settings.carried
            for segment in self.client.segments
            if segment in estimated or segment.settings.carried is not None
        }
        carried |= {item.name: item.carried for item in totals.provisions(self.client)}
        carried |= {name: item.carried for name, item in self.settings.estimates.other.items()}
        return {name: known(amount) for name, amount in carried.items()}

    def carried(self, side: Side) -> float:
        """The reserve opined on: the statement's, or the sum of a self-insurer's segments'."""
        if not self.is_insurer:
            blocks = (segment.settings.self_insurance for segment in self.client.segments)
            excess = sum(own.excess.carried or 0 for own in blocks if own and own.excess)
            return sum(self.carried_by_segment().values()) - excess * (side == "net")
        if side == "net":
            return self.net_reserves()
        return self.amount("gross_losses") + self.amount("gross_lae")


def known(amount: float | None) -> float:
    """The amount, or NaN for one that is not supplied."""
    return nan if amount is None else amount

"""What each treaty takes of each origin: paid, reported and ultimate."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.client.ceded.cells import Cell, cells, gross_triangles, latest_cells
from reservekit.client.ceded.contracts import Contract, programme
from reservekit.client.ceded.layers import alae_measure, layer_projections
from reservekit.client.expenses import alae_selection
from reservekit.client.schema.data import Measure
from reservekit.client.segment import Segment, once
from reservekit.client.selection import reserves
from reservekit.core import Array, Origin, Triangle, divide
from reservekit.methods import reinsurance
from reservekit.methods.reinsurance import Cession, Term, Treaty, counted

MEASURES = ("paid", "reported", "ultimate")


@dataclass(frozen=True, eq=False)
class TreatyYear:
    """One treaty in one origin. Each mapping gives loss and ALAE for each of `MEASURES`."""

    contract: Contract
    treaty: Treaty
    covered: dict[str, Array]
    """At 100%, before aggregate terms."""
    ceded: dict[str, Array]

    def total(self, measure: str) -> float:
        """The covered amount that counts toward aggregate terms."""
        return float(counted(self.covered[measure], self.treaty.alae))

    def mean(self, term: Term, share_paid: float = 1.0) -> float:
        """A term's mean, once this share of the covered unpaid has been paid."""
        paid = self.total("paid")
        unpaid = share_paid * (self.total("ultimate") - paid)
        return reinsurance.expected_value(term, paid, unpaid, self.contract.cv)


def _cede(segment: Segment, origin: Origin, cell: Cell) -> Cession:
    treaties = [contract.treaty() for contract in programme(segment)[origin]]
    with segment.at("reinsurance.treaties"):
        return reinsurance.cede(cell.amounts, treaties, cell.claims)


@once
def known_cessions(segment: Segment) -> dict[str, dict[Origin, Cession]]:
    """Each origin's latest paid and reported claims. One measure stands in if the other lacks."""
    measures = {"paid": segment.losses[0], "reported": segment.losses[-1]}
    origins = programme(segment)  # First, so that a treaty without its claims is refused.
    return {
        name: {o: _cede(segment, o, latest_cells(segment, measure)[o]) for o in origins}
        for name, measure in measures.items()
    }


@once
def treaty_years(segment: Segment) -> list[TreatyYear]:
    """Every treaty in every origin, in inuring order within each."""
    known, years = known_cessions(segment), []
    alae = alae_selection(segment).ultimate if segment.data.has("paid_alae") else 0.0
    ultimates = reserves(segment)[["ultimate"]].assign(alae=alae)
    for origin, contracts in programme(segment).items():
        reported = known["reported"][origin]
        # What known claims have passed their policy limits by stays net.
        insured = ultimates.loc[origin].to_numpy() - (reported.gross - reported.insured).sum(axis=1)
        done: list[TreatyYear] = []
        for contract in contracts:
            treaty, name = contract.treaty(), contract.settings.name
            year = TreatyYear(
                contract,
                treaty,
                {measure: own[origin].covered[name].sum(axis=1) for measure, own in known.items()},
                {measure: own[origin].ceded[name].sum(axis=1) for measure, own in known.items()},
            )
            lower = (other.ceded["ultimate"] for other in done if other.treaty.tier < treaty.tier)
            year.covered["ultimate"] = _covered_ultimate(segment, year, insured - sum(lower))
            covered = year.covered["ultimate"][:, None]
            year.ceded["ultimate"] = treaty.ceded(covered, year.mean(treaty.aggregate))[:, 0]
            done.append(year)
        years += done
    return years


def _covered_ultimate(segment: Segment, year: TreatyYear, subject: Array) -> Array:
    contract, treaty, known = year.contract, year.treaty, known_cessions(segment)
    with_alae = np.array([1.0, treaty.alae != "excluded"])
    if not contract.settings.needs_claims:
        return subject * with_alae

    def subject_to_date(measure: str, origin: Origin = contract.origin) -> Array:
        return known[measure][origin].subject(treaty.tier).sum(axis=1) * with_alae

    if contract.settings.type == "surplus":
        origins = [
            origin
            for origin, own in programme(segment).items()
            if any(other.position == contract.position for other in own)
        ]
        taken = sum(known["reported"][o].covered[treaty.name][0].sum() for o in origins)
        seen = sum(subject_to_date("reported", origin)[0] for origin in origins)
        share = taken / seen if seen > 0 else divide(contract.premium, contract.subject_premium)
        return year.covered["reported"] + share * (
            subject * with_alae - subject_to_date("reported")
        )

    projection = next(each for each in layer_projections(segment) if contract in each.contracts)
    loss, ratio = projection.by_origin.loc[contract.origin, ["loss", "alae_ratio"]]
    in_layer = year.covered[alae_measure(segment)]
    if contract.settings.type == "quota-share":
        in_layer = subject_to_date(alae_measure(segment)) - in_layer
    layer = np.array([loss, in_layer[1] + ratio * (loss - in_layer[0])])
    return layer if contract.settings.type == "excess" else subject * with_alae - layer


def ceded_triangle(segment: Segment, measure: Measure) -> Triangle:
    """Ceded loss and ALAE in every cell. A commuted share is left out of all diagonals."""
    gross = gross_triangles(segment, measure)[0]
    table = gross.to_frame() * np.nan
    live = {
        origin: {own.settings.name: live_part(own) for own in contracts}
        for origin, contracts in programme(segment).items()
    }
    for (origin, age), cell in cells(segment, measure).items():
        ceded = _cede(segment, origin, cell).ceded
        table.loc[origin, age] = sum(
            part * ceded[name].sum() for name, part in live[origin].items()
        )
    return gross.with_values(table.to_numpy())


def commuted(contract: Contract) -> dict[str, float]:
    """All that each reinsurer has paid, of those that have commuted this year."""
    paid = {
        name: contract.value(own, "commuted") for name, own in contract.settings.commuted.items()
    }
    return {name: amount for name, amount in paid.items() if pd.notna(amount)}


def live_part(contract: Contract) -> float:
    """The part of the placed share that is not commuted."""
    own = contract.settings
    ended = sum(own.reinsurers[name] for name in commuted(contract))
    return 1 - ended / own.placed if ended else 1.0

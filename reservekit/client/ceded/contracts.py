"""A segment's treaties, each year's terms in the client's units."""

import math
from collections.abc import Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass

from reservekit.client.schema.fields import ByOrigin, spread
from reservekit.client.schema.reinsurance import SegmentReinsurance
from reservekit.client.schema.treaties import TreatySettings
from reservekit.client.segment import Segment, once
from reservekit.core import InputError, Origin
from reservekit.core.errors import listed, suggest
from reservekit.methods import reinsurance
from reservekit.methods.reinsurance import Cover, Term, Treaty

NOT_NAMED = "Not named"
_ORIGIN_BASIS = {
    "losses-occurring": "accident",
    "risks-attaching": "policy",
    "claims-made": "report",
}


def block(segment: Segment) -> SegmentReinsurance:
    """The segment's `reinsurance` settings; empty if it has none."""
    return segment.settings.reinsurance or SegmentReinsurance()


def origin_basis(segment: Segment) -> str:
    """Whether the origins are accident, policy or report periods."""
    stated, part = block(segment).origin_basis, segment.settings.data.loss_run
    if stated and part and stated != part.origin_basis:
        raise InputError(
            f"{segment.place}.reinsurance.origin_basis: this is {stated}, but "
            f"data.loss_run.origin_basis is {part.origin_basis}. Make them agree."
        )
    usual = "report" if segment.settings.claims_made else "accident"
    return stated or (part.origin_basis if part else usual)


def check_declared(segment: Segment, names: list[str]) -> None:
    """Refuse a misspelt reinsurer, whose balance would be parted from its collateral."""
    declared = segment.client.reinsurers
    for name in (name for name in names if declared and name not in declared):
        raise InputError(
            f'"{name}" is not under the top-level reinsurers. {suggest(name, declared)}'
        )


@dataclass(frozen=True, eq=False)
class Contract:
    """One entry of `treaties` in one origin."""

    segment: Segment
    position: int
    origin: Origin
    subject_premium: float

    @property
    def settings(self) -> TreatySettings:
        return (block(self.segment).treaties or [])[self.position]

    def at(self, key: str = "") -> AbstractContextManager[None]:
        """A block whose refusals name this treaty."""
        return self.segment.at(f"reinsurance.treaties[{self.position}]{key and '.'}{key}")

    def value(self, values: ByOrigin | None, key: str) -> float:
        """This origin's figure of a setting; missing if it has none."""
        with self.at(key):
            return math.nan if values is None else values.on(self.segment.origins)[self.origin]

    @property
    def premium(self) -> float:
        """The premium at 100%; missing if the file does not give it."""
        own = self.settings
        if own.rate is not None:
            return own.rate * self.subject_premium
        if own.premium is None and own.type == "quota-share":
            return self.subject_premium
        return self.value(own.premium, "premium")

    @property
    def cv(self) -> float:
        """The coefficient of variation of the unpaid; 0 where no term needs one."""
        if self.settings.is_linear:
            return 0.0
        return self.known(self.value(self.settings.cv, "cv"), "cv")

    def known(self, value: float, what: str) -> float:
        """A figure without which the terms have no value."""
        if math.isnan(value):
            with self.at():
                raise InputError(f"the terms need {what} for {self.origin}. Give it.")
        return value

    def amount(self, stated: float | str | None, otherwise: float = math.inf) -> float:
        """A contract's amount, or its percentage of premium, in the client's units."""
        if not isinstance(stated, str):
            return otherwise if stated is None else stated / self.segment.client.scale
        base = self.premium if self.settings.type == "surplus" else self.subject_premium
        needs = "data.premium, and the premium or rate of every lower tier,"
        return float(stated.rstrip("% ")) / 100 * self.known(base, needs)

    def treaty(self) -> Treaty:
        """The terms, as the methods take them."""
        own = self.settings
        with self.at():
            alae = own.alae or "included"
            return Treaty(own.name, self._cover(), alae, own.placed, own.tier, self._aggregate())

    def _cover(self) -> Cover:
        own, retention = self.settings, self.amount(self.settings.retention)
        if own.type == "surplus":
            return reinsurance.SurplusShare(retention, own.lines or 0)
        if own.type == "excess":
            step = self.amount(own.index_step, 0.0)
            return reinsurance.ExcessOfLoss(retention, self.amount(own.limit), own.per, step)
        return reinsurance.QuotaShare(self.amount(own.occurrence_cap))

    def _aggregate(self) -> Term:
        own, band = self.settings, self.settings.corridor
        return reinsurance.aggregate_terms(
            self.deductible,
            self.annual_limit,
            reinsurance.Corridor(self.amount(band.start), self.amount(band.end), band.kept)
            if band
            else None,
            tuple(own.order or reinsurance.USUAL_ORDER),
        )

    @property
    def deductible(self) -> float:
        """What the cedent keeps of the year's covered losses before it recovers any."""
        own = self.settings
        return self.amount(
            own.retention if own.type == "stop-loss" else own.aggregate_deductible, 0
        )

    @property
    def annual_limit(self) -> float:
        """The most that the year recovers, at 100%."""
        own = self.settings
        if own.reinstatements is not None:
            return (1 + len(own.reinstatements)) * self.amount(own.limit)
        return self.amount(own.limit if own.type == "stop-loss" else own.aggregate_limit)


@once
def programme(segment: Segment) -> dict[Origin, list[Contract]]:
    """Each origin's treaties in inuring order."""
    entries = block(segment).treaties or []
    in_force: dict[Origin, list[int]] = {origin: [] for origin in segment.origins}
    for position, entry in enumerate(entries):
        with segment.at(f"reinsurance.treaties[{position}]"):
            _check_entry(segment, entry)
            for origin in spread({entry.origins: position}, segment.origins):
                if any(entries[other].name == entry.name for other in in_force[origin]):
                    raise InputError(f'"{entry.name}" covers {origin} twice. Correct its origins.')
                in_force[origin].append(position)
    return {origin: list(_in_order(segment, origin, own)) for origin, own in in_force.items()}


def _in_order(segment: Segment, origin: Origin, positions: list[int]) -> Iterator[Contract]:
    entries = {position: (block(segment).treaties or [])[position] for position in positions}
    if len(entries) > 1 and not all(entry.given("tier") for entry in entries.values()):
        raise InputError(
            f"{segment.place}.reinsurance.treaties: {listed(e.name for e in entries.values())} "
            f"each cover {origin}. Give each a tier: 1 applies first, and a tower shares one tier."
        )
    subject = segment.premium[origin] if segment.data.has("premium") else math.nan
    for tier in sorted({entry.tier for entry in entries.values()}):
        own = [Contract(segment, p, origin, subject) for p in positions if entries[p].tier == tier]
        yield from own
        subject -= sum(contract.premium * contract.settings.placed for contract in own)


def _check_entry(segment: Segment, entry: TreatySettings) -> None:
    check_declared(segment, list(entry.reinsurers))
    if (needed := _ORIGIN_BASIS[entry.basis]) != origin_basis(segment):
        raise InputError(
            f"a {entry.basis} treaty needs origins by {needed} date, but the segment's are by "
            f"{origin_basis(segment)} date. Correct the treaty's basis, or arrange the data so "
            "(origin_basis, under data.loss_run or for triangles under reinsurance)."
        )
    if entry.needs_claims and segment.data.loss_run is None:
        raise InputError(
            "this treaty applies to each claim, so it cannot be worked out from triangles. Give "
            "data.loss_run; or replace treaties by triangles under reinsurance.ceded or .net."
        )
    if not entry.is_linear and segment.data.triangle(segment.losses[0]).grain != 12:
        raise InputError("its terms apply to a year's total. Give the segment yearly origins.")
    alae = segment.settings.basis.alae
    if alae == "included" and entry.alae == "excluded":
        raise InputError("it excludes ALAE, but the losses include ALAE. Give the ALAE apart.")
    if not entry.needs_claims and not entry.has_aggregate:
        return
    if alae == "included" and entry.alae == "pro-rata":
        raise InputError("its terms apply to loss alone, but that includes ALAE. Give it apart.")
    if entry.alae == "included" and alae != "included" and not segment.data.has("paid_alae"):
        raise InputError(
            "its terms count ALAE, but the segment has none. Give the ALAE, or if it is in the "
            'losses set basis.alae to "included".'
        )
    sizes = [entry.retention, entry.limit, entry.occurrence_cap, entry.aggregate_limit]
    if any(isinstance(size, float) and 0 < size <= segment.client.scale for size in sizes):
        raise InputError(
            f"give retentions and limits in whole currency units, not {segment.client.units}."
        )

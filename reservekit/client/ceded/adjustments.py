"""Commissions and premiums that the selected ultimates imply, beside those booked."""

from collections import defaultdict
from collections.abc import Iterator

import pandas as pd

from reservekit.client.ceded.cessions import TreatyYear, live_part, treaty_years
from reservekit.client.segment import Segment, once
from reservekit.methods import reinsurance
from reservekit.methods.reinsurance import Term

_PAID_BY_CEDENT = ("Swing premium", "Reinstatement premium")


@once
def adjustments(segment: Segment) -> pd.DataFrame:
    """By treaty, term and origin, for the share placed: premium, losses, brought (forward), point,
    expected, booked, and due (to the cedent; negative if it is due to the reinsurers)."""
    rows = {}
    carried: dict[str, float] = defaultdict(float)
    for year in sorted(treaty_years(segment), key=lambda year: year.treaty.name):
        contract, name = year.contract, year.treaty.name
        share, brought = year.treaty.share * live_part(contract), carried[name]
        carried[name] = 0.0
        for label, term, booked, forward in _terms(year, brought):
            value = _losses(year, label).then(term)
            expected, point = year.mean(value), value.of(year.total("ultimate"))
            provisional = share * _provisional(year, label, value)
            booked = provisional if pd.isna(booked) else booked
            carried[name] += forward
            rows[name, label, contract.origin] = {
                "premium": share * contract.premium,
                "losses": share * _losses(year, label).of(year.total("ultimate")),
                "brought": share * brought * (label not in _PAID_BY_CEDENT),
                "point": share * point,
                "expected": share * expected,
                "booked": booked,
                "due": (share * expected - booked) * (-1 if label in _PAID_BY_CEDENT else 1),
            }
    keys = sorted(rows, key=lambda key: key[:2])
    index = pd.MultiIndex.from_tuples(keys, names=["treaty", "term", "origin"])
    return pd.DataFrame([rows[key] for key in keys], index, dtype=float)


def _losses(year: TreatyYear, label: str) -> Term:
    """The recoveries that a term looks at. ALAE in addition erodes no limit, but is a loss."""
    covered, counted = year.covered["ultimate"].sum(), year.total("ultimate")
    load = covered / counted if counted and label != "Reinstatement premium" else 1.0
    return year.treaty.aggregate.then(Term(lambda losses: load * losses))


def _provisional(year: TreatyYear, label: str, value: Term) -> float:
    if label == "Reinstatement premium":
        return float(value.of(year.total("paid")))
    rates = {"Sliding commission": year.contract.settings.commission, "Swing premium": 1.0}
    return rates.get(label, 0.0) * year.contract.premium


def _terms(year: TreatyYear, brought: float) -> Iterator[tuple[str, Term, float, float]]:
    """Each term's label, its value by ceded losses, what is booked, and what it carries forward."""
    contract, own = year.contract, year.contract.settings
    if not (
        own.sliding_scale or own.profit_commission or own.swing or any(own.reinstatements or ())
    ):
        return
    premium = contract.known(contract.premium, "the treaty's premium or rate, and data.premium,")
    losses = float(_losses(year, "").of(year.total("ultimate"))) + brought
    if scale := own.sliding_scale:
        term = reinsurance.sliding_commission(scale.points, premium, brought)
        forward = reinsurance.beyond_scale(scale.points, premium, losses) * scale.carry_forward
        yield "Sliding commission", term, contract.value(scale.booked, "sliding_scale"), forward
    if profit := own.profit_commission:
        charges = own.commission + profit.margin
        term = reinsurance.profit_commission(profit.share, premium, charges, brought)
        forward = reinsurance.deficit(premium, charges, losses) * profit.carry_forward
        yield "Profit commission", term, contract.value(profit.booked, "profit_commission"), forward
    if swing := own.swing:
        with contract.at("swing"):
            ends = contract.amount(swing.minimum), contract.amount(swing.maximum)
            term = reinsurance.swing_premium(swing.load, *ends)
        yield "Swing premium", term, contract.value(swing.booked, "swing"), 0.0
    if any(rates := own.reinstatements or []):
        term = reinsurance.reinstatement_premium(premium, contract.amount(own.limit), rates)
        yield "Reinstatement premium", term, float("nan"), 0.0

"""A segment's capitation: the vendor's share, and the ultimates that the insurer keeps."""

import pandas as pd

from reservekit.client.payout import origin_ages
from reservekit.client.schema.data import Measure
from reservekit.client.segment import Segment, once
from reservekit.client.studies.managed_care.expected import expected
from reservekit.client.studies.managed_care.inputs import (
    block,
    counts_to_date,
    needed,
    stated,
    uncapitated,
    under_contract,
)
from reservekit.core import Estimate, MissingData, divide
from reservekit.methods import basic, managed_care
from reservekit.methods.basic.timing import emerged_at


def paid_within(segment: Segment, delay: float = 0) -> float:
    """The share of medical paid in the contract's period, if care is put off by `delay` months."""
    years = max(needed(segment, "capitation").years - delay / 12, 0)
    pattern = uncapitated(segment, "paid").selected
    return managed_care.paid_within(pattern, years, segment.paid.grain)


def carve_out(segment: Segment, gross: pd.Series) -> pd.DataFrame:
    """Gross medical divided between the vendor and the insurer."""
    contract = needed(segment, "capitation")
    covered = under_contract(segment) * (1 - contract.uncovered)
    excess = pd.Series(0.0, covered.index)
    if contract.excess_per_claim:
        wanted, key = covered.index[covered > 0], "capitation.excess_per_claim"
        per_claim = stated(segment, contract.excess_per_claim, key, wanted) / segment.client.scale
        excess[wanted] = (counts_to_date(segment) * covered)[wanted] * per_claim
    with segment.at("managed_care.capitation"):
        return managed_care.carve_out(gross, paid_within(segment), covered, excess)


@once
def capitated_share(segment: Segment) -> pd.Series:
    """The share of each origin's gross medical that the vendor pays; nil with no contract."""
    contract, share = block(segment).capitation, under_contract(segment)
    if contract is None:
        return share
    limited = contract.excess_per_claim is not None
    gross = expected(segment)["expected"] if limited else pd.Series(1.0, share.index)
    return divide(carve_out(segment, gross)["capitated"], gross).where(share > 0, 0.0)


def paid_share(segment: Segment) -> pd.Series:
    """The share of gross medical that insurer and vendor have paid by each origin's age."""
    pattern = uncapitated(segment, "paid").pattern
    return emerged_at(pattern, origin_ages(segment), segment.selections.tail_years)


def vendor_to_come(segment: Segment) -> pd.Series:
    """The share of each origin's gross medical that the vendor has yet to pay."""
    share = capitated_share(segment)
    if not share.any():
        return share
    outstanding = managed_care.share_outstanding(paid_share(segment), paid_within(segment))
    return (share * outstanding).where(share != 0, 0.0)


def running(segment: Segment) -> pd.Series:
    """Whether a vendor is still paying some of each origin's claims."""
    contract, capitated = block(segment).capitation, under_contract(segment) > 0
    if contract is None:
        return capitated
    ages = origin_ages(segment)
    return capitated & managed_care.still_running(ages, contract.years, segment.paid.grain)


def expected_retained(segment: Segment) -> Estimate:
    """The insurer's share of expected losses, whatever has emerged."""
    retained = managed_care.expected_retained(
        expected(segment)["expected"], capitated_share(segment)
    )
    return basic.expected_loss_method(segment.data.triangle((*segment.losses, "paid")[0]), retained)


def known_payments(segment: Segment, measure: Measure) -> Estimate:
    """Development of the insurer's amounts and the vendor's payments together."""
    contract = needed(segment, "capitation")
    if contract.vendor_paid is None:
        raise MissingData("the vendor's payments (managed_care.capitation.vendor_paid)")
    if measure == "reported" and not contract.full_case_reserves:
        raise MissingData("case reserves for all cost (managed_care.capitation.full_case_reserves)")
    table, notes = _latest_and_cdf(segment, measure)
    capitated = segment.origins[under_contract(segment) > 0]
    vendor = stated(segment, contract.vendor_paid, "capitation.vendor_paid", capitated)
    with segment.at("managed_care.capitation.gross_ultimate"):
        typed = contract.gross_ultimate.on(segment.origins) if contract.gross_ultimate else None
    estimate = managed_care.known_payments(
        table["latest"],
        vendor.reindex(segment.origins, fill_value=0.0),
        contract.vendor_discount,
        table["cdf"],
        capitated_share(segment),
        typed,
    )
    return Estimate(estimate.by_origin, (*notes, *estimate.notes))


def post_period(segment: Segment, measure: Measure) -> Estimate:
    """Development of the insurer's own amounts, once the vendor has stopped paying."""
    needed(segment, "capitation")
    table, notes = _latest_and_cdf(segment, measure)
    estimate = managed_care.post_period(
        table["latest"], divide(1.0, table["cdf"]), capitated_share(segment), running(segment)
    )
    return Estimate(estimate.by_origin, (*notes, *estimate.notes))


def delay_sensitivity(segment: Segment) -> pd.DataFrame:
    """What comes back to the insurer if the vendor puts off treatment past the contract's end."""
    delays = pd.Index([0, 3, 6], name="months_of_delay")
    within = pd.Series([paid_within(segment, delay) for delay in delays], delays)
    vendor = (expected(segment)["expected"] * capitated_share(segment))[running(segment)]
    capitated = vendor.sum(skipna=False) * divide(within, within[0])
    return within.to_frame("within").assign(capitated=capitated, shifted=capitated[0] - capitated)


def _latest_and_cdf(segment: Segment, measure: Measure) -> tuple[pd.DataFrame, tuple[str, ...]]:
    table, notes = basic.latest_and_cdf(
        segment.data.triangle(measure), uncapitated(segment, measure).pattern
    )
    return table.reindex(segment.origins), notes

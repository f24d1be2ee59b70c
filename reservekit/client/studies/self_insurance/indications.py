"""The funding study's indications, by the names that `weights` knows them by."""

from collections.abc import Callable

from reservekit.client.segment import Segment
from reservekit.client.studies.self_insurance import estimates
from reservekit.client.study import Indication
from reservekit.core import Estimate
from reservekit.methods.basic.origins import Working


def _past(method: Callable[[Segment], Estimate]) -> Callable[[Segment], Estimate]:
    """A method that also gives the coming year, cut to the origins."""

    def estimate(segment: Segment) -> Estimate:
        own = method(segment)
        table = own.by_origin.loc[segment.origins]
        return Estimate(table.assign(latest=segment.data.latest["reported"]), own.notes)

    return estimate


def _from_unpaid(method: Callable[[Segment], Working]) -> Callable[[Segment], Estimate]:
    """A method that gives the unpaid. The ultimate is missing unless paid losses are known."""

    def estimate(segment: Segment) -> Estimate:
        own, paid = method(segment), segment.data.latest["paid"]
        table = own.by_origin.assign(latest=paid, ultimate=paid + own.by_origin["unpaid"])
        return Estimate(table, own.notes)

    return estimate


_TYPICAL = "The employer's claims cost what those of others in its classes do"

INDICATIONS = {
    "count_severity": Indication(
        "Count times severity",
        estimates.count_severity,
        "Develops the number of claims, in whole claims, and multiplies by their developed size.",
        "The same kinds of claim are counted in every year.",
    ),
    "class_loss_cost": Indication(
        "Class loss cost",
        _past(estimates.class_losses),
        "Multiplies each class's payroll by its published loss cost.",
        f"{_TYPICAL}, whatever has emerged so far.",
    ),
    "class_bornhuetter_ferguson": Indication(
        "Class Bornhuetter-Ferguson",
        estimates.class_bornhuetter_ferguson,
        "Adds to reported losses the unreported share of payroll times loss costs.",
        f"{_TYPICAL}, and are reported as fast as in the past.",
    ),
    "trended_pure_premium": Indication(
        "Trended pure premium",
        _past(estimates.pure_premium),
        "Carries the losses per payroll of mature years forward to later ones.",
        "The selected trend is right, and the mix of work has not changed.",
    ),
    "case_reserve_development": Indication(
        "Case reserve development",
        _from_unpaid(estimates.case_development),
        "Multiplies case reserves by the ratio of unpaid to case that the two patterns imply.",
        "Case reserves are as adequate as those behind the patterns, and none is very large.",
    ),
    "calendar_year_payments": Indication(
        "Calendar-year payments",
        _from_unpaid(estimates.calendar_payments),
        "Multiplies a year's payments by the ratio of unpaid to payments in a model programme.",
        "Claims are paid to the pattern, growth is steady, and no payment is very large.",
    ),
    "detrended_bornhuetter_ferguson": Indication(
        "Detrended Bornhuetter-Ferguson",
        _from_unpaid(estimates.detrended),
        "Adds to case reserves the unreported share of the newest year's ultimate, trended back.",
        "The newest and least mature year is rightly estimated, and growth has been steady.",
    ),
}

"""The funding study of a self-insured programme."""

from reservekit.client.client import Client
from reservekit.client.segment import Segment
from reservekit.client.studies.self_insurance import estimates, inputs
from reservekit.client.studies.self_insurance.funding import Funding
from reservekit.client.studies.self_insurance.indications import INDICATIONS
from reservekit.client.studies.self_insurance.retained import recoveries, retained_unpaid
from reservekit.client.study import Study
from reservekit.core import InputError, MissingData

_USES = {
    "payroll": inputs.payroll,
    "loss_costs": estimates.class_losses,
    "pure_premium": estimates.pure_premium,
    "large_claims": estimates.case_development,
    "calendar_payments": estimates.calendar_payments,
    "coming_year": estimates.coming_year,
    "excess": retained_unpaid,
}
"""For each key, a calculation that fails if what the key needs is lacking."""


def _lacking(segment: Segment, key: str, lack: MissingData) -> InputError:
    return InputError(f"{segment.place}.self_insurance.{key}: this needs {lack.needs}. Give that.")


def _check(client: Client) -> None:
    funding = Funding(client)
    for segment in funding.segments:
        own = inputs.block(segment)
        for key in [key for key in _USES if getattr(own, key)]:
            try:
                _USES[key](segment)
            except MissingData as lack:
                raise _lacking(segment, key, lack) from None
        if own.benchmarks:
            inputs.pattern(segment, "paid"), inputs.pattern(segment, "reported")
    holder = next((s for s in funding.segments if inputs.block(s).fund), funding.segments[0])
    try:
        funding.chosen.sum()
    except MissingData as lack:
        raise _lacking(holder, "fund", lack) from None


STUDIES = (
    Study(
        name="self-insurance",
        title="Funding of self-insurance",
        needs="a segment with a self_insurance block",
        applies=lambda client: bool(inputs.programme(client)),
        company=True,
        check=_check,
        indications=INDICATIONS,
        recoveries=recoveries,
        document=("funding-report", "Funding Report"),
    ),
)

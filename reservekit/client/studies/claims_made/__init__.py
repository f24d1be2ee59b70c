"""The claims-made study."""

from collections.abc import Iterator

from reservekit.client.ceded.contracts import origin_basis
from reservekit.client.client import Client
from reservekit.client.segment import Segment
from reservekit.client.studies.claims_made import estimates, lags
from reservekit.client.study import Indication, Provision, Study, attempt
from reservekit.core import InputError

INDICATIONS = {
    "backward_recursive": Indication(
        "Backward recursive",
        estimates.backward_recursive,
        "Adds to paid losses the case reserves, developed as earlier case reserves ran off.",
        "Case reserves are as adequate as they were, and no new claims enter a report year.",
    ),
    "report_year_severity": Indication(
        "Report-year severity",
        estimates.severity_test,
        "Takes the development to come from claim counts and one trended average claim.",
        "The counts are final, and the trend and the tested method's pattern hold.",
    ),
    "step_bornhuetter_ferguson": Indication(
        "Step Bornhuetter-Ferguson",
        estimates.step_bornhuetter_ferguson,
        "Adds to reported losses the development expected at each step's own loss ratio.",
        "Premium was charged at the step rates, and the report lags hold.",
    ),
}


def _check(segment: Segment) -> None:
    if (basis := origin_basis(segment)) != "report":
        raise InputError(
            f"{segment.place}.claims_made: this needs report years, but the origins are {basis} "
            'years. Set data.loss_run.origin_basis or reinsurance.origin_basis to "report".'
        )
    own = (indication.estimate for indication in INDICATIONS.values())
    attempt(segment, lags.regrouped_counts, lags.cells, lags.developed_lags, *own)


def _provisions(client: Client) -> Iterator[Provision]:
    for segment in client.segments:
        if own := segment.settings.claims_made:
            for name, table in lags.unreported(segment).items():
                unpaid, side = float(table["liability"].sum()), segment.settings.basis.reinsurance
                choice = own.unreported[name]
                yield Provision(name, 0.0, 0.0, unpaid, choice.carried, side, ceded=choice.ceded)


STUDIES = (
    Study(
        name="claims-made",
        title="Claims-made reserves",
        needs="a claims_made block",
        applies=lambda segment: segment.settings.claims_made is not None,
        check=_check,
        indications=INDICATIONS,
        provisions=_provisions,
    ),
)

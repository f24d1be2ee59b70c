"""The reinsurance study of a segment, and the company's recoverables."""

from reservekit.client.ceded.adjustments import adjustments
from reservekit.client.ceded.contracts import block
from reservekit.client.ceded.sides import other_name, other_side, sides
from reservekit.client.checking import check_patterns
from reservekit.client.client import Client
from reservekit.client.segment import Segment
from reservekit.client.studies.reinsurance import accounts, assumed, company
from reservekit.client.studies.reinsurance.indications import INDICATIONS, unearned_warnings
from reservekit.client.study import Study, attempt
from reservekit.core import InputError

_SECTIONS = (
    assumed.earned,
    assumed.underwriting_years,
    assumed.stanard_buhlmann,
    assumed.reporting_speeds,
    assumed.with_additional_case,
    assumed.unpaid_by_source,
    accounts.late_accounts,
    accounts.calendar_accounts,
    accounts.reviewed_claims,
    accounts.catastrophes,
)


def _check(segment: Segment) -> None:
    if not segment.losses:
        raise InputError(
            f"{segment.place}.reinsurance: this needs paid or reported losses. Give data.paid or "
            "data.reported."
        )
    attempt(segment, sides)
    if other_name(segment):
        check_patterns(other_side(segment))
    attempt(segment, adjustments, *(_SECTIONS if block(segment).assumed else _SECTIONS[:1]))


def _check_company(client: Client) -> None:
    for segment in company.ceding(client):
        _check(segment)
    attempt(client, company.security)


STUDIES = (
    Study(
        name="reinsurance",
        title="Reinsurance",
        needs="treaties, ceded or net triangles, or assumed business (reinsurance)",
        applies=lambda segment: segment.settings.reinsurance is not None,
        check=_check,
        indications=INDICATIONS,
        provisions=accounts.provisions,
        warnings=unearned_warnings,
    ),
    Study(
        name="recoverables",
        title="Reinsurance recoverables",
        needs="a segment that cedes (reinsurance.treaties, .ceded or .net), or reinsurers",
        applies=lambda client: bool(company.ceding(client) or client.settings.reinsurers),
        company=True,
        check=_check_company,
    ),
)

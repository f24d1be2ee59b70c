"""The tax discounting study: the tax basis of carried reserves, and the economic basis."""

from contextlib import suppress

from reservekit.client.client import Client
from reservekit.client.studies.tax import economic
from reservekit.client.studies.tax.tax_return import TaxReturn
from reservekit.client.study import Study
from reservekit.core import NotEstimable


def _has_tax(client: Client) -> bool:
    return bool(client.settings.tax) or any(s.settings.tax for s in client.segments)


def _check(client: Client) -> None:
    if _has_tax(client):
        with suppress(NotEstimable):
            TaxReturn(client).check()
    if client.settings.discounting:
        economic.Valuation(client).check()


STUDIES = (
    Study(
        name="tax-discounting",
        title="Tax and economic discounting",
        needs="a segment's carried reserves (tax), or a rate of interest (discounting)",
        applies=lambda client: _has_tax(client) or bool(client.settings.discounting),
        company=True,
        check=_check,
    ),
)

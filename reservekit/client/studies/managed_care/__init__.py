"""The managed care study."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Literal

import numpy as np
import pandas as pd

from reservekit.client.client import Client
from reservekit.client.segment import Segment
from reservekit.client.selection import has_losses
from reservekit.client.studies.managed_care import (
    capitation,
    estimates,
    expected,
    handling,
    payments,
    service,
    vendors,
)
from reservekit.client.studies.managed_care.indications import INDICATIONS
from reservekit.client.studies.managed_care.inputs import block
from reservekit.client.studies.managed_care.register import disclosure
from reservekit.client.study import Provision, Study, attempt
from reservekit.core import InputError, MissingData, NotEstimable

__all__ = ["INDICATIONS", "STUDIES", "disclosure"]

_WORKINGS: dict[str, Callable[[Segment], object]] = {
    "savings": expected.evidence,
    "temporary_benefits": estimates.benefit_mix,
    "capitation": capitation.capitated_share,
    "dividend": vendors.dividend,
    "fees": vendors.fee_reserve,
    "capitated_rate": vendors.protocols,
    "persistency": payments.payments,
    "claim_handling": handling.unpaid,
}


def _working(segment: Segment, key: str) -> object:
    """One part's figures, or None if its data give none. A part with no data is a mistake."""
    try:
        return _WORKINGS[key](segment)
    except MissingData as lack:
        raise InputError(
            f"{segment.place}.managed_care.{key}: this needs {lack.needs}. Give that, or remove "
            f'"{key}".'
        ) from None
    except NotEstimable:
        return None


def _check(segment: Segment) -> None:
    for key in filter(block(segment).given, _WORKINGS):
        _working(segment, key)
    for name in INDICATIONS:
        with suppress(NotEstimable):
            segment.indication(name)
    attempt(
        segment, service.full_fees, service.limited_fees, service.roll_forward, service.open_rates
    )


def _expenses(segment: Segment) -> Iterator[tuple[Literal["alae", "ulae"], pd.Series]]:
    unknown = pd.Series(np.nan, segment.origins)
    if block(segment).fees:
        fees = _working(segment, "fees")
        yield "alae", fees if isinstance(fees, pd.Series) else unknown
    if block(segment).claim_handling:
        table = _working(segment, "claim_handling")
        yield "ulae", table["reserve"] if isinstance(table, pd.DataFrame) else unknown


def _provisions(client: Client) -> Iterator[Provision]:
    """Dividends, and the handling expense of a segment that has no losses to carry it."""

    def total(segment: Segment, key: str, column: str) -> float:
        table = _working(segment, key)
        return table[column].sum(skipna=False) if isinstance(table, pd.DataFrame) else np.nan

    for segment in client.segments:
        care, basis = block(segment), segment.settings.basis.reinsurance
        if care.dividend:
            accrual = total(segment, "dividend", "accrual")
            name = f"{segment.name}: vendor dividend"
            yield Provision(name, 0.0, 0.0, accrual, care.dividend.carried, basis)
        if care.claim_handling and not has_losses(segment):
            unpaid, name = total(segment, "claim_handling", "reserve"), f"{segment.name}: ULAE"
            yield Provision(name, 0.0, 0.0, unpaid, segment.settings.carried, basis, "ulae")


STUDIES = (
    Study(
        name="wc-managed-care",
        title="Managed care",
        needs="a managed care program, medical payments or a cost of claim handling (managed_care)",
        applies=lambda segment: bool(block(segment).model_fields_set),
        check=_check,
        indications=INDICATIONS,
        provisions=_provisions,
        expenses=_expenses,
    ),
)

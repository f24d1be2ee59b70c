"""The record of contracts and reforms, and what a reader must be told because of them."""

from collections.abc import Iterator

import pandas as pd

from reservekit.client.schema.managed_care import Answers
from reservekit.client.segment import Segment
from reservekit.client.selection import has_losses, selection
from reservekit.client.studies.managed_care.expected import saving
from reservekit.client.studies.managed_care.indications import INDICATIONS
from reservekit.client.studies.managed_care.inputs import block, under_contract
from reservekit.core.errors import listed

_CALLS_FOR = {
    "fee-for-service": ("fees", "reserve for services not yet performed"),
    "capitation": ("capitation", "allowance for the vendor's share of losses"),
    "dividend": ("dividend", "dividend accrual"),
}


def contracts(segment: Segment) -> pd.DataFrame:
    """The register, in words."""
    rows = {
        name: vars(vendor) | {"payment": listed(vendor.payment).replace("_", " ").capitalize()}
        for name, vendor in block(segment).vendors.items()
    }
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("vendor")


def reforms(segment: Segment) -> pd.DataFrame:
    """The log of reforms, oldest first."""
    table = pd.DataFrame([vars(reform) for reform in block(segment).reforms])
    table["benefit"] = table["benefit"].str.capitalize()
    return table.sort_values("effective").set_index("name").rename_axis("reform")


def answers(segment: Segment) -> pd.DataFrame:
    """Each question for management, and its answer."""
    given = block(segment).answers
    rows = {
        field.description: getattr(given, key, None) or "Not answered."
        for key, field in Answers.model_fields.items()
    }
    return pd.DataFrame({"answer": rows}).rename_axis("question")


def warnings(segment: Segment) -> Iterator[str]:
    """Reserves that a contract calls for but nobody sets, and methods that ignore a capitation."""
    care = block(segment)
    blocks = [each.managed_care for each in segment.client.segments if each.managed_care]
    for name, vendor in care.vendors.items():
        for form, (key, what) in _CALLS_FOR.items():
            if form in vendor.payment and not any(each.given(key) for each in blocks):
                how = form.replace("_", " ")
                yield f"{name} is paid by {how}, but there is no {what} (managed_care.{key})."
        if "case-rate" in vendor.payment:
            yield (
                f"{name} is paid a flat fee for each claim. Fees paid up front speed up "
                "development, so claims with a fee fixed for life belong in a segment of their own."
            )
    if care.capitation and has_losses(segment):
        aware = {each.label for each in INDICATIONS.values()}
        weights = selection(segment).weights[under_contract(segment) > 0]
        blind = weights.loc[:, ~weights.columns.isin(aware)] > 0
        if blind.any(axis=None):
            yield (
                f"The selection for {listed(blind.index[blind.any(axis=1)])} rests on "
                f"{listed(blind.columns[blind.any()])}, which takes no account of the capitation. "
                "Give the weight to a capitation or managed care method."
            )


def disclosure(segment: Segment) -> str:
    """What an opinion should say of managed care and reforms; nothing if there are none."""
    care = block(segment)
    managed = care.vendors or care.savings or care.capitation
    causes = ["managed care"] * bool(managed) + ["changes in the law"] * bool(care.reforms)
    if not causes:
        return ""
    assumed = []
    if care.savings:
        assumed.append(f"a saving of {saving(segment):.1%} on managed claims")
    if care.reforms:
        assumed.append("the stated effects of reform")
    if care.temporary_benefits:
        assumed.append("a payment pattern with less temporary benefit")
    if care.capitation:
        assumed.append("that the vendor pays the capitated care")
    assumptions = f" The managed care estimates assume {listed(assumed)}." if assumed else ""
    return (
        f"Because of {listed(causes)}, the history of {segment.name} may not represent its future, "
        f"and its reserve is more uncertain than usual.{assumptions}"
    )

"""Expected losses after savings and reforms, and the evidence for the saving."""

from datetime import date

import pandas as pd

from reservekit.client.expected import expected_losses
from reservekit.client.segment import Segment, once
from reservekit.client.studies.managed_care.inputs import block, needed, penetration, phased_in
from reservekit.core import MissingData
from reservekit.methods import basic, managed_care


def saving(segment: Segment) -> float:
    """The saving on a managed claim, over the segment's mix of benefits."""
    care = block(segment)
    if care.savings is None:
        return 0.0
    share = care.medical_share or 0.0
    return managed_care.by_benefit(share, care.savings.medical, care.savings.indemnity)


def reform_levels(segment: Segment, severity_only: bool = False) -> pd.Series:
    """Each origin's cost level after the reforms.

    The level of severity also takes in any law amendment whose date is not a reform's.
    """
    care, triangle = block(segment), segment.data.triangle((*segment.losses, "paid")[0])
    dates = {reform.effective for reform in care.reforms}
    laws = [(law.effective, 1 + law.change) for law in segment.selections.law_amendments]
    others = [law for law in laws if severity_only and law[0] not in dates]

    def level(benefit: str) -> pd.Series:
        own = [
            (each.effective, (1 + each.severity) * (1 if severity_only else 1 + each.frequency))
            for each in care.reforms
            if each.benefit in (benefit, "both")
        ]
        changes: dict[date | str, float] = {}
        for day, factor in (*own, *others):
            changes[day] = (1 + changes.get(day, 0.0)) * factor - 1
        return basic.benefit_levels(triangle, changes)["average_level"].reindex(segment.origins)

    return managed_care.by_benefit(care.medical_share or 0.0, level("medical"), level("indemnity"))


@once
def expected(segment: Segment) -> pd.DataFrame:
    """Expected losses before any capitation, as `adjusted_expected` gives them."""
    care = block(segment)
    if not (care.savings or care.reforms or care.capitation):
        raise MissingData("savings, reforms or a capitation (managed_care.savings)")
    reflected = care.savings and care.savings.in_expected
    return managed_care.adjusted_expected(
        expected_losses(segment)["expected"],
        saving(segment),
        penetration(segment),
        phased_in(segment, reflected, "savings.in_expected") if reflected else 0.0,
        reform_levels(segment),
    )


def evidence(segment: Segment) -> pd.DataFrame:
    """The selected saving beside the client's own measurements and the published ones."""
    savings = needed(segment, "savings")
    own = {"Selected for this segment": saving(segment)}
    if groups := savings.comparison:
        managed, control = (pd.Series(vars(each)) for each in (groups.managed, groups.control))
        measured = managed_care.measured_saving(managed, control)
        own |= {f"Against the control group: {name}": value for name, value in measured.items()}
    if savings.network:
        terms = pd.DataFrame([vars(each) for each in savings.network.values()], savings.network)
        with segment.at("managed_care.savings.network"):
            own["Network discounts, on medical"] = managed_care.network_discount(terms).sum()
    published = managed_care.PUBLISHED_SAVINGS
    return pd.concat([pd.DataFrame({"own": own}), published]).rename_axis("source")

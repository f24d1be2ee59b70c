"""What a segment owes its vendors, and the rate for a capitation."""

import pandas as pd

from reservekit.client.payout import origin_ages
from reservekit.client.reading import read_list
from reservekit.client.segment import Segment, once
from reservekit.client.selection import reserves
from reservekit.client.studies.managed_care import capitation
from reservekit.client.studies.managed_care.inputs import (
    counts_to_date,
    needed,
    origins,
    phased_in,
    stated,
    uncapitated,
)
from reservekit.core import InputError, divide
from reservekit.core.errors import listed
from reservekit.methods import managed_care

_PROBABILITIES = ("course_probability", "branch_probability", "probability")


@once
def dividend(segment: Segment) -> pd.DataFrame:
    """The target, dividend and accrual of each origin in the plan."""
    plan = needed(segment, "dividend")
    with segment.at("managed_care.dividend.reported"):
        actual = plan.reported.on(origins(segment)).dropna()

    def given(key: str, owner: object = plan, place: str = "dividend") -> pd.Series:
        return stated(segment, getattr(owner, key), f"{place}.{key}", actual.index)

    emerged = given("emerged")
    if plan.loss_ratio:
        target = managed_care.loss_ratio_target(
            given("premium"), given("loss_ratio"), plan.excess_ratio, emerged
        )
    else:
        by_type = sum(
            managed_care.severity_target(
                given("reported_counts", injury, f"dividend.injuries.{name}"),
                given("severity", injury, f"dividend.injuries.{name}") / segment.client.scale,
                emerged,
            )
            for name, injury in plan.injuries.items()
        )
        target = pd.DataFrame(by_type).assign(emerged=emerged)
        target["severity"] = divide(segment.client.scale * target["target"], target["claims"])
    with segment.at("managed_care.dividend.paid"):
        paid = plan.paid.on(origins(segment)).fillna(0.0) if plan.paid else actual * 0.0
        if len(outside := paid.index[paid != 0].difference(actual.index)):
            raise InputError(f"{listed(outside)} has no losses in the plan. Add them to reported.")
    return target.join(
        managed_care.dividend(
            target["target"], actual, plan.sharing, guarantee=plan.guarantee, paid=paid
        )
    )


@once
def fees(segment: Segment) -> dict[str, pd.DataFrame]:
    """For each service, by origin: base, share (served), fees, unperformed and reserve."""
    terms, found = needed(segment, "fees"), {}
    shares = {
        key: phased_in(segment, service.share, f"fees.{key}.share")
        for key, service in vars(terms).items()
        if service
    }
    if review := terms.bill_review:
        found["bill_review"] = managed_care.bill_review_reserve(
            segment.premium,
            review.rate * shares["bill_review"],
            review.years,
            uncapitated(segment, "paid").selected,
            capitation.paid_share(segment),
            segment.paid.grain,
        )
    if network := terms.network:
        # The selected ultimate is net of any capitation, so its share paid must be too.
        unpaid = 1 - capitation.paid_share(segment) - capitation.vendor_to_come(segment)
        found["network"] = managed_care.network_reserve(
            reserves(segment)["ultimate"],
            network.saving * shares["network"],
            network.fee,
            1 - divide(unpaid, 1 - capitation.capitated_share(segment)),
        )
    if cases := terms.case_management:
        with segment.at("managed_care.fees.case_management"):
            if segment.data.triangle((*segment.losses, "case")[0]).grain != 12:
                raise InputError("by_year suits yearly origins only. Give the losses by year.")
            found["case_management"] = managed_care.case_management_reserve(
                counts_to_date(segment),
                shares["case_management"],
                cases.hours,
                cases.hourly_rate / segment.client.scale,
                cases.by_year,
                origin_ages(segment),
            )
    return {key: table.assign(share=shares[key])[shares[key] > 0] for key, table in found.items()}


def fee_terms(segment: Segment, key: str) -> str:
    """How one service is charged, in words."""
    terms = getattr(needed(segment, "fees"), key)
    if key == "bill_review":
        return f"{terms.rate:.2%} of premium, for bills to {12 * terms.years:g} months from injury"
    if key == "network":
        return f"{terms.fee:.1%} of a {terms.saving:.1%} saving on medical"
    return f"{terms.hours:g} hours at {terms.hourly_rate:,g} an hour for each claim served"


def fee_reserve(segment: Segment) -> pd.Series:
    """All the services together, by origin; missing if one cannot be estimated."""
    nothing = pd.Series(0.0, segment.origins)
    tables = fees(segment).values()
    return sum((t["reserve"].reindex(nothing.index, fill_value=0.0) for t in tables), nothing)


@once
def protocols(segment: Segment) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The cost of each branch of treatment, and the rate for each type of injury."""
    choice, by = needed(segment, "capitated_rate"), ["injury", "course", "branch"]
    figures = [*_PROBABILITIES, "services", "price"]
    with segment.at("managed_care.capitated_rate.protocols"):
        kinds = dict.fromkeys(by, "text") | dict.fromkeys(figures, "number")
        rows = read_list(segment.files, choice.protocols, kinds)
        wrong = (rows[figures] < 0).any(axis=1) | (rows[list(_PROBABILITIES)] > 1).any(axis=1)
        if wrong.any():
            raise InputError(
                f"{choice.protocols.path}, row {listed(rows.index[wrong])}: give probabilities "
                "from 0 to 1, and no negative figure."
            )
        branches = managed_care.protocol_cost(rows, by)
        chance = managed_care.one_probability(rows, by[:2], "course_probability")
    with segment.at("managed_care.capitated_rate.frequency"):
        if set(choice.frequency) != set(rows["injury"]):
            raise InputError(
                f"the protocols are for {listed(rows['injury'].unique())}. Give a frequency for "
                "each of these, and no other."
            )
    costs = branches["cost"].groupby(by[:2], sort=False).sum()
    courses = pd.DataFrame({"probability": chance, "cost": costs}).reset_index()
    rate = managed_care.capitated_rate(courses, pd.Series(choice.frequency), choice.load)
    branches["course_probability"] = chance[branches.index.droplevel("branch")].to_numpy()
    return branches.assign(expected=branches["cost"] * branches["course_probability"]), rate

"""The report-year methods, applied to a segment as its client file chooses."""

from dataclasses import replace

from reservekit.client.patterns import development
from reservekit.client.segment import Segment, once
from reservekit.client.studies.claims_made.lags import block, step_choice, steps
from reservekit.client.studies.intermediate.inputs import named_triangle
from reservekit.core import Estimate, InputError, MissingData, NotEstimable
from reservekit.methods import basic, claims_made


@once
def case_runoff(segment: Segment) -> claims_made.CaseRunoff:
    """The factors on case reserves."""
    choice, paid = block(segment).case_runoff, development(segment, "paid")
    case = segment.data.triangle("case")
    if paid.history is not paid.triangle:
        raise NotEstimable("Case runoff needs earlier valuations at the same time of year.")
    with segment.at("claims_made.case_runoff"):
        return claims_made.case_runoff(
            paid.triangle, case, choice.tail, latest=choice.latest, factors=choice.factors
        )


def backward_recursive(segment: Segment) -> Estimate:
    """Paid losses plus developed case reserves."""
    factors = case_runoff(segment).by_age["factor"]
    return claims_made.backward_recursive(segment.paid, segment.data.triangle("case"), factors)


def severity_test(segment: Segment, shift: float = 0.0) -> Estimate:
    """The severity test at the selected trend plus `shift`."""
    if (choice := block(segment).severity) is None:
        raise MissingData("a severity trend (claims_made.severity)")
    counts = segment.data.triangle("reported_counts").latest
    with segment.at("claims_made.severity"):
        if choice.prior == "report_year_severity":
            raise InputError("the test cannot be its own prior. Name another indication.")
        prior = segment.indication(choice.prior).ultimate
        return claims_made.severity_test(segment.reported, counts, prior, choice.trend + shift)


def step_bornhuetter_ferguson(segment: Segment) -> Estimate:
    """Reported Bornhuetter-Ferguson, with program_year, premium and loss_ratio as columns."""
    if (given := step_choice(segment).program_year) is None:
        raise MissingData("each origin's year in the program (claims_made.steps.program_year)")
    with segment.at("claims_made.steps.program_year"):
        years = given.on(segment.origins)
    ratios, own = steps(segment)["loss_ratio"], development(segment, "reported")
    ratio = years.clip(upper=len(ratios)).map(ratios)
    expected = basic.expected_losses(segment.premium, ratio)
    found = basic.bornhuetter_ferguson(
        own.triangle, expected, own.pattern, rounding=segment.rounding
    )
    more = {"program_year": years, "premium": segment.premium, "loss_ratio": ratio}
    return replace(found, by_origin=found.by_origin.assign(**more))


def runoff_table(segment: Segment) -> claims_made.RunoffTable:
    """The reserves booked at past year ends, as they have since run off."""
    if (booked := named_triangle(segment, "booked")) is None:
        raise MissingData("the ultimates booked at each year end (intermediate.booked)")
    return claims_made.runoff_table(segment.paid, booked)

"""Workers compensation: deductible accounts, lifetime claims and changes in benefits."""

from functools import partial

from reservekit.client.segment import Segment
from reservekit.client.selection import has_losses
from reservekit.client.studies.high_deductible import book, estimates, pensions, segment_methods
from reservekit.client.studies.high_deductible.history import history
from reservekit.client.study import Indication, Study, attempt

_SUITS = "The full-coverage history suits these accounts"
_PRICED = "and their loss ratios and charges are right"
_ACCOUNTS = {
    "loss_ratio": (
        "Deductible loss ratio",
        "Takes each account's expected losses above its deductible and aggregate as the ultimate.",
        "The accounts' loss ratios and charges are right, whatever has emerged.",
    ),
    "implied": (
        "Implied excess",
        "Develops each account's unlimited and limited losses, and takes the difference.",
        f"{_SUITS}, and case reserves are as adequate.",
    ),
    "direct": (
        "Direct excess",
        "Develops each account's losses above its deductible.",
        f"{_SUITS}, and enough has pierced the deductibles to be developed.",
    ),
    "bornhuetter_ferguson": (
        "Excess Bornhuetter-Ferguson",
        "Adds to each account's excess losses the share of expected ones still to emerge.",
        f"{_SUITS}, {_PRICED}.",
    ),
    "credibility": (
        "Excess credibility",
        "Weights each account's developed and expected excess losses as the actuary chooses.",
        f"{_SUITS}, {_PRICED}.",
    ),
}

INDICATIONS = {
    **{
        f"deductible_{method}": Indication(
            label, partial(estimates.from_accounts, method=method), does, assumes
        )
        for method, (label, does, assumes) in _ACCOUNTS.items()
    },
    "off_balance_bornhuetter_ferguson": Indication(
        "Off-balance Bornhuetter-Ferguson",
        segment_methods.off_balance,
        "Bornhuetter-Ferguson, with expected losses moved toward all origins' emergence.",
        "The reported pattern is right, so a surprise is an error in the expected losses.",
    ),
    "lifetime_claims": Indication(
        "Lifetime claims",
        estimates.from_lifetime_claims,
        "Replaces the case reserves of lifetime claims with their value from a life table.",
        "Mortality and inflation are as stated, and no other claim is unreported or will develop.",
    ),
    "law_wage_severity": Indication(
        "Law and wage severity",
        segment_methods.law_wage_severity,
        "Multiplies developed counts by a severity forecast from changes in law and wages.",
        "The segment is indemnity, and its mix of claims is steady.",
    ),
}


def _check(segment: Segment) -> None:
    steps = [
        history,
        book.charges,
        book.excess,
        book.table_m,
        book.service_revenue,
        pensions.valuation,
        segment_methods.first_dollar_name,
        segment_methods.emergence,
        segment_methods.law_and_wages,
        segment_methods.law_wage_severity,
        segment_methods.accident_quarters,
        estimates.provision,
    ]
    if has_losses(segment):
        steps += [INDICATIONS[name].estimate for name in ("deductible_direct", "lifetime_claims")]
    attempt(segment, *steps)


STUDIES = (
    Study(
        name="wc-high-deductible",
        title="High deductibles and lifetime claims",
        needs="deductible accounts, lifetime claims or benefit changes (high_deductible)",
        applies=lambda segment: segment.settings.high_deductible is not None,
        check=_check,
        indications=INDICATIONS,
        provisions=estimates.provisions,
    ),
)

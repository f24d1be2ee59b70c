"""Each diagnostic fires on its pitfall, is quiet without it, and is untested without its data."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from reservekit.core import InputError
from reservekit.methods import basic
from reservekit.methods.pitfalls import DIAGNOSTICS, Evidence, review
from reservekit.methods.pitfalls.simulation import FLAWS, simulate_book, size_for_effect
from tests.methods.intermediate.test_published import sample

BOOK = simulate_book(0, claims=5000)
PAID, REPORTED, ORIGINS = BOOK.paid, BOOK.reported, BOOK.paid.origins
ROW, COLUMN = np.indices(PAID.values.shape)
SEVERITY = (BOOK.true_ultimate / BOOK.reported_counts.latest).iloc[:-2].mean()
BOOKED = PAID * 0.0 + BOOK.true_ultimate


def claims(*rows):
    return pd.DataFrame(rows, columns=[2023, 2024], dtype=float)


CLEAN = replace(
    BOOK.evidence(),
    paid_alae=PAID * 0.1,
    booked=BOOKED,
    gross=REPORTED * 1.25,
    ceded=REPORTED * 0.25,
    premium_triangle=PAID * 0.0 + BOOK.premium,
    expected_ratio=BOOK.true_ultimate / BOOK.premium,
    retention=pd.Series(1e6, ORIGINS),
    claims=claims([10, 10], [50, 50]),
    year_closed=pd.Series([2024, np.nan]),
    discounted=False,
    retrospective_premium=(5, 5),
    priced_ratio=0.5,
    expense_ratio=0.25,
    trend_cap=1e6,
    removed=pd.Series(0.0, ORIGINS),
    adjustments={"case_adequacy_adjusted": -1.0},
)


def flawed(flaw, size=0.25):
    book = simulate_book(0, flaw, size, since=2, claims=5000)
    names = "paid", "reported", "reported_counts", "closed_counts", "parts"
    return {name: getattr(book, name) for name in names}


def times(triangle, where, factor):
    return triangle.with_values(triangle.values * np.where(where, factor, 1))


def backlog():
    slow = flawed("settlement-slowdown")
    case = times(slow["reported"] - slow["paid"], ROW + COLUMN == 9, 0.75)
    return slow | {"reported": slow["paid"] + case}


def spikes():
    reported = times(REPORTED, (ROW == 1) & (COLUMN >= 6), 1.5)
    return {"reported": reported, "patterns": {"reported": basic.develop(reported, "truncated")}}


def cheap_first():
    paid = times(PAID, COLUMN == 0, 0.1)
    return {"paid": paid, "reported": paid + (REPORTED - PAID) * 0.5}


NEWEST_RATIO = BOOK.true_ultimate.iloc[-1] / BOOK.premium.iloc[-1]
GROWING = BOOK.premium * 1.1 ** np.arange(10)
BY_PREMIUM = PAID.with_values(np.where(COLUMN == 0, 0.3, 0.0)) * GROWING
PITFALLS = {
    "paid-incurred-gap": lambda: flawed("case-strengthening"),
    "case-strengthening": lambda: flawed("case-strengthening"),
    "case-weakening": lambda: flawed("case-weakening"),
    "settlement-shift": lambda: flawed("settlement-speedup"),
    "claims-backlog": backlog,
    "closed-average": cheap_first,
    "closure-savings": lambda: {"claims": claims([10, 4], [50, 90])},
    "alae-age-gradient": lambda: {
        "paid_alae": times(PAID.incremental(), COLUMN > 1, 4).to_cumulative() * 0.05
    },
    "thin-tail": lambda: {"reported": times(REPORTED, COLUMN == 9, 1.03)},
    "mix-shift": lambda: flawed("mix-shift"),
    "retention-change": lambda: {"retention": pd.Series([1e5] * 5 + [2e5] * 5, ORIGINS)},
    "retention-erosion": lambda: {"retention": pd.Series(3 * SEVERITY, ORIGINS)},
    "aggregate-cover": lambda: {
        "reported": REPORTED.with_values(np.minimum(REPORTED.values, REPORTED.values[:, :1]))
    },
    "retro-reinsurance": lambda: {"retrospective_premium": (3, 5)},
    "ceded-error": lambda: {"ceded": times(REPORTED * 0.25, (ROW == 2) & (COLUMN == 1), 1.1)},
    "discounted-data": lambda: {"discounted": True},
    "stale-loss-ratio": lambda: {"booked": PAID * 0.0 + 0.5 * BOOK.premium},
    "stale-prior": lambda: {"expected_ratio": CLEAN.expected_ratio - 0.15},
    "premium-percent-ibnr": lambda: {"booked": REPORTED + BY_PREMIUM, "premium": GROWING},
    "discounted-rates": lambda: {
        "priced_ratio": NEWEST_RATIO + 0.1,
        "expense_ratio": 1 - NEWEST_RATIO,
    },
    "capped-trend": lambda: {"trend_cap": SEVERITY},
    "smoothed-spikes": spikes,
    "large-loss-removed": lambda: {"removed": pd.Series([0] * 9 + [1e6], ORIGINS)},
    "newest-year-leverage": lambda: {"reported": times(REPORTED, COLUMN == 0, 0.3)},
    "count-definition": lambda: {"reported_counts": times(BOOK.reported_counts, ROW > 5, 1.6)},
    "circular-runoff": lambda: {"booked": times(BOOKED, (ROW + COLUMN == 9) & (ROW > 4), 1.1)},
    "premium-mismatch": lambda: {
        "premium_triangle": times(CLEAN.premium_triangle, COLUMN == 0, 0.9)
    },
    "one-sided-adjustment": lambda: flawed("settlement-slowdown"),
}


def test_a_clean_book_with_all_data_is_tested_for_everything_and_has_no_finding():
    assert len(DIAGNOSTICS) == 28
    statuses = {name: each.status for name, each in review(CLEAN).items()}
    assert statuses == dict.fromkeys(DIAGNOSTICS, "Not found")


def test_with_no_data_nothing_passes():
    assert {each.status for each in review(Evidence()).values()} == {"Not tested"}


@pytest.mark.parametrize("name", DIAGNOSTICS)
def test_each_pitfall_is_found(name):
    finding = review(replace(CLEAN, **PITFALLS[name]()), only={name, "settlement-shift"})[name]
    assert finding.status == "Found"
    assert all([finding.reading.text, finding.reading.cells, finding.bias])


@pytest.mark.parametrize("flaw", FLAWS)
def test_a_finding_has_the_direction_and_about_the_size_of_the_planted_error(request, flaw):
    book = simulate_book(1, flaw, 0.3, since=2, claims=5000)
    name = "settlement-shift" if flaw.startswith("settlement") else flaw
    finding = review(book.evidence(), only=[name])[name]
    error = book.error(FLAWS[flaw]) * (book.true_ultimate - book.paid.latest).sum()
    assert finding.reading.size * error > 0
    if flaw == "settlement-speedup":
        reason = "A known limit: the adjustment moves payments on open claims too, and is 47% over."
        request.applymarker(pytest.mark.xfail(reason=reason, strict=True))
    assert finding.reading.size == approx(error, rel=0.4)


def test_a_flaw_can_be_sized_to_an_effect():
    size = size_for_effect(2, "case-weakening", 0.1, claims=300)
    books = [simulate_book(2, "case-weakening", each, claims=300) for each in (0, size)]
    assert books[1].error("reported") - books[0].error("reported") == approx(-0.1, abs=0.003)
    assert books[0].true_ultimate.tolist() == books[1].true_ultimate.tolist()


@pytest.mark.parametrize(
    ("line", "name", "reported"),
    [("MedMal", "case-strengthening", True), ("Auto", "settlement-shift", False)],
)
def test_berquist_and_shermans_own_examples_are_found(line, name, reported):
    book = Evidence(
        paid=sample("berqsherm", "Paid", line),
        reported=sample("berqsherm", "Incurred", line) if reported else None,
        reported_counts=sample("berqsherm", "Reported", line),
        closed_counts=sample("berqsherm", "Closed", line),
    )
    assert review(book, only=[name])[name].status == "Found"


def test_findings_are_ranked_and_thresholds_can_be_changed():
    book = replace(CLEAN, **flawed("case-strengthening"))
    ranks = [each.importance for each in review(book).values()]
    assert ranks == sorted(ranks, reverse=True)
    assert review(book, {"case-strengthening": 0.9})["case-strengthening"].status == "Not found"
    with pytest.raises(InputError, match='Did you mean "thin-tail"'):
        review(book, {"thin_tail": 0.1})

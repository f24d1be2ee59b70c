"""Signs of change in the claims department (Sherman, CLRS 1986, Common Pitfalls)."""

from functools import lru_cache

import numpy as np
import pandas as pd

from reservekit.core import NotEstimable, divide
from reservekit.methods import basic, intermediate
from reservekit.methods.pitfalls.case_level import CaseShift, case_shift
from reservekit.methods.pitfalls.evidence import Evidence, Reading

CASE_SCORE = 2.75
CLOSING_SCORE = 2.0
"""How many standard errors a change must be, so that a small book does not cry wolf."""
_COUNTED = "paid", "reported", "reported_counts", "closed_counts"


def paid_incurred_gap(book: Evidence) -> Reading:
    paid, _ = book.need("paid", "reported")
    low, high = book.developed("paid"), book.developed("reported")
    unpaid = [(each - paid.latest).sum(skipna=False) for each in (low, high)]
    gap = divide(unpaid[1] - unpaid[0], np.abs(unpaid).mean()) if any(unpaid) else 0.0
    if np.isnan(gap):
        raise NotEstimable("The development methods do not both give an unpaid.")
    text = (
        f"Unpaid by reported development is {'above' if gap > 0 else 'below'} that by paid "
        f"development, by {abs(gap):.1%} of their mean."
    )
    cells = f"Most in origin {(high - low).abs().idxmax()}"
    return Reading(abs(gap), text, cells, size=unpaid[1] - unpaid[0])


@lru_cache(maxsize=1)
def _case_shift(book: Evidence) -> CaseShift:
    return case_shift(*book.need(*_COUNTED))


def case_strengthening(book: Evidence) -> Reading:
    return _case_reading(_case_shift(book), 1)


def case_weakening(book: Evidence) -> Reading:
    return _case_reading(_case_shift(book), -1)


def _case_reading(shift: CaseShift, sign: int) -> Reading:
    text = (
        f"Case reserves {'rose' if shift.change > 0 else 'fell'} {abs(shift.change):.1%} against "
        f"their usual level {shift.when} ({_errors(shift.score)}). Reported development's "
        f"unpaid is {abs(shift.share):.1%} too {'high' if shift.share > 0 else 'low'} as a result."
    )
    cells, confirmed = "Case reserves at all ages", sign * shift.score > CASE_SCORE
    return Reading(sign * shift.share, text, cells, size=shift.effect, confirmed=confirmed)


def _closing_shift(book: Evidence) -> tuple[float, float, str]:
    """The change in the share closed, its score, and the age where it is greatest.

    Ages are weighted by their binomial variance, so those at which claims are closing count most.
    """
    counts, closed = book.need("reported_counts", "closed_counts")
    by_age = basic.closure_ratios(closed, counts).by_age
    frame = (closed * 0.0 + counts).to_frame()
    newest = frame.ffill().iloc[-1]
    variance = (by_age["earlier"] * (1 - by_age["earlier"])).clip(lower=0)
    weights = (newest * variance).where(by_age["change"].notna())
    if not weights.sum() > 0:
        raise NotEstimable("This needs two origins at one age, with claims both open and closed.")
    change = (weights * by_age["change"]).sum() / weights.sum()
    spread = variance * (divide(1.0, newest) + divide(1.0, frame.sum() - newest))
    error = np.sqrt((weights**2 * spread).sum()) / weights.sum()
    age = (weights * by_age["change"] * np.sign(change)).idxmax()
    latest, earlier = by_age.loc[age, "latest"], by_age.loc[age, "earlier"]
    return (
        change,
        change / error,
        f"Latest diagonal; at age {age}, {latest:.1%} against {earlier:.1%}",
    )


def _settlement_effect(book: Evidence) -> float:
    """Paid development's ultimate, less what it is at today's speed of closing."""
    if book.paid is None:
        return np.nan
    paid, closed, counts = book.need("paid", "closed_counts", "reported_counts")
    if (ultimate := basic.chain_ladder(counts).ultimate).hasnans:
        return np.nan
    restated = basic.adjust_settlement_rate(paid, closed, ultimate)
    before, after = (basic.chain_ladder(each).total_ultimate for each in (book.paid, restated.paid))
    return before - after


def settlement_shift(book: Evidence) -> Reading:
    change, score, cells = _closing_shift(book)
    text = (
        f"The share of reported claims closed is {100 * abs(change):.1f} points "
        f"{'above' if change > 0 else 'below'} that of earlier origins at the same ages "
        f"({_errors(score)}). The size takes every payment to be made on closing, so it is "
        "overstated if open claims are part paid."
    )
    bias = f"Paid development {'high' if change > 0 else 'low'}"
    confirmed = abs(score) > CLOSING_SCORE
    return Reading(abs(change), text, cells, bias, _settlement_effect(book), confirmed)


def claims_backlog(book: Evidence) -> Reading:
    shift, (change, score, cells) = _case_shift(book), _closing_shift(book)
    text = (
        f"The share closed has moved {100 * change:+.1f} points, and the level of case reserves "
        f"{shift.change:+.1%}. When both fall, the two methods can agree and both be low."
    )
    size = (shift.effect + _settlement_effect(book)) / 2
    confirmed = score < -CLOSING_SCORE and shift.score < -CASE_SCORE
    return Reading(-change, text, cells, size=size, confirmed=confirmed)


def closed_average(book: Evidence) -> Reading:
    paid, reported, counts, closed = book.need(*_COUNTED)
    table = oldest_origin_averages(book)
    needed = divide(table["reserve"].sum(), table["open"].sum())
    held = divide((reported - paid).latest.sum(), (counts - closed).latest.sum())
    average_paid = divide(paid.latest.sum(), closed.latest.sum())
    gradient = divide(needed, table["cumulative_average"].iloc[0])
    near = divide(held, average_paid)
    if np.isnan(gradient + near):
        raise NotEstimable("This needs claims both open and closed.")
    text = (
        f"Open claims of {paid.origins[0]} went on to cost {gradient:.1f} times its first closed "
        f"ones. Today's average case reserve is {near:.1f} times the average paid."
    )
    cells = f"Origin {paid.origins[0]} and the latest diagonal"
    return Reading(gradient, text, cells, confirmed=near < 1.25)


def oldest_origin_averages(book: Evidence) -> pd.DataFrame:
    """`hindsight_average_reserve` for the oldest origin."""
    frame = pd.DataFrame([each.to_frame().iloc[0] for each in book.need(*_COUNTED)], _COUNTED).T
    if len(frame := frame.dropna()) < 3:
        raise NotEstimable("This needs the oldest origin at three ages or more.")
    rises, last = frame - frame.shift(fill_value=0), frame.iloc[-1]
    return intermediate.hindsight_average_reserve(
        rises["paid"],
        rises["closed_counts"],
        last["reported"] - last["paid"],
        last["reported_counts"] - last["closed_counts"],
    )


def closure_savings(book: Evidence) -> Reading:
    claims = book.need("claims")
    savings = intermediate.closed_claim_test(claims, book.year_closed).savings
    known = claims.iloc[:, :-1].notna().to_numpy()
    before, after = (claims.to_numpy()[:, k][known] for k in (np.s_[:-1], np.s_[1:]))
    growth = divide(np.nansum(after), before.sum()) - 1
    if np.isnan(savings):
        raise NotEstimable("No claim has closed between two valuations.")
    text = (
        f"Claims closed for {abs(savings):.1%} {'less' if savings > 0 else 'more'} than their last "
        f"value, while all known claims together moved {growth:+.1%} a year."
    )
    cells = f"Claims closed from {claims.columns[1]} to {claims.columns[-1]}"
    return Reading(savings, text, cells, confirmed=growth > 0)


def alae_age_gradient(book: Evidence) -> Reading:
    alae, paid = book.need("paid_alae", "paid")
    square = basic.square_triangle(paid, book.pattern("paid"))[list(paid.ages)]
    ahead = np.less.outer(paid.latest_ages.to_numpy(), paid.ages)
    future = square.diff(axis=1).where(ahead, 0.0).sum(skipna=False)
    test = intermediate.alae_calendar_ratio(alae, paid, future)
    text = (
        f"The latest year's ALAE was {test.calendar_ratio:.1%} of paid losses. At each age's own "
        f"ratio, future payments need {divide(test.required, test.loss_reserve):.1%}."
    )
    cells = f"Increments at ages {paid.ages[0]} to {paid.ages[-1]}"
    return Reading(test.deficiency, text, cells, size=test.at_calendar_ratio - test.required)


def count_definition(book: Evidence) -> Reading:
    counts = book.need("reported_counts")
    base = book.need("exposure" if book.premium is None or book.exposure is not None else "premium")
    claims = book.developed("reported_counts")
    ratios = pd.DataFrame(
        {"frequency": divide(claims, base), "severity": divide(book.ultimate, claims)}
    )
    steps = np.log(ratios.where(ratios > 0)).diff().dropna()
    if len(steps) < 3:
        raise NotEstimable("This needs claims and losses for four origins.")
    steps -= steps.median()
    opposed = steps.abs().min(axis=1).where(steps.prod(axis=1) < 0, 0.0)
    origin = opposed.idxmax()
    frequency, severity = np.expm1(steps.loc[origin])
    text = (
        f"Against their trends, frequency moved {frequency:+.1%} and severity {severity:+.1%} "
        f"in {origin}."
    )
    chance = 3 * np.sqrt(2 / counts.latest.mean())
    return Reading(opposed.max(), text, f"Origin {origin}", confirmed=abs(frequency) > chance)


def _errors(score: float) -> str:
    return f"{abs(score):.1f} standard errors" if abs(score) < 100 else "far beyond chance"

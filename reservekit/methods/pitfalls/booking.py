"""Signs that reserves rest on a formula or a hope, not on the losses (CLRS 1986)."""

import numpy as np
import pandas as pd

from reservekit.core import NotEstimable, Triangle, divide
from reservekit.core.errors import listed
from reservekit.methods.basic.timing import share_due
from reservekit.methods.pitfalls.evidence import Evidence, Reading

_MATURE_AGE = 36


def stale_loss_ratio(book: Evidence) -> Reading:
    reported = book.need("reported").latest
    premium = book.need("premium")
    by_formula = book.booked is None and book.expected_ratio is not None
    booked = premium * book.expected_ratio if by_formula else book.need("booked").latest
    developed = book.developed("reported")
    mature = book.pattern("reported").cdf_at(book.need("reported").latest_ages) < 1.05
    negative = (np.fmin(reported, developed) - booked).clip(lower=0)
    stranded = (booked - np.fmax(reported, developed)).clip(lower=0).where(mature, 0.0)
    shares = divide(np.fmax(negative, stranded), premium.where(premium > 0)).dropna()
    ratios = divide(booked, premium).dropna()
    if shares.empty:
        raise NotEstimable("This needs an origin with premium, losses and an ultimate.")
    origin, source = shares.idxmax(), "expected" if by_formula else "booked"
    text = (
        f"The {source} loss ratio of {origin} is {ratios[origin]:.1%}, with "
        f"{reported[origin] / premium[origin]:.1%} already reported."
    )
    uniform = not by_formula and len(ratios) > 3 and np.ptp(ratios) < 0.005
    text += " One ratio is booked for every origin." * bool(uniform)
    bias = f"The {source} ultimate is {'low' if negative[origin] > 0 else 'high'}"
    size = (booked - developed)[origin]
    return Reading(shares.max(), text, f"Origin {origin}", bias, size, regardless=uniform)


def stale_prior(book: Evidence) -> Reading:
    prior, premium = book.need("expected_ratio", "premium")
    measure = book.losses[-1]
    ages = book.need(measure).latest_ages
    gaps = (divide(book.developed(measure), premium) - prior)[ages >= _MATURE_AGE].dropna()[-3:]
    if gaps.empty:
        raise NotEstimable("This needs an expected loss ratio for an origin three years old.")
    gap = np.average(gaps, weights=premium[gaps.index].abs())
    text = (
        f"The expected loss ratio is {100 * abs(gap):.1f} points {'below' if gap > 0 else 'above'} "
        f"the developed ratio of {listed(gaps.index)}."
    )
    priced = book.priced_ratio is not None and abs(prior.iloc[-1] - book.priced_ratio) < 5e-4
    text += " The newest is simply the pricing target." * bool(priced)
    to_emerge = (premium * (1 - divide(1.0, book.pattern(measure).cdf_at(ages)))).sum()
    bias = f"Bornhuetter-Ferguson {'low' if gap > 0 else 'high'}"
    cells = f"Origin {listed(gaps.index)}"
    return Reading(abs(gap), text, cells, bias, -gap * to_emerge, regardless=priced)


def premium_percent_ibnr(book: Evidence) -> Reading:
    booked, reported, premium = book.need("booked", "reported", "premium")
    ibnr = _by_valuation(booked - reported)
    ends = np.array(reported.starts) + reported.grain - 1
    earned = pd.Series(premium.reindex(reported.origins).to_numpy(), ends).reindex(ibnr.index)
    ratios = divide(ibnr, earned).dropna()[-4:]
    if len(ratios) < 4 or not ratios.mean() > 0:
        raise NotEstimable("This needs positive IBNR and premium at four valuations.")
    spread, volume = np.ptp(ratios) / ratios.mean(), earned[ratios.index]
    moved = np.ptp(volume) / volume.mean()
    text = (
        f"IBNR ran from {ratios.min():.1%} to {ratios.max():.1%} of each period's premium, while "
        f"premium varied by {moved:.0%}."
    )
    return Reading(moved, text, "The last four valuations", confirmed=spread < 0.03)


def discounted_rates(book: Evidence) -> Reading:
    booked, premium, priced, expense = book.need(
        "booked", "premium", "priced_ratio", "expense_ratio"
    )
    origin = booked.origins[-1]
    ratio = divide(booked.latest, premium)[origin]
    text = (
        f"{origin} is booked at {ratio:.1%}, against {priced:.1%} in the rates and "
        f"{1 - expense:.1%} left after expenses."
    )
    size, near = (ratio - priced) * premium[origin], abs(ratio - (1 - expense)) < 0.02
    return Reading(priced - ratio, text, f"Origin {origin}", size=size, confirmed=near)


def circular_runoff(book: Evidence) -> Reading:
    booked, paid = book.need("booked", "paid")
    month = int(paid.valuation_months[~np.isnan(paid.values)].max()) - 24
    rows, columns = np.nonzero(booked.valuation_months == month)
    then = pd.Series(booked.values[rows, columns], booked.origins[rows])
    carried = pd.Series((booked - paid).values[rows, columns], then.index)
    # An origin unfinished at that date has since had new accidents, which are not runoff.
    kept = carried.notna() & (np.array(booked.ages)[columns] >= booked.grain)
    then, carried = then[kept], carried[kept]
    if not carried.sum() > 0:
        raise NotEstimable("This needs a reserve booked two years ago.")
    now = booked.latest[then.index]
    runoff = (now - then).sum() / carried.sum()
    # What would be left of the old reserve, had it run off by the paid pattern.
    pattern = book.pattern("paid")
    ages = pd.Series(np.array(booked.ages)[columns][kept], then.index)
    left = carried * (1 - share_due(pattern, ages, 24, None))
    raised = ((now - paid.latest[then.index]) - left).sum(skipna=False) / carried.sum()
    text = f"The reserve of two years ago has run off {runoff:+.1%}"
    text += (
        f", of which {raised:+.1%} is in estimates still unpaid." if np.isfinite(raised) else "."
    )
    return Reading(runoff, text, f"Origins to {then.index[-1]}", confirmed=raised > runoff / 2)


def _by_valuation(triangle: Triangle) -> pd.Series:
    cells = pd.Series(triangle.values.ravel(), triangle.valuation_months.ravel())
    return cells.dropna().groupby(level=0).sum()

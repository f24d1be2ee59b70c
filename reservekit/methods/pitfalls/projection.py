"""Signs that the projection does not suit the book (Asch, Rosenberg and Sherman, CLRS 1986)."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pandas as pd

from reservekit.core import NotEstimable, Triangle, divide
from reservekit.core.errors import listed
from reservekit.methods import basic
from reservekit.methods.intermediate import regular_history
from reservekit.methods.pitfalls.evidence import Evidence, Reading

MIX_SCORE = 3.0
_BROKEN_PROGRESSION = 0.3


def thin_tail(book: Evidence) -> Reading:
    measure = book.losses[-1]
    pattern = book.tailed(measure)
    if not pattern.steps.size or np.isnan(pattern.steps[-1]):
        raise NotEstimable("This needs a last factor.")
    last, evidence = pattern.steps[-1], {}
    if pattern.tail == 1:
        evidence["the last factor"] = last
    with suppress(NotEstimable):
        evidence["an exponential curve's tail"] = basic.fit_tail(pattern).tail
    name, implied = max(
        evidence.items(), key=lambda item: item[1], default=("the last factor", last)
    )
    short = implied / pattern.tail - 1
    text = f"The {measure} tail is {pattern.tail:.3f}, and {name} is {implied:.3f}."
    cells = f"All origins, after age {pattern.ages[-1]}"
    return Reading(short, text, cells, size=-short * book.developed(measure).sum(skipna=False))


def mix_shift(book: Evidence) -> Reading:
    parts = list(book.need("parts").items())
    whole = sum((part for _, part in parts[1:]), parts[0][1])
    shifts = [(*each, name) for name, part in parts for each in _share_shifts(part, whole)]
    if not shifts:
        raise NotEstimable("This needs the parts' losses for four origins or more.")
    _, _, newest, _ = max(shifts, key=lambda each: abs(each[1]))
    change, score, _, name = max(
        (each for each in shifts if each[2] == newest), key=lambda each: round(each[0], 9)
    )
    fall = min(each for each in shifts if each[2] == newest)
    if -fall[0] > change + 1e-9:
        change, score, _, name = fall
    apart = sum(basic.chain_ladder(part).total_ultimate for _, part in parts)
    size = basic.chain_ladder(whole).total_ultimate - apart
    origins = listed(whole.origins[-newest:])
    text = (
        f'"{name}" is {100 * abs(change):.1f} points {"more" if change > 0 else "less"} of the '
        f"losses of {origins} than of earlier origins at the same ages."
    )
    bias = "" if np.isnan(size) else f"Combined development {'high' if size > 0 else 'low'}"
    return Reading(abs(change), text, f"Origin {origins}", bias, size, abs(score) > MIX_SCORE)


def _share_shifts(part: Triangle, whole: Triangle) -> Iterator[tuple[float, float, int]]:
    """For the newest few origins: the change in a part's share, its score, and how many."""
    own, total = (whole * 0.0 + part).values, whole.values
    count = len(total)
    for newest in range(1, min(count - 3, count // 2) + 1):
        usual = basic.Average().down(own[:-newest], total[:-newest])
        cells = np.arange(count - newest, count), whole.latest_columns[-newest:]
        change = divide((own[cells] - usual[cells[1]] * total[cells]).sum(), total[cells].sum())
        departures = (divide(own, total) - usual)[:-newest, cells[1][-1]]
        departures = departures[~np.isnan(departures)]
        if len(departures) > 2 and np.isfinite(change):
            error = departures.std(ddof=1) * np.sqrt(1 / newest + 1 / len(departures))
            yield float(change), float(change / max(error, 1e-9)), newest


def smoothed_spikes(book: Evidence) -> Reading:
    measure = book.losses[-1]
    triangle, pattern = regular_history(book.need(measure)), book.tailed(measure)
    ratios = triangle.link_ratios()
    if not (ratios.count() >= 3).any() or pattern.ages != triangle.ages:
        raise NotEstimable("This needs factors selected from three link ratios or more.")
    mean = basic.develop(triangle).factors
    spiky = (ratios.count() >= 3) & ((ratios.median() - 1).abs() < 0.02) & (ratios.max() > 1.1)
    dropped = spiky & (pattern.factors < mean - 1e-9)
    kept = replace(pattern, steps=pattern.factors.mask(dropped, mean).to_numpy())
    chosen, full = (basic.chain_ladder(triangle, each).total_ultimate for each in (pattern, kept))
    if not dropped.any():
        return Reading(0.0, "No column of rare large ratios is selected below its mean.", "")
    ages = listed(dropped.index[dropped])
    text = (
        f"Most {measure} ratios from age {ages} are near 1 and a few are large, and the selection "
        "is below the mean of them all."
    )
    share = divide(full - chosen, abs(book.reserve))
    return Reading(share, text, f"Ratios from age {ages}", size=chosen - full)


def large_loss_removed(book: Evidence) -> Reading:
    removed = book.need("removed").fillna(0.0)
    years = removed.index[removed > 0]
    if years.empty:
        return Reading(0.0, "No large loss has been removed.", "")
    share = divide(removed.sum(), book.need(book.losses[-1]).latest.sum())
    text = (
        f"Losses equal to {share:.1%} of those that remain were removed, in {len(years)} of "
        f"{len(removed)} origins."
    )
    cells = f"Origin {listed(years)}"
    return Reading(share, text, cells, size=-removed.sum())


def newest_year_leverage(book: Evidence) -> Reading:
    measure = book.losses[-1]
    triangle = book.need(measure)
    origin, cdf = triangle.origins[-1], book.pattern(measure).cdf_at(triangle.latest_ages).iloc[-1]
    text = f"The {measure} factor to ultimate of {origin} is {cdf:.2f}."
    breaks = {name: _departure(series) for name, series in progressions(book).items()}
    broken = {name: gap for name, gap in breaks.items() if abs(gap) > _BROKEN_PROGRESSION}
    for name, gap in broken.items():
        text += f" Its {str(name).replace('_', ' ')} is {gap:+.0%} off the earlier origins' trend."
    return Reading(cdf, text, f"Origin {origin}", regardless=bool(broken))


def progressions(book: Evidence) -> pd.DataFrame:
    """What the selected ultimates imply. Columns, where there are data: loss_ratio, pure_premium,
    frequency, severity."""
    claims = None if book.reported_counts is None else book.developed("reported_counts")
    pairs = {
        "loss_ratio": (book.ultimate, book.premium),
        "pure_premium": (book.ultimate, book.exposure),
        "frequency": (claims, book.exposure),
        "severity": (book.ultimate, claims),
    }
    known = {k: divide(a, b) for k, (a, b) in pairs.items() if a is not None and b is not None}
    return pd.DataFrame(known, book.ultimate.index)


def _departure(series: pd.Series) -> float:
    """The newest value over the trend of the five before it, less 1."""
    earlier = series.iloc[-6:-1]
    if not (earlier > 0).sum() >= 3:
        return np.nan
    trend = basic.fit_trend(earlier.where(earlier > 0))
    return float(series.iloc[-1] / trend.at(len(earlier) + 1) - 1)


def capped_trend(book: Evidence) -> Reading:
    cap, _ = book.need("trend_cap", "reported_counts")
    severity = progressions(book)["severity"].iloc[-3:]
    share = severity.mean() / cap
    text = f"Recent ultimate severity is {share:.0%} of the cap on the claims that measure trend."
    return Reading(share, text, f"Origin {listed(severity.index)}")


def premium_mismatch(book: Evidence) -> Reading:
    premium = book.need("premium_triangle")
    cdf = book.pattern("premium_triangle").cdf_at(premium.latest_ages).dropna()
    if cdf.empty:
        raise NotEstimable("The premium triangle gives no factor to ultimate.")
    text = f"The premium of {cdf.idxmax()} has a factor to ultimate of {cdf.max():.3f}."
    size = (book.developed(book.losses[-1]) * (1 - divide(1.0, cdf))).sum()
    return Reading(cdf.max() - 1, text, f"Origin {listed(cdf.index[cdf > 1.005])}", size=size)

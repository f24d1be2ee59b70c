"""Signs that reinsurance or discounting has distorted the data (Gluck, CLRS 1986)."""

import numpy as np
import pandas as pd

from reservekit.core import NotEstimable, Triangle, divide
from reservekit.core.errors import listed
from reservekit.methods.pitfalls.evidence import Evidence, Reading
from reservekit.methods.pitfalls.projection import progressions

_INFLATION = 0.05


def retention_change(book: Evidence) -> Reading:
    retention = book.need("retention").dropna()
    steps = (retention / retention.shift()).dropna()
    if steps.empty:
        raise NotEstimable("This needs the retentions of two origins.")
    moves = (steps / (1 + _INFLATION) - 1).where(steps > 1, 1 - steps)
    origin = moves.idxmax()
    if (steps == 1).all():
        return Reading(0.0, "The retention is the same for every origin.", "")
    text = f"The retention moved {steps[origin] - 1:+.0%} in {origin}."
    bias = f"Net development {'low' if steps[origin] > 1 else 'high'} for later origins"
    return Reading(moves.max(), text, f"Origins from {origin}", bias)


def retention_erosion(book: Evidence) -> Reading:
    retention, _ = book.need("retention", "reported_counts")
    shares = divide(progressions(book)["severity"], retention).dropna()
    if len(shares) < 4:
        raise NotEstimable("This needs severity and retention for four origins.")
    half = min(3, len(shares) // 2)
    early, late = shares.iloc[:half].mean(), shares.iloc[-half:].mean()
    text = f"The average claim was {early:.1%} of the retention, and is now {late:.1%}."
    return Reading(late, text, f"Origin {listed(shares.index[-half:])}", confirmed=late > early)


def aggregate_cover(book: Evidence) -> Reading:
    if book.aggregate_cover or (book.aggregate_cover is False and book.gross is None):
        text = f"{'An' if book.aggregate_cover else 'No'} aggregate cover is stated to apply."
        return Reading(0.0, text, "All origins", regardless=book.aggregate_cover)
    gross, net = book.need("gross", "reported")
    growth = (net * 0.0 + gross).link_ratios() - 1
    flat = ((net.link_ratios() - 1).abs() < 0.001) & (growth > 0.02)
    runs = flat.sum(axis=1)
    text = f"Net losses stood still while gross grew over 2% in {runs.sum()} link ratios."
    return Reading(runs.max(), text, _named(flat))


def retro_reinsurance(book: Evidence) -> Reading:
    booked, maximum = book.need("retrospective_premium")
    text = f"The retrospective premium booked is {booked / maximum:.0%} of its maximum."
    return Reading(1 - booked / maximum, text, "Ceded premium")


def ceded_error(book: Evidence) -> Reading:
    gross, net = book.need("gross", "reported")
    ceded: Triangle = net * 0.0 + gross - net
    wrong = (ceded * -1.0).to_frame().clip(lower=0)
    what = "Net losses exceed gross"
    if book.ceded is not None:
        wrong = np.fmax(wrong, (ceded - book.ceded).to_frame().abs())
        what = "Net losses exceed gross, or gross less ceded differs from net,"
    shares = divide(wrong, net.to_frame().abs())
    if shares.isna().all(axis=None):
        raise NotEstimable("Gross and net losses have no cell in common.")
    largest = shares.max(axis=None)
    text = f"{what} by up to {largest:.1%} of net." if largest else "Gross and net losses agree."
    return Reading(largest, text, _named(shares > 0.001))


def discounted_data(book: Evidence) -> Reading:
    discounted = book.need("discounted")
    text = f"The data are stated to hold {'' if discounted else 'no '}discounted reserves."
    return Reading(0.0, text, "Reported losses", regardless=discounted)


def _named(cells: pd.DataFrame) -> str:
    marked = cells.stack()
    return listed((f"{origin} at {age}" for origin, age in marked.index[marked]), most=4)

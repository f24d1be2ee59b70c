"""Fit the constants of `calibrated_unpaid`, and cross-validate them by company.

    python benchmarks/calibration.py

The data are Schedule P accident years 1988-1997, valued at 1997, with outcomes at age 120. Prints
the constants and the scores. Exits 1 if the constants are not those shipped.
"""

import sys
from dataclasses import asdict, replace
from itertools import combinations

import numpy as np
import pandas as pd
from scipy.optimize import minimize
from scipy.stats import norm

from reservekit.intake.squares import SCHEDULE_P_YEAR, schedule_p_squares
from reservekit.methods.scoring import MODELS, Book, outcomes, score
from reservekit.methods.uncertainty.calibrated import gather
from reservekit.methods.uncertainty.calibrated_model import FITTED, Constants, project
from reservekit.methods.uncertainty.distributions import CubeRoot, cube_root_level

FOLDS = 5
SEARCH = {
    "memory": (0.8, 0.2, 1),
    "loss_ratio_memory": (0.8, 0.2, 1),
    "credibility": (3, 0.1, 15),
    "case_odds": (0.5, -3, 3),
    "precision": (0.5, 0, 3),
    "scatter": (1, 0, 5),
    "ibnr": (0.3, 0, 2),
    "gap": (0.3, 0, 2),
    "systemic": (0.1, 0, 2),
    "sparse": (1, 0, 5),
    "silent": (0.1, 0.001, 0.3),
}
"""The start, least and greatest value of each constant.

Two limits bind, on purpose. A larger `credibility` would discard real late development in
triangles of other sizes, and a larger `silent` would give books with no losses useless ranges.
"""


def stacked(books):
    each = [gather(book.paid, book.reported, book.premium)[0] for book in books]
    own = ("paid", "reported", "premium", "contrast")
    return replace(each[0], **{key: np.array([getattr(e, key) for e in each]) for key in own})


def surprise(data, actual, constants):
    """The mean negative log chance of the outcomes, which are rounded to a whole thousand.

    A small floor under each chance keeps a few misfiled triangles from setting the constants.
    """
    work = project(data, constants)
    median, error = work.unpaid.sum(axis=1), work.total_error + 1e-9
    upper, lower = (cube_root_level(actual + half, median, error) for half in (0.5, -0.5))
    return -np.log(upper - lower + 1e-3 / (np.abs(actual) + 1)).mean()


def search(start, space, loss):
    """The best of several searches, since the likelihood has more than one peak."""

    def constants(values):
        return replace(start, **dict(zip(space, values, strict=True)))

    first, low, high = np.array(list(space.values()), dtype=float).T
    found = [
        minimize(
            lambda values: loss(constants(values)),
            first + share * (high - first),
            method="SLSQP",
            bounds=list(zip(low, high, strict=True)),
            options={"ftol": 1e-9, "maxiter": 200},
        )
        for share in (0, 0.2, 0.4, 0.6)
    ]
    return constants(min(found, key=lambda result: result.fun).x.round(2).tolist())


def fit(books) -> Constants:
    """Maximum likelihood on every triangle, those with zeros and negatives included.

    The data say little about the blend's two constants, so standard normal priors hold them near
    equal weights. Last, `width` is set for 90% cover of the all-positive triangles: it is the mean
    of those that give 87% to 93%, since any one of them turns on a single triangle.
    """
    data, actual = stacked(books), np.array([book.actual for book in books])

    def loss(c):
        return surprise(data, actual, c) + (c.case_odds**2 + c.precision**2) / 2 / len(books)

    full = search(replace(FITTED, width=1.0), SEARCH, loss)
    paid = replace(data, reported=None)
    both = search(full, {"paid_only": (0.3, 0, 2)}, lambda c: surprise(paid, actual, c))
    work = project(data, both)
    positive = [book.positive for book in books]
    widths = np.arange(50, 300)[:, None] / 100
    levels = cube_root_level(actual, work.unpaid.sum(axis=1), widths * work.total_error + 1e-9)
    cover = (np.abs(levels[:, positive] - 0.5) <= 0.45).mean(axis=1)
    needed = [widths[np.argmax(cover >= target), 0] for target in np.linspace(0.87, 0.93, 13)]
    return replace(both, width=round(float(np.mean(needed)), 2))


def forecasts(books, constants, origin=None):
    """The outcomes of the books in total, or of one origin, each under its own constants."""
    own = dict(zip(books, constants, strict=True))

    def model(book):
        work = project(gather(book.paid, book.reported, book.premium)[0], own[book])
        if origin is None:
            return work.unpaid.sum(), CubeRoot(work.unpaid.sum(), float(work.total_error))
        return work.unpaid[origin], CubeRoot(work.unpaid[origin], work.error[origin])

    return outcomes(books, model)


def corner(size, paid, reported, premium):
    """The newest origins and first ages alone, as a client with a short history has them."""
    paid, reported = (
        replace(t, values=t.values[-size:, :size], starts=t.starts[-size:], ages=t.ages[:size])
        for t in (paid, reported)
    )
    return Book.at(SCHEDULE_P_YEAR, paid, reported, premium.iloc[-size:])


def line_correlation(index, percentiles):
    """Between the normal scores of one company's outcomes in two lines."""
    scores = pd.Series(norm.ppf(percentiles.rank() / (len(percentiles) + 1)), index)
    pairs = [p for _, own in scores.groupby("company") for p in combinations(own, 2)]
    return np.corrcoef(np.array(pairs + [pair[::-1] for pair in pairs]).T)[0, 1], len(pairs)


def main() -> int:
    squares = schedule_p_squares(SCHEDULE_P_YEAR)
    parts = list(zip(squares.paid, squares.reported, squares.premium, strict=True))
    books = [Book.at(SCHEDULE_P_YEAR, *part) for part in parts]
    positive = np.array([book.positive for book in books])
    companies = squares.books.get_level_values("company").factorize(sort=True)[0]
    folds = np.random.default_rng(0).permutation(companies.max() + 1)[companies] % FOLDS

    fitted = fit(books)
    by_fold = [fit([b for b, f in zip(books, folds, strict=True) if f != k]) for k in range(FOLDS)]
    table = {"shipped": FITTED, "fitted": fitted} | dict(enumerate(by_fold, 1))
    print(pd.DataFrame({name: asdict(each) for name, each in table.items()}), end="\n\n")

    held_out = [by_fold[fold] for fold in folds]
    results = forecasts(books, held_out)
    rows = {"all positive": results[positive], "with zeros or negatives": results[~positive]}
    for name, lacking in {
        "no premium": {"premium": None},
        "no reported": {"reported": None},
        "paid alone": {"reported": None, "premium": None},
    }.items():
        rows[name] = forecasts([replace(book, **lacking) for book in books], held_out)[positive]
    rows["five origins"] = forecasts([corner(5, *part) for part in parts], held_out)[positive]
    for origin in (3, 6, 9):
        own = [
            replace(book, actual=square.values[origin, -1] - book.paid.latest.iloc[origin])
            for book, square in zip(books, squares.paid, strict=True)
        ]
        rows[f"origin {1988 + origin}"] = forecasts(own, held_out, origin)[positive]
    kept = [book for book in books if book.positive]
    rows |= {name: outcomes(kept, MODELS[name]) for name in ("mack", "glm", "bootstrap")}
    print("Cross-validated. From the third row on, the all-positive triangles.")
    print(pd.DataFrame({name: score(row) for name, row in rows.items()}).T.round(3).to_string())
    correlation, pairs = line_correlation(squares.books[positive], results["percentile"][positive])
    print(f"\nCorrelation between a company's lines: {correlation:.2f} ({pairs} pairs)")
    same = np.allclose([*asdict(fitted).values()], [*asdict(FITTED).values()], 0.02, 0.011)
    return 0 if same else 1


if __name__ == "__main__":
    sys.exit(main())

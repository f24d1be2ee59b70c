"""Parts of the Tax Reform Act of 1986 that no longer apply, kept for study."""

from collections.abc import Mapping
from itertools import combinations

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reservekit.core import Array, InputError
from reservekit.methods.discounting import present_value
from reservekit.methods.tax.factors import Shares, still_to_pay, tax_discount_factors
from reservekit.methods.tax.law import ASSUMED, LAW_1986, Regime, tax_line
from reservekit.methods.tax.reserves import tax_runoff

_MINIMUM_RATE, _BOOK_SHARE = 0.2, 0.5


def strengthening(
    opening: ArrayLike,
    paid: ArrayLike,
    closing: ArrayLike,
    *,
    ceded: ArrayLike = 0.0,
    assumed: ArrayLike = 0.0,
) -> Array:
    """How far each reserve was raised during 1986, up to all of it (former Treas. Reg. 1.846-3).

    `ceded` is reserves ceded in 1986, and `assumed` the reserves for and payments on reinsurance
    assumed in it. For accident year 1986, give its reserve on 1985's assumptions as `opening`,
    with nothing paid. Weakening is negative.
    """
    rolled = np.asarray(opening, dtype=float) - np.asarray(paid) - np.asarray(ceded)
    return np.minimum(np.asarray(closing) - rolled - np.asarray(assumed), closing)


def fresh_start(closing: ArrayLike, factors: ArrayLike, strengthened: ArrayLike = 0.0) -> pd.Series:
    """One line's opening `discount`, the `income` taxed in 1987, and the rest, `forgiven`.

    The discount on year-end 1986 reserves was deducted a second time as they were paid. That on
    strengthening, net of weakening, was taxed instead.
    """
    shares = 1 - np.asarray(factors, dtype=float)
    discount = np.sum(np.asarray(closing) * shares)
    income = max(0.0, np.sum(np.asarray(strengthened) * shares))
    return pd.Series({"discount": discount, "income": income, "forgiven": discount - income})


def election_comparison(
    line: str,
    patterns: Mapping[str, Shares],
    actual: Shares,
    reserves: Mapping[int, float],
    *,
    losses: float,
    growth: float,
    rate: float,
    interest: float,
    tax_rate: float,
    regime: Regime = LAW_1986,
) -> pd.DataFrame:
    """What each pattern is worth in tax over one election (Weinberger and Bunner, 1986).

    `reserves` are those of year-end 1986 by age, and get the fresh start. Five accident years
    follow, the first with `losses`. All are paid as `actual` says and discounted at `rate`. The
    columns are the `fresh_start`, and the value at `interest` of the `deductions` from 1987 on and
    of the `tax_saved` by them. A line among the smallest tenth of companies' could not elect.
    """
    if regime is not LAW_1986:
        raise InputError("The election of a company's own pattern was repealed from 2018.")
    if tax_line(line) in ASSUMED:
        raise InputError(f"{line} could not elect its own pattern. Choose a direct line.")

    def deductions(amount: float, age: int, factors: pd.Series) -> Array:
        ahead = still_to_pay(actual, age)
        paid = amount * (ahead / ahead.sum() if ahead.size else np.ones(1))
        ages = np.minimum(age + np.arange(len(paid)), len(factors) - 1)
        reserve = paid[::-1].cumsum()[::-1] * factors.to_numpy()[ages]
        return tax_runoff(paid, reserve, tax_rate)["deduction"].to_numpy(copy=True)

    rows, at_once = {}, np.asarray(actual, dtype=float)[0]
    for name, pattern in patterns.items():
        factors = tax_discount_factors(pattern, rate, regime.compounding)
        old = {age: deductions(amount, age, factors) for age, amount in reserves.items()}
        value = sum(present_value(flow[1:], interest) for flow in old.values())
        for year in range(5):
            incurred = losses * (1 + growth) ** year
            flow = deductions(incurred * (1 - at_once), 0, factors)
            flow[0] += incurred * at_once
            value += present_value(np.pad(flow, (year, 0)), interest)
        forgiven = sum(reserves[age] - flow[0] for age, flow in old.items())
        rows[name] = {"fresh_start": forgiven, "deductions": value, "tax_saved": tax_rate * value}
    return pd.DataFrame(rows).T.rename_axis("pattern")


def minimum_tax(
    book: ArrayLike, taxable: ArrayLike, tax_rate: float = 0.34, *, exemption: bool = True
) -> pd.DataFrame:
    """Regular tax and the minimum tax on book income, a row a case (Broadie, 1986, Exhibit III)."""
    table = pd.DataFrame({"book": np.atleast_1d(book), "taxable": np.atleast_1d(taxable)})
    table["regular_tax"] = tax_rate * table["taxable"].clip(lower=0)
    table["preference"] = _BOOK_SHARE * (table["book"] - table["taxable"]).clip(lower=0)
    income = table["taxable"] + table["preference"]
    table["exemption"] = exemption * (40_000 - 0.25 * (income - 150_000)).clip(0, 40_000)
    table["tentative_minimum_tax"] = _MINIMUM_RATE * (income - table["exemption"]).clip(lower=0)
    table["total_tax"] = table[["regular_tax", "tentative_minimum_tax"]].max(axis=1)
    return table.assign(net_minimum_tax=table["total_tax"] - table["regular_tax"])


def minimum_rate_on_exempt(proration: float = 0.15) -> float:
    """The minimum tax on each unit of exempt income."""
    return float(minimum_tax(1, proration, exemption=False)["tentative_minimum_tax"].iloc[0])


def exempt_mix(
    assets: float,
    taxable_yield: float,
    exempt_yield: float,
    shares: ArrayLike | None = None,
    *,
    underwriting: float = 0.0,
    tax_rate: float = 0.34,
    proration: float = 0.15,
) -> pd.DataFrame:
    """`minimum_tax` and income `after_tax`, by exempt share of assets (Weinberger, 1986, Fig. 3).

    Income is straight between the shares at which a different tax starts to bind. By default the
    rows are those shares and both ends, so the best mix is `["after_tax"].idxmax()`.
    """

    def incomes(share: Array) -> tuple[Array, Array]:
        exempt = assets * share * exempt_yield
        book = underwriting + assets * (1 - share) * taxable_yield + exempt
        return book, book - (1 - proration) * exempt

    if shares is None:
        book, taxable = incomes(np.array([0.0, 1.0]))
        minimum = _MINIMUM_RATE * (taxable + _BOOK_SHARE * (book - taxable))
        gaps = (a - b for a, b in combinations([tax_rate * taxable, minimum, np.zeros(2)], 2))
        shares = sorted({0.0, 1.0, *(at / (at - end) for at, end in gaps if at * end < 0)})
    share = np.atleast_1d(np.asarray(shares, dtype=float))
    table = minimum_tax(*incomes(share), tax_rate, exemption=False)
    table["after_tax"] = table["book"] - table["total_tax"]
    return table.set_axis(pd.Index(share, name="exempt_share"))

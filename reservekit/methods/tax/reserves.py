"""Statement reserves discounted for tax, and the deductions that follow as they are paid."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reservekit.core import InputError
from reservekit.core.errors import listed

STATEMENT = ("unpaid", "discount", "salvage_anticipated", "salvage_other")
"""The unpaid loss and expense as carried; the disclosed discount and anticipated salvage that it
is net of; and salvage recoverable that the statement does not anticipate."""


def discounted_reserves(statement: pd.DataFrame, factors: ArrayLike) -> pd.DataFrame:
    """Discounted unpaid losses and salvage for each row (846(a), (b); Treas. Reg. 1.832-4).

    `statement` has the column `unpaid`, and any others of `STATEMENT`. Added to them are:

    - undiscounted: unpaid with both disclosed amounts added back;
    - discounted: undiscounted x factor, but no more than the statement carries before salvage;
    - capped, negative: whether that limit bit, and whether the row is negative and so has none;
    - salvage, discounted_salvage: all salvage recoverable, before and after the same factor;
    - tax_reserve: discounted less discounted salvage;
    - reserve_discount, salvage_discount: the statement amount of each less its tax amount;
    - difference: unpaid less the tax reserve, which is deducted only in later years.
    """
    table = statement.reindex(columns=list(STATEMENT), fill_value=0.0).astype(float)
    table["factor"] = factors
    if (lacking := table.isna().any(axis=1)).any():
        raise InputError(f"An amount or a factor is missing for {listed(table.index[lacking])}.")
    limit = table["unpaid"] + table["salvage_anticipated"]
    undiscounted = limit + table["discount"]
    uncapped, negative = undiscounted * table["factor"], undiscounted < 0
    capped = (uncapped > limit) & ~negative
    discounted = uncapped.mask(capped, limit)
    salvage = table["salvage_anticipated"] + table["salvage_other"]
    discounted_salvage = salvage * table["factor"]
    return table.assign(
        undiscounted=undiscounted,
        discounted=discounted,
        capped=capped,
        negative=negative,
        salvage=salvage,
        discounted_salvage=discounted_salvage,
        tax_reserve=discounted - discounted_salvage,
        reserve_discount=limit - discounted,
        salvage_discount=table["salvage_anticipated"] - discounted_salvage,
        difference=table["unpaid"] - discounted + discounted_salvage,
    )


def projected_reserves(
    statement: pd.DataFrame, left: pd.DataFrame, factors: pd.DataFrame
) -> pd.DataFrame:
    """The totals of `discounted_reserves` at each future year end, and what each year pays.

    `left` is the share of each row still unpaid and `factors` its factor, with the years from 0
    across. Salvage and any statement discount run off in step with the losses. Payments are net of
    salvage.
    """
    rows = statement.reindex(columns=list(STATEMENT), fill_value=0.0)
    each = pd.concat({year: rows.mul(left[year], axis=0) for year in left}, names=["year"])
    table = discounted_reserves(each, factors.to_numpy().T.ravel()).groupby("year").sum()
    table["paid"] = -(table["undiscounted"] - table["salvage"]).diff()
    return table[["paid", "unpaid", "tax_reserve"]]


def tax_runoff(
    payments: ArrayLike, discounted: ArrayLike, tax_rate: float, statement: ArrayLike | None = None
) -> pd.DataFrame:
    """When a reserve is deducted, and the deferred tax meanwhile (Broadie, 1986).

    `payments` fall in years 1, 2, ...; `discounted` and `statement` are the reserves at the start
    of each of those years. By default the statement carries the payments to come. Year 0 deducts
    the opening tax reserve, so that the deductions sum to the payments.
    """
    paid = np.asarray(payments, dtype=float)
    carried = paid[::-1].cumsum()[::-1] if statement is None else statement
    table = pd.DataFrame(
        {
            "paid": np.append(0.0, paid),
            "statement": np.append(carried, 0.0),
            "discounted": np.append(discounted, 0.0),
        }
    ).rename_axis("year")
    table["deduction"] = table["paid"] + np.diff(table["discounted"], prepend=0.0)
    table["deferred_tax"] = tax_rate * (table["statement"] - table["discounted"])
    table["tax_recovered"] = -table["deferred_tax"].diff()
    return table

"""The list of deductible accounts, read and checked. Amounts are in the client's units."""

import math

import pandas as pd

from reservekit.client.lists import refuse_rows
from reservekit.client.segment import Segment, once
from reservekit.client.studies.high_deductible.inputs import (
    needed,
    read_money,
    refuse_outside,
)
from reservekit.client.totals import sum_by
from reservekit.methods.layers import layer

KEYS = ["origin", "account"]
_LOSSES = ["reported", "limited_reported", "paid", "limited_paid"]
_TERMS = ["deductible", "aggregate", "multiplier"]
_RATIOS = {
    "loss_ratio": (0, 5),
    "excess_ratio": (0, 1),
    "aggregate_charge": (0, 1),
    "multiplier": (0, 1),
}
_COLUMNS = {
    "account": "text",
    "origin": "origin",
    "state": "text",
    "effective": "date",
    **dict.fromkeys(["premium", "deductible", "aggregate", "fees_recovered", *_LOSSES], "money"),
    **dict.fromkeys(_RATIOS, "number"),
}
_REQUIRED = ("account", "origin", "premium", "loss_ratio", "deductible", *_LOSSES[:2])


@once
def account_rows(segment: Segment) -> pd.DataFrame:
    """The file's rows: one an account and origin, or one for each of its states."""
    source = needed(segment, "accounts").file
    with segment.at("high_deductible.accounts"):
        rows = read_money(segment, source, _COLUMNS, _REQUIRED)
        refuse_outside(source, rows, _RATIOS)
        rows["aggregate"] = rows["aggregate"].fillna(math.inf)
        terms_differ = rows.duplicated(KEYS) & ~rows.duplicated(KEYS + _TERMS)
        for wrong, problem in (
            (rows["deductible"] == 0, "the deductible is zero. Remove a first-dollar account."),
            (rows["aggregate"] == 0, "the aggregate is zero. Leave it empty if there is none."),
            (
                rows.duplicated([*KEYS, "state"]),
                "this account and origin are already listed. Remove the row, or give its state.",
            ),
            (
                terms_differ,
                "an account has one deductible, aggregate and multiplier in all its states. "
                "Repeat them on each row, or list it as two accounts.",
            ),
            *(
                (
                    rows[f"limited_{measure}"] > rows[measure],
                    f"limited_{measure} is above {measure}, which is from the first dollar and "
                    "unlimited. Correct one.",
                )
                for measure in ("reported", "paid")
            ),
        ):
            refuse_rows(source, wrong, problem)
        if segment.settings.high_deductible and (own := segment.settings.high_deductible.history):
            unpaid = rows[[own.measure, f"limited_{own.measure}"]].isna().any(axis=1)
            refuse_rows(
                source, unpaid, "the history is of paid losses. Give paid and limited_paid."
            )
    return rows


def by_account(segment: Segment, table: pd.DataFrame) -> pd.DataFrame:
    """Figures for the file's rows, added over each account's states; missing if any is."""
    keys = pd.MultiIndex.from_frame(account_rows(segment)[KEYS])
    return sum_by(table.set_axis(keys), KEYS).sort_index()


@once
def accounts(segment: Segment) -> pd.DataFrame:
    """By origin and account: its terms, its losses, and the insurer's part of them to date."""
    rows = account_rows(segment)
    amounts = rows[["premium", "fees_recovered", *_LOSSES]]
    table = by_account(segment, amounts.assign(expected=rows["premium"] * rows["loss_ratio"]))
    table = table.join(rows.groupby(KEYS)[_TERMS].first())
    for measure in ("reported", "paid"):
        limited = table[f"limited_{measure}"]
        table[f"insurer_{measure}"] = table[measure] - limited + layer(limited, table["aggregate"])
    return table

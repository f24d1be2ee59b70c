"""The exhibits of past reserves and past forecasts."""

from collections.abc import Iterator

import pandas as pd

from reservekit.client.studies.intermediate.backtest import Backtest, mean_misses
from reservekit.core import divide
from reservekit.exhibits import (
    AMOUNT,
    PERCENT,
    Band,
    Exhibit,
    amount,
    percent,
)


def runoff_exhibit(table: pd.DataFrame) -> Exhibit:
    """The reserve needed at each past valuation, and where known, what was held."""
    table = table.assign(
        unpaid=table["required"] - table["paid_since"],
        settled=divide(table["paid_since"], table["required"]),
        case_share=divide(table["case"], table["required"]),
        margin_share=divide(table["margin"], table["carried"]),
    )
    columns = [
        amount("paid_since", "Paid since"),
        amount("unpaid", "Unpaid today"),
        amount("required", "Required", "= {paid_since} + {unpaid}"),
        percent("settled", "Share paid", "= {paid_since} / {required}", decimals=0),
    ]
    if table["case"].notna().any():
        columns.append(amount("case", "Case then"))
        columns.append(percent("case_share", "Case share", "= {case} / {required}", decimals=0))
    notes = ["Each row is for the origins in the triangle that had ended by that valuation."]
    if table["carried"].notna().any():
        columns += [
            amount("carried", "Carried then"),
            amount("margin", "Margin", "= {carried} − {required}; negative is deficient"),
            percent("margin_share", "Of carried", "= {margin} / {carried}"),
        ]
    else:
        notes.append("Margins need the ultimates booked at each valuation (intermediate.booked).")
    return Exhibit("Reserves in hindsight", table, columns, notes=notes, total=False)


def backtest_exhibits(tested: Backtest) -> Iterator[Exhibit]:
    """Each method's misses on the next diagonal, then on the whole unpaid."""

    def summarized(table: pd.DataFrame) -> pd.DataFrame:
        return table.join(mean_misses(table)).rename_axis("method")

    misses, errors = [], []
    for (measure,), actual in zip(tested.actual.index, tested.actual.to_numpy(), strict=True):
        heading = f"{measure.capitalize()} losses"
        emerged = pd.DataFrame([actual], pd.Index(["Actual"], name="method"), tested.actual.columns)
        misses.append(Band(emerged, AMOUNT, heading, "selected"))
        misses.append(Band(summarized(tested.misses.loc[measure])))
        errors.append(Band(summarized(tested.unpaid_errors.loc[measure]), PERCENT, heading))
    notes = [
        "A method is blank where the data then gave it no figure. Means are over shared years.",
        "Bornhuetter-Ferguson uses today's expected losses, which had the benefit of hindsight.",
    ][: 1 + ("Bornhuetter-Ferguson" in tested.misses.index.get_level_values(1))]
    lead = (
        "By year of valuation: what emerged in the next twelve months, and each forecast less that."
    )
    left_out = "An origin is left out in the year that it passes the last age then known."
    yield Exhibit("Forecasts of the next diagonal", misses, lead=lead, notes=[*notes, left_out])
    lead = "By year of valuation: each method's unpaid against today's selection less paid then."
    tail = "Development after the last age then known is taken from today's selected pattern."
    yield Exhibit("Estimates of the unpaid, in hindsight", errors, lead=lead, notes=[tail])

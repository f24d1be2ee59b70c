"""The exhibits of a selection among indications."""

from collections.abc import Iterator

import pandas as pd

from reservekit.exhibits import PERCENT, Column, Exhibit, amount, charts, percent
from reservekit.methods.basic import Blend


def blend_exhibits(
    subject: str, blend: Blend, indications: pd.DataFrame, *more: Column, chart: bool = True
) -> Iterator[Exhibit]:
    """The indications beside the selection, then the weights that lead from one to the other."""
    table = indications.assign(Selected=blend.ultimate)
    # Against the selection, differences show that would be lost in the size of the ultimates.
    relative = table.div(blend.ultimate.where(blend.ultimate > 0), axis=0) - 1
    figure = None
    if chart and indications.shape[1] > 1 and relative.notna().any(axis=None):
        figure = charts.lines(
            relative, "Origin", "Difference from selected", PERCENT, emphasis="Selected"
        )
    short = [amount(name, name.replace("Bornhuetter-Ferguson", "BF")) for name in table]
    abbreviated = any(column.label != column.key for column in short)
    notes = ["BF is Bornhuetter-Ferguson."] * abbreviated
    yield Exhibit(f"Indications of {subject}", table, short, notes=notes, chart=figure)

    weights = blend.weights.loc[:, blend.weights.any()]
    columns = [percent(name, name, decimals=_places(weights)) for name in weights]
    if blend.by_origin["typed"].notna().any():
        columns.append(amount("typed", "Typed", "Replaces the weighted indications.", total=False))
    columns.append(
        amount("ultimate", f"Selected {subject}", "The indications times their weights.")
    )
    table = weights.where(weights > 0).join(blend.by_origin)
    yield Exhibit(
        f"Weights for the selected {subject}", table, [*columns, *more], notes=blend.notes
    )


def _places(weights: pd.DataFrame) -> int:
    return 0 if ((100 * weights).round(6) % 1 == 0).all(axis=None) else 1

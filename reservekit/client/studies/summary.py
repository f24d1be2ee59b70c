"""The company summary, which every run makes."""

import pandas as pd

from reservekit.client.client import Client
from reservekit.client.expenses import unpaid_with_expenses
from reservekit.client.selection import selection
from reservekit.client.study import Study
from reservekit.client.totals import estimated_segments, provisions

NOT_STATED = "Not stated"

STUDIES = (
    Study(
        name="summary",
        title="Company summary",
        needs="a segment",
        applies=lambda client: True,
        company=True,
        always=True,
    ),
)


def bears_losses(client: Client) -> bool:
    """Whether the study estimates any losses, and not only expenses or tax."""
    return bool(estimated_segments(client)) or any(p.kind == "loss" for p in provisions(client))


def reinsurance_in_words(client: Client) -> str:
    """Whether the company's total is gross or net, as far as the client file says."""
    bases = {segment.settings.basis.reinsurance for segment in estimated_segments(client)}
    bases |= {item.reinsurance for item in provisions(client) if item.kind == "loss"}
    if {"gross", "net"} <= bases:
        return "The total adds amounts that are gross of reinsurance to others that are net."
    return "" if None in bases or not bases else f"The amounts are {bases.pop()} of reinsurance."


def basis_table(client: Client) -> pd.DataFrame:
    """What each segment's figures include, in words."""
    rows = {}
    estimated = estimated_segments(client)
    held = [item.name for item in provisions(client) if item.kind == "ulae"]
    for segment in client.segments:
        basis, apart = segment.settings.basis, segment.data.has("paid_alae")
        origins = segment.origins if segment in estimated else None
        with_ulae = origins is not None and "ulae" in unpaid_with_expenses(segment)
        with_ulae |= any(name.startswith(f"{segment.name}:") for name in held)
        rows[segment.name] = {
            "origins": "None" if origins is None else f"{origins[0]} to {origins[-1]}",
            "reinsurance": (basis.reinsurance or NOT_STATED).capitalize(),
            "alae": "Estimated apart" if apart else (basis.alae or NOT_STATED).capitalize(),
            "ulae": "Estimated apart" if with_ulae else "Not estimated",
        }
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("segment")


def methods_table(client: Client) -> pd.DataFrame:
    """What each method with weight in any selection does, and what it assumes."""
    weighted = {
        label
        for segment in estimated_segments(client)
        for label, weights in selection(segment).weights.items()
        if weights.any()
    }
    used = [method for method in client.indications.values() if method.label in weighted]
    rows = [(method.label, method.description, method.assumes) for method in used]
    return pd.DataFrame(rows, columns=["method", "description", "assumes"]).set_index("method")

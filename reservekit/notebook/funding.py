"""The statement of a self-insurer's fund, and the words for its basis."""

import pandas as pd

from reservekit.client.schema.fund import FundSettings
from reservekit.client.studies.self_insurance.funding import EXPECTED, Funding
from reservekit.exhibits import Band, Exhibit
from reservekit.exhibits.sheet import RowStyle


def level_name(level: float | str) -> str:
    """A probability level as a row's name."""
    return "Expected" if level == EXPECTED else f"{100 * float(level):g}%"


def basis_in_words(choice: FundSettings) -> str:
    """Whether the fund is discounted, and at what probability level it is."""
    level = "at the expected value of losses"
    if choice.level:
        level = f"at the {level_name(choice.level)} probability level"
    if choice.discounted and choice.interest:
        return f"{level}, discounted at {choice.interest.label}"
    return f"{level}, not discounted"


def amounts_band(rows: dict, heading: str = "", style: RowStyle = "body") -> Band:
    """Named amounts, one under another."""
    table = pd.Series(rows, dtype=float).rename_axis("item").to_frame("Amount")
    return Band(table, heading=heading, style=style)


def fund_exhibit(funding: Funding, *, brief: bool = False) -> Exhibit:
    """From the retained losses to the contribution. If `brief`, without the items that are zero."""
    fund, chosen, choice = funding.expected, funding.chosen, funding.choice
    owed, costs = (
        items[items != 0] if brief else items for items in (funding.liabilities, funding.costs)
    )
    bands = [
        amounts_band({"Retained losses still unpaid": fund.unpaid, **owed}, "Owed for past years"),
        amounts_band({"Retained losses of the coming year": fund.coming_year, **costs}, "To come"),
    ]
    changes = {}
    if choice.level:
        changes[f"Margin for the {level_name(choice.level)} level"] = chosen["margin"]
    if choice.discounted:
        changes["Credit for interest"] = -chosen["discount"]
    if changes:
        bands.append(amounts_band(changes, "Risk and interest"))
    bands.append(amounts_band({"Required fund": chosen["required"]}, style="total"))
    notes = ["Losses are net of any excess recoveries that the study estimates."]
    if choice.assets is not None:
        bands.append(amounts_band({"Less assets set aside": fund.assets}))
        bands.append(amounts_band({"Contribution": chosen["contribution"]}, style="total"))
        notes += ["A contribution in parentheses is a surplus."] * bool(chosen["contribution"] < 0)
    if brief:
        return Exhibit("What to fund", bands)
    notes.append("An item is zero if no amount was supplied for it.")
    return Exhibit(
        "Required fund", bands, lead=f"The fund is {basis_in_words(choice)}.", notes=notes
    )

"""The list of open items, which the opinion notebook and the draft documents both print."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from reservekit.exhibits import TEXT, Band, Exhibit


def open_items_exhibit(stored: Mapping[str, Any]) -> Exhibit:
    """What to type in the client file, under the block that it goes in."""
    bands = []
    for place, items in pd.DataFrame(stored["open_items"]).groupby("place", sort=False):
        why = items["why"].mask(items["why"].eq(items["why"].shift()), "")
        table = why.set_axis(pd.Index(items["line"], name="type")).to_frame("What it is")
        bands.append(Band(table, TEXT, f"Under {place}" if place else "At the top level"))
    return Exhibit("Open items, and what to type", bands, lead=stored["legend"])

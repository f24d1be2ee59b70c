"""The list of open items, which the opinion notebook and the draft documents both print."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from reservekit.exhibits import Exhibit, text


def open_items_exhibit(stored: Mapping[str, Any]) -> Exhibit:
    """What to type in the client file, where and why."""
    table = pd.DataFrame(stored["open_items"])
    table["under"] = table["place"].mask(table["place"].eq(table["place"].shift()), "")
    columns = [text("line", "Type"), text("why", "What it is")]
    return Exhibit("What to type", table.set_index("under"), columns, lead=stored["legend"])

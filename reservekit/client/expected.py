"""The losses that a segment expects in advance."""

import pandas as pd

from reservekit.client.segment import Segment
from reservekit.core import MissingData
from reservekit.methods import basic


def expected_losses(segment: Segment) -> pd.DataFrame:
    """By origin: base (premium or exposure), rate and expected."""
    choice = segment.selections.expected
    rates = choice and (choice.loss_ratio or choice.loss_rate)
    if not choice or not rates:
        raise MissingData("an expected loss ratio or rate (selections.expected)")
    base = segment.premium if choice.loss_ratio else segment.exposure
    with segment.at("selections.expected"):
        rate = rates.on(segment.origins)
    return pd.DataFrame({"base": base, "rate": rate, "expected": basic.expected_losses(base, rate)})

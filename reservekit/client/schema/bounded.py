"""Figures that must lie in a range, so that 65 written for 65% is refused."""

import math
from typing import Annotated

from pydantic import AfterValidator, Field

from reservekit.client.schema.fields import ByOrigin, NonNegative, Positive


def _within(highest: float, refusal: str) -> AfterValidator:
    def check(values: ByOrigin) -> ByOrigin:
        for value in values.root.values():
            if not 0 <= value <= highest:
                raise ValueError(refusal.format(value))
        return values

    return AfterValidator(check)


Ratio = Annotated[NonNegative, Field(le=10)]
Multiple = Annotated[Positive, Field(le=10)]
SharesByOrigin = Annotated[
    ByOrigin, _within(1, "{:g} will not do; give a share from 0 to 1. Write 3% as 0.03 or 3%.")
]
RatiosByOrigin = Annotated[
    ByOrigin, _within(10, "{0:g} means {0:.0%}. Write a ratio as 0.65 or 65%.")
]
AmountsByOrigin = Annotated[ByOrigin, _within(math.inf, "{:g} is negative. Give zero or more.")]

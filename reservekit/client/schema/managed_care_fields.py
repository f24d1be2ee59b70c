"""Figures by origin that must lie in a range."""

from typing import Annotated

from pydantic import AfterValidator

from reservekit.client.schema.fields import ByOrigin


def _within(highest: float, cure: str) -> AfterValidator:
    def check(values: ByOrigin) -> ByOrigin:
        for value in values.root.values():
            if not 0 <= value <= highest:
                raise ValueError(f"{value:g} will not do; {cure}.")
        return values

    return AfterValidator(check)


SharesByOrigin = Annotated[ByOrigin, _within(1, "give a share from 0 to 1, such as 0.25 or 25%")]
RatiosByOrigin = Annotated[ByOrigin, _within(10, "write a ratio as 0.65 or 65%")]
AmountsByOrigin = Annotated[ByOrigin, _within(float("inf"), "give a figure of zero or more")]

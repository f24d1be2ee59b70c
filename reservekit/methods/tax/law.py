"""What the law fixes: the two regimes, the rates on record, and the lines of business."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from reservekit.core import InputError
from reservekit.core.errors import suggest


@dataclass(frozen=True, eq=False)
class Regime:
    """One version of 26 U.S.C. 846."""

    name: str
    first_year: int
    """Its first tax year. Older accident years take this year's rate and pattern."""
    compounding: str
    last_year: int
    """How many years after the accident year a ten-year line's pattern ends, at the latest."""
    rates: Mapping[int, tuple[float, str]]
    """The rate of each accident year that has been confirmed, and where it was published."""

    def rate(
        self, accident_year: int, given: Mapping[int, float] | None = None
    ) -> tuple[float, str]:
        """The rate that an accident year keeps for life, and its source. None is carried on."""
        year = max(accident_year, self.first_year)
        if year in self.rates:
            return self.rates[year]
        if given and year in given:
            return given[year], "Client file"
        raise InputError(
            f"no section 846 rate is on record for accident year {year} under {self.name}. Give "
            f"the one that the IRS published, as {year}: RATE."
        )

    def pattern_year(self, accident_year: int) -> int:
        """The year whose pattern an accident year keeps: 1987, or a fifth year after it."""
        year = max(accident_year, self.first_year)
        return year - (year - 1987) % 5

    def proration(self, tax_rate: float) -> float:
        """The share of tax-free investment income that is taxed after all (832(b)(5)(B))."""
        return 0.15 if self is LAW_1986 else 0.0525 / tax_rate

    def observed_years(self, line: str) -> int:
        """How many years of a line's pattern come from data; the law supplies the rest."""
        if line == HEALTH:
            return 0
        return 10 if line in _TEN_YEAR or (self is LAW_1986 and line in ASSUMED) else 2


LAW_1986 = Regime("the 1986 law", 1987, "annual", 15, {1987: (0.072, "Rev. Rul. 87-34")})
PRESENT_LAW = Regime(
    "present law",
    2018,
    "semiannual",
    24,
    {
        2018: (0.0294, "Rev. Proc. 2019-31"),
        2019: (0.0309, "Rev. Proc. 2019-31"),
        2020: (0.0308, "Rev. Proc. 2020-48"),
        2021: (0.0284, "Rev. Proc. 2021-54"),
        2022: (0.0267, "Rev. Proc. 2023-10"),
        2023: (0.0290, "Rev. Proc. 2023-41"),
        2024: (0.0318, "Rev. Proc. 2025-15"),
        2025: (0.0357, "Rev. Proc. 2026-13"),
    },
)

HEALTH = "Accident and health"
ASSUMED = (
    "International",
    *(f"Nonproportional reinsurance, {kind}" for kind in ("property", "liability", "financial")),
)
_TEN_YEAR = (
    "Commercial auto liability",
    "Private passenger auto liability",
    *(
        f"{cover} liability, {form}"
        for cover in ("Medical professional", "Other", "Products")
        for form in ("claims-made", "occurrence")
    ),
    "Multiple peril",
    "Workers compensation",
    "Long-tail composite",
)
_THREE_YEAR = (
    "Auto physical damage",
    "Fidelity and surety",
    "Financial and mortgage guaranty",
    "Other",
    "Special property",
    "Warranty",
    "Short-tail composite",
    *ASSUMED,
)
LINES = (*_TEN_YEAR, *_THREE_YEAR, HEALTH)

_ALSO_CALLED = {
    "Multiple peril": (
        *("multiple peril lines", "commercial multiple peril", "homeowners", "farmowners"),
        *("ocean marine", "aircraft", "boiler and machinery"),
    ),
    "Special property": ("pet insurance",),
    "Commercial auto liability": ("commercial auto/truck liability/medical",),
    "Private passenger auto liability": ("private passenger auto liability/medical",),
    "Financial and mortgage guaranty": ("financial guaranty/mortgage guaranty",),
    ASSUMED[1]: ("reinsurance nonproportional assumed property",),
    ASSUMED[2]: ("reinsurance nonproportional assumed liability",),
    ASSUMED[3]: ("reinsurance nonproportional assumed financial lines",),
}


def _letters(name: str) -> str:
    return re.sub(r"\(.*\)|\band\b|[\W_]", "", name.casefold())


_BY_LETTERS = {
    _letters(name): line for line in LINES for name in (line, *_ALSO_CALLED.get(line, ()))
}


def tax_line(name: str) -> str:
    """The tax line that a name stands for, whatever its capitals and punctuation."""
    # A form in brackets is part of the name; any other bracket only lists what the line holds.
    letters = _letters(re.sub(r"(?i)\((occurrence|claims.made)\)", r"\1", name))
    if letters in _BY_LETTERS:
        return _BY_LETTERS[letters]
    near = [f'"{line}"' for line in LINES if letters and letters in _letters(line)]
    cure = f"Did you mean {' or '.join(near)}?" if near else suggest(name, LINES)
    raise InputError(f'"{name}" is not a tax line. {cure}')

"""The reserve for lifetime claims, by layer (Steeneck, CAS Forum, Summer 1996)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reservekit.core import Array, InputError
from reservekit.core.errors import suggest
from reservekit.methods.discounting import Interest, discount_factors, present_value
from reservekit.methods.layers import layer

GROUND_UP = "Ground-up"
DEDUCTIBLE = "Insured's deductible"
TIMINGS = {"start": [0.0], "mid-year": [0.5], "monthly": [month / 12 for month in range(12)]}
"""When in each year its payments fall, in equal parts."""
_CELLS_AT_ONCE = 40_000


@dataclass(frozen=True, eq=False)
class Layer:
    """A slice of each claim's cost. The attachment and the width are numbers, or one a claim."""

    name: str
    attachment: Any
    width: Any = math.inf
    share: float = 1.0
    """The part of the layer that is ceded."""


def tower(treaties: Sequence[Layer], deductible: Any = 0.0) -> list[Layer]:
    """Slices that cover a claim from the ground up: the treaties, and all that they leave.

    The treaties are given lowest first, and apply to the insurer's loss above the `deductible`.
    """
    slices = [Layer(DEDUCTIBLE, 0.0, deductible, 0.0)] if np.any(deductible) else []
    top: Any = 0.0
    for position, treaty in enumerate(treaties):
        gap = np.where(np.isclose(treaty.attachment, top, 1e-12, 0), 0.0, treaty.attachment - top)
        if np.any(gap < 0):
            raise InputError(
                f'"{treaty.name}" attaches below the top of the layer before it. List the layers '
                "lowest first, without overlap; add the shares of two reinsurers in one layer."
            )
        if np.any(gap):
            name = f"Gap below {treaty.name}" if position else "Retention"
            slices.append(Layer(name, deductible + top, gap, 0.0))
        slices.append(
            Layer(treaty.name, deductible + treaty.attachment, treaty.width, treaty.share)
        )
        top = treaty.attachment + treaty.width
    if np.any(np.isfinite(top)):
        name = "Above the layers" if treaties else "Insurer"
        slices.append(Layer(name, deductible + top, math.inf, 0.0))
    return slices


@dataclass(frozen=True, eq=False)
class Tabular:
    """Each frame has a column for the ground-up cost, then one for the whole of each layer."""

    layers: tuple[Layer, ...]
    paid: pd.DataFrame
    """By claim, as are the next three."""
    reserve: pd.DataFrame
    discounted: pd.DataFrame
    maximum: pd.DataFrame
    """Future payments if the claimant lives as long as the table allows."""
    cash_flows: pd.DataFrame
    """The expected payments of all claims, by future year from 1."""

    def ceded(self, amounts: pd.DataFrame) -> pd.Series:
        """The reinsurers' shares of one of the frames, all layers together."""
        return amounts.iloc[:, 1:] @ np.array([each.share for each in self.layers])

    @property
    def by_layer(self) -> pd.DataFrame:
        """All claims: paid, reserve, incurred, discount, discounted, maximum, share and ceded."""
        names = ("paid", "reserve", "discounted", "maximum")
        table = pd.DataFrame({name: getattr(self, name).sum() for name in names})
        share = np.array([np.nan, *(each.share for each in self.layers)])
        return table.rename_axis("layer").assign(
            incurred=table["paid"] + table["reserve"],
            discount=table["reserve"] - table["discounted"],
            share=share,
            ceded=table["reserve"] * share,
        )


def tabular_reserve(
    payments: Array,
    alive: Array,
    layers: Sequence[Layer] = (),
    *,
    paid: ArrayLike = 0.0,
    rate: Interest = 0.0,
    compounding: str = "annual",
    timing: str = "start",
    at_death: Array | None = None,
) -> Tabular:
    """Layer what each claimant receives if alive, then weight by survival, then discount.

    `payments` and `alive` (from `survival`) have a row a claim and a column a year. `paid` is the
    ground-up amount to date, which has already eroded the layers. `at_death` is a further cost if
    the claim ends after that year's payments begin. Deaths fall evenly within a year.
    """
    if timing not in TIMINGS:
        raise InputError(f'unknown timing "{timing}". {suggest(timing, TIMINGS)}')
    slices = [Layer(GROUND_UP, 0.0), *layers]
    if len(set(names := [each.name for each in slices])) < len(names):
        raise InputError(f"The layers are named {', '.join(names)}. Give each its own name.")
    (claims, years), within = alive.shape, np.array(TIMINGS[timing])
    if payments.shape != alive.shape or not np.isfinite(payments).all():
        raise InputError("Give a finite payment for each claim in each year of its survival.")
    times = (np.arange(years)[:, None] + within).ravel()

    def by_claim(values: Any) -> Array:
        return np.broadcast_to(np.asarray(values, dtype=float), claims)[:, None]

    to_date = by_claim(paid)
    bounds = [(by_claim(each.attachment), by_claim(each.width)) for each in slices]
    results, flows = np.zeros((4, claims, len(slices))), np.zeros((years, len(slices)))
    step = max(_CELLS_AT_ONCE // len(times), 1)
    for rows in (slice(start, start + step) for start in range(0, claims, step)):
        dying = -np.diff(alive[rows], append=0.0)
        chance = (alive[rows, :, None] - dying[:, :, None] * within).reshape(-1, len(times))
        instalments = np.repeat(payments[rows] / len(within), len(within), axis=1) * (chance > 0)
        cost = np.cumsum(np.hstack([to_date[rows], instalments]), axis=1)
        for column, (attachment, width) in enumerate(bounds):
            inside = layer(cost, attachment[rows], width[rows])
            expected = np.diff(inside) * chance
            discounted = present_value(expected, rate, times=times, compounding=compounding)
            yearly = expected.reshape(-1, years, len(within)).sum(axis=2)
            most = inside[:, -1]
            if at_death is not None:
                final = np.repeat(at_death[rows], len(within), axis=1)
                final = np.hstack([final[:, :1], final]) * _possible(chance)
                with_final = layer(cost + final, attachment[rows], width[rows])
                ending = -np.diff(chance, prepend=alive[rows, :1], append=0.0)
                extra = (with_final - inside) * ending
                at = np.append(0.0, times)
                discounted += present_value(extra, rate, times=at, compounding=compounding)
                yearly += extra[:, 1:].reshape(-1, years, len(within)).sum(axis=2)
                yearly[:, 0] += extra[:, 0]
                most = with_final.max(axis=1)
            eroded = inside[:, 0]
            results[:, rows, column] = eroded, yearly.sum(axis=1), discounted, most - eroded
            flows[:, column] += yearly.sum(axis=0)
    paid_in, reserve, present, maximum = (pd.DataFrame(each, columns=names) for each in results)
    cash_flows = pd.DataFrame(flows, pd.RangeIndex(1, years + 1, name="year"), names)
    return Tabular(tuple(layers), paid_in, reserve, present, maximum, cash_flows)


def _possible(chance: Array) -> Array:
    """Whether a claim can last to now, and to each payment after."""
    return np.hstack([np.ones((len(chance), 1)), chance > 0])


def commutation(survivors: ArrayLike, inflation: float = 0.0, rate: float = 0.0) -> pd.DataFrame:
    """D = l x ((1 + inflation) / (1 + rate))^k, and N, the sum of D from each year on.

    N / D values a ground-up annuity. It cannot value a layer, whose edges do not inflate.
    """
    alive = np.asarray(survivors, dtype=float)
    years = np.arange(len(alive))
    d = alive * (1 + inflation) ** years * discount_factors(years, rate)
    return pd.DataFrame({"D": d, "N": d[::-1].cumsum()[::-1]})

"""Regressions of the logarithm of each payment (Zehnwirth, CLRS 1986, session 4F)."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from reservekit.core import Array, InputError, NotEstimable, Triangle
from reservekit.core.errors import listed, suggest
from reservekit.methods.basic.origins import ByOrigin
from reservekit.methods.regression.cells import Cells, lay_out
from reservekit.methods.regression.forecast import Forecast, correlated
from reservekit.methods.regression.least_squares import least_squares
from reservekit.methods.regression.terms import Term

DESIGNS = ("constant", "single-curve", "smooth-chain-ladder", "two-way")
LEVEL, SHAPE, DECAY = "Level", "ln(1 + delay)", "Delay"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class LogLinear(Forecast):
    """A forecast whose future cells follow the same equation as its past ones."""

    rows: Array
    """The design of the future cells."""

    @cached_property
    def parameter_spread(self) -> Array:
        """x'Gx of each future cell: its estimation variance over s²."""
        return np.einsum("ij,ij->i", self.rows @ self.fit.inverse, self.rows)

    @property
    def exposure(self) -> Array:
        """That of each future cell."""
        return self.cells.future["exposure"].to_numpy()


def loglinear(
    triangle: Triangle,
    model: str = "two-way",
    *,
    exposure: ByOrigin | None = None,
    terms: Iterable[Term] = (),
    latest: int | None = None,
    last_age: int | None = None,
) -> LogLinear:
    """Fit ln(payment / exposure) at delay d = 0, 1, ... and forecast to the last age.

    constant: a. single-curve: a + b ln(1 + d) + c d, the Hoerl curve. smooth-chain-ladder: the same
    with an a for each origin. two-way: an effect for each origin and each age. `terms` are added to
    any of these. Only a curve that decays can run on to a `last_age` beyond the triangle.
    """
    if model not in DESIGNS:
        raise InputError(f'"{model}" is not a regression model. {suggest(model, DESIGNS)}')
    cells = lay_out(triangle, exposure, latest=latest, last_age=last_age)
    notes: tuple[str, ...] = ()
    if model == "two-way":
        cells, notes = _without_idle_ages(cells)
    both = pd.concat([cells.past, cells.future])
    columns = {LEVEL: np.ones(len(both))} if model in ("constant", "two-way") else hoerl(both)
    if model in ("smooth-chain-ladder", "two-way"):
        columns |= effects(both, "origin")
    if model == "two-way":
        columns |= effects(both, "age")
    return LogLinear(
        notes=(*cells.notes, *notes), **fitted(cells, with_terms(columns, both, terms))
    )


def hoerl(cells: pd.DataFrame) -> dict[str, Array]:
    """The three columns of a + b ln(1 + d) + c d."""
    delay = cells["delay"].to_numpy(float)
    return {LEVEL: np.ones(len(delay)), SHAPE: np.log1p(delay), DECAY: delay}


def effects(cells: pd.DataFrame, key: str) -> dict[str, Array]:
    """A column for each origin or age but the first."""
    values = cells[key].to_numpy()
    return {f"{key.capitalize()} {each}": 1.0 * (values == each) for each in np.unique(values)[1:]}


def with_terms(
    columns: dict[str, Array], cells: pd.DataFrame, terms: Iterable[Term]
) -> pd.DataFrame:
    """A design of these columns, then one for each term."""
    columns = dict(columns)
    for term in terms:
        if term.name in columns:
            raise InputError(f'Two terms are named "{term.name}". Rename one.')
        columns[term.name] = term(cells)
    return pd.DataFrame(columns)


def logarithms(cells: Cells) -> Array:
    """ln(payment / exposure) of the past cells."""
    return np.log(cells.past["paid"].to_numpy() / cells.past["exposure"].to_numpy())


def fitted(cells: Cells, design: pd.DataFrame, penalty: Array | None = None) -> dict:
    """A `LogLinear`'s figures, from a design of the past cells and then the future ones."""
    count = len(cells.past)
    fit = least_squares(design.iloc[:count], logarithms(cells), penalty=penalty)
    beyond = (cells.future["age"] > cells.triangle.ages[-1]).any()
    if beyond and not fit.parameters["estimate"].get(DECAY, 0) < 0:
        raise NotEstimable("The fitted payments do not decay, so they stop with the triangle.")
    rows = design.to_numpy(float)[count:]
    offset = np.log(cells.future["exposure"].to_numpy())
    return correlated(cells, fit, rows, offset) | {"rows": rows}


def _without_idle_ages(cells: Cells) -> tuple[Cells, tuple[str, ...]]:
    """An age that was observed and never had a payment is forecast to have none."""
    idle = sorted(set(cells.unlogged["age"]) - set(cells.past["age"]))
    if not idle:
        return cells, ()
    note = f"No payment is forecast at age {listed(idle)}, where none has been made."
    return replace(cells, future=cells.future[~cells.future["age"].isin(idle)]), (note,)

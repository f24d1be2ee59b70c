"""Every tail curve fitted to one of a segment's triangles, side by side."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from reservekit.client import tails
from reservekit.client.patterns import Development
from reservekit.client.schema.patterns import TailChoice
from reservekit.core import NotEstimable, Pattern
from reservekit.core.errors import listed
from reservekit.methods import basic, intermediate

_HELD_OUT = 3


@dataclass(frozen=True, eq=False)
class CurveComparison:
    """The curves of one triangle."""

    table: pd.DataFrame
    """A row a curve, then the selection. Columns: parameters, r2, backtest, final_age, tail,
    ultimate, change."""
    factors: pd.DataFrame
    """By starting age: the selected factors, and each curve's, some way into the tail."""
    notes: tuple[str, ...]


def compare_curves(own: Development) -> CurveComparison:
    """Fit each curve. The one that the client file selects is fitted as it says."""
    basis, chosen = own.tail_basis, own.choice.tail
    if basis.pattern.factors.count() < 3:
        raise NotEstimable("Fitting curves needs three factors or more.")
    ages, end = chosen.ages if chosen else None, tails.default_final_age(basis.pattern)
    options = {
        "Exponential": TailChoice(method="exponential", ages=ages),
        "Inverse power": TailChoice(method="inverse-power", ages=ages, final_age=end),
        "Inverse power, best offset": TailChoice(
            method="inverse-power", ages=ages, final_age=end, offset="search"
        ),
        "Weibull": TailChoice(method="weibull", ages=ages),
        "Clark loglogistic": TailChoice(method="clark-loglogistic", final_age=end),
        "Clark Weibull": TailChoice(method="clark-weibull"),
    }
    rows: dict[str, dict] = {}
    remarks: dict[str, tuple[str, ...]] = {}
    factors = {"Selected": basis.pattern.factors}
    for label, option in options.items():
        if chosen and _family(chosen) == _family(option):
            option = chosen
        try:
            curve = tails.fit_curve(basis, option)
        except NotEstimable as refusal:
            remarks[label] = (str(refusal),)
            continue
        factors[label], remarks[label] = pd.concat([curve.factors, curve.beyond]), curve.notes
        rows[label] = _effect(basis, basis.pattern.with_tail(curve.tail)) | {
            "parameters": curve.parameters,
            "r2": curve.r2,
            "backtest": _backtest(basis, option),
            "final_age": str(option.final_age or "None"),
        }
    with suppress(NotEstimable):
        repeated = basis.pattern.with_tail(basic.repeat_factor_tail(basis.pattern))
        rows["Last factor repeated"] = _effect(basis, repeated)
    rows["Selected"] = _effect(basis, own.selected)
    columns = ["parameters", "r2", "backtest", "final_age", "tail", "ultimate"]
    table = pd.DataFrame(rows.values(), pd.Index(rows, name="curve"), columns)
    table["change"] = table["ultimate"] - table.loc["Selected", "ultimate"]
    notes = (f"The regressions use the factors from age {listed(ages)}.",) if ages else ()
    return CurveComparison(table, pd.DataFrame(factors), (*notes, *_grouped(remarks)))


def _family(choice: TailChoice) -> tuple[str | None, bool]:
    return choice.method, choice.offset == "search"


def _effect(basis: tails.TailBasis, pattern: Pattern) -> dict[str, float | str]:
    return {"tail": pattern.tail, "ultimate": basis.project(pattern).total_ultimate}


def _backtest(basis: tails.TailBasis, option: TailChoice) -> float:
    """The development that a curve blind to the last factors gives them, less their own."""
    pattern, triangle = basis.pattern, basis.triangle
    if len(pattern.steps) < _HELD_OUT + 3 or pattern.ages != triangle.ages:
        return np.nan
    ages = pattern.ages[:-_HELD_OUT]
    early = replace(
        basis,
        pattern=Pattern(ages, pattern.steps[:-_HELD_OUT]),
        triangle=replace(triangle, values=triangle.values[:, :-_HELD_OUT], ages=ages),
    )
    fitted = option.ages and [age for age in option.ages if age < ages[-1]]
    blind = option.model_copy(update={"ages": fitted, "final_age": pattern.ages[-1]})
    try:
        predicted = tails.fit_curve(early, blind).tail
    except NotEstimable:
        return np.nan
    return predicted - intermediate.development_between(pattern, ages[-1], pattern.ages[-1])


def _grouped(remarks: dict[str, tuple[str, ...]]) -> tuple[str, ...]:
    """Each remark once, after the curves that it concerns."""
    curves: dict[str, list[str]] = {}
    for label, notes in remarks.items():
        for note in notes:
            curves.setdefault(note, []).append(label)
    return tuple(f"{'; '.join(labels)}: {note}" for note, labels in curves.items())

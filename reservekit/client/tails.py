"""The tail methods that a client file can select, and all of them side by side."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import pandas as pd

from reservekit.client.schema.patterns import TailChoice
from reservekit.core import Estimate, InputError, NotEstimable, Pattern, Triangle
from reservekit.core.errors import suggest
from reservekit.methods import basic, intermediate

_SHOWN_BEYOND = 5


@dataclass(frozen=True, eq=False)
class TailBasis:
    """What a tail is worked out from."""

    triangle: Triangle
    pattern: Pattern
    outstanding: Callable[[], tuple[Triangle, Pattern]]
    """The triangle that this one catches up with (reported, for paid) and its pattern."""
    project: Callable[[Pattern], Estimate]
    """The development method at the valuation date, on any pattern at the triangle's ages."""


@dataclass(frozen=True, eq=False)
class FittedCurve:
    """A curve of any family, fitted to a pattern or its triangle."""

    factors: pd.Series
    """At the pattern's starting ages."""
    beyond: pd.Series
    """The first few factors of the tail, by starting age."""
    tail: float
    parameters: str
    r2: float
    """On the scale of its own regression; missing for a curve fitted by likelihood."""
    notes: tuple[str, ...]


@dataclass(frozen=True)
class TailMethod:
    """A way to extend a pattern, and the keys of `TailChoice` that it reads."""

    label: str
    apply: Callable[[TailBasis, TailChoice], Pattern]
    keys: tuple[str, ...] = ()


def _rule(label: str, rule: Callable[[Pattern], float]) -> TailMethod:
    return TailMethod(label, lambda basis, _: basis.pattern.with_tail(rule(basis.pattern)))


def fit_curve(basis: TailBasis, choice: TailChoice) -> FittedCurve:
    """The curve that a choice names."""
    method, pattern, final_age = str(choice.method), basis.pattern, choice.final_age
    if method.startswith("clark-"):
        return _growth_curve(basis, method.removeprefix("clark-"), final_age)
    notes: tuple[str, ...] = ()
    if choice.offset == "search" and final_age:
        search = intermediate.search_offset(pattern, final_age, ages=choice.ages)
        curve, notes = search.best, search.notes
    else:
        offset = choice.offset if isinstance(choice.offset, int) else 0
        curve = basic.fit_tail(
            pattern, method, ages=choice.ages, final_age=final_age, offset=offset
        )
    # With a wide offset, a runs to twenty digits. Its logarithm is the regression's intercept.
    level = f"a = {curve.a:.4g}" if curve.a < 9999 else f"ln a = {math.log(curve.a):.4g}"
    parameters = f"{level}, b = {curve.b:.4g}" + f", c = {curve.offset:g}" * bool(choice.offset)
    fitted, beyond = curve.by_age["fitted"], curve.tail_factors.iloc[:_SHOWN_BEYOND]
    return FittedCurve(fitted, beyond, curve.tail, parameters, curve.r2, (*curve.notes, *notes))


def _growth_curve(basis: TailBasis, curve: str, final_age: int | None) -> FittedCurve:
    if curve == "loglogistic" and final_age is None:
        raise InputError("A loglogistic tail needs a final_age in months, such as 360.")
    if final_age and final_age < basis.pattern.ages[-1]:
        raise InputError(f"final_age is {final_age}. Give {basis.pattern.ages[-1]} months or more.")
    # A growth curve levels off whatever the data do, so the factors must show decay themselves.
    rising = basis.pattern.factors[basis.pattern.factors > 1]
    if len(rising) > 1 and basic.fit_trend(rising - 1, x=rising.index).slope > -1e-12:
        raise NotEstimable("The development does not decay, so it gives no tail. Type a tail.")
    fit = intermediate.clark(basis.triangle, curve)
    fitted = fit.growth.pattern(basis.pattern.ages, final_age)
    parameters = f"ω = {fit.growth.omega:.4g}, θ = {fit.growth.theta:.4g}"
    *_, before, last = (0, *basis.pattern.ages)
    ages = range(last, (final_age or 10 * last) + 1, last - before)
    beyond = fit.growth.pattern(tuple(ages[: _SHOWN_BEYOND + 1])).factors
    return FittedCurve(fitted.factors, beyond, fitted.tail, parameters, math.nan, fit.notes)


def with_curve(pattern: Pattern, curve: FittedCurve, from_age: int | None = None) -> Pattern:
    """The pattern with a curve's tail, and if asked its factors from one age on."""
    if from_age:
        if from_age not in pattern.factors.index:
            cure = suggest(from_age, pattern.factors.index)
            raise InputError(f"no factor starts at age {from_age}. {cure}")
        pattern = intermediate.with_fitted_factors(pattern, curve.factors, from_age)
    return replace(pattern, tail=curve.tail, notes=(*pattern.notes, *curve.notes))


def _curve(basis: TailBasis, choice: TailChoice) -> Pattern:
    return with_curve(basis.pattern, fit_curve(basis, choice), choice.from_age)


def _from_case_reserves(basis: TailBasis, choice: TailChoice) -> Pattern:
    reported, reported_pattern = basis.outstanding()
    if choice.from_age:
        return basic.implied_paid_pattern(
            basis.triangle, reported, basis.pattern, reported_pattern, choice.from_age
        ).pattern
    last_age = pd.Series(basis.pattern.ages[-1:])
    if basis.pattern.ages[-1] != basis.triangle.ages[-1]:
        raise NotEstimable("This tail needs a pattern that ends at the triangle's last age.")
    remaining = reported_pattern.cdf_at(last_age).iloc[0]
    return basis.pattern.with_tail(basic.reported_to_paid_tail(basis.triangle, reported, remaining))


_EXTENT = ("final_age", "from_age")
TAILS = {
    "reported-to-paid": TailMethod("Reported over paid", _from_case_reserves, ("from_age",)),
    "repeat-factor": _rule("Last factor repeated", basic.repeat_factor_tail),
    "repeat-amount": _rule("Last amount repeated", basic.repeat_amount_tail),
    "half-rule": _rule(
        "Half rule", lambda pattern: basic.half_rule_tail(pattern, pattern.rounding)
    ),
    "exponential": TailMethod("Exponential curve", _curve, ("ages", *_EXTENT)),
    "inverse-power": TailMethod("Inverse power curve", _curve, ("ages", "offset", *_EXTENT)),
    "weibull": TailMethod("Weibull curve", _curve, ("ages", *_EXTENT)),
    "clark-loglogistic": TailMethod("Clark loglogistic curve", _curve, _EXTENT),
    "clark-weibull": TailMethod("Clark Weibull curve", _curve, _EXTENT),
}


def apply_tail(basis: TailBasis, choice: TailChoice) -> Pattern:
    """The pattern with the chosen tail."""
    if choice.factor is not None:
        return basis.pattern.with_tail(choice.factor)
    if choice.method not in TAILS:
        raise InputError(f'"{choice.method}" is not a tail. {suggest(choice.method, TAILS)}')
    method = TAILS[choice.method]
    for key in sorted(choice.model_fields_set - {"method", "reason", *method.keys}):
        raise InputError(f'"{key}" does not apply to the {choice.method} tail. Remove it.')
    return method.apply(basis, choice)


def default_final_age(pattern: Pattern) -> int:
    """Where a slow curve stops when it is shown as an option. A selection must state its own."""
    return max(360, 2 * pattern.ages[-1])


def tail_options(basis: TailBasis, selected: Pattern, choice: TailChoice | None) -> pd.DataFrame:
    """Each basic tail beside the selected one: tail, first_cdf, ultimate, change and remark."""
    final_age = default_final_age(basis.pattern)
    options = [
        *(TailChoice(method=name) for name in ("reported-to-paid", "repeat-factor")),
        *(TailChoice(method=name) for name in ("repeat-amount", "half-rule", "exponential")),
        TailChoice(method="inverse-power", final_age=final_age),
    ]
    rows = {}
    for option in options:
        shown = choice if choice and choice.method == option.method else option
        label = TAILS[str(shown.method)].label + (
            f" to age {shown.final_age}" * bool(shown.final_age)
        )
        try:
            rows[label] = _effect(basis, apply_tail(basis, shown))
        except NotEstimable as refusal:
            rows[label] = {"remark": str(refusal)}
        except InputError:
            continue
    rows["Selected"] = _effect(basis, selected) | {"remark": ""}
    table = pd.DataFrame.from_dict(rows, orient="index").reindex(list(rows)).rename_axis("method")
    return table.assign(change=table["ultimate"] - table.loc["Selected", "ultimate"])


def _effect(basis: TailBasis, pattern: Pattern) -> dict[str, float | str]:
    return {
        "tail": pattern.tail,
        "first_cdf": pattern.to_ultimate[0],
        "ultimate": basis.project(pattern).total_ultimate,
        "remark": " ".join(note for note in pattern.notes if note not in basis.pattern.notes),
    }

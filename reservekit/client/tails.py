"""The tail methods that a client file can select, and all of them side by side."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import pandas as pd

from reservekit.client.schema.patterns import TailChoice
from reservekit.core import InputError, NotEstimable, Pattern, Triangle
from reservekit.core.errors import suggest
from reservekit.methods import basic

DEFAULT_FINAL_AGE = 360
"""Where an inverse power curve stops when it is shown as an option. A selection must state it."""


@dataclass(frozen=True, eq=False)
class TailBasis:
    """What a tail is worked out from."""

    triangle: Triangle
    pattern: Pattern
    outstanding: Callable[[], tuple[Triangle, Pattern]]
    """The triangle that this one catches up with (reported, for paid) and its pattern."""


@dataclass(frozen=True)
class TailMethod:
    """A way to extend a pattern, and the keys of `TailChoice` that it reads."""

    label: str
    apply: Callable[[TailBasis, TailChoice], Pattern]
    keys: tuple[str, ...] = ()


def _rule(label: str, rule: Callable[[Pattern], float]) -> TailMethod:
    return TailMethod(label, lambda basis, _: basis.pattern.with_tail(rule(basis.pattern)))


def _curve(basis: TailBasis, choice: TailChoice) -> Pattern:
    pattern = basis.pattern
    curve = basic.fit_tail(
        pattern, str(choice.method), ages=choice.ages, final_age=choice.final_age
    )
    return replace(pattern, tail=curve.tail, notes=(*pattern.notes, *curve.notes))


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


TAILS = {
    "reported-to-paid": TailMethod("Reported over paid", _from_case_reserves, ("from_age",)),
    "repeat-factor": _rule("Last factor repeated", basic.repeat_factor_tail),
    "repeat-amount": _rule("Last amount repeated", basic.repeat_amount_tail),
    "half-rule": _rule(
        "Half rule", lambda pattern: basic.half_rule_tail(pattern, pattern.rounding)
    ),
    "exponential": TailMethod("Exponential curve", _curve, ("ages", "final_age")),
    "inverse-power": TailMethod("Inverse power curve", _curve, ("ages", "final_age")),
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


def tail_options(basis: TailBasis, selected: Pattern, choice: TailChoice | None) -> pd.DataFrame:
    """Each basic tail beside the selected one: tail, first_cdf, ultimate, change and remark."""
    final_age = max(DEFAULT_FINAL_AGE, 2 * basis.pattern.ages[-1])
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
        "ultimate": basic.chain_ladder(basis.triangle, pattern).total_ultimate,
        "remark": " ".join(note for note in pattern.notes if note not in basis.pattern.notes),
    }

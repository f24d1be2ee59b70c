"""Tell a student whether an answer is right, without telling them the answer."""

import base64
import json
import math
import zlib
from collections.abc import Mapping
from numbers import Real
from typing import Any

import numpy as np

from reservekit.core import InputError

RIGHT = "Right."
NOT_ATTEMPTED = "Not attempted yet."


def check(
    attempt: object,
    answer: float | str | None = None,
    *,
    within: float = 0.0,
    hint: str = "",
    slips: Mapping[float | str, str] | None = None,
    sealed: str = "",
) -> None:
    """Print whether an attempt is right: a number `within` so much of the answer, or its words.

    `slips` gives likely wrong answers a hint of their own. In a student's copy all of this is
    `sealed`, which keeps it from the eye but is no lock.
    """
    if sealed:
        terms = _unseal(sealed)
    elif answer is None:
        raise InputError("A check needs its answer, as in check(total, 1234, within=1).")
    else:
        terms = _terms(answer, within, hint, slips)
    print(_verdict(attempt, *terms))


def seal(
    answer: float | str,
    *,
    within: float = 0.0,
    hint: str = "",
    slips: Mapping[float | str, str] | None = None,
) -> str:
    """The terms of a check, in a form that cannot be read by accident."""
    packed = zlib.compress(json.dumps(_terms(answer, within, hint, slips)).encode())
    return base64.b32encode(packed).decode().lower()


def _terms(answer: float | str, within: float, hint: str, slips: Mapping | None) -> list[Any]:
    if not isinstance(answer, str | Real) or not isinstance(within, Real):
        raise TypeError("An answer is a number or words, and within is a number.")
    return [answer, within, hint, list((slips or {}).items())]


def _unseal(sealed: str) -> list[Any]:
    try:
        return json.loads(zlib.decompress(base64.b32decode(sealed.upper())))
    except (ValueError, zlib.error):
        raise InputError("This check has been altered. Restore it from a fresh copy.") from None


def _verdict(attempt: Any, answer: Any, within: float, hint: str, slips: list[Any]) -> str:
    if attempt is ... or attempt is None:
        return NOT_ATTEMPTED
    if isinstance(answer, str):
        if not isinstance(attempt, str):
            return "Not yet. Give the answer as words, in quotation marks."
    elif isinstance(attempt, bool | np.bool_) or not isinstance(attempt, Real):
        return f"Not yet. Give one number, not a {type(attempt).__name__}."
    elif not math.isfinite(attempt):
        return "Not yet. Your working gives no number: look for a missing cell."
    if _matches(attempt, answer, within):
        return RIGHT
    for slip, advice in slips:
        if _matches(attempt, slip, within):
            return f"Not yet. {advice}"
    if not isinstance(answer, str):
        for scale in (100, 1000, 0.01, 0.001) if abs(answer) > within else ():
            if _matches(attempt * scale, answer, within):
                return "Not yet. Look at the units that the exercise asks for."
    return f"Not yet. {hint}".strip()


def _matches(attempt: Any, answer: Any, within: float) -> bool:
    if isinstance(answer, str):
        return _words(attempt) == _words(answer)
    return math.isclose(attempt, answer, rel_tol=1e-9, abs_tol=within * (1 + 1e-9))


def _words(text: str) -> list[str]:
    return text.casefold().replace("-", " ").replace("_", " ").split()

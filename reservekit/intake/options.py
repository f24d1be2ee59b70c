"""How to read a file: the options that every reader takes, and the limits on what is read."""

from collections.abc import Mapping
from typing import Literal, TypedDict, get_args, get_origin

from reservekit.core.errors import InputError, suggest

LIMITS = {
    "bytes": 200_000_000,
    "bytes unpacked": 1_000_000_000,
    "bytes of loss run": 20_000_000_000,
    "rows": 1_048_576,
    "columns": 2_000,
    "cells": 20_000_000,
    "origins": 1_200,
    "ages": 1_800,
    "claim valuations": 30_000_000,
}


class Options(TypedDict, total=False):
    """What a file cannot always say for itself. `docs/data.md` explains each."""

    sheet: str | None
    range: str | None
    where: Mapping[str, object] | None
    encoding: str | None
    separator: str | None
    decimal: Literal[".", ","] | None
    dates: Literal["day-first", "month-first"] | None
    dash: Literal["zero", "missing"] | None
    grain: Literal["year", "half", "quarter", "month"] | None
    year_end: Literal[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12] | None


def check_options(options: Options) -> None:
    """Refuse an option that does not exist, or a value that is not among its choices."""
    hints = Options.__annotations__
    for name, value in options.items():
        if name not in hints:
            raise InputError(f'"{name}" is not a reading option. {suggest(name, hints)}')
        kind = get_args(hints[name])[0]
        if get_origin(kind) is Literal:
            check_choice(name, value, get_args(kind))
        elif value is not None and not isinstance(value, get_origin(kind) or kind):
            wanted = "text" if kind is str else "a mapping of column to value"
            raise InputError(f"{name} cannot be {value!r}. Give {wanted}.")


def check_choice(name: str, value: object, choices: tuple) -> None:
    """Refuse a setting that is neither absent nor one of its choices."""
    if value is not None and value not in choices:
        offered = " or ".join(map(repr, choices))
        raise InputError(f"{name} cannot be {value!r}. Choose {offered}.")


def check_limit(place: str, what: str, count: int, cure: str) -> None:
    """Refuse more of something than `LIMITS` allows."""
    if count > LIMITS[what]:
        raise InputError(f"{place}: {count:,} {what} exceed the limit of {LIMITS[what]:,}. {cure}")

"""Print how two runs differ."""

from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path
from textwrap import shorten
from typing import Any

import yaml

from reservekit.cli import console
from reservekit.client.schema.prior import ESTIMATES
from reservekit.client.studies.change.comparison import Comparison
from reservekit.client.studies.change.estimates import read_estimates
from reservekit.client.yaml_file import read_yaml
from reservekit.core import InputError
from reservekit.exhibits import Format
from reservekit.runner.manifest import read_manifest


def print_difference(first: Path, second: Path, origins: bool) -> None:
    """What went in differently, then what came out differently."""
    old, new = read_estimates(first / ESTIMATES), read_estimates(second / ESTIMATES)
    if old.units != new.units:
        raise InputError(
            f"{first} is in {old.units} and {second} in {new.units}. State the same units and "
            "currency in both client files, and run them again."
        )
    for folder, side in ((first, old), (second, new)):
        console.say(f"{folder}: {side.client}, valued {side.valuation_date}")
    console.say()
    if lines := list(_differences(_what_went_in(first), _what_went_in(second), "")):
        console.say("\n".join(lines))
    else:
        console.say("The settings, files, notebooks and software are the same.")

    change, shown = Comparison(old, new), Format("number", new.decimals)
    for caution in change.cautions():
        console.warn(caution)
    rows_of_change = {"prior": "First", **change.steps, "current": "Second"}
    tables = {"Ultimate losses": (change.by_segment, rows_of_change)}
    if origins:
        tables |= {f"{n}: ultimate": (t, rows_of_change) for n, t in change.by_origin.items()}
    unpaid = {"prior": "First", "paid": "Less paid between", "change": "Change in ultimate"}
    tables["Unpaid losses"] = change.unpaid(), unpaid | {"current": "Second"}
    for title, (table, labels) in tables.items():
        console.say(f"\n{title}, in {new.units}")
        console.figures(table[list(labels)].rename(columns=labels), shown)


def _what_went_in(folder: Path) -> dict[str, Any]:
    manifest = read_manifest(folder)
    settings = read_yaml(folder / manifest.client_file)
    settings["segments"] = {segment["name"]: segment for segment in settings["segments"]}
    files = {n: digest for n, digest in manifest.inputs.items() if n != manifest.client_file}
    hashes = files | manifest.notebooks | {"reservekit's code": manifest.code}
    short = {name: f"hash {digest[:8]}" for name, digest in hashes.items()}
    return settings | short | manifest.versions


def _differences(old: Any, new: Any, place: str) -> Iterator[str]:
    if isinstance(old, dict) and isinstance(new, dict):
        old, new = ({str(key): value for key, value in side.items()} for side in (old, new))
        for key in dict.fromkeys([*new, *old]):
            yield from _differences(old.get(key), new.get(key), f"{place}.{key}" if place else key)
    elif isinstance(old, list) and isinstance(new, list):
        for position, pair in enumerate(zip_longest(old, new)):
            yield from _differences(*pair, f"{place}[{position}]")
    elif old != new:
        yield f"{place}: {_change(old, new)}"


def _change(old: Any, new: Any) -> str:
    if old is not None and new is not None:
        return f"{_written(old)} -> {_written(new)}"
    side, value = ("second", new) if old is None else ("first", old)
    return f"only in the {side} ({shorten(_written(value), 70, placeholder=' ...')})"


def _written(value: Any) -> str:
    if isinstance(value, dict | list):
        return yaml.safe_dump(
            value, default_flow_style=True, sort_keys=False, allow_unicode=True, width=1e9
        ).strip()
    return str(value)

"""The literature's worked examples, as they come with the walkthroughs."""

from types import SimpleNamespace
from typing import Any

import pandas as pd
import yaml

from reservekit.core import InputError, Triangle
from reservekit.core.errors import suggest
from reservekit.shipped import shipped


def example(name: str) -> SimpleNamespace:
    """An example's data as attributes, with its `source` and the figures it `printed`.

    A mapping of origins, ages and values comes as a `Triangle`, and one of origins and values as a
    Series.
    """
    files = {path.stem: path for path in (shipped("notebooks") / "seminar" / "data").glob("*.yml")}
    if name not in files:
        raise InputError(f'There is no example "{name}". {suggest(name, sorted(files))}')
    return _read(yaml.safe_load(files[name].read_text(encoding="utf-8")))


def _read(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    if {"origins", "ages", "values"} <= value.keys():
        cumulative = value.get("cumulative", True)
        return Triangle.from_rows(
            value["values"], value["origins"], value["ages"], cumulative=cumulative
        )
    if value.keys() == {"origins", "values"}:
        return pd.Series(value["values"], pd.Index(value["origins"], name="origin"), dtype=float)
    parts = {key: _read(each) for key, each in value.items()}
    named = all(isinstance(key, str) and key.isidentifier() for key in parts)
    return SimpleNamespace(**parts) if named else parts

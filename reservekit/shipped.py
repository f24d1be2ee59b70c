"""The notebooks, report sources and examples that come with reservekit."""

from pathlib import Path
from typing import Literal

_PACKAGE = Path(__file__).resolve().parent


def shipped(folder: Literal["notebooks", "params", "reports"]) -> Path:
    """One of the shipped folders: inside the package in a wheel, beside it in a checkout."""
    in_wheel = _PACKAGE / "_shipped"
    return (in_wheel if in_wheel.is_dir() else _PACKAGE.parent) / folder

"""The notebooks, report sources and examples that come with reservekit, and a user's own."""

from pathlib import Path
from typing import Literal

ARCHIVE_INDEX = "archived-paths.json"
"""In a run folder's `inputs`, the place of each file that lay outside the client's folder."""

_PACKAGE = Path(__file__).resolve().parent


def shipped(folder: Literal["notebooks", "params", "reports"]) -> Path:
    """One of the shipped folders: inside the package in a wheel, beside it in a checkout."""
    in_wheel = _PACKAGE / "_shipped"
    return (in_wheel if in_wheel.is_dir() else _PACKAGE.parent) / folder


def source_of(base_dir: Path, study: str) -> Path:
    """A study's notebook. One beside the client file replaces the shipped one."""
    own = (folder / f"{study}.ipynb" for folder in (base_dir, base_dir / "notebooks"))
    return next(filter(Path.is_file, own), shipped("notebooks") / f"{study}.ipynb")


def own_report_sources(base_dir: Path) -> list[Path]:
    """The files of a `reports` folder beside the client file."""
    folder = base_dir / "reports"
    if folder == shipped("reports") or not folder.is_dir():
        return []
    kinds = {path.suffix for path in shipped("reports").rglob("*.*")} | {".png", ".jpg", ".svg"}
    return [path for path in folder.rglob("*.*") if path.is_file() and path.suffix in kinds]

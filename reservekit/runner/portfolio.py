"""Many clients at once: each into its own folder, and a summary of them all."""

from collections.abc import Mapping
from pathlib import Path

from reservekit.core import InputError
from reservekit.exhibits.files import write_csv
from reservekit.exhibits.sheet import Value
from reservekit.runner.run import Outcome, Result

PORTFOLIO = "portfolio.csv"
_FIGURES = ("paid", "reported", "ultimate", "unpaid")
COLUMNS = ("file", "folder", "status", "client", "valuation_date", "units", *_FIGURES, "error")


def portfolio_rows(results: Mapping[Path, Result]) -> list[dict[str, Value]]:
    """A row a client. One that failed has no figures, whatever its folder holds from before."""
    rows = []
    for file, result in results.items():
        row: dict[str, Value] = dict.fromkeys(COLUMNS) | {"file": str(file)}
        if isinstance(result, Outcome):
            manifest = result.manifest
            row |= manifest.by_segment().sum(skipna=False, min_count=1).to_dict()
            row |= {"folder": result.folder.name, "status": "done", "client": manifest.client}
            row |= {"valuation_date": manifest.valuation_date, "units": manifest.units}
        else:
            row |= {"status": "failed", "error": str(result)}
        rows.append(row)
    return rows


def confirm_replaceable(path: Path) -> None:
    """Refuse to replace a file of the summary's name that is not one."""
    if path.is_file() and not path.read_bytes().startswith(",".join(COLUMNS).encode()):
        raise InputError(
            f"{path} is not from an earlier run, and this run would replace it. Move it, or "
            "choose another folder with --out."
        )


def write_portfolio(path: Path, rows: list[dict[str, Value]]) -> None:
    """Replace the summary in one step."""
    draft = path.with_name(f".{path.name}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_csv(draft, [COLUMNS, *([row[key] for key in COLUMNS] for row in rows)])
        draft.replace(path)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. Close any program that has it open.") from None

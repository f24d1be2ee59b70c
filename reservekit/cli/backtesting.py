"""Run a backtest, and print and save its scores."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

from reservekit.cli import console
from reservekit.cli.new_files import write_new_files
from reservekit.core import InputError
from reservekit.core.errors import suggest
from reservekit.exhibits import COUNT, PERCENT, Format, charts
from reservekit.exhibits.files import write_csv
from reservekit.intake import squares as reading
from reservekit.methods import scoring

_PRINTED = {
    "triangles": ("Count", COUNT),
    "answered": ("Done", COUNT),
    "cover": ("Cover", PERCENT),
    "ks": ("KS", PERCENT),
    "ks_limit": ("Limit", PERCENT),
    "interval_score": ("Score", Format("number", 2)),
    "median_error": ("Error", PERCENT),
}
_KEY = """\
Lines and sizes are of the triangles with all cells positive, if there are any.
Done: triangles that the model gave a range for; the scores are of those.
Cover: outcomes inside the 90% interval. KS: how far their percentiles are from
uniform; above the limit, the model fails at 5%. Score: median interval score
over actual unpaid; lower is better. Error: median error of total unpaid."""


def run_backtest(
    file: Path | None, models: list[str], year: int | None, fallback: str | None, out: Path | None
) -> None:
    """Fit each model to what was known at the end of `year`, and score it on what followed."""
    for name in models:
        if name not in scoring.MODELS:
            raise InputError(
                f'--model: there is no model "{name}". {suggest(name, scoring.MODELS)}'
            )
    if file is None:
        squares = reading.schedule_p_squares(reading.SCHEDULE_P_YEAR if year is None else year)
    else:
        squares = reading.read_squares(file, year)
    for note in squares.notes:
        console.warn(note)
    books = _books(squares, fallback)
    labels = squares.books.to_frame(index=False).assign(
        positive=[book.positive for book in books],
        paid=[book.paid.latest.sum() for book in books],
    )
    console.say(
        f"{len(books):,} triangles fitted at the end of {squares.year}, and scored on what they "
        f"paid up to age {books[0].paid.ages[-1]}."
    )
    results, scores = {}, {}
    for name in dict.fromkeys(models or scoring.MODELS):
        results[name] = labels.join(scoring.outcomes(books, scoring.MODELS[name]))
        rows = {group: scoring.score(part) for group, part in _groups(results[name]) if len(part)}
        scores[name] = pd.DataFrame.from_dict(rows, orient="index")
        _print(name, scores[name])
    console.say(f"\n{_KEY}")
    if file is None and squares.year == reading.SCHEDULE_P_YEAR and "calibrated" in results:
        console.say("The calibrated model's constants were fitted to these same triangles.")
    if out is None:
        console.say("Give --out for the p-p plot, each outcome, and the reason for each refusal.")
    else:
        _save(out, results, scores)
        console.say(f"Saved in {out}: scores.csv, outcomes.csv and pp-plot.png.")


def _books(squares: reading.Squares, fallback: str | None) -> list[scoring.Book]:
    parts = zip(squares.paid, squares.reported, squares.premium, strict=True)
    books = [scoring.Book.at(squares.year, *part) for part in parts]
    if fallback == "line":
        lines = squares.books.get_level_values("line")
        by_line = ([books[at] for at in np.flatnonzero(lines == line)] for line in lines.unique())
        return [book for own in by_line for book in scoring.with_pooled_fallback(own)]
    if fallback is not None:
        paid, reported = reading.read_benchmark(Path(fallback))
        return [replace(book, fallback=paid, reported_fallback=reported) for book in books]
    return books


def _main_set(results: pd.DataFrame) -> pd.DataFrame:
    return results[results["positive"]] if results["positive"].any() else results


def _groups(results: pd.DataFrame) -> Iterator[tuple[str, pd.DataFrame]]:
    yield "All", results
    yield "With zeros or negatives", results[~results["positive"]]
    yield "All cells positive", results[results["positive"]]
    main = _main_set(results)
    yield from ((f"  {line}", part) for line, part in main.groupby("line"))
    thirds = (main["paid"].rank(method="first") - 1) * 3 // len(main)
    for third, name in enumerate(("Smallest", "Middle", "Largest")):
        yield f"{name} third by paid", main[thirds == third]


def _print(model: str, scores: pd.DataFrame) -> None:
    console.say()
    rows = [
        [str(group), *(form(row[key]) for key, (_, form) in _PRINTED.items())]
        for group, row in scores.iterrows()
    ]
    console.table([model, *(label for label, _ in _PRINTED.values())], rows)


def _save(out: Path, results: dict[str, pd.DataFrame], scores: dict[str, pd.DataFrame]) -> None:
    tables = {
        "scores.csv": pd.concat(scores, names=["model", "group"]).rename(str.strip).reset_index(),
        "outcomes.csv": pd.concat(results, names=["model", None]).reset_index(level="model"),
    }
    files = {Path("pp-plot.png"): _pp_plot(results)}
    with TemporaryDirectory() as folder:
        for name, table in tables.items():
            write_csv(Path(folder, name), [list(table), *table.to_numpy(object)])
            files[Path(name)] = Path(folder, name).read_bytes()
    write_new_files(out, files)


def _pp_plot(results: dict[str, pd.DataFrame]) -> bytes:
    """Sorted percentiles against uniform ones. A model that is right stays between the dashes."""
    rows = -(-len(results) // 4)
    with charts.canvas(-(-len(results) // rows), rows, height=2.0 * rows) as (figure, panels):
        for axes in np.ravel(panels)[len(results) :]:
            axes.remove()
        for axes, (name, table) in zip(np.ravel(panels), results.items(), strict=False):
            main = _main_set(table)
            levels, limit = np.sort(main["percentile"].dropna()), scoring.score(main)["ks_limit"]
            for shift, dashes in ((0, "-"), (limit, "--"), (-limit, "--")):
                axes.plot([0, 1], [shift, 1 + shift], dashes, color="#999999", linewidth=0.7)
            axes.plot((np.arange(len(levels)) + 0.5) / len(levels), levels, color=charts.NAVY)
            axes.set(xlim=(0, 1), ylim=(0, 1), aspect=1, title=f"{name} ({len(levels):,})")
            axes.set_xticks([0, 0.5, 1], ["0%", "50%", "100%"])
            axes.set_yticks([0, 0.5, 1])
            charts.label(axes, "Expected", "Percentile of outcome", PERCENT)
            axes.label_outer()
    return charts.png(figure)

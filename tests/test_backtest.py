"""Scoring on Schedule P accident years 1988-1997, and the `backtest` command."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import reservekit as rk
from reservekit.cli.backtesting import run_backtest
from reservekit.intake.squares import read_squares, schedule_p_squares
from reservekit.methods import scoring
from reservekit.methods.uncertainty import mack_batch
from reservekit.methods.uncertainty.record import CALIBRATED_RECORDS, RECORDS
from tests.support import cli


@pytest.fixture(scope="module")
def squares():
    return schedule_p_squares(1997)


@pytest.fixture(scope="module")
def books(squares):
    parts = zip(squares.paid, squares.reported, squares.premium, strict=True)
    return [scoring.Book.at(1997, *part) for part in parts]


@pytest.mark.parametrize("name", scoring.MODELS)
def test_every_triangle_gets_a_finite_answer_or_a_reason(books, name):
    results = scoring.outcomes(books, scoring.MODELS[name])
    answered = np.isfinite(results[["estimate", "low", "high", "percentile"]]).all(axis=1)
    assert len(results) == 779
    assert (answered == (results["reason"] == "")).all()
    record = scoring.score(results[[book.positive for book in books]])
    if name == "calibrated":
        assert answered.all()
        assert 0.88 <= record["cover"] <= 0.92
        assert record["ks"] < record["ks_limit"]
        assert record["median_error"] <= 0.175
    else:
        assert (record["cover"], record["median_error"]) == approx(RECORDS[name], abs=0.001)


@pytest.mark.parametrize(("reported", "premium"), CALIBRATED_RECORDS)
def test_the_shipped_constants_score_near_their_cross_validated_record(books, reported, premium):
    lacking = dict.fromkeys(["reported"] * (not reported) + ["premium"] * (not premium))
    own = [replace(book, **lacking) for book in books if book.positive]
    record = scoring.score(scoring.outcomes(own, scoring.MODELS["calibrated"]))
    expected = CALIBRATED_RECORDS[reported, premium]
    assert (record["cover"], record["median_error"]) == approx(expected, abs=0.015)


def test_one_batched_call_gives_what_single_calls_give(books):
    batch = mack_batch([book.paid for book in books])
    single = scoring.outcomes(books, scoring.MODELS["mack"])
    assert batch["development"].to_numpy() == approx(single["estimate"].to_numpy(), nan_ok=True)
    assert ((batch["reason"] == "") == (single["reason"] == "")).all()
    at = batch["standard_error"].idxmax()
    assert batch["standard_error"][at] == approx(rk.mack(books[at].paid).standard_error)
    starts = np.array([[book.paid.values[: 9 - j, j].sum() for j in range(9)] for book in books])
    assert (starts > 0).all(axis=1).sum() == 482
    assert (batch["reason"].str.contains("no factor") == (starts == 0).any(axis=1)).all()


def test_the_scores_by_hand():
    rows = [(100, 110, 90, 120, 0.3, ""), (100, 150, 110, 160, 0.01, ""), (0, 0, 0, 0, 0.5, "")]
    columns = ["actual", "estimate", "low", "high", "percentile", "reason"]
    record = scoring.score(pd.DataFrame([*rows, (5, *[np.nan] * 4, "Why.")], columns=columns))
    assert (record["triangles"], record["answered"]) == (4, 3)
    assert (record["cover"], record["below"], record["ks"]) == approx((2 / 3, 1 / 3, 0.5))
    assert record["interval_score"] == approx((0.3 + 2.5) / 2)
    assert record["median_error"] == approx(0.3)


@pytest.fixture
def rows(squares):
    """Twelve companies as a list; the first is named like a formula."""
    parts = {}
    for at in range(12):
        both = {"paid": squares.paid[at], "reported": squares.reported[at]}
        table = pd.DataFrame({key: each.to_frame().stack() for key, each in both.items()})
        parts[f"Company {at}" if at else "=1+1"] = table.assign(premium=1000.0)
    return pd.concat(parts, names=["company"]).reset_index()


def test_the_command_scores_a_file_and_saves_the_plot(rows, books, tmp_path):
    rows.iloc[:-1].to_csv(tmp_path / "squares.csv", index=False)
    options = "--model", "mack", "--fallback", "line", "--out", tmp_path / "out"
    done = cli("backtest", tmp_path / "squares.csv", *options)
    assert done.returncode == 0, done.stderr
    assert "Largest third by paid" in done.stdout
    assert "Company 11" in done.stderr
    saved = pd.read_csv(tmp_path / "out" / "outcomes.csv").set_index("company")
    assert saved.loc["'=1+1", "actual"] == books[0].actual
    assert not saved["reason"].astype(str).str.contains("no factor").any()
    assert (tmp_path / "out" / "pp-plot.png").read_bytes().startswith(b"\x89PNG")


def test_the_cas_layout_reads_as_the_plain_one(rows, tmp_path):
    rows.to_csv(tmp_path / "plain.csv", index=False)
    cas = {
        "GRCODE": rows["company"],
        "AccidentYear": rows["origin"],
        "DevelopmentLag": rows["age"] // 12,
        "IncurLoss_C": rows["reported"] + 7,
        "CumPaidLoss_C": rows["paid"],
        "BulkLoss_C": 7,
        "EarnedPremNet_C": rows["premium"],
    }
    pd.DataFrame(cas).to_csv(tmp_path / "cas.csv", index=False)
    plain, other = read_squares(tmp_path / "plain.csv"), read_squares(tmp_path / "cas.csv")
    assert plain.books.equals(other.books)
    assert (plain.reported[5].values == other.reported[5].values).all()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda rows: rows.assign(age=rows["age"] // 12), "row 2: the age is not"),
        (lambda rows: pd.concat([rows, rows[:1]]), "row 1202: this company"),
        (lambda rows: rows[rows["origin"] + rows["age"] // 12 < 1999], "Give full squares"),
        (lambda rows: rows[rows["origin"] > 1990], "no origin had reached the last age"),
        (lambda rows: rows.drop(columns="paid"), 'no column "paid"'),
    ],
)
def test_a_bad_file_is_refused(rows, tmp_path, change, message):
    change(rows).to_csv(tmp_path / "squares.csv", index=False)
    with pytest.raises(rk.InputError, match=message):
        read_squares(tmp_path / "squares.csv")


def test_a_benchmark_file_fills_missing_factors_and_an_unknown_model_is_refused(rows, tmp_path):
    rows.to_csv(file := tmp_path / "squares.csv", index=False)
    benchmark = pd.DataFrame({"age": range(12, 121, 12), "paid": np.linspace(2, 1, 10)})
    benchmark.to_csv(tmp_path / "benchmark.csv", index=False)
    run_backtest(file, ["mack"], None, None, tmp_path / "without")
    run_backtest(file, ["mack"], None, str(tmp_path / "benchmark.csv"), tmp_path / "with")
    answered = [
        pd.read_csv(tmp_path / n / "scores.csv")["answered"][0] for n in ("without", "with")
    ]
    assert answered[0] < answered[1]
    with pytest.raises(rk.InputError, match='Did you mean "mack"'):
        run_backtest(file, ["mak"], None, None, None)

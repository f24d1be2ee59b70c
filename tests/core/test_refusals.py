"""The public functions refuse a wrong argument with `InputError`, and say what to give."""

import io

import pandas as pd
import pytest

import reservekit as rk

ROWS = [[100, 200, 220, 231], [100, 150, 165], [100, 300], [100]]
PAID = rk.Triangle.from_rows(ROWS, range(2020, 2024), [12, 24, 36, 48])
COLUMNS = {"origin": "loss", "date": "paid", "amount": "amount"}


@pytest.mark.parametrize(
    ("call", "cure"),
    [
        (lambda: rk.Triangle.from_rows([100, 150], [2024, 2025], [12]), "the rows as lists"),
        (lambda: rk.Triangle.from_rows(["12"], [2024], [12, 24]), "the rows as lists"),
        (lambda: rk.Triangle.from_rows([[1]], 2024, [12]), "the origins as a list"),
        (lambda: rk.Triangle.from_rows([[1]], [2024], 12), "the ages as a list"),
        (lambda: rk.Triangle.from_rows([[1]], [2024], [12], cumulative="no"), "True or False"),
        (lambda: rk.Triangle.from_frame([[1]]), "from_rows"),
        (lambda: rk.Pattern.from_cdf([2, 1]), "factors by age"),
        (lambda: rk.read_triangle(io.StringIO("origin,12")), "path of a file"),
        (lambda: rk.load_client(None), "path of a file"),
        (
            lambda: rk.read_transactions(pd.DataFrame(), valuation_date="2025-12-31", **COLUMNS),
            "path of a file",
        ),
        (lambda: rk.read_transactions("a.csv", valuation_date=2025, **COLUMNS), "like 2025-12-31"),
        (lambda: rk.cape_cod(PAID, 400, trend="3%"), "such as 0.03"),
        (lambda: rk.cape_cod(PAID, [400, 400]), "numbers by origin"),
    ],
)
def test_a_wrong_argument_is_refused_with_its_cure(call, cure):
    with pytest.raises(rk.InputError, match=cure):
        call()


def test_expected_loss_methods_take_the_triangles_own_pattern():
    paid = rk.Triangle.from_rows(
        [[100, 200, 200], [100, 200], [0]], range(2020, 2023), [12, 24, 36]
    )
    assert rk.cape_cod(paid, 400).ultimate.tolist() == pytest.approx([200, 200, 80])
    assert rk.bornhuetter_ferguson(paid, 300).ultimate[2022] == pytest.approx(150)


def test_paid_and_reported_in_the_wrong_order_are_flagged():
    assert not rk.calibrated_unpaid(PAID, PAID * 1.2).warnings
    assert "exchanged" in rk.calibrated_unpaid(PAID * 1.2, PAID).warnings[0]
